<?xml version="1.0" encoding="UTF-8"?>
<ls:lineStyle xmlns:ls="http://www.iho.int/S100LineStyle/5.2" joinStyle="Round">
  <intervalLength>3.6</intervalLength>
  <pen width="0.24"><color>MAGENTA</color></pen>
  <dash><start>0</start><length>2.4</length></dash>
  <symbol reference="LINE_TICK"><position>1.2</position></symbol>
</ls:lineStyle>
