#pragma once

#include "core/authoring/lint.h"
#include "core/authoring/rule_facts.h"

#include <atomic>
#include <deque>

struct lua_State;

namespace leadline {

/// Lua finds values of two types unequal, and an empty list true, without a word. So the tests in the rules are made
/// to tell what values they meet.
class ValueProbes {
public:
    /// The same source, with the same line numbers.
    std::string instrumented(const std::string& path, const std::string& source);
    /// For each state that runs such a source.
    void install(lua_State* lua);
    void report(const FileSource& files, LintFindings& findings) const;

private:
    struct Probe {
        RulePlace place;
        std::string subject;
        int expected = 0;               ///< the Lua type that it is compared with; nil for a test of presence
        std::atomic<unsigned> seen = 0; ///< a bit for each Lua type, and one for an empty table
    };

    int note(lua_State* lua);

    std::deque<Probe> probes_;
};

} // namespace leadline
