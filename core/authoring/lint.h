#pragma once

#include "core/base/files.h"
#include "core/portrayal/portrayer.h"

namespace leadline {

struct LintFinding {
    std::string check; ///< a fixed name, such as "undefined-symbol"
    Diagnostic diagnostic;
};
using LintFindings = std::vector<LintFinding>;

/// Every check that draws nothing and runs no feature; render/authoring/full_lint.h has the rest. The feature catalogue
/// may be absent.
LintFindings lintWithoutDrawing(const Catalogues& catalogues, const Job& job = {});
/// Of a kind that a catalogue holds, and so no backup or swap file of an editor.
bool isCatalogueFileName(std::string_view path);
/// Whether a Lua or XML file, SVG and XSLT included, is well formed. Other files pass.
std::optional<Diagnostic> syntaxErrorOf(const FileRef& file);
/// "2 errors, 1 warning"
std::string summaryOf(const LintFindings& findings);

} // namespace leadline
