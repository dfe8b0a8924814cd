<?xml version="1.0" encoding="UTF-8"?>
<ls:compositeLineStyle xmlns:ls="http://www.iho.int/S100LineStyle/5.2">
  <lineStyle joinStyle="Round">
    <pen width="1.1"><color>CHBLK</color></pen>
  </lineStyle>
  <lineStyle joinStyle="Round">
    <pen width="0.7"><color>STRUCTURE</color></pen>
  </lineStyle>
</ls:compositeLineStyle>
