#pragma once

#include "core/validation/validation.h"

namespace leadline {

struct ListedCheck {
    std::string id;   ///< an official identifier; of a check that has none, its name
    std::string name; ///< of the check that runs it
    bool isOfficial = false;
    CheckClass rank = CheckClass::Error;
    std::string title;
    std::string remedy;
    std::string appliesTo; ///< such as "S-101 1.2 and later"; may be empty
    std::string whyNotRun; ///< empty if it is run
};

/// Every identifier in force, then the checks that have none.
std::vector<ListedCheck> listChecks(const ValidationOptions& options = {});
/// Throws InputError, with `source` as its place, for a pattern that matches no check.
void requireKnownChecks(const std::vector<std::string>& patterns, const ValidationOptions& options,
                        const std::string& source);

} // namespace leadline
