#include "core/dataset/epsg_system.h"

#include "core/geo/geodesy.h"
#include "core/geo/proj_context.h"

#include <mutex>
#include <numbers>
#include <stdexcept>
#include <string>

namespace leadline {
namespace {

using ProjObject = std::unique_ptr<PJ, PJ* (*)(PJ*)>;

/// Nearly all projected data is in UTM, which needs no look into PROJ's database. Empty for any other code.
std::string utmPipelineOf(std::int64_t code) {
    const std::int64_t zone = code % 100;
    if ((code / 100 != 326 && code / 100 != 327) || zone < 1 || zone > 60)
        return {};
    return "+proj=pipeline +step +inv +proj=utm +ellps=WGS84 +zone=" + std::to_string(zone) +
           (code / 100 == 327 ? " +south" : "") + " +step +proj=unitconvert +xy_in=rad +xy_out=deg";
}

double turnOfGeographicCrs(PJ_CONTEXT* context, const PJ* crs) {
    const ProjObject axes(proj_crs_get_coordinate_system(context, crs), proj_destroy);
    double radians = radiansPerDegree;
    proj_cs_get_axis_info(context, axes.get(), 0, nullptr, nullptr, nullptr, &radians, nullptr, nullptr, nullptr);
    return std::round(2 * std::numbers::pi / radians * 1e6) / 1e6;
}

LonLat middleOfAreaOfUse(PJ_CONTEXT* context, const PJ* crs) {
    Box area{{0, 0}, {0, 0}};
    proj_get_area_of_use(context, crs, &area.min.x, &area.min.y, &area.max.x, &area.max.y, nullptr);
    return {wrappedLongitude(area.centre().x + (area.max.x < area.min.x ? 180 : 0)), area.centre().y};
}

} // namespace

/// Forward is to WGS 84.
struct EpsgSystem::Operation {
    std::mutex mutex;
    ProjContext context = makeProjContext();
    ProjObject object{nullptr, proj_destroy};
    bool isLatitudeFirst = false; ///< on the side of WGS 84

    Point inOrder(Point degrees) const { return isLatitudeFirst ? Point{degrees.y, degrees.x} : degrees; }
    PJ_XYZ apply(PJ_DIRECTION direction, Point point, double z = 0) const {
        return proj_trans(object.get(), direction, proj_coord(point.x, point.y, z, HUGE_VAL)).xyz;
    }
};

EpsgSystem::EpsgSystem(std::int64_t code, ProjectedAxes axes) : operation_(std::make_unique<Operation>()) {
    PJ_CONTEXT* context = operation_->context.get();
    ProjObject& operation = operation_->object;
    const std::string name = "EPSG:" + std::to_string(code);
    const auto require = [&](const ProjObject& object) {
        if (!object)
            throw std::invalid_argument("the coordinate reference system " + name + " is unknown");
    };
    if (const std::string pipeline = utmPipelineOf(code); !pipeline.empty()) {
        operation.reset(proj_create(context, pipeline.c_str()));
        require(operation);
        return;
    }

    ProjObject crs(proj_create(context, name.c_str()), proj_destroy);
    const bool isCompound = crs && proj_get_type(crs.get()) == PJ_TYPE_COMPOUND_CRS;
    if (isCompound)
        crs.reset(proj_crs_get_sub_crs(context, crs.get(), 0));
    require(crs);
    const std::string title = proj_get_name(crs.get());
    const PJ_TYPE type = proj_get_type(crs.get());
    if (type == PJ_TYPE_GEOGRAPHIC_2D_CRS || type == PJ_TYPE_GEOGRAPHIC_3D_CRS)
        kind_ = Kind::Geographic;
    else if (type == PJ_TYPE_GEOCENTRIC_CRS)
        kind_ = Kind::Geocentric;
    else if (type != PJ_TYPE_PROJECTED_CRS)
        throw std::invalid_argument(name + " (" + title + ") is not a horizontal coordinate reference system");
    hasThirdAxis_ = isCompound || kind_ == Kind::Geocentric || type == PJ_TYPE_GEOGRAPHIC_3D_CRS;
    isOnWgs84_ = title.starts_with("WGS 84");
    turn_ = kind_ == Kind::Geographic ? turnOfGeographicCrs(context, crs.get()) : 0;
    middle_ = middleOfAreaOfUse(context, crs.get());

    const ProjObject wgs84(proj_create(context, kind_ == Kind::Geocentric ? "EPSG:4979" : "EPSG:4326"), proj_destroy);
    require(wgs84);
    operation.reset(proj_create_crs_to_crs_from_pj(context, crs.get(), wgs84.get(), nullptr, nullptr));
    operation_->isLatitudeFirst = kind_ == Kind::Projected && axes == ProjectedAxes::AsDefined;
    if (operation && !operation_->isLatitudeFirst)
        operation.reset(proj_normalize_for_visualization(context, operation.get()));
    require(operation);
}

EpsgSystem::~EpsgSystem() = default;

Coordinate EpsgSystem::toWgs84(Coordinate own) const {
    const std::scoped_lock lock(operation_->mutex);
    const bool isGeocentric = kind_ == Kind::Geocentric;
    const PJ_XYZ result = operation_->apply(PJ_FWD, own.position, isGeocentric ? own.z.value_or(0) : 0);
    return {operation_->inOrder({result.x, result.y}), isGeocentric ? result.z : own.z};
}

Point EpsgSystem::fromWgs84(LonLat position) const {
    const std::scoped_lock lock(operation_->mutex);
    const PJ_XYZ result = operation_->apply(PJ_INV, operation_->inOrder(position));
    return {result.x, result.y};
}

bool EpsgSystem::isShiftUnknownAt(std::optional<LonLat> position) const {
    if (isOnWgs84_)
        return false;
    const std::scoped_lock lock(operation_->mutex);
    operation_->apply(PJ_INV, operation_->inOrder(position.value_or(middle_)));
    const ProjObject used(proj_trans_get_last_used_operation(operation_->object.get()), proj_destroy);
    return used && proj_coordoperation_has_ballpark_transformation(operation_->context.get(), used.get()) != 0;
}

std::string unknownShiftMessage(const std::string& name) {
    return "no shift from the datum of " + name +
           " to WGS 84 is known here, so none is applied: positions may be hundreds of metres out";
}

} // namespace leadline
