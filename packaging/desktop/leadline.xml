<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-iho-s101">
    <comment>S-101 electronic navigational chart</comment>
    <icon name="leadline"/>
    <glob pattern="101*.[0-9][0-9][0-9]"/>
    <!-- An ISO 8211 leader, and the encoding that tells it from an S-57 cell. -->
    <magic priority="60">
      <match type="string" offset="5" value="3LE1">
        <match type="string" offset="24:8192" value="S-100 Part 10a"/>
      </match>
    </magic>
  </mime-type>
  <mime-type type="application/x-iho-s100-coverage">
    <comment>S-100 gridded coverage</comment>
    <sub-class-of type="application/x-hdf"/>
    <icon name="leadline"/>
    <glob pattern="102*.h5" weight="60"/>
    <glob pattern="104*.h5" weight="60"/>
    <glob pattern="111*.h5" weight="60"/>
  </mime-type>
  <mime-type type="application/x-leadline-workspace">
    <comment>Leadline workspace</comment>
    <sub-class-of type="application/json"/>
    <icon name="leadline"/>
    <glob pattern="*.leadline"/>
  </mime-type>
</mime-info>
