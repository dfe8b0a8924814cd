#include "core/dataset/grid_geometry.h"

#include "core/geo/proj_context.h"

#include <mutex>
#include <stdexcept>
#include <string>

namespace leadline {

/// Forward is from WGS 84 degrees to the grid's own coordinates.
class GridGeometry::Crs {
public:
    explicit Crs(int epsg) {
        const int zone = epsg % 100;
        if ((epsg / 100 == 326 || epsg / 100 == 327) && zone >= 1 && zone <= 60) {
            // Nearly all projected grids are in UTM, which needs no look into PROJ's database.
            const std::string steps = "+proj=pipeline +step +proj=unitconvert +xy_in=deg +xy_out=rad +step +proj=utm "
                                      "+ellps=WGS84 +zone=" +
                                      std::to_string(zone) + (epsg / 100 == 327 ? " +south" : "");
            operation_.reset(proj_create(context_.get(), steps.c_str()));
        } else {
            const std::string target = "EPSG:" + std::to_string(epsg);
            const Operation official(proj_create_crs_to_crs(context_.get(), "EPSG:4326", target.c_str(), nullptr),
                                     proj_destroy);
            if (official)
                operation_.reset(proj_normalize_for_visualization(context_.get(), official.get()));
        }
        if (!operation_)
            throw std::invalid_argument("the coordinate reference system EPSG:" + std::to_string(epsg) + " is unknown");
    }

    Point apply(PJ_DIRECTION direction, Point point) {
        const std::scoped_lock lock(mutex_);
        const PJ_COORD result = proj_trans(operation_.get(), direction, proj_coord(point.x, point.y, 0, HUGE_VAL));
        return {result.xy.x, result.xy.y};
    }

private:
    using Operation = std::unique_ptr<PJ, decltype(&proj_destroy)>;

    std::mutex mutex_;
    ProjContext context_ = makeProjContext();
    Operation operation_{nullptr, proj_destroy};
};

GridGeometry::GridGeometry(const GridLayout& layout) : layout_(layout) {
    if (layout.columns < 1 || layout.rows < 1)
        throw std::invalid_argument("the grid has no nodes");
    if (!(layout.spacing.x > 0 && layout.spacing.y > 0))
        throw std::invalid_argument("the grid spacing is not above zero");
    if (layout.epsg != 4326) {
        crs_ = std::make_shared<Crs>(layout.epsg);
    } else {
        const Point last = gridToLonLat({layout.columns - 1.0, layout.rows - 1.0});
        if (!Box{{-360.01, -90.01}, {540.01, 90.01}}.contains(Box{layout.origin, last}))
            throw std::invalid_argument("the grid's origin and spacing are not degrees, though its CRS is EPSG:4326");
    }
    outline_ = traceOutline();
}

Point GridGeometry::lonLatToGrid(LonLat position) const {
    if (crs_) {
        position = crs_->apply(PJ_FWD, position);
    } else {
        const double middle = gridToLonLat(centre()).x;
        position.x = middle + std::remainder(position.x - middle, 360.0);
    }
    return {(position.x - layout_.origin.x) / layout_.spacing.x, (position.y - layout_.origin.y) / layout_.spacing.y};
}

LonLat GridGeometry::gridToLonLat(Point grid) const {
    const Point own = layout_.origin + Point{grid.x * layout_.spacing.x, grid.y * layout_.spacing.y};
    return crs_ ? crs_->apply(PJ_INV, own) : own;
}

Box GridGeometry::nodesAround(const std::function<LonLat(Point)>& region) const {
    constexpr int samples = 8;
    const Box whole{{0, 0}, {layout_.columns - 1.0, layout_.rows - 1.0}};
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
