<?xml version="1.0" encoding="UTF-8"?>
<portrayalCatalog productId="S-101" version="1.0.0">
  <colorProfiles>
    <colorProfile id="colours">
      <fileName>colours.xml</fileName><fileType>ColorProfile</fileType><fileFormat>XML</fileFormat>
    </colorProfile>
  </colorProfiles>
  <symbols>
    <symbol id="BUOY">
      <fileName>BUOY.svg</fileName><fileType>Symbol</fileType><fileFormat>SVG</fileFormat>
    </symbol>
  </symbols>
  <styleSheets>
    <styleSheet id="day">
      <fileName>day.css</fileName><fileType>StyleSheet</fileType><fileFormat>CSS</fileFormat>
    </styleSheet>
  </styleSheets>
  <viewingGroups><viewingGroup id="chart"/></viewingGroups>
  <foundationMode><viewingGroup>chart</viewingGroup></foundationMode>
  <displayPlanes><displayPlane id="UnderRadar" order="-1"/></displayPlanes>
  <context>
    <parameter id="SafetyContour">
      <description><name>Safety contour</name></description>
      <type>Double</type><default>10</default>
    </parameter>
  </context>
  <rules>
    <ruleFile id="main">
      <fileName>main.xsl</fileName><fileType>Rule</fileType><fileFormat>XSLT</fileFormat>
      <ruleType>TopLevelTemplate</ruleType>
    </ruleFile>
  </rules>
</portrayalCatalog>
