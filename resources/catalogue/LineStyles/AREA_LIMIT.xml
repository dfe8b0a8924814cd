<?xml version="1.0" encoding="UTF-8"?>
<ls:lineStyle xmlns:ls="http://www.iho.int/S100LineStyle/5.2" joinStyle="Round">
  <intervalLength>3.2</intervalLength>
  <pen width="0.22"><color transparency="0.15">MAGENTA</color></pen>
  <dash><start>0</start><length>2</length></dash>
</ls:lineStyle>
