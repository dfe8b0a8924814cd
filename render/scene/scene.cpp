#include "render/scene/scene.h"

#include "core/base/threads.h"
#include "core/dataset/grid.h"
#include "render/scene/style_resolver.h"

namespace leadline {
namespace {

constexpr Box everywhere{{-1e12, -1e12}, {1e12, 1e12}};

double largestCoordinate(const AugmentedPath& path) {
    Box box;
    for (const auto& segment : path.segments) {
        if (const auto* line = std::get_if<Polyline>(&segment))
            box.add(boundsOf(*line));
        else if (std::holds_alternative<Arc3Points>(segment))
            return everywhere.max.x; // nearly straight points give a vast circle
        else
            box.add((std::holds_alternative<Annulus>(segment) ? std::get<Annulus>(segment).outer
                                                              : std::get<ArcByRadius>(segment))
                        .centre);
    }
    return box.isEmpty() ? 0 : box.min.length() + box.max.length();
}

double largestRadius(const AugmentedPath& path) {
    double radius = 0;
    for (const auto& segment : path.segments) {
        if (const auto* arc = std::get_if<ArcByRadius>(&segment))
            radius = std::max(radius, std::abs(arc->radius));
        else if (const auto* annulus = std::get_if<Annulus>(&segment))
            radius = std::max({radius, std::abs(annulus->outer.radius), std::abs(annulus->innerRadius)});
    }
    return radius;
}

/// Most features that read a changed parameter emit what they did before, and differ only in what they observed.
bool drawAlike(const FeaturePortrayal* before, const FeaturePortrayal* after) {
    return before == after || (before && after && !before->emitted.empty() && before->emitted == after->emitted &&
                               before->ruleError == after->ruleError);
}

class FeatureSceneBuilder {
public:
    FeatureSceneBuilder(const MapGeometry& geometry, StyleBook& book)
        : geometry_(geometry), book_(book), resolver_(book) {}

    std::shared_ptr<const FeatureScene> build(const Feature& feature,
                                              std::shared_ptr<const FeaturePortrayal> portrayal) {
        auto scene = std::make_shared<FeatureScene>();
        feature_ = &feature;
        scene_ = scene.get();
        scene->portrayal = std::move(portrayal);
        addOwnGeometry();
        if (scene->portrayal)
            addPrimitives(scene->portrayal->instructions);
        auto problems = resolver_.takeProblems();
        std::sort(problems.begin(), problems.end());
        problems.erase(std::unique(problems.begin(), problems.end()), problems.end());
        for (const auto& problem : problems)
            scene->diagnostics.push_back({Severity::Warning, geometry_.dataset().info.file, "",
                                          feature.code + ": " + problem, toString(feature.id())});
        return scene;
    }

private:
    std::optional<ScenePart> partOf(OrientedRef spatial) const {
        const Dataset& dataset = geometry_.dataset();
        const auto [kind, number] = spatial.target;
        ScenePart part;
        if (kind == RecordKind::Point || kind == RecordKind::MultiPoint) {
            for (const LonLat position : shapeOf(dataset, spatial.target).points)
                part.points.push_back(geometry_.toMap(position));
        } else if (const auto* surface = kind == RecordKind::Surface ? dataset.surfaces.find(number) : nullptr) {
            part.chains = ringsOf(dataset, *surface);
            part.isArea = true;
        } else {
            part.chains = {edgesOf(dataset, spatial)};
        }
        part.bounds = boundsOf(part.points);
        for (const auto& chain : part.chains) {
            for (const Edge edge : chain)
                part.bounds.add(geometry_.curves()[edge.curve].bounds);
        }
        return part.bounds.isEmpty() ? std::nullopt : std::optional(std::move(part));
    }

    void addOwnGeometry() {
        for (const auto& association : feature_->spatials) {
            if (auto part = partOf({association.target, association.forward})) {
                part->scaleMinimum = association.scaleMinimum;
                part->scaleMaximum = association.scaleMaximum;
                scene_->ownParts.push_back(std::move(*part));
            }
        }
        for (const Mask& mask : feature_->masks) {
            for (const Edge edge : edgesOf(geometry_.dataset(), {mask.target}))
                scene_->maskedCurves.push_back(edge.curve);
        }
        std::sort(scene_->maskedCurves.begin(), scene_->maskedCurves.end());
    }

    void addPrimitives(const std::vector<Instruction>& instructions) {
        scene_->primitives.reserve(instructions.size());
        Primitive placed; // shared by consecutive instructions with the same geometry
        const InstructionGeometry* lastGeometry = nullptr;
        for (const Instruction& instruction : instructions) {
            if (instruction.geometry.get() != lastGeometry) {
                lastGeometry = instruction.geometry.get();
                placed = place(*lastGeometry);
            }
            Primitive primitive = placed;
            primitive.instruction = &instruction;
            copyVisibility(instruction, primitive);
            if (!std::visit([&](const auto& action) { return resolve(action, primitive); }, instruction.action))
                continue;
            scene_->bounds.add(primitive.bounds);
            scene_->coarsestScale = std::max(scene_->coarsestScale, primitive.coarsestScale);
            scene_->reachMillimetres = std::max(scene_->reachMillimetres, primitive.reachMillimetres);
            scene_->namesInstructions = scene_->namesInstructions || !instruction.visibility->id.empty();
            scene_->primitives.push_back(std::move(primitive));
        }
    }

    void copyVisibility(const Instruction& instruction, Primitive& primitive) {
        const Visibility& visibility = *instruction.visibility;
        if (!lastVisibility_ || lastVisibility_->viewingGroups != visibility.viewingGroups)
            lastGroupList_ = book_.groupListIndex(visibility.viewingGroups);
        if (!lastVisibility_ || lastVisibility_->displayPlane != visibility.displayPlane)
            lastPlaneOrder_ = book_.planeOrder(visibility.displayPlane);
        lastVisibility_ = &visibility;
        primitive.level = levelOf(lastPlaneOrder_, visibility.priority);
        primitive.groupList = lastGroupList_;
        primitive.kind = static_cast<std::uint8_t>(instruction.action.index());
        primitive.hasConditions =
            visibility.hover || !visibility.validTimes.empty() || !visibility.id.empty() || !visibility.parent.empty();
        primitive.finestScale = static_cast<double>(visibility.scaleMaximum.value_or(0));
        if (visibility.scaleMinimum)
            primitive.coarsestScale = static_cast<double>(*visibility.scaleMinimum);
    }

    Primitive place(const InstructionGeometry& geometry) {
        Primitive primitive{.parts = &scene_->ownParts};
        const auto* point = std::get_if<AugmentedPoint>(&geometry);
        if (const auto* references = std::get_if<SpatialReferences>(&geometry)) {
            SceneParts& parts = *scene_->otherParts.emplace_back(std::make_unique<SceneParts>());
            for (const OrientedRef reference : *references) {
                if (auto part = partOf(reference))
                    parts.push_back(std::move(*part));
                else
                    resolver_.report("the spatial reference " + toString(reference.target) + " has no geometry");
            }
            primitive.parts = &parts;
        } else if (point && point->crs == Crs::Geographic) {
            const Point map = geometry_.toMap(point->position);
            ScenePart part{.points = {map}, .bounds = {map, map}};
            inheritScaleRange(part);
            primitive.parts = scene_->otherParts.emplace_back(std::make_unique<SceneParts>(1, std::move(part))).get();
        } else {
            primitive.isAugmented = !std::holds_alternative<FeatureGeometry>(geometry);
        }
        for (const ScenePart& part : *primitive.parts)
            primitive.bounds.add(part.bounds);
        if (primitive.isAugmented)
            addAugmentedReach(geometry, primitive);
        return primitive;
    }

    /// A sounding is drawn at an augmented point, yet belongs to the multi point that holds it.
    void inheritScaleRange(ScenePart& part) const {
        for (const ScenePart& own : scene_->ownParts) {
            if (own.bounds.grown(0.01).contains(part.bounds)) {
                part.scaleMinimum = own.scaleMinimum;
                part.scaleMaximum = own.scaleMaximum;
                return;
            }
        }
    }

    void addAugmentedReach(const InstructionGeometry& geometry, Primitive& primitive) const {
        const auto addDistance = [&](Crs crs, double distance) {
            if (crs != Crs::Geographic) {
                primitive.reachMillimetres += std::abs(distance);
            } else if (std::abs(distance) > 100'000) { // far enough for the map's scale to change
                primitive.bounds = everywhere;
            } else if (!primitive.bounds.isEmpty()) {
                const LonLat where = mapToLonLat(geometry_.projection(), primitive.bounds.centre());
                primitive.bounds =
                    primitive.bounds.grown(2 * std::abs(distance) * scaleFactor(geometry_.projection(), where));
            }
        };
        if (const auto* ray = std::get_if<AugmentedRay>(&geometry)) {
            addDistance(ray->lengthCrs, ray->length);
            return;
        }
        const auto* path = std::get_if<AugmentedPath>(&geometry);
        const Crs positionCrs = path ? path->positionCrs : std::get<AugmentedPoint>(geometry).crs;
        if (positionCrs == Crs::Geographic || positionCrs == Crs::Portrayal)
            primitive.bounds = everywhere;
        else
            addDistance(Crs::Local,
                        path ? largestCoordinate(*path) : std::get<AugmentedPoint>(geometry).position.length());
        if (path)
            addDistance(path->distanceCrs, largestRadius(*path));
    }

    // Each of these completes the primitive, and says whether to keep it.

    static bool resolve(const NullInstruction&, Primitive&) { return true; }

    bool resolve(const AreaInstruction& area, Primitive& primitive) {
        primitive.fill = resolver_.fill(area.fill);
        const bool hasArea =
            std::any_of(primitive.parts->begin(), primitive.parts->end(), [](const auto& part) { return part.isArea; });
        if (!hasArea && !primitive.isAugmented && !primitive.parts->empty())
            resolver_.report("an area fill is given for geometry that is no surface");
        return primitive.fill != nullptr;
    }

    bool resolve(const CoverageFill& fill, Primitive& primitive) {
        if (!feature_->grid) {
            resolver_.report("a coverage fill is given for a feature that is no coverage");
            return false;
        }
        constexpr double annotationReach = 30;
        resolver_.checkCoverage(fill);
        primitive.bounds = boundsOf(geometry_.toMap(feature_->grid->outline()));
        primitive.reachMillimetres = annotationReach;
        return true;
    }

    bool resolve(const LineInstruction& line, Primitive& primitive) {
        primitive.pens = resolver_.pens(line.styles);
        if (!primitive.pens)
            return false;
        primitive.reachMillimetres += std::ranges::max(*primitive.pens, {}, &Pen::reachMillimetres).reachMillimetres;
        return true;
    }

    bool resolve(const PointInstruction& point, Primitive& primitive) {
        const Transform& transform = point.symbol.transform;
        primitive.symbol = resolver_.symbol(point.symbol.reference, point.symbol.overrides);
        if (primitive.symbol)
            primitive.reachMillimetres +=
                resolver_.radiusOf(*primitive.symbol) * std::abs(transform.scale) + transform.offset.length();
        return primitive.symbol != nullptr;
    }

    bool resolve(const TextInstruction& text, Primitive& primitive) {
        constexpr double millimetresPerPoint = 25.4 / 72;
        primitive.reachMillimetres += text.transform.offset.length();
        for (const TextElement& element : text.elements) {
            resolver_.checkText(element);
            // No glyph is wider than its em; shaping waits until the label is near the view.
            primitive.reachMillimetres += std::abs(element.verticalOffset) +
                                          static_cast<double>(element.text.size() + 1) * element.font.sizePoints *
                                              millimetresPerPoint * std::abs(text.transform.scale);
        }
        return true;
    }

    const MapGeometry& geometry_;
    StyleBook& book_;
    StyleResolver resolver_;
    const Feature* feature_ = nullptr;
    FeatureScene* scene_ = nullptr;
    const Visibility* lastVisibility_ = nullptr;
    std::uint32_t lastGroupList_ = 0;
    int lastPlaneOrder_ = 0;
};

} // namespace

std::int64_t levelOf(int planeOrder, int priority) {
    return std::int64_t{std::clamp(planeOrder, -1'000'000, 1'000'000)} * (std::int64_t{1} << 32) + priority;
}

Scene::Scene(std::shared_ptr<const MapGeometry> geometry, const std::shared_ptr<const PortrayalCatalogue>& catalogue,
             const Portrayal& portrayal, const Scene* previous, const Job& job)
    : geometry_(std::move(geometry)), styles_(StyleBook::of(catalogue)),
      features_(geometry_->dataset().features.size()) {
    constexpr std::size_t featuresInABatch = 128;
    if (previous && (previous->geometry_ != geometry_ || previous->styles_ != styles_))
        previous = nullptr;
    parallelFor((features_.size() + featuresInABatch - 1) / featuresInABatch, [&](std::size_t batch) {
        job.throwIfCancelled();
        FeatureSceneBuilder builder(*geometry_, *styles_);
        for (std::size_t i = batch * featuresInABatch; i < std::min((batch + 1) * featuresInABatch, features_.size());
             ++i) {
            const auto portrayed = i < portrayal.features.size() ? portrayal.features[i] : nullptr;
            features_[i] = previous && drawAlike(previous->features_[i]->portrayal.get(), portrayed.get())
                               ? previous->features_[i]
                               : builder.build(geometry_->dataset().features[i], portrayed);
        }
    });
}

Diagnostics Scene::diagnostics() const {
    Diagnostics all;
    for (const auto& feature : features_)
        append(all, feature->diagnostics);
    return all;
}

std::size_t Scene::memoryBytes() const {
    std::size_t bytes = geometry_->memoryBytes();
    for (const auto& feature : features_)
        bytes += sizeof(FeatureScene) + feature->primitives.capacity() * sizeof(Primitive) +
                 (feature->ownParts.size() + feature->otherParts.size()) * 2 * sizeof(ScenePart);
    return bytes;
}

} // namespace leadline
