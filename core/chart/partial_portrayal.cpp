#include "core/chart/partial_portrayal.h"

#include "core/catalogue/portrayal_catalogue.h"
#include "core/chart/make_portrayer.h"

#include <utility>

namespace leadline {

Portrayal portrayPart(const PortrayedCell& cell, Dataset copy, const std::set<std::uint32_t>& numbers,
                      const CellRequest& request, const Job& job) {
    const auto& features = cell.dataset->features;
    // Their associates stay, since a rule may ask for them, as it does for a placed text.
    std::set<std::uint32_t> kept = numbers;
    for (const Feature& feature : features) {
        for (const Association& association : feature.featureAssociations) {
            if (numbers.contains(feature.number) || numbers.contains(association.target.number))
                kept.insert({feature.number, association.target.number});
        }
    }
    const auto part = std::make_shared<Dataset>(std::move(copy));
    for (Feature& feature : part->features.editAll()) {
        std::erase_if(feature.featureAssociations,
                      [&](const Association& to) { return !kept.contains(to.target.number); });
        if (!kept.contains(feature.number))
            part->features.remove(feature.number);
    }
    part->features.compact();

    RuleOptions rules = request.rules;
    rules.usesCache = false;
    if (std::ranges::count(cell.catalogues.portrayal->ruleFiles, rules.topLevelRule, &RuleFile::id) == 0)
        rules.topLevelRule.clear();
    Portrayal result = *makePortrayer(part, cell.catalogues, rules)->portray(request.parameters, job);
    const auto ofPart = std::exchange(result.features, {});
    result.features.resize(features.size());
    for (const std::uint32_t number : numbers)
        result.features[features.indexOf(number).value()] = ofPart[part->features.indexOf(number).value()];
    for (std::uint32_t& index : result.unreached)
        index = features.indexOf(part->features[index].number).value();
    return result;
}

} // namespace leadline
