#include "tests/core/validation/files/described_files.h"
#include "tests/core/validation/files/fault_cases.h"

namespace leadline::test {
namespace {

// clang-format off
constexpr const char* soundCellStructure =
    " | DSSI 0,0,0,10000000,10000000,10,#,#,#,#,#,#,# | ATCS minimumDisplayScale,1,optimumDisplayScale,2,"
    "verticalDatum,3,depthRangeMinimumValue,4,depthRangeMaximumValue,5,information,6,text,7,fileReference,8,"
    "pictorialRepresentation,9,speed,10,speedMaximum,11 | ITCS Note,1 | FTCS DataCoverage,1,SoundingDatum,2,"
    "DepthArea,3,Sounding,4,LandArea,5,TidalStreamFloodEbb,6 | IACS Remark,1 | FACS Group,1 | ARCS theNote,1";

constexpr const char* soundCellRecords = R"(
CSID 15,1,2 | CRSH 1,1,1,WGS84,4326,2, | CRSH 2,5,3,Depth,,255, | CSAX 12,4 | VDAT LAT,23,2,
IRID 150,1,1,1,1 | ATTR 6,1,0,1,,7,1,1,1,Hello,8,1,0,1,101AA00A.TXT
PRID 110,1,1,1 | C2IT 50e7,10e7
MRID 115,1,1,1 | C3IL 2,50.015e7,10.015e7,90
CRID 120,1,1,1 | PTAS 110,1,3 | SEGH 4 | C2IL 50e7,10e7,50.03e7,10e7,50.03e7,10.04e7,50e7,10.04e7,50e7,10e7
CCID 125,1,1,1 | CUCO 120,1,1
SRID 130,1,1,1 | RIAS 125,1,1,1,1
FRID 100,1,1,1,1 | FOID 1,1,1 | ATTR 1,1,0,1,45000,2,1,0,1,22000 | SPAS 130,1,1,0,0,1
FRID 100,2,2,1,1 | FOID 1,2,1 | ATTR 3,1,0,1,23 | SPAS 130,1,1,0,0,1 | MASK 120,1,1,1
FRID 100,3,3,1,1 | FOID 1,3,1 | ATTR 4,1,0,1,5,5,1,0,1,20 | INAS 150,1,1,1,1,7,1,0,1,Why)"
    R"( | SPAS 130,1,1,0,0,1 | FASC 100,1,1,1,1,7,1,0,1,How
FRID 100,4,4,1,1 | FOID 1,4,1 | SPAS 115,1,255,0,0,1
)";

constexpr const char* arcSetup =
    "CRID 120,2,1,1 | PTAS 110,1,3 | SEGH 7 | C2IL 50e7,10e7 | ARPM 100,1,360,-360";
constexpr const char* splineSetup =
    "CRID 120,2,1,1 | PTAS 110,1,3 | SEGH 8 | C2IL 50e7,10e7,51e7,10e7 | PSPL 3,4,2,1,0 | KNOT "
    "4,0,4,1 | DRVI 0,0,1,5,5";
constexpr const char* curveSetup =
    "CRID 120,1,2,3 | SECC 3,1,1 | SEGH 4 | COCC 3,2,1 | C2IL 50.03e7,10e7";
constexpr const char* compositeSetup =
    "CCID 125,1,2,3 | CCOC 3,1,1 | CUCO 120,1,1";

constexpr FaultCase baseCellFaults[] = {
    {"100_0015 100_0066 101_0014", "SEGH 4 => SEGH 12"},
    {"100_0019 100_0053 100_0051", " | SEGH 4 =>"},
    {"100_0025 100_0052", "C2IT 50e7,10e7 => C2IT 50e7,10e7,51e7,10e7"},
    {"100_0025 100_0051", "C2IT 50e7,10e7 => C2IT 50e7,10e7 | C3IT 2,50e7,10e7,1"},
    {"100_0027", "ARPM 100,1,360,-360 => ARPM 100,1,361,-360", arcSetup},
    {"100_0028", "ARPM 100,1,360,-360 => ARPM 100,1,360,-361", arcSetup},
    {"100_0029", "ARPM 100,1 => ARPM 11000,5", arcSetup},
    {"100_0032", "SPAS 115 => SPAS 150"},
    {"100_0043", "SPAS 115,1,255 => SPAS 115,1,1"},
    {"100_0044 100_0058", " | PTAS 110,1,3 =>"},
    {"100_0058", "PTAS 110,1,3 => PTAS 110,1,1"},
    {"100_0052 100_0051", "FOID 1,4,1 => FOID 1,4,1 | FOID 1,4,1"},
    {"100_0053", ",20260101, => ,,"},
    {"100_0053", "CSID => csid"},
    {"100_0053 101_2017", " | FOID 1,4,1 =>"},
    {"100_0053 100_0067", "define FOID;AGEN!FIDN;(b12,b14)"},
    {"100_0054", "FOID 1,4,1 => FOID 1,4,1 | SEGH 4"},
    {"100_0054", "FOID 1,4,1 => FOID 1,4,1 | THAS 100,1,1"},
    {"100_0055", "IRID 150,2,1,1,1 | ATTR 7,1,0,1,a => IRID 150,2,1,1,1", "IRID 150,2,1,1,1 | ATTR 7,1,0,1,a"},
    {"100_0060 101_2020", "PRID 110,2,1,1 | C2IT 50e7,10e7"},
    {"100_0060", "CUCO 120,1,1 => CUCO 125,2,1\nCCID 125,2,1,1 | CUCO 120,1,1"},
    {"100_0061", "PRID 110,1,1,1 => PRID 110,1,2,1"},
    {"100_0061", ",1.3,14 => ,1.0,14", ",1.0,14 => ,1.3,14 && PRID 110,1,1,1 => PRID 110,1,2,1"},
    {"100_0063", "FRID 100,4 => FRID 100,3"},
    {"100_0065", "CSID 15,1,1 | CRSH 1,1,1,WGS84,4326,2,"},
    {"100_0066", "10000000,10, => 10000000,100,"},
    {"100_0066", ",EN, => ,FR,"},
    {"100_0067", "define C2IT;XCOO!YCOO;(2b24)"},
    {"100_0068", "Hello => Hell\xf6", "Hello => Hello \xc3\xa9"},
    {"100_0068", "Hello => \xf0\x9f\x98\x80"},
    {"100_0069", "bytes %/GAttribute\x1f>-A Attribute\x1f"},
    {"100_0070", "ATTR 3,1,0,1,23 => ATTR 99,1,0,1,23"},
    {"100_0071", "ATTR 3,1,0,1,23 => ATTR 3,2,0,1,23"},
    {"100_0073", "7,1,1,1,Hello => 7,1,3,1,Hello"},
    {"100_0074", "ATTR 3,1,0,1,23 => ATTR 3,1,0,3,23"},
    {"100_0075", "FRID 100,4 => FRID 100,0"},
    {"100_0076", "INAS 150,1,1,1,1 => INAS 150,1,1,1,1 | INAS 150,1,1,1,1"},
    {"100_0077", "INAS 150,1,1,1,1 => INAS 150,1,9,1,1"},
    {"100_0078", "INAS 150,1,1,1,1 => INAS 150,1,1,9,1"},
    {"100_0079", "7,1,0,1,Why => 99,1,0,1,Why"},
    {"100_0080", "INAS 150,1,1,1,1 => INAS 150,1,1,1,3"},
    {"100_0081", "7,1,0,1,Why => 7,2,0,1,Why"},
    {"100_0083", "7,1,0,1,Why => 7,1,1,1,Why"},
    {"100_0084", "7,1,0,1,Why => 7,1,0,2,Why"},
    {"100_0085", "10,#,#,#,#,#,#,# => 10,9,#,#,#,#,#,#"},
    {"100_0086", "#,#,#,#,#,# | => 9,#,#,#,#,# |"},
    {"100_0087", "#,#,#,#,# | => 9,#,#,#,# |"},
    {"100_0088", "#,#,#,# | => 9,#,#,# |"},
    {"100_0089", "#,#,# | => 9,#,# |"},
    {"100_0090", "#,# | => 9,# |"},
    {"100_0091", "# | => 9 |"},
    {"100_0092", "ATCS  => ATCS text,99,"},
    {"100_0093", "ATCS  => ATCS status,1,"},
    {"100_0094", "ATCS  => ATCS odd,99,"},
    {"100_0095", "ITCS  => ITCS Note,2,"},
    {"100_0096 100_0097", "ITCS  => ITCS Odd,1,"},
    {"100_0098", "FTCS  => FTCS Sounding,9,"},
    {"100_0099 100_0100", "FTCS  => FTCS Odd,1,"},
    {"100_0101", "IACS  => IACS Remark,2,"},
    {"100_0102 100_0103", "IACS  => IACS Odd,1,"},
    {"100_0104", "FACS  => FACS Group,2,"},
    {"100_0105 100_0106", "FACS  => FACS Odd,1,"},
    {"100_0107", "ARCS  => ARCS theNote,2,"},
    {"100_0108 100_0109", "ARCS  => ARCS odd,1,"},
    {"100_0110", "CSID 15,1,2 => CSID 15,1,3"},
    {"100_0111", "CRSH 1,1,1 => CRSH 2,1,1"},
    {"100_0112", "4326,2, => 4326,2,EPSG"},
    {"100_0113 100_0116", ",,255, => ,,254,"},
    {"100_0114", "CSAX 12,4 => CSAX 12,4,12,4"},
    {"100_0115", "LAT,23,2, => LAT,23,2,Book"},
    {"100_0116", "LAT,23,2, => LAT,23,254,"},
    {"100_0117", "IRID 150,1,1 => IRID 150,1,9"},
    {"100_0118", "C2IT 50e7,10e7 => C2FT 50,10"},
    {"100_0121", "C3IL 2 => C3IL 1"},
    {"100_0122", "KNOT 4,0,4,1 => KNOT 4,1,4,0", splineSetup},
    {"100_0123", "DRVI 0,0,1 => DRVI 0,0,2", splineSetup},
    {"100_0125", "C3IL 2 => C2IL 50e7,10e7 | C3IL 2"},
    {"100_0126", "C3IL 2 => C3IL 3,50e7,10e7,1 | C3IL 2"},
    {"100_0127", " | ARPM 100,1,360,-360 =>", arcSetup},
    {"100_0128", "SEGH 7 => SEGH 4", arcSetup},
    {"100_0129", " | ARPM => ,51e7,10e7 | ARPM", arcSetup},
    {"100_0130", " | PSPL 3,4,2,1,0 =>", splineSetup},
    {"100_0131 100_0133", "SEGH 8 => SEGH 10", splineSetup},
    {"100_0132", " | KNOT 4,0,4,1 =>", splineSetup},
    {"100_0134", "PSPL 3,4,2,1,0 => SPLI 3,4,2", splineSetup},
    {"100_0139", "PTAS 110,1,3 => PTAS 110,1,3,110,1,1"},
    {"100_0140", "PTAS 110,1,3 => PTAS 110,1,3,110,1,2"},
    {"100_0149", "FRID 100,4,4 => FRID 100,4,9"},
    {"100_0151", "FASC 100,1,1,1,1 => FASC 100,1,9,1,1"},
    {"100_0152", "FASC 100,1,1,1,1 => FASC 100,1,1,9,1"},
    {"100_0153", "FASC 100,1,1,1,1 => FASC 100,1,1,1,3"},
    {"100_0154", "7,1,0,1,How => 99,1,0,1,How"},
    {"100_0155", "7,1,0,1,How => 7,0,0,1,How"},
    {"100_0157", "7,1,0,1,How => 7,1,5,1,How"},
    {"100_0158", "7,1,0,1,How => 7,1,0,3,How"},
    {"100_0159", "THAS 100,1,1 => THAS 100,1,2", "FOID 1,4,1 => FOID 1,4,1 | THAS 100,1,1"},
    {"100_0160", "MASK 120,1,1,1 => MASK 120,1,1,2"},
    {"100_0252", "4326 => 3857"},
    {"100_0253", "LAT,23 => LAT,99"},
    {"100_0254", "CSAX 12,4 => CSAX 12,5"},
    {"100_0255 101_0009", "pad"},
    {"100_0284 100_0303", "=== 101AA00TEST => === CELL"},
    {"100_0303", "=== 101AA00TEST => === 101AA00TOOLONGTEST"},
    {"101_0014", "SEGH 4 => SEGH 1"},
    {"101_0015", "SPAS 115,1,255,0,0 => SPAS 115,1,255,90000,0", "SPAS 130,1,1,0,0 => SPAS 130,1,1,4294967295,0"},
    {"101_0022", "A.TIF => A.JPG", "7,1,1,1,Hello => 7,1,1,1,Hello,9,1,0,1,101AA00A.TIF"},
    {"101_0022", "=== 101AA00A.TIF\nGIF89a", "7,1,1,1,Hello => 7,1,1,1,Hello,9,1,0,1,101AA00A.TIF"},
    {"101_1092", "ATTR 3,1,0,1,23 => ATTR 3,1,0,1,12"},
    {"101_2006", "C3IL 2,50.015e7,10.015e7,90 => C2IL 50.015e7,10.015e7"},
    {"101_2010", " | CUCO 120,1,1 =>"},
    {"101_2013", "CUCO 120,1,1 => CCOC 1,1,1 | CUCO 120,1,1"},
};

constexpr FaultCase cellUpdateFaults[] = {
    {"100_0054", "CSID 15,1,1 | CRSH 1,1,1,WGS84,4326,2,"},
    {"100_0055", "FRID 100,4,4,2,3"},
    {"100_0060 101_2020", "PRID 110,2,1,1 | C2IT 50e7,10e7"},
    {"100_0062", "IRID 150,1,1,2,3 => IRID 150,1,1,3,3"},
    {"100_0063", "PRID 110,2 => PRID 110,1", "PRID 110,2,1,1 | C2IT 50e7,10e7"},
    {"100_0064", "IRID 150,1,1,2,3 => IRID 150,7,1,2,3"},
    {"100_0064", "FRID 100,4,4,3,2", "FRID 100,4,4,2,2"},
    {"100_0072", "7,1,1,3,Bye => 7,2,1,3,Bye"},
    {"100_0072", "7,2,1,1,Bye => 7,3,1,1,Bye", "7,1,1,3,Bye => 7,2,1,1,Bye"},
    {"100_0082", "3,7,1,0,3,Who => 3,7,2,0,3,Who", "FRID 100,3,3,2,3 | INAS 150,1,1,1,3,7,1,0,3,Who"},
    {"100_0156", "3,7,1,0,2, => 3,7,2,0,2,", "FRID 100,3,3,2,3 | FASC 100,1,1,1,3,7,1,0,2,"},
    {"100_0119", "COCC 1,2,1 => COCC 1,3,1", "MRID 115,1,2,3 | COCC 1,2,1 | C3IL 2,50.01e7,10.01e7,90"},
    {"100_0120", "COCC 1,2,1 => COCC 1,2,2", "MRID 115,1,2,3 | COCC 1,2,1 | C3IL 2,50.01e7,10.01e7,90"},
    {"100_0124", "C2IT 50.0e7 => C3IT 2,50.0e7 && 10.0e7 => 10.0e7,1", "PRID 110,1,2,3 | C2IT 50.0e7,10.0e7"},
    {"100_0119", "COCC 3,2,1 => COCC 3,6,1", curveSetup},
    {"100_0137", "SECC 3,1,1 => SECC 3,2,1", curveSetup},
    {"100_0138", "SECC 3,1,1 => SECC 1,1,2", curveSetup},
    {"101_2008", "COCC 3,2,1 => COCC 2,2,1", curveSetup},
    {"101_0006", "1 | C2IL 50.03e7 => 1 | C2IL 50.03001e7", curveSetup},
    {"101_1022", "50.03001e7 => 50.0301e7", "CRID 120,1,2,3 | SECC 3,1,1 | SEGH 4 | COCC 3,2,1 | C2IL 50.03001e7,10e7"},
    {"100_0141 101_2016", "CCOC 3,1,1 => CCOC 3,2,1", compositeSetup},
    {"100_0142 101_2015", "CCOC 3,1,1 => CCOC 1,1,2", compositeSetup},
    {"101_2011 101_2013 100_0162", "CCID 125,1,2,3 => CCID 125,1,2,2", compositeSetup},
    {"101_2012", " | CCOC 3,1,1 =>", compositeSetup},
    {"101_2014", "CCOC 3,1,1 => CCOC 2,1,1", compositeSetup},
    {"100_0150", "2,3 | FOID 1,4,1 => 2,3 | FOID 1,5,1", "FRID 100,4,4,2,3 | FOID 1,4,1"},
    {"100_0162 101_2018", "FRID 100,4,4,2,2 => FRID 100,4,4,2,2 | FOID 1,4,1", "FRID 100,4,4,2,2"},
    {"100_0287 100_0293", ",1.1,14 => ,1.2,14 && === 101AA00TEST.001 => === 101AA00TEST.002"},
    {"100_0287", ",1.1,14 => ,2.1,14"},
    {"100_0289 101_2005", "20260201 => 20251231"},
    {"101_0021", "=== 101AA00TEST.001 => === 101AA00TEST.002"},
    {"101_2019", ",1.1,14 => ,0,14"},
    {"101_2019", ",0,14 => ,1.1,14", ",1.1,14,18 | => ,0,14,18\nignored && IRID 150,1,1,2,3 => ignored"},
};
// clang-format on

} // namespace

std::string soundCellText() {
    return std::string(
               "=== 101AA00TEST.000\n"
               "DSID 10,1,S-100 Part 10a,5.2,INT.IHO.S-101.2.0,2.0,1,101AA00TEST.000,Test,20260101,EN,,1.0,14,18") +
           soundCellStructure + soundCellRecords;
}

std::string soundUpdateText() {
    return std::string(
               "=== 101AA00TEST.001\n"
               "DSID 10,1,S-100 Part 10a,5.2,INT.IHO.S-101.2.0,2.0,2,101AA00TEST.001,Test,20260201,EN,,1.1,14,18") +
           soundCellStructure + "\nIRID 150,1,1,2,3 | ATTR 6,1,0,3,,7,1,1,3,Bye\n";
}

std::vector<FaultTable> cellFaultTables() {
    return {{"Cell", "", soundCellText(), baseCellFaults},
            {"Update", "", soundCellText() + soundUpdateText(), cellUpdateFaults}};
}

} // namespace leadline::test
