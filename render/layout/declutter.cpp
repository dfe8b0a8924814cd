#include "render/layout/declutter.h"

#include "core/dataset/topology.h"
#include "render/layout/collision_grid.h"

#include <numeric>
#include <set>

namespace leadline {
namespace {

/// Thinning starts where the view is this many times smaller than the cell was made for.
constexpr double underscaleForThinning = 2;
/// Kept clear around a place, so that what stays can be read.
constexpr double roomMillimetres = 1.2;
/// From this many times under the scale, the view is an overview, and the room grows until it is four times as wide.
constexpr double underscaleOfOverview = 5;

/// A position to 1e-7 degrees, which is how rules write one.
std::pair<std::int64_t, std::int64_t> roundedPosition(LonLat position) {
    return {std::llround(position.x * 1e7), std::llround(position.y * 1e7)};
}

std::optional<LonLat> soundingPositionOf(const Primitive& primitive) {
    const auto* point = std::get_if<AugmentedPoint>(primitive.instruction->geometry.get());
    return point && point->crs == Crs::Geographic ? std::optional(point->position) : std::nullopt;
}

bool standsAtOnePoint(const Primitive& primitive) {
    return !primitive.isAugmented && primitive.bounds.min == primitive.bounds.max;
}

/// How many times smaller the view is than any part of the cell was made for; 0 if that is not stated.
double underscaleOf(const Cell& cell, double scale) {
    std::optional<double> least;
    for (const ScaledArea& area : cell.outline->coverages) {
        const double times = area.optimumScale ? scale / *area.optimumScale : 0;
        least = std::min(least.value_or(times), times);
    }
    return least.value_or(0);
}

/// All the symbols at one position stand or fall together: a buoy with its light, or the digits of a depth.
struct SymbolPlace {
    Box box;
    std::int64_t level = std::numeric_limits<std::int64_t>::min();
    double depth = 0;
    std::vector<std::pair<const DrawItem*, std::uint32_t>> ops;
    bool stays = true;
};

class SymbolPlaces {
public:
    SymbolPlaces(const DrawList& list, double scale) : list_(list) {
        for (const DrawItem& item : list.items) {
            if (!item.primitive || underscaleOf(*list.layers[item.layer].cell, scale) <= underscaleForThinning)
                continue;
            // A catalogue may draw a sounding as text.
            const bool isSounding = soundingPositionOf(*item.primitive).has_value();
            for (std::uint32_t op = item.ops.first; op < item.ops.last && (item.primitive->symbol || isSounding); ++op)
                add(item, op);
        }
    }

    std::vector<SymbolPlace> places;

    const SymbolPlace* find(std::uint32_t layer, const Primitive& primitive) const {
        const auto found = indices_.find(keyOf(layer, primitive));
        return found == indices_.end() ? nullptr : &places[found->second];
    }

private:
    using Key = std::tuple<std::uint32_t, double, double, double, double>;

    static Key keyOf(std::uint32_t layer, const Primitive& primitive) {
        return {layer, primitive.bounds.min.x, primitive.bounds.min.y, primitive.bounds.max.x, primitive.bounds.max.y};
    }

    void add(const DrawItem& item, std::uint32_t op) {
        const bool repeats = item.primitive->symbol && item.ops.last - item.ops.first > 1;
        const std::size_t index =
            repeats ? places.size()
                    : indices_.try_emplace(keyOf(item.layer, *item.primitive), places.size()).first->second;
        if (index == places.size())
            places.push_back({.depth = depthOf(item)});
        SymbolPlace& place = places[index];
        place.box.add(list_.ops[op].bounds);
        place.level = std::max(place.level, item.primitive->level);
        place.ops.emplace_back(&item, op);
    }

    double depthOf(const DrawItem& item) {
        const auto position = soundingPositionOf(*item.primitive);
        if (!position)
            return -std::numeric_limits<double>::infinity();
        const auto [depths, isNew] = depths_.try_emplace({item.layer, item.feature});
        const Dataset& dataset = *list_.layers[item.layer].cell->dataset;
        for (std::size_t index = 0; isNew && index < dataset.features[item.feature].spatials.size(); ++index) {
            for (const Coordinate& point :
                 coordinatesOf(dataset, dataset.features[item.feature].spatials[index].target))
                depths->second.emplace(roundedPosition(point.position), point.z.value_or(0));
        }
        const auto found = depths->second.find(roundedPosition(*position));
        return found == depths->second.end() ? 0 : found->second;
    }

    const DrawList& list_;
    std::map<Key, std::size_t> indices_;
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::map<std::pair<std::int64_t, std::int64_t>, double>> depths_;
};

Box areaOfLabels(const ViewTransform& transform) {
    return transform.screenBox().grown(Labels::marginMillimetres * transform.pixelsPerMillimetre());
}

/// Moves the lines of one text together.
class LabelMover {
public:
    LabelMover(DrawList& list, Labels& labels, const ViewTransform& transform)
        : list_(list), labels_(labels), transform_(transform), symbols_(areaOfLabels(transform)),
          texts_(areaOfLabels(transform)) {}

    void run() {
        for (const DrawItem& item : list_.items) {
            const bool isObstacle = item.primitive && standsAtOnePoint(*item.primitive) &&
                                    (item.primitive->symbol || soundingPositionOf(*item.primitive));
            for (std::uint32_t op = item.ops.first; isObstacle && op < item.ops.last; ++op) {
                // A symbol's box is mostly larger than its ink.
                if (const Box& box = list_.ops[op].bounds; !box.isEmpty())
                    symbols_.take(box.grown(-0.15 * std::min(box.width(), box.height())), nullptr);
            }
        }
        std::map<std::pair<std::uint32_t, std::uint32_t>, std::vector<std::size_t>> texts;
        for (std::size_t index = 0; index < labels_.placed.size(); ++index) {
            for (const Box& box : labels_.claims[index].boxes)
                texts_.take(box, labels_.claims[index].owner);
            if (const DuePrimitive& source = labels_.placed[index].source; isMovable(index))
                texts[{source.layer, source.feature}].push_back(index);
        }
        for (const auto& [feature, lines] : texts)
            move(lines);
        for (DrawItem& item : list_.items) {
            for (std::uint32_t op = item.ops.first; moved_.contains(item.primitive) && op < item.ops.last; ++op)
                item.bounds.add(list_.ops[op].bounds);
        }
    }

private:
    /// Not a sounding, a text along a line, or one with a background or a rule under it.
    bool isMovable(std::size_t index) const {
        const auto& [source, ops] = labels_.placed[index];
        const auto isGlyph = [](const Op& op) { return std::holds_alternative<GlyphOp>(op.action); };
        return !labels_.claims[index].boxes.empty() && !soundingPositionOf(*source.primitive) &&
               !std::get<TextInstruction>(source.primitive->instruction->action).followsLine &&
               std::all_of(list_.ops.begin() + ops.first, list_.ops.begin() + ops.last, isGlyph);
    }

    void move(const std::vector<std::size_t>& lines) {
        Box text;
        for (const std::size_t index : lines)
            std::ranges::for_each(labels_.claims[index].boxes, [&](const Box& box) { text.add(box); });
        const auto& [source, ops] = labels_.placed[lines.front()];
        const Point place =
            transform_.mapToScreen(source.primitive->bounds.centre() + list_.layers[source.layer].worldShift);
        const bool isAtPoint = standsAtOnePoint(*source.primitive);
        const double line = labels_.claims[lines.front()].boxes.front().height();
        // A text that stands on its own place belongs to the symbol there, as a depth in a circle does.
        if ((isAtPoint && text.contains(place)) || text.height() > 4 * line || !symbols_.collides(text, this))
            return;
        const Point across = isAtPoint ? (place - text.centre()) * 2 : Point{text.width() / 2, 2 * line};
        for (const Point shift : {Point{0, -line}, Point{0, line}, Point{0, across.y}, Point{across.x, 0}, across,
                                  Point{across.x, -line}, Point{across.x, line}, Point{0, -2 * line}}) {
            const bool leavesItself = !text.moved(shift).intersects(text.grown(-1));
            if (!symbols_.collides(text.moved(shift), this) &&
                !(leavesItself && texts_.collides(text.moved(shift).grown(-1), this)))
                return shiftBy(shift, lines, text);
        }
    }

    void shiftBy(Point shift, const std::vector<std::size_t>& lines, const Box& text) {
        texts_.take(text.moved(shift), nullptr);
        for (const std::size_t index : lines) {
            for (Box& box : labels_.claims[index].boxes)
                box = box.moved(shift);
            const auto& [source, ops] = labels_.placed[index];
            moved_.insert(source.primitive);
            for (std::uint32_t op = ops.first; op < ops.last; ++op) {
                Point& position = std::get<GlyphOp>(list_.ops[op].action).pose.position;
                position = position + shift;
                list_.ops[op].bounds = list_.ops[op].bounds.moved(shift);
            }
        }
    }

    DrawList& list_;
    Labels& labels_;
    const ViewTransform& transform_;
    CollisionGrid symbols_, texts_;
    std::set<const Primitive*> moved_;
};

} // namespace

void keepOnly(const FeatureFilter& filter, DrawList& list, std::vector<DuePrimitive>& due) {
    std::erase_if(due, [&](const DuePrimitive& each) {
        const Cell& cell = *list.layers[each.layer].cell;
        const auto features = filter.cells.find(cell.key);
        const std::uint32_t number = cell.dataset->features[each.feature].number;
        if (features == filter.cells.end() || !features->second.contains(number)) {
            list.yields.push_back({each.layer, each.feature, Omission::Cause::Filtered});
            return true;
        }
        const std::vector<LonLat>& soundings = features->second.at(number);
        const auto position = soundingPositionOf(*each.primitive);
        return position && !soundings.empty() &&
               std::ranges::none_of(soundings, [&](LonLat shown) { return (shown - *position).length() < 2e-7; });
    });
}

std::size_t thinCrowdedSymbols(DrawList& list, Labels& labels, const ViewTransform& transform) {
    SymbolPlaces all(list, transform.view().scale);
    std::vector<std::size_t> order(all.places.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(
        order, {}, [&](std::size_t index) { return std::pair(-all.places[index].level, all.places[index].depth); });
    CollisionGrid taken(areaOfLabels(transform));
    std::size_t dropped = 0;
    for (const std::size_t index : order) {
        SymbolPlace& place = all.places[index];
        const Cell& cell = *list.layers[place.ops.front().first->layer].cell;
        const double growth = std::clamp(underscaleOf(cell, transform.view().scale) / underscaleOfOverview, 1.0, 2.0);
        place.stays = !taken.collides(
            place.box.grown(roomMillimetres * growth * growth * transform.pixelsPerMillimetre()), &place);
        if (place.stays) {
            taken.take(place.box, nullptr);
            continue;
        }
        dropped += place.box.intersects(transform.screenBox()) ? 1 : 0;
        for (const auto& [item, op] : place.ops) {
            list.ops[op].bounds = {};
            list.yields.push_back({item->layer, item->feature, Omission::Cause::Crowded});
        }
    }
    for (std::size_t index = 0; index < labels.placed.size() && dropped > 0; ++index) {
        const auto& [source, ops] = labels.placed[index];
        if (const SymbolPlace* place = all.find(source.layer, *source.primitive); place && !place->stays) {
            labels.claims[index].boxes.clear();
            for (std::uint32_t op = ops.first; op < ops.last; ++op)
                list.ops[op].bounds = {};
        }
    }
    return dropped;
}

void moveLabelsOffSymbols(DrawList& list, Labels& labels, const ViewTransform& transform) {
    LabelMover(list, labels, transform).run();
}

std::size_t countHiddenByScaleMinimum(const DrawList& list, const ViewTransform& transform) {
    const Box shown = transform.screenToMap(transform.screenBox());
    const double scale = std::round(transform.view().scale);
    std::size_t count = 0;
    for (const DrawLayer& layer : list.layers) {
        if (layer.cell)
            count += std::ranges::count_if(layer.cell->scene->features(), [&](const auto& feature) {
                return !feature->primitives.empty() && scale > feature->coarsestScale &&
                       feature->bounds.moved(layer.worldShift).intersects(shown);
            });
    }
    return count;
}

} // namespace leadline
