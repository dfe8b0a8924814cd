#include "core/authoring/rule_findings.h"

#include "core/alerts/alert_catalogue.h"
#include "core/base/text.h"
#include "core/drawing/def.h"
#include "core/drawing/def_interpreter.h"

namespace leadline {
namespace {

/// Identifiers and values differ from feature to feature, and the mistake is the same.
std::string withoutNumbers(std::string text) {
    std::erase_if(text, [](char c) { return (c >= '0' && c <= '9') || c == '.' || c == '-'; });
    return text;
}

} // namespace

std::pair<RulePlace, std::string> splitRuleError(const std::string& error) {
    const auto parts = split(error, ':');
    const auto line = parts.size() > 2 && isRuleFileName(parts[0]) ? parseInteger(parts[1]) : std::nullopt;
    if (!line)
        return {{}, error};
    return {{std::string(parts[0]), static_cast<int>(*line)},
            std::string(trimmed(std::string_view(error).substr(parts[0].size() + parts[1].size() + 2)))};
}

std::string undefinedAssetCheck(AssetKind kind) {
    std::string check = "undefined-" + toString(kind);
    std::ranges::replace(check, ' ', '-');
    return check;
}

bool isDefCommand(std::string_view name) {
    const auto problems = interpretDef(name).problems;
    return !name.empty() && (problems.empty() || !problems.front().ends_with("there is no such command"));
}

std::vector<std::pair<std::string, std::string>> commandsWithoutSemicolon(std::string_view def) {
    std::vector<std::pair<std::string, std::string>> found;
    for (DefReader reader(def); reader.next();) {
        for (std::size_t i = reader.item() == "TextInstruction" ? 1 : 0; i < reader.count(); ++i) {
            const std::string_view parameter = trimmed(reader.raw(i));
            constexpr std::size_t longestCommand = 30;
            const std::size_t colon = parameter.rfind(':');
            for (std::size_t start = colon - std::min(colon, longestCommand);
                 colon != std::string_view::npos && start < colon; ++start) {
                const std::string name(parameter.substr(start, colon - start));
                if (name[0] < 'A' || name[0] > 'Z' || !isDefCommand(name))
                    continue;
                const bool followsComma = start == 0 && i > 0;
                found.emplace_back(followsComma
                                       ? reader.element()
                                       : def.substr(static_cast<std::size_t>(parameter.data() - def.data()) + start),
                                   followsComma ? "a comma stands before " + name + ", where a semicolon should"
                                                : "a semicolon is missing before " + name);
                break;
            }
        }
    }
    return found;
}

RuleFindingReader::RuleFindingReader(const CaseRunner& runner) : runner_(runner) {
    const PortrayalCatalogue& catalogue = *runner.catalogues().portrayal;
    if (!runner.followsLines())
        namedInStyleSheets_ = readRuleFacts(catalogue).references;
    for (const Asset& asset : findDrawableAssets(catalogue))
        defined_.insert(asset);
    for (const auto& group : catalogue.viewingGroups)
        defined_.insert({AssetKind::ViewingGroup, group.id});
    if (const AlertCatalogue alerts = loadAlertCatalogue(catalogue); !alerts.alerts.empty()) {
        alerts_.emplace();
        for (const auto& [id, alert] : alerts.alerts)
            alerts_->insert(id);
    }
}

RulePlace RuleFindingReader::placeOf(std::string_view text, const RuleOutcome& outcome) const {
    return runner_.writerOf(text, outcome).value_or(RulePlace{runner_.topLevelPath()});
}

RulePlace RuleFindingReader::placeOf(const Asset& asset, const RuleOutcome& outcome) const {
    RulePlace likely = placeOf(asset.id, outcome);
    // An id such as 0 stands on many lines of a style sheet that have nothing to do with it.
    const auto named = namedInStyleSheets_.find(asset);
    if (named == namedInStyleSheets_.end())
        return likely;
    const auto next = named->second.lower_bound(likely);
    return next != named->second.end() && next->path == likely.path ? *next : *named->second.begin();
}

std::vector<RuleFinding> RuleFindingReader::findingsIn(const RuleOutcome& outcome) const {
    using enum RuleFinding::Kind;
    const PortrayalCatalogue& catalogue = *runner_.catalogues().portrayal;
    std::vector<RuleFinding> findings;
    for (const auto& result : outcome.features) {
        const FeaturePortrayal* portrayal = result.portrayal.get();
        if (!portrayal)
            continue;
        const auto add = [&](RuleFinding::Kind kind, std::string check, const RulePlace& place, std::string message,
                             const std::string& essence) {
            findings.push_back({kind, std::move(check), result.type, place, std::move(message),
                                place.path + ':' + std::to_string(place.line) + ' ' + essence});
        };
        if (!portrayal->ruleError.empty()) {
            auto [place, message] = splitRuleError(portrayal->ruleError);
            // The top-level file fails on behalf of each type's own rule.
            const bool isOfType =
                place.path.empty() || (place.path == runner_.topLevelPath() && runner_.lines().files().size() > 1);
            add(Failure, "rule-failure", place.path.empty() ? RulePlace{runner_.topLevelPath()} : place, message,
                withoutNumbers(message) + (isOfType ? result.type : ""));
        }
        const auto commas = commandsWithoutSemicolon(runner_.followsLines() ? portrayal->emitted : "");
        for (const auto& [element, message] : commas)
            add(BadInstruction, "bad-instruction", placeOf(element, outcome), message, message);
        // What follows from a misplaced comma is not reported again.
        if (!commas.empty())
            continue;
        for (const Diagnostic& problem : portrayal->diagnostics) {
            const std::string& text = problem.message;
            const std::size_t end = text.find(": ");
            const auto source = std::ranges::find_if(outcome.texts, [&](const PathValue& each) {
                // What follows a semicolon in the value is taken for a command, with all that the rule joins to it.
                const std::size_t semicolon = each.value.find(';');
                return (end != std::string::npos && each.value.find(text.substr(0, end)) != std::string::npos) ||
                       (semicolon != std::string::npos && text.starts_with(trimmed(each.value.substr(semicolon + 1))));
            });
            if (source != outcome.texts.end()) {
                // Some rules take whole instructions from an attribute, and a made-up text is not their mistake.
                if ((';' + portrayal->emitted).find(';' + source->value) == std::string::npos)
                    add(BadInstruction, "bad-instruction", placeOf(source->code, outcome),
                        "the text of " + source->code + " reaches the instructions without EncodeDEFString",
                        source->code);
                continue;
            }
            // Of a display list's element, the value that is refused tells more than the name.
            const auto quoted = split(text, '\'');
            const bool hasValue = !runner_.followsLines() && quoted.size() == 3 && !quoted[1].empty();
            add(BadInstruction, "bad-instruction",
                placeOf(hasValue ? std::string(quoted[1]) : text.substr(0, end), outcome), text,
                text.substr(0, text.find(':')) + withoutNumbers(text.substr(text.rfind(": ") + 1)));
        }
        for (const Asset& asset : assetsOf(portrayal->instructions)) {
            if (!defined_.contains(asset) && !isDefined(catalogue, asset))
                add(MissingAsset, undefinedAssetCheck(asset.kind), placeOf(asset, outcome),
                    toString(asset) + " is not defined", toString(asset));
        }
        for (const Instruction& instruction : portrayal->instructions) {
            const auto& alert = instruction.visibility->alert;
            if (alert && alerts_ && !alerts_->contains(alert->alert))
                add(MissingAsset, "undefined-alert", placeOf(alert->alert, outcome),
                    "alert " + alert->alert + " is not defined", alert->alert);
        }
    }
    return findings;
}

} // namespace leadline
