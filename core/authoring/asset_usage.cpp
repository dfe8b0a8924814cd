#include "core/authoring/asset_usage.h"

#include "core/base/text.h"
#include "core/base/xml.h"

namespace leadline {
namespace {

Assets coloursOfSymbol(const PortrayalCatalogue& catalogue, const CatalogueFile& symbol) {
    Assets colours;
    if (!symbol.path)
        return colours;
    try {
        const XmlDocument svg(catalogue.files->read(*symbol.path), *symbol.path);
        for (const auto& classes : svg.root().select_nodes("//@class")) {
            for (const auto name : split(classes.attribute().value(), ' ')) {
                if (auto token = colourTokenOfClass(catalogue, name); !token.empty())
                    colours.insert({AssetKind::Colour, std::move(token)});
            }
        }
    } catch (const InputError&) {
        return {}; // a broken symbol draws in no colour
    }
    return colours;
}

} // namespace

std::string colourTokenOfClass(const PortrayalCatalogue& catalogue, std::string_view name) {
    if (!name.starts_with('s') && !name.starts_with('f'))
        return {};
    const Asset colour{AssetKind::Colour, std::string(name.substr(1))};
    return isDefined(catalogue, colour) ? colour.id : std::string();
}

AssetUsage::AssetUsage(const PortrayalCatalogue& catalogue) : rules_(readRuleFacts(catalogue)) {
    for (const auto& user : findDrawableAssets(catalogue)) {
        const auto parts = user.kind == AssetKind::Symbol ? coloursOfSymbol(catalogue, *fileOf(catalogue, user))
                                                          : assetsOf(catalogue, user);
        for (const auto& part : parts)
            users_.emplace(part, user);
    }
}

AssetUsage::InRules AssetUsage::inRules(const Asset& asset) const {
    const auto placesOf = [](const auto& index, const auto& key) {
        const auto found = index.find(key);
        return found == index.end() ? std::set<RulePlace>() : found->second;
    };
    auto places = placesOf(rules_.words, asset.id);
    // A symbol and a line style often share an id.
    for (const auto kind :
         {AssetKind::Symbol, AssetKind::LineStyle, AssetKind::AreaFill, AssetKind::Pixmap, AssetKind::Colour}) {
        for (const auto& place : placesOf(rules_.references, Asset{kind, asset.id}))
            places.erase(place);
    }
    places.merge(placesOf(rules_.references, asset));
    if (!places.empty() || users_.contains(asset))
        return {{places.begin(), places.end()}, {}};
    constexpr std::size_t shortestPrefix = 4;
    for (auto prefix = asset.id; prefix.size() > shortestPrefix;) {
        prefix.pop_back();
        if (const auto starts = placesOf(rules_.words, prefix); !starts.empty())
            return {{starts.begin(), starts.end()}, prefix};
    }
    return {};
}

Assets AssetUsage::inAssets(const Asset& asset) const {
    Assets found;
    for (std::vector<Asset> pending{asset}; !pending.empty();) {
        auto [user, last] = users_.equal_range(pending.back());
        pending.pop_back();
        for (; user != last; ++user) {
            if (found.insert(user->second).second)
                pending.push_back(user->second);
        }
    }
    return found;
}

std::vector<std::uint32_t> AssetUsage::inFeatures(const Asset& asset, const Portrayal& portrayal) const {
    auto carriers = inAssets(asset);
    carriers.insert(asset);
    std::vector<std::uint32_t> features;
    for (std::uint32_t index = 0; index < portrayal.features.size(); ++index) {
        const auto& feature = portrayal.features[index];
        if (feature && std::ranges::any_of(assetsOf(feature->instructions),
                                           [&](const auto& used) { return carriers.contains(used); }))
            features.push_back(index);
    }
    return features;
}

} // namespace leadline
