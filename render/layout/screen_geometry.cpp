#include "render/layout/screen_geometry.h"

namespace leadline {
namespace {

/// At most a quarter of a device pixel, in steps, so that rounding in the scale cannot change the detail.
float detailTolerance(const ViewTransform& transform) {
    const double quarterPixel = 0.25 / (transform.pixelsPerMapMetre() * transform.view().devicePixelRatio);
    return static_cast<float>(std::exp2(std::floor(2 * std::log2(quarterPixel)) / 2));
}

} // namespace

ScreenGeometry::ScreenGeometry(const MapGeometry& map, const ViewTransform& transform, Point worldShift)
    : map_(map), transform_(transform), worldShift_(worldShift),
      viewInMap_(transform.screenToMap(transform.screenBox()).moved(worldShift * -1)),
      mapMetresPerPixel_(std::numbers::sqrt2 / transform.pixelsPerMapMetre()), // enough for a turned view
      tolerance_(detailTolerance(transform)), curves_(map.curves().size()), lengths_(map.curves().size(), -1) {}

const Polyline& ScreenGeometry::curve(std::uint32_t index) {
    Polyline& line = curves_[index];
    if (line.empty()) {
        const MapGeometry::Curve& source = map_.curves()[index];
        line.resize(static_cast<std::size_t>(
            std::ranges::count_if(source.significance, [&](float s) { return s > tolerance_; })));
        for (std::size_t from = 0, to = 0; to < line.size(); ++from) {
            line[to] = source.points[from];
            to += source.significance[from] > tolerance_;
        }
        for (Point& point : line)
            point = toScreen(point);
    }
    return line;
}

double ScreenGeometry::lengthOf(Edge edge) {
    double& length = lengths_[edge.curve];
    if (length < 0)
        length = leadline::lengthOf(curve(edge.curve));
    return length;
}

bool ScreenGeometry::continues(Edge edge, Edge next) const {
    const Polyline& first = map_.curves()[edge.curve].points;
    const Polyline& second = map_.curves()[next.curve].points;
    return !first.empty() && !second.empty() &&
           (edge.forward ? first.back() : first.front()) == (next.forward ? second.front() : second.back());
}

void ScreenGeometry::append(Edge edge, Polyline& line) {
    const Polyline& points = curve(edge.curve);
    if (points.empty())
        return;
    if (!line.empty() && line.back() == (edge.forward ? points.front() : points.back()))
        line.pop_back();
    if (edge.forward)
        line.insert(line.end(), points.begin(), points.end());
    else
        line.insert(line.end(), points.rbegin(), points.rend());
}

Polyline ScreenGeometry::lineOf(const std::vector<Edge>& chain) {
    Polyline line;
    for (const Edge edge : chain)
        append(edge, line);
    return line;
}

Polygon ScreenGeometry::areaOf(const ScenePart& part, double marginPixels) {
    Polygon rings;
    for (const auto& chain : part.chains) {
        Polyline ring;
        for (const Edge edge : chain) {
            const Polyline& points = map_.curves()[edge.curve].points;
            if (isNear(edge, marginPixels)) {
                append(edge, ring);
            } else if (!points.empty()) { // its chord stays within its bounds, and so out of sight
                ring.push_back(toScreen(edge.forward ? points.front() : points.back()));
                ring.push_back(toScreen(edge.forward ? points.back() : points.front()));
            }
        }
        if (rings.empty() || boundsOf(ring).intersects(transform_.screenBox().grown(marginPixels)))
            rings.push_back(std::move(ring));
    }
    return rings;
}

Polygon ScreenGeometry::wholeAreaOf(const ScenePart& part) {
    Polygon rings;
    for (const auto& chain : part.chains)
        rings.push_back(lineOf(chain));
    return rings;
}

} // namespace leadline
