#pragma once

#include <array>
#include <limits>

/// All that the host must know by name to do what S-101 and S-98 ask of a display rather than of its
/// catalogue. A catalogue with no no-data colour borrows all of this from the built-in one; one that
/// lacks another name goes without that piece.
namespace leadline::s98 {

inline constexpr const char* coverageFeature = "DataCoverage";
inline constexpr const char* minimumScaleAttribute = "minimumDisplayScale";
inline constexpr const char* optimumScaleAttribute = "optimumDisplayScale";
inline constexpr const char* maximumScaleAttribute = "maximumDisplayScale";

/// Band n runs from limit n - 1 to limit n, the fine end included (S-98 Appendix E).
inline constexpr std::array<double, 16> bandLimits{std::numeric_limits<double>::infinity(),
                                                   10e6,
                                                   3.5e6,
                                                   1.5e6,
                                                   700e3,
                                                   350e3,
                                                   180e3,
                                                   90e3,
                                                   45e3,
                                                   22e3,
                                                   12e3,
                                                   8e3,
                                                   4e3,
                                                   3e3,
                                                   2e3,
                                                   1e3};
inline constexpr double toleratedOverlapMetres = 5;
/// Zoomed out past their minimum scale, more cells than this in one view are only outlined.
inline constexpr std::size_t mostCellsPastMinimumScale = 24;

inline constexpr const char* defaultTextColour = "CHBLK";

inline constexpr const char* noDataColour = "NODTA";
inline constexpr const char* noDataPattern = "NODATA03";
inline constexpr const char* noDataGroup = "11050";

inline constexpr const char* overscalePattern = "OVERSC01";
inline constexpr int overscalePriority = 9;
inline constexpr const char* overscaleMarkColour = "SCLBR";

inline constexpr int scaleBoundaryBandJump = 3;
inline constexpr const char* scaleBoundaryColour = "CHGRD";
inline constexpr double scaleBoundaryMillimetres = 0.32;
inline constexpr int scaleBoundaryPriority = 9;
inline constexpr const char* scaleBoundaryGroup = "21030";

struct ScaleBar {
    double nauticalMiles;
    int segments;
    std::array<const char*, 2> colours;
};
/// As SCALEB10 and SCALEB11, which cannot be stretched to a true length without distorting their ends.
inline constexpr ScaleBar fineScaleBar{1, 10, {"SCLBR", "CHGRD"}};
inline constexpr ScaleBar coarseScaleBar{10, 5, {"CHBLK", "CHGRD"}};
inline constexpr double coarseScaleBarFrom = 80'000;
inline constexpr double scaleBarInsetMillimetres = 3;
inline constexpr const char* scaleBarGroup = "11030";

inline constexpr const char* northArrowSymbol = "NORTHAR1";
inline constexpr const char* northArrowGroup = "11040";

inline constexpr const char* cellOutlineColour = "NINFO";
/// What the user adds to a chart: routes and notes.
inline constexpr const char* annotationColour = "NINFO";

inline constexpr const char* safetyContourParameter = "SafetyContour";
/// Part 9 gives a parameter no unit, so the host knows that these are in metres.
inline constexpr std::array parametersInMetres{safetyContourParameter, "SafetyDepth", "ShallowContour", "DeepContour",
                                               "SafetyHeight"};

// Appendix D: the enhanced safety contour and water level adjustment.
inline constexpr std::array depthAreaFeatures{"DepthArea", "DredgedArea"};
inline constexpr const char* depthContourFeature = "DepthContour";
inline constexpr const char* landFeature = "LandArea";
inline constexpr const char* soundingDatumFeature = "SoundingDatum";
inline constexpr const char* datumAttribute = "verticalDatum";
inline constexpr const char* soundingAttribute = "valueOfSounding";
inline constexpr const char* leastDepthAttribute = "depthRangeMinimumValue";
inline constexpr const char* greatestDepthAttribute = "depthRangeMaximumValue";
/// A survey takes the place of these.
inline constexpr std::array substitutedAttributes{soundingAttribute, leastDepthAttribute};
/// The rules judge dangers by these, so they rise and fall with the water.
inline constexpr std::array derivedDepthAttributes{"surroundingDepth", "defaultClearanceDepth"};
inline constexpr const char* clearanceAttribute = "verticalClearanceValue";
inline constexpr const char* datumDifferenceAttribute = "datumDifferenceInformation";
inline constexpr const char* datumSeparationAttribute = "datumSeparationValue";

inline constexpr const char* safetyDepthParameter = "SafetyDepth";
/// A survey is shaded by the chart's values of these, whatever the defaults of its own catalogue.
inline constexpr std::array depthShadeParameters{safetyContourParameter, "ShallowContour", "DeepContour", "FourShades"};
inline constexpr const char* safetyContourAlert = "SafetyContour";

/// A colour by its IHO token, and what stands in for it in a catalogue that lacks that.
struct HostColour {
    const char* token;
    const char* fallback;
};
inline constexpr std::array<HostColour, 5> depthShades{
    {{"DEPIT", "DRYING"}, {"DEPVS", "SHOAL"}, {"DEPMS", "SHALLOW"}, {"DEPMD", "MEDIUM"}, {"DEPDW", "DEEP"}}};
inline constexpr HostColour safetyContourColour{"DEPSC", "SAFETY"};
inline constexpr double safetyContourMillimetres = 0.64;
inline constexpr HostColour surveyBorderColour{"DEPWL", "CHGRD"};
inline constexpr double surveyBorderMillimetres = 0.3;
inline constexpr HostColour adjustmentBorderColour{"DEPWL", "NINFO"};
inline constexpr double adjustmentBorderMillimetres = 0.5;

} // namespace leadline::s98
