<?xml version="1.0" encoding="UTF-8"?>
<ls:lineStyle xmlns:ls="http://www.iho.int/S100LineStyle/5.2" joinStyle="Round">
  <intervalLength>4</intervalLength>
  <pen width="0.35"><color>OVERLAY</color></pen>
  <dash><start>0</start><length>4</length></dash>
  <symbol reference="OVERLAY_TICK"><position>2</position></symbol>
</ls:lineStyle>
