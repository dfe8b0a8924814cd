<?xml version="1.0" encoding="UTF-8"?>
<ls:lineStyle xmlns:ls="http://www.iho.int/S100LineStyle/5.2" joinStyle="Round">
  <intervalLength>3</intervalLength>
  <pen width="0.18"><color>MAGENTA</color></pen>
  <symbol reference="LINE_WAVE"><position>1.5</position></symbol>
</ls:lineStyle>
