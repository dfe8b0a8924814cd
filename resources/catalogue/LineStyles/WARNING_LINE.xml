<?xml version="1.0" encoding="UTF-8"?>
<ls:lineStyle xmlns:ls="http://www.iho.int/S100LineStyle/5.2" joinStyle="Round">
  <intervalLength>5</intervalLength>
  <pen width="0.7"><color>MAGENTA</color></pen>
  <dash><start>0</start><length>3.4</length></dash>
</ls:lineStyle>
