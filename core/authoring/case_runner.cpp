#include "core/authoring/case_runner.h"

#include "core/authoring/catalogue_diff.h"
#include "core/base/invariant.h"
#include "core/base/text.h"
#include "core/chart/make_portrayer.h"
#include "core/drawing/def_interpreter.h"
#include "core/portrayal/lua/lua_support.h"
#include "core/portrayal/lua/rule_run.h"

#include <cstring>
#include <utility>

namespace leadline {
namespace {

/// Gives the lines and the questions between two emissions to the feature that is emitted.
class OutcomeRecorder : public RuleObserver {
public:
    OutcomeRecorder(const RuleLines& lines, const Dataset& cell, std::vector<RuleOutcome>& outcomes,
                    const CaseRunner::Preparation& preparation)
        : lines_(lines), cell_(cell), outcomes_(outcomes), preparation_(preparation), lastTurnOf_(lines.size()) {}

    bool hasStarted() const { return hasStarted_; }
    const RuleOutcome& unfinished() const { return turn_; }
    std::optional<std::uint32_t> lastEmitted() const { return lastEmitted_; }
    bool hasRun(LineId line) const { return lastTurnOf_[line] != 0; }

    bool wantsLines() const override { return true; }
    void opened(lua_State* lua) override {
        if (preparation_)
            preparation_(lua);
    }
    void starting(lua_State*) override {
        hasStarted_ = true;
        endTurn();
    }

    void lineReached(lua_State* lua) override {
        lua_Debug frame;
        if (!lua_getstack(lua, 0, &frame) || !lua_getinfo(lua, "Sl", &frame) || frame.source[0] != '@')
            return;
        // Each file's name is one string, which lasts as long as any function of that file.
        if (frame.source != source_) {
            source_ = frame.source;
            auto& known = files_[source_];
            if (!known || std::strcmp(known->path.c_str(), source_ + 1) != 0)
                known = lines_.find(source_ + 1);
            file_ = known;
        }
        const LineId line = file_ ? file_->first + static_cast<LineId>(frame.currentline) - 1 : 0;
        if (file_ && line < file_->end && std::exchange(lastTurnOf_[line], turnNumber_) != turnNumber_)
            turn_.lines.push_back(line);
    }

    void hostCalled(lua_State* lua, const char* name, int) override {
        using enum HostQuestion::Kind;
        const std::string_view function = name;
        const auto text = [lua](int argument) {
            return std::string(lua_type(lua, argument) == LUA_TSTRING ? lua::toText(lua, argument) : "");
        };
        if (function.ends_with("GetSimpleAttribute") || function.ends_with("AttributeCount")) {
            const std::string path = text(2);
            std::string codes;
            for (const std::string_view step : split(path, ';'))
                codes.append(step.substr(0, step.find(':'))).append(step.empty() ? "" : ";");
            turn_.questions.insert({function.ends_with("Count") ? Count : Value, typeOf(text(1)), codes + text(3)});
        } else if (function == "HostSpatialGetAssociatedFeatureIDs") {
            turn_.questions.insert({Neighbours});
        } else if (function == "HostGetDatasetProduct") {
            turn_.questions.insert({Product});
        } else if (function.find("GetAssociated") != std::string_view::npos) {
            const auto kind = function.starts_with("HostSpatial") ? GeometryInformation
                              : function.ends_with("FeatureIDs")  ? Features
                                                                  : Information;
            turn_.questions.insert({kind, typeOf(text(1)), text(2) + ';' + text(3)});
        }
    }

    bool emitted(lua_State*, std::uint32_t feature) override {
        lastEmitted_ = feature;
        outcomes_[feature].lines = std::move(turn_.lines);
        outcomes_[feature].questions = std::move(turn_.questions);
        endTurn();
        return true;
    }

private:
    void endTurn() {
        turn_ = {};
        ++turnNumber_;
    }

    std::string typeOf(const std::string& text) const {
        const auto id = parseObjectId(text);
        if (const Feature* feature = id && id->kind == RecordKind::Feature ? cell_.features.find(id->number) : nullptr)
            return feature->code;
        const auto* record = id && id->kind == RecordKind::Information ? cell_.information.find(id->number) : nullptr;
        return record ? record->code : "";
    }

    const RuleLines& lines_;
    const Dataset& cell_;
    std::vector<RuleOutcome>& outcomes_;
    const CaseRunner::Preparation& preparation_;
    std::vector<std::uint32_t> lastTurnOf_;
    std::uint32_t turnNumber_ = 1;
    RuleOutcome turn_;
    std::unordered_map<const char*, const RuleLines::File*> files_;
    const char* source_ = nullptr;
    const RuleLines::File* file_ = nullptr;
    std::optional<std::uint32_t> lastEmitted_;
    bool hasStarted_ = false;
};

std::shared_ptr<const FeaturePortrayal> portrayalOfEmission(RuleOutput::Emission emission) {
    auto result = std::make_shared<FeaturePortrayal>();
    auto [instructions, problems] = interpretDef(emission.instructions);
    result->instructions = std::move(instructions);
    for (auto& problem : problems)
        result->diagnostics.push_back({.message = std::move(problem)});
    result->emitted = std::move(emission.instructions);
    result->observed = std::move(emission.observed);
    result->ruleError = std::move(emission.error);
    return result;
}

void addTextsOf(const CaseObject& object, std::vector<PathValue>& texts) {
    std::ranges::copy_if(valuesByPath(object.attributes), std::back_inserter(texts),
                         [](const PathValue& each) { return !parseReal(each.value); });
    for (const CaseObject& other : object.related)
        addTextsOf(other, texts);
}

/// What a style sheet would spell out of an element: its first attribute's value, else its text, else its name.
std::string_view keyOfMarkup(std::string_view element) {
    if (const auto parts = split(element, '"'); parts.size() > 2)
        return parts[1];
    const auto parts = split(element.substr(1), '>');
    const std::string_view text = parts.size() > 1 ? parts[1].substr(0, parts[1].find('<')) : "";
    return text.empty() ? parts[0].substr(0, parts[0].find('/')) : text;
}

/// In the form of RuleError::located.
std::shared_ptr<const FeaturePortrayal> portrayalOfFailure(const Diagnostic& failure, const RuleLines& lines) {
    constexpr std::string_view lead = "the rules failed: ";
    std::string text = failure.message.substr(failure.message.starts_with(lead) ? lead.size() : 0);
    const auto file =
        std::ranges::find_if(lines.files(), [&](const auto& f) { return failure.file.ends_with(f.path); });
    if (const int line = lineNumberOf(failure.place); line > 0 && file != lines.files().end())
        text = file->path + ':' + std::to_string(line) + ": " + text;
    return portrayalOfEmission({.error = std::move(text)});
}

} // namespace

struct CaseRunner::Shared {
    std::shared_ptr<RuleSources> sources; ///< held so that each file is compiled once
    std::mutex mutex;
    LineSet linesRun;
};

std::set<std::string> RuleOutcome::observed() const {
    std::set<std::string> names;
    for (const auto& [type, portrayal] : features) {
        for (const std::string_view element : split(portrayal ? portrayal->observed : std::string_view(), ';'))
            names.emplace(trimmed(element.substr(0, element.find(':'))));
    }
    names.erase("");
    return names;
}

std::vector<std::string> RuleOutcome::instructions() const {
    std::vector<std::string> result;
    for (const auto& [type, portrayal] : features) {
        result.push_back("# " + type);
        const std::string text = instructionLines(portrayal.get());
        for (const std::string_view line : split(text, '\n')) {
            if (!line.empty())
                result.emplace_back(line);
        }
    }
    return result;
}

CaseRunner::CaseRunner(Catalogues catalogues, RuleOptions options, Preparation preparation)
    : catalogues_(std::move(catalogues)), options_(std::move(options)), preparation_(std::move(preparation)),
      lines_(*catalogues_.portrayal), shared_(std::make_shared<Shared>()) {
    const RuleFile& topLevel = topLevelRuleOf(*catalogues_.portrayal, options_);
    topLevelPath_ = topLevel.path.value_or("");
    isLua_ = topLevel.language == RuleFile::Language::Lua;
    options_.usesCache = false;
    shared_->sources = RuleSources::of(catalogues_.portrayal);
    shared_->linesRun.resize(lines_.size());
}

LineSet CaseRunner::linesRun() const {
    const std::scoped_lock lock(shared_->mutex);
    return shared_->linesRun;
}

std::optional<RulePlace> CaseRunner::writerOf(std::string_view text, const RuleOutcome& outcome) const {
    text = trimmed(text);
    if (text.starts_with('<'))
        text = keyOfMarkup(text);
    // XSLT tells of no lines, so the templates for the features stand for those that ran.
    std::vector<LineId> likely = outcome.lines;
    for (std::size_t i = 0; !isLua_ && i < outcome.features.size(); ++i)
        std::ranges::copy(lines_.templatesFor(outcome.features[i].type), std::back_inserter(likely));
    auto writer = lines_.writerOf(text, likely);
    if (text.find(':') == std::string_view::npos) {
        // A name may come from a table that was filled long before.
        const auto holdsIt = [&](LineId line) { return holdsWord(lines_.textOf(line), text); };
        const auto near = std::ranges::find_if(likely, holdsIt);
        LineId any = 0;
        while (near == likely.end() && any < lines_.size() && !holdsIt(any))
            ++any;
        if (near != likely.end() || any < lines_.size())
            writer = near != likely.end() ? *near : any;
        else if (!isLua_)
            writer.reset();
    }
    return writer ? std::optional(lines_.placeOf(*writer)) : std::nullopt;
}

std::shared_ptr<const FeaturePortrayal> CaseRunner::failureOf(const InputError& error) const {
    // What fails on no features too does not start at all, and that error is passed on.
    if (isLua_)
        throw InputError(error.diagnostic());
    runXslt(std::make_shared<Dataset>(), {}, {});
    return portrayalOfFailure(error.diagnostic(), lines_);
}

std::vector<RuleOutcome> CaseRunner::runXslt(const std::shared_ptr<const Dataset>& cell,
                                             const ParameterValues& parameters, const Job& job) const {
    const auto portrayal = makePortrayer(cell, catalogues_, options_)->portray(parameters, job);
    std::vector<RuleOutcome> outcomes(cell->features.size());
    for (std::size_t index = 0; index < outcomes.size(); ++index)
        outcomes[index].features = {{cell->features[index].code, portrayal->features[index]}};
    return outcomes;
}

std::vector<RuleOutcome> CaseRunner::run(const std::shared_ptr<const Dataset>& cell, const ParameterValues& parameters,
                                         const Job& job, const std::vector<std::uint32_t>* only) const {
    if (!isLua_)
        return runXslt(cell, parameters, job);
    std::vector<RuleOutcome> outcomes(cell->features.size());
    for (std::size_t index = 0; index < outcomes.size(); ++index)
        outcomes[index].features = {{cell->features[index].code, nullptr}};
    const RuleSetting setting(cell, catalogues_, options_);
    const ParameterValues values = effectiveValues(catalogues_.portrayal->parameters, parameters);
    // A feature that stops the run costs only itself: the run is made again without it.
    for (auto features = only ? *only : allFeatures(*cell);;) {
        OutcomeRecorder recorder(lines_, *cell, outcomes, preparation_);
        std::optional<RuleOutput> output;
        std::optional<Diagnostic> failure;
        try {
            output = runRules(setting, values, features, job, recorder);
        } catch (const InputError& error) {
            if (!recorder.hasStarted() || features.empty())
                throw;
            failure = error.diagnostic();
        }
        {
            const std::scoped_lock lock(shared_->mutex);
            for (LineId line = 0; line < lines_.size(); ++line)
                shared_->linesRun[line] = shared_->linesRun[line] || recorder.hasRun(line);
        }
        auto next =
            recorder.lastEmitted() ? std::ranges::upper_bound(features, *recorder.lastEmitted()) : features.begin();
        if (output) {
            for (std::size_t index = 0; index < outcomes.size(); ++index) {
                if (output->features[index])
                    outcomes[index].features[0].portrayal = portrayalOfEmission(std::move(*output->features[index]));
            }
            if (output->unreached.empty())
                return outcomes;
            const std::string& message = output->diagnostics.back().message;
            failure = {.message = message.substr(0, message.rfind("; they did not reach"))};
            next = std::ranges::lower_bound(features, output->unreached.front());
        }
        LEADLINE_ASSERT(failure && !features.empty());
        next -= next == features.end() ? 1 : 0;
        RuleOutcome& blamed = outcomes[*next];
        blamed.lines = recorder.unfinished().lines;
        blamed.features[0].portrayal = portrayalOfFailure(failure.value_or(Diagnostic()), lines_);
        blamed.wasStopped = blamed.features[0].portrayal->ruleError.find(" stopped: ") != std::string::npos;
        features.erase(next);
        // Others of its type would most likely run into the same limit, and each would take as long.
        std::erase_if(features, [&](std::uint32_t index) {
            const bool isAlike = blamed.wasStopped && cell->features[index].code == blamed.features[0].type;
            outcomes[index].wasStopped = isAlike;
            return isAlike;
        });
        if (features.empty())
            return outcomes;
    }
}

std::vector<RuleOutcome> CaseRunner::run(std::span<const RuleCase> cases, const Job& job) const {
    LEADLINE_ASSERT(!cases.empty());
    const RuleCase& first = cases.front();
    DatasetBuilder cell = cellOfCase(first, catalogues_.portrayal->product);
    std::vector<std::size_t> ends{cell.dataset().features.size()};
    for (const RuleCase& other : cases.subspan(1)) {
        LEADLINE_ASSERT(other.parameters == first.parameters && other.product == first.product);
        const Point corner{100.0 * static_cast<double>(ends.size()), 0};
        addCase(cell, other.feature, {corner, corner + Point{40, 30}});
        ends.push_back(cell.dataset().features.size());
    }
    std::vector<RuleOutcome> byFeature;
    std::vector<RuleOutcome> outcomes(cases.size());
    const auto dataset = cell.build();
    try {
        byFeature = run(dataset, first.parameters, job);
    } catch (const InputError& error) {
        // Halving finds those that are to blame.
        const auto failure = failureOf(error);
        if (cases.size() == 1)
            return {{.features = {{first.feature.type, failure}}, .wasStopped = true}};
        outcomes = run(cases.first(cases.size() / 2), job);
        std::ranges::move(run(cases.subspan(cases.size() / 2), job), std::back_inserter(outcomes));
        return outcomes;
    }
    for (std::size_t index = 0, which = 0; index < byFeature.size(); ++index) {
        which += index == ends[which] ? 1 : 0;
        RuleOutcome& outcome = outcomes[which];
        outcome.features.push_back(std::move(byFeature[index].features[0]));
        outcome.lines.insert(outcome.lines.end(), byFeature[index].lines.begin(), byFeature[index].lines.end());
        if (const auto& portrayal = outcome.features.back().portrayal; portrayal && !portrayal->diagnostics.empty())
            addTextsOf(cases[which].feature, outcome.texts);
        outcome.questions.merge(byFeature[index].questions);
        outcome.wasStopped = outcome.wasStopped || byFeature[index].wasStopped;
    }
    return outcomes;
}

} // namespace leadline
