#include "viewer/window/validation/findings_outline.h"

#include "core/inspect/position_text.h"
#include "core/inspect/vocabulary.h"
#include "core/validation/reports.h"

namespace leadline {
namespace {

ReportLine findingLine(const CheckedFile& file, const Finding& finding, const Vocabulary& vocabulary) {
    return {.columns = {finding.message, subjectOf(finding, &vocabulary),
                        finding.position ? formatPosition(*finding.position) : ""},
            .target = {file.source ? file.source->cell.key : "", finding.feature ? finding.feature : finding.object,
                       finding.position}};
}

Report findingLinesOf(const CheckedFile& file, const FindingFilter& filter, std::vector<FindingRef>& refs) {
    const Vocabulary vocabulary(file.features.get());
    Report report;
    for (const FindingGroup& group : file.report.groups) {
        Report lines;
        for (const Finding& finding : group.findings) {
            if (!filter.passes(group) || !filter.passes(finding))
                continue;
            lines.push_back(findingLine(file, finding, vocabulary));
            refs.push_back({&file, &group, &finding});
        }
        if (lines.empty())
            continue;
        report.push_back({.columns = {group.title + " (" + std::to_string(lines.size()) + ") · " +
                                      std::string(toString(group.rank)) + " · " + identifiersOf(group)},
                          .style = styleOf(group.severity),
                          .isOpen = lines.size() <= 3,
                          .definition = group.remedy,
                          .children = inRanges(std::move(lines))});
    }
    if (report.empty())
        report.push_back(
            {{file.report.groups.empty() ? "No findings" : "No findings of this kind"}, ReportLine::Style::Quiet});
    for (const std::string& sentence : file.report.notChecked)
        report.push_back({{sentence}, ReportLine::Style::Quiet});
    return report;
}

} // namespace

bool FindingFilter::passes(const CheckedFile& checked) const {
    return file.empty() || file == (checked.source ? checked.source->cell.key : checked.file);
}

bool FindingFilter::passes(const FindingGroup& group) const {
    return (check.empty() || check == group.check) && (!rank || rank == group.rank);
}

FindingsOutline::FindingsOutline(const CheckedFiles& files, const FindingFilter& filter) {
    std::vector<const CheckedFile*> shown;
    for (const CheckedFile& file : files) {
        if (filter.passes(file))
            shown.push_back(&file);
    }
    std::ranges::stable_sort(shown, std::greater(), [](const CheckedFile* file) {
        return std::pair(file->report.count(CheckClass::Critical) > 0, file->report.count(Severity::Error) > 0);
    });
    for (const CheckedFile* file : shown) {
        Report lines = findingLinesOf(*file, filter, findings);
        if (shown.size() == 1) {
            report = std::move(lines);
        } else {
            report.push_back(heading(file->name + " · " + summaryOf({file, 1}), std::move(lines)));
            report.back().isOpen = file == shown.front() || filter.rank || !filter.check.empty();
        }
    }
}

bool isFindingLine(const ReportLine& line) {
    return line.columns.size() == 3 && line.children.empty();
}

CheckedFiles filteredFindings(const CheckedFiles& files, const FindingFilter& filter) {
    CheckedFiles kept;
    for (const CheckedFile& file : files) {
        if (!filter.passes(file))
            continue;
        ValidationReport& report = kept.emplace_back(file).report;
        if (std::erase_if(report.groups, [&](const FindingGroup& group) { return !filter.passes(group); }) > 0)
            report.notChecked.push_back("This report holds only the findings" +
                                        (filter.rank ? " of the class " + std::string(toString(*filter.rank)) : "") +
                                        (filter.check.empty() ? "" : " of the check " + filter.check) + '.');
    }
    return kept;
}

} // namespace leadline
