#pragma once

#include "core/authoring/lint.h"
#include "core/base/xml.h"

namespace leadline {

/// Holds one symbol against the SVG profile of Part 9 and against the style sheets.
void lintSvg(const PortrayalCatalogue& catalogue, const std::string& path, LintFindings& findings);

} // namespace leadline
