#include "core/authoring/catalogue_diff.h"

#include "core/authoring/rule_facts.h"
#include "core/base/text.h"

namespace leadline {
namespace {

struct InventoryEntry {
    std::string text;
    std::optional<Asset> drawable;
};
/// Everything in a catalogue as text, by category and id.
using Inventory = std::map<std::pair<std::string, std::string>, InventoryEntry>;

std::string textOfFile(const PortrayalCatalogue& catalogue, const std::optional<std::string>& path) {
    return path ? decodeText(catalogue.files->read(*path)) : "(the file is missing)";
}

std::string textOfItem(const CatalogueItem& item, const std::vector<std::string>& members = {}) {
    return "name: " + item.name + "\ndescription: " + item.description + '\n' + join(members, "\n");
}

std::string textOfColour(const PortrayalCatalogue& catalogue, const std::string& token) {
    std::string text;
    for (const auto& palette : catalogue.palettes) {
        if (const auto found = palette.colours.find(token); found != palette.colours.end()) {
            const double transparency = found->second.transparency;
            text += palette.name + ' ' + hexColour(found->second) +
                    (transparency > 0 ? ", transparency " + formatReal(transparency) : "") + '\n';
        }
    }
    return text;
}

std::string textOfParameter(const ContextParameter& parameter) {
    std::vector<std::string> lines{"accepts: " + acceptedValues(parameter), "default: " + parameter.defaultValue,
                                   "enabled if: " + parameter.enable};
    for (const auto& rule : parameter.validations)
        lines.push_back("valid if: " + rule.xpath + rule.regex + (rule.enable.empty() ? "" : " when " + rule.enable) +
                        " (" + rule.message + ')');
    return textOfItem({parameter.id, parameter.name, parameter.description}, lines);
}

Inventory inventoryOf(const PortrayalCatalogue& catalogue) {
    Inventory inventory;
    const auto add = [&](const std::string& category, const std::string& id, std::string text) {
        inventory[{category, id}].text = std::move(text);
    };
    add("catalogue", "edition", catalogue.product + ' ' + catalogue.version);
    add("catalogue", "foundation mode", join(catalogue.foundationGroups, "\n"));
    for (const auto& asset : findDrawableAssets(catalogue)) {
        const auto* file = fileOf(catalogue, asset);
        const auto content = file ? textOfFile(catalogue, file->path) : textOfColour(catalogue, asset.id);
        inventory[{toString(asset.kind), asset.id}] = {
            "description: " + descriptionOf(catalogue, asset) + '\n' + content, asset};
    }
    for (const auto& palette : catalogue.palettes)
        add("style sheet", palette.name,
            palette.styleSheetPath.empty() ? "" : textOfFile(catalogue, palette.styleSheetPath));
    for (const auto& [id, font] : catalogue.fontFiles)
        add("font", id,
            font.fileName + ", content " + std::to_string(std::hash<std::string>()(textOfFile(catalogue, font.path))));
    for (const auto& path : ruleFilePaths(catalogue))
        add("rule", path.substr(path.find('/') + 1), textOfFile(catalogue, path));
    std::vector<std::string> topLevel;
    for (const auto& rule : catalogue.ruleFiles) {
        if (rule.isTopLevel)
            topLevel.push_back(rule.fileName);
    }
    add("catalogue", "top-level rules", join(topLevel, "\n"));
    if (catalogue.alertCatalogueFile)
        add("catalogue", "alerts", textOfFile(catalogue, catalogue.alertCatalogueFile->path));
    for (const auto& group : catalogue.viewingGroups)
        add("viewing group", group.id, textOfItem(group));
    for (const auto& layer : catalogue.layers)
        add("layer", layer.id, textOfItem(layer, layer.viewingGroups));
    for (const auto& mode : catalogue.displayModes)
        add("display mode", mode.id, textOfItem(mode, mode.layers));
    for (const auto& plane : catalogue.displayPlanes)
        add("display plane", plane.id, textOfItem(plane, {"order: " + std::to_string(plane.order)}));
    for (const auto& parameter : catalogue.parameters)
        add("parameter", parameter.id, textOfParameter(parameter));
    return inventory;
}

bool drawsTheSame(const PortrayalCatalogue& before, const PortrayalCatalogue& after, const Asset& asset) {
    const auto isSame = [&](const auto& first, const auto& second) {
        return first.contains(asset.id) && second.contains(asset.id) && first.at(asset.id) == second.at(asset.id);
    };
    switch (asset.kind) {
    case AssetKind::LineStyle:
        return isSame(before.lineStyles, after.lineStyles);
    case AssetKind::AreaFill:
        return isSame(before.areaFills, after.areaFills);
    case AssetKind::Pixmap:
        return isSame(before.pixmaps, after.pixmaps);
    case AssetKind::Colour:
        return textOfColour(before, asset.id) == textOfColour(after, asset.id);
    default:
        return false;
    }
}

} // namespace

std::string toString(CatalogueChange::Kind kind) {
    return std::array{"added", "removed", "changed", "rewritten"}.at(static_cast<std::size_t>(kind));
}

std::vector<CatalogueChange> compareCatalogues(const PortrayalCatalogue& before, const PortrayalCatalogue& after) {
    using enum CatalogueChange::Kind;
    const auto earlier = inventoryOf(before);
    const auto later = inventoryOf(after);
    std::vector<CatalogueChange> changes;
    for (const auto& [key, entry] : earlier) {
        const auto found = later.find(key);
        if (found == later.end()) {
            changes.push_back({Removed, key.first, key.second, entry.drawable, {}});
        } else if (auto lines = diffLines(entry.text, found->second.text, 2); !lines.empty()) {
            const bool isRewritten = entry.drawable && drawsTheSame(before, after, *entry.drawable);
            changes.push_back(
                {isRewritten ? Rewritten : Changed, key.first, key.second, entry.drawable, std::move(lines)});
        }
    }
    for (const auto& [key, entry] : later) {
        if (!earlier.contains(key))
            changes.push_back({Added, key.first, key.second, entry.drawable, {}});
    }
    std::ranges::sort(changes, {}, [](const auto& change) { return std::tie(change.category, change.id); });
    return changes;
}

std::vector<std::uint32_t> changedFeatures(const Portrayal& before, const Portrayal& after) {
    static const FeaturePortrayal nothing;
    std::vector<std::uint32_t> changed;
    for (std::uint32_t index = 0; index < std::min(before.features.size(), after.features.size()); ++index) {
        const auto& earlier = before.features[index] ? *before.features[index] : nothing;
        const auto& later = after.features[index] ? *after.features[index] : nothing;
        if (earlier.ruleError.empty() != later.ruleError.empty() ||
            (earlier.emitted != later.emitted && earlier.instructions != later.instructions))
            changed.push_back(index);
    }
    return changed;
}

std::string instructionLines(const FeaturePortrayal* feature) {
    if (!feature)
        return {};
    std::string text = feature->emitted;
    if (!trimmed(text).starts_with('<'))
        std::ranges::replace(text, ';', '\n');
    return feature->ruleError.empty() ? text : "The rule failed: " + feature->ruleError + '\n' + text;
}

LineDiff diffInstructions(const Portrayal& before, const Portrayal& after, std::uint32_t feature) {
    return diffLines(instructionLines(before.features.at(feature).get()),
                     instructionLines(after.features.at(feature).get()), 1);
}

} // namespace leadline
