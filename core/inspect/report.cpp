#include "core/inspect/report.h"

#include "core/base/text.h"

namespace leadline {
namespace {

constexpr std::size_t linesInRange = 200;

void writeLines(const Report& lines, std::size_t depth, std::string& text) {
    for (const ReportLine& line : lines) {
        std::string row = join(line.columns, "\t");
        row.erase(row.find_last_not_of('\t') + 1);
        text += std::string(2 * depth, ' ') + row + '\n';
        writeLines(line.children, depth + 1, text);
    }
}

} // namespace

ReportLine heading(std::string title, Report children) {
    return {.columns = {std::move(title)}, .style = ReportLine::Style::Heading, .children = std::move(children)};
}

ReportLine::Style styleOf(Severity severity) {
    if (severity == Severity::Note)
        return ReportLine::Style::Note;
    return severity == Severity::Error ? ReportLine::Style::Error : ReportLine::Style::Warning;
}

Report inRanges(Report lines) {
    const std::size_t total = lines.size();
    for (std::size_t span = linesInRange; lines.size() > linesInRange; span *= linesInRange) {
        Report ranges;
        for (std::size_t index = 0; index < lines.size(); ++index) {
            if (index % linesInRange == 0) {
                const std::size_t first = ranges.size() * span;
                ranges.push_back(
                    {.columns = {std::to_string(first + 1) + " to " + std::to_string(std::min(first + span, total))},
                     .isOpen = false});
            }
            ranges.back().children.push_back(std::move(lines[index]));
        }
        lines = std::move(ranges);
    }
    return lines;
}

std::string toText(const Report& report) {
    std::string text;
    writeLines(report, 0, text);
    return text;
}

} // namespace leadline
