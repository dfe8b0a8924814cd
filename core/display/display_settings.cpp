#include "core/display/display_settings.h"

#include "core/base/text.h"
#include "core/catalogue/portrayal_catalogue.h"

#include <set>

namespace leadline {
namespace {

using GroupSet = std::set<std::string, std::less<>>;

bool lists(const std::vector<std::string>& ids, const std::string& id) {
    return std::find(ids.begin(), ids.end(), id) != ids.end();
}

GroupSet groupsOfLayers(const PortrayalCatalogue& catalogue, const std::vector<std::string>& layers) {
    GroupSet groups;
    for (const auto& layer : catalogue.layers) {
        if (lists(layers, layer.id))
            groups.insert(layer.viewingGroups.begin(), layer.viewingGroups.end());
    }
    return groups;
}

const DisplayMode* findMode(const PortrayalCatalogue& catalogue, const std::string& id) {
    for (const auto& mode : catalogue.displayModes) {
        if (mode.id == id)
            return &mode;
    }
    return nullptr;
}

} // namespace

std::string widestDisplayMode(const PortrayalCatalogue& catalogue) {
    std::string widest;
    std::size_t mostGroups = 0;
    for (const auto& mode : catalogue.displayModes) {
        const std::size_t groups = groupsOfLayers(catalogue, mode.layers).size();
        if (groups >= mostGroups) {
            mostGroups = groups;
            widest = mode.id;
        }
    }
    return widest;
}

std::vector<std::string> textLayers(const PortrayalCatalogue& catalogue) {
    // Part 9 has no mark for a text layer, so the name tells, and the layers within such a layer follow it.
    const auto isInNoMode = [&](const ViewingGroupLayer& layer) {
        return std::none_of(catalogue.displayModes.begin(), catalogue.displayModes.end(),
                            [&](const DisplayMode& mode) { return lists(mode.layers, layer.id); });
    };
    std::vector<std::string> named;
    for (const auto& layer : catalogue.layers) {
        if (isInNoMode(layer) && lowerCase(layer.name).find("text") != std::string::npos)
            named.push_back(layer.id);
    }
    const GroupSet textGroups = groupsOfLayers(catalogue, named);
    std::vector<std::string> result;
    for (const auto& layer : catalogue.layers) {
        if (isInNoMode(layer) && !layer.viewingGroups.empty() &&
            std::all_of(layer.viewingGroups.begin(), layer.viewingGroups.end(),
                        [&](const std::string& group) { return textGroups.contains(group); }))
            result.push_back(layer.id);
    }
    return result;
}

ViewingGroups::ViewingGroups(const PortrayalCatalogue& catalogue, const DisplaySettings& settings) {
    GroupSet off;
    const auto turn = [&](const auto& groups, bool isOn) {
        for (const auto& group : groups) {
            if (isOn)
                off.erase(group);
            else
                off.insert(group);
        }
    };
    const GroupSet text = groupsOfLayers(catalogue, textLayers(catalogue));
    const DisplayMode* mode = findMode(catalogue, settings.displayMode);
    if (mode || (mode = findMode(catalogue, widestDisplayMode(catalogue)))) {
        for (const auto& layer : catalogue.layers)
            turn(layer.viewingGroups, false);
        turn(groupsOfLayers(catalogue, mode->layers), true);
        turn(catalogue.foundationGroups, true);
        turn(text, true);
    }
    for (const auto& change : settings.switches) {
        if (change.kind == GroupSwitch::Kind::AllText)
            turn(text, change.isOn);
        else
            turn(change.kind == GroupSwitch::Kind::Layer ? groupsOfLayers(catalogue, {change.id}) : GroupSet{change.id},
                 change.isOn);
    }
    off_.assign(off.begin(), off.end());
}

bool ViewingGroups::isOn(std::string_view group) const {
    return !std::binary_search(off_.begin(), off_.end(), group);
}

} // namespace leadline
