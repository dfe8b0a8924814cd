#pragma once

#include "core/authoring/asset.h"

namespace leadline {

struct RulePlace {
    std::string path; ///< within the catalogue
    int line = 0;

    auto operator<=>(const RulePlace&) const = default;
};

/// Of a Diagnostic's place; 0 if it names no line.
int lineNumberOf(std::string_view place);

/// What can be told of a catalogue's rules without running them.
struct RuleFacts {
    /// Names that reach a drawing instruction whole: directly, through variables or as arguments.
    std::map<Asset, std::set<RulePlace>> references;
    /// Every word of every literal, for the names that travel in other ways.
    std::map<std::string, std::set<RulePlace>> words;
    std::set<std::string> identifiers;
    std::set<std::string> functions;
    /// Files that are required or included, as paths within the catalogue.
    std::map<std::string, std::set<RulePlace>> includes;

    void addWords(std::string_view text, const RulePlace& place);
    /// Templates, patterns, prose and colours given as numbers name nothing, and are passed over.
    void addReference(AssetKind kind, std::string_view id, const RulePlace& place);
};

/// The listed rule files, and those beside them that a rule could load.
std::set<std::string> ruleFilePaths(const PortrayalCatalogue& catalogue);
bool isRuleFileName(std::string_view path);
/// Passes over the files that cannot be read.
RuleFacts readRuleFacts(const PortrayalCatalogue& catalogue);

} // namespace leadline
