<?xml version="1.0" encoding="UTF-8"?>
<ls:lineStyle xmlns:ls="http://www.iho.int/S100LineStyle/5.2" joinStyle="Round">
  <intervalLength>1.3</intervalLength>
  <pen width="0.22"><color>RELIEF</color></pen>
  <dash><start>0</start><length>1.3</length></dash>
  <symbol reference="LINE_TOOTH"><position>0.65</position></symbol>
</ls:lineStyle>
