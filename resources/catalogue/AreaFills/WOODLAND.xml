<?xml version="1.0" encoding="UTF-8"?>
<af:symbolFill xmlns:af="http://www.iho.int/S100AreaFill/5.2">
  <areaCRS>GlobalGeometry</areaCRS>
  <symbol reference="TREE"/>
  <v1><x>7</x><y>0</y></v1>
  <v2><x>3.5</x><y>4.5</y></v2>
</af:symbolFill>
