#include "core/validation/scripts/check_scripts.h"

#include "core/base/text.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "core/portrayal/lua/lua_support.h"
#include "core/portrayal/lua/sandbox.h"
#include "core/validation/scripts/script_host.h"

namespace leadline {
namespace {

std::shared_ptr<RuleSources> checkSourcesOf(std::shared_ptr<const FileSource> tree) {
    auto holder = std::make_shared<PortrayalCatalogue>();
    holder->files = std::move(tree);
    return std::make_shared<RuleSources>(holder);
}

RuleSources& checkVocabulary() {
    static const auto sources = checkSourcesOf(openBuiltIn("checks"));
    return *sources;
}

/// In the order in which they need each other.
constexpr std::array vocabularyFiles{"library/attributes.lua", "library/objects.lua", "library/places.lua",
                                     "library/run.lua", "library/s101.lua"};

void runCheckFile(lua_State* lua, RuleSources& sources, const std::string& path) {
    if (!sources.load(lua, path))
        lua_error(lua);
    lua_call(lua, 0, 0);
}

} // namespace

/// A sandbox with the vocabulary loaded. Its functions throw InputError when a limit is passed.
class CheckScripts::State {
public:
    State(const CheckScripts& scripts, const ScriptInput* input, const Job& job)
        : sources_(*scripts.sources_), sandbox_(sources_, "checks.lua", scripts.limits_, job, observer_),
          host_(sandbox_, input) {
        const std::vector<std::string> paths(vocabularyFiles.begin(), vocabularyFiles.end());
        const auto error = sandbox_.run([&](lua_State* lua) {
            host_.install(lua);
            for (const std::string& path : paths)
                runCheckFile(lua, checkVocabulary(), path);
        });
        if (error)
            throw InputError("the built-in checks", "", error->located());
        sandbox_.endStartUp();
    }

    /// Returns the error that ended it, if any. The checks before the error stand.
    std::optional<std::string> load(const std::string& path) {
        const auto error = sandbox_.run([&](lua_State* lua) { runCheckFile(lua, sources_, path); });
        return error ? std::optional(error->message) : std::nullopt;
    }

    /// Runs the checks from `next` on. After an exception, `next` is the one that was running.
    void run(const std::vector<ScriptCheck>& checks, std::size_t& next, const Listener& listener) {
        host_.onFinding = [&](ScriptFinding finding) { listener.found(checks[next], std::move(finding)); };
        const auto runRest = [&](lua_State* lua) {
            for (; next < checks.size(); ++next) {
                if (!listener.starting(checks[next]))
                    continue;
                sandbox_.noteProgress();
                lua::pushRawGlobal(lua, "RunCheck");
                lua_pushnumber(lua, static_cast<double>(next + 1));
                lua_call(lua, 1, 0);
            }
        };
        while (const auto error = sandbox_.run(runRest))
            listener.failed(checks[next++], error->message);
    }

    const std::vector<ScriptCheck>& defined() const { return host_.defined(); }

private:
    RuleSources& sources_;
    RuleObserver observer_;
    Sandbox sandbox_;
    ScriptHost host_;
};

std::shared_ptr<const CheckScripts> CheckScripts::builtIn() {
    static const auto scripts = std::make_shared<const CheckScripts>(openBuiltIn("checks"));
    return scripts;
}

std::shared_ptr<const CheckScripts> CheckScripts::inFolder(const std::filesystem::path& folder) {
    if (std::error_code ignored; !is_directory(folder, ignored))
        throw InputError(toUtf8(folder), "", "is not a folder of checks");
    return std::make_shared<const CheckScripts>(openFolder(folder));
}

CheckScripts::CheckScripts(const std::shared_ptr<const FileSource>& tree, const RuleLimits& limits)
    : sources_(checkSourcesOf(tree)), limits_(limits) {
    std::ranges::copy_if(tree->paths(), std::back_inserter(files_), [](const std::string& path) {
        return endsWithIgnoringCase(path, ".lua") && !path.starts_with("library/");
    });
    if (files_.empty())
        throw InputError(tree->displayPath(""), "", "holds no checks: there is no .lua file");
    // A file that passes a limit spoils the sandbox, so the others are loaded again without it.
    for (std::size_t index = 0; index < files_.size();) {
        State state(*this, nullptr, {});
        checks_.clear();
        try {
            for (index = 0; index < files_.size(); ++index) {
                const std::string name = tree->displayPath(files_[index]);
                if (const auto error = state.load(files_[index]))
                    problems_.push_back(name + ": " + *error);
                while (checks_.size() < state.defined().size())
                    checks_.emplace_back(state.defined()[checks_.size()]).file = name;
            }
        } catch (const InputError& error) {
            problems_.push_back(toString(error.diagnostic()));
            files_.erase(files_.begin() + static_cast<std::ptrdiff_t>(index));
            index = 0;
        }
    }
    std::ranges::sort(problems_);
    problems_.erase(std::unique(problems_.begin(), problems_.end()), problems_.end());
}

void CheckScripts::run(const ScriptInput& input, const Listener& listener, const Job& job) const {
    for (std::size_t next = 0; next < checks_.size();) {
        try {
            State state(*this, &input, job);
            for (const std::string& path : files_)
                state.load(path);
            state.run(checks_, next, listener);
        } catch (const InputError& error) {
            const Diagnostic& cause = error.diagnostic();
            listener.failed(checks_[std::min(next++, checks_.size() - 1)],
                            cause.file + ": " + (cause.place.empty() ? "" : cause.place + ": ") + cause.message);
        }
    }
}

} // namespace leadline
