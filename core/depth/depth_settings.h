#pragma once

#include "core/drawing/time_validity.h"

namespace leadline {

/// A route with a schedule.
struct Passage {
    Polyline route; ///< degrees, joined by rhumb lines
    std::chrono::sys_seconds departure;
    double knots = 10;
    double widthMetres = 0;
    /// How closely the schedule is kept. Each stretch of this length has one water level.
    std::chrono::seconds tolerance = std::chrono::minutes(10);

    bool operator==(const Passage&) const = default;
};

/// How surveys (S-102) and water levels (S-104) combine with the chart, by S-98 Appendix D.
struct DepthSettings {
    /// The enhanced safety contour: surveys take the place of the chart's depths. The rest counts only with it.
    bool isEnhanced = false;
    bool usesUncertainty = false;
    /// Combines data of different datums or producers, which the Appendix forbids.
    bool ignoresConflicts = false;
    /// Water levels are added for an instant or a period, or else along a passage.
    std::optional<Period> period;
    std::optional<Passage> passage;

    bool operator==(const DepthSettings&) const = default;
};

} // namespace leadline
