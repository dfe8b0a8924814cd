#include "core/formats/iso8211/part10a_fields.h"

#include <algorithm>
#include <array>

namespace leadline::iso8211 {
namespace {

constexpr const char* identifierLabels = "RCNM!RCID!RVER!RUIN";
constexpr const char* identifierFormats = "(b11,b14,b12,b11)";
constexpr const char* associationFormats = "(b11,b14,2b12,b11,{3b12,b11,A})";

constexpr auto descriptions = std::to_array<FieldDescription>({
    {"DSID", "Data Set Identification", R"(RCNM!RCID!ENSP!ENED!PRSP!PRED!PROF!DSNM!DSTL!DSRD!DSLG!DSAB!DSED\\*DSTC)",
     "(b11,b14,7A,A(8),3A,{b11})"},
    {"DSSI", "Data Set Structure Information", "DCOX!DCOY!DCOZ!CMFX!CMFY!CMFZ!NOIR!NOPN!NOMN!NOCN!NOXN!NOSN!NOFR",
     "(3b48,10b14)"},
    {"ATCS", "Attribute Codes", "*ATCD!ANCD", "(A,b12)"},
    {"ITCS", "Information Type Codes", "*ITCD!ITNC", "(A,b12)"},
    {"FTCS", "Feature Type Codes", "*FTCD!FTNC", "(A,b12)"},
    {"IACS", "Information Association Codes", "*IACD!IANC", "(A,b12)"},
    {"FACS", "Feature Association Codes", "*FACD!FANC", "(A,b12)"},
    {"ARCS", "Association Role Codes", "*ARCD!ARNC", "(A,b12)"},
    {"CSID", "Coordinate Reference System Record Identifier", "RCNM!RCID!NCRC", "(b11,b14,b11)"},
    {"CRSH", "Coordinate Reference System Header", "CRIX!CRST!CSTY!CRNM!CRSI!CRSS!SCRI", "(3b11,2A,b11,A)"},
    {"CSAX", "Coordinate System Axes", "*AXTY!AXUM", "(2b11)"},
    {"PROJ", "Projection", "PROM!PRP1!PRP2!PRP3!PRP4!PRP5!FEAS!FNOR", "(b11,7b48)"},
    {"GDAT", "Geodetic Datum", "DTNM!ELNM!ESMA!ESPT!ESPM!CMNM!CMGL", "(2A,b48,b11,b48,A,b48)"},
    {"VDAT", "Vertical Datum", "DTNM!DTID!DTSR!SCRI", "(2A,b11,A)"},
    {"IRID", "Information Type Record Identifier", "RCNM!RCID!NITC!RVER!RUIN", "(b11,b14,2b12,b11)"},
    {"ATTR", "Attribute", "*NATC!ATIX!PAIX!ATIN!ATVL", "(3b12,b11,A)"},
    {"INAS", "Information Association", R"(RRNM!RRID!NIAC!NARC!IUIN\\*NATC!ATIX!PAIX!ATIN!ATVL)", associationFormats},
    {"PRID", "Point Record Identifier", identifierLabels, identifierFormats},
    {"MRID", "Multi Point Record Identifier", identifierLabels, identifierFormats},
    {"CRID", "Curve Record Identifier", identifierLabels, identifierFormats},
    {"CCID", "Composite Curve Record Identifier", identifierLabels, identifierFormats},
    {"SRID", "Surface Record Identifier", identifierLabels, identifierFormats},
    {"COCC", "Coordinate Control", "COUI!COIX!NCOR", "(b11,2b12)"},
    {"C2IT", "2-D Integer Coordinate Tuple", "YCOO!XCOO", "(2b24)"},
    {"C3IT", "3-D Integer Coordinate Tuple", "VCID!YCOO!XCOO!ZCOO", "(b11,3b24)"},
    {"C2FT", "2-D Floating Point Coordinate Tuple", "YCOO!XCOO", "(2b48)"},
    {"C3FT", "3-D Floating Point Coordinate Tuple", "VCID!YCOO!XCOO!ZCOO", "(b11,3b48)"},
    {"C2IL", "2-D Integer Coordinate List", "*YCOO!XCOO", "(2b24)"},
    {"C3IL", "3-D Integer Coordinate List", R"(VCID\\*YCOO!XCOO!ZCOO)", "(b11,{3b24})"},
    {"C2FL", "2-D Floating Point Coordinate List", "*YCOO!XCOO", "(2b48)"},
    {"C3FL", "3-D Floating Point Coordinate List", R"(VCID\\*YCOO!XCOO!ZCOO)", "(b11,{3b48})"},
    {"PTAS", "Point Association", "*RRNM!RRID!TOPI", "(b11,b14,b11)"},
    {"SECC", "Segment Control", "SEUI!SEIX!NSEG", "(b11,2b12)"},
    {"SEGH", "Segment Header", "INTP", "(b11)"},
    {"CIPM", "Circle Parameter", "RADI!RADU", "(b48,b11)"},
    {"ARPM", "Arc Parameter", "RADI!RADU!SBRG!ANGL", "(b48,b11,2b48)"},
    {"SPLI", "Spline Parameter", "DEGR!KSPC!RTNL", "(3b11)"},
    {"PSPL", "Polynomial Spline Parameter", "DEGR!KSPC!RTNL!NDRV!NDVI", "(5b11)"},
    {"KNOT", "Knot", "*KMUL!KVAL", "(b11,b48)"},
    {"DRVF", "2-D Derivative List Float", R"(YCOO!XCOO!DRVO\\*YDRV!XDRV)", "(2b48,b11,{2b48})"},
    {"DRVI", "2-D Derivative List Integer", R"(YCOO!XCOO!DRVO\\*YDRV!XDRV)", "(2b24,b11,{2b24})"},
    {"CCOC", "Curve Component Control", "CCUI!CCIX!NCCO", "(b11,2b12)"},
    {"CUCO", "Curve Component", "*RRNM!RRID!ORNT", "(b11,b14,b11)"},
    {"RIAS", "Ring Association", "*RRNM!RRID!ORNT!USAG!RAUI", "(b11,b14,3b11)"},
    {"FRID", "Feature Type Record Identifier", "RCNM!RCID!NFTC!RVER!RUIN", "(b11,b14,2b12,b11)"},
    {"FOID", "Feature Object Identifier", "AGEN!FIDN!FIDS", "(b12,b14,b12)"},
    {"SPAS", "Spatial Association", "*RRNM!RRID!ORNT!SMIN!SMAX!SAUI", "(b11,b14,b11,2b14,b11)"},
    {"FASC", "Feature Association", R"(RRNM!RRID!NFAC!NARC!FAUI\\*NATC!ATIX!PAIX!ATIN!ATVL)", associationFormats},
    {"THAS", "Theme Association", "*RRNM!RRID!TAUI", "(b11,b14,b11)"},
    {"MASK", "Masked Spatial Type", "*RRNM!RRID!MIND!MUIN", "(b11,b14,2b11)"},
});

} // namespace

std::span<const FieldDescription> part10aFields() {
    return descriptions;
}

const FieldDefinition* assumedDefinitionOf(Tag tag) {
    static const auto definitions = [] {
        std::vector<FieldDefinition> all;
        for (const auto& field : descriptions) {
            all.push_back(parseFieldDefinition(tagOf(field.tag), field.name, field.labels, field.formats));
            all.back().isAssumed = true;
            all.back().isSingle = all.back().headCount == all.back().subfields.size();
            all.back().remarks = {
                "the data descriptive record does not describe the field; the layout of Part 10a is assumed"};
        }
        return all;
    }();
    const auto found = std::ranges::find(definitions, tag, &FieldDefinition::tag);
    return found == definitions.end() ? nullptr : &*found;
}

} // namespace leadline::iso8211
