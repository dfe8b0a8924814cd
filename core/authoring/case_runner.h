#pragma once

#include "core/authoring/rule_case.h"
#include "core/authoring/rule_lines.h"
#include "core/dataset/attribute_paths.h"
#include "core/portrayal/portrayer.h"

struct lua_State;

namespace leadline {

/// Something that the rules asked the host about an object.
struct HostQuestion {
    enum class Kind : std::uint8_t { Value, Count, Features, Information, GeometryInformation, Neighbours, Product };
    Kind kind = Kind::Value;
    std::string type; ///< of the object; empty for geometry
    /// The codes down to an attribute, with semicolons; or an association, a semicolon and a role.
    std::string subject;

    auto operator<=>(const HostQuestion&) const = default;
};

/// What the rules did for one feature, or for the features of one case.
struct RuleOutcome {
    struct Result {
        std::string type;
        std::shared_ptr<const FeaturePortrayal> portrayal; ///< null if nothing was emitted
    };
    std::vector<Result> features;
    std::vector<LineId> lines; ///< in the order in which they first ran
    std::set<HostQuestion> questions;
    std::vector<PathValue> texts; ///< for a case with bad instructions, its values that are no numbers
    bool wasStopped = false;      ///< at a limit, which is costly to meet again

    /// The parameters that the rules reported as observed.
    std::set<std::string> observed() const;
    /// A line with each feature's type, and then a line for each command.
    std::vector<std::string> instructions() const;
};

/// Runs a catalogue's rules with no cache, and records what each feature made them do. Safe on several threads.
/// Calls throw Cancelled, and InputError if the rules cannot start.
class CaseRunner {
public:
    /// Called for each new Lua state, before the rules load.
    using Preparation = std::function<void(lua_State*)>;

    CaseRunner(Catalogues catalogues, RuleOptions options = {}, Preparation preparation = {});

    const Catalogues& catalogues() const { return catalogues_; }
    const RuleLines& lines() const { return lines_; }
    /// False for XSLT, whose outcomes have no lines and no questions.
    bool followsLines() const { return isLua_; }
    const std::string& topLevelPath() const { return topLevelPath_; }
    /// Every line that any run has reached, those of the start-up included.
    LineSet linesRun() const;

    /// The line that most likely wrote this instruction, or this name.
    std::optional<RulePlace> writerOf(std::string_view text, const RuleOutcome& outcome) const;

    /// A style sheet fails as a whole, with an InputError. This is that error as the failure of a feature's rule.
    std::shared_ptr<const FeaturePortrayal> failureOf(const InputError& error) const;

    /// An outcome for each feature. With `only`, Lua rules run just those.
    std::vector<RuleOutcome> run(const std::shared_ptr<const Dataset>& cell, const ParameterValues& parameters,
                                 const Job& job, const std::vector<std::uint32_t>* only = nullptr) const;
    /// An outcome for each case. They share one cell, and so must agree in parameters and product.
    std::vector<RuleOutcome> run(std::span<const RuleCase> cases, const Job& job) const;
    RuleOutcome run(const RuleCase& ruleCase, const Job& job) const { return run({&ruleCase, 1}, job).front(); }

private:
    struct Shared;
    std::vector<RuleOutcome> runXslt(const std::shared_ptr<const Dataset>& cell, const ParameterValues& parameters,
                                     const Job& job) const;

    Catalogues catalogues_;
    RuleOptions options_;
    Preparation preparation_;
    RuleLines lines_;
    std::string topLevelPath_;
    bool isLua_ = true;
    std::shared_ptr<Shared> shared_;
};

} // namespace leadline
