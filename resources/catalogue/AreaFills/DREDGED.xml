<?xml version="1.0" encoding="UTF-8"?>
<af:symbolFill xmlns:af="http://www.iho.int/S100AreaFill/5.2">
  <areaCRS>GlobalGeometry</areaCRS>
  <symbol reference="PATTERN_DOT"/>
  <v1><x>2.6</x><y>0</y></v1>
  <v2><x>1.3</x><y>1.3</y></v2>
</af:symbolFill>
