#include "tests/support/sample_gml.h"

#include "core/formats/gml/gml_reader.h"
#include "tests/support/lua_catalogue.h"

namespace leadline::test {

std::string gmlDataset(const std::string& members, int update, const std::string& product) {
    return "<Dataset xmlns:gml='http://www.opengis.net/gml/3.2' xmlns:S100='http://www.iho.int/s100gml/5.0' "
           "xmlns:xlink='http://www.w3.org/1999/xlink' gml:id='DS'>\n<S100:DatasetIdentificationInformation>"
           "<S100:productIdentifier>" +
           product +
           "</S100:productIdentifier><S100:productEdition>1.0.0</S100:productEdition>"
           "<S100:datasetPurpose>" +
           (update > 0 ? "update" : "base") + "</S100:datasetPurpose><S100:updateNumber>" + std::to_string(update) +
           "</S100:updateNumber></S100:DatasetIdentificationInformation><members>\n" + members +
           "</members></Dataset>\n";
}

std::string gmlFeature(const std::string& id, const std::string& properties, const std::string& type) {
    return '<' + type + " gml:id='" + id + "'>" + properties + "</" + type + ">\n";
}

std::string gmlPoint(const std::string& numbers) {
    return "<geometry><S100:pointProperty><S100:Point><gml:pos>" + numbers +
           "</gml:pos></S100:Point></S100:pointProperty></geometry>";
}

std::string gmlArea(const std::string& numbers) {
    return "<geometry><S100:surfaceProperty><S100:Surface><gml:patches><gml:PolygonPatch><gml:exterior><gml:LinearRing>"
           "<gml:posList>" +
           numbers +
           "</gml:posList></gml:LinearRing></gml:exterior></gml:PolygonPatch></gml:patches>"
           "</S100:Surface></S100:surfaceProperty></geometry>";
}

std::string gmlWarning(const std::string& geometry) {
    return gmlDataset(
        gmlFeature("preamble",
                   "<messageSeriesIdentifier><nameOfSeries>WZ</nameOfSeries><warningNumber>343</warningNumber>"
                   "<year>2026</year></messageSeriesIdentifier>",
                   "NavwarnPreamble") +
            gmlFeature(
                "part",
                "<information><text>DERELICT BARGE ADRIFT AND UNLIT, LAST SEEN OFF THE HARBOUR ENTRANCE AND SETTING "
                "EAST.\n        WIDE BERTH REQUESTED.</text></information><header xlink:href='#preamble'/>" +
                    geometry,
                "NavwarnPart"),
        0, "S-124");
}

std::string sampleGmlCatalogueXml() {
    const auto list = [](const std::string& kind, const std::vector<std::string>& items) {
        std::string xml;
        for (const std::string& item : items)
            xml += "<S100_FC_" + kind + '>' + item + "</S100_FC_" + kind + '>';
        return "<S100_FC_" + kind + "s>" + xml + "</S100_FC_" + kind + "s>";
    };
    const auto simple = [](const std::string& code, const std::string& type) {
        return "<code>" + code + "</code><valueType>" + type + "</valueType>";
    };
    return featureCatalogueXml(
        "S-999", "1.0.0",
        list("SimpleAttribute",
             {simple("status", "enumeration") +
                  "<listedValues><listedValue><label>Permanent</label><code>1</code></listedValue>"
                  "<listedValue><label>Not in Use</label><code>4</code></listedValue></listedValues>",
              simple("text", "text"), simple("dateStart", "S100_TruncatedDate"), simple("opens", "time"),
              simple("issued", "dateTime")}) +
            list("ComplexAttribute", {"<code>period</code>"}) +
            list("Role",
                 {"<code>theRule</code>", "<code>appliesIn</code>", "<code>permission</code>", "<code>part</code>"}) +
            list("InformationAssociation", {"<code>Regulation</code><role ref='theRule'/><role ref='appliesIn'/>",
                                            "<code>Permission</code><role ref='permission'/>"}) +
            list("FeatureAssociation", {"<code>Aggregation</code><role ref='part'/>"}) +
            list("InformationType", {"<code>Rule</code>", "<code>Vessel</code>"}) +
            list("FeatureType",
                 {"<code>Zone</code><informationBinding><association ref='Regulation'/><role ref='theRule'/>"
                  "<informationType ref='Rule'/></informationBinding>"}));
}

std::shared_ptr<const FeatureCatalogue> sampleGmlCatalogue() {
    static const auto catalogue =
        loadFeatureCatalogue(FileRef{openMemory("types", {{"fc.xml", sampleGmlCatalogueXml()}}), "fc.xml"});
    return catalogue;
}

std::vector<std::string> sampleGmlDatasets() {
    const auto curve = [](const std::string& id, const std::string& segments, const std::string& system = "EPSG:4326") {
        return "<Curve gml:id='" + id + "' srsName='" + system + "'><segments>" + segments + "</segments></Curve>";
    };
    const auto line = [&](const std::string& id, const std::string& segments, const std::string& system = "EPSG:4326") {
        return gmlFeature(id, "<geometry><curveProperty>" + curve('c' + id, segments, system) +
                                  "</curveProperty></geometry>");
    };
    const std::string points = "<posList>50 4 50.01 4.01 50 4.02 49.995 4.025 49.99 4.02</posList>";
    return {
        gmlWarning(gmlArea("50 4 51 4 51 5 50 4")),
        gmlDataset(
            gmlFeature(
                "a", "<status code='4'>Not in Use</status><period><dateStart><gMonthDay>--05-01</gMonthDay></dateStart>"
                     "<opens>08:00:00Z</opens></period><issued>2026-01-02T03:04:05+01:00</issued><text nil='true'/>"
                     "<theRule href='#r'/><permission "
                     "href='#v'><PermissionType><status>1</status></PermissionType></permission>"
                     "<informationAssociation href='p' arcrole='roles/permission'/><part><Zone id='b'/></part>" +
                         gmlPoint("50 4")) +
            gmlFeature("r", "<text><![CDATA[a]]> b</text><appliesIn href='#b'/>", "Rule") +
            gmlFeature("v", "", "Vessel") +
            gmlFeature("p", "<status>Permanent</status><permission href='#v'/><invInformationAssociation href='#b'/>",
                       "PermissionType")),
        gmlDataset(
            curve("one", "<LineStringSegment><posList>50 4 51 4 51 5</posList></LineStringSegment>") +
            curve("two", "<GeodesicString><pos>50 4</pos><pointProperty href='#node'/></GeodesicString>") +
            "<Point id='node'><pos>51 5</pos><informationAssociation href='#r'/></Point><Rule id='r'/>"
            "<OrientableCurve id='back' orientation='-'><baseCurve href='#two'/></OrientableCurve>"
            "<CompositeCurve id='round'><curveMember href='#one'/><curveMember href='#back'/></CompositeCurve>" +
            gmlFeature("a",
                       "<geometry><surfaceProperty scaleMinimum='90000'><maskReference href='#two' role='truncated'/>"
                       "<Polygon><exterior><Ring><curveMember "
                       "href='#round'/></Ring></exterior></Polygon></surfaceProperty></geometry>") +
            gmlFeature(
                "b", "<multiPointProperty><MultiPoint><pointMember href='#node'/><pointMembers><Point srsDimension='3'>"
                     "<pos>50 4 7</pos></Point></pointMembers></MultiPoint></multiPointProperty>")),
        gmlDataset(line("a",
                        "<S100_ArcByCenterPoint><pos>50 4</pos><radius uom='NM'>0.1</radius><startAngle>0</startAngle>"
                        "<angularDistance>90</angularDistance></S100_ArcByCenterPoint>") +
                   line("b", "<ArcString>" + points + "</ArcString><S100_GM_Curve interpolation='conic'>" + points +
                                 "</S100_GM_Curve>") +
                   line("c", "<Circle><coordinates>50,4 50.001,4.001 50,4.002</coordinates></Circle>")),
        gmlDataset(
            line("a", "<S100_GM_SplineCurve>" + points +
                          "<degree>2</degree><knot><Knot><value>0</value><multiplicity>3</multiplicity>"
                          "</Knot></knot><knotSpec>quasiUniform</knotSpec></S100_GM_SplineCurve>") +
            line("b", "<S100_GM_PolynomialSpline>" + points +
                          "<degree>3</degree><derivativeAtStart><offset>0.01 0</offset></derivativeAtStart>"
                          "<derivativeAtEnd><offset>0 0.01</offset></derivativeAtEnd></S100_GM_PolynomialSpline>")),
        gmlDataset(line("a", "<LineStringSegment><posList>500000 5500000 501000 5501000</posList></LineStringSegment>",
                        "EPSG:32631"))};
}

Dataset readGml(const std::vector<std::string>& files, ReadContext context, std::optional<int> lastUpdate) {
    if (!context.featureCatalogueFor)
        context.featureCatalogueFor = [](const std::string& product, const auto&) {
            return product == "S-999" ? sampleGmlCatalogue() : nullptr;
        };
    DatasetFiles named{DatasetFormat::Gml};
    for (const std::string& bytes : files) {
        const std::string name =
            named.base.source ? "TEST_" + std::to_string(named.updates.size() + 1) + ".GML" : "TEST.GML";
        FileRef& file = named.base.source ? named.updates.emplace_back() : named.base;
        file = {openMemory("gml", {{name, bytes}}), name};
    }
    return gmlReader().read(named, lastUpdate, context, {});
}

} // namespace leadline::test
