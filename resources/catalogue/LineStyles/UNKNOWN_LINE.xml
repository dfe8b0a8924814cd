<?xml version="1.0" encoding="UTF-8"?>
<ls:lineStyle xmlns:ls="http://www.iho.int/S100LineStyle/5.2" joinStyle="Round">
  <intervalLength>24</intervalLength>
  <pen width="0.35"><color>MAGENTA</color></pen>
  <dash><start>0</start><length>1</length></dash>
  <dash><start>2</start><length>1</length></dash>
  <dash><start>4</start><length>1</length></dash>
  <dash><start>6</start><length>1</length></dash>
  <dash><start>8</start><length>1</length></dash>
  <dash><start>10</start><length>1</length></dash>
  <dash><start>12</start><length>1</length></dash>
  <dash><start>14</start><length>1</length></dash>
  <dash><start>16</start><length>1</length></dash>
  <symbol reference="UNKNOWN"><position>20.5</position></symbol>
</ls:lineStyle>
