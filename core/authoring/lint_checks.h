#pragma once

#include "core/authoring/lint.h"
#include "core/authoring/lua_outline.h"
#include "core/authoring/rule_facts.h"

#include <span>

/// The families of checks that lint is made of. Each adds to `findings`.
namespace leadline {

LintFinding lintFindingAt(const FileSource& files, std::string check, Severity severity, const RulePlace& place,
                          std::string message);

/// Names that nothing defines, tests that cannot go both ways, and what Lua 5.1 reads otherwise than it seems.
void lintLuaSources(const Catalogues& catalogues, LintFindings& findings);
struct LuaSource {
    std::string path;
    LuaOutline outline;
    bool compiles = true;
};
/// The attributes, parameters, commands and alerts that the rules spell out.
void lintLuaHostNames(const Catalogues& catalogues, std::span<const LuaSource> sources, LintFindings& findings);
/// Names in style sheets that are nearly those of the feature catalogue or of a display list.
void lintXsltSpelling(const Catalogues& catalogues, LintFindings& findings);
/// Elements, attributes and values that Part 9 does not have, in each XML file that the catalogue lists.
void lintXmlVocabulary(const PortrayalCatalogue& catalogue, LintFindings& findings);
/// CIE values that are not the colour that the sRGB values are.
void lintColourMeasures(const PortrayalCatalogue& catalogue, LintFindings& findings);

/// The colour tokens that the rules were seen to draw with.
struct ColourUse {
    std::set<std::string> backgrounds;
    std::set<std::set<std::string>> inks; ///< each is all that some line or text is drawn in
};
/// Runs the rules on generated features. What `findings` holds already is not said again. Throws Cancelled.
ColourUse lintByRunning(const Catalogues& catalogues, LintFindings& findings, const Job& job);
/// Colours that show in the first palette and vanish in another. `paper` is the most usual background.
void lintColourContrast(const PortrayalCatalogue& catalogue, const ColourUse& use, const std::string& paper,
                        LintFindings& findings);

} // namespace leadline
