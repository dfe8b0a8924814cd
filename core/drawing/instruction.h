#pragma once

#include "core/dataset/records.h"
#include "core/drawing/coverage_fill.h"
#include "core/drawing/styles.h"

#include <memory>

/// Drawing instructions with their state resolved: what DEF and XML display lists both become.
namespace leadline {

/// Bounds as written, possibly truncated (`----02--`); empty where there is none.
struct TimeInterval {
    std::string dateBegin, dateEnd;
    std::string timeBegin, timeEnd;
    std::string dateTimeBegin, dateTimeEnd;
    Closure closure = Closure::Closed;

    bool operator==(const TimeInterval&) const = default;
};

struct AlertReference {
    std::string alert;
    std::string planGroup;
    std::string monitorGroup;

    bool operator==(const AlertReference&) const = default;
};

struct Visibility {
    std::vector<std::string> viewingGroups; ///< all must be on
    std::string displayPlane;
    int priority = 0;
    std::optional<std::int64_t> scaleMinimum; ///< hidden at larger denominators
    std::optional<std::int64_t> scaleMaximum;
    std::string id;
    std::string parent;
    bool hover = false;
    std::vector<TimeInterval> validTimes; ///< none: always
    std::optional<AlertReference> alert;

    bool operator==(const Visibility&) const = default;
};

struct AugmentedPoint {
    Crs crs = Crs::Geographic;
    Point position;
    bool operator==(const AugmentedPoint&) const = default;
};

struct AugmentedRay {
    Crs directionCrs = Crs::Geographic;
    double direction = 0;
    Crs lengthCrs = Crs::Local;
    double length = 0;
    bool operator==(const AugmentedRay&) const = default;
};

struct Arc3Points {
    Point start, median, end;
    bool operator==(const Arc3Points&) const = default;
};

struct ArcByRadius {
    Point centre;
    double radius = 0;
    double startAngle = 0;
    double angularDistance = 360;
    bool operator==(const ArcByRadius&) const = default;
};

struct Annulus {
    ArcByRadius outer;
    double innerRadius = 0; ///< 0: a sector of a circle
    bool operator==(const Annulus&) const = default;
};

struct AugmentedPath {
    Crs positionCrs = Crs::Local;
    Crs angleCrs = Crs::Local;
    Crs distanceCrs = Crs::Local;
    std::vector<std::variant<Polyline, Arc3Points, ArcByRadius, Annulus>> segments;
    bool isArea = false; ///< an AugmentedArea of Part 9, whose text and symbols go inside it
    bool operator==(const AugmentedPath&) const = default;
};

struct FeatureGeometry {
    bool operator==(const FeatureGeometry&) const = default;
};
using SpatialReferences = std::vector<OrientedRef>;
using InstructionGeometry =
    std::variant<FeatureGeometry, SpatialReferences, AugmentedPoint, AugmentedRay, AugmentedPath>;

/// Where a symbol or a text goes on a line or in an area.
struct Placement {
    bool isRelative = true; ///< offsets run from 0 to 1; otherwise they are millimetres
    double offset = 0.5;
    std::optional<double> endOffset; ///< text is spread along the line as far as this
    bool onVisibleLineParts = false;
    bool inVisibleAreaParts = true;

    bool operator==(const Placement&) const = default;
};

struct NullInstruction {
    bool operator==(const NullInstruction&) const = default;
};

struct AreaInstruction {
    AreaFill fill;
    bool operator==(const AreaInstruction&) const = default;
};

struct LineInstruction {
    LineStyles styles;
    bool isSuppressible = true;
    bool operator==(const LineInstruction&) const = default;
};

struct PointInstruction {
    Symbol symbol;
    Placement placement;
    bool operator==(const PointInstruction&) const = default;
};

struct TextInstruction {
    std::vector<TextElement> elements;
    HorizontalAlignment horizontal = HorizontalAlignment::Start;
    VerticalAlignment vertical = VerticalAlignment::Baseline;
    Transform transform;
    Placement placement;
    bool followsLine = false; ///< a TextLine of Part 9, or a LinePlacement with an end offset
    bool operator==(const TextInstruction&) const = default;
};

struct Instruction {
    /// Never null; consecutive instructions share them while the state is unchanged.
    std::shared_ptr<const Visibility> visibility;
    std::shared_ptr<const InstructionGeometry> geometry;
    /// In the order in which equal priorities are drawn.
    std::variant<NullInstruction, AreaInstruction, CoverageFill, LineInstruction, PointInstruction, TextInstruction>
        action;

    bool operator==(const Instruction& other) const {
        return *visibility == *other.visibility && *geometry == *other.geometry && action == other.action;
    }
};

} // namespace leadline
