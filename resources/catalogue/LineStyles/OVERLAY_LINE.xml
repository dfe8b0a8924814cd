<?xml version="1.0" encoding="UTF-8"?>
<ls:lineStyle xmlns:ls="http://www.iho.int/S100LineStyle/5.2" joinStyle="Round">
  <pen width="0.5"><color>OVERLAY</color></pen>
</ls:lineStyle>
