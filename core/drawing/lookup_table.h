#pragma once

#include "core/dataset/grid.h"
#include "core/drawing/coverage_fill.h"

namespace leadline {

/// What a value in the unit `from` is multiplied by to be in the unit `to`. 1 if either is unstated;
/// nothing if they are unknown or measure different things.
std::optional<double> unitFactor(std::string_view from, std::string_view to);

/// "0 to under 5", "13 and over": the values that an entry matches, for a legend.
std::string describeRange(const LookupEntry& entry);

/// The lookup of a CoverageFill, made ready for the values of one grid.
class LookupTable {
public:
    LookupTable(const CoverageFill& fill, const Grid& grid);

    /// Why the fill cannot be applied to the grid; empty if it can.
    const std::string& problem() const { return problem_; }
    std::size_t channel() const { return channels_.front(); }
    /// The one that is looked up, then those that turn and scale symbols.
    const std::vector<std::size_t>& channels() const { return channels_; }
    /// A stored value in the unit of the fill's ranges.
    double inFillUnit(float value) const { return value * factor_; }

    /// The first entry that matches a stored value; null for none, and for no data.
    const LookupEntry* match(float value) const {
        for (const Range& range : ranges_) {
            if (value >= range.least && value <= range.greatest)
                return range.entry;
        }
        return nullptr;
    }

    /// The stored values that an entry matches, both ends included.
    struct Range {
        float least = 0;
        float greatest = 0;
        const LookupEntry* entry = nullptr;
    };
    const std::vector<Range>& ranges() const { return ranges_; }

private:
    std::vector<Range> ranges_;
    std::vector<std::size_t> channels_;
    double factor_ = 1;
    std::string problem_;
};

/// Why a fill draws nothing, or less than it should, at this time; empty if all is well. Reads the values.
std::string coverageProblem(const CoverageFill& fill, const Grid& grid, std::optional<std::chrono::sys_seconds> time);

} // namespace leadline
