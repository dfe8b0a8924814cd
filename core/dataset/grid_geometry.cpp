#include "core/dataset/grid_geometry.h"

#include "core/geo/geodesy.h"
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
            inspect(target);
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

    /// A whole turn in the unit of the longitudes; 0 if the system is projected.
    double turn() const { return turn_; }

    bool isGuessAt(Point own) {
        const std::scoped_lock lock(mutex_);
        proj_trans(operation_.get(), PJ_INV, proj_coord(own.x, own.y, 0, HUGE_VAL));
        const Operation used(proj_trans_get_last_used_operation(operation_.get()), proj_destroy);
        return !isWgs84_ && used && proj_coordoperation_has_ballpark_transformation(context_.get(), used.get()) != 0;
    }

private:
    using Operation = std::unique_ptr<PJ, decltype(&proj_destroy)>;

    void inspect(const std::string& code) {
        Operation crs(proj_create(context_.get(), code.c_str()), proj_destroy);
        if (crs && proj_get_type(crs.get()) == PJ_TYPE_COMPOUND_CRS)
            crs.reset(proj_crs_get_sub_crs(context_.get(), crs.get(), 0));
        if (!crs)
            return;
        const std::string name = proj_get_name(crs.get());
        isWgs84_ = name.starts_with("WGS 84");
        const PJ_TYPE type = proj_get_type(crs.get());
        if (type == PJ_TYPE_PROJECTED_CRS)
            return;
        if (type != PJ_TYPE_GEOGRAPHIC_2D_CRS && type != PJ_TYPE_GEOGRAPHIC_3D_CRS)
            throw std::invalid_argument(code + " (" + name + ") is not a horizontal coordinate reference system");
        const Operation axes(proj_crs_get_coordinate_system(context_.get(), crs.get()), proj_destroy);
        double radians = radiansPerDegree;
        proj_cs_get_axis_info(context_.get(), axes.get(), 0, nullptr, nullptr, nullptr, &radians, nullptr, nullptr,
                              nullptr);
        turn_ = std::round(2 * std::numbers::pi / radians * 1e6) / 1e6;
    }

    double turn_ = 0;
    bool isWgs84_ = true;
    std::mutex mutex_;
    ProjContext context_ = makeProjContext();
    Operation operation_{nullptr, proj_destroy};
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
        LonLat position = crs_ ? crs_->apply(PJ_INV, own) : own;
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
    return crs_ && crs_->isGuessAt(layout_.origin);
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
        position = crs_->apply(PJ_FWD, position);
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
    return crs_ ? crs_->apply(PJ_INV, own) : own;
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
