#include "viewer/window/trace/trace_reports.h"

#include "core/authoring/rule_lines.h"
#include "core/base/text.h"

#include <algorithm>
#include <set>

namespace leadline {
namespace {

/// `lead` and the value on one line; a long value is cut short, and stands in full on a folded line below.
ReportLine withFoldedValue(std::string name, const std::string& lead, const std::string& value) {
    constexpr std::size_t longestShown = 24;
    if (value.size() <= longestShown)
        return {{std::move(name), lead + value}};
    std::size_t end = longestShown - 6;
    while (!isValidUtf8(std::string_view(value).substr(0, end)))
        --end;
    return {
        .columns = {std::move(name), lead + value.substr(0, end) + "…"}, .isOpen = false, .children = {{{"", value}}}};
}

Report filesAndLines(const RuleTrace& trace) {
    std::vector<std::set<int>> lines(trace.files.size());
    for (const auto& step : trace.steps)
        lines[step.file].insert(step.line);
    Report report;
    for (const bool isFramework : {false, true}) {
        for (std::size_t i = 0; i < trace.files.size(); ++i) {
            if (trace.files[i].isFramework != isFramework || lines[i].empty())
                continue;
            ReportLine& file =
                report.emplace_back(ReportLine{{trace.files[i].path, std::to_string(lines[i].size()) + " lines"}});
            file.isOpen = false;
            file.children.push_back({{"Lines", asLineRanges(lines[i])}});
        }
    }
    return report;
}

Report stepSummaryOf(const RuleTrace& trace, const std::string& editionMismatch, const std::string& wholeRunCause) {
    Report report;
    if (!trace.failure.empty()) {
        Report stack{{{"Error", trace.failure}, ReportLine::Style::Error}};
        if (!editionMismatch.empty())
            stack.push_back({{"Likely cause", editionMismatch}, ReportLine::Style::Warning});
        for (const auto& frame : trace.failureStack)
            stack.push_back({{frame.function.empty() ? "in" : "in " + frame.function,
                              frame.file + ':' + std::to_string(frame.line)}});
        report.push_back(heading("The rule failed", std::move(stack)));
    }
    if (trace.isTruncated)
        report.push_back({{"Cut short", "Only the start of this long rule was recorded."}, ReportLine::Style::Note});
    Report parameters;
    for (const auto& [name, value] : trace.parameters)
        parameters.push_back({{name, value}});
    if (parameters.empty())
        parameters.push_back({{"None"}, ReportLine::Style::Quiet});
    if (!wholeRunCause.empty())
        parameters.push_back({{"A change runs the whole cell", wholeRunCause}, ReportLine::Style::Note});
    report.push_back(heading("Parameters read", std::move(parameters)));
    report.push_back(heading("Files and lines run", filesAndLines(trace)));
    Report instructions;
    for (const std::string_view element : split(trace.instructions, ';')) {
        const std::string_view command = element.substr(0, element.find(':'));
        if (!element.empty())
            instructions.push_back(
                {.columns = {std::string(command),
                             std::string(element.substr(std::min(element.size(), command.size() + 1)))},
                 .target = {.supportFile = std::string(element)}});
    }
    report.push_back(heading("Instructions emitted", inRanges(std::move(instructions))));
    return report;
}

} // namespace

TraceReports reportsOf(const RuleTrace& trace, const std::string& editionMismatch, const std::string& wholeRunCause) {
    using Kind = RuleTrace::Event::Kind;
    TraceReports reports{stepSummaryOf(trace, editionMismatch, wholeRunCause)};
    for (const auto& event : trace.events) {
        const std::string step = std::to_string(event.step + 1);
        if (event.kind == Kind::HostCall)
            reports.hostCalls.push_back(withFoldedValue(step, event.text + " → ", event.result));
        else if (event.kind == Kind::Output)
            reports.output.push_back({{step, "Trace", event.text}});
        else if (event.kind == Kind::Break)
            reports.output.push_back({{step, "Break", event.text}, ReportLine::Style::Note});
        else if (event.kind == Kind::FirstChanceError)
            reports.output.push_back({{step, "First-chance error", event.text}, ReportLine::Style::Warning});
        else
            reports.output.push_back({{step, "Error", event.text}, ReportLine::Style::Error});
    }
    reports.hostCalls = inRanges(std::move(reports.hostCalls));
    reports.output = inRanges(std::move(reports.output));
    for (const auto& counter : trace.counters) {
        reports.counters.push_back({{counter.name.empty() ? "(unnamed)" : counter.name, std::to_string(counter.count),
                                     formatReal(counter.seconds * 1000, 2)}});
    }
    return reports;
}

Report localsAt(const RuleTrace& trace, std::size_t step) {
    Report report;
    for (const std::uint32_t index : trace.steps[step].locals)
        report.push_back(withFoldedValue(trace.variables[index].name, {}, trace.variables[index].value));
    std::ranges::reverse(report); // the innermost first
    return report;
}

} // namespace leadline
