#pragma once

#include "core/inspect/report.h"
#include "core/portrayal/lua/rule_trace.h"

namespace leadline {

/// A trace for reading. A line that belongs to a step has its number, counted from 1, as its first column.
/// The line of an instruction has the whole command as its target's `supportFile`.
struct TraceReports {
    Report summary; ///< failure and stack, parameters, instructions, files and lines
    Report hostCalls;
    Report output; ///< traces, breaks and errors
    Report counters;
};

/// The last two are as editionMismatchOf and Portrayal::wholeRunCause give them.
TraceReports reportsOf(const RuleTrace& trace, const std::string& editionMismatch, const std::string& wholeRunCause);
Report localsAt(const RuleTrace& trace, std::size_t step);

} // namespace leadline
