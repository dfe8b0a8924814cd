#include "core/authoring/lint_checks.h"
#include "core/authoring/replaced_files.h"
#include "core/authoring/test_bench.h"
#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/catalogue/rule_needs.h"
#include "core/portrayal/edition_mismatch.h"
#include "core/portrayal/lua/lua_support.h"
#include "core/portrayal/lua/lua_tokens.h"

#include <deque>

namespace leadline {
namespace {

constexpr const char* comparisonProbeName = "LeadlineCompares";

/// Lua compares values of two types without a word, and finds them unequal. So each `path == literal` in the rules
/// is made to tell what types it meets.
class ComparisonProbes {
public:
    /// The same source, with the same line numbers.
    std::string instrumented(const std::string& path, const std::string& source) {
        const auto tokens = luaTokens(source);
        std::string text;
        std::size_t copied = 0;
        for (std::size_t first = 1; first + 3 < tokens.size(); ++first) {
            const auto isAnyOf = [&](std::size_t index, std::initializer_list<std::string_view> words) {
                return std::ranges::any_of(
                    words, [&](auto word) { return tokens[std::min(index, tokens.size() - 1)].is(word); });
            };
            if (tokens[first].kind != LuaToken::Kind::Name ||
                isAnyOf(first, {"not", "nil", "true", "false", "function"}) ||
                !isAnyOf(first - 1, {"if", "elseif", "while", "until", "and", "or", "(", "=", "return", ","}))
                continue;
            std::size_t end = first + 1;
            while (isAnyOf(end, {".", ":"}) || (isAnyOf(end, {"[", "("}) && isAnyOf(end + 2, {"]", ")"})))
                end += isAnyOf(end, {".", ":"}) ? 2 : 3;
            if (!isAnyOf(end, {"==", "~="}) || isAnyOf(end + 2, {"..", "+", "-", "*", "/", "%", "^"}))
                continue;
            const LuaToken& other = tokens[end + 1];
            if (other.kind != LuaToken::Kind::Literal && !other.is("true"))
                continue;
            const std::size_t start = tokens[first].offset;
            const std::string subject = source.substr(start, tokens[end - 1].offset + tokens[end - 1].length - start);
            text.append(source, copied, start - copied).append(comparisonProbeName).append("(");
            text.append(std::to_string(probes_.size())).append(", ").append(subject).append(")");
            copied = start + subject.size();
            Probe& probe = probes_.emplace_back();
            probe.place = {path, tokens[first].line};
            probe.subject = subject;
            probe.expected = other.isNumber ? LUA_TNUMBER : other.is("true") ? LUA_TBOOLEAN : LUA_TSTRING;
        }
        return text.append(source, copied);
    }

    void install(lua_State* lua) {
        lua::pushMethod<&ComparisonProbes::note>(lua, this);
        lua_setglobal(lua, comparisonProbeName);
    }

    void report(const FileSource& files, LintFindings& findings) const {
        constexpr std::array<std::pair<int, const char*>, 4> names{{{LUA_TTABLE, "a list or an object"},
                                                                    {LUA_TBOOLEAN, "a boolean"},
                                                                    {LUA_TNUMBER, "a number"},
                                                                    {LUA_TSTRING, "a text"}}};
        for (const Probe& probe : probes_) {
            const auto wasSeen = [&](const auto& name) { return (probe.typesSeen & 1U << name.first) != 0; };
            const auto* expected = std::ranges::find(names, probe.expected, &std::pair<int, const char*>::first);
            if (const auto* seen = std::ranges::find_if(names, wasSeen); seen != names.end() && !wasSeen(*expected)) {
                LintFinding finding =
                    lintFindingAt(files, "mismatched-comparison", Severity::Error, probe.place,
                                  probe.subject + " is " + seen->second + ", and so never equals " + expected->second);
                if (std::ranges::count(findings, finding.diagnostic, &LintFinding::diagnostic) == 0)
                    findings.push_back(std::move(finding));
            }
        }
    }

private:
    struct Probe {
        RulePlace place;
        std::string subject;
        int expected = LUA_TNUMBER;
        std::atomic<unsigned> typesSeen = 0;
    };

    int note(lua_State* lua) {
        lua_settop(lua, 2);
        Probe& probe = probes_.at(static_cast<std::size_t>(lua_tointeger(lua, 1)));
        // False, like nil, is how `a and b` says that there is no value.
        if (lua_toboolean(lua, 2) || probe.expected == LUA_TBOOLEAN)
            probe.typesSeen |= 1U << lua_type(lua, 2);
        return 1;
    }

    std::deque<Probe> probes_;
};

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
            return said.file == result.diagnostic.file && said.message == finding.message;
        // A rule that is absent, misnamed or does not compile fails too, of course.
        return (said.file == result.diagnostic.file && said.place == result.diagnostic.place &&
                said.severity == Severity::Error) ||
               (other.check == "syntax" && finding.message.find(fileNameOf(said.file)) != std::string::npos) ||
               (other.check == "no-rule" && said.message == "feature type " + finding.type + " has no rule") ||
               (other.check == "rule-name" && fileNameOf(said.file) == finding.type + ".lua");
    };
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
        ComparisonProbes probes;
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
        if (refusals > 0)
            addNote("at " + countOf(refusals, "place") +
                    " the rules refuse a valid feature with error(); catalogue test lists them");
        if (const std::string mismatch = editionMismatchOf(catalogues);
            !mismatch.empty() &&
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
