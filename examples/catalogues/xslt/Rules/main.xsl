<?xml version="1.0" encoding="UTF-8"?>
<!-- Land, water, coastline, buoys and names. ../../lua draws the same chart with Lua rules. -->
<xsl:transform xmlns:xsl="http://www.w3.org/1999/XSL/Transform" version="1.0">
  <xsl:param name="SafetyContour"/>

  <xsl:template match="/">
    <displayList>
      <xsl:apply-templates select="Dataset/Features/*"/>
    </displayList>
  </xsl:template>

  <!-- What every instruction starts with. -->
  <xsl:template name="header">
    <xsl:param name="priority"/>
    <featureReference><xsl:value-of select="@id"/></featureReference>
    <viewingGroup>chart</viewingGroup>
    <displayPlane>UnderRadar</displayPlane>
    <drawingPriority><xsl:value-of select="$priority"/></drawingPriority>
  </xsl:template>

  <xsl:template name="fill">
    <xsl:param name="colour"/>
    <areaInstruction>
      <xsl:call-template name="header"><xsl:with-param name="priority" select="1"/></xsl:call-template>
      <colorFill><color><xsl:value-of select="$colour"/></color></colorFill>
    </areaInstruction>
  </xsl:template>

  <xsl:template name="label">
    <xsl:if test="string(featureName[1]/name)">
      <textInstruction>
        <xsl:call-template name="header"><xsl:with-param name="priority" select="4"/></xsl:call-template>
        <textPoint verticalAlignment="Center">
          <element>
            <text><xsl:value-of select="featureName[1]/name"/></text>
            <bodySize>9</bodySize>
            <foreground>CHBLK</foreground>
          </element>
          <offset><x>2.5</x><y>0</y></offset>
        </textPoint>
      </textInstruction>
    </xsl:if>
  </xsl:template>

  <xsl:template match="LandArea[@primitive = 'Surface']">
    <xsl:call-template name="fill"><xsl:with-param name="colour" select="'LAND'"/></xsl:call-template>
    <xsl:call-template name="label"/>
  </xsl:template>

  <xsl:template match="DepthArea | DredgedArea">
    <xsl:call-template name="fill">
      <xsl:with-param name="colour">
        <xsl:choose>
          <xsl:when test="depthRangeMinimumValue &gt;= $SafetyContour">DEEP</xsl:when>
          <xsl:otherwise>SHOAL</xsl:otherwise>
        </xsl:choose>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="Coastline">
    <lineInstruction>
      <xsl:call-template name="header"><xsl:with-param name="priority" select="2"/></xsl:call-template>
      <lineStyle><pen width="0.4"><color>CHBLK</color></pen></lineStyle>
    </lineInstruction>
  </xsl:template>

  <xsl:template match="LateralBuoy | CardinalBuoy | SafeWaterBuoy">
    <pointInstruction>
      <xsl:call-template name="header"><xsl:with-param name="priority" select="3"/></xsl:call-template>
      <symbol reference="BUOY"/>
    </pointInstruction>
    <xsl:call-template name="label"/>
  </xsl:template>

  <xsl:template match="Features/*" priority="-1">
    <nullInstruction>
      <xsl:call-template name="header"><xsl:with-param name="priority" select="0"/></xsl:call-template>
    </nullInstruction>
  </xsl:template>
</xsl:transform>
