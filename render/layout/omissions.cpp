#include "core/base/text.h"
#include "render/layout/draw_list.h"
#include "render/layout/pick.h"
#include "render/layout/visibility_filter.h"

namespace leadline {
namespace {

using Cause = Omission::Cause;

std::string_view nameOfAction(const Instruction& instruction) {
    static constexpr std::array<std::string_view, 6> names{"A null instruction", "A fill", "The coverage", "A line",
                                                           "A symbol",           "A text"};
    return names[instruction.action.index()];
}

std::string describeGroup(const PortrayalCatalogue& catalogue, const std::string& group) {
    std::vector<std::string> layers;
    for (const auto& layer : catalogue.layers) {
        if (std::ranges::count(layer.viewingGroups, group) > 0)
            layers.push_back(layer.name);
    }
    return "viewing group " + group + (layers.empty() ? "" : " (layer " + join(layers, ", ") + ")");
}

std::string describeTimes(const std::vector<TimeInterval>& intervals) {
    std::vector<std::string> parts;
    for (const auto& interval : intervals) {
        const std::string begin = interval.dateBegin + interval.dateTimeBegin + interval.timeBegin;
        const std::string end = interval.dateEnd + interval.dateTimeEnd + interval.timeEnd;
        parts.push_back((begin.empty() ? "" : "from " + begin + (end.empty() ? "" : " ")) +
                        (end.empty() ? "" : "until " + end));
    }
    return join(parts, ", and ");
}

class OmissionFinder {
public:
    OmissionFinder(const Frame& frame, const Cell& cell, std::uint32_t feature)
        : frame_(frame), cell_(cell), feature_(feature) {}

    std::vector<Omission> run() {
        const auto& layers = frame_.drawList->layers;
        const auto layer =
            std::ranges::find_if(layers, [&](const DrawLayer& l) { return l.cell && l.cell->key == cell_.key; });
        if (cell_.isHidden)
            add(Cause::CellHidden, "Its cell is hidden.");
        else if (layer == layers.end())
            add(Cause::CellNotSelected,
                "Its cell is not drawn in this view: it lies elsewhere, or other cells suit the scale.");
        if (!cell_.scene || feature_ >= cell_.scene->features().size())
            return std::move(found_);
        const FeatureScene& scene = *cell_.scene->features()[feature_];
        addFromRules(scene);
        addFromSettings(scene);
        if (layer != layers.end())
            addFromView(scene, static_cast<std::uint32_t>(layer - layers.begin()));
        return std::move(found_);
    }

private:
    void add(Cause cause, std::string explanation) {
        if (std::ranges::none_of(found_, [&](const Omission& known) { return known.explanation == explanation; }))
            found_.push_back({cause, std::move(explanation)});
    }

    void addFromRules(const FeatureScene& scene) {
        const auto isNull = [](const Instruction& instruction) {
            return std::holds_alternative<NullInstruction>(instruction.action);
        };
        if (scene.portrayal && !scene.portrayal->ruleError.empty())
            add(Cause::RuleError, "Its rule failed: " + scene.portrayal->ruleError);
        else if (!scene.portrayal || scene.portrayal->instructions.empty())
            add(Cause::NoInstructions, "The rules gave it no drawing instructions.");
        else if (std::ranges::all_of(scene.portrayal->instructions, isNull))
            add(Cause::NullInstruction, "The rules leave it undrawn on purpose, with a null instruction.");
        for (const Diagnostic& problem : scene.diagnostics)
            add(Cause::MissingAsset, problem.message + ".");
    }

    void addFromSettings(const FeatureScene& scene) {
        const double scale = frame_.view.scale;
        const std::string shown = "; the view is at 1:" + formatReal(scale, 0) + ".";
        VisibilityFilter filter(cell_, frame_.settings, scale);
        for (const Primitive& primitive : scene.primitives) {
            if (std::holds_alternative<NullInstruction>(primitive.instruction->action))
                continue;
            const Visibility& visibility = *primitive.instruction->visibility;
            const std::string what(nameOfAction(*primitive.instruction));
            const auto cause = filter.reasonToHide(primitive, feature_);
            if (cause == Cause::Scale && visibility.scaleMinimum &&
                scale > static_cast<double>(*visibility.scaleMinimum))
                add(*cause,
                    what + " is shown only at 1:" + std::to_string(*visibility.scaleMinimum) + " and finer" + shown);
            else if (cause == Cause::Scale)
                add(*cause, what + " is shown only at 1:" + std::to_string(visibility.scaleMaximum.value_or(0)) +
                                " and coarser" + shown);
            else if (cause == Cause::Date)
                add(*cause, what + " is valid only " + describeTimes(visibility.validTimes) + ".");
            else if (cause == Cause::Hover)
                add(*cause, what + " is shown only under the pointer.");
            for (const auto& group : visibility.viewingGroups) {
                if (!filter.groups().isOn(group))
                    add(Cause::ViewingGroup,
                        what + " is in " + describeGroup(*cell_.catalogues.portrayal, group) + ", which is off.");
            }
            if (!cause && primitive.pens && !primitive.isAugmented && !scene.maskedCurves.empty())
                add(Cause::MaskedEdge, "The cell masks " + std::to_string(scene.maskedCurves.size()) +
                                           " of its edges, so no line is drawn there.");
        }
        if (std::ranges::any_of(scene.ownParts, [&](const ScenePart& part) { return !part.isShownAt(scale); }))
            add(Cause::Scale, "Some of its geometry is meant for other scales" + shown);
    }

    void addFromView(const FeatureScene& scene, std::uint32_t layer) {
        const DrawList& list = *frame_.drawList;
        const std::string masked = "A finer cell covers it, wholly or in part.";
        for (const DroppedItem& dropped : list.yields) {
            if (dropped.layer != layer || dropped.feature != feature_)
                continue;
            add(dropped.cause,
                dropped.cause == Cause::Suppressed    ? "A line gives way to one of higher priority on the same edge."
                : dropped.cause == Cause::UnderSurvey ? "Where a survey has depths, it takes the place of this feature."
                : dropped.cause == Cause::NotAskedFor
                    ? "Beside a chart or a survey, water levels are drawn only on request."
                : dropped.cause == Cause::TextOverlap
                    ? "A label is hidden by another that it would overlap; View › Overlapping Labels shows all."
                : dropped.cause == Cause::Crowded
                    ? "It is thinned out among crowded symbols; zoom in, or turn off View › Declutter."
                : dropped.cause == Cause::Filtered ? "Only the matches of a search are shown."
                : dropped.cause == Cause::Parent   ? "An instruction depends on another that is not drawn."
                                                   : masked);
        }
        const ViewTransform transform(frame_.view);
        for (const ScenePart& part : scene.ownParts) {
            for (const auto& chain : part.chains) {
                for (const Edge edge : chain) {
                    const Polyline& points = cell_.scene->geometry().curves()[edge.curve].points;
                    if (!points.empty() &&
                        list.encloses(list.layers[layer].mask,
                                      transform.mapToScreen(points[points.size() / 2] + list.layers[layer].worldShift)))
                        add(Cause::MaskedByFinerCell, masked);
                }
            }
        }
    }

    const Frame& frame_;
    const Cell& cell_;
    std::uint32_t feature_;
    std::vector<Omission> found_;
};

} // namespace

std::vector<Omission> omissionsOf(const Frame& frame, const Cell& cell, std::uint32_t feature) {
    return OmissionFinder(frame, cell, feature).run();
}

} // namespace leadline
