#include "render/layout/cell_layout.h"

#include "core/display/s98.h"
#include "render/layout/fill_layout.h"
#include "render/layout/text_layout.h"
#include "render/layout/visibility_filter.h"

namespace leadline {
namespace {

const char* defaultTextToken(const PortrayalCatalogue& catalogue) {
    return catalogue.palettes.front().colours.contains(s98::defaultTextColour) ? s98::defaultTextColour : "#000000";
}

/// Null unless it is a symbol or a text.
const Placement* placementOf(const Primitive& primitive) {
    if (const auto* point = std::get_if<PointInstruction>(&primitive.instruction->action))
        return &point->placement;
    const auto* text = std::get_if<TextInstruction>(&primitive.instruction->action);
    return text ? &text->placement : nullptr;
}

} // namespace

CellLayout::CellLayout(DrawList& list, std::uint32_t layer, const ViewTransform& transform,
                       const std::vector<Polygon>& mask)
    : layer_(layer), cell_(*list.layers[layer].cell), scene_(*cell_.scene), target_{list, transform, scene_.styles()},
      geometry_(scene_.geometry(), transform, list.layers[layer].worldShift), finder_(geometry_, mask),
      geometryAhead_(geometry_), finderAhead_(geometryAhead_, mask),
      edges_(geometry_, scene_.geometry().curves().size()),
      defaultTextColour_(list.hostColour(defaultTextToken(scene_.styles().catalogue()))) {}

void CellLayout::collect(const DisplaySettings& settings, std::vector<DuePrimitive>& due) const {
    const double millimetre = target_.transform.pixelsPerMillimetre();
    const std::size_t textKind = kindOf<TextInstruction>();
    VisibilityFilter filter(cell_, settings, target_.transform.view().scale);
    for (std::uint32_t index = 0; index < scene_.features().size(); ++index) {
        const FeatureScene& feature = *scene_.features()[index];
        if (filter.hidesByScale(feature))
            continue;
        if (!feature.namesInstructions &&
            !geometry_.isNear(feature.bounds, (feature.reachMillimetres + Labels::marginMillimetres) * millimetre))
            continue;
        for (const Primitive& primitive : feature.primitives) {
            if (filter.reasonToHide(primitive, index))
                continue;
            const double margin = primitive.kind == textKind ? Labels::marginMillimetres : 1;
            if (geometry_.isNear(primitive.bounds, (primitive.reachMillimetres + margin) * millimetre) ||
                (feature.namesInstructions && !primitive.instruction->visibility->id.empty()))
                due.push_back({&primitive, paintingOrder(primitive.level, primitive.kind), layer_, index,
                               primitive.hasConditions});
        }
    }
}

void CellLayout::claim(const DuePrimitive& due) {
    if (due.primitive->pens && !due.primitive->isAugmented)
        edges_.claim(*scene_.features()[due.feature], *due.primitive);
    if (due.primitive->bounds.min != due.primitive->bounds.max && placementOf(*due.primitive))
        found_.try_emplace(due.primitive);
}

void CellLayout::findAnchorsAhead(const DuePrimitive& due) {
    if (const auto found = found_.find(due.primitive); found != found_.end())
        found->second.find(finderAhead_, *due.primitive);
}

const std::vector<Anchor>& CellLayout::FoundAnchors::find(AnchorFinder& finder, const Primitive& primitive) {
    const std::scoped_lock lock(mutex);
    if (!anchors) {
        std::vector<Anchor> found;
        finder.find(primitive, *placementOf(primitive), found);
        anchors = std::move(found);
    }
    return *anchors;
}

void CellLayout::add(const DuePrimitive& due, Labels& labels) {
    const auto& action = due.primitive->instruction->action;
    DrawList& list = target_.list;
    const bool isAtAPoint = due.primitive->symbol || std::holds_alternative<TextInstruction>(action);
    list.beginItem({.layer = layer_, .feature = due.feature, .primitive = due.primitive, .obeysMask = !isAtAPoint});
    if (due.primitive->symbol)
        addPoint(due);
    else if (due.primitive->pens)
        addLine(due);
    else if (due.primitive->fill)
        addArea(due);
    else if (std::holds_alternative<TextInstruction>(action))
        addText(due, labels);
    else if (const auto* coverage = std::get_if<CoverageFill>(&action))
        list.ops.push_back(
            {CoverageOp{cell_.dataset->features[due.feature].grid.get(), coverage}, target_.transform.screenBox()});
    list.endItem();
}

/// What is drawn around a point, such as a light's sectors, stands or falls with that point.
std::vector<Polyline> CellLayout::augmentedLines(const DuePrimitive& due, Point& origin) {
    std::vector<Polyline> lines;
    for (auto& augmented : finder_.augmentedOf(*due.primitive)) {
        target_.list.items.back().obeysMask = !augmented.origin;
        origin = augmented.origin.value_or(augmented.shape.bounds().min);
        if (augmented.origin && finder_.isMasked(*augmented.origin))
            giveWay(due, Omission::Cause::MaskedByFinerCell);
        else
            std::ranges::move(augmented.shape.lines, std::back_inserter(lines));
    }
    return lines;
}

void CellLayout::addArea(const DuePrimitive& due) {
    const Primitive& primitive = *due.primitive;
    Point origin = geometry_.toScreen({primitive.bounds.min.x, primitive.bounds.max.y});
    std::vector<Polygon> polygons;
    if (primitive.isAugmented) {
        polygons.push_back(augmentedLines(due, origin));
    } else {
        for (const ScenePart& part : *primitive.parts) {
            if (part.isArea && part.isShownAt(target_.transform.view().scale) &&
                geometry_.isNear(part.bounds, fillMarginPixels))
                polygons.push_back(needsWholeArea(*primitive.fill) ? geometry_.wholeAreaOf(part)
                                                                   : geometry_.areaOf(part, fillMarginPixels));
        }
    }
    layOutFill(target_, *primitive.fill, polygons, origin);
}

void CellLayout::addLine(const DuePrimitive& due) {
    Point origin;
    if (due.primitive->isAugmented)
        layOutPens(target_, *due.primitive->pens, augmentedLines(due, origin));
    else if (edges_.add(target_, *scene_.features()[due.feature], *due.primitive))
        giveWay(due, Omission::Cause::Suppressed);
}

void CellLayout::findUnmaskedAnchors(const DuePrimitive& due, const Placement& placement) {
    anchors_.clear();
    if (const auto found = found_.find(due.primitive); found != found_.end())
        anchors_ = found->second.find(finder_, *due.primitive);
    else
        finder_.find(*due.primitive, placement, anchors_);
    if (std::erase_if(anchors_, [&](const Anchor& anchor) { return finder_.isMasked(anchor.position); }) > 0)
        giveWay(due, Omission::Cause::MaskedByFinerCell);
}

void CellLayout::addPoint(const DuePrimitive& due) {
    const auto& point = std::get<PointInstruction>(due.primitive->instruction->action);
    findUnmaskedAnchors(due, point.placement);
    for (const Anchor& anchor : anchors_) {
        Pose pose = poseAt(target_, anchor, point.symbol.transform);
        if (anchor.area)
            pose.position = pose.position + shiftIntoArea(due, anchor);
        target_.addSymbol(*due.primitive->symbol, pose);
    }
}

/// Some centred symbols stand well off their pivot, to leave room for others, and would miss a small area.
/// They slide towards the pivot until their middle is inside. Those that form one picture, such as the
/// digits of a depth, are judged and moved together.
Point CellLayout::shiftIntoArea(const DuePrimitive& due, const Anchor& anchor) const {
    constexpr int steps = 16;
    const auto& all = scene_.features()[due.feature]->primitives;
    const auto belongs = [&](const Primitive& other) {
        return other.symbol && other.parts == due.primitive->parts && other.groupList == due.primitive->groupList;
    };
    const Primitive* member = due.primitive;
    while (member != all.data() && belongs(member[-1]))
        --member;
    Box picture;
    for (; member != all.data() + all.size() && belongs(*member); ++member) {
        const Transform& transform = std::get<PointInstruction>(member->instruction->action).symbol.transform;
        picture.add(poseAt(target_, anchor, transform).toScreen(target_.styles.boundsOf(*member->symbol)));
    }
    if (picture.isEmpty() || picture.grown(target_.transform.pixelsPerMillimetre()).contains(anchor.position) ||
        isInside(*anchor.area, picture.centre()))
        return {};
    const Point toPivot = anchor.position - picture.centre();
    const auto fits = [&](Point shift) {
        return std::ranges::all_of(outlineOf(picture),
                                   [&](Point corner) { return isInside(*anchor.area, corner + shift); });
    };
    int step = 1;
    while (step < steps && !fits(toPivot * (static_cast<double>(step) / steps)))
        ++step;
    return toPivot * (static_cast<double>(step) / steps);
}

void CellLayout::addText(const DuePrimitive& due, Labels& labels) {
    const auto& text = std::get<TextInstruction>(due.primitive->instruction->action);
    const double reach =
        (due.primitive->reachMillimetres + Labels::marginMillimetres) * target_.transform.pixelsPerMillimetre();
    findUnmaskedAnchors(due, text.placement);
    for (const Anchor& anchor : anchors_) {
        if (!text.followsLine && !target_.transform.screenBox().grown(reach).contains(anchor.position))
            continue;
        const auto first = static_cast<std::uint32_t>(target_.list.ops.size());
        labels.claims.push_back({layOutText(target_, scene_.styles().typesetter(), text, anchor, defaultTextColour_),
                                 due.primitive->level, anchor.movesWithView, scene_.features()[due.feature].get()});
        labels.placed.push_back({due, {first, static_cast<std::uint32_t>(target_.list.ops.size())}});
    }
}

} // namespace leadline
