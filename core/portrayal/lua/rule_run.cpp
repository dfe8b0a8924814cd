#include "core/portrayal/lua/rule_run.h"

#include "core/base/invariant.h"
#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "core/portrayal/lua/host.h"

#include <numeric>
#include <utility>

namespace leadline {
namespace {

/// Rules start and stop counters around every small step. Those calls end here, unless someone listens.
constexpr std::string_view debuggerEntryShim = R"lua(
local enter, isListening = ...
HostDebuggerEntry = isListening and enter or function(action, text)
    if action == 'trace' then enter(action, text) end
end
)lua";

const char* luaTypeName(ParameterType type) {
    constexpr std::array names{"boolean", "integer", "real", "text", "date"};
    return names[static_cast<std::size_t>(type)];
}

bool startsWithWord(std::string_view text, std::string_view word) {
    return equalsIgnoringCase(text.substr(0, word.size()), word);
}

class RuleRun {
public:
    RuleRun(const RuleSetting& setting, const Job& job, RuleObserver& observer)
        : setting_(setting), dataset_(*setting.dataset), job_(job), observer_(observer),
          sandbox_(*setting.sources, setting.topLevelRule, setting.options.limits, job, observer),
          host_(dataset_, setting.catalogues.features.get(), sandbox_, observer) {
        output_.features.resize(dataset_.features.size());
    }

    RuleOutput run(const ParameterValues& values, std::vector<std::uint32_t> features) {
        LEADLINE_ASSERT(std::ranges::is_sorted(features));
        featureCount_ = features.size();
        if (const auto error = sandbox_.run([&](lua_State* lua) { startUp(lua, values); }))
            throw failure(*error);
        std::optional<RuleError> firstError;
        // An error that the rules do not catch costs one feature; the others are asked for again.
        constexpr int mostUncaughtErrors = 1000;
        for (int errors = 0;; ++errors) {
            const auto error = sandbox_.run([&](lua_State* lua) { callMain(lua, features); });
            if (!error) {
                if (!refusal_.empty())
                    endEarly(features, refusal_);
                else if (!wasToldToStop_ && brokeOffSilently(features))
                    endEarly(features, "PortrayalMain returned before the end of its list");
                break;
            }
            output_.wasInterrupted = true;
            firstError = firstError.value_or(*error);
            if (!giveUpOneFeature(features, *error) || errors == mostUncaughtErrors) {
                endEarly(features, "they failed: " + error->located());
                break;
            }
            if (features.empty())
                break;
        }
        if (firstError && emittedCount_ == 0)
            throw failure(*firstError);
        return std::move(output_);
    }

private:
    InputError failure(const RuleError& error) const {
        return {setting_.sources->displayPath(setting_.topLevelRule), {}, "the rules failed: " + error.located()};
    }

    void startUp(lua_State* lua, const ParameterValues& values) {
        host_.install(lua);
        lua::pushMethod<&RuleRun::emit>(lua, this);
        lua_setglobal(lua, "HostPortrayalEmit");
        pushHostScript(lua, debuggerEntryShim);
        lua::pushMethod<&RuleRun::enterDebugger>(lua, this);
        lua_pushboolean(lua, observer_.wantsDebugger());
        lua_call(lua, 2, 0);

        if (setting_.skipsCounters)
            sandbox_.skipCounters();
        observer_.opened(lua);
        sandbox_.followLines(lua, observer_.wantsLines());
        sandbox_.loadTopLevelRule(lua);
        if (setting_.options.typeSystemChecks && hasCatalogueFunction(lua, "TypeSystemChecks")) {
            pushCatalogueFunction(lua, "TypeSystemChecks");
            lua_pushboolean(lua, true);
            lua_call(lua, 1, 0);
        }
        setParameters(lua, values);
        observer_.starting(lua);
        sandbox_.endStartUp();
    }

    void setParameters(lua_State* lua, const ParameterValues& values) {
        const auto& parameters = setting_.catalogues.portrayal->parameters;
        if (parameters.empty() && !hasCatalogueFunction(lua, "PortrayalInitializeContextParameters"))
            return;
        pushCatalogueFunction(lua, "PortrayalInitializeContextParameters");
        lua::pushArray(lua, parameters, [&](const ContextParameter& parameter) {
            pushCatalogueFunction(lua, "PortrayalCreateContextParameter");
            lua::push(lua, parameter.id);
            lua_pushstring(lua, luaTypeName(parameter.type));
            lua::push(lua, parameter.defaultValue);
            lua_call(lua, 3, 1);
        });
        lua_call(lua, 1, 0);
        for (const auto& parameter : parameters) {
            const std::string& value = values.at(parameter.id);
            if (value == parameter.defaultValue)
                continue;
            pushCatalogueFunction(lua, "PortrayalSetContextParameter");
            lua::push(lua, parameter.id);
            lua::push(lua, value);
            lua_call(lua, 2, 0);
        }
    }

    void callMain(lua_State* lua, const std::vector<std::uint32_t>& features) {
        pending_ = {};
        sandbox_.caughtError().reset();
        pushCatalogueFunction(lua, "PortrayalMain");
        lua::pushArray(lua, features, [&](std::uint32_t index) { pushObjectId(lua, dataset_.features[index].id()); });
        sandbox_.followLines(lua, observer_.wantsLines());
        lua_call(lua, 1, 2);
        if (lua_isboolean(lua, -2) && !lua_toboolean(lua, -2) && !wasToldToStop_) {
            const std::string_view reason = lua::toText(lua, -1);
            refusal_ = repairedUtf8(reason.empty() ? "PortrayalMain returned false" : reason);
        }
        observer_.finished(lua);
    }

    /// Rules may leave a feature out on purpose. They broke off if they leave out the end of the list, and yet emit
    /// some of it when they are asked again. The first of those features is not offered: it may be what stops them.
    bool brokeOffSilently(const std::vector<std::uint32_t>& features) {
        const auto rest = std::find_if(features.rbegin(), features.rend(), [&](auto i) { return isDone(i); }).base();
        if (features.end() - rest < 2)
            return false;
        probed_ = {rest + 1, features.end()};
        // An error here says nothing about the run that counts, which is over.
        sandbox_.run([&](lua_State* lua) {
            pushCatalogueFunction(lua, "PortrayalMain");
            lua::pushArray(lua, probed_, [&](auto index) { pushObjectId(lua, dataset_.features[index].id()); });
            sandbox_.followLines(lua, false);
            lua_call(lua, 1, 0);
        });
        return hasEmittedProbed_;
    }

    void endEarly(const std::vector<std::uint32_t>& features, const std::string& reason) {
        constexpr std::size_t mostNamed = 10;
        output_.wasInterrupted = output_.endedEarly = true;
        std::ranges::copy_if(features, std::back_inserter(output_.unreached), [&](auto i) { return !isDone(i); });
        std::vector<std::string> names;
        for (const std::uint32_t index : output_.unreached) {
            names.push_back(names.size() == mostNamed ? "…" : toString(dataset_.features[index].id()));
            if (names.size() > mostNamed)
                break;
        }
        std::string message = "the rules ended early: " + reason;
        if (!names.empty())
            message +=
                "; they did not reach " + countOf(output_.unreached.size(), "feature") + " (" + join(names, ", ") + ')';
        output_.diagnostics.push_back(
            {Severity::Error, setting_.sources->displayPath(setting_.topLevelRule), {}, std::move(message)});
    }

    bool isDone(std::uint32_t index) const { return output_.features[index].has_value(); }

    /// Blames the feature after the last one emitted, and leaves in `features` those still to do.
    bool giveUpOneFeature(std::vector<std::uint32_t>& features, const RuleError& error) {
        const auto hasResult = [this](std::uint32_t index) { return isDone(index); };
        auto blamed = std::find_if(features.rbegin(), features.rend(), hasResult).base();
        if (blamed == features.end())
            return false;
        output_.features[*blamed] = RuleOutput::Emission{.error = error.located()};
        std::erase_if(features, hasResult);
        return true;
    }

    int emit(lua_State* lua) {
        sandbox_.checkNesting(lua);
        const auto id = parseObjectId(lua::checkText(lua, 1));
        const auto found = id && id->kind == RecordKind::Feature ? dataset_.features.indexOf(id->number) : std::nullopt;
        if (!found)
            return luaL_argerror(lua, 1, "the dataset has no such feature");
        if (!probed_.empty()) {
            hasEmittedProbed_ = hasEmittedProbed_ || std::ranges::binary_search(probed_, *found);
            lua_pushboolean(lua, !hasEmittedProbed_);
            return 1;
        }
        const std::string_view instructions = lua::checkText(lua, 2);
        const std::string_view observed = lua::toText(lua, 3);
        // Interpreted instructions take several times the room of their text.
        sandbox_.charge(lua, 4 * (instructions.size() + observed.size()));

        auto& emission = output_.features[*found];
        if (emission) {
            pending_.everObserved = emission->everObserved + ';';
        } else {
            sandbox_.noteProgress();
            if (++emittedCount_ % 256 == 0)
                job_.report("Running the rules",
                            static_cast<double>(emittedCount_) / static_cast<double>(featureCount_));
        }
        if (setting_.preview)
            setting_.preview(instructions);
        if (setting_.listener)
            setting_.listener(*found, instructions);
        pending_.instructions = instructions;
        pending_.observed = observed;
        pending_.everObserved += observed;
        emission = std::exchange(pending_, {});
        sandbox_.caughtError().reset();

        wasToldToStop_ = !observer_.emitted(lua, *found);
        sandbox_.followLines(lua, observer_.wantsLines());
        lua_pushboolean(lua, !wasToldToStop_);
        return 1;
    }

    /// Rules catch their own errors, draw a fallback, and tell only the debugger.
    int enterDebugger(lua_State* lua) {
        constexpr std::size_t longestText = 4000;
        constexpr std::size_t mostWarnings = 20;
        const std::string_view action = lua::checkText(lua, 1);
        const std::string_view text = lua::toText(lua, 2).substr(0, longestText);
        observer_.debuggerEntered(lua, action, text);
        if (action != "trace")
            return 0;
        const auto& caught = sandbox_.caughtError();
        if (caught && text.find(caught->message) != std::string_view::npos) {
            pending_.error = caught->located();
        } else if (startsWithWord(text, "error") && pending_.error.empty()) {
            RuleError error = sandbox_.whereabouts(lua);
            error.message = repairedUtf8(text);
            pending_.error = caught.value_or(error).located();
        } else if (startsWithWord(text, "warning:") && pending_.warnings.size() < mostWarnings) {
            pending_.warnings.push_back(repairedUtf8(trimmed(text.substr(text.find(':') + 1))));
        }
        return 0;
    }

    const RuleSetting& setting_;
    const Dataset& dataset_;
    const Job& job_;
    RuleObserver& observer_;
    Sandbox sandbox_;
    Host host_;
    RuleOutput output_;
    RuleOutput::Emission pending_;
    std::size_t featureCount_ = 0;
    std::size_t emittedCount_ = 0;
    bool wasToldToStop_ = false;
    std::string refusal_;               ///< why PortrayalMain returned false
    std::vector<std::uint32_t> probed_; ///< see brokeOffSilently
    bool hasEmittedProbed_ = false;
};

} // namespace

RuleSetting::RuleSetting(std::shared_ptr<const Dataset> cell, Catalogues chosen, RuleOptions ruleOptions)
    : dataset(std::move(cell)), catalogues(std::move(chosen)), options(std::move(ruleOptions)),
      topLevelRule(topLevelRuleOf(*catalogues.portrayal, options).path.value_or("")),
      sources(RuleSources::of(catalogues.portrayal)) {}

RuleOutput runRules(const RuleSetting& setting, const ParameterValues& values,
                    const std::vector<std::uint32_t>& features, const Job& job, RuleObserver& observer) {
    return RuleRun(setting, job, observer).run(values, features);
}

std::vector<std::uint32_t> allFeatures(const Dataset& dataset) {
    std::vector<std::uint32_t> indices(dataset.features.size());
    std::iota(indices.begin(), indices.end(), 0);
    return indices;
}

} // namespace leadline
