#pragma once

#include "core/catalogue/portrayal_catalogue.h"

namespace leadline {

/// Rules that ask the host for type information cannot run without a feature catalogue.
inline bool asksForTypes(const PortrayalCatalogue& catalogue) {
    return std::ranges::any_of(catalogue.ruleFiles, [&](const RuleFile& rule) {
        return rule.path && catalogue.files->read(*rule.path).find("HostGetFeatureTypeCodes") != std::string::npos;
    });
}

} // namespace leadline
