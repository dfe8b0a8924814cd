#pragma once

#include "core/geo/primitives.h"
#include "tests/support/test_environment.h"

namespace leadline::test {

/// A copy of the built-in catalogue to plant edits and faults in. So that tests do not depend on its artwork,
/// it gains a colour, a symbol, a line style and a fill, all called PROBE, and Rules/probe.lua, which draws
/// the feature type Probe as a disc of 3 mm radius, in pure green by day.
class EditedCatalogue {
public:
    static constexpr LonLat firstProbe{4.02, 52.02};
    static constexpr LonLat secondProbe{4.04, 52.02}; ///< its `size` is 2

    EditedCatalogue();

    std::filesystem::path path(std::string_view relative = {}) const;
    std::string argument() const;
    /// Outside the catalogue: a cell with a depth area (F1) and two probes (F2, F3).
    std::string cell() const;
    /// Likewise, a feature catalogue with DepthArea, Probe and Unruled.
    std::string featureCatalogue() const;

    std::string read(std::string_view relative) const;
    /// Over the old content, as the simplest editors do.
    void write(std::string_view relative, std::string_view text) const;
    /// The first occurrence, which must exist; saved by renaming a new file over the old.
    void replace(std::string_view relative, std::string_view from, std::string_view to) const;

private:
    TemporaryFolder folder_;
};

} // namespace leadline::test
