#pragma once

#include "core/dataset/dataset.h"
#include "core/depth/depth_model.h"

/// The figures behind a depth profile and a graph over time. What is unknown is NaN.
namespace leadline {

struct CellOutline;

struct ProfileSample {
    double metres = 0; ///< along the line, to the middle of the stretch that the sample stands for
    LonLat position;
    float surveyed = NAN; ///< the shoalest on the stretch, before water levels
    float adjusted = NAN;
    float chartedLeast = NAN; ///< the range of the depth area in its middle
    float chartedGreatest = NAN;
    bool isLand = false;
};

struct DepthProfile {
    std::vector<ProfileSample> samples;
    double metres = 0;
    std::vector<std::string> cautions;
};

/// The denominator by which to order the cells for a profile.
double finestScaleOf(const CellOutline& outline);
/// `cells` are the charts to take depth areas from, the finest first. Throws only Cancelled.
DepthProfile depthProfileAlong(const Polyline& line, const DepthModel& model,
                               const std::vector<std::shared_ptr<const Dataset>>& cells, const Job& job = {});
/// With a row of headings, for CSV.
std::vector<std::vector<std::string>> tableOf(const DepthProfile& profile);

/// The water level or the current at one node.
struct NodeSeries {
    GridKind kind = GridKind::WaterLevels;
    std::string name; ///< of the dataset
    std::string verticalDatum;
    LonLat position; ///< of the node
    std::vector<std::chrono::sys_seconds> times;
    std::vector<float> values;     ///< metres or knots
    std::vector<float> directions; ///< of a current, towards which it sets
};

struct SeriesAtPoint {
    std::vector<NodeSeries> series;
    std::vector<std::string> cautions;
};

/// From each grid that has values there, or from its nearest station. Throws only Cancelled.
SeriesAtPoint seriesAt(LonLat position, const DepthModel& model, const Job& job = {});
std::vector<std::vector<std::string>> tableOf(const SeriesAtPoint& point);

} // namespace leadline
