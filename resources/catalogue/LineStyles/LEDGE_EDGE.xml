<?xml version="1.0" encoding="UTF-8"?>
<ls:lineStyle xmlns:ls="http://www.iho.int/S100LineStyle/5.2" joinStyle="Round">
  <pen width="0.2"><color>FOLIAGE</color></pen>
</ls:lineStyle>
