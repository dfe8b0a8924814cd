#include "core/portrayal/lua/rule_trace.h"

#include "core/base/text.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "core/portrayal/lua/lua_description.h"
#include "core/portrayal/lua/lua_support.h"
#include "core/portrayal/lua/rule_run.h"

#include <set>
#include <unordered_map>
#include <utility>

namespace leadline {
namespace {

int stackDepth(lua_State* lua) {
    constexpr int deepest = 200;
    lua_Debug frame;
    int depth = 0;
    while (depth < deepest && lua_getstack(lua, depth, &frame))
        ++depth;
    return depth;
}

/// The first run: times the counters, undisturbed by recording, and finds where the feature's turn lies.
class TraceSurvey : public RuleObserver {
public:
    struct Turn {
        std::size_t emissionsBefore = 0;
        std::size_t lastEmission = 0; ///< counted from 1
    };

    bool wantsDebugger() const override { return true; }

    /// Part 13 says "performance" where its draft, Part 50, says "profiler".
    void debuggerEntered(lua_State*, std::string_view action, std::string_view name) override {
        constexpr std::size_t mostCounters = 1000;
        if (!action.ends_with("_performance") && !action.ends_with("_profiler"))
            return;
        auto found = timers_.find(name);
        if (found == timers_.end() && timers_.size() == mostCounters)
            return;
        Timer& timer = found != timers_.end() ? found->second : timers_[std::string(name)];
        if (action.starts_with("start_") && !timer.since) {
            timer.since = Clock::now();
            ++timer.count;
        } else if (action.starts_with("stop_") && timer.since) {
            timer.total += Clock::now() - *timer.since;
            timer.since.reset();
        } else if (action.starts_with("reset_")) {
            timer = {};
        }
    }

    bool emitted(lua_State* lua, std::uint32_t feature) override {
        emissions_.push_back({feature, stackDepth(lua)});
        return true;
    }

    Turn turnOf(std::uint32_t feature) const {
        const auto own =
            std::find_if(emissions_.rbegin(), emissions_.rend(), [&](auto e) { return e.feature == feature; });
        // Without an emission its turn ended in an error, before the next feature's.
        const auto end = own != emissions_.rend()
                             ? own.base() - 1
                             : std::ranges::find_if(emissions_, [&](auto e) { return e.feature > feature; });
        // A rule may emit other features from deep inside; that does not end its own turn.
        auto begin = end;
        while (own != emissions_.rend() && begin != emissions_.begin() && begin[-1].depth > own->depth + 1)
            --begin;
        return {static_cast<std::size_t>(begin - emissions_.begin()),
                static_cast<std::size_t>(end - emissions_.begin()) + 1};
    }

    std::vector<RuleTrace::Counter> counters() const {
        std::vector<RuleTrace::Counter> result;
        for (const auto& [name, timer] : timers_)
            result.push_back({repairedUtf8(name), timer.count, std::chrono::duration<double>(timer.total).count()});
        std::ranges::stable_sort(result, std::greater(), &RuleTrace::Counter::seconds);
        return result;
    }

private:
    using Clock = std::chrono::steady_clock;
    struct Timer {
        std::size_t count = 0;
        Clock::duration total{};
        std::optional<Clock::time_point> since;
    };
    struct Emission {
        std::uint32_t feature;
        int depth;
    };

    std::map<std::string, Timer, std::less<>> timers_;
    std::vector<Emission> emissions_;
};

class TraceRecorder : public RuleObserver {
public:
    TraceRecorder(RuleTrace& trace, RuleSources& sources, TraceSurvey::Turn turn)
        : trace_(trace), sources_(sources), turn_(turn) {}

    std::vector<RuleFrame> stackOf(const std::string& failure) const {
        const auto found = std::ranges::find(errors_, failure, &RuleError::located);
        return found == errors_.end() ? std::vector<RuleFrame>() : found->stack;
    }

    bool wantsDebugger() const override { return true; }
    bool wantsLines() const override {
        return hasStarted_ && emissions_ >= turn_.emissionsBefore && emissions_ < turn_.lastEmission;
    }
    void starting(lua_State*) override { hasStarted_ = true; }
    bool emitted(lua_State*, std::uint32_t) override { return ++emissions_ < turn_.lastEmission; }

    void moduleLoading(lua_State*) override { ++filesLoading_; }
    void moduleLoaded(lua_State*, const std::string& path, bool) override {
        --filesLoading_;
        if (!hasStarted_)
            frameworkFiles_.insert(path);
    }

    void lineReached(lua_State* lua) override {
        lua_Debug frame;
        if (!wantsLines() || !lua_getstack(lua, 0, &frame) || !lua_getinfo(lua, "Sl", &frame) || frame.source[0] != '@')
            return;
        if (trace_.steps.size() == RuleTrace::mostSteps) {
            trace_.isTruncated = true;
            return;
        }
        RuleTrace::Step step{fileIndex(frame.source + 1), frame.currentline, stackDepth(lua), {}, filesLoading_ > 0};
        // LuaJIT reports a line again when a call returns to it.
        placeAtDepth_.resize(static_cast<std::size_t>(step.depth) + 1);
        if (std::exchange(placeAtDepth_.back(), {step.file, step.line}) == std::pair(step.file, step.line))
            return;
        for (int index = 1; const char* name = lua_getlocal(lua, &frame, index); ++index, lua_pop(lua, 1)) {
            if (*name != '(' && !lua_isfunction(lua, -1))
                step.locals.push_back(variableIndex(name, describeLuaValue(lua, -1)));
        }
        trace_.steps.push_back(std::move(step));
    }

    void hostCalled(lua_State* lua, const char* name, int arguments) override {
        if (!wantsLines())
            return;
        // The catalogue's creation functions, which the host has just called, are no part of the story.
        const int depth = stackDepth(lua);
        while (!trace_.isTruncated && !trace_.steps.empty() && trace_.steps.back().depth > depth)
            trace_.steps.pop_back();
        std::vector<std::string> texts;
        for (int index = 1; index <= arguments; ++index)
            texts.push_back(describeLuaValue(lua, index));
        add(RuleTrace::Event::Kind::HostCall, name + ('(' + join(texts, ", ") + ')'), describeLuaValue(lua, -1));
    }

    void debuggerEntered(lua_State*, std::string_view action, std::string_view text) override {
        if (action == "trace")
            add(RuleTrace::Event::Kind::Output, repairedUtf8(text));
        else if (action == "break")
            add(RuleTrace::Event::Kind::Break, repairedUtf8(text));
        else if (action == "first_chance_error")
            add(RuleTrace::Event::Kind::FirstChanceError, repairedUtf8(text));
    }

    void errorRaised(const RuleError& error) override {
        if (wantsLines() && errors_.size() < RuleTrace::mostEvents)
            errors_.push_back(error);
        add(RuleTrace::Event::Kind::Error, error.located());
    }

private:
    void add(RuleTrace::Event::Kind kind, std::string text, std::string result = {}) {
        if (!wantsLines())
            return;
        // Host calls give way first.
        const std::size_t room =
            kind == RuleTrace::Event::Kind::HostCall ? RuleTrace::mostEvents / 2 : RuleTrace::mostEvents;
        if (trace_.events.size() >= room)
            trace_.isTruncated = true;
        else
            trace_.events.push_back(
                {kind, std::max<std::size_t>(trace_.steps.size(), 1) - 1, std::move(text), std::move(result)});
    }

    std::uint32_t fileIndex(const char* path) {
        auto found = std::ranges::find(trace_.files, path, &RuleTrace::File::path);
        if (found == trace_.files.end())
            found = trace_.files.insert(found, {path, sources_.text(path), frameworkFiles_.contains(path)});
        return static_cast<std::uint32_t>(found - trace_.files.begin());
    }

    std::uint32_t variableIndex(const std::string& name, std::string value) {
        const auto [entry, isNew] =
            variables_.emplace(name + '=' + value, static_cast<std::uint32_t>(variables_.size()));
        if (isNew)
            trace_.variables.push_back({name, std::move(value)});
        return entry->second;
    }

    RuleTrace& trace_;
    RuleSources& sources_;
    TraceSurvey::Turn turn_;
    std::set<std::string> frameworkFiles_;
    std::unordered_map<std::string, std::uint32_t> variables_;
    std::vector<RuleError> errors_;
    std::vector<std::pair<std::uint32_t, int>> placeAtDepth_;
    std::size_t emissions_ = 0;
    int filesLoading_ = 0;
    bool hasStarted_ = false;
};

} // namespace

std::size_t RuleTrace::stepOfInterest() const {
    const auto stop = std::ranges::find_if(events, [&](const Event& event) {
        return event.kind == Event::Kind::Break || (event.kind == Event::Kind::Error && event.text == failure);
    });
    if (stop != events.end() && stop->step < steps.size()) {
        // Back out of the framework's wrappers, to the line that called them.
        for (std::size_t step = stop->step + 1; step-- > 0;) {
            if (!files[steps[step].file].isFramework && steps[step].depth <= steps[stop->step].depth)
                return step;
        }
        return stop->step;
    }
    const auto own =
        std::ranges::find_if(steps, [&](const Step& step) { return !files[step.file].isFramework && !step.isLoading; });
    if (own != steps.end())
        return static_cast<std::size_t>(own - steps.begin());
    // Where all files load at the start, the rule is the longest excursion from the top-level file.
    std::size_t longestStart = 0;
    std::size_t longest = 0;
    for (std::size_t step = 0, start = 0; step < steps.size(); ++step) {
        if (steps[step].file == steps.front().file) {
            start = step + 1;
        } else if (step + 1 - start > longest) {
            longest = step + 1 - start;
            longestStart = start;
        }
    }
    return longestStart;
}

std::size_t RuleTrace::stepOver(std::size_t step, bool forward) const {
    for (std::size_t next = forward ? step + 1 : step - 1; next < steps.size(); forward ? ++next : --next) {
        if (steps[next].depth <= steps[step].depth)
            return next;
    }
    return step;
}

std::size_t RuleTrace::stepOut(std::size_t step) const {
    for (std::size_t next = step + 1; next < steps.size(); ++next) {
        if (steps[next].depth < steps[step].depth)
            return next;
    }
    return step;
}

std::optional<std::size_t> RuleTrace::stepThatWrote(std::string_view command) const {
    std::vector<std::vector<std::string_view>> lines;
    lines.reserve(files.size());
    for (const File& file : files)
        lines.push_back(split(file.text, '\n'));
    const std::string_view parameters = command.substr(command.find(':') + 1);
    std::optional<std::size_t> writer;
    std::size_t best = 0;
    for (std::size_t step = 0; step < steps.size(); ++step) {
        const auto& text = lines[steps[step].file];
        if (steps[step].line < 1 || static_cast<std::size_t>(steps[step].line) > text.size())
            continue;
        const std::string_view line = text[static_cast<std::size_t>(steps[step].line) - 1];
        // Where a helper puts the command together, the line that gave it the parameters says more.
        const bool hasParameters = parameters.size() > 3 && lengthWrittenBy(line, parameters) == parameters.size();
        const std::size_t length = std::max(lengthWrittenBy(line, command), hasParameters ? command.size() - 1 : 0);
        if (length > best) {
            best = length;
            writer = step;
        }
    }
    return writer;
}

std::size_t lengthWrittenBy(std::string_view line, std::string_view text) {
    constexpr std::size_t shortestTelling = 4;
    const std::size_t least =
        std::min(text.size(), text.find(':') == std::string_view::npos ? shortestTelling : text.find(':'));
    std::size_t longest = 0;
    if (least == 0 || trimmed(line).starts_with("--"))
        return 0;
    for (auto at = line.find(text.substr(0, least)); at != std::string_view::npos;
         at = line.find(text.substr(0, least), at + 1)) {
        const std::string_view rest = line.substr(at);
        const auto length = static_cast<std::size_t>(std::ranges::mismatch(rest, text).in1 - rest.begin());
        // A part of the text counts only if the literal ends there, and the rest is joined to it.
        const bool endsLiteral =
            length < rest.size() && std::string_view("'\"%").find(rest[length]) != std::string_view::npos;
        if (length == text.size() || endsLiteral)
            longest = std::max(longest, length);
    }
    return longest;
}

RuleTrace traceFeature(std::shared_ptr<const Dataset> dataset, Catalogues catalogues, const RuleOptions& options,
                       const ParameterValues& chosen, std::uint32_t feature, const Job& job) {
    if (topLevelRuleOf(*catalogues.portrayal, options).language != RuleFile::Language::Lua)
        throw InputError({}, {}, "These rules are written in XSLT; only Lua rules can be followed line by line.");
    const RuleSetting setting(std::move(dataset), std::move(catalogues), options);
    const ParameterValues values = effectiveValues(setting.catalogues.portrayal->parameters, chosen);
    RuleTrace trace;
    const auto run = [&](RuleObserver& observer) -> std::optional<RuleOutput::Emission> {
        try {
            return runRules(setting, values, allFeatures(*setting.dataset), job, observer).features.at(feature);
        } catch (const InputError& error) {
            return RuleOutput::Emission{.error = error.what()};
        }
    };
    TraceSurvey survey;
    const auto emission = run(survey).value_or(RuleOutput::Emission{});
    TraceRecorder recorder(trace, *setting.sources, survey.turnOf(feature));
    run(recorder);

    for (auto& event : trace.events)
        event.step = std::min(event.step, std::max<std::size_t>(trace.steps.size(), 1) - 1);
    trace.counters = survey.counters();
    trace.instructions = emission.instructions;
    trace.failure = emission.error;
    trace.failureStack = recorder.stackOf(emission.error);
    for (const std::string_view element : split(emission.observed, ';')) {
        if (const auto value = values.find(std::string(element.substr(0, element.find(':')))); value != values.end())
            trace.parameters.push_back({value->first, value->second});
    }
    return trace;
}

} // namespace leadline
