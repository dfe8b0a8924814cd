<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.leadline.Leadline</id>
  <name>Leadline</name>
  <summary>View and check IHO S-100 charts</summary>
  <metadata_license>MIT</metadata_license>
  <project_license>MIT</project_license>
  <description>
    <p>
      Leadline shows S-101 electronic navigational charts, S-102, S-104 and S-111 grids, and GML products, with any S-100
      portrayal catalogue or with its own. It is not for navigation.
    </p>
    <ul>
      <li>Inspect, search and validate features, and review updates</li>
      <li>Edit a portrayal catalogue and see the chart change</li>
      <li>Export pictures at true scale, and features as GeoJSON</li>
    </ul>
  </description>
  <launchable type="desktop-id">leadline.desktop</launchable>
  <provides>
    <binary>leadline</binary>
    <binary>leadline-cli</binary>
    <mediatype>application/x-iho-s101</mediatype>
    <mediatype>application/x-iho-s100-coverage</mediatype>
    <mediatype>application/x-leadline-workspace</mediatype>
    <mediatype>application/gml+xml</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
