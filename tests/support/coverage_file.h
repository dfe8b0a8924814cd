#pragma once

#include "core/dataset/grid.h"
#include "tests/support/test_environment.h"

#include <map>
#include <variant>

namespace leadline::test {

inline constexpr float noData = -9999;

/// An S-100 HDF5 file with one feature.
struct CoverageFile {
    std::string product = "S-102";
    std::string code = "BathymetryCoverage";
    int format = 2;
    int interpolation = 1;
    std::string scanDirection = "Longitude, Latitude";
    GridLayout layout{.origin = {10, 50}, .spacing = {0.01, 0.01}, .columns = 3, .rows = 2};
    std::vector<GridChannel> channels{{"depth", "Depth", "metres"}};
    /// For each time step, the channels of each node in turn. Steps are an hour apart, from 2030-01-01.
    std::vector<std::vector<float>> steps{{1, 2, 3, 4, 5, noData}};
    bool isCompressed = false;
    /// By path from the instance, such as "../dataOffsetCode", or from the root. They replace the usual ones.
    using Attributes = std::map<std::string, std::variant<double, std::string>>;
    Attributes attributes;
    Polyline stations; ///< in place of the layout; in format 8, `steps` has the series of each

    void write(const std::filesystem::path& file) const;
    /// Writes it to a new file in the folder, and reads it back.
    std::shared_ptr<const Grid> grid(const TemporaryFolder& folder) const;
};

/// The same, as S-104.
CoverageFile waterLevelFile();

} // namespace leadline::test
