<?xml version="1.0" encoding="UTF-8"?>
<ls:lineStyle xmlns:ls="http://www.iho.int/S100LineStyle/5.2" joinStyle="Round">
  <intervalLength>2.4</intervalLength>
  <pen width="0.18"><color>CHGRD</color></pen>
  <dash><start>0</start><length>1.5</length></dash>
</ls:lineStyle>
