<?xml version="1.0" encoding="UTF-8"?>
<pc:portrayalCatalog xmlns:pc="http://www.iho.int/S100PortrayalCatalog/5.2" productId="S-101" version="1.0.0">
  <alertCatalog id="alerts">
    <description><name>Alerts</name><description>What a route is checked for</description><language>eng</language></description>
    <fileName>alerts.xml</fileName><fileType>AlertCatalog</fileType><fileFormat>XML</fileFormat>
  </alertCatalog>
  <pixmaps/>
  <colorProfiles>
    <colorProfile id="colours">
      <description><name>Colours</name><description>The Day, Dusk and Night palettes</description><language>eng</language></description>
      <fileName>colours.xml</fileName><fileType>ColorProfile</fileType><fileFormat>XML</fileFormat>
    </colorProfile>
  </colorProfiles>
  <symbols>
    <symbol id="AIRFIELD">
      <description><name>AIRFIELD</name><description>Airfield</description><language>eng</language></description>
      <fileName>AIRFIELD.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="ANCHOR">
      <description><name>ANCHOR</name><description>Anchorage</description><language>eng</language></description>
      <fileName>ANCHOR.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="ANCHOR_BERTH">
      <description><name>ANCHOR_BERTH</name><description>Anchor berth or moorings</description><language>eng</language></description>
      <fileName>ANCHOR_BERTH.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BEACON_LATTICE">
      <description><name>BEACON_LATTICE</name><description>Lattice beacon</description><language>eng</language></description>
      <fileName>BEACON_LATTICE.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BEACON_POST">
      <description><name>BEACON_POST</name><description>Beacon</description><language>eng</language></description>
      <fileName>BEACON_POST.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BEACON_POST_2">
      <description><name>BEACON_POST_2</name><description>Beacon with two bands</description><language>eng</language></description>
      <fileName>BEACON_POST_2.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BEACON_POST_3">
      <description><name>BEACON_POST_3</name><description>Beacon with three bands</description><language>eng</language></description>
      <fileName>BEACON_POST_3.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BEACON_POST_V">
      <description><name>BEACON_POST_V</name><description>Beacon with a vertical stripe</description><language>eng</language></description>
      <fileName>BEACON_POST_V.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BEACON_STAKE">
      <description><name>BEACON_STAKE</name><description>Stake that carries a daymark</description><language>eng</language></description>
      <fileName>BEACON_STAKE.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BEACON_TOWER">
      <description><name>BEACON_TOWER</name><description>Beacon tower</description><language>eng</language></description>
      <fileName>BEACON_TOWER.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BEACON_TOWER_2">
      <description><name>BEACON_TOWER_2</name><description>Beacon tower with two bands</description><language>eng</language></description>
      <fileName>BEACON_TOWER_2.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BEACON_TOWER_3">
      <description><name>BEACON_TOWER_3</name><description>Beacon tower with three bands</description><language>eng</language></description>
      <fileName>BEACON_TOWER_3.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BEACON_TOWER_V">
      <description><name>BEACON_TOWER_V</name><description>Beacon tower with a vertical stripe</description><language>eng</language></description>
      <fileName>BEACON_TOWER_V.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BEACON_WITHY">
      <description><name>BEACON_WITHY</name><description>Withy</description><language>eng</language></description>
      <fileName>BEACON_WITHY.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BERTH">
      <description><name>BERTH</name><description>Berth, or a marked position</description><language>eng</language></description>
      <fileName>BERTH.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BUILDING">
      <description><name>BUILDING</name><description>Building</description><language>eng</language></description>
      <fileName>BUILDING.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BUOYAGE">
      <description><name>BUOYAGE</name><description>Direction of buoyage</description><language>eng</language></description>
      <fileName>BUOYAGE.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BUOY_BARREL">
      <description><name>BUOY_BARREL</name><description>Barrel buoy</description><language>eng</language></description>
      <fileName>BUOY_BARREL.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BUOY_BARREL_2">
      <description><name>BUOY_BARREL_2</name><description>Barrel buoy with two bands</description><language>eng</language></description>
      <fileName>BUOY_BARREL_2.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BUOY_BARREL_3">
      <description><name>BUOY_BARREL_3</name><description>Barrel buoy with three bands</description><language>eng</language></description>
      <fileName>BUOY_BARREL_3.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BUOY_BARREL_V">
      <description><name>BUOY_BARREL_V</name><description>Barrel buoy with a vertical stripe</description><language>eng</language></description>
      <fileName>BUOY_BARREL_V.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BUOY_CAN">
      <description><name>BUOY_CAN</name><description>Can buoy</description><language>eng</language></description>
      <fileName>BUOY_CAN.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BUOY_CAN_2">
      <description><name>BUOY_CAN_2</name><description>Can buoy with two bands</description><language>eng</language></description>
      <fileName>BUOY_CAN_2.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BUOY_CAN_3">
      <description><name>BUOY_CAN_3</name><description>Can buoy with three bands</description><language>eng</language></description>
      <fileName>BUOY_CAN_3.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BUOY_CAN_V">
      <description><name>BUOY_CAN_V</name><description>Can buoy with a vertical stripe</description><language>eng</language></description>
      <fileName>BUOY_CAN_V.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BUOY_CONE">
      <description><name>BUOY_CONE</name><description>Conical buoy</description><language>eng</language></description>
      <fileName>BUOY_CONE.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BUOY_CONE_2">
      <description><name>BUOY_CONE_2</name><description>Conical buoy with two bands</description><language>eng</language></description>
      <fileName>BUOY_CONE_2.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BUOY_CONE_3">
      <description><name>BUOY_CONE_3</name><description>Conical buoy with three bands</description><language>eng</language></description>
      <fileName>BUOY_CONE_3.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BUOY_CONE_V">
      <description><name>BUOY_CONE_V</name><description>Conical buoy with a vertical stripe</description><language>eng</language></description>
      <fileName>BUOY_CONE_V.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BUOY_PILLAR">
      <description><name>BUOY_PILLAR</name><description>Pillar buoy</description><language>eng</language></description>
      <fileName>BUOY_PILLAR.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BUOY_PILLAR_2">
      <description><name>BUOY_PILLAR_2</name><description>Pillar buoy with two bands</description><language>eng</language></description>
      <fileName>BUOY_PILLAR_2.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BUOY_PILLAR_3">
      <description><name>BUOY_PILLAR_3</name><description>Pillar buoy with three bands</description><language>eng</language></description>
      <fileName>BUOY_PILLAR_3.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BUOY_PILLAR_V">
      <description><name>BUOY_PILLAR_V</name><description>Pillar buoy with a vertical stripe</description><language>eng</language></description>
      <fileName>BUOY_PILLAR_V.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BUOY_SPAR">
      <description><name>BUOY_SPAR</name><description>Spar buoy</description><language>eng</language></description>
      <fileName>BUOY_SPAR.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BUOY_SPAR_2">
      <description><name>BUOY_SPAR_2</name><description>Spar buoy with two bands</description><language>eng</language></description>
      <fileName>BUOY_SPAR_2.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BUOY_SPAR_3">
      <description><name>BUOY_SPAR_3</name><description>Spar buoy with three bands</description><language>eng</language></description>
      <fileName>BUOY_SPAR_3.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BUOY_SPAR_V">
      <description><name>BUOY_SPAR_V</name><description>Spar buoy with a vertical stripe</description><language>eng</language></description>
      <fileName>BUOY_SPAR_V.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BUOY_SPHERE">
      <description><name>BUOY_SPHERE</name><description>Spherical buoy</description><language>eng</language></description>
      <fileName>BUOY_SPHERE.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BUOY_SPHERE_2">
      <description><name>BUOY_SPHERE_2</name><description>Spherical buoy with two bands</description><language>eng</language></description>
      <fileName>BUOY_SPHERE_2.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BUOY_SPHERE_3">
      <description><name>BUOY_SPHERE_3</name><description>Spherical buoy with three bands</description><language>eng</language></description>
      <fileName>BUOY_SPHERE_3.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BUOY_SPHERE_V">
      <description><name>BUOY_SPHERE_V</name><description>Spherical buoy with a vertical stripe</description><language>eng</language></description>
      <fileName>BUOY_SPHERE_V.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BUOY_SUPER">
      <description><name>BUOY_SUPER</name><description>Superbuoy</description><language>eng</language></description>
      <fileName>BUOY_SUPER.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BUOY_SUPER_2">
      <description><name>BUOY_SUPER_2</name><description>Superbuoy with two bands</description><language>eng</language></description>
      <fileName>BUOY_SUPER_2.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BUOY_SUPER_3">
      <description><name>BUOY_SUPER_3</name><description>Superbuoy with three bands</description><language>eng</language></description>
      <fileName>BUOY_SUPER_3.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="BUOY_SUPER_V">
      <description><name>BUOY_SUPER_V</name><description>Superbuoy with a vertical stripe</description><language>eng</language></description>
      <fileName>BUOY_SUPER_V.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="CAIRN">
      <description><name>CAIRN</name><description>Cairn</description><language>eng</language></description>
      <fileName>CAIRN.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="CALLING_IN">
      <description><name>CALLING_IN</name><description>Calling-in point</description><language>eng</language></description>
      <fileName>CALLING_IN.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="CALLING_IN_TWO_WAY">
      <description><name>CALLING_IN_TWO_WAY</name><description>Calling-in point for both directions</description><language>eng</language></description>
      <fileName>CALLING_IN_TWO_WAY.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="CAUTION">
      <description><name>CAUTION</name><description>Caution</description><language>eng</language></description>
      <fileName>CAUTION.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="CHIMNEY">
      <description><name>CHIMNEY</name><description>Chimney</description><language>eng</language></description>
      <fileName>CHIMNEY.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="CHURCH">
      <description><name>CHURCH</name><description>Church</description><language>eng</language></description>
      <fileName>CHURCH.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="CRANE">
      <description><name>CRANE</name><description>Crane</description><language>eng</language></description>
      <fileName>CRANE.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="CROSS">
      <description><name>CROSS</name><description>Cross</description><language>eng</language></description>
      <fileName>CROSS.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="CURRENT_1">
      <description><name>CURRENT_1</name><description>Surface current in speed band 1</description><language>eng</language></description>
      <fileName>CURRENT_1.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="CURRENT_2">
      <description><name>CURRENT_2</name><description>Surface current in speed band 2</description><language>eng</language></description>
      <fileName>CURRENT_2.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="CURRENT_3">
      <description><name>CURRENT_3</name><description>Surface current in speed band 3</description><language>eng</language></description>
      <fileName>CURRENT_3.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="CURRENT_4">
      <description><name>CURRENT_4</name><description>Surface current in speed band 4</description><language>eng</language></description>
      <fileName>CURRENT_4.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="CURRENT_5">
      <description><name>CURRENT_5</name><description>Surface current in speed band 5</description><language>eng</language></description>
      <fileName>CURRENT_5.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="CURRENT_6">
      <description><name>CURRENT_6</name><description>Surface current in speed band 6</description><language>eng</language></description>
      <fileName>CURRENT_6.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="DANGER_RING">
      <description><name>DANGER_RING</name><description>Around the depth of a danger</description><language>eng</language></description>
      <fileName>DANGER_RING.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="DANGER_RING_DEEP">
      <description><name>DANGER_RING_DEEP</name><description>Around the depth of a hazard below the safety contour</description><language>eng</language></description>
      <fileName>DANGER_RING_DEEP.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="DIGIT_0">
      <description><name>DIGIT_0</name><description>Digit 0 of a depth</description><language>eng</language></description>
      <fileName>DIGIT_0.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="DIGIT_1">
      <description><name>DIGIT_1</name><description>Digit 1 of a depth</description><language>eng</language></description>
      <fileName>DIGIT_1.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="DIGIT_2">
      <description><name>DIGIT_2</name><description>Digit 2 of a depth</description><language>eng</language></description>
      <fileName>DIGIT_2.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="DIGIT_3">
      <description><name>DIGIT_3</name><description>Digit 3 of a depth</description><language>eng</language></description>
      <fileName>DIGIT_3.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="DIGIT_4">
      <description><name>DIGIT_4</name><description>Digit 4 of a depth</description><language>eng</language></description>
      <fileName>DIGIT_4.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="DIGIT_5">
      <description><name>DIGIT_5</name><description>Digit 5 of a depth</description><language>eng</language></description>
      <fileName>DIGIT_5.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="DIGIT_6">
      <description><name>DIGIT_6</name><description>Digit 6 of a depth</description><language>eng</language></description>
      <fileName>DIGIT_6.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="DIGIT_7">
      <description><name>DIGIT_7</name><description>Digit 7 of a depth</description><language>eng</language></description>
      <fileName>DIGIT_7.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="DIGIT_8">
      <description><name>DIGIT_8</name><description>Digit 8 of a depth</description><language>eng</language></description>
      <fileName>DIGIT_8.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="DIGIT_9">
      <description><name>DIGIT_9</name><description>Digit 9 of a depth</description><language>eng</language></description>
      <fileName>DIGIT_9.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="DIGIT_BOLD_0">
      <description><name>DIGIT_BOLD_0</name><description>Digit 0 of a depth within the safety depth</description><language>eng</language></description>
      <fileName>DIGIT_BOLD_0.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="DIGIT_BOLD_1">
      <description><name>DIGIT_BOLD_1</name><description>Digit 1 of a depth within the safety depth</description><language>eng</language></description>
      <fileName>DIGIT_BOLD_1.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="DIGIT_BOLD_2">
      <description><name>DIGIT_BOLD_2</name><description>Digit 2 of a depth within the safety depth</description><language>eng</language></description>
      <fileName>DIGIT_BOLD_2.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="DIGIT_BOLD_3">
      <description><name>DIGIT_BOLD_3</name><description>Digit 3 of a depth within the safety depth</description><language>eng</language></description>
      <fileName>DIGIT_BOLD_3.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="DIGIT_BOLD_4">
      <description><name>DIGIT_BOLD_4</name><description>Digit 4 of a depth within the safety depth</description><language>eng</language></description>
      <fileName>DIGIT_BOLD_4.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="DIGIT_BOLD_5">
      <description><name>DIGIT_BOLD_5</name><description>Digit 5 of a depth within the safety depth</description><language>eng</language></description>
      <fileName>DIGIT_BOLD_5.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="DIGIT_BOLD_6">
      <description><name>DIGIT_BOLD_6</name><description>Digit 6 of a depth within the safety depth</description><language>eng</language></description>
      <fileName>DIGIT_BOLD_6.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="DIGIT_BOLD_7">
      <description><name>DIGIT_BOLD_7</name><description>Digit 7 of a depth within the safety depth</description><language>eng</language></description>
      <fileName>DIGIT_BOLD_7.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="DIGIT_BOLD_8">
      <description><name>DIGIT_BOLD_8</name><description>Digit 8 of a depth within the safety depth</description><language>eng</language></description>
      <fileName>DIGIT_BOLD_8.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="DIGIT_BOLD_9">
      <description><name>DIGIT_BOLD_9</name><description>Digit 9 of a depth within the safety depth</description><language>eng</language></description>
      <fileName>DIGIT_BOLD_9.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="DIGIT_UNDERLINE">
      <description><name>DIGIT_UNDERLINE</name><description>Under a digit of a drying height</description><language>eng</language></description>
      <fileName>DIGIT_UNDERLINE.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="DISH">
      <description><name>DISH</name><description>Dish aerial or radar scanner</description><language>eng</language></description>
      <fileName>DISH.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="DOLPHIN">
      <description><name>DOLPHIN</name><description>Dolphin or small structure</description><language>eng</language></description>
      <fileName>DOLPHIN.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="DOME">
      <description><name>DOME</name><description>Dome</description><language>eng</language></description>
      <fileName>DOME.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="DOUBTFUL">
      <description><name>DOUBTFUL</name><description>Around a doubtful sounding</description><language>eng</language></description>
      <fileName>DOUBTFUL.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="FERRY">
      <description><name>FERRY</name><description>Ferry</description><language>eng</language></description>
      <fileName>FERRY.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="FISH">
      <description><name>FISH</name><description>Fishing</description><language>eng</language></description>
      <fileName>FISH.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="FISH_FARM">
      <description><name>FISH_FARM</name><description>Marine farm</description><language>eng</language></description>
      <fileName>FISH_FARM.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="FISH_STAKES">
      <description><name>FISH_STAKES</name><description>Fishing stakes</description><language>eng</language></description>
      <fileName>FISH_STAKES.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="FLAGSTAFF">
      <description><name>FLAGSTAFF</name><description>Flagstaff</description><language>eng</language></description>
      <fileName>FLAGSTAFF.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="FLARE_STACK">
      <description><name>FLARE_STACK</name><description>Flare stack</description><language>eng</language></description>
      <fileName>FLARE_STACK.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="FOG_SIGNAL">
      <description><name>FOG_SIGNAL</name><description>Fog signal</description><language>eng</language></description>
      <fileName>FOG_SIGNAL.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="FORT">
      <description><name>FORT</name><description>Fort</description><language>eng</language></description>
      <fileName>FORT.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="FOUL">
      <description><name>FOUL</name><description>Foul ground</description><language>eng</language></description>
      <fileName>FOUL.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="GATE">
      <description><name>GATE</name><description>Gate</description><language>eng</language></description>
      <fileName>GATE.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="HARBOUR">
      <description><name>HARBOUR</name><description>Harbour facility</description><language>eng</language></description>
      <fileName>HARBOUR.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="HELIPAD">
      <description><name>HELIPAD</name><description>Helipad</description><language>eng</language></description>
      <fileName>HELIPAD.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="HILL">
      <description><name>HILL</name><description>Hill or dune</description><language>eng</language></description>
      <fileName>HILL.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="HULK">
      <description><name>HULK</name><description>Hulk</description><language>eng</language></description>
      <fileName>HULK.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="INFORMATION">
      <description><name>INFORMATION</name><description>Information</description><language>eng</language></description>
      <fileName>INFORMATION.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="ISLET">
      <description><name>ISLET</name><description>Islet</description><language>eng</language></description>
      <fileName>ISLET.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="ISOLATED_DANGER">
      <description><name>ISOLATED_DANGER</name><description>Around a danger in otherwise safe water</description><language>eng</language></description>
      <fileName>ISOLATED_DANGER.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="KELP">
      <description><name>KELP</name><description>Weed or kelp</description><language>eng</language></description>
      <fileName>KELP.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="LANE">
      <description><name>LANE</name><description>Direction of traffic</description><language>eng</language></description>
      <fileName>LANE.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="LANE_RECOMMENDED">
      <description><name>LANE_RECOMMENDED</name><description>Recommended direction of traffic</description><language>eng</language></description>
      <fileName>LANE_RECOMMENDED.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="LANE_TWO_WAY">
      <description><name>LANE_TWO_WAY</name><description>Traffic in both directions</description><language>eng</language></description>
      <fileName>LANE_TWO_WAY.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="LIGHTHOUSE">
      <description><name>LIGHTHOUSE</name><description>Lighthouse</description><language>eng</language></description>
      <fileName>LIGHTHOUSE.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="LIGHT_FLARE">
      <description><name>LIGHT_FLARE</name><description>Light</description><language>eng</language></description>
      <fileName>LIGHT_FLARE.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="LIGHT_POINT">
      <description><name>LIGHT_POINT</name><description>Position of a sector light</description><language>eng</language></description>
      <fileName>LIGHT_POINT.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="LIGHT_VESSEL">
      <description><name>LIGHT_VESSEL</name><description>Light vessel or float</description><language>eng</language></description>
      <fileName>LIGHT_VESSEL.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="LINE_DOT">
      <description><name>LINE_DOT</name><description>Part of a pipeline</description><language>eng</language></description>
      <fileName>LINE_DOT.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="LINE_TICK">
      <description><name>LINE_TICK</name><description>Part of the limit of a restricted area</description><language>eng</language></description>
      <fileName>LINE_TICK.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="LINE_TOOTH">
      <description><name>LINE_TOOTH</name><description>Part of a cliff</description><language>eng</language></description>
      <fileName>LINE_TOOTH.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="LINE_WAVE">
      <description><name>LINE_WAVE</name><description>Part of a cable</description><language>eng</language></description>
      <fileName>LINE_WAVE.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="MAGNETIC">
      <description><name>MAGNETIC</name><description>Magnetic variation</description><language>eng</language></description>
      <fileName>MAGNETIC.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="MARINA">
      <description><name>MARINA</name><description>Marina</description><language>eng</language></description>
      <fileName>MARINA.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="MARSH">
      <description><name>MARSH</name><description>Marsh</description><language>eng</language></description>
      <fileName>MARSH.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="MAST">
      <description><name>MAST</name><description>Mast</description><language>eng</language></description>
      <fileName>MAST.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="MONUMENT">
      <description><name>MONUMENT</name><description>Monument</description><language>eng</language></description>
      <fileName>MONUMENT.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="MOSQUE">
      <description><name>MOSQUE</name><description>Mosque</description><language>eng</language></description>
      <fileName>MOSQUE.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="NORTHAR1">
      <description><name>NORTHAR1</name><description>North arrow</description><language>eng</language></description>
      <fileName>NORTHAR1.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="NO_ANCHORING">
      <description><name>NO_ANCHORING</name><description>Anchoring prohibited or restricted</description><language>eng</language></description>
      <fileName>NO_ANCHORING.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="NO_BOTTOM">
      <description><name>NO_BOTTOM</name><description>Over a depth at which no bottom was found</description><language>eng</language></description>
      <fileName>NO_BOTTOM.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="NO_ENTRY">
      <description><name>NO_ENTRY</name><description>Entry prohibited or restricted</description><language>eng</language></description>
      <fileName>NO_ENTRY.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="NO_FISHING">
      <description><name>NO_FISHING</name><description>Fishing prohibited or restricted</description><language>eng</language></description>
      <fileName>NO_FISHING.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="OBSTRUCTION">
      <description><name>OBSTRUCTION</name><description>Dangerous obstruction</description><language>eng</language></description>
      <fileName>OBSTRUCTION.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="OBSTRUCTION_DEEP">
      <description><name>OBSTRUCTION_DEEP</name><description>Obstruction below the safety contour</description><language>eng</language></description>
      <fileName>OBSTRUCTION_DEEP.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="OBSTRUCTION_DRYING">
      <description><name>OBSTRUCTION_DRYING</name><description>Obstruction that dries</description><language>eng</language></description>
      <fileName>OBSTRUCTION_DRYING.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="OVERFALLS">
      <description><name>OVERFALLS</name><description>Overfalls, eddies or breakers</description><language>eng</language></description>
      <fileName>OVERFALLS.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="OVERLAY_POINT">
      <description><name>OVERLAY_POINT</name><description>A point of another product</description><language>eng</language></description>
      <fileName>OVERLAY_POINT.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="OVERLAY_TICK">
      <description><name>OVERLAY_TICK</name><description>Part of the limit of an area of another product</description><language>eng</language></description>
      <fileName>OVERLAY_TICK.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="PATTERN_DASH">
      <description><name>PATTERN_DASH</name><description>Part of the pattern of an area with no data</description><language>eng</language></description>
      <fileName>PATTERN_DASH.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="PATTERN_DOT">
      <description><name>PATTERN_DOT</name><description>Part of the pattern of a dredged area</description><language>eng</language></description>
      <fileName>PATTERN_DOT.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="PATTERN_LEDGE">
      <description><name>PATTERN_LEDGE</name><description>Part of the pattern of a rocky ledge</description><language>eng</language></description>
      <fileName>PATTERN_LEDGE.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="PILE">
      <description><name>PILE</name><description>Pile</description><language>eng</language></description>
      <fileName>PILE.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="PILOT">
      <description><name>PILOT</name><description>Pilot boarding place</description><language>eng</language></description>
      <fileName>PILOT.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="PLATFORM">
      <description><name>PLATFORM</name><description>Offshore platform</description><language>eng</language></description>
      <fileName>PLATFORM.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="POSITION">
      <description><name>POSITION</name><description>Landmark</description><language>eng</language></description>
      <fileName>POSITION.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="RADAR_REFLECTOR">
      <description><name>RADAR_REFLECTOR</name><description>Radar reflector</description><language>eng</language></description>
      <fileName>RADAR_REFLECTOR.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="RADIO">
      <description><name>RADIO</name><description>Radio or radar aid</description><language>eng</language></description>
      <fileName>RADIO.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="RESCUE">
      <description><name>RESCUE</name><description>Rescue station</description><language>eng</language></description>
      <fileName>RESCUE.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="RETROREFLECTOR">
      <description><name>RETROREFLECTOR</name><description>Retroreflector</description><language>eng</language></description>
      <fileName>RETROREFLECTOR.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="ROCK">
      <description><name>ROCK</name><description>Dangerous rock under water</description><language>eng</language></description>
      <fileName>ROCK.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="ROCK_AWASH">
      <description><name>ROCK_AWASH</name><description>Rock awash</description><language>eng</language></description>
      <fileName>ROCK_AWASH.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="ROCK_DEEP">
      <description><name>ROCK_DEEP</name><description>Rock below the safety contour</description><language>eng</language></description>
      <fileName>ROCK_DEEP.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="ROCK_DRYING">
      <description><name>ROCK_DRYING</name><description>Rock that covers and uncovers</description><language>eng</language></description>
      <fileName>ROCK_DRYING.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="ROUNDABOUT">
      <description><name>ROUNDABOUT</name><description>Roundabout</description><language>eng</language></description>
      <fileName>ROUNDABOUT.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="SANDWAVES">
      <description><name>SANDWAVES</name><description>Sandwaves</description><language>eng</language></description>
      <fileName>SANDWAVES.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="SPIRE">
      <description><name>SPIRE</name><description>Spire</description><language>eng</language></description>
      <fileName>SPIRE.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="SPOT_HEIGHT">
      <description><name>SPOT_HEIGHT</name><description>Spot height</description><language>eng</language></description>
      <fileName>SPOT_HEIGHT.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="SPRING">
      <description><name>SPRING</name><description>Spring in the seabed</description><language>eng</language></description>
      <fileName>SPRING.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="STATION">
      <description><name>STATION</name><description>Station</description><language>eng</language></description>
      <fileName>STATION.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="STREAM_CURRENT">
      <description><name>STREAM_CURRENT</name><description>Current</description><language>eng</language></description>
      <fileName>STREAM_CURRENT.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="STREAM_EBB">
      <description><name>STREAM_EBB</name><description>Ebb stream</description><language>eng</language></description>
      <fileName>STREAM_EBB.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="STREAM_FLOOD">
      <description><name>STREAM_FLOOD</name><description>Flood stream</description><language>eng</language></description>
      <fileName>STREAM_FLOOD.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="TANK">
      <description><name>TANK</name><description>Tank or silo</description><language>eng</language></description>
      <fileName>TANK.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="TEMPLE">
      <description><name>TEMPLE</name><description>Temple</description><language>eng</language></description>
      <fileName>TEMPLE.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="TIDAL_STATION">
      <description><name>TIDAL_STATION</name><description>Position of tidal stream data</description><language>eng</language></description>
      <fileName>TIDAL_STATION.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="TOP_BESOM_DOWN">
      <description><name>TOP_BESOM_DOWN</name><description>Topmark: besom, point down</description><language>eng</language></description>
      <fileName>TOP_BESOM_DOWN.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="TOP_BESOM_UP">
      <description><name>TOP_BESOM_UP</name><description>Topmark: besom, point up</description><language>eng</language></description>
      <fileName>TOP_BESOM_UP.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="TOP_BOARD">
      <description><name>TOP_BOARD</name><description>Topmark: board</description><language>eng</language></description>
      <fileName>TOP_BOARD.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="TOP_CAN">
      <description><name>TOP_CAN</name><description>Topmark: cylinder</description><language>eng</language></description>
      <fileName>TOP_CAN.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="TOP_CONE_DOWN">
      <description><name>TOP_CONE_DOWN</name><description>Topmark: cone, point down</description><language>eng</language></description>
      <fileName>TOP_CONE_DOWN.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="TOP_CONE_SPHERE">
      <description><name>TOP_CONE_SPHERE</name><description>Topmark: cone over a sphere</description><language>eng</language></description>
      <fileName>TOP_CONE_SPHERE.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="TOP_CONE_UP">
      <description><name>TOP_CONE_UP</name><description>Topmark: cone, point up</description><language>eng</language></description>
      <fileName>TOP_CONE_UP.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="TOP_CROSS">
      <description><name>TOP_CROSS</name><description>Topmark: upright cross</description><language>eng</language></description>
      <fileName>TOP_CROSS.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="TOP_CROSSES">
      <description><name>TOP_CROSSES</name><description>Topmark: two crosses</description><language>eng</language></description>
      <fileName>TOP_CROSSES.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="TOP_CROSS_SPHERE">
      <description><name>TOP_CROSS_SPHERE</name><description>Topmark: cross over a sphere</description><language>eng</language></description>
      <fileName>TOP_CROSS_SPHERE.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="TOP_EAST">
      <description><name>TOP_EAST</name><description>Topmark: two cones, base to base</description><language>eng</language></description>
      <fileName>TOP_EAST.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="TOP_FLAG">
      <description><name>TOP_FLAG</name><description>Topmark: flag</description><language>eng</language></description>
      <fileName>TOP_FLAG.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="TOP_NORTH">
      <description><name>TOP_NORTH</name><description>Topmark: two cones, points up</description><language>eng</language></description>
      <fileName>TOP_NORTH.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="TOP_RHOMBUS">
      <description><name>TOP_RHOMBUS</name><description>Topmark: rhombus</description><language>eng</language></description>
      <fileName>TOP_RHOMBUS.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="TOP_RHOMBUS_SPHERE">
      <description><name>TOP_RHOMBUS_SPHERE</name><description>Topmark: rhombus over a sphere</description><language>eng</language></description>
      <fileName>TOP_RHOMBUS_SPHERE.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="TOP_SOUTH">
      <description><name>TOP_SOUTH</name><description>Topmark: two cones, points down</description><language>eng</language></description>
      <fileName>TOP_SOUTH.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="TOP_SPHERE">
      <description><name>TOP_SPHERE</name><description>Topmark: sphere</description><language>eng</language></description>
      <fileName>TOP_SPHERE.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="TOP_SPHERES">
      <description><name>TOP_SPHERES</name><description>Topmark: two spheres</description><language>eng</language></description>
      <fileName>TOP_SPHERES.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="TOP_SPHERE_CONE">
      <description><name>TOP_SPHERE_CONE</name><description>Topmark: sphere over a cone</description><language>eng</language></description>
      <fileName>TOP_SPHERE_CONE.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="TOP_SPHERE_RHOMBUS">
      <description><name>TOP_SPHERE_RHOMBUS</name><description>Topmark: sphere over a rhombus</description><language>eng</language></description>
      <fileName>TOP_SPHERE_RHOMBUS.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="TOP_SQUARE">
      <description><name>TOP_SQUARE</name><description>Topmark: square</description><language>eng</language></description>
      <fileName>TOP_SQUARE.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="TOP_T">
      <description><name>TOP_T</name><description>Topmark: T</description><language>eng</language></description>
      <fileName>TOP_T.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="TOP_TRAPEZIUM_DOWN">
      <description><name>TOP_TRAPEZIUM_DOWN</name><description>Topmark: trapezium, narrow side down</description><language>eng</language></description>
      <fileName>TOP_TRAPEZIUM_DOWN.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="TOP_TRAPEZIUM_UP">
      <description><name>TOP_TRAPEZIUM_UP</name><description>Topmark: trapezium, narrow side up</description><language>eng</language></description>
      <fileName>TOP_TRAPEZIUM_UP.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="TOP_WEST">
      <description><name>TOP_WEST</name><description>Topmark: two cones, point to point</description><language>eng</language></description>
      <fileName>TOP_WEST.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="TOP_X">
      <description><name>TOP_X</name><description>Topmark: X</description><language>eng</language></description>
      <fileName>TOP_X.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="TOWER">
      <description><name>TOWER</name><description>Tower</description><language>eng</language></description>
      <fileName>TOWER.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="TOWN">
      <description><name>TOWN</name><description>Town</description><language>eng</language></description>
      <fileName>TOWN.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="TRACK_ARROW">
      <description><name>TRACK_ARROW</name><description>Direction of a track</description><language>eng</language></description>
      <fileName>TRACK_ARROW.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="TRACK_TWO_WAY">
      <description><name>TRACK_TWO_WAY</name><description>Track used in both directions</description><language>eng</language></description>
      <fileName>TRACK_TWO_WAY.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="TREE">
      <description><name>TREE</name><description>Tree</description><language>eng</language></description>
      <fileName>TREE.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="UNKNOWN">
      <description><name>UNKNOWN</name><description>A feature with no rule, or whose rule failed</description><language>eng</language></description>
      <fileName>UNKNOWN.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="VIRTUAL_MARK">
      <description><name>VIRTUAL_MARK</name><description>Virtual aid to navigation</description><language>eng</language></description>
      <fileName>VIRTUAL_MARK.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="WARNING">
      <description><name>WARNING</name><description>Navigational warning</description><language>eng</language></description>
      <fileName>WARNING.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="WINDMILL">
      <description><name>WINDMILL</name><description>Windmill</description><language>eng</language></description>
      <fileName>WINDMILL.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="WIND_TURBINE">
      <description><name>WIND_TURBINE</name><description>Wind turbine</description><language>eng</language></description>
      <fileName>WIND_TURBINE.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="WORKS">
      <description><name>WORKS</name><description>Works, mine or quarry</description><language>eng</language></description>
      <fileName>WORKS.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="WRECK">
      <description><name>WRECK</name><description>Dangerous wreck</description><language>eng</language></description>
      <fileName>WRECK.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="WRECK_DEEP">
      <description><name>WRECK_DEEP</name><description>Wreck below the safety contour</description><language>eng</language></description>
      <fileName>WRECK_DEEP.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
    <symbol id="WRECK_STRANDED">
      <description><name>WRECK_STRANDED</name><description>Wreck that shows above water</description><language>eng</language></description>
      <fileName>WRECK_STRANDED.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
  </symbols>
  <styleSheets>
    <styleSheet id="day">
      <description><name>Day</name><description>Colours of symbols in the Day palette</description><language>eng</language></description>
      <fileName>day.css</fileName><fileType>StyleSheet</fileType><fileFormat>CSS</fileFormat>
    </styleSheet>
    <styleSheet id="dusk">
      <description><name>Dusk</name><description>Colours of symbols in the Dusk palette</description><language>eng</language></description>
      <fileName>dusk.css</fileName><fileType>StyleSheet</fileType><fileFormat>CSS</fileFormat>
    </styleSheet>
    <styleSheet id="night">
      <description><name>Night</name><description>Colours of symbols in the Night palette</description><language>eng</language></description>
      <fileName>night.css</fileName><fileType>StyleSheet</fileType><fileFormat>CSS</fileFormat>
    </styleSheet>
  </styleSheets>
  <lineStyles>
    <lineStyle id="AREA_LIMIT">
      <description><name>AREA_LIMIT</name><description>Limit of an area</description><language>eng</language></description>
      <fileName>AREA_LIMIT.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="BANK">
      <description><name>BANK</name><description>Bank of inland water</description><language>eng</language></description>
      <fileName>BANK.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="BRIDGE">
      <description><name>BRIDGE</name><description>Bridge</description><language>eng</language></description>
      <fileName>BRIDGE.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="BUILDING_EDGE">
      <description><name>BUILDING_EDGE</name><description>Outline of a building</description><language>eng</language></description>
      <fileName>BUILDING_EDGE.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="CABLE">
      <description><name>CABLE</name><description>Submarine cable</description><language>eng</language></description>
      <fileName>CABLE.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="CLIFF">
      <description><name>CLIFF</name><description>Top of a cliff or slope</description><language>eng</language></description>
      <fileName>CLIFF.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="COAST">
      <description><name>COAST</name><description>Coastline</description><language>eng</language></description>
      <fileName>COAST.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="COAST_SOFT">
      <description><name>COAST_SOFT</name><description>Shore with no firm edge, or works that cover</description><language>eng</language></description>
      <fileName>COAST_SOFT.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="CONTOUR">
      <description><name>CONTOUR</name><description>Depth contour</description><language>eng</language></description>
      <fileName>CONTOUR.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="DANGER_LINE">
      <description><name>DANGER_LINE</name><description>Limit of a danger</description><language>eng</language></description>
      <fileName>DANGER_LINE.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="DRYING_LINE">
      <description><name>DRYING_LINE</name><description>Low water line</description><language>eng</language></description>
      <fileName>DRYING_LINE.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="FERRY_ROUTE">
      <description><name>FERRY_ROUTE</name><description>Ferry route</description><language>eng</language></description>
      <fileName>FERRY_ROUTE.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="HEDGE">
      <description><name>HEDGE</name><description>Line of trees</description><language>eng</language></description>
      <fileName>HEDGE.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="HEIGHT_CONTOUR">
      <description><name>HEIGHT_CONTOUR</name><description>Height contour</description><language>eng</language></description>
      <fileName>HEIGHT_CONTOUR.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="JURISDICTION">
      <description><name>JURISDICTION</name><description>Administrative limit</description><language>eng</language></description>
      <fileName>JURISDICTION.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="LEADING_LINE">
      <description><name>LEADING_LINE</name><description>Leading or clearing line</description><language>eng</language></description>
      <fileName>LEADING_LINE.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="LEDGE_EDGE">
      <description><name>LEDGE_EDGE</name><description>Edge of a rocky ledge</description><language>eng</language></description>
      <fileName>LEDGE_EDGE.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="LIMIT">
      <description><name>LIMIT</name><description>Limit of a physical feature</description><language>eng</language></description>
      <fileName>LIMIT.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="METADATA">
      <description><name>METADATA</name><description>Limit of a description of the data</description><language>eng</language></description>
      <fileName>METADATA.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="OVERHEAD">
      <description><name>OVERHEAD</name><description>Overhead cable or pipe</description><language>eng</language></description>
      <fileName>OVERHEAD.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="OVERLAY_LIMIT">
      <description><name>OVERLAY_LIMIT</name><description>Limit of an area of another product</description><language>eng</language></description>
      <fileName>OVERLAY_LIMIT.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="OVERLAY_LINE">
      <description><name>OVERLAY_LINE</name><description>A line of another product</description><language>eng</language></description>
      <fileName>OVERLAY_LINE.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="PIPELINE">
      <description><name>PIPELINE</name><description>Pipeline</description><language>eng</language></description>
      <fileName>PIPELINE.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="QUAY">
      <description><name>QUAY</name><description>Quay, pier or sea wall</description><language>eng</language></description>
      <fileName>QUAY.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="RAILWAY">
      <description><name>RAILWAY</name><description>Railway</description><language>eng</language></description>
      <fileName>RAILWAY.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="RESTRICTED">
      <description><name>RESTRICTED</name><description>Limit of a restricted area; the ticks point inwards</description><language>eng</language></description>
      <fileName>RESTRICTED.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="ROAD">
      <description><name>ROAD</name><description>Road</description><language>eng</language></description>
      <fileName>ROAD.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="ROUTE_LIMIT">
      <description><name>ROUTE_LIMIT</name><description>Limit of a routeing measure</description><language>eng</language></description>
      <fileName>ROUTE_LIMIT.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="SAFETY_CONTOUR">
      <description><name>SAFETY_CONTOUR</name><description>Safety contour</description><language>eng</language></description>
      <fileName>SAFETY_CONTOUR.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="SECTOR_LEG">
      <description><name>SECTOR_LEG</name><description>Limit of a light sector</description><language>eng</language></description>
      <fileName>SECTOR_LEG.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="SEPARATION">
      <description><name>SEPARATION</name><description>Separation line</description><language>eng</language></description>
      <fileName>SEPARATION.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="STAKES">
      <description><name>STAKES</name><description>Row of stakes or piles</description><language>eng</language></description>
      <fileName>STAKES.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="STREAM">
      <description><name>STREAM</name><description>River or canal</description><language>eng</language></description>
      <fileName>STREAM.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="STRUCTURE_EDGE">
      <description><name>STRUCTURE_EDGE</name><description>Outline of a structure</description><language>eng</language></description>
      <fileName>STRUCTURE_EDGE.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="TRACK">
      <description><name>TRACK</name><description>Track on fixed marks</description><language>eng</language></description>
      <fileName>TRACK.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="TRACK_DASHED">
      <description><name>TRACK_DASHED</name><description>Track not on fixed marks</description><language>eng</language></description>
      <fileName>TRACK_DASHED.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="UNKNOWN_LINE">
      <description><name>UNKNOWN_LINE</name><description>A feature with no rule, or whose rule failed</description><language>eng</language></description>
      <fileName>UNKNOWN_LINE.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
    <lineStyle id="WARNING_LINE">
      <description><name>WARNING_LINE</name><description>Line or limit of a navigational warning</description><language>eng</language></description>
      <fileName>WARNING_LINE.xml</fileName><fileType>LineStyle</fileType><fileFormat>XML</fileFormat>
    </lineStyle>
  </lineStyles>
  <areaFills>
    <areaFill id="DREDGED">
      <description><name>DREDGED</name><description>Dredged area</description><language>eng</language></description>
      <fileName>DREDGED.xml</fileName><fileType>AreaFill</fileType><fileFormat>XML</fileFormat>
    </areaFill>
    <areaFill id="LEDGE">
      <description><name>LEDGE</name><description>Rocky ledge that dries</description><language>eng</language></description>
      <fileName>LEDGE.xml</fileName><fileType>AreaFill</fileType><fileFormat>XML</fileFormat>
    </areaFill>
    <areaFill id="MARSHLAND">
      <description><name>MARSHLAND</name><description>Marsh</description><language>eng</language></description>
      <fileName>MARSHLAND.xml</fileName><fileType>AreaFill</fileType><fileFormat>XML</fileFormat>
    </areaFill>
    <areaFill id="NODATA03">
      <description><name>NODATA03</name><description>Area with no data</description><language>eng</language></description>
      <fileName>NODATA03.xml</fileName><fileType>AreaFill</fileType><fileFormat>XML</fileFormat>
    </areaFill>
    <areaFill id="OVERSC01">
      <description><name>OVERSC01</name><description>Area shown far beyond its scale</description><language>eng</language></description>
      <fileName>OVERSC01.xml</fileName><fileType>AreaFill</fileType><fileFormat>XML</fileFormat>
    </areaFill>
    <areaFill id="SEPARATION_ZONE">
      <description><name>SEPARATION_ZONE</name><description>Separation zone</description><language>eng</language></description>
      <fileName>SEPARATION_ZONE.xml</fileName><fileType>AreaFill</fileType><fileFormat>XML</fileFormat>
    </areaFill>
    <areaFill id="WOODLAND">
      <description><name>WOODLAND</name><description>Wood</description><language>eng</language></description>
      <fileName>WOODLAND.xml</fileName><fileType>AreaFill</fileType><fileFormat>XML</fileFormat>
    </areaFill>
  </areaFills>
  <fonts/>
  <viewingGroups>
    <viewingGroup id="11030">
      <description><name>Scale bar</name><description>Scale bar</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="11040">
      <description><name>North arrow</name><description>North arrow</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="11050">
      <description><name>Areas with no data</name><description>Areas with no data</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="land">
      <description><name>Land and coastline</name><description>Land and coastline</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="depthAreas">
      <description><name>Depth areas</name><description>Depth areas</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="safetyContour">
      <description><name>Safety contour</name><description>Safety contour</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="isolatedDangers">
      <description><name>Dangers in safe water</name><description>Dangers in safe water</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="structures">
      <description><name>Structures in the water</name><description>Structures in the water</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="overhead">
      <description><name>Bridges and overhead cables</name><description>Bridges and overhead cables</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="unknown">
      <description><name>Features with no rule</name><description>Features with no rule</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="shoalHighlight">
      <description><name>Highlight of unsafe water</name><description>Highlight of unsafe water</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="hazardHighlight">
      <description><name>Highlight of hazards</name><description>Highlight of hazards</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="areaHighlight">
      <description><name>Highlight of special areas</name><description>Highlight of special areas</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="buoys">
      <description><name>Buoys</name><description>Buoys</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="beacons">
      <description><name>Beacons</name><description>Beacons</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="lights">
      <description><name>Lights</name><description>Lights</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="signals">
      <description><name>Fog signals, radar and AIS aids</name><description>Fog signals, radar and AIS aids</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="hazards">
      <description><name>Rocks, wrecks and obstructions</name><description>Rocks, wrecks and obstructions</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="routes">
      <description><name>Routeing measures and fairways</name><description>Routeing measures and fairways</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="tracks">
      <description><name>Tracks and leading lines</name><description>Tracks and leading lines</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="dredgedAreas">
      <description><name>Dredged and swept areas</name><description>Dredged and swept areas</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="restrictions">
      <description><name>Restricted areas</name><description>Restricted areas</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="cautions">
      <description><name>Caution areas</name><description>Caution areas</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="anchorages">
      <description><name>Anchorages</name><description>Anchorages</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="landmarks">
      <description><name>Conspicuous landmarks</name><description>Conspicuous landmarks</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="towns">
      <description><name>Towns</name><description>Towns</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="inlandWater">
      <description><name>Rivers and lakes</name><description>Rivers and lakes</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="seaAreas">
      <description><name>Named waters</name><description>Named waters</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="21030">
      <description><name>Scale boundaries and overscale</name><description>Scale boundaries and overscale</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="bathymetry">
      <description><name>Gridded depths</name><description>Gridded depths</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="waterLevels">
      <description><name>Water levels</name><description>Water levels</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="currents">
      <description><name>Surface currents</name><description>Surface currents</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="soundings">
      <description><name>Soundings</name><description>Soundings</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="contours">
      <description><name>Depth contours</name><description>Depth contours</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="seabed">
      <description><name>Nature of the seabed</name><description>Nature of the seabed</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="streams">
      <description><name>Tidal streams and currents</name><description>Tidal streams and currents</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="cables">
      <description><name>Submarine cables and pipelines</name><description>Submarine cables and pipelines</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="relief">
      <description><name>Relief</name><description>Relief</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="landCover">
      <description><name>Vegetation and regions</name><description>Vegetation and regions</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="buildings">
      <description><name>Buildings and minor landmarks</name><description>Buildings and minor landmarks</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="transport">
      <description><name>Roads, railways and airfields</name><description>Roads, railways and airfields</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="harbours">
      <description><name>Harbour facilities</name><description>Harbour facilities</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="services">
      <description><name>Pilots and stations</name><description>Pilots and stations</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="limits">
      <description><name>Administrative limits</name><description>Administrative limits</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="magnetics">
      <description><name>Magnetic variation</name><description>Magnetic variation</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="placeNames">
      <description><name>Names of places and waters</name><description>Names of places and waters</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="featureNames">
      <description><name>Names of structures and areas</name><description>Names of structures and areas</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="markNames">
      <description><name>Names of buoys and beacons</name><description>Names of buoys and beacons</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="lightCharacters">
      <description><name>Light characters</name><description>Light characters</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="notes">
      <description><name>Clearances, bearings, seabed and other notes</name><description>Clearances, bearings, seabed and other notes</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="contourValues">
      <description><name>Values of depth contours</name><description>Values of depth contours</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="quality">
      <description><name>Zones of confidence and surveys</name><description>Zones of confidence and surveys</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="extents">
      <description><name>Limits of coverage, datums and updates</name><description>Limits of coverage, datums and updates</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="warnings">
      <description><name>Navigational warnings</name><description>Navigational warnings</description><language>eng</language></description>
    </viewingGroup>
    <viewingGroup id="overlays">
      <description><name>Features of other products</name><description>Features of other products</description><language>eng</language></description>
    </viewingGroup>
  </viewingGroups>
  <foundationMode>
    <viewingGroup>11030</viewingGroup>
    <viewingGroup>11040</viewingGroup>
    <viewingGroup>11050</viewingGroup>
    <viewingGroup>land</viewingGroup>
    <viewingGroup>depthAreas</viewingGroup>
    <viewingGroup>safetyContour</viewingGroup>
    <viewingGroup>isolatedDangers</viewingGroup>
    <viewingGroup>structures</viewingGroup>
    <viewingGroup>overhead</viewingGroup>
    <viewingGroup>unknown</viewingGroup>
  </foundationMode>
  <viewingGroupLayers>
    <viewingGroupLayer id="Base">
      <description><name>Display base</name><description>Display base</description><language>eng</language></description>
      <viewingGroup>11030</viewingGroup>
      <viewingGroup>11040</viewingGroup>
      <viewingGroup>11050</viewingGroup>
      <viewingGroup>land</viewingGroup>
      <viewingGroup>depthAreas</viewingGroup>
      <viewingGroup>safetyContour</viewingGroup>
      <viewingGroup>isolatedDangers</viewingGroup>
      <viewingGroup>structures</viewingGroup>
      <viewingGroup>overhead</viewingGroup>
      <viewingGroup>unknown</viewingGroup>
    </viewingGroupLayer>
    <viewingGroupLayer id="Highlights">
      <description><name>Alert highlights</name><description>Alert highlights</description><language>eng</language></description>
      <viewingGroup>shoalHighlight</viewingGroup>
      <viewingGroup>hazardHighlight</viewingGroup>
      <viewingGroup>areaHighlight</viewingGroup>
    </viewingGroupLayer>
    <viewingGroupLayer id="Marks">
      <description><name>Buoys and beacons</name><description>Buoys and beacons</description><language>eng</language></description>
      <viewingGroup>buoys</viewingGroup>
      <viewingGroup>beacons</viewingGroup>
    </viewingGroupLayer>
    <viewingGroupLayer id="LightsAndSignals">
      <description><name>Lights and signals</name><description>Lights and signals</description><language>eng</language></description>
      <viewingGroup>lights</viewingGroup>
      <viewingGroup>signals</viewingGroup>
    </viewingGroupLayer>
    <viewingGroupLayer id="Dangers">
      <description><name>Rocks, wrecks and obstructions</name><description>Rocks, wrecks and obstructions</description><language>eng</language></description>
      <viewingGroup>hazards</viewingGroup>
    </viewingGroupLayer>
    <viewingGroupLayer id="Routeing">
      <description><name>Routes and channels</name><description>Routes and channels</description><language>eng</language></description>
      <viewingGroup>routes</viewingGroup>
      <viewingGroup>tracks</viewingGroup>
      <viewingGroup>dredgedAreas</viewingGroup>
    </viewingGroupLayer>
    <viewingGroupLayer id="SpecialAreas">
      <description><name>Restricted areas and anchorages</name><description>Restricted areas and anchorages</description><language>eng</language></description>
      <viewingGroup>restrictions</viewingGroup>
      <viewingGroup>cautions</viewingGroup>
      <viewingGroup>anchorages</viewingGroup>
    </viewingGroupLayer>
    <viewingGroupLayer id="Coast">
      <description><name>Landmarks, towns and waters</name><description>Landmarks, towns and waters</description><language>eng</language></description>
      <viewingGroup>landmarks</viewingGroup>
      <viewingGroup>towns</viewingGroup>
      <viewingGroup>inlandWater</viewingGroup>
      <viewingGroup>seaAreas</viewingGroup>
    </viewingGroupLayer>
    <viewingGroupLayer id="ScaleBoundaries">
      <description><name>Scale boundaries</name><description>Scale boundaries</description><language>eng</language></description>
      <viewingGroup>21030</viewingGroup>
    </viewingGroupLayer>
    <viewingGroupLayer id="Grids">
      <description><name>Gridded data</name><description>Gridded data</description><language>eng</language></description>
      <viewingGroup>bathymetry</viewingGroup>
      <viewingGroup>waterLevels</viewingGroup>
      <viewingGroup>currents</viewingGroup>
    </viewingGroupLayer>
    <viewingGroupLayer id="Warnings">
      <description><name>Navigational warnings</name><description>Navigational warnings</description><language>eng</language></description>
      <viewingGroup>warnings</viewingGroup>
    </viewingGroupLayer>
    <viewingGroupLayer id="OtherProducts">
      <description><name>Other products</name><description>Other products</description><language>eng</language></description>
      <viewingGroup>overlays</viewingGroup>
    </viewingGroupLayer>
    <viewingGroupLayer id="SpotDepths">
      <description><name>Soundings</name><description>Soundings</description><language>eng</language></description>
      <viewingGroup>soundings</viewingGroup>
    </viewingGroupLayer>
    <viewingGroupLayer id="DepthContours">
      <description><name>Depth contours</name><description>Depth contours</description><language>eng</language></description>
      <viewingGroup>contours</viewingGroup>
    </viewingGroupLayer>
    <viewingGroupLayer id="SeabedAndStreams">
      <description><name>Seabed and streams</name><description>Seabed and streams</description><language>eng</language></description>
      <viewingGroup>seabed</viewingGroup>
      <viewingGroup>streams</viewingGroup>
    </viewingGroupLayer>
    <viewingGroupLayer id="CablesAndPipelines">
      <description><name>Cables and pipelines</name><description>Cables and pipelines</description><language>eng</language></description>
      <viewingGroup>cables</viewingGroup>
    </viewingGroupLayer>
    <viewingGroupLayer id="Topography">
      <description><name>Land features</name><description>Land features</description><language>eng</language></description>
      <viewingGroup>relief</viewingGroup>
      <viewingGroup>landCover</viewingGroup>
      <viewingGroup>buildings</viewingGroup>
      <viewingGroup>transport</viewingGroup>
    </viewingGroupLayer>
    <viewingGroupLayer id="Facilities">
      <description><name>Harbours and services</name><description>Harbours and services</description><language>eng</language></description>
      <viewingGroup>harbours</viewingGroup>
      <viewingGroup>services</viewingGroup>
    </viewingGroupLayer>
    <viewingGroupLayer id="Miscellaneous">
      <description><name>Limits and magnetic variation</name><description>Limits and magnetic variation</description><language>eng</language></description>
      <viewingGroup>limits</viewingGroup>
      <viewingGroup>magnetics</viewingGroup>
    </viewingGroupLayer>
    <viewingGroupLayer id="NameText">
      <description><name>Text: names</name><description>Text: names</description><language>eng</language></description>
      <viewingGroup>placeNames</viewingGroup>
      <viewingGroup>featureNames</viewingGroup>
      <viewingGroup>markNames</viewingGroup>
    </viewingGroupLayer>
    <viewingGroupLayer id="LightText">
      <description><name>Text: light characters</name><description>Text: light characters</description><language>eng</language></description>
      <viewingGroup>lightCharacters</viewingGroup>
    </viewingGroupLayer>
    <viewingGroupLayer id="OtherText">
      <description><name>Text: notes and values</name><description>Text: notes and values</description><language>eng</language></description>
      <viewingGroup>notes</viewingGroup>
      <viewingGroup>contourValues</viewingGroup>
    </viewingGroupLayer>
    <viewingGroupLayer id="SurveyQuality">
      <description><name>Survey quality</name><description>Survey quality</description><language>eng</language></description>
      <viewingGroup>quality</viewingGroup>
    </viewingGroupLayer>
    <viewingGroupLayer id="DataExtents">
      <description><name>Coverage, datums and updates</name><description>Coverage, datums and updates</description><language>eng</language></description>
      <viewingGroup>extents</viewingGroup>
    </viewingGroupLayer>
  </viewingGroupLayers>
  <displayModes>
    <displayMode id="DisplayBase">
      <description><name>Base</name><description>Land, depth areas and the dangers in safe water</description><language>eng</language></description>
      <viewingGroupLayer>Base</viewingGroupLayer>
      <viewingGroupLayer>Highlights</viewingGroupLayer>
    </displayMode>
    <displayMode id="StandardDisplay">
      <description><name>Standard</name><description>Adds marks, lights, hazards, routes and special areas</description><language>eng</language></description>
      <viewingGroupLayer>Base</viewingGroupLayer>
      <viewingGroupLayer>Highlights</viewingGroupLayer>
      <viewingGroupLayer>Marks</viewingGroupLayer>
      <viewingGroupLayer>LightsAndSignals</viewingGroupLayer>
      <viewingGroupLayer>Dangers</viewingGroupLayer>
      <viewingGroupLayer>Routeing</viewingGroupLayer>
      <viewingGroupLayer>SpecialAreas</viewingGroupLayer>
      <viewingGroupLayer>Coast</viewingGroupLayer>
      <viewingGroupLayer>ScaleBoundaries</viewingGroupLayer>
      <viewingGroupLayer>Grids</viewingGroupLayer>
      <viewingGroupLayer>Warnings</viewingGroupLayer>
      <viewingGroupLayer>OtherProducts</viewingGroupLayer>
    </displayMode>
    <displayMode id="OtherInformation">
      <description><name>Full</name><description>Adds soundings, contours, the seabed and the detail of the land</description><language>eng</language></description>
      <viewingGroupLayer>Base</viewingGroupLayer>
      <viewingGroupLayer>Highlights</viewingGroupLayer>
      <viewingGroupLayer>Marks</viewingGroupLayer>
      <viewingGroupLayer>LightsAndSignals</viewingGroupLayer>
      <viewingGroupLayer>Dangers</viewingGroupLayer>
      <viewingGroupLayer>Routeing</viewingGroupLayer>
      <viewingGroupLayer>SpecialAreas</viewingGroupLayer>
      <viewingGroupLayer>Coast</viewingGroupLayer>
      <viewingGroupLayer>ScaleBoundaries</viewingGroupLayer>
      <viewingGroupLayer>Grids</viewingGroupLayer>
      <viewingGroupLayer>Warnings</viewingGroupLayer>
      <viewingGroupLayer>OtherProducts</viewingGroupLayer>
      <viewingGroupLayer>SpotDepths</viewingGroupLayer>
      <viewingGroupLayer>DepthContours</viewingGroupLayer>
      <viewingGroupLayer>SeabedAndStreams</viewingGroupLayer>
      <viewingGroupLayer>CablesAndPipelines</viewingGroupLayer>
      <viewingGroupLayer>Topography</viewingGroupLayer>
      <viewingGroupLayer>Facilities</viewingGroupLayer>
      <viewingGroupLayer>Miscellaneous</viewingGroupLayer>
    </displayMode>
  </displayModes>
  <displayPlanes>
    <displayPlane id="UnderRadar" order="-1">
      <description><name>Under radar</name><description>The chart itself</description><language>eng</language></description>
    </displayPlane>
    <displayPlane id="OverRadar" order="1">
      <description><name>Over radar</name><description>Buoys, beacons and text</description><language>eng</language></description>
    </displayPlane>
  </displayPlanes>
  <context>
    <parameter id="SafetyContour">
      <description><name>Safety contour</name><description>Water shallower than this many metres is unsafe</description><language>eng</language></description>
      <type>Double</type>
      <default>5</default>
      <validate>
        <xpath>//SafetyContour >= 0</xpath>
        <errorMessage><text>The safety contour cannot be negative</text></errorMessage>
      </validate>
    </parameter>
    <parameter id="SafetyDepth">
      <description><name>Safety depth</name><description>Soundings of this many metres or less are bold</description><language>eng</language></description>
      <type>Double</type>
      <default>5</default>
    </parameter>
    <parameter id="FourShades">
      <description><name>Four shades</name><description>Shade the water in four depth bands instead of two</description><language>eng</language></description>
      <type>Boolean</type>
      <default>true</default>
    </parameter>
    <parameter id="ShallowContour" enable="//FourShades = 'true'">
      <description><name>Shallow contour</name><description>Water shallower than this many metres has the strongest shade</description><language>eng</language></description>
      <type>Double</type>
      <default>2</default>
      <validate>
        <xpath>//ShallowContour &lt;= //SafetyContour</xpath>
        <errorMessage><text>The shallow contour cannot be deeper than the safety contour</text></errorMessage>
      </validate>
    </parameter>
    <parameter id="DeepContour" enable="//FourShades = 'true'">
      <description><name>Deep contour</name><description>Water deeper than this many metres has no shade</description><language>eng</language></description>
      <type>Double</type>
      <default>30</default>
      <validate>
        <xpath>//DeepContour >= //SafetyContour</xpath>
        <errorMessage><text>The deep contour cannot be shallower than the safety contour</text></errorMessage>
      </validate>
    </parameter>
    <parameter id="FullLightLines">
      <description><name>Full light lines</name><description>Draw the limits of light sectors out to the range of the light</description><language>eng</language></description>
      <type>Boolean</type>
      <default>false</default>
    </parameter>
    <parameter id="IgnoreScaleMinimum">
      <description><name>Ignore scale minimum</name><description>Show features however far the view is zoomed out</description><language>eng</language></description>
      <type>Boolean</type>
      <default>false</default>
    </parameter>
    <parameter id="NationalLanguage">
      <description><name>Language of names</name><description>Three-letter code of the language to prefer</description><language>eng</language></description>
      <type>String</type>
      <default>eng</default>
      <validate>
        <regex>[a-z]{3}</regex>
        <errorMessage><text>Use three small letters, such as eng or fra</text></errorMessage>
      </validate>
    </parameter>
  </context>
  <rules>
    <ruleFile id="main">
      <description><name>main</name><description>Runs one rule for each feature</description><language>eng</language></description>
      <fileName>main.lua</fileName><fileType>Rule</fileType><fileFormat>LUA</fileFormat><ruleType>TopLevelTemplate</ruleType>
    </ruleFile>
    <ruleFile id="scripting">
      <description><name>scripting</name><description>The standard catalogue functions of Part 13</description><language>eng</language></description>
      <fileName>scripting.lua</fileName><fileType>Rule</fileType><fileFormat>LUA</fileFormat><ruleType>SubTemplate</ruleType>
    </ruleFile>
    <ruleFile id="settings">
      <description><name>settings</name><description>Context parameters</description><language>eng</language></description>
      <fileName>settings.lua</fileName><fileType>Rule</fileType><fileFormat>LUA</fileFormat><ruleType>SubTemplate</ruleType>
    </ruleFile>
    <ruleFile id="feature">
      <description><name>feature</name><description>Reads features from the host</description><language>eng</language></description>
      <fileName>feature.lua</fileName><fileType>Rule</fileType><fileFormat>LUA</fileFormat><ruleType>SubTemplate</ruleType>
    </ruleFile>
    <ruleFile id="drawing">
      <description><name>drawing</name><description>Collects drawing instructions</description><language>eng</language></description>
      <fileName>drawing.lua</fileName><fileType>Rule</fileType><fileFormat>LUA</fileFormat><ruleType>SubTemplate</ruleType>
    </ruleFile>
    <ruleFile id="styles">
      <description><name>styles</name><description>Priorities and text styles</description><language>eng</language></description>
      <fileName>styles.lua</fileName><fileType>Rule</fileType><fileFormat>LUA</fileFormat><ruleType>SubTemplate</ruleType>
    </ruleFile>
    <ruleFile id="simple">
      <description><name>simple</name><description>Makes a rule from the description of a look</description><language>eng</language></description>
      <fileName>simple.lua</fileName><fileType>Rule</fileType><fileFormat>LUA</fileFormat><ruleType>SubTemplate</ruleType>
    </ruleFile>
    <ruleFile id="figures">
      <description><name>figures</name><description>Writes a depth</description><language>eng</language></description>
      <fileName>figures.lua</fileName><fileType>Rule</fileType><fileFormat>LUA</fileFormat><ruleType>SubTemplate</ruleType>
    </ruleFile>
    <ruleFile id="depths">
      <description><name>depths</name><description>Depth areas, contours and soundings</description><language>eng</language></description>
      <fileName>depths.lua</fileName><fileType>Rule</fileType><fileFormat>LUA</fileFormat><ruleType>SubTemplate</ruleType>
    </ruleFile>
    <ruleFile id="hazards">
      <description><name>hazards</name><description>Rocks, wrecks and obstructions</description><language>eng</language></description>
      <fileName>hazards.lua</fileName><fileType>Rule</fileType><fileFormat>LUA</fileFormat><ruleType>SubTemplate</ruleType>
    </ruleFile>
    <ruleFile id="seabed">
      <description><name>seabed</name><description>The sea and its bed</description><language>eng</language></description>
      <fileName>seabed.lua</fileName><fileType>Rule</fileType><fileFormat>LUA</fileFormat><ruleType>SubTemplate</ruleType>
    </ruleFile>
    <ruleFile id="land">
      <description><name>land</name><description>Land and its cover</description><language>eng</language></description>
      <fileName>land.lua</fileName><fileType>Rule</fileType><fileFormat>LUA</fileFormat><ruleType>SubTemplate</ruleType>
    </ruleFile>
    <ruleFile id="landmarks">
      <description><name>landmarks</name><description>Buildings and landmarks</description><language>eng</language></description>
      <fileName>landmarks.lua</fileName><fileType>Rule</fileType><fileFormat>LUA</fileFormat><ruleType>SubTemplate</ruleType>
    </ruleFile>
    <ruleFile id="ports">
      <description><name>ports</name><description>Harbour works, bridges and cables</description><language>eng</language></description>
      <fileName>ports.lua</fileName><fileType>Rule</fileType><fileFormat>LUA</fileFormat><ruleType>SubTemplate</ruleType>
    </ruleFile>
    <ruleFile id="marks">
      <description><name>marks</name><description>Buoys and beacons</description><language>eng</language></description>
      <fileName>marks.lua</fileName><fileType>Rule</fileType><fileFormat>LUA</fileFormat><ruleType>SubTemplate</ruleType>
    </ruleFile>
    <ruleFile id="lights">
      <description><name>lights</name><description>Lights</description><language>eng</language></description>
      <fileName>lights.lua</fileName><fileType>Rule</fileType><fileFormat>LUA</fileFormat><ruleType>SubTemplate</ruleType>
    </ruleFile>
    <ruleFile id="signals">
      <description><name>signals</name><description>Signals and stations</description><language>eng</language></description>
      <fileName>signals.lua</fileName><fileType>Rule</fileType><fileFormat>LUA</fileFormat><ruleType>SubTemplate</ruleType>
    </ruleFile>
    <ruleFile id="routes">
      <description><name>routes</name><description>Routes and tracks</description><language>eng</language></description>
      <fileName>routes.lua</fileName><fileType>Rule</fileType><fileFormat>LUA</fileFormat><ruleType>SubTemplate</ruleType>
    </ruleFile>
    <ruleFile id="areas">
      <description><name>areas</name><description>Areas and limits</description><language>eng</language></description>
      <fileName>areas.lua</fileName><fileType>Rule</fileType><fileFormat>LUA</fileFormat><ruleType>SubTemplate</ruleType>
    </ruleFile>
    <ruleFile id="metadata">
      <description><name>metadata</name><description>Descriptions of the data</description><language>eng</language></description>
      <fileName>metadata.lua</fileName><fileType>Rule</fileType><fileFormat>LUA</fileFormat><ruleType>SubTemplate</ruleType>
    </ruleFile>
    <ruleFile id="coverages">
      <description><name>coverages</name><description>Gridded data</description><language>eng</language></description>
      <fileName>coverages.lua</fileName><fileType>Rule</fileType><fileFormat>LUA</fileFormat><ruleType>SubTemplate</ruleType>
    </ruleFile>
    <ruleFile id="warnings">
      <description><name>warnings</name><description>Navigational warnings</description><language>eng</language></description>
      <fileName>warnings.lua</fileName><fileType>Rule</fileType><fileFormat>LUA</fileFormat><ruleType>SubTemplate</ruleType>
    </ruleFile>
    <ruleFile id="other_products">
      <description><name>other_products</name><description>Any other product</description><language>eng</language></description>
      <fileName>other_products.lua</fileName><fileType>Rule</fileType><fileFormat>LUA</fileFormat><ruleType>SubTemplate</ruleType>
    </ruleFile>
  </rules>
</pc:portrayalCatalog>
