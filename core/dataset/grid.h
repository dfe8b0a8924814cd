#pragma once

#include "core/base/diagnostic.h"
#include "core/dataset/grid_geometry.h"

#include <chrono>

namespace leadline {

/// One numeric attribute of every node.
struct GridChannel {
    std::string code;
    std::string name;
    std::string unit;               ///< as the file spells it, unless `factor` converts to another
    std::optional<float> fillValue; ///< as stored
    double factor = 1;              ///< from what is stored to the values given; negative if the axis is turned over
};

/// One channel at one time step.
struct GridValues {
    std::vector<float> values; ///< by GridGeometry::indexOf; NaN where there is no data
    float least = std::numeric_limits<float>::infinity();
    float greatest = -std::numeric_limits<float>::infinity();
    std::optional<Diagnostic> problem; ///< set, with no values, if they could not be read
};

/// A line of a pick report.
struct GridFact {
    std::string name;
    std::string value; ///< empty: no data
    std::string unit;

    bool operator==(const GridFact&) const = default;
};

/// The coverages whose meaning the host must know. Depths are metres down, levels metres up, and speeds knots.
enum class GridKind : std::uint8_t { Other, Depths, SurveySources, WaterLevels, Currents };

/// The codes of their channels.
namespace channel_codes {
inline constexpr const char* depth = "depth";
inline constexpr const char* uncertainty = "uncertainty";
inline constexpr const char* level = "waterLevelHeight";
inline constexpr const char* speed = "surfaceCurrentSpeed";
inline constexpr const char* direction = "surfaceCurrentDirection";
} // namespace channel_codes

/// The values of a coverage feature. Safe to use from several threads.
class Grid {
public:
    struct Description {
        GridGeometry geometry;
        std::vector<GridChannel> channels;
        std::vector<std::chrono::sys_seconds> times; ///< ascending; none unless it is a time series
        bool isDiscrete = false;                     ///< a value holds at its node only
        std::vector<GridFact> metadata;
        std::optional<std::chrono::seconds> interval; ///< for how long a step holds, if the file says so
        GridKind kind = GridKind::Other;
        std::string name;                 ///< of its dataset
        std::string verticalDatum;        ///< see verticalDatumName; empty if unstated
        std::optional<float> uncertainty; ///< of every value, where the nodes have none of their own
        /// Grids with the same identity have the same values. If it is empty, a new one is made up.
        std::string identity;
    };

    explicit Grid(Description description);
    virtual ~Grid() = default;

    /// The outer edge of its cells in degrees, closed, and dense enough to project.
    Polyline outline() const { return geometry().outline(); }
    const GridGeometry& geometry() const { return description_.geometry; }
    const std::vector<GridChannel>& channels() const { return description_.channels; }
    const std::vector<std::chrono::sys_seconds>& times() const { return description_.times; }
    bool isDiscrete() const { return description_.isDiscrete; }
    const std::vector<GridFact>& metadata() const { return description_.metadata; }
    const Description& description() const { return description_; }
    GridKind kind() const { return description_.kind; }

    /// An index into channels().
    std::optional<std::size_t> findChannel(std::string_view code) const;
    /// The step in force: the latest that is not after `time`, by default the first. Nothing before the
    /// series, or once a step has lasted for the stated interval. Without one, the last step lasts as long as
    /// the one before.
    std::optional<std::size_t> stepAt(std::optional<std::chrono::sys_seconds> time) const;

    /// Read on first use. Never null.
    virtual std::shared_ptr<const GridValues> values(std::size_t channel, std::size_t step) const = 0;
    /// Everything stored for one node, without reading the others. Throws InputError.
    virtual std::vector<GridFact> factsAt(GridNode node, std::size_t step) const = 0;
    /// The most that it keeps in memory, beside its share of core/dataset/grid_cache.h.
    virtual std::size_t memoryBytes() const = 0;
    /// The value of one node at every step; NaN for no data. Throws InputError.
    virtual std::vector<float> seriesAt(GridNode node, std::size_t channel) const;
    /// In a feature-oriented grid, the record that a value stands for. Throws InputError.
    virtual std::vector<GridFact> recordOf(double /*id*/) const { return {}; }

private:
    Description description_;
};

/// "2026-01-01 00:20 UTC", with seconds where there are any.
std::string formatStepTime(std::chrono::sys_seconds time);
/// "mean lower low water", from its code or its camel-case name in S100_VerticalAndSoundingDatum.
std::string verticalDatumName(std::string_view codeOrName);

} // namespace leadline
