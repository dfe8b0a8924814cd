<?xml version="1.0" encoding="UTF-8"?>
<ls:lineStyle xmlns:ls="http://www.iho.int/S100LineStyle/5.2" joinStyle="Round">
  <intervalLength>4</intervalLength>
  <pen width="0.22"><color>MAGENTA</color></pen>
  <dash><start>0</start><length>2.8</length></dash>
  <symbol reference="LINE_DOT"><position>2.8</position></symbol>
</ls:lineStyle>
