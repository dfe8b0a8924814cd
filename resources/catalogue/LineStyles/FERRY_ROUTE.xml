<?xml version="1.0" encoding="UTF-8"?>
<ls:lineStyle xmlns:ls="http://www.iho.int/S100LineStyle/5.2" joinStyle="Round">
  <intervalLength>36</intervalLength>
  <pen width="0.18"><color>MAGENTA</color></pen>
  <dash><start>0</start><length>1.8</length></dash>
  <dash><start>3</start><length>1.8</length></dash>
  <dash><start>6</start><length>1.8</length></dash>
  <dash><start>9</start><length>1.8</length></dash>
  <dash><start>12</start><length>1.8</length></dash>
  <dash><start>15</start><length>1.8</length></dash>
  <dash><start>18</start><length>1.8</length></dash>
  <dash><start>21</start><length>1.8</length></dash>
  <dash><start>24</start><length>1.8</length></dash>
  <dash><start>27</start><length>1.8</length></dash>
  <symbol reference="FERRY"><position>32.4</position></symbol>
</ls:lineStyle>
