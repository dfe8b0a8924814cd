#include "tests/core/validation/files/described_files.h"
#include "tests/core/validation/files/fault_cases.h"

namespace leadline::test {
namespace {

constexpr const char* soundCatalogueStart = R"xml(=== S100_ROOT/CATALOG.XML
<S100_ExchangeCatalogue xmlns="http://www.iho.int/s100/xc/5.2" xmlns:gml="http://www.opengis.net/gml/3.2">
<defaultLocale><PT_Locale id="EN"><language><LanguageCode codeListValue="eng"/></language></PT_Locale></defaultLocale>
<certificates><schemeAdministrator id="IHO"/>
<certificate id="me" issuer="IHO">CERT(ST=DATA_PRODUCER,CN=urn:mrn:iho:AA00:1810;O=IHO;30)</certificate></certificates>
<datasetDiscoveryMetadata>)xml";

constexpr const char* soundDatasetEntry = R"xml(
<S100_DatasetDiscoveryMetadata><fileName>file:/S-101/DATASET_FILES/101AA00TEST.000</fileName>
<compressionFlag>false</compressionFlag><dataProtection>false</dataProtection>
<digitalSignatureReference>ECDSA-384-SHA2</digitalSignatureReference><digitalSignatureValue>
<S100_SE_DigitalSignature id="cell" certificateRef="me">SIG(TEST.000)</S100_SE_DigitalSignature></digitalSignatureValue>
<copyright>false</copyright><classification>unclassified</classification>
<purpose>newDataset</purpose><notForNavigation>true</notForNavigation>
<editionNumber>1</editionNumber><updateNumber>0</updateNumber><issueDate>2026-01-01</issueDate>
<boundingBox><westBoundLongitude>10</westBoundLongitude><eastBoundLongitude>10.04</eastBoundLongitude>
<southBoundLatitude>50</southBoundLatitude><northBoundLatitude>50.03</northBoundLatitude></boundingBox>
<productSpecification><name>Test</name><version>2.0.0</version><date>2025-01-01</date>
<productIdentifier>S-101</productIdentifier><number>1</number><compliancyCategory>category4</compliancyCategory>
</productSpecification><producingAgency><CI_Responsibility><party><CI_Organisation><name>Office</name><contactInfo>
<CI_Contact><phone>1</phone></CI_Contact></contactInfo></CI_Organisation></party></CI_Responsibility></producingAgency>
<producerCode>AA00</producerCode><encodingFormat>ISO/IEC 8211</encodingFormat><dataCoverage><boundingPolygon><polygon>
<gml:Polygon gml:id="A" srsName="http://www.opengis.net/def/crs/EPSG/0/4326"><gml:exterior><gml:LinearRing>
<gml:posList>50 10 50.03 10 50.03 10.04 50 10.04 50 10</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon>
</polygon></boundingPolygon></dataCoverage><navigationPurpose>port</navigationPurpose><resourceMaintenance>
<userDefinedMaintenanceFrequency>P1D</userDefinedMaintenanceFrequency></resourceMaintenance>
</S100_DatasetDiscoveryMetadata>)xml";

constexpr const char* soundSupportEntry = R"xml(<supportFileDiscoveryMetadata><S100_SupportFileDiscoveryMetadata>
<fileName>file:/S-101/SUPPORT_FILES/101AA00A.TXT</fileName><revisionStatus>new</revisionStatus>
<editionNumber>1</editionNumber><dataType>TXT_UTF-8</dataType><compressionFlag>false</compressionFlag>
<digitalSignatureReference>ECDSA-384-SHA2</digitalSignatureReference><digitalSignatureValue>
<S100_SE_DigitalSignature id="text" certificateRef="me">SIG(A.TXT)</S100_SE_DigitalSignature></digitalSignatureValue>
<supportedResource>file::101AA00TEST.000</supportedResource><resourcePurpose>supportFile</resourcePurpose>
</S100_SupportFileDiscoveryMetadata></supportFileDiscoveryMetadata>)xml";

constexpr const char* soundCatalogueEnd = R"xml(</S100_ExchangeCatalogue>
=== S100_ROOT/CATALOG.SIGN
<StandaloneDigitalSignature><digitalSignature id="all" certificateRef="me">SIG(CATALOG.XML)</digitalSignature>
</StandaloneDigitalSignature>
)xml";

std::string soundCellSet() {
    const std::string move = "===  => === S100_ROOT/S-101/DATASET_FILES/";
    const std::string update =
        edited(soundDatasetEntry,
               "TEST.000 => TEST.001 && TEST.000 => TEST.001 && \"cell\" => \"update\" && \"A\" => \"B\" && "
               "newDataset => update && Number>0 => Number>1 && 2026-01 => 2026-02");
    return edited(soundCellText(), move) + edited(soundUpdateText(), move) +
           "=== S100_ROOT/S-101/SUPPORT_FILES/101AA00A.TXT\nhello\n" + soundCatalogueStart + soundDatasetEntry +
           update + "</datasetDiscoveryMetadata>" + soundSupportEntry + soundCatalogueEnd;
}

std::string soundGridSet(const std::string& product) {
    const std::string folder = "S-" + product + "/DATASET_FILES/";
    const std::string entry = edited(
        soundDatasetEntry,
        "S-101/DATASET_FILES/101AA00TEST.000</fileName> => " + folder + product +
            "AA00TEST.H5</fileName><datasetID>urn:mrn:iho:test</datasetID> && TEST.000 => TEST.H5 && S-101 => S-" +
            product +
            " && ISO/IEC 8211 => HDF5 && <updateNumber>0</updateNumber> => && "
            "</issueDate> => </issueDate><issueTime>12:00:00Z</issueTime> && "
            "</dataCoverage> => <approximateGridResolution>1000</approximateGridResolution></dataCoverage>" +
            (product == "102" ? " && 2.0.0 => 3.0.0" : ""));
    return edited(soundGridText(product), "===  => === S100_ROOT/" + folder) + soundCatalogueStart + entry +
           "</datasetDiscoveryMetadata>" + soundCatalogueEnd;
}

// clang-format off
constexpr const char* periodSetup =
    "</boundingBox> => </boundingBox><temporalExtent><timeInstantBegin>2026-01-01T00:00:00Z</timeInstantBegin>"
    "<timeInstantEnd>2026-01-01T01:00:00Z</timeInstantEnd></temporalExtent>";

constexpr FaultCase exchangeSetFaults[] = {
    {"100_0256", "id=\"IHO\" => id=\"Other\""},
    {"100_0256 100_0258", "CERT(O=IHO;O=IHO; => CERT(O=Other;O=Other; && 1810;O=IHO => 1810;O=Other",
     "=== root.crt\nCERT(O=IHO;O=IHO;9)"},
    {"100_0257", "O=IHO;O=IHO;9) => O=IHO;O=IHO;-9)", "=== root.crt\nCERT(O=IHO;O=IHO;9)"},
    {"100_0258", ";O=IHO;30 => ;O=Other;30"},
    {"100_0259", ";O=IHO;30 => ;O=IHO;-1"},
    {"100_0260 100_0275", "certificateRef=\"me\" => certificateRef=\"other\""},
    {"100_0261", "ECDSA-384-SHA2 => DSA"},
    {"100_0262", "<compressionFlag>false => <compressionFlag>true"},
    {"100_0263", "PERMIT.SIGN => PERMIT.TXT", "=== PERMIT.XML\n<a/>\n=== PERMIT.SIGN\n<a/>"},
    {"100_0266", "id=\"text\" => id=\"cell\""},
    {"100_0267", "<compressionFlag> => <datasetID>urn:mrn:iho:hash:sha256:00</datasetID><compressionFlag>"},
    {"100_0267", "sha256:5891b5 => sha256:0891b5",
     "8,1,0,1,101AA00A.TXT => 8,1,0,1,urn:mrn:iho:s100:hash:sha256:5891b5b522d5df086d0ff0b110fbd9d21bb4fc7163af34d0"
     "8286a2e846f6be03"},
    {"100_0268", "CATALOG.SIGN => CATALOG.OLD"},
    {"100_0268", "=== S100_ROOT/CATALOG.XML => === S100_ROOT/CATALOG.OLD"},
    {"100_0269", "=== S100_ROOT/CATALOG.XML => === CATALOG.XML"},
    {"100_0269", "=== S-102/DATASET_FILES/README\nempty"},
    {"100_0270", "S100_ROOT/S-101/DATASET => S100_ROOT/ENC/DATASET && file:/S-101/DATASET => file:/ENC/DATASET"},
    {"100_0271", "S100_ROOT/S-101/DATASET_FILES => S100_ROOT/S-101/DATA && S-101/DATASET_FILES => S-101/DATA"},
    {"100_0272", "S100_ROOT/S-101/SUPPORT_FILES => S100_ROOT/S-101/DATASET_FILES", ">supportFile< => >ISOMetadata<"},
    {"100_0273", "FILES/MD_101AA00TEST.XML< => FILES/101AA00TEST.XML<",
     ">supportFile< => >ISOMetadata< && FILES/101AA00A.TXT< => FILES/MD_101AA00TEST.XML<"},
    {"100_0274", "=== S100_ROOT/CATALOG.XML => === S100_ROOT/Catalog.xml"},
    {"100_0275 100_0276", "SIG(A.TXT) =>"},
    {"100_0275 100_0277", "SIG(A.TXT) => SIG(TEST.000)"},
    {"100_0277", "SIG(CATALOG.XML) => SIG(A.TXT)"},
    {"100_0278 100_0300", ">TXT_UTF-8< => >ASCII<"},
    {"100_0278", ">TXT_UTF-8< => >TIFF<"},
    {"100_0279", "8,1,0,1,101AA00A.TXT => 7,1,0,1,None"},
    {"100_0280 100_0301", "S100_ROOT/S-101/SUPPORT_FILES => S100_ROOT/S-101/TEXTS"},
    {"100_0281 100_0301 100_0302", "FILES/101AA00A.TXT\n => FILES/101AA00B.TXT\n"},
    {"100_0282", "1,file::101AA00A.TXT => 1,C:\\101AA00A.TXT", "1,101AA00A.TXT => 1,file::101AA00A.TXT"},
    {"100_0283 100_0285", "<updateNumber>1 => <updateNumber>0 && >update< => >newDataset< && TEST.001< => TEST.000<"},
    {"100_0285", "<updateNumber>1 => <updateNumber>0 && >update< => >newDataset< && TEST.001< => TEST.GML<"},
    {"100_0286 98_5001",
     "S100_ROOT/S-101/SUPPORT => S100_ROOT/S-124/SUPPORT && file:/S-101/SUPPORT => file:/S-124/SUPPORT"},
    {"100_0287 100_0293", "<updateNumber>1 => <updateNumber>2"},
    {"100_0288", ">newDataset< => >reissue< && <updateNumber>0 => <updateNumber>3"},
    {"100_0289", "2026-02-01 => 2025-02-01"},
    {"100_0290", "<editionNumber>0 => <editionNumber>1",
     ">update</purpose><notForNavigation>true</notForNavigation>\n<editionNumber>1 => >cancellation</purpose>"
     "<notForNavigation>true</notForNavigation><editionNumber>0 && ,1.1,14 => ,0,14"},
    {"100_0294", "50.03 10 50.03 10.04 => 50.03 10.04 50.03 10"},
    {"100_0294", "50.03 10 50.03 10.04 50 10.04 => 50 10.04 50.03 10.04 50.03 10"},
    {"100_0295", "<name>Ann</name> =>", "<party> => <party><CI_Individual><name>Ann</name></CI_Individual>"},
    {"100_0296", "<name>Office</name> => <partyIdentifier>1</partyIdentifier>"},
    {"100_0297", "<partyIdentifier>1</partyIdentifier> =>",
     "<name>Office</name> => <partyIdentifier>1</partyIdentifier>"},
    {"100_0298", "<phone>1</phone> =>"},
    {"100_0300", "<copyright>false</copyright> =>"},
    {"100_0300", "<copyright> => <odd/><copyright>"},
    {"100_0300", "<issueDate>2026-01-01 => <issueDate>20260101"},
    {"100_0300", "<copyright> => <purpose>newDataset</purpose><copyright>"},
    {"100_0300", "</certificates> =>"},
    {"100_0304", "FILES/101AA00A.TXT< => FILES/101AA00a.TXT<"},
    {"100_0305", "\"eng\" => \"en\""},
    {"100_0306",
     "<datasetDiscoveryMetadata> => <otherLocale><PT_Locale id=\"EN\"/></otherLocale><datasetDiscoveryMetadata>"},
    {"100_0307", "P1D => PT1.S",
     "<issueDate>2026-01-01</issueDate> => <issueDate>2026-01-01</issueDate><issueTime>00:00:00Z</issueTime>"},
    {"100_0308", "P1D => P"},
    {"100_0309", "P1D => P6H"},
    {"100_0309", "P1D => P1DT"},
    {"100_0310", "P1D => 1D"},
    {"100_0311", "P1D => P0D"},
    {"100_0311", "P1D => -P1D"},
    {"100_0312", "P1D => PT6H"},
    {"100_0313", "<dataProtection>false => <dataProtection>true"},
    {"100_0314 100_0324 101_0008", ">10.04< => >10.05<"},
    {"100_0317", "<issueDate>2026-01-01 => <issueDate>2026-01-02"},
    {"100_0318", "<gml:Polygon => <gml:Surface && </gml:Polygon> => </gml:Surface>"},
    {"100_0319", "\"http://www.opengis.net/def/crs/EPSG/0/4326\" => \"EPSG:4326\""},
    {"100_0320", "10.04 50 10< => 10.04<"},
    {"100_0321", "10.01 50.01 10.01< => 10.01<",
     "</gml:exterior> => </gml:exterior><gml:interior><gml:LinearRing><gml:posList>50.01 10.01 "
     "50.01 10.02 50.02 10.01 50.01 10.01</gml:posList></gml:LinearRing></gml:interior>"},
    {"100_0322", "gml:id=\"A\" => gml:id=\"1\""},
    {"100_0324", "<editionNumber>1 => <editionNumber>2"},
    {"101_0008", "50.03 10 50.03 10.04 => 50.031 10 50.03 10.04"},
    {"101_0021", "<updateNumber>1 => <updateNumber>2"},
    {"98_3002", "50.03 10.04 50.03 10.1 => 50.03 10.03 50.03 10.1",
     "</datasetDiscoveryMetadata> => <S100_DatasetDiscoveryMetadata><fileName>101AA00NEXT.000</fileName>"
     "<dataCoverage><boundingPolygon><gml:Polygon><gml:exterior><gml:posList>50 10.04 50.03 "
     "10.04 50.03 10.1 50 10.04</gml:posList></gml:exterior></gml:Polygon></boundingPolygon>"
     "</dataCoverage></S100_DatasetDiscoveryMetadata></datasetDiscoveryMetadata>"},
    {"98_5002", ">TXT_UTF-8< => >HTML<"},
    {"98_6001", "CN=urn:mrn:iho:AA00:1810 => CN=Office"},
    {"98_6002", "ST=DATA_PRODUCER => ST=Monaco"},
};

constexpr FaultCase gridExchangeFaults[] = {
    {"102_Dev9001 104_9001 111_9001", "<editionNumber>1</editionNumber> =>"},
    {"102_Dev9001 104_9001 111_9001", ">newDataset< => >update<"},
    {"102_Dev9002 104_9002 111_9002 100_0314", ">10.04< => >10.05<"},
    {"102_Dev9003 104_9003 111_9003 100_0323", "Resolution>1000 => Resolution>100"},
    {"102_Dev9004",
     "</S100_ExchangeCatalogue> => <S100_SupportFileDiscoveryMetadata><fileName>S-102/SUPPORT_FILES/A.TXT</fileName"
     "></S100_SupportFileDiscoveryMetadata></S100_ExchangeCatalogue>"},
    {"104_9004",
     "</S100_ExchangeCatalogue> => <S100_SupportFileDiscoveryMetadata><fileName>S-104/SUPPORT_FILES/A.TXT</fileName"
     "></S100_SupportFileDiscoveryMetadata></S100_ExchangeCatalogue>"},
    {"111_9004",
     "</S100_ExchangeCatalogue> => <S100_SupportFileDiscoveryMetadata><fileName>S-111/SUPPORT_FILES/A.TXT</fileName"
     "></S100_SupportFileDiscoveryMetadata></S100_ExchangeCatalogue>"},
};

constexpr FaultCase seriesExchangeFaults[] = {
    {"100_0315", "T01:00:00Z => T02:00:00Z", periodSetup},
    {"100_0316", "2026-01-01T00:00:00Z => 2026-01-02T00:00:00Z", periodSetup},
    {"100_0317", "<issueTime>12 => <issueTime>13"},
};
// clang-format on

} // namespace

std::vector<FaultTable> exchangeFaultTables() {
    std::vector<FaultTable> tables{{"ExchangeSet", "", soundCellSet(), exchangeSetFaults},
                                   {"SetOfSeries", "", soundGridSet("104"), seriesExchangeFaults}};
    for (const std::string product : {"102", "104", "111"})
        tables.push_back({"SetOf" + product, product, soundGridSet(product), gridExchangeFaults});
    return tables;
}

} // namespace leadline::test
