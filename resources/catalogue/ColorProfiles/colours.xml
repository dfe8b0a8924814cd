<?xml version="1.0" encoding="UTF-8"?>
<cp:colorProfile xmlns:cp="http://www.iho.int/S100ColorProfile/5.1">
  <colors>
    <color token="NODTA" name="nodta"><description>Where there is no chart</description></color>
    <color token="CHBLK" name="chblk"><description>Ink</description></color>
    <color token="CHGRD" name="chgrd"><description>Faint ink</description></color>
    <color token="CHWHT" name="chwht"><description>White</description></color>
    <color token="PAPER" name="paper"><description>Behind a symbol</description></color>
    <color token="SCLBR" name="sclbr"><description>Scale bar and north arrow</description></color>
    <color token="NINFO" name="ninfo"><description>The user's own marks</description></color>
    <color token="DNGHL" name="dnghl"><description>Highlight of a danger</description></color>
    <color token="CHYLW" name="chylw"><description>Yellow paint, and the highlight of a caution</description></color>
    <color token="UIBCK" name="uibck"><description>Background of the window</description></color>
    <color token="UINFF" name="uinff"><description>Faint text of the window</description></color>
    <color token="UINFD" name="uinfd"><description>Text of the window</description></color>
    <color token="UIBDR" name="uibdr"><description>Borders of the window</description></color>
    <color token="LAND" name="land"><description>Land</description></color>
    <color token="TOWN" name="town"><description>Towns and roads</description></color>
    <color token="BUILDING" name="building"><description>Buildings</description></color>
    <color token="STRUCTURE" name="structure"><description>Harbour works</description></color>
    <color token="RELIEF" name="relief"><description>Relief, and brown paint</description></color>
    <color token="LANDTEXT" name="landtext"><description>Names and minor features on land</description></color>
    <color token="FOLIAGE" name="foliage"><description>Trees and marsh</description></color>
    <color token="ICE" name="ice"><description>Ice</description></color>
    <color token="DRYING" name="drying"><description>Ground that dries</description></color>
    <color token="SHOAL" name="shoal"><description>The shoalest water</description></color>
    <color token="SHALLOW" name="shallow"><description>Water shallower than the safety contour</description></color>
    <color token="MEDIUM" name="medium"><description>Water deeper than the safety contour</description></color>
    <color token="DEEP" name="deep"><description>Deep water</description></color>
    <color token="CONTOUR" name="contour"><description>Depth contours</description></color>
    <color token="SAFETY" name="safety"><description>The safety contour</description></color>
    <color token="SEATEXT" name="seatext"><description>Names of waters</description></color>
    <color token="SOUNDING" name="sounding"><description>Soundings deeper than the safety depth</description></color>
    <color token="OVERLAY" name="overlay"><description>Products that lie over the chart</description></color>
    <color token="MAGENTA" name="magenta"><description>Routes, limits and radio aids</description></color>
    <color token="MARKWHITE" name="markwhite"><description>White paint</description></color>
    <color token="MARKBLACK" name="markblack"><description>Black paint</description></color>
    <color token="MARKRED" name="markred"><description>Red paint</description></color>
    <color token="MARKGREEN" name="markgreen"><description>Green paint</description></color>
    <color token="MARKBLUE" name="markblue"><description>Blue paint and light</description></color>
    <color token="MARKGREY" name="markgrey"><description>Grey paint, or paint of no known colour</description></color>
    <color token="MARKORANGE" name="markorange"><description>Orange paint and light</description></color>
    <color token="LIGHTRED" name="lightred"><description>Red light</description></color>
    <color token="LIGHTGREEN" name="lightgreen"><description>Green light</description></color>
    <color token="LIGHTYELLOW" name="lightyellow"><description>White or yellow light</description></color>
    <color token="PAINT1" name="paint1"><description>Stands for the first colour of a mark</description></color>
    <color token="PAINT2" name="paint2"><description>Stands for the second colour of a mark</description></color>
    <color token="PAINT3" name="paint3"><description>Stands for the third colour of a mark</description></color>
    <color token="LEVEL1" name="level1"><description>Lowest water level</description></color>
    <color token="LEVEL2" name="level2"><description>Second step of water levels</description></color>
    <color token="LEVEL3" name="level3"><description>Third step of water levels</description></color>
    <color token="LEVEL4" name="level4"><description>Fourth step of water levels</description></color>
    <color token="LEVEL5" name="level5"><description>Fifth step of water levels</description></color>
    <color token="LEVEL6" name="level6"><description>Highest water level</description></color>
    <color token="SPEED1" name="speed1"><description>First step of current speeds</description></color>
    <color token="SPEED2" name="speed2"><description>Second step of current speeds</description></color>
    <color token="SPEED3" name="speed3"><description>Third step of current speeds</description></color>
    <color token="SPEED4" name="speed4"><description>Fourth step of current speeds</description></color>
    <color token="SPEED5" name="speed5"><description>Fifth step of current speeds</description></color>
    <color token="SPEED6" name="speed6"><description>Last step of current speeds</description></color>
  </colors>
  <palette name="Day" css="day.css">
    <item token="NODTA"><srgb><red>201</red><green>207</green><blue>210</blue></srgb></item>
    <item token="CHBLK"><srgb><red>28</red><green>39</green><blue>48</blue></srgb></item>
    <item token="CHGRD"><srgb><red>86</red><green>102</green><blue>114</blue></srgb></item>
    <item token="CHWHT"><srgb><red>255</red><green>255</green><blue>254</blue></srgb></item>
    <item token="PAPER"><srgb><red>253</red><green>252</green><blue>248</blue></srgb></item>
    <item token="SCLBR"><srgb><red>200</red><green>100</green><blue>30</blue></srgb></item>
    <item token="NINFO"><srgb><red>226</red><green>113</green><blue>29</blue></srgb></item>
    <item token="DNGHL"><srgb><red>224</red><green>36</green><blue>60</blue></srgb></item>
    <item token="CHYLW"><srgb><red>247</red><green>211</green><blue>39</blue></srgb></item>
    <item token="UIBCK"><srgb><red>246</red><green>247</green><blue>248</blue></srgb></item>
    <item token="UINFF"><srgb><red>102</red><green>114</green><blue>124</blue></srgb></item>
    <item token="UINFD"><srgb><red>27</red><green>37</green><blue>45</blue></srgb></item>
    <item token="UIBDR"><srgb><red>188</red><green>197</green><blue>204</blue></srgb></item>
    <item token="LAND"><srgb><red>244</red><green>233</green><blue>198</blue></srgb></item>
    <item token="TOWN"><srgb><red>232</red><green>214</green><blue>168</blue></srgb></item>
    <item token="BUILDING"><srgb><red>201</red><green>178</green><blue>131</blue></srgb></item>
    <item token="STRUCTURE"><srgb><red>217</red><green>205</green><blue>176</blue></srgb></item>
    <item token="RELIEF"><srgb><red>179</red><green>154</green><blue>102</blue></srgb></item>
    <item token="LANDTEXT"><srgb><red>107</red><green>87</green><blue>48</blue></srgb></item>
    <item token="FOLIAGE"><srgb><red>108</red><green>145</green><blue>80</blue></srgb></item>
    <item token="ICE"><srgb><red>237</red><green>243</green><blue>245</blue></srgb></item>
    <item token="DRYING"><srgb><red>187</red><green>213</green><blue>171</blue></srgb></item>
    <item token="SHOAL"><srgb><red>151</red><green>202</green><blue>233</blue></srgb></item>
    <item token="SHALLOW"><srgb><red>185</red><green>221</green><blue>242</blue></srgb></item>
    <item token="MEDIUM"><srgb><red>227</red><green>241</green><blue>249</blue></srgb></item>
    <item token="DEEP"><srgb><red>250</red><green>253</green><blue>254</blue></srgb></item>
    <item token="CONTOUR"><srgb><red>130</red><green>171</green><blue>198</blue></srgb></item>
    <item token="SAFETY"><srgb><red>42</red><green>93</green><blue>138</blue></srgb></item>
    <item token="SEATEXT"><srgb><red>53</red><green>110</green><blue>153</blue></srgb></item>
    <item token="SOUNDING"><srgb><red>95</red><green>120</green><blue>138</blue></srgb></item>
    <item token="OVERLAY"><srgb><red>0</red><green>110</green><blue>122</blue></srgb></item>
    <item token="MAGENTA"><srgb><red>180</red><green>53</green><blue>143</blue></srgb></item>
    <item token="MARKWHITE"><srgb><red>254</red><green>254</green><blue>254</blue></srgb></item>
    <item token="MARKBLACK"><srgb><red>34</red><green>38</green><blue>42</blue></srgb></item>
    <item token="MARKRED"><srgb><red>220</red><green>50</green><blue>56</blue></srgb></item>
    <item token="MARKGREEN"><srgb><red>30</red><green>158</green><blue>87</blue></srgb></item>
    <item token="MARKBLUE"><srgb><red>45</red><green>111</green><blue>214</blue></srgb></item>
    <item token="MARKGREY"><srgb><red>169</red><green>177</green><blue>183</blue></srgb></item>
    <item token="MARKORANGE"><srgb><red>242</red><green>140</green><blue>40</blue></srgb></item>
    <item token="LIGHTRED"><srgb><red>240</red><green>67</green><blue>75</blue></srgb></item>
    <item token="LIGHTGREEN"><srgb><red>44</red><green>196</green><blue>107</blue></srgb></item>
    <item token="LIGHTYELLOW"><srgb><red>255</red><green>216</green><blue>59</blue></srgb></item>
    <item token="PAINT1"><srgb><red>213</red><green>217</green><blue>220</blue></srgb></item>
    <item token="PAINT2"><srgb><red>143</red><green>151</green><blue>157</blue></srgb></item>
    <item token="PAINT3"><srgb><red>90</red><green>98</green><blue>104</blue></srgb></item>
    <item token="LEVEL1"><srgb><red>241</red><green>243</green><blue>194</blue></srgb></item>
    <item token="LEVEL2"><srgb><red>191</red><green>229</green><blue>184</blue></srgb></item>
    <item token="LEVEL3"><srgb><red>124</red><green>205</green><blue>191</blue></srgb></item>
    <item token="LEVEL4"><srgb><red>74</red><green>165</green><blue>204</blue></srgb></item>
    <item token="LEVEL5"><srgb><red>74</red><green>111</green><blue>192</blue></srgb></item>
    <item token="LEVEL6"><srgb><red>91</red><green>63</green><blue>158</blue></srgb></item>
    <item token="SPEED1"><srgb><red>91</red><green>111</green><blue>199</blue></srgb></item>
    <item token="SPEED2"><srgb><red>63</red><green>167</green><blue>214</blue></srgb></item>
    <item token="SPEED3"><srgb><red>77</red><green>190</green><blue>154</blue></srgb></item>
    <item token="SPEED4"><srgb><red>217</red><green>201</green><blue>63</blue></srgb></item>
    <item token="SPEED5"><srgb><red>240</red><green>144</green><blue>55</blue></srgb></item>
    <item token="SPEED6"><srgb><red>216</red><green>64</green><blue>74</blue></srgb></item>
  </palette>
  <palette name="Dusk" css="dusk.css">
    <item token="NODTA"><srgb><red>51</red><green>56</green><blue>61</blue></srgb></item>
    <item token="CHBLK"><srgb><red>185</red><green>195</green><blue>202</blue></srgb></item>
    <item token="CHGRD"><srgb><red>136</red><green>150</green><blue>160</blue></srgb></item>
    <item token="CHWHT"><srgb><red>211</red><green>216</green><blue>219</blue></srgb></item>
    <item token="PAPER"><srgb><red>21</red><green>28</green><blue>36</blue></srgb></item>
    <item token="SCLBR"><srgb><red>208</red><green>138</green><blue>78</blue></srgb></item>
    <item token="NINFO"><srgb><red>224</red><green>138</green><blue>69</blue></srgb></item>
    <item token="DNGHL"><srgb><red>229</red><green>88</green><blue>106</blue></srgb></item>
    <item token="CHYLW"><srgb><red>196</red><green>170</green><blue>54</blue></srgb></item>
    <item token="UIBCK"><srgb><red>27</red><green>34</green><blue>42</blue></srgb></item>
    <item token="UINFF"><srgb><red>135</red><green>146</green><blue>155</blue></srgb></item>
    <item token="UINFD"><srgb><red>194</red><green>202</green><blue>208</blue></srgb></item>
    <item token="UIBDR"><srgb><red>65</red><green>76</green><blue>87</blue></srgb></item>
    <item token="LAND"><srgb><red>63</red><green>60</green><blue>46</blue></srgb></item>
    <item token="TOWN"><srgb><red>78</red><green>72</green><blue>53</blue></srgb></item>
    <item token="BUILDING"><srgb><red>106</red><green>95</green><blue>68</blue></srgb></item>
    <item token="STRUCTURE"><srgb><red>87</red><green>84</green><blue>74</blue></srgb></item>
    <item token="RELIEF"><srgb><red>118</red><green>105</green><blue>74</blue></srgb></item>
    <item token="LANDTEXT"><srgb><red>181</red><green>166</green><blue>126</blue></srgb></item>
    <item token="FOLIAGE"><srgb><red>102</red><green>130</green><blue>79</blue></srgb></item>
    <item token="ICE"><srgb><red>75</red><green>85</green><blue>92</blue></srgb></item>
    <item token="DRYING"><srgb><red>44</red><green>70</green><blue>56</blue></srgb></item>
    <item token="SHOAL"><srgb><red>38</red><green>80</green><blue>122</blue></srgb></item>
    <item token="SHALLOW"><srgb><red>32</red><green>64</green><blue>97</blue></srgb></item>
    <item token="MEDIUM"><srgb><red>23</red><green>40</green><blue>58</blue></srgb></item>
    <item token="DEEP"><srgb><red>16</red><green>24</green><blue>33</blue></srgb></item>
    <item token="CONTOUR"><srgb><red>67</red><green>103</green><blue>138</blue></srgb></item>
    <item token="SAFETY"><srgb><red>127</red><green>170</green><blue>210</blue></srgb></item>
    <item token="SEATEXT"><srgb><red>124</red><green>166</green><blue>200</blue></srgb></item>
    <item token="SOUNDING"><srgb><red>125</red><green>143</green><blue>158</blue></srgb></item>
    <item token="OVERLAY"><srgb><red>72</red><green>178</green><blue>186</blue></srgb></item>
    <item token="MAGENTA"><srgb><red>198</red><green>115</green><blue>176</blue></srgb></item>
    <item token="MARKWHITE"><srgb><red>201</red><green>206</green><blue>209</blue></srgb></item>
    <item token="MARKBLACK"><srgb><red>6</red><green>8</green><blue>10</blue></srgb></item>
    <item token="MARKRED"><srgb><red>201</red><green>72</green><blue>76</blue></srgb></item>
    <item token="MARKGREEN"><srgb><red>53</red><green>160</green><blue>105</blue></srgb></item>
    <item token="MARKBLUE"><srgb><red>79</red><green>132</green><blue>214</blue></srgb></item>
    <item token="MARKGREY"><srgb><red>108</red><green>117</green><blue>124</blue></srgb></item>
    <item token="MARKORANGE"><srgb><red>206</red><green>132</green><blue>59</blue></srgb></item>
    <item token="LIGHTRED"><srgb><red>226</red><green>84</green><blue>90</blue></srgb></item>
    <item token="LIGHTGREEN"><srgb><red>61</red><green>186</green><blue>115</blue></srgb></item>
    <item token="LIGHTYELLOW"><srgb><red>221</red><green>190</green><blue>69</blue></srgb></item>
    <item token="PAINT1"><srgb><red>138</red><green>144</green><blue>148</blue></srgb></item>
    <item token="PAINT2"><srgb><red>91</red><green>98</green><blue>103</blue></srgb></item>
    <item token="PAINT3"><srgb><red>58</red><green>64</green><blue>69</blue></srgb></item>
    <item token="LEVEL1"><srgb><red>143</red><green>145</green><blue>114</blue></srgb></item>
    <item token="LEVEL2"><srgb><red>110</red><green>146</green><blue>115</blue></srgb></item>
    <item token="LEVEL3"><srgb><red>71</red><green>140</green><blue>132</blue></srgb></item>
    <item token="LEVEL4"><srgb><red>52</red><green>116</green><blue>154</blue></srgb></item>
    <item token="LEVEL5"><srgb><red>59</red><green>82</green><blue>154</blue></srgb></item>
    <item token="LEVEL6"><srgb><red>76</red><green>53</green><blue>130</blue></srgb></item>
    <item token="SPEED1"><srgb><red>85</red><green>102</green><blue>176</blue></srgb></item>
    <item token="SPEED2"><srgb><red>60</red><green>143</green><blue>181</blue></srgb></item>
    <item token="SPEED3"><srgb><red>68</red><green>159</green><blue>131</blue></srgb></item>
    <item token="SPEED4"><srgb><red>176</red><green>164</green><blue>60</blue></srgb></item>
    <item token="SPEED5"><srgb><red>194</red><green>122</green><blue>53</blue></srgb></item>
    <item token="SPEED6"><srgb><red>184</red><green>67</green><blue>75</blue></srgb></item>
  </palette>
  <palette name="Night" css="night.css">
    <item token="NODTA"><srgb><red>16</red><green>18</green><blue>20</blue></srgb></item>
    <item token="CHBLK"><srgb><red>105</red><green>115</green><blue>122</blue></srgb></item>
    <item token="CHGRD"><srgb><red>77</red><green>87</green><blue>94</blue></srgb></item>
    <item token="CHWHT"><srgb><red>118</red><green>123</green><blue>126</blue></srgb></item>
    <item token="PAPER"><srgb><red>4</red><green>6</green><blue>8</blue></srgb></item>
    <item token="SCLBR"><srgb><red>122</red><green>78</green><blue>40</blue></srgb></item>
    <item token="NINFO"><srgb><red>134</red><green>80</green><blue>31</blue></srgb></item>
    <item token="DNGHL"><srgb><red>142</red><green>40</green><blue>53</blue></srgb></item>
    <item token="CHYLW"><srgb><red>110</red><green>95</green><blue>27</blue></srgb></item>
    <item token="UIBCK"><srgb><red>7</red><green>9</green><blue>11</blue></srgb></item>
    <item token="UINFF"><srgb><red>71</red><green>79</green><blue>85</blue></srgb></item>
    <item token="UINFD"><srgb><red>114</red><green>123</green><blue>129</blue></srgb></item>
    <item token="UIBDR"><srgb><red>32</red><green>38</green><blue>43</blue></srgb></item>
    <item token="LAND"><srgb><red>25</red><green>23</green><blue>16</blue></srgb></item>
    <item token="TOWN"><srgb><red>33</red><green>30</green><blue>20</blue></srgb></item>
    <item token="BUILDING"><srgb><red>49</red><green>43</green><blue>28</blue></srgb></item>
    <item token="STRUCTURE"><srgb><red>38</red><green>36</green><blue>30</blue></srgb></item>
    <item token="RELIEF"><srgb><red>60</red><green>52</green><blue>34</blue></srgb></item>
    <item token="LANDTEXT"><srgb><red>103</red><green>93</green><blue>68</blue></srgb></item>
    <item token="FOLIAGE"><srgb><red>52</red><green>67</green><blue>42</blue></srgb></item>
    <item token="ICE"><srgb><red>31</red><green>36</green><blue>39</blue></srgb></item>
    <item token="DRYING"><srgb><red>15</red><green>29</green><blue>21</blue></srgb></item>
    <item token="SHOAL"><srgb><red>15</red><green>35</green><blue>57</blue></srgb></item>
    <item token="SHALLOW"><srgb><red>11</red><green>26</green><blue>43</blue></srgb></item>
    <item token="MEDIUM"><srgb><red>6</red><green>14</green><blue>23</blue></srgb></item>
    <item token="DEEP"><srgb><red>2</red><green>4</green><blue>7</blue></srgb></item>
    <item token="CONTOUR"><srgb><red>31</red><green>53</green><blue>74</blue></srgb></item>
    <item token="SAFETY"><srgb><red>63</red><green>98</green><blue>131</blue></srgb></item>
    <item token="SEATEXT"><srgb><red>66</red><green>97</green><blue>123</blue></srgb></item>
    <item token="SOUNDING"><srgb><red>70</red><green>83</green><blue>94</blue></srgb></item>
    <item token="OVERLAY"><srgb><red>36</red><green>98</green><blue>104</blue></srgb></item>
    <item token="MAGENTA"><srgb><red>115</red><green>60</green><blue>101</blue></srgb></item>
    <item token="MARKWHITE"><srgb><red>112</red><green>117</green><blue>122</blue></srgb></item>
    <item token="MARKBLACK"><srgb><red>1</red><green>1</green><blue>1</blue></srgb></item>
    <item token="MARKRED"><srgb><red>124</red><green>35</green><blue>38</blue></srgb></item>
    <item token="MARKGREEN"><srgb><red>27</red><green>92</green><blue>57</blue></srgb></item>
    <item token="MARKBLUE"><srgb><red>39</red><green>70</green><blue>120</blue></srgb></item>
    <item token="MARKGREY"><srgb><red>57</red><green>62</green><blue>66</blue></srgb></item>
    <item token="MARKORANGE"><srgb><red>122</red><green>74</green><blue>28</blue></srgb></item>
    <item token="LIGHTRED"><srgb><red>144</red><green>42</green><blue>47</blue></srgb></item>
    <item token="LIGHTGREEN"><srgb><red>31</red><green>115</green><blue>67</blue></srgb></item>
    <item token="LIGHTYELLOW"><srgb><red>133</red><green>114</green><blue>38</blue></srgb></item>
    <item token="PAINT1"><srgb><red>74</red><green>78</green><blue>81</blue></srgb></item>
    <item token="PAINT2"><srgb><red>48</red><green>52</green><blue>55</blue></srgb></item>
    <item token="PAINT3"><srgb><red>29</red><green>32</green><blue>35</blue></srgb></item>
    <item token="LEVEL1"><srgb><red>69</red><green>70</green><blue>58</blue></srgb></item>
    <item token="LEVEL2"><srgb><red>51</red><green>69</green><blue>58</blue></srgb></item>
    <item token="LEVEL3"><srgb><red>33</red><green>67</green><blue>63</blue></srgb></item>
    <item token="LEVEL4"><srgb><red>25</red><green>56</green><blue>75</blue></srgb></item>
    <item token="LEVEL5"><srgb><red>28</red><green>40</green><blue>77</blue></srgb></item>
    <item token="LEVEL6"><srgb><red>37</red><green>26</green><blue>66</blue></srgb></item>
    <item token="SPEED1"><srgb><red>44</red><green>53</green><blue>96</blue></srgb></item>
    <item token="SPEED2"><srgb><red>31</red><green>75</green><blue>96</blue></srgb></item>
    <item token="SPEED3"><srgb><red>34</red><green>83</green><blue>68</blue></srgb></item>
    <item token="SPEED4"><srgb><red>93</red><green>86</green><blue>32</blue></srgb></item>
    <item token="SPEED5"><srgb><red>106</red><green>66</green><blue>29</blue></srgb></item>
    <item token="SPEED6"><srgb><red>104</red><green>36</green><blue>40</blue></srgb></item>
  </palette>
</cp:colorProfile>
