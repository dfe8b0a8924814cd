#include "core/dataset/dataset_builder.h"
#include "tests/fuzz/cell_input.h"
#include "tests/support/sample_cell.h"
#include "tests/support/sample_gml.h"

#include <filesystem>
#include <fstream>
#include <iostream>

int main(int argc, char** argv) {
    using namespace leadline;
    using namespace leadline::test;
    if (argc != 2) {
        std::cerr << "usage: fuzz_seeds FOLDER\n";
        return 2;
    }
    int count = 0;
    const auto write = [&](const char* target, const std::string& bytes) {
        const auto folder = std::filesystem::path(argv[1]) / target;
        create_directories(folder);
        std::ofstream(folder / ("seed-" + std::to_string(++count)), std::ios::binary) << bytes;
    };

    Dataset cancelled = sampleCell();
    cancelled.info.edition = 0;
    const std::string mark(nextFileMark);
    for (const CellEncoding& encoding :
         {CellEncoding(), CellEncoding{.origin{4, 52}, .floatingPoint = true},
          CellEncoding{.referenceSystem = projectedSystem({2, 0, 9, 0.9996, 0, 0, 500000, 0})}}) {
        const std::string base = writeCell(sampleCell(), encoding);
        write("cell", base);
        write("cell", base + mark + sampleUpdate(encoding) + mark + updateWriter(cancelled, 2).bytes());
    }
    for (const CurveRecord& curve : cancelled.curves) {
        DatasetBuilder single;
        single.addCurveOfSegments(curve.segments);
        write("cell", writeCell(single.dataset(), {.floatingPoint = curve.number % 2 == 0}));
    }
    DatasetBuilder small;
    small.addAreaFeature("DataCoverage", rectangle(0, 0, 1, 1), {{"minimumDisplayScale", "90000"}});
    small.addAreaFeature("DepthArea", rectangle(0, 0, 1, 0.5));
    write("cell", writeCell(small.dataset()));

    for (const std::string& dataset : sampleGmlDatasets()) {
        write("gml", dataset);
        write("gml", dataset + mark + gmlDataset(gmlFeature("a", "<part href='#b'/>" + gmlPoint("51 100")), 1));
    }

    for (const char* def :
         {"ViewingGroup:27070,1;DisplayPlane:OverRadar;DrawingPriority:8;ScaleMinimum:90000;Id:a;Parent:b;Hover:true;"
          "LocalOffset:1,2;Rotation:GeographicCRS,45;ScaleFactor:2;LinePlacement:Relative,0.5,1,true;OverrideAll:A,0.5;"
          "OverrideColor:A,0,B,0.5;PointInstruction:BOY;ClearOverride;AlertReference:Hazard,1,2;NullInstruction",
          "Dash:0,3.6;LineSymbol:S,1,0,LocalCRS,1;LineStyle:_a_,5.4,0.32,CHGRD,0.5,Round,Bevel,1;SpatialReference:C1,"
          "false;"
          "LineInstruction:_a_,B;LineInstructionUnsuppressed:_a_;AreaCRS:Global;AreaPlacement:VisibleParts;ColorFill:"
          "DEPVS,0.2;"
          "AreaFillReference:DIAMOND1;PixmapFill:P;SymbolFill:S,1,0,0,1,true;HatchFill:1,0,2,_a_;ClearGeometry",
          "AugmentedPoint:GeographicCRS,4,52;AugmentedRay:LocalCRS,90,GeographicCRS,1852;Polyline:0,0,1,1,2,0;"
          "Arc3Points:0,0,1,1,2,0;ArcByRadius:0,0,20,10,90;Annulus:0,0,20,10,0,360;"
          "AugmentedPath:LocalCRS,GeographicCRS,LocalCRS;LineInstruction:A",
          "FontColor:CHBLK,0.1;FontBackgroundColor:A;FontSize:10;FontProportion:MonoSpaced;FontWeight:Bold;FontSlant:"
          "Italics;"
          "FontSerifs:true;FontUnderline:true;FontStrikethrough:true;FontUpperline:true;FontReference:F;"
          "TextAlignHorizontal:End;"
          "TextAlignVertical:Top;TextVerticalOffset:1;TextInstruction:a&cb&mc&sd&ae,11,8",
          "Date:----1101,----02--;Time:120000,130000Z;DateTime:20200101T000000,20210101T000000+0100;TimeValid:"
          "closedInterval;"
          "ClearTime;CoverageColor:A,0,B,0.5,1;NumericAnnotation:1,Largest,2;SymbolAnnotation:S,dir,speed,"
          "GeographicCRS,0,1,1;"
          "LookupEntry:deep,0,10,geLtInterval;CoverageFill:depth,m,Centre"})
        write("def", def);
    write("style_sheet",
          "\xef\xbb\xbf@charset \"UTF-8\";\n/* day */ svg { background-color: #C9EDFF }\r\n"
          ".layout {display:none} .sl, path#a.b.c { stroke-linecap: round !important; font-family: 'a;}' }\n"
          "@media print { .f0 { fill: none } } * > a:hover [x=\"y\"] { fill: url(#a) }");
    write("style_sheet", std::string("\xff\xfe.\0a\0{\0b\0:\0c\0}\0", 16));
}
