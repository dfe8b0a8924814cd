#pragma once

#include "core/portrayal/lua/rule_observer.h"
#include "core/portrayal/lua/rule_sources.h"
#include "core/portrayal/portrayer.h"

namespace leadline {

/// What stays the same from one run to the next.
struct RuleSetting {
    /// Throws InputError if the top-level rule file is not there.
    RuleSetting(std::shared_ptr<const Dataset> dataset, Catalogues catalogues, RuleOptions options);

    std::shared_ptr<const Dataset> dataset;
    Catalogues catalogues;
    RuleOptions options;
    std::string topLevelRule; ///< its path in the catalogue
    std::shared_ptr<RuleSources> sources;
    std::function<void(std::string_view)> preview; ///< hears the DEF of each feature
    Portrayer::Listener listener;
    bool skipsCounters = false; ///< see Sandbox::skipCounters
};

struct RuleOutput {
    struct Emission {
        std::string instructions;
        std::string observed;
        std::string everObserved; ///< over all emissions, where a feature has several
        std::string error;
        std::vector<std::string> warnings;
    };
    /// Parallel to Dataset::features. The last emission for a feature stands.
    std::vector<std::optional<Emission>> features;
    Diagnostics diagnostics;
    bool wasInterrupted = false; ///< by an error that the rules did not catch, or by their own choice
    bool endedEarly = false;     ///< see Portrayal
    std::vector<std::uint32_t> unreached;
};

/// Runs the rules in a new Lua state on the given features (ascending indices), with effective parameter
/// values. Throws Cancelled, and InputError if the rules cannot run at all.
RuleOutput runRules(const RuleSetting& setting, const ParameterValues& values,
                    const std::vector<std::uint32_t>& features, const Job& job, RuleObserver& observer);

/// The indices of all features.
std::vector<std::uint32_t> allFeatures(const Dataset& dataset);

} // namespace leadline
