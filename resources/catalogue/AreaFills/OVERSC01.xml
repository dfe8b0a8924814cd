<?xml version="1.0" encoding="UTF-8"?>
<af:hatchFill xmlns:af="http://www.iho.int/S100AreaFill/5.2">
  <areaCRS>GlobalGeometry</areaCRS>
  <hatch>
    <lineStyle>
      <pen width="0.13"><color transparency="0.55">CHGRD</color></pen>
    </lineStyle>
    <direction><x>0</x><y>1</y></direction>
    <distance>4</distance>
  </hatch>
</af:hatchFill>
