#include "core/authoring/lint_checks.h"
#include "core/authoring/replaced_files.h"
#include "core/authoring/test_bench.h"
#include "core/authoring/value_probes.h"
#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/catalogue/rule_needs.h"
#include "core/portrayal/edition_mismatch.h"
#include "core/portrayal/lua/lua_tokens.h"

namespace leadline {
namespace {

void noteColours(const RuleOutcome& outcome, ColourUse& use) {
    for (const auto& [type, portrayal] : outcome.features) {
        std::set<std::string> lines;
        for (const Instruction& instruction :
             portrayal ? std::span(portrayal->instructions) : std::span<const Instruction>()) {
            if (const auto* area = std::get_if<AreaInstruction>(&instruction.action)) {
                if (const auto* fill = std::get_if<ColourFill>(&area->fill); fill && fill->colour.transparency == 0)
                    use.backgrounds.insert(fill->colour.token);
            } else if (const auto* text = std::get_if<TextInstruction>(&instruction.action)) {
                for (const TextElement& element : text->elements) {
                    if (!element.background)
                        use.inks.insert({element.foreground.token});
                }
            } else if (const auto* line = std::get_if<LineInstruction>(&instruction.action)) {
                for (const auto& component : line->styles) {
                    if (const auto* style = std::get_if<LineStyle>(&component))
                        lines.insert(style->colour.token);
                }
            }
        }
        use.inks.insert(std::move(lines));
    }
}

/// Returns false for a failure that the rule asks for, with error(), to refuse a feature.
bool addRuleFinding(const RuleFinding& finding, const CaseRunner& runner, const FileSource& files,
                    LintFindings& findings) {
    const RulePlace& place = finding.place;
    const auto* file = runner.lines().find(place.path);
    if (finding.kind == RuleFinding::Kind::Failure && file && place.line > 0 && place.path != runner.topLevelPath()) {
        const auto tokens = luaTokens(runner.lines().textOf(file->first + static_cast<LineId>(place.line) - 1));
        if (std::ranges::any_of(tokens, [](const LuaToken& token) { return token.is("error"); }))
            return false;
    }
    const bool isMild = finding.check == "undefined-viewing-group" || finding.check == "undefined-display-plane" ||
                        (finding.kind == RuleFinding::Kind::Failure && !runner.catalogues().features);
    LintFinding result =
        lintFindingAt(files, finding.check, isMild ? Severity::Warning : Severity::Error, place, finding.message);
    const auto saysTheSame = [&](const LintFinding& other) {
        const Diagnostic& said = other.diagnostic;
        if (finding.kind != RuleFinding::Kind::Failure)
            return (said.file == result.diagnostic.file || !runner.followsLines()) && said.message == finding.message;
        // A rule that is absent, misnamed or does not compile fails too, of course.
        return (said.file == result.diagnostic.file && said.place == result.diagnostic.place &&
                said.severity == Severity::Error) ||
               (other.check == "syntax" && finding.message.find(fileNameOf(said.file)) != std::string::npos) ||
               (other.check == "no-rule" && said.message == "feature type " + finding.type + " has no rule") ||
               (other.check == "rule-name" && fileNameOf(said.file) == finding.type + ".lua");
    };
    // A name that was doubted is now known to stop the rule.
    for (LintFinding& other : findings) {
        if (finding.kind == RuleFinding::Kind::Failure && other.check.starts_with("unknown-") &&
            other.diagnostic.severity == Severity::Warning && other.diagnostic.file == result.diagnostic.file &&
            other.diagnostic.place == result.diagnostic.place)
            other.diagnostic.severity = Severity::Error;
    }
    if (std::ranges::none_of(findings, saysTheSame)) {
        if (finding.kind == RuleFinding::Kind::Failure)
            result.diagnostic.message += " (with " + finding.type + ')';
        findings.push_back(std::move(result));
    }
    return true;
}

} // namespace

ColourUse lintByRunning(const Catalogues& catalogues, LintFindings& findings, const Job& job) {
    constexpr std::size_t rounds = 12;
    const FileSource& files = *catalogues.portrayal->files;
    const auto addNote = [&](const std::string& message) {
        findings.push_back(
            lintFindingAt(files, "not-run", Severity::Note, {std::string(portrayalCatalogueFileName)}, message));
    };
    ColourUse use;
    if (!catalogues.features && asksForTypes(*catalogues.portrayal)) {
        addNote("without their feature catalogue the rules cannot run, so only their text is checked");
        return use;
    }
    try {
        ValueProbes probes;
        std::map<std::string, std::string> sources;
        for (const std::string& path : ruleFilePaths(*catalogues.portrayal)) {
            if (endsWithIgnoringCase(path, ".lua"))
                sources[path] = probes.instrumented(path, decodeText(files.read(path)));
        }
        auto probed = std::make_shared<PortrayalCatalogue>(*catalogues.portrayal);
        probed->files = withFilesReplaced(probed->files, std::move(sources));
        TestBench bench(CaseRunner({probed, catalogues.features}, {.limits = {.featureTime = std::chrono::seconds(3)}},
                                   [&](lua_State* lua) { probes.install(lua); }),
                        job);
        bench.onOutcome = [&](const RuleOutcome& outcome) { noteColours(outcome, use); };
        bench.generate(rounds, false);
        std::size_t refusals = 0;
        for (const RuleFinding& finding : bench.findings())
            refusals += addRuleFinding(finding, bench.runner(), files, findings) ? 0 : 1;
        probes.report(files, findings);
        if (const auto [lines, linesRun] = bench.coverage(); linesRun < lines)
            addNote("generated features reached " + std::to_string(100 * linesRun / lines) +
                    "% of the rules' lines; of the others only the text is checked");
        const std::string mismatch = editionMismatchOf(catalogues);
        for (const std::string& note : bench.notes()) {
            if (mismatch.empty() || !note.starts_with(mismatch))
                addNote(note);
        }
        if (refusals > 0)
            addNote("at " + countOf(refusals, "place") +
                    " the rules refuse a valid feature with error(); catalogue test lists them");
        if (!mismatch.empty() &&
            (refusals > 0 || std::ranges::count(findings, "rule-failure", &LintFinding::check) > 0))
            findings.push_back(lintFindingAt(files, "edition", Severity::Warning,
                                             {std::string(portrayalCatalogueFileName)},
                                             mismatch + ", which is the likely cause of failures"));
    } catch (const InputError& error) {
        addNote("the rules do not start, so only their text is checked: " + error.diagnostic().message);
    }
    return use;
}

} // namespace leadline
