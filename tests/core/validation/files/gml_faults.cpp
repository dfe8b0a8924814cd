#include "tests/core/validation/files/described_files.h"
#include "tests/core/validation/files/fault_cases.h"

namespace leadline::test {
namespace {

constexpr const char* soundGmlText = R"(=== 122AA00TEST.GML
<Dataset xmlns="http://www.iho.int/S122/2.0" xmlns:S100="http://www.iho.int/s100gml/5.0"
  xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xlink="http://www.w3.org/1999/xlink" gml:id="D">
<gml:boundedBy><gml:Envelope srsName="http://www.opengis.net/def/crs/EPSG/0/4326">
  <gml:lowerCorner>50 10</gml:lowerCorner><gml:upperCorner>51 11</gml:upperCorner></gml:Envelope></gml:boundedBy>
<S100:DatasetIdentificationInformation><S100:encodingSpecification>S-100 Part 10b</S100:encodingSpecification>
  <S100:encodingSpecificationEdition>1.0</S100:encodingSpecificationEdition>
  <S100:productIdentifier>S-122</S100:productIdentifier><S100:productEdition>2.0.0</S100:productEdition>
  <S100:applicationProfile>1</S100:applicationProfile>
  <S100:datasetFileIdentifier>122AA00TEST.GML</S100:datasetFileIdentifier><S100:datasetTitle>Test</S100:datasetTitle>
  <S100:datasetReferenceDate>2026-01-01</S100:datasetReferenceDate><S100:datasetLanguage>eng</S100:datasetLanguage>
  <S100:datasetTopicCategory>oceans</S100:datasetTopicCategory><S100:datasetPurpose>base</S100:datasetPurpose>
  <S100:updateNumber>0</S100:updateNumber></S100:DatasetIdentificationInformation>
<members><Note gml:id="N1"/>
<DepthArea gml:id="F1"><status code="1">Permanent</status><theNote xlink:href="#N1" xlink:title="Remark"/>
  <geometry><S100:surfaceProperty><S100:Surface gml:id="S1"><gml:patches><gml:PolygonPatch><gml:exterior>
    <gml:LinearRing><gml:posList>50 10 51 10 51 11 50 10</gml:posList></gml:LinearRing>
    </gml:exterior></gml:PolygonPatch></gml:patches></S100:Surface></S100:surfaceProperty>
    <S100:maskReference xlink:href="#C1" xlink:role="suppressed"/></geometry></DepthArea>
<LandArea gml:id="F2"><geometry><S100:curveProperty><S100:Curve gml:id="C1"><gml:segments>
    <gml:LineStringSegment><gml:posList>50 10 51 10</gml:posList></gml:LineStringSegment>
    <S100:S100_ArcByCenterPoint><gml:posList>50 10 50 10</gml:posList><S100:radius uom="m">30000</S100:radius>
      <S100:startAngle>360</S100:startAngle><S100:angularDistance>-360</S100:angularDistance>
    </S100:S100_ArcByCenterPoint></gml:segments>
  <S100:informationAssociation xlink:href="#N1" xlink:title="Remark" xlink:arcrole="http://example.org/roles/theNote"/>
  </S100:Curve></S100:curveProperty></geometry></LandArea>
<Sounding gml:id="F3"><geometry><S100:multiPointProperty><S100:MultiPoint gml:id="M1">
  <gml:pointMember><gml:Point gml:id="P1"><gml:pos>50 10</gml:pos></gml:Point></gml:pointMember>
  </S100:MultiPoint></S100:multiPointProperty></geometry></Sounding>
</members></Dataset>
)";

// clang-format off

constexpr FaultCase gmlFaults[] = {
    {"100_0013", "<gml:pos> => <gml:pos srsName=\"http://www.opengis.net/def/crs/EPSG/0/4326\">"},
    {"100_0014", "<gml:LineStringSegment> => <gml:LineStringSegment><gml:pointProperty xlink:href=\"#P1\"/>"},
    {"100_0015 100_0165", "interpolation=\"geodesic\" => interpolation=\"clothoid\"",
     "<gml:LineStringSegment> => <gml:LineStringSegment interpolation=\"geodesic\">"},
    {"100_0016 100_0018", "<gml:PolygonPatch> => <gml:PolygonPatch interpolation=\"spherical\">"},
    {"100_0017", "<gml:patches> => <gml:patches><gml:PolygonPatch interpolation=\"none\"/>"},
    {"100_0019", "<gml:segments> => <gml:segments/><!-- && </gml:segments> => -->"},
    {"100_0020 100_0181",
     "gml:id=\"P1\" => gml:id=\"P1\" srsName=\"http://www.opengis.net/def/crs/EPSG/0/4258\" "
     "&& gml:id=\"M1\" => gml:id=\"M1\" srsName=\"http://www.opengis.net/def/crs/EPSG/0/4326\""},
    {"100_0022", "<gml:patches> => <gml:patches><gml:Triangle/>"},
    {"100_0025", "</gml:pos> => </gml:pos><gml:pos>50 10</gml:pos>"},
    {"100_0026", "<gml:pointMember> => <gml:pointMember><gml:LineString/>"},
    {"100_0027", "startAngle>360 => startAngle>361"},
    {"100_0028", "angularDistance>-360 => angularDistance>-361"},
    {"100_0029", "\"m\">30000 => \"km\">30000"},
    {"100_0163", "<status => <gml:name>Bank</gml:name><status"},
    {"100_0166", "</geometry> => </geometry><geometry><S100:curveProperty xlink:href=\"#C1\"/></geometry>"},
    {"100_0167", "xlink:href=\"#C1\" => xlink:href=\"#N1\""},
    {"100_0168", "\"suppressed\" => \"hidden\""},
    {"100_0169", "\"suppressed\" => \"suppressed\" xlink:title=\"Edge\""},
    {"100_0170", "xlink:href=\"#C1\" => xlink:href=\"C1\""},
    {"100_0171", "<gml:segments> => <gml:segments><gml:ArcByCenterPoint/>"},
    {"100_0172", "<theNote xlink:href=\"#N1\" => <theNote xlink:href=\"N1\""},
    {"100_0172 100_0178", "<theNote xlink:href=\"#N1\" => <theNote xlink:href=\"#N2\""},
    {"100_0173", "\"http://example.org/roles/theNote\" => \"roles/theNote\""},
    {"100_0174", "<theNote => <theNote xlink:show=\"new\""},
    {"100_0175", " xlink:title=\"Remark\" =>"},
    {"100_0176", "xlink:title=\"Remark\" => xlink:title=\"Group\""},
    {"100_0177", "xlink:arcrole=\"http://example.org/roles/theNote\" =>"},
    {"100_0179", ">2026-01-01< => >20260101<"},
    {"100_0180", "srsName=\"http://www.opengis.net/def/crs/EPSG/0/4326\" =>"},
    {"100_0182", "<gml:pos>50 10 => <gml:pos>50 10 3"},
    {"100_0183", "<gml:pos>50 10 => <gml:pos>91 10"},
    {"100_0184", "\"http://www.opengis.net/def/crs/EPSG/0/4326\" => \"EPSG:4326\""},
    {"100_0185", "<Dataset => <DataSet && </Dataset> => </DataSet>"},
    {"100_0284", "=== 122AA00 => === AA"},
    {"100_5054", " code=\"1\" =>"},
    {"100_5063", "<status => <Status/><status"},
    {"100_5063", "<Note gml:id=\"N1\"/> => <note gml:id=\"N1\"/>"},
    {"100_5068", "<geometry> => <shape> && </geometry> => </shape>"},
    {"100_5069", "<status => <gml:TimeInstant/><status"},
    {"100_5081", "xmlns=\"http://www.iho.int/S122/2.0\" =>"},
};
// clang-format on

} // namespace

std::vector<FaultTable> gmlFaultTables() {
    return {{"Gml", "", soundGmlText, gmlFaults}};
}

} // namespace leadline::test
