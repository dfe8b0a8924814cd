#pragma once

#include "core/portrayal/lua/rule_observer.h"
#include "core/portrayal/portrayer.h"

namespace leadline {

/// A recording of the rules at work on one feature.
struct RuleTrace {
    struct File {
        std::string path;
        std::string text;
        bool isFramework = false; ///< loaded before any feature was portrayed
    };
    struct Variable {
        std::string name;
        std::string value;
    };
    /// The moment before a line runs.
    struct Step {
        std::uint32_t file = 0;
        int line = 0;
        int depth = 0;
        std::vector<std::uint32_t> locals; ///< indices into `variables`
        bool isLoading = false;            ///< part of a file that is being required
    };
    struct Event {
        enum class Kind : std::uint8_t { HostCall, Output, Break, FirstChanceError, Error };
        Kind kind = Kind::HostCall;
        std::size_t step = 0; ///< the last one before it
        std::string text;
        std::string result; ///< of a host call
    };
    struct Counter {
        std::string name;
        std::size_t count = 0;
        double seconds = 0;
    };
    static constexpr std::size_t mostSteps = 100'000;
    static constexpr std::size_t mostEvents = 10'000;

    std::vector<File> files;
    std::vector<Variable> variables;
    std::vector<Step> steps;
    std::vector<Event> events;
    bool isTruncated = false;

    std::vector<Variable> parameters; ///< those that the rules observed
    std::string instructions;
    std::string failure; ///< with file and line, if the rule failed or was stopped
    std::vector<RuleFrame> failureStack;
    std::vector<Counter> counters; ///< over the whole cell, the longest first

    /// The first break, else the failure, else the first line of the feature's own rule.
    std::size_t stepOfInterest() const;
    /// The nearest step in that direction which is not inside a call from this one; else this one.
    std::size_t stepOver(std::size_t step, bool forward) const;
    /// The first step after the function of this one has returned; else this one.
    std::size_t stepOut(std::size_t step) const;
    /// The step whose line most likely wrote this command of `instructions`.
    std::optional<std::size_t> stepThatWrote(std::string_view command) const;
};

/// How well a line of source explains a command or a name: the length of the longest start of it that the line holds.
/// 0 if that says too little.
std::size_t lengthWrittenBy(std::string_view line, std::string_view text);

/// Runs the rules on the whole dataset, so that the feature meets the same state as in the chart, and records
/// its turn. Throws Cancelled, and InputError for rules that are not Lua.
RuleTrace traceFeature(std::shared_ptr<const Dataset> dataset, Catalogues catalogues, const RuleOptions& options,
                       const ParameterValues& chosen, std::uint32_t feature, const Job& job = {});

} // namespace leadline
