#include "core/dataset/grid_geometry.h"

#include "core/dataset/epsg_system.h"
#include "core/geo/geodesy.h"

#include <algorithm>
#include <stdexcept>
#include <string>

namespace leadline {

class GridGeometry::Crs : public EpsgSystem {
public:
    explicit Crs(int epsg) : EpsgSystem(epsg) {
        if (kind() == Kind::Geocentric)
            throw std::invalid_argument("the geocentric EPSG:" + std::to_string(epsg) +
                                        " is not a horizontal coordinate reference system");
    }
};

GridGeometry::GridGeometry(const GridLayout& layout) : layout_(layout) {
    if (layout.columns < 1 || layout.rows < 1)
        throw std::invalid_argument("the grid has no nodes");
    if (!(layout.spacing.x > 0 && layout.spacing.y > 0))
        throw std::invalid_argument("the grid spacing is not above zero");
    if (layout.epsg != 4326)
        crs_ = std::make_shared<Crs>(layout.epsg);
    const Point last =
        layout.origin + Point{(layout.columns - 1) * layout.spacing.x, (layout.rows - 1) * layout.spacing.y};
    if ((!crs_ || crs_->turn() == 360) && !Box{{-360.01, -90.01}, {540.01, 90.01}}.contains(Box{layout.origin, last}))
        throw std::invalid_argument("the grid's origin and spacing are not degrees, though its CRS is EPSG:" +
                                    std::to_string(layout.epsg));
    outline_ = traceOutline();
}

GridGeometry::GridGeometry(int epsg, const Polyline& positions)
    : layout_{.epsg = epsg, .spacing = {1, 1}, .columns = static_cast<int>(positions.size()), .rows = 1} {
    if (positions.empty())
        throw std::invalid_argument("there are no positions");
    if (epsg != 4326)
        crs_ = std::make_shared<Crs>(epsg);
    layout_.origin = positions.front();
    for (const Point own : positions) {
        LonLat position = crs_ ? crs_->toWgs84({own}).position : own;
        if (!(std::abs(position.x) <= 360 && std::abs(position.y) <= 90))
            throw std::invalid_argument("position " + std::to_string(stations_.size() + 1) +
                                        " lies outside the area of EPSG:" + std::to_string(epsg));
        const double first = stations_.empty() ? 0 : stations_.front().x;
        stations_.push_back({first + std::remainder(position.x - first, 360.0), position.y});
    }
    const Box box = boundsOf(stations_);
    const double margin = std::max(0.05 * std::max(box.width(), box.height()), 0.002);
    outline_ = outlineOf(box.grown(margin).intersection({{-720, -90}, {720, 90}}));
}

bool GridGeometry::isDatumShiftUnknown() const {
    return crs_ && crs_->isShiftUnknownAt(gridToLonLat({}));
}

Point GridGeometry::cellMetres() const {
    const LonLat middle = gridToLonLat(centre());
    const auto along = [&](Point axis) {
        return 100 * geodesicCourse(middle, gridToLonLat(centre() + axis * 0.01)).metres;
    };
    return {along({1, 0}), along({0, 1})};
}

Point GridGeometry::lonLatToGrid(LonLat position) const {
    if (!isRegular()) {
        const double shrink = std::cos(position.y * radiansPerDegree);
        const auto nearest = std::ranges::min_element(stations_, {}, [&](LonLat station) {
            return Point{std::remainder(station.x - position.x, 360.0) * shrink, station.y - position.y}.length();
        });
        return {static_cast<double>(nearest - stations_.begin()), 0};
    }
    if (crs_)
        position = crs_->fromWgs84(position);
    if (const double turn = crs_ ? crs_->turn() : 360; turn > 0) {
        const double middle = layout_.origin.x + centre().x * layout_.spacing.x;
        position.x = middle + std::remainder(position.x - middle, turn);
    }
    return {(position.x - layout_.origin.x) / layout_.spacing.x, (position.y - layout_.origin.y) / layout_.spacing.y};
}

LonLat GridGeometry::gridToLonLat(Point grid) const {
    if (!isRegular())
        return stations_[static_cast<std::size_t>(std::clamp(grid.x + 0.5, 0.0, layout_.columns - 1.0))];
    Point own = layout_.origin + Point{grid.x * layout_.spacing.x, grid.y * layout_.spacing.y};
    if (crs_ && crs_->turn() > 0)
        own.x = std::remainder(own.x, crs_->turn());
    return crs_ ? crs_->toWgs84({own}).position : own;
}

Box GridGeometry::nodesAround(const std::function<LonLat(Point)>& region) const {
    constexpr int samples = 8;
    const Box whole{{0, 0}, {layout_.columns - 1.0, layout_.rows - 1.0}};
    if (!isRegular())
        return whole;
    Box box;
    for (int row = 0; row <= samples; ++row) {
        for (int column = 0; column <= samples; ++column) {
            const Point position = lonLatToGrid(region(Point{1.0 * column, 1.0 * row} * (1.0 / samples)));
            if (!std::isfinite(position.x + position.y))
                return whole;
            box.add(position);
        }
    }
    const Point margin = (box.max - box.min) * (1.0 / samples) + Point{1, 1};
    return {{std::max(box.min.x - margin.x, 0.0), std::max(box.min.y - margin.y, 0.0)},
            {std::min(box.max.x + margin.x, whole.max.x), std::min(box.max.y + margin.y, whole.max.y)}};
}

Polyline GridGeometry::traceOutline() const {
    constexpr int stepsPerSide = 16;
    const double east = layout_.columns - 0.5;
    const double north = layout_.rows - 0.5;
    const Point corners[] = {{-0.5, -0.5}, {-0.5, north}, {east, north}, {east, -0.5}, {-0.5, -0.5}};
    Polyline ring;
    for (int step = 0; step < 4 * stepsPerSide; ++step) {
        const Point from = corners[step / stepsPerSide];
        const Point side = corners[step / stepsPerSide + 1] - from;
        LonLat position = gridToLonLat(from + side * (static_cast<double>(step % stepsPerSide) / stepsPerSide));
        if (!std::isfinite(position.x + position.y))
            throw std::invalid_argument("the grid lies outside the area of EPSG:" + std::to_string(layout_.epsg));
        const double previous = ring.empty() ? 0 : ring.back().x;
        ring.push_back({previous + std::remainder(position.x - previous, 360.0), std::clamp(position.y, -90.0, 90.0)});
    }
    ring.push_back(ring.front());
    return ring;
}

} // namespace leadline
