#pragma once

#include "core/authoring/lint.h"

namespace leadline {

/// Every check, those that draw the symbols included. Errors come first, then by file and line.
LintFindings lintCatalogue(const Catalogues& catalogues, const Job& job = {});
/// For a tree in which loading the catalogue threw `cause`: the checks that can do without the broken file, and a note
/// of what was left out. Throws `cause` again if the tree holds no catalogue.
LintFindings lintUnloadableCatalogue(const std::shared_ptr<const FileSource>& tree, const InputError& cause,
                                     std::shared_ptr<const FeatureCatalogue> features, const Job& job = {});

} // namespace leadline
