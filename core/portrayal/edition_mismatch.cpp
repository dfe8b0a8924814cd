#include "core/portrayal/edition_mismatch.h"

#include "core/catalogue/catalogue_entry.h"
#include "core/catalogue/feature_catalogue.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "core/catalogue/rule_needs.h"

namespace leadline {

std::string editionMismatchOf(const Catalogues& catalogues) {
    const PortrayalCatalogue& rules = *catalogues.portrayal;
    const FeatureCatalogue* types = catalogues.features.get();
    if (!types || rules.isBuiltIn)
        return {};
    const bool hasVersions = !rules.version.empty() && !types->version.empty();
    // Rules that ask nothing about types, such as the built-in ones and their copies, serve every edition.
    if (isSameProduct(rules.product, types->product) &&
        (!hasVersions || isSameEdition(rules.version, types->version) || !asksForTypes(rules)))
        return {};
    return "the feature catalogue is " + types->product + ' ' + types->version + ", but the rules are for " +
           rules.product + ' ' + rules.version;
}

} // namespace leadline
