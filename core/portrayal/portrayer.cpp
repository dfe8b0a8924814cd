#include "core/portrayal/portrayer.h"

#include "core/base/text.h"
#include "core/catalogue/portrayal_catalogue.h"

namespace leadline {

const RuleFile& topLevelRuleOf(const PortrayalCatalogue& catalogue, const RuleOptions& options) {
    const std::string catalogueFile = catalogue.files->displayPath("portrayal_catalogue.xml");
    std::vector<std::string> others;
    for (const RuleFile& rule : catalogue.ruleFiles) {
        if (!rule.isTopLevel)
            continue;
        if (!options.topLevelRule.empty() && options.topLevelRule != rule.id) {
            others.push_back(rule.id);
            continue;
        }
        if (!rule.path)
            throw InputError(catalogueFile, {}, "the top-level rule file " + rule.fileName + " is missing");
        return rule;
    }
    if (others.empty())
        throw InputError(catalogueFile, {}, "no rule file is a TopLevelTemplate");
    throw InputError(catalogueFile, {},
                     "there is no top-level rule file " + options.topLevelRule + "; choose from " + join(others, ", "));
}

} // namespace leadline
