#pragma once

#include "core/base/job.h"
#include "core/display/display_settings.h"
#include "render/scene/chart_snapshot.h"
#include "render/view/view.h"

namespace leadline {

struct DrawList;

/// A standing message about what the picture does or does not show.
struct Notice {
    enum class Kind : std::uint8_t {
        NoData,
        Overscale,
        FinerData,
        Overlap,
        NotRealTime,
        OutOfDate,
        Cancelled,
        NotShown,
        Thinned
    };
    Kind kind = Kind::NoData;
    std::string text;
};

/// One view of a chart, culled, placed and ordered. It holds no colours, so a palette switch only paints it again.
struct Frame {
    std::shared_ptr<const ChartSnapshot> chart;
    View view;
    DisplaySettings settings;
    std::vector<Notice> notices;
    std::shared_ptr<const DrawList> drawList;
    std::size_t thinnedSymbols = 0;       ///< places on the screen whose symbols decluttering left out
    std::size_t hiddenByScaleMinimum = 0; ///< features on the screen of which nothing shows at this scale
};

/// Cells that the view needs but that are not loaded appear as outlines. Throws only Cancelled.
std::shared_ptr<const Frame> layOutFrame(std::shared_ptr<const ChartSnapshot> chart, const View& view,
                                         const DisplaySettings& settings, const Job& job = {});

/// What a search, thinning and scale minimum keep off the picture, as sentences without their full stops.
std::vector<std::string> omissionsOf(const Frame& frame);

} // namespace leadline
