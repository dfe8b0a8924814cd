<?xml version="1.0" encoding="UTF-8"?>
<ls:compositeLineStyle xmlns:ls="http://www.iho.int/S100LineStyle/5.2">
  <lineStyle joinStyle="Round">
    <pen width="0.55"><color>LANDTEXT</color></pen>
  </lineStyle>
  <lineStyle joinStyle="Round">
    <intervalLength>3</intervalLength>
    <pen width="0.28"><color>LAND</color></pen>
    <dash><start>0</start><length>1.5</length></dash>
  </lineStyle>
</ls:compositeLineStyle>
