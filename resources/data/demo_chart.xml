<?xml version="1.0" encoding="UTF-8"?>
<!--
  The demo chart: an invented harbour, in open ocean. core/demo turns this into an S-101 2.0.0 cell.
  Positions are "x,y" in metres east and north of the corner.
-->
<chart version="1" cell="101AA00DEMO" title="Tallow Haven" date="20260101" corner="-21.4,48.2" size="8000,5000">

  <!--
    A sketch, from which the coast, the depth areas, the contours and the soundings are worked out.
    `depths` are "x,y,depth"; `shoals` and `hills` are "x,y,depth or height,radius".
  -->
  <terrain contours="0 2 5 10 20 30" heights="20 40 60 80 100"
    depths="200,800,14 200,100,24 1200,1000,13 1300,100,25 1300,1800,4 1700,2250,1.2 2100,1600,7 2300,300,19
            2700,2150,4.5 3200,100,23 3500,2200,6.5 3700,1500,11 4200,1900,11 4200,300,24 4700,1200,19 5300,200,33
            3400,3100,6 3000,3500,5 3700,3700,2.5 3700,4200,-1.5 3100,4250,-1 2500,4100,4 1800,4350,7 1300,5000,10
            4300,2800,5.5 4700,3250,2 5300,3500,2 5100,2600,9 5300,1800,16 5900,2500,14 6000,900,28 6600,200,41
            6900,1600,27 7000,2700,20 7100,3600,7 7800,3600,11 7800,2500,27 7800,1300,39 7900,200,48"
    shoals="6400,2450,-1.5,210 6480,2130,0,170 3350,950,0.5,230 2300,1050,1,220 5050,2000,2.6,190 5250,2150,3.4,170
            1450,720,6,110 7250,950,16,200 4050,4000,-1.8,300 1500,2300,-1,300"
    hills="350,2900,85,620 900,4100,62,520 450,1750,32,300 5000,4650,89,560 6300,4300,104,520 6300,3300,44,300
           7500,4800,64,480 3400,5050,44,480 2850,1330,62,230">
    <land area="-500,1500 200,1480 480,1260 800,1120 980,1330 860,1700 950,2100 1300,2480 1750,2620 2100,2540
                2360,2640 2450,2950 2430,3300 2460,3650 2320,3950 1950,4130 1580,4330 1280,4700 1100,5500 -500,5500"/>
    <land area="1290,5500 1430,4780 1780,4490 2300,4330 2800,4370 3300,4520 3800,4430 4170,4130 4230,3730 4520,3520
                4880,3600 5180,3880 5550,3920 5850,3660 5930,3250 6130,2930 6420,2810 6620,3040 6590,3450 6850,3860
                7300,4120 7780,4130 8500,4420 8500,5500"/>
    <land area="2430,1330 2620,1540 2950,1600 3200,1450 3260,1220 3050,1090 2850,1150 2600,1090"/>
    <land area="2200,1100 2290,1170 2370,1080 2290,990"/>
    <land area="6290,2500 6400,2600 6530,2500 6410,2380"/>
    <quay area="2300,2680 2900,2640 3310,2780 3295,2822 2895,2685 2300,2730"/>
    <quay area="4330,3740 4060,3290 3705,3090 3728,3050 4095,3256 4370,3715"/>
    <quay area="2330,2960 2560,2960 2560,3090 2860,3090 2860,3160 2560,3160 2560,3350 2820,3350 2820,3420 2560,3420
                2560,3700 2330,3700"/>
    <dredged depth="8" area="3905,1980 3375,2895 2560,2960 2560,3090 2860,3090 2860,3160 2560,3160 2560,3350
                             2820,3350 2820,3420 2560,3420 2560,3620 3050,3620 3355,3370 4095,2090"/>
    <soundings spacing="400"><attributes qualityOfVerticalMeasurement="1"/></soundings>
    <soundings spacing="230"><attributes qualityOfVerticalMeasurement="1" scaleMinimum="29999"/></soundings>
    <soundings spacing="125"><attributes qualityOfVerticalMeasurement="1" scaleMinimum="11999"/></soundings>
  </terrain>

  <!--
    Each element is a feature type, with attributes by their S-101 codes; "?" is an unknown value.
    `at`, `line` or `area` gives the geometry, which is otherwise the whole chart; each position of `at` makes a
    feature. `natural` rounds it, and `ashore` cuts it to the land. `aggregates` names the type of its parts.
    Within a feature, an element in lower case is a complex attribute, and one in upper case is its equipment.
  -->
  <features>
    <DataCoverage maximumDisplayScale="2000" optimumDisplayScale="8000" minimumDisplayScale="180000"/>
    <NavigationalSystemOfMarks marksNavigationalSystemOf="1"/>
    <SoundingDatum verticalDatum="23"/>
    <VerticalDatumOfData verticalDatum="17"/>
    <QualityOfBathymetricData categoryOfTemporalVariation="5" dataAssessment="1" fullSeafloorCoverageAchieved="1">
      <featuresDetected leastDepthOfDetectedFeaturesMeasured="1" significantFeaturesDetected="1"/>
      <surveyDateRange dateEnd="20250601"/>
      <zoneOfConfidence categoryOfZoneOfConfidenceInData="2">
        <horizontalPositionUncertainty uncertaintyFixed="20"/><verticalUncertainty uncertaintyFixed="1"/>
      </zoneOfConfidence>
    </QualityOfBathymetricData>

    <!-- The land -->
    <BuiltUpArea name="Tallow" ashore="" area="1700,2760 1690,2940 1520,2950 1510,3200 1330,3230 1360,3480 1540,3450
      1560,3680 1720,3690 1740,3860 2020,3850 2030,3990 2550,3900 2550,2720 2050,2700 2040,2770"/>
    <BuiltUpArea name="Little Fathom" ashore="" area="4380,3560 4340,3900 4430,3930 4410,4180 4700,4220 4720,4130
      5040,4190 5130,3960 4950,3640"/>
    <Road natural="" ashore="" line="-100,3550 500,3500 1100,3420 1550,3300"/>
    <Road ashore="" line="1550,3300 1900,3250 2400,3250"/>
    <Road ashore="" line="2330,2780 2330,3700 2150,3880"/>
    <Road ashore="" line="2100,2780 2100,3780"/>
    <Road ashore="" line="1850,2830 1900,3250 1850,3760"/>
    <Road ashore="" line="1600,3020 2330,3000"/>
    <Road ashore="" line="1600,3560 2330,3520"/>
    <Road natural="" ashore="" line="1850,2830 1450,2750 900,2400 620,1900 700,1480 790,1340"/>
    <Road natural="" ashore="" line="1850,3760 1700,4000 1400,4250 1260,4440"/>
    <Road natural="" ashore="" line="1620,4760 2000,4600 2900,4640 3700,4700 4300,4400 4600,3950 5100,4060 5700,4130
                                     6150,3750 6250,3300 6350,3060"/>
    <Road line="1260,4440 1330,4500"/>
    <Road line="1545,4695 1620,4760"/>
    <SpanFixed line="1330,4500 1545,4695"><verticalClearanceFixed verticalClearanceValue="6.5"/></SpanFixed>
    <Railway natural="" ashore="" line="-100,4750 500,4680 1000,4400 1500,3980 2000,3900 2400,3660"/>
    <River natural="" ashore="" line="5750,5100 5600,4700 5680,4350 5480,4100 5420,3800"/>
    <Lake natural="" name="Plumb Tarn" area="780,3050 900,3230 1200,3180 1230,2980 980,2900"/>
    <Vegetation categoryOfVegetation="6" natural="" ashore="" area="6550,4350 6700,4850 7400,4950 7800,4650 7300,4350"/>
    <Vegetation categoryOfVegetation="6" natural="" ashore="" area="100,3700 150,4350 650,4450 1000,4050 700,3650"/>
    <LandRegion categoryOfLandRegion="2" natural="" ashore="" area="3050,4400 3200,4680 3900,4640 4300,4300 4150,4050"/>
    <LandRegion at="2850,1300" name="Arming Island"/>
    <LandRegion at="6200,3650" name="Plummet Head"/>
    <LandRegion at="420,1620" name="Gannet Point"/>
    <LandElevation at="350,2900" elevation="93"/>
    <LandElevation at="5000,4650" elevation="97"/>
    <LandElevation at="6300,4300" elevation="112"/>
    <SlopeTopline categoryOfSlope="6" natural="" line="6530,3150 6500,3480 6740,3850 7200,4200"/>
    <Building at="1720,3680" function="20" visualProminence="1"/>
    <Building at="4560,4120" function="21"/>
    <Building area="2400,3040 2400,3200 2480,3200 2480,3040" function="15"/>
    <Building area="2400,3300 2400,3480 2480,3480 2480,3300" function="15"/>
    <SiloTank at="2190,2850 2250,2850 2220,2910" categoryOfSiloTank="2"/>
    <Crane at="2720,3125"/>
    <Landmark at="2000,2800" categoryOfLandmark="3" visualProminence="1"/>
    <Landmark at="5150,4780" categoryOfLandmark="7" visualProminence="1"/>
    <WindTurbine at="200,2350 380,2480 560,2610" visualProminence="1"/>
    <FortifiedStructure at="3080,1440" visualProminence="1"/>

    <!-- The harbour and its approach -->
    <SeaAreaNamedWaterArea at="3330,3850" name="Tallow Haven"/>
    <SeaAreaNamedWaterArea at="1650,1950" name="Marline Bay"/>
    <SeaAreaNamedWaterArea at="5200,3330" name="Fathom Cove"/>
    <SeaAreaNamedWaterArea at="5250,2250" name="Leadsman Bank"/>
    <SeaAreaNamedWaterArea at="7080,2300" name="The Knuckles"/>
    <SeaAreaNamedWaterArea at="6500,600" name="Deep Six Sound"/>
    <Pontoon line="3880,3480 4105,3408"/>
    <Pontoon line="3930,3590 4160,3515"/>
    <HarbourFacility at="3760,3560" categoryOfHarbourFacility="5"/>
    <MooringBuoy at="3200,3700 3380,3580" buoyShape="6" colour="11"/>
    <NavigationLine line="2415,4780 3350,3160 4800,650" categoryOfNavigationLine="3"><orientation orientationValue="330"/></NavigationLine>
    <RecommendedTrack line="4800,650 3350,3160" basedOnFixedMarks="1" orientationValue="330" trafficFlow="4"/>
    <PilotBoardingPlace at="5500,800" categoryOfPilotBoardingPlace="1"/>
    <AnchorageArea area="4400,2450 4400,2950 5300,3000 5500,2550" categoryOfAnchorage="1"/>
    <RestrictedArea area="1750,1150 1850,1650 2300,1950 2500,1650 2050,1250" restriction="1"/>
    <CableSubmarine natural="" line="1900,2590 2000,2000 2150,1600 2470,1400" categoryOfCable="1"/>
    <PipelineSubmarineOnLand line="7050,4000 7420,3350" categoryOfPipelinePipe="2"/>
    <MarineFarmCulture area="5480,3050 5500,3330 5750,3310 5730,3030" waterLevelEffect="7" valueOfSounding="?"/>
    <TidalStreamFloodEbb at="5750,1450" categoryOfTidalStream="1">
      <orientation orientationValue="255"/><speed speedMaximum="1.5"/>
    </TidalStreamFloodEbb>
    <TidalStreamFloodEbb at="5800,1230" categoryOfTidalStream="2">
      <orientation orientationValue="75"/><speed speedMaximum="2"/>
    </TidalStreamFloodEbb>

    <!-- Hazards and the seabed -->
    <UnderwaterAwashRock at="6400,2330 3320,900" waterLevelEffect="4" valueOfSounding="-0.8" surroundingDepth="0"/>
    <UnderwaterAwashRock at="6520,2130" waterLevelEffect="5" valueOfSounding="0" surroundingDepth="0"/>
    <UnderwaterAwashRock at="1060,1150" waterLevelEffect="3" valueOfSounding="?" defaultClearanceDepth="0.1"
      surroundingDepth="5"/>
    <Wreck at="1450,720" waterLevelEffect="3" valueOfSounding="3.4" expositionOfSounding="2" surroundingDepth="5"/>
    <Wreck at="7450,1750" waterLevelEffect="3" categoryOfWreck="1" defaultClearanceDepth="20.1" surroundingDepth="30"/>
    <Wreck at="1480,2380" waterLevelEffect="4" categoryOfWreck="5" defaultClearanceDepth="-3" surroundingDepth="0"/>
    <Obstruction at="2700,480" waterLevelEffect="3" valueOfSounding="12.5" expositionOfSounding="2" surroundingDepth="10"/>
    <WaterTurbulence at="6050,2150" categoryOfWaterTurbulence="3"/>
    <WeedKelp at="2550,880 450,1050" categoryOfWeedKelp="1"/>
    <SeabedArea at="4600,2600 1300,1550 7500,3750"><surfaceCharacteristics natureOfSurface="4"/></SeabedArea>
    <SeabedArea at="3000,2150 7550,550">
      <surfaceCharacteristics natureOfSurface="1"/><surfaceCharacteristics natureOfSurface="17"/>
    </SeabedArea>
    <SeabedArea at="650,450 7400,2750"><surfaceCharacteristics natureOfSurface="9"/></SeabedArea>

    <!-- Buoys, beacons and lights -->
    <LateralBuoy at="4620,1295" name="No 1" buoyShape="1" categoryOfLateralMark="2" colour="4">
      <LightAllAround colour="4"><rhythmOfLight lightCharacteristic="2" signalGroup="(1)" signalPeriod="5"/></LightAllAround>
    </LateralBuoy>
    <LateralBuoy at="4140,1135" name="No 2" buoyShape="2" categoryOfLateralMark="1" colour="3">
      <LightAllAround colour="3"><rhythmOfLight lightCharacteristic="2" signalGroup="(1)" signalPeriod="5"/></LightAllAround>
    </LateralBuoy>
    <LateralBuoy at="4170,2075" name="No 3" buoyShape="1" categoryOfLateralMark="2" colour="4">
      <LightAllAround colour="4"><rhythmOfLight lightCharacteristic="2" signalGroup="(2)" signalPeriod="6"/></LightAllAround>
    </LateralBuoy>
    <LateralBuoy at="3740,1885" name="No 4" buoyShape="2" categoryOfLateralMark="1" colour="3">
      <LightAllAround colour="3"><rhythmOfLight lightCharacteristic="2" signalGroup="(2)" signalPeriod="6"/></LightAllAround>
    </LateralBuoy>
    <SafeWaterBuoy at="4875,520" name="Tallow" buoyShape="4" colour="3 1" colourPattern="2">
      <topmark colour="3" topmarkDaymarkShape="3"/>
      <LightAllAround colour="1"><rhythmOfLight lightCharacteristic="3" signalGroup="(1)" signalPeriod="10"/></LightAllAround>
      <RadarTransponderBeacon categoryOfRadarTransponderBeacon="2" signalGroup="(T)"/>
    </SafeWaterBuoy>
    <CardinalBuoy at="6450,1650" name="Knuckles" buoyShape="4" categoryOfCardinalMark="3" colour="6 2" colourPattern="1">
      <topmark colour="2" topmarkDaymarkShape="14"/>
      <LightAllAround colour="1"><rhythmOfLight lightCharacteristic="25" signalGroup="(6) (1)" signalPeriod="15"/></LightAllAround>
      <FogSignal categoryOfFogSignal="7"/>
    </CardinalBuoy>
    <CardinalBuoy at="3720,800" name="Arming" buoyShape="4" categoryOfCardinalMark="2" colour="2 6 2" colourPattern="1">
      <topmark colour="2" topmarkDaymarkShape="11"/>
      <LightAllAround colour="1"><rhythmOfLight lightCharacteristic="4" signalGroup="(3)" signalPeriod="10"/></LightAllAround>
    </CardinalBuoy>
    <IsolatedDangerBuoy at="1470,420" buoyShape="5" colour="2 3 2" colourPattern="1">
      <topmark colour="2" topmarkDaymarkShape="4"/>
      <LightAllAround colour="1"><rhythmOfLight lightCharacteristic="2" signalGroup="(2)" signalPeriod="5"/></LightAllAround>
    </IsolatedDangerBuoy>
    <SpecialPurposeGeneralBuoy at="7450,3300" buoyShape="3" categoryOfSpecialPurposeMark="9" colour="6">
      <topmark colour="6" topmarkDaymarkShape="7"/>
      <LightAllAround colour="6"><rhythmOfLight lightCharacteristic="2" signalGroup="(5)" signalPeriod="20"/></LightAllAround>
    </SpecialPurposeGeneralBuoy>
    <LateralBeacon at="3290,2800" beaconShape="3" categoryOfLateralMark="1" colour="3">
      <LightAllAround colour="3"><rhythmOfLight lightCharacteristic="4" signalGroup="(1)"/></LightAllAround>
    </LateralBeacon>
    <LateralBeacon at="3730,3075" beaconShape="3" categoryOfLateralMark="2" colour="4">
      <LightAllAround colour="4"><rhythmOfLight lightCharacteristic="4" signalGroup="(1)"/></LightAllAround>
    </LateralBeacon>
    <LateralBeacon at="2620,4030" beaconShape="1" categoryOfLateralMark="1" colour="3">
      <topmark colour="3" topmarkDaymarkShape="5"/>
    </LateralBeacon>
    <LateralBeacon at="2380,4220" beaconShape="1" categoryOfLateralMark="2" colour="4">
      <topmark colour="4" topmarkDaymarkShape="1"/>
    </LateralBeacon>
    <SpecialPurposeGeneralBeacon at="2585,4485" beaconShape="4" categoryOfSpecialPurposeMark="16" colour="1">
      <topmark colour="11" topmarkDaymarkShape="24"/>
      <LightAllAround colour="1" height="14" valueOfNominalRange="8"><rhythmOfLight lightCharacteristic="7" signalGroup="(1)" signalPeriod="2"/></LightAllAround>
    </SpecialPurposeGeneralBeacon>
    <SpecialPurposeGeneralBeacon at="2415,4780" beaconShape="4" categoryOfSpecialPurposeMark="16" colour="1">
      <topmark colour="11" topmarkDaymarkShape="25"/>
      <LightAllAround colour="1" height="32" valueOfNominalRange="8"><rhythmOfLight lightCharacteristic="8" signalGroup="(1)" signalPeriod="6"/></LightAllAround>
    </SpecialPurposeGeneralBeacon>
    <Landmark at="6360,3000" categoryOfLandmark="17" function="33" visualProminence="1">
      <LightSectored height="41">
        <sectorCharacteristics lightCharacteristic="2" signalGroup="(3)" signalPeriod="15">
          <lightSector colour="1" valueOfNominalRange="18">
            <sectorLimit><sectorLimitOne sectorBearing="255"/><sectorLimitTwo sectorBearing="335"/></sectorLimit>
          </lightSector>
          <lightSector colour="3" valueOfNominalRange="14">
            <sectorLimit><sectorLimitOne sectorBearing="335"/><sectorLimitTwo sectorBearing="15"/></sectorLimit>
          </lightSector>
          <lightSector colour="1" valueOfNominalRange="18">
            <sectorLimit><sectorLimitOne sectorBearing="15"/><sectorLimitTwo sectorBearing="52"/></sectorLimit>
          </lightSector>
          <lightSector colour="4" valueOfNominalRange="14">
            <sectorLimit><sectorLimitOne sectorBearing="52"/><sectorLimitTwo sectorBearing="100"/></sectorLimit>
          </lightSector>
        </sectorCharacteristics>
      </LightSectored>
    </Landmark>
    <Landmark at="790,1300" categoryOfLandmark="17" function="33" visualProminence="1">
      <LightAllAround colour="1" height="27" valueOfNominalRange="12"><rhythmOfLight lightCharacteristic="2" signalGroup="(1)" signalPeriod="8"/></LightAllAround>
    </Landmark>
    <Bridge line="1330,4500 1545,4695" aggregates="SpanFixed" openingBridge="0"/>
  </features>
</chart>
