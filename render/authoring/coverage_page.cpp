#include "render/authoring/coverage_page.h"

#include "core/base/text.h"
#include "render/export/html_report.h"

namespace leadline {

std::string coveragePage(const TestBench& bench) {
    const RuleLines& lines = bench.runner().lines();
    const LineSet hasRun = bench.runner().linesRun();
    const auto findings = bench.findings();
    const auto anchorOf = [](LineId line) { return 'L' + std::to_string(line); };
    const auto linkTo = [&](LineId line, const std::string& text) {
        return "<a href=\"#" + anchorOf(line) + "\">" + escapedMarkup(text) + "</a>";
    };
    std::string body = htmlText("p", bench.summary());
    for (const std::string& note : bench.notes())
        body += htmlText("p", "Note: " + note + '.');

    std::multimap<LineId, std::string> remarks;
    body += findings.empty() ? "" : htmlText("h2", "Findings");
    for (const RuleFinding& finding : findings) {
        const auto* file = lines.find(finding.place.path);
        const std::string place = finding.place.path + ':' + std::to_string(finding.place.line);
        const LineId line = file ? file->first + static_cast<LineId>(std::max(finding.place.line, 1)) - 1 : 0;
        if (file)
            remarks.emplace(line, finding.message);
        body += "<article>" + (file ? linkTo(line, place) : escapedMarkup(place)) + ' ' +
                escapedMarkup(finding.message) + htmlText("p", exampleOf(finding)) + "</article>\n";
    }

    std::vector<std::pair<const RuleLines::File*, TestBench::Coverage>> files;
    for (const auto& file : lines.files())
        files.emplace_back(&file, bench.coverage(&file));
    std::ranges::stable_sort(files, std::greater(), [](const auto& f) { return f.second.lines - f.second.linesRun; });
    body += htmlText("h2", "Rule files, by lines that did not run") +
            htmlText("p", "A line that did not run is red and marked with !; one that ran is green.");
    for (const auto& [file, coverage] : files) {
        const bool hasRemarks = remarks.lower_bound(file->first) != remarks.lower_bound(file->end);
        const std::string counts = ": " + std::to_string(coverage.linesRun) + " of " + std::to_string(coverage.lines);
        body += (hasRemarks ? "<details open>" : "<details>") +
                htmlText("summary", file->path + (coverage.lines > 0 ? counts : "")) + "<pre style=\"tab-size:4\">";
        for (LineId line = file->first; line < file->end; ++line) {
            const bool isMissed = lines.executable()[line] && !hasRun[line];
            const std::string number = std::to_string(line - file->first + 1);
            const std::string text = std::string(6 - std::min<std::size_t>(number.size(), 6), ' ') + number +
                                     (isMissed ? "! " : "  ") + std::string(lines.textOf(line)) + '\n';
            body += htmlText(isMissed ? "del" : lines.executable()[line] ? "ins" : "span", text);
            for (auto [remark, end] = remarks.equal_range(line); remark != end; ++remark)
                body += "<mark id=\"" + anchorOf(line) + "\" style=\"scroll-margin:8em\">" +
                        escapedMarkup("        ^ " + remark->second) + "</mark>\n";
        }
        body += "</pre></details>\n";
    }
    const PortrayalCatalogue& catalogue = *bench.runner().catalogues().portrayal;
    return htmlPage("Test of " + catalogue.product + ' ' + catalogue.version, body);
}

} // namespace leadline
