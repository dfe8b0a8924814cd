#include "core/authoring/catalogue_diff.h"

#include "core/authoring/rule_facts.h"
#include "core/base/text.h"
#include "core/base/xml.h"

namespace leadline {
namespace {

struct InventoryEntry {
    std::string text;
    std::optional<Asset> drawable;
    std::string measures; ///< of a colour: its CIE values, which another host may draw by
};
/// Everything in a catalogue as text, by category and id.
using Inventory = std::map<std::pair<std::string, std::string>, InventoryEntry>;

std::string textOfFile(const PortrayalCatalogue& catalogue, const std::optional<std::string>& path) {
    return path ? decodeText(catalogue.files->read(*path)) : "(the file is missing)";
}

std::string textOfItem(const CatalogueItem& item, const std::vector<std::string>& members = {}) {
    return "name: " + item.name + "\ndescription: " + item.description + '\n' + join(members, "\n");
}

/// Each attribute and text on a line, so that layout and comments make no difference.
void flattenXml(pugi::xml_node node, const std::string& path, std::string& text,
                const std::function<bool(pugi::xml_node)>& isLeftOut) {
    for (const auto attribute : node.attributes())
        text.append(path).append("@").append(attribute.name()).append(": ").append(attribute.value()).append("\n");
    if (const std::string own = textOf(node); !own.empty() || !node.first_child())
        text.append(path.substr(0, path.size() - 1)).append(": ").append(own).append("\n");
    for (const auto child : node.children()) {
        if (child.type() == pugi::node_element && !isLeftOut(child))
            flattenXml(child, path + child.name() + '/', text, isLeftOut);
    }
}

std::string flatXml(
    pugi::xml_node node, const std::string& path,
    const std::function<bool(pugi::xml_node)>& isLeftOut = [](pugi::xml_node) { return false; }) {
    std::string text;
    flattenXml(node, path, text, isLeftOut);
    return text;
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

constexpr const char* listingCategory = "listing";

/// The model holds only what drawing needs, so the rest of the catalogue's own XML is taken from the files.
void addXmlDetails(const PortrayalCatalogue& catalogue, Inventory& inventory, std::set<std::string>& covered) {
    const FileSource& files = *catalogue.files;
    if (const auto path = files.find(portrayalCatalogueFileName)) {
        const XmlDocument index(files.read(*path), files.displayPath(*path));
        const auto isEntry = [](pugi::xml_node node) { return !node.attribute("id").empty(); };
        inventory[{"catalogue", "other settings"}].text = flatXml(index.root(), "", [&](pugi::xml_node node) {
            return isEntry(node) || std::string_view(node.name()) == "foundationMode";
        });
        for (const auto& match : index.root().select_nodes("*[@id] | */*[@id]")) {
            const auto node = match.node();
            const std::string id = node.attribute("id").value();
            inventory[{listingCategory, node.name() + (' ' + id)}].text += flatXml(node, "");
            inventory[{"order", node.parent().name()}].text += id + '\n';
        }
        covered.insert(*path);
    }
    for (const auto& [id, file] : catalogue.colourProfileFiles) {
        try {
            const XmlDocument profile(textOfFile(catalogue, file.path), file.fileName);
            const auto isColour = [](pugi::xml_node node) { return !node.attribute("token").empty(); };
            inventory[{"colour profile", id}].text = flatXml(profile.root(), "", isColour);
            for (const auto& match : profile.root().select_nodes("*/*[@token]")) {
                const auto node = match.node();
                const std::string palette = node.parent().attribute("name").value();
                InventoryEntry& entry = inventory[{"colour", node.attribute("token").value()}];
                (palette.empty() ? entry.text : entry.measures) += flatXml(
                    node, palette + ' ', [](pugi::xml_node part) { return std::string_view(part.name()) == "srgb"; });
            }
            covered.insert(file.path.value_or(""));
        } catch (const InputError&) {
            continue; // it is compared as any other file
        }
    }
}

void addOtherFiles(const PortrayalCatalogue& catalogue, Inventory& inventory, const std::set<std::string>& covered) {
    for (const std::string& path : catalogue.files->paths()) {
        if (covered.contains(path) || path.starts_with('.') || path.find("/.") != std::string::npos)
            continue;
        const std::string bytes = catalogue.files->read(path);
        const std::string text = decodeText(bytes);
        inventory[{"file", path}].text =
            text.find('\0') == std::string::npos ? text : "content " + std::to_string(std::hash<std::string>()(bytes));
    }
}

/// The symbols that use a class whose rules differ in the palette.
Assets restyledSymbols(const PortrayalCatalogue& before, const PortrayalCatalogue& after, const std::string& palette) {
    std::map<std::string, std::array<std::string, 2>> declarations;
    for (const PortrayalCatalogue* catalogue : {&before, &after}) {
        const Palette* own = catalogue->findPalette(palette);
        for (const auto& rule : own ? own->styleSheet.rules() : std::vector<StyleSheet::Rule>()) {
            const std::string selector = !rule.classes.empty() ? rule.classes.back()
                                         : rule.id.empty()     ? rule.element
                                                               : rule.id;
            for (const auto& declaration : rule.declarations)
                declarations[selector][catalogue == &after] +=
                    declaration.property + ':' + lowerCase(declaration.value) + ';';
        }
    }
    std::erase_if(declarations, [](const auto& entry) { return entry.second[0] == entry.second[1]; });
    Assets symbols;
    for (const auto& [id, file] : declarations.empty() ? ById<CatalogueFile>() : after.symbolFiles) {
        RuleFacts facts;
        facts.addWords(textOfFile(after, file.path), {});
        if (std::ranges::any_of(declarations, [&](const auto& entry) {
                return entry.first.empty() || facts.words.contains(entry.first);
            }))
            symbols.insert({AssetKind::Symbol, id});
    }
    return symbols;
}

Assets affectedBy(const CatalogueChange& change, const PortrayalCatalogue& before, const PortrayalCatalogue& after) {
    if (change.drawable)
        return {*change.drawable};
    if (change.category == "style sheet")
        return restyledSymbols(before, after, change.id);
    if (change.category == "font" || change.category == "display plane")
        return {{change.category == "font" ? AssetKind::Font : AssetKind::DisplayPlane, change.id}};
    if (change.category == "viewing group" && change.kind != CatalogueChange::Kind::Changed)
        return {{AssetKind::ViewingGroup, change.id}};
    // The groups that came to or left a layer, a display mode or the foundation mode.
    const auto groupsIn = [&](const PortrayalCatalogue& catalogue) {
        Assets groups;
        const auto mode = std::ranges::find(catalogue.displayModes, change.id, &DisplayMode::id);
        for (const auto& layer : catalogue.layers) {
            const bool isInMode = change.category == "display mode" && mode != catalogue.displayModes.end() &&
                                  std::ranges::count(mode->layers, layer.id) > 0;
            for (const auto& group : layer.viewingGroups) {
                if (isInMode || (change.category == "layer" && layer.id == change.id))
                    groups.insert({AssetKind::ViewingGroup, group});
            }
        }
        for (const auto& group :
             change.id == "foundation mode" ? catalogue.foundationGroups : std::vector<std::string>())
            groups.insert({AssetKind::ViewingGroup, group});
        return groups;
    };
    Assets moved;
    std::ranges::set_symmetric_difference(groupsIn(before), groupsIn(after), std::inserter(moved, moved.end()));
    return moved;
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
    std::set<std::string> covered = ruleFilePaths(catalogue);
    for (const auto* list : {&catalogue.symbolFiles, &catalogue.lineStyleFiles, &catalogue.areaFillFiles,
                             &catalogue.pixmapFiles, &catalogue.fontFiles}) {
        for (const auto& [id, file] : *list)
            covered.insert(file.path.value_or(""));
    }
    for (const auto& palette : catalogue.palettes)
        covered.insert(palette.styleSheetPath);
    covered.insert(catalogue.alertCatalogueFile ? catalogue.alertCatalogueFile->path.value_or("") : "");
    addXmlDetails(catalogue, inventory, covered);
    addOtherFiles(catalogue, inventory, covered);
    return inventory;
}

/// Each instruction's tag on a line, and under it each of its parts.
std::string displayListLines(std::string_view markup) {
    std::string text;
    int depth = 0;
    for (const std::string_view piece : split(markup, '<')) {
        const std::size_t end = piece.find('>');
        if (end == std::string_view::npos || end == 0)
            continue;
        const bool closes = piece.starts_with('/');
        depth -= closes ? 1 : 0;
        if (!closes && depth <= 1 && !text.empty())
            text += depth == 0 ? "\n" : "\n  ";
        if (!closes || depth > 0)
            text.append("<").append(piece);
        depth += closes || piece[end - 1] == '/' ? 0 : 1;
    }
    return text;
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
        } else if (auto lines = diffLines(entry.text + entry.measures, found->second.text + found->second.measures, 2);
                   !lines.empty()) {
            const bool isRewritten = entry.drawable && entry.measures == found->second.measures &&
                                     drawsTheSame(before, after, *entry.drawable);
            changes.push_back(
                {isRewritten ? Rewritten : Changed, key.first, key.second, entry.drawable, std::move(lines)});
        }
    }
    for (const auto& [key, entry] : later) {
        if (!earlier.contains(key))
            changes.push_back({Added, key.first, key.second, entry.drawable, {}});
    }
    // An entry that comes or goes changes its listing and the order of its list, which is no news.
    std::set<std::string> told;
    for (const CatalogueChange& change : changes) {
        if (change.category != listingCategory && change.kind != Rewritten)
            told.insert(change.category == "rule" ? change.id.substr(0, change.id.rfind('.')) : change.id);
    }
    std::erase_if(changes, [&](const CatalogueChange& change) {
        if (change.category == "order") {
            const auto sortedIds = [&](const Inventory& inventory) {
                const auto ids = split(inventory.at({change.category, change.id}).text, '\n');
                return std::multiset<std::string_view>(ids.begin(), ids.end());
            };
            return change.kind != Changed || sortedIds(earlier) != sortedIds(later);
        }
        const auto isRetold = [](const DiffLine& line) {
            return line.kind == DiffLine::Kind::Kept || line.kind == DiffLine::Kind::Gap ||
                   !(line.text.starts_with("file") || line.text.starts_with("ruleType"));
        };
        return change.category == listingCategory && told.contains(change.id.substr(change.id.find(' ') + 1)) &&
               std::ranges::all_of(change.lines, isRetold);
    });
    for (CatalogueChange& change : changes)
        change.affects = affectedBy(change, before, after);
    std::ranges::sort(changes, {}, [](const auto& change) { return std::tie(change.category, change.id); });
    if (const auto path = after.files->find(portrayalCatalogueFileName); changes.empty() && path) {
        for (const std::string& each : after.files->paths()) {
            const bool isOwnXml = each == *path || lowerCase(each).starts_with("colorprofiles/");
            if (const auto old = before.files->find(each);
                isOwnXml && old && textOfFile(before, old) != textOfFile(after, each))
                changes.push_back({Rewritten, "file", each});
        }
    }
    return changes;
}

bool drawsOtherwise(const FeaturePortrayal* before, const FeaturePortrayal* after) {
    static const FeaturePortrayal nothing;
    const auto& earlier = before ? *before : nothing;
    const auto& later = after ? *after : nothing;
    return earlier.ruleError.empty() != later.ruleError.empty() ||
           (earlier.emitted != later.emitted && earlier.instructions != later.instructions);
}

std::vector<std::uint32_t> changedFeatures(const Portrayal& before, const Portrayal& after) {
    std::vector<std::uint32_t> changed;
    for (std::uint32_t index = 0; index < std::min(before.features.size(), after.features.size()); ++index) {
        if (drawsOtherwise(before.features[index].get(), after.features[index].get()))
            changed.push_back(index);
    }
    return changed;
}

std::string instructionLines(const FeaturePortrayal* feature) {
    if (!feature)
        return {};
    std::string text = feature->emitted;
    if (trimmed(text).starts_with('<'))
        text = displayListLines(text);
    else
        std::ranges::replace(text, ';', '\n');
    return feature->ruleError.empty() ? text : "The rule failed: " + feature->ruleError + '\n' + text;
}

LineDiff diffInstructions(const Portrayal& before, const Portrayal& after, std::uint32_t feature) {
    return diffLines(instructionLines(before.features.at(feature).get()),
                     instructionLines(after.features.at(feature).get()), 1);
}

std::vector<SoundingChange> changedSoundings(const Dataset& dataset, const Portrayal& before, const Portrayal& after,
                                             std::uint32_t feature) {
    using Place = std::pair<long long, long long>;
    const auto placeOf = [](LonLat position) {
        return Place(std::llround(position.x * 1e7), std::llround(position.y * 1e7));
    };
    struct AtPoint {
        std::vector<Instruction> instructions;
        std::string lines;
    };
    // Rules draw each point of a multi point at an augmented point of its own.
    const auto byPoint = [&](const FeaturePortrayal* portrayal) {
        std::map<Place, AtPoint> points;
        for (const Instruction& instruction :
             portrayal ? std::span(portrayal->instructions) : std::span<const Instruction>()) {
            const auto* point = std::get_if<AugmentedPoint>(instruction.geometry.get());
            if (point && point->crs == Crs::Geographic)
                points[placeOf(point->position)].instructions.push_back(instruction);
        }
        const std::string text = points.empty() ? "" : instructionLines(portrayal);
        AtPoint* present = nullptr;
        for (const std::string_view line : split(text, '\n')) {
            if (const auto parts = split(line, ','); line.starts_with("AugmentedPoint:") && parts.size() == 3)
                present = &points[placeOf({parseReal(parts[1]).value_or(0), parseReal(parts[2]).value_or(0)})];
            else if (present)
                present->lines.append(line).append("\n");
        }
        return points;
    };
    std::vector<SoundingChange> changes;
    const auto& spatials = dataset.features[feature].spatials;
    if (spatials.empty() || spatials.front().target.kind != RecordKind::MultiPoint)
        return changes;
    auto earlier = byPoint(before.features.at(feature).get());
    auto later = byPoint(after.features.at(feature).get());
    for (const SpatialAssociation& spatial : spatials) {
        const auto* points =
            spatial.target.kind == RecordKind::MultiPoint ? dataset.multiPoints.find(spatial.target.number) : nullptr;
        for (const Coordinate& sounding : points ? std::span(points->coordinates) : std::span<const Coordinate>()) {
            const AtPoint& first = earlier[placeOf(sounding.position)];
            const AtPoint& second = later[placeOf(sounding.position)];
            if (first.instructions != second.instructions)
                changes.push_back({sounding, diffLines(first.lines, second.lines, 0)});
        }
    }
    // If no command of a point's own differs, the change lies in what they share, which the whole diff shows.
    if (std::ranges::any_of(changes, [](const SoundingChange& change) { return change.lines.empty(); }))
        changes.clear();
    return changes;
}

std::string labelOf(const SoundingChange& change) {
    const auto& [position, depth] = change.sounding;
    return (depth ? "sounding " + formatReal(*depth) : "point") + " at " + formatReal(position.x) + ',' +
           formatReal(position.y);
}

} // namespace leadline
