#include "render/layout/pick.h"

#include "core/drawing/lookup_table.h"
#include "render/coverage/coverage_painter.h"
#include "render/coverage/survey_picture.h"
#include "render/layout/draw_list.h"
#include "render/layout/screen_geometry.h"

#include <set>

namespace leadline {
namespace {

class Picker {
public:
    Picker(const Frame& frame, Point screen, double radius)
        : list_(*frame.drawList), transform_(frame.view), screen_(screen), radius_(radius),
          coverageTime_(frame.settings.coverageTime) {}

    std::vector<PickHit> run() {
        for (auto item = list_.items.rbegin(); item != list_.items.rend(); ++item) {
            if (item->primitive && item->bounds.grown(radius_).contains(screen_) &&
                !taken_.contains({item->layer, item->feature}) && touches(*item))
                add(item->layer, item->feature, true);
        }
        for (std::uint32_t layer = 1; layer < list_.layers.size(); ++layer) {
            if (!list_.encloses(list_.layers[layer].mask, screen_))
                addByGeometry(layer);
        }
        return std::move(hits_);
    }

private:
    bool touches(const DrawItem& item) const {
        if (item.obeysMask && list_.encloses(list_.layers[item.layer].mask, screen_))
            return false;
        if (!item.clip.empty())
            return list_.encloses(item.clip, screen_);
        for (std::uint32_t index = item.ops.first; index < item.ops.last; ++index) {
            if (list_.ops[index].bounds.grown(radius_).contains(screen_) && touches(list_.ops[index]))
                return true;
        }
        return false;
    }

    bool touches(const Op& op) const {
        if (const auto* fill = std::get_if<FillOp>(&op.action))
            return list_.encloses(fill->rings, screen_);
        if (const auto* coverage = std::get_if<CoverageOp>(&op.action))
            return touches(*coverage);
        if (const auto* survey = std::get_if<SurveyOp>(&op.action))
            return survey->part && list_.surveys->partAt(screen_) == survey->part;
        if (const auto* stroke = std::get_if<StrokeOp>(&op.action)) {
            for (std::uint32_t line = stroke->lines.first; line < stroke->lines.last; ++line) {
                if (distanceToLine(list_.path(line), screen_) <= radius_ + stroke->width / 2)
                    return true;
            }
            return false;
        }
        return op.bounds.grown(std::min(radius_, 2.0)).contains(screen_); // a symbol's box is generous already
    }

    std::optional<GridNode> nodeOf(const Grid& grid) const {
        constexpr double stationReachMillimetres = 3;
        const GridGeometry& geometry = grid.geometry();
        const Point place = geometry.lonLatToGrid(transform_.screenToLonLat(screen_));
        const bool isNear =
            geometry.isRegular() || (transform_.lonLatToScreen(geometry.gridToLonLat(place)) - screen_).length() <=
                                        radius_ + stationReachMillimetres * transform_.pixelsPerMillimetre();
        return isNear ? geometry.nodeAt(place) : std::nullopt;
    }

    bool touches(const CoverageOp& coverage) const {
        const Grid& grid = *coverage.grid;
        if (coverage.finish && !coverage.finish->fillsCells)
            return false;
        const LookupTable lookup(*coverage.fill, grid);
        const auto node = nodeOf(grid);
        const auto step = grid.stepAt(coverageTime_);
        if (!node || !step || !lookup.problem().empty())
            return false;
        const auto values = grid.values(lookup.channel(), *step);
        return !values->problem && lookup.match(values->values[grid.geometry().indexOf(*node)]);
    }

    Point mapPosition(std::uint32_t layer) const {
        return transform_.screenToMap(screen_) - list_.layers[layer].worldShift;
    }

    void addByGeometry(std::uint32_t layer) {
        const Scene& scene = *list_.layers[layer].cell->scene;
        const auto& features = list_.layers[layer].cell->dataset->features;
        const Point map = mapPosition(layer);
        const double radius = radius_ / transform_.pixelsPerMapMetre();
        std::vector<std::pair<double, std::uint32_t>> found; // the smaller, the likelier to be meant
        for (std::uint32_t index = 0; index < scene.features().size(); ++index) {
            if (const auto& grid = features[index].grid; grid && nodeOf(*grid))
                found.emplace_back(0, index);
            for (const ScenePart& part : scene.features()[index]->ownParts) {
                if (part.bounds.grown(radius).contains(map) && !taken_.contains({layer, index}) &&
                    touches(scene.geometry(), part, map, radius))
                    found.emplace_back(part.isArea           ? part.bounds.width() * part.bounds.height()
                                       : part.points.empty() ? 0
                                                             : -1,
                                       index);
            }
        }
        std::ranges::sort(found);
        for (const auto& entry : found)
            add(layer, entry.second, false);
    }

    static bool touches(const MapGeometry& geometry, const ScenePart& part, Point map, double radius) {
        bool inside = false;
        for (const auto& chain : part.chains) {
            Polyline ring;
            for (const Edge edge : chain) {
                const MapGeometry::Curve& curve = geometry.curves()[edge.curve];
                const bool isNear = curve.bounds.grown(radius).contains(map);
                if (isNear && distanceToLine(curve.points, map) <= radius)
                    return true;
                if (!part.isArea || curve.points.empty())
                    continue;
                // A ring is its chords, plus what lies between each edge and its chord.
                inside = inside != (isNear && isInsideRing(curve.points, map));
                ring.push_back(edge.forward ? curve.points.front() : curve.points.back());
                ring.push_back(edge.forward ? curve.points.back() : curve.points.front());
            }
            inside = inside != isInsideRing(ring, map);
        }
        return inside ||
               std::ranges::any_of(part.points, [&](Point point) { return (point - map).length() <= radius; });
    }

    void add(std::uint32_t layer, std::uint32_t feature, bool isDrawnHere) {
        if (taken_.emplace(layer, feature).second)
            hits_.push_back({list_.layers[layer].cell, feature, isDrawnHere, nearestCoordinate(layer, feature)});
    }

    std::optional<Coordinate> nearestCoordinate(std::uint32_t layer, std::uint32_t feature) const {
        const Cell& cell = *list_.layers[layer].cell;
        const Point map = mapPosition(layer);
        std::optional<Coordinate> nearest;
        double least = std::numeric_limits<double>::infinity();
        for (const auto& spatial : cell.dataset->features[feature].spatials) {
            const auto* record = spatial.target.kind == RecordKind::MultiPoint
                                     ? cell.dataset->multiPoints.find(spatial.target.number)
                                     : nullptr;
            for (const Coordinate& coordinate :
                 record ? std::span(record->coordinates) : std::span<const Coordinate>()) {
                if (const double distance = (cell.scene->geometry().toMap(coordinate.position) - map).length();
                    distance < least) {
                    least = distance;
                    nearest = coordinate;
                }
            }
        }
        return nearest;
    }

    const DrawList& list_;
    ViewTransform transform_;
    Point screen_;
    double radius_;
    std::optional<std::chrono::sys_seconds> coverageTime_;
    std::set<std::pair<std::uint32_t, std::uint32_t>> taken_;
    std::vector<PickHit> hits_;
};

} // namespace

std::vector<PickHit> pick(const Frame& frame, Point screen, double radiusPixels) {
    return Picker(frame, screen, radiusPixels).run();
}

} // namespace leadline
