<?xml version="1.0" encoding="UTF-8"?>
<ls:lineStyle xmlns:ls="http://www.iho.int/S100LineStyle/5.2" joinStyle="Round">
  <intervalLength>3</intervalLength>
  <pen width="0.25"><color>NINFO</color></pen>
  <dash><start>0</start><length>2</length></dash>
</ls:lineStyle>
