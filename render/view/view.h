#pragma once

#include "core/geo/projection.h"

namespace leadline {

/// What part of the earth is shown, and on what. Screen coordinates are logical pixels from the top left.
struct View {
    LonLat centre;
    double scale = 50'000; ///< denominator at the centre
    double rotation = 0;   ///< the map bearing that points up, degrees
    Projection projection = Projection::Mercator;
    int width = 1920;
    int height = 1080;
    double dpi = 96; ///< logical pixels to the inch
    double devicePixelRatio = 1;

    bool operator==(const View&) const = default;

    static constexpr double finestScale = 50;
    static constexpr double coarsestScale = 200'000'000;
};

class ViewTransform {
public:
    explicit ViewTransform(const View& view);

    const View& view() const { return view_; }
    double pixelsPerMillimetre() const { return view_.dpi / 25.4; }
    double pixelsPerMapMetre() const { return pixelsPerMapMetre_; }
    Point mapCentre() const { return mapCentre_; }
    Box screenBox() const { return {{0, 0}, {static_cast<double>(view_.width), static_cast<double>(view_.height)}}; }

    Point mapToScreen(Point map) const {
        const Point d = map - mapCentre_;
        return {screenCentre_.x + d.x * cosine_ - d.y * sine_, screenCentre_.y - d.x * sine_ - d.y * cosine_};
    }
    Point screenToMap(Point screen) const;
    /// Of the positions 360 degrees apart, the one nearest the centre.
    Point lonLatToScreen(LonLat position) const;
    /// A connected line: it stays in one piece across 180 degrees, and bends as parallels do near a pole.
    Polyline lonLatToScreen(const Polyline& line) const;
    /// What to add to map coordinates in this box to reach their copy nearest the centre.
    Point worldShiftOf(const Box& map) const;
    LonLat screenToLonLat(Point screen) const;
    /// The map box around a screen box.
    Box screenToMap(const Box& screen) const;
    /// Degrees clockwise from the screen's up to true north.
    double northAt(Point screen) const;

private:
    View view_;
    Point mapCentre_;
    Point screenCentre_;
    double pixelsPerMapMetre_ = 1;
    double cosine_ = 1; // both times pixelsPerMapMetre_
    double sine_ = 0;
};

/// The chart follows a drag by `screenOffset` and keeps its size, so the scale at the centre may change.
View panned(const View& view, Point screenOffset);
/// A `factor` above 1 enlarges. The position under `screenAnchor` stays there.
View zoomed(const View& view, double factor, Point screenAnchor);
/// Centre, scale and projection that show all of `lonLatBounds`.
View fitted(const View& view, const Box& lonLatBounds);
/// The same, keeping the projection.
View fittedInProjection(const View& view, const Box& lonLatBounds);

} // namespace leadline
