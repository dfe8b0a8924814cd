#pragma once

#include "core/base/diagnostic.h"
#include "core/dataset/grid_geometry.h"

#include <chrono>

namespace leadline {

/// One numeric attribute of every node.
struct GridChannel {
    std::string code;
    std::string name;
    std::string unit; ///< as the file spells it
    std::optional<float> fillValue;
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

/// The values of a coverage feature. Safe to use from several threads.
class Grid {
public:
    struct Description {
        GridGeometry geometry;
        std::vector<GridChannel> channels;
        std::vector<std::chrono::sys_seconds> times; ///< ascending; none unless it is a time series
        bool isDiscrete = false;                     ///< a value holds at its node only
        std::vector<GridFact> metadata;
    };

    explicit Grid(Description description) : description_(std::move(description)) {}
    virtual ~Grid() = default;

    /// The outer edge of its cells in degrees, closed, and dense enough to project.
    Polyline outline() const { return geometry().outline(); }
    const GridGeometry& geometry() const { return description_.geometry; }
    const std::vector<GridChannel>& channels() const { return description_.channels; }
    const std::vector<std::chrono::sys_seconds>& times() const { return description_.times; }
    bool isDiscrete() const { return description_.isDiscrete; }
    const std::vector<GridFact>& metadata() const { return description_.metadata; }

    /// An index into channels().
    std::optional<std::size_t> findChannel(std::string_view code) const;
    /// The step in force: the latest that is not after `time`, by default the first. Nothing before the
    /// series, or once its last step has lasted as long as the one before.
    std::optional<std::size_t> stepAt(std::optional<std::chrono::sys_seconds> time) const;

    /// Read on first use. Never null.
    virtual std::shared_ptr<const GridValues> values(std::size_t channel, std::size_t step) const = 0;
    /// Everything stored for one node, without reading the others. Throws InputError.
    virtual std::vector<GridFact> factsAt(GridNode node, std::size_t step) const = 0;
    /// The most that it keeps in memory.
    virtual std::size_t memoryBytes() const = 0;

private:
    Description description_;
};

/// "2026-01-01 00:20 UTC", with seconds where there are any.
std::string formatStepTime(std::chrono::sys_seconds time);

} // namespace leadline
