<?xml version="1.0" encoding="UTF-8"?>
<ac:alertCatalog xmlns:ac="http://www.iho.int/S100AlertCatalog/5.2" version="1.0">
  <messages>
    <message id="SafetyContourMessage">
      <description><name>Safety contour</name><description>Safety contour</description><language>eng</language></description>
      <text>Enters water shallower than the safety contour</text>
    </message>
    <message id="NavHazardMessage">
      <description><name>Navigational hazard</name><description>Navigational hazard</description><language>eng</language></description>
      <text>Passes a hazard, structure or mark</text>
    </message>
    <message id="ProhAreMessage">
      <description><name>Special area</name><description>Special area</description><language>eng</language></description>
      <text>Enters an area with special conditions</text>
    </message>
  </messages>
  <highlights>
    <highlight id="SafetyContourHighlight" style="AlarmHighlight">
      <description><name>Safety contour</name><description>Safety contour</description><language>eng</language></description>
      <viewingGroup ref="shoalHighlight"/>
    </highlight>
    <highlight id="NavHazardHighlight" style="CautionHighlight">
      <description><name>Navigational hazard</name><description>Navigational hazard</description><language>eng</language></description>
      <viewingGroup ref="hazardHighlight"/>
    </highlight>
    <highlight id="ProhAreHighlight" style="CautionHighlight">
      <description><name>Special area</name><description>Special area</description><language>eng</language></description>
      <viewingGroup ref="areaHighlight"/>
    </highlight>
  </highlights>
  <alerts>
    <alert id="SafetyContour">
      <description><name>Safety contour</name><description>Safety contour</description><language>eng</language></description>
      <routeMonitor msg="SafetyContourMessage" highlight="SafetyContourHighlight"><priority>Alarm</priority></routeMonitor>
      <routePlan msg="SafetyContourMessage" highlight="SafetyContourHighlight"><priority>Indication</priority></routePlan>
    </alert>
    <alert id="NavHazard">
      <description><name>Navigational hazard</name><description>Navigational hazard</description><language>eng</language></description>
      <routeMonitor msg="NavHazardMessage" highlight="NavHazardHighlight"><priority>Warning</priority></routeMonitor>
      <routePlan msg="NavHazardMessage" highlight="NavHazardHighlight"><priority>Indication</priority></routePlan>
    </alert>
    <alert id="ProhAre">
      <description><name>Special area</name><description>Special area</description><language>eng</language></description>
      <routeMonitor msg="ProhAreMessage" highlight="ProhAreHighlight"><priority>Caution</priority></routeMonitor>
      <routePlan msg="ProhAreMessage" highlight="ProhAreHighlight"><priority>Indication</priority></routePlan>
    </alert>
  </alerts>
</ac:alertCatalog>
