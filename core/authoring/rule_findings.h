#pragma once

#include "core/authoring/case_runner.h"

namespace leadline {

/// Something that went wrong when the rules ran.
struct RuleFinding {
    enum class Kind : std::uint8_t { Failure, BadInstruction, MissingAsset };
    Kind kind = Kind::Failure;
    std::string check; ///< the name under which lint reports it
    std::string type;
    RulePlace place; ///< its line is 0 if it is not known
    std::string message;
    /// The same for all that are one mistake, whatever the feature and its values.
    std::string key;

    /// What shows it: a generated case, else a feature of a cell.
    std::optional<RuleCase> example;
    std::string cell;
    std::string feature;
    std::set<std::string> types; ///< all that it was seen with
};

/// Looks through outcomes for findings. Safe on several threads.
class RuleFindingReader {
public:
    explicit RuleFindingReader(const CaseRunner& runner);

    std::vector<RuleFinding> findingsIn(const RuleOutcome& outcome) const;

private:
    RulePlace placeOf(std::string_view text, const RuleOutcome& outcome) const;
    RulePlace placeOf(const Asset& asset, const RuleOutcome& outcome) const;

    const CaseRunner& runner_;
    Assets defined_;
    std::map<Asset, std::set<RulePlace>> namedInStyleSheets_;
    std::optional<std::set<std::string>> alerts_; ///< nothing if the catalogue lists no alerts
};

/// The file and line at the start of "Rules/Light.lua:12: message", and the message.
std::pair<RulePlace, std::string> splitRuleError(const std::string& error);
/// The check for an asset that is not there: "undefined-line-style".
std::string undefinedAssetCheck(AssetKind kind);
bool isDefCommand(std::string_view name);
/// For each command of the DEF that has no semicolon before it, and so is taken for a parameter: the text by which
/// to find its line, and a message.
std::vector<std::pair<std::string, std::string>> commandsWithoutSemicolon(std::string_view def);

} // namespace leadline
