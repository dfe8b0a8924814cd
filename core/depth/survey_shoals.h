#pragma once

#include "core/dataset/dataset.h"
#include "core/depth/depth_model.h"

namespace leadline {

/// A place where a survey is shoaler than the chart.
struct SurveyShoal {
    enum class Kind : std::uint8_t { DepthArea, Sounding, Hazard };

    Kind kind = Kind::DepthArea;
    ObjectId feature;
    std::string code;   ///< of the feature
    std::string survey; ///< its name
    LonLat position;    ///< of the shoalest node
    GridNode node;
    double charted = 0;
    double surveyed = 0;
    std::size_t nodes = 1; ///< how many adjoining nodes are too shoal
    Shape area;            ///< their cells, in degrees

    double difference() const { return charted - surveyed; }
    /// "102AA00X has 3.2 m where the depth area is charted as 5 m or more: 1.8 m shoaler, at 14 nodes"
    std::string message() const;
};

struct SurveyComparison {
    std::vector<SurveyShoal> shoals;  ///< the greatest difference first
    std::vector<std::string> surveys; ///< the names of those that lie on the cell
    /// What was left out, and conflicts of datum, which the figures are not corrected for.
    std::vector<std::string> cautions;
};

inline constexpr double defaultShoalToleranceMetres = 0.5;

/// Holds the cell's depth areas, soundings and hazards against the surveys' depths before water levels, and finds
/// where those are shoaler by more than the tolerance. Throws only Cancelled.
SurveyComparison compareWithSurveys(const Dataset& cell, const DepthModel& model,
                                    double toleranceMetres = defaultShoalToleranceMetres, const Job& job = {});

} // namespace leadline
