#include "render/view/view.h"

#include "core/geo/geodesy.h"

namespace leadline {
namespace {

double screenPixelsPerGroundMetre(const View& view) {
    return view.dpi / 0.0254 / view.scale;
}

/// The view about another centre, with the map at the given size.
View recentred(View view, Point mapCentre, double pixelsPerMapMetre) {
    view.centre = mapToLonLat(view.projection, mapCentre);
    view.centre.x = wrappedLongitude(view.centre.x);
    view.centre.y = view.projection == Projection::Mercator     ? std::clamp(view.centre.y, -88.0, 88.0)
                    : view.projection == Projection::NorthPolar ? std::max(view.centre.y, 0.0)
                                                                : std::min(view.centre.y, 0.0);
    view.scale = std::clamp(view.dpi / 0.0254 / (pixelsPerMapMetre * scaleFactor(view.projection, view.centre)),
                            View::finestScale, View::coarsestScale);
    return view;
}

} // namespace

ViewTransform::ViewTransform(const View& view)
    : view_(view), mapCentre_(lonLatToMap(view.projection, view.centre)), screenCentre_(screenBox().centre()),
      pixelsPerMapMetre_(screenPixelsPerGroundMetre(view) / scaleFactor(view.projection, view.centre)),
      cosine_(std::cos(view.rotation * radiansPerDegree) * pixelsPerMapMetre_),
      sine_(std::sin(view.rotation * radiansPerDegree) * pixelsPerMapMetre_) {}

Point ViewTransform::screenToMap(Point screen) const {
    const Point d = (screen - screenCentre_) * (1 / (pixelsPerMapMetre_ * pixelsPerMapMetre_));
    return mapCentre_ + Point{d.x * cosine_ - d.y * sine_, -d.x * sine_ - d.y * cosine_};
}

Point ViewTransform::lonLatToScreen(LonLat position) const {
    position.x = view_.centre.x + wrappedLongitude(position.x - view_.centre.x);
    return mapToScreen(lonLatToMap(view_.projection, position));
}

Polyline ViewTransform::lonLatToScreen(const Polyline& line) const {
    Polyline points = lineToMap(view_.projection, line);
    const Point shift = worldShiftOf(boundsOf(points));
    for (Point& point : points)
        point = mapToScreen(point + shift);
    return points;
}

Point ViewTransform::worldShiftOf(const Box& map) const {
    if (view_.projection != Projection::Mercator || map.isEmpty())
        return {};
    return {std::round((mapCentre_.x - map.centre().x) / mercatorWorldWidth) * mercatorWorldWidth, 0};
}

LonLat ViewTransform::screenToLonLat(Point screen) const {
    const LonLat position = mapToLonLat(view_.projection, screenToMap(screen));
    return {wrappedLongitude(position.x), position.y};
}

Box ViewTransform::screenToMap(const Box& screen) const {
    Box map;
    for (const Point corner :
         {screen.min, screen.max, Point{screen.min.x, screen.max.y}, Point{screen.max.x, screen.min.y}})
        map.add(screenToMap(corner));
    return map;
}

double ViewTransform::northAt(Point screen) const {
    return northBearing(view_.projection, screenToMap(screen)) - view_.rotation;
}

View panned(const View& view, Point screenOffset) {
    const ViewTransform transform(view);
    return recentred(view, transform.screenToMap(transform.screenBox().centre() - screenOffset),
                     transform.pixelsPerMapMetre());
}

View zoomed(const View& view, double factor, Point screenAnchor) {
    const ViewTransform transform(view);
    factor = view.scale / std::clamp(view.scale / factor, View::finestScale, View::coarsestScale);
    const Point anchor = transform.screenToMap(screenAnchor);
    return recentred(view, anchor + (transform.mapCentre() - anchor) * (1 / factor),
                     transform.pixelsPerMapMetre() * factor);
}

View fitted(const View& view, const Box& lonLatBounds) {
    View result = view;
    result.projection = projectionFor(lonLatBounds);
    return fittedInProjection(result, lonLatBounds);
}

View fittedInProjection(const View& view, const Box& lonLatBounds) {
    constexpr double usedPart = 0.96;
    constexpr double scaleForAPoint = 10'000;
    if (lonLatBounds.isEmpty())
        return view;
    View result = view;
    result.centre = lonLatBounds.centre();
    const ViewTransform trial(result);
    Box screen;
    for (const Point corner : boxToMap(view.projection, lonLatBounds))
        screen.add(trial.mapToScreen(corner));
    const double overflow =
        std::max(screen.width() / std::max(view.width, 1), screen.height() / std::max(view.height, 1));
    result = recentred(result, trial.screenToMap(screen.centre()),
                       trial.pixelsPerMapMetre() * usedPart / std::max(overflow, 1e-9));
    if (overflow < 1e-9)
        result.scale = scaleForAPoint;
    return result;
}

} // namespace leadline
