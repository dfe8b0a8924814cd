<?xml version="1.0" encoding="UTF-8"?>
<af:symbolFill xmlns:af="http://www.iho.int/S100AreaFill/5.2">
  <areaCRS>GlobalGeometry</areaCRS>
  <symbol reference="PATTERN_DASH"/>
  <v1><x>8</x><y>0</y></v1>
  <v2><x>4</x><y>4</y></v2>
</af:symbolFill>
