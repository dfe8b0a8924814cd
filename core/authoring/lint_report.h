#pragma once

#include "core/authoring/lint.h"
#include "core/base/json.h"

/// Findings for other programs. `root` is the display path of the catalogue, from which files are named.
namespace leadline {

/// Also the form of a baseline.
Json lintAsJson(const LintFindings& findings, const std::string& root);
/// SARIF 2.1.0.
Json lintAsSarif(const LintFindings& findings);
/// Takes out the findings that the baseline has, wherever in their file they now are, and returns their number.
/// Throws InputError if it is no baseline.
std::size_t dropKnownFindings(LintFindings& findings, const std::string& root, const Json& baseline,
                              const std::string& file);

} // namespace leadline
