<?xml version="1.0" encoding="UTF-8"?>
<ls:lineStyle xmlns:ls="http://www.iho.int/S100LineStyle/5.2" joinStyle="Round">
  <intervalLength>2.2</intervalLength>
  <pen width="0.15"><color>CHBLK</color></pen>
  <dash><start>0</start><length>1.2</length></dash>
</ls:lineStyle>
