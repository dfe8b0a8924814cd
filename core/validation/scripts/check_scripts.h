#pragma once

#include "core/base/files.h"
#include "core/portrayal/portrayer.h"
#include "core/validation/findings/check.h"
#include "core/validation/findings/check_class.h"

namespace leadline {

class Relations;
class ReverseIndex;
class RuleSources;

/// A check that is written in Lua. docs/validation.md has the form.
struct ScriptCheck {
    std::string name;
    std::string s158; ///< between spaces
    std::string title;
    std::string remedy;
    CheckClass rank = CheckClass::Error; ///< unless it has an official identifier
    std::string product;                 ///< empty for all
    std::string since;                   ///< the first edition of the product that it applies to
    bool needsCatalogue = false;
    std::string file;
};

/// What the checks of a dataset share.
struct ScriptInput {
    const Dataset& dataset;
    const ReverseIndex& index;
    const FeatureCatalogue* catalogue = nullptr;
    std::function<const Relations&()> relations;
};

struct ScriptFinding {
    Fault fault;
    std::optional<ObjectId> feature;
    Shape part;
};

/// A folder of checks. Safe to use from several threads.
class CheckScripts {
public:
    struct Listener {
        /// Called before each check; false passes over it.
        std::function<bool(const ScriptCheck&)> starting;
        std::function<void(const ScriptCheck&, ScriptFinding)> found;
        std::function<void(const ScriptCheck&, const std::string&)> failed;
    };

    static std::shared_ptr<const CheckScripts> builtIn();
    /// Throws InputError.
    static std::shared_ptr<const CheckScripts> inFolder(const std::filesystem::path& folder);
    /// Every .lua file in the tree, except those that are only for `require`, in a folder named `library`. Throws
    /// InputError if there is none. A file that cannot be loaded is among the `problems`.
    explicit CheckScripts(const std::shared_ptr<const FileSource>& tree, const RuleLimits& limits = {});

    const std::vector<ScriptCheck>& checks() const { return checks_; }
    const std::vector<std::string>& problems() const { return problems_; }

    /// Throws only Cancelled: a check that fails, or passes a limit, stops no other.
    void run(const ScriptInput& input, const Listener& listener, const Job& job) const;

private:
    class State;

    std::shared_ptr<RuleSources> sources_;
    RuleLimits limits_;
    std::vector<std::string> files_;
    std::vector<ScriptCheck> checks_;
    std::vector<std::string> problems_;
};

} // namespace leadline
