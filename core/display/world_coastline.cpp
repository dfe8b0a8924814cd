#include "core/display/world_coastline.h"

#include "core/formats/hdf5/hdf5_object.h"

#include <cstdlib>

namespace leadline {

std::filesystem::path worldCoastlineFile() {
    const char* chosen = std::getenv("LEADLINE_COASTLINE");
    return pathFromUtf8(chosen && *chosen ? chosen : "/usr/share/gmt-gshhg/binned_GSHHS_i.nc");
}

std::vector<Polyline> readWorldCoastline(const std::filesystem::path& file) {
    constexpr std::uint64_t mostValues = 20'000'000;
    const Hdf5Object root(openFile(file));
    const auto numbers = [&](const std::string& name) {
        const auto list = root.child(name);
        if (!list || list->shape().size() != 1 || list->shape()[0] == 0 || list->shape()[0] > mostValues)
            root.fail("this is not a binned GSHHG shoreline: it lacks a usable " + name);
        std::vector<double> values(list->shape()[0]);
        list->readDoubles("", values);
        if (!std::ranges::all_of(values, [](double value) { return std::abs(value) < 1e10; }))
            root.fail(name + " holds a value that is no index");
        return std::vector<std::int64_t>(values.begin(), values.end());
    };
    const double binDegrees = static_cast<double>(std::max<std::int64_t>(numbers("Bin_size_in_minutes")[0], 1)) / 60;
    const auto binsInRow = std::max<std::int64_t>(numbers("N_bins_in_360_longitude_range")[0], 1);
    const auto segmentCounts = numbers("N_segments_in_a_bin");
    const auto segments = numbers("Embedded_npts_levels_exit_entry_for_a_segment");
    const auto eastings = numbers("Relative_longitude_from_SW_corner_of_bin");
    const auto northings = numbers("Relative_latitude_from_SW_corner_of_bin");

    // Bins run eastwards from Greenwich in rows from the north; segments and their points are stored in that order.
    std::vector<Polyline> lines;
    std::size_t segment = 0;
    std::size_t point = 0;
    for (std::int64_t bin = 0; bin < std::ssize(segmentCounts); ++bin) {
        const std::int64_t row = bin / binsInRow;
        const double east = static_cast<double>(bin % binsInRow) * binDegrees;
        const Point corner{east < 180 ? east : east - 360, 90 - static_cast<double>(row + 1) * binDegrees};
        for (std::int64_t count = 0; count < segmentCounts[bin] && segment < segments.size(); ++count, ++segment) {
            const std::size_t end = point + static_cast<std::uint32_t>(segments[segment]) / 512;
            if (end > std::min(eastings.size(), northings.size()))
                root.fail("its segments have more points than it stores");
            Polyline line;
            for (; point < end; ++point) // unsigned values, stored as signed
                line.push_back(corner + Point{static_cast<double>(eastings[point] & 0xffff),
                                              static_cast<double>(northings[point] & 0xffff)} *
                                            (binDegrees / 0xffff));
            const bool bordersOcean = (segments[segment] >> 6 & 7) == 1;
            if (bordersOcean && line.size() > 1)
                lines.push_back(std::move(line));
        }
    }
    return lines;
}

} // namespace leadline
