#pragma once

#include "core/authoring/lint.h"

namespace leadline {

/// Every check, those that draw the symbols included. Errors come first, then by file and line.
LintFindings lintCatalogue(const Catalogues& catalogues, const Job& job = {});

} // namespace leadline
