<?xml version="1.0" encoding="UTF-8"?>
<ls:lineStyle xmlns:ls="http://www.iho.int/S100LineStyle/5.2" joinStyle="Round">
  <intervalLength>6</intervalLength>
  <pen width="0.18"><color transparency="0.45">MAGENTA</color></pen>
  <dash><start>0</start><length>3.6</length></dash>
  <dash><start>4.6</start><length>0.4</length></dash>
</ls:lineStyle>
