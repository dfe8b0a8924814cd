<?xml version="1.0" encoding="UTF-8"?>
<ls:lineStyle xmlns:ls="http://www.iho.int/S100LineStyle/5.2" capStyle="Round" joinStyle="Round">
  <intervalLength>1.2</intervalLength>
  <pen width="0.5"><color>CHBLK</color></pen>
  <dash><start>0</start><length>0.05</length></dash>
</ls:lineStyle>
