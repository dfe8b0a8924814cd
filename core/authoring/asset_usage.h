#pragma once

#include "core/authoring/rule_facts.h"
#include "core/portrayal/portrayal.h"

namespace leadline {

/// Answers "where is this used". Making one reads every rule and symbol; it is then safe on any thread.
class AssetUsage {
public:
    struct InRules {
        std::vector<RulePlace> places;
        /// Set if no rule spells the name out: the places are then those that hold this beginning of it.
        std::string prefix;
    };

    explicit AssetUsage(const PortrayalCatalogue& catalogue);

    InRules inRules(const Asset& asset) const;
    /// The symbols, line styles and fills that are drawn with it, directly or through one another.
    Assets inAssets(const Asset& asset) const;
    /// Indices into Dataset::features of those drawn with it, directly or through other assets.
    std::vector<std::uint32_t> inFeatures(const Asset& asset, const Portrayal& portrayal) const;

private:
    RuleFacts rules_;
    std::multimap<Asset, Asset> users_;
};

/// Part 9 names the CSS classes of a colour after its token: `s` for strokes, `f` for fills. Empty for other classes.
std::string colourTokenOfClass(const PortrayalCatalogue& catalogue, std::string_view name);

} // namespace leadline
