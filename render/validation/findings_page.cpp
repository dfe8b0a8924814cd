#include "render/validation/findings_page.h"

#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/inspect/position_text.h"
#include "core/inspect/vocabulary.h"
#include "core/validation/reports.h"
#include "render/export/html_report.h"

#include <set>

namespace leadline {
namespace {

/// The first open finding of each check, then the second of each, and so on; within a round, the gravest first.
std::set<const Finding*> findingsToPicture(const CheckedFiles& files, std::size_t most) {
    std::vector<std::tuple<std::size_t, int, std::size_t, const Finding*>> queue;
    for (const CheckedFile& file : files) {
        for (const FindingGroup& group : file.report.groups) {
            std::size_t round = 0;
            for (const Finding& finding : group.findings) {
                if (file.source && finding.position && !finding.acceptedBecause && round < most)
                    queue.emplace_back(round++, -static_cast<int>(group.rank), queue.size(), &finding);
            }
        }
    }
    std::ranges::sort(queue);
    std::set<const Finding*> chosen;
    for (std::size_t index = 0; index < std::min(most, queue.size()); ++index)
        chosen.insert(std::get<const Finding*>(queue[index]));
    return chosen;
}

class FindingsPageWriter {
public:
    FindingsPageWriter(const CheckedFiles& files, const FindingsPageOptions& options, const Job& job)
        : files_(files), options_(options), job_(job), wanted_(findingsToPicture(files, options.mostPictures)) {}

    std::string write() {
        std::vector<std::vector<std::string>> overview{{"Dataset", "Findings", "File"}};
        std::string sections;
        std::size_t total = 0;
        for (const CheckedFile& file : files_) {
            overview.push_back({file.name, summaryOf({&file, 1}), file.file});
            sections += sectionOf(file);
            for (const FindingGroup& group : file.report.groups)
                total += group.findings.size();
        }
        const std::string pictures = std::to_string(drawn_) + " of " + countOf(total, "finding") +
                                     " shown with a picture; the limit is " + std::to_string(options_.mostPictures) +
                                     ". Positions are WGS 84 latitude and longitude.";
        return htmlPage("Validation report", htmlText("p", summaryOf(files_) + ". " + noCertification) +
                                                 htmlText("p", pictures) + htmlTable(overview) + sections);
    }

private:
    std::string sectionOf(const CheckedFile& file) {
        chart_.reset();
        whyNoChart_.clear();
        std::string html =
            htmlText("h2", file.name + (file.update > 0 ? ", update " + std::to_string(file.update) : ""));
        if (file.report.groups.empty())
            html += htmlText("p", "No findings.");
        for (const FindingGroup& group : file.report.groups)
            html += groupOf(file, group);
        for (const std::string& sentence : file.report.notChecked)
            html += htmlText("p", sentence);
        return whyNoChart_.empty() ? html : html + htmlText("p", "There are no pictures: " + whyNoChart_);
    }

    /// A card for each finding with a picture, then a table of the others.
    std::string groupOf(const CheckedFile& file, const FindingGroup& group) {
        const Vocabulary vocabulary(file.features.get());
        std::vector<std::vector<std::string>> rows{{"Feature", "Object identifier", "Position", "Finding"}};
        std::string cards;
        for (const Finding& finding : group.findings) {
            const std::string subject = subjectOf(finding, &vocabulary);
            const std::string foid = finding.foid ? toString(*finding.foid) : "";
            const std::string position = finding.position ? formatPosition(*finding.position) : "";
            const QImage picture = wanted_.contains(&finding) ? pictureOf(file, finding) : QImage();
            if (picture.isNull())
                rows.push_back(
                    {subject, foid, position,
                     finding.message + (finding.acceptedBecause ? ". Accepted: " + *finding.acceptedBecause : "")});
            else
                cards += "<article>" + htmlText("h3", subject.empty() ? group.title : subject) +
                         htmlText("div", finding.message) +
                         htmlFigure(picture, "Position " + position + (foid.empty() ? "" : " · object " + foid)) +
                         "</article>\n";
        }
        const std::string heading = std::string(toString(group.rank)) + " · " + identifiersOf(group) + " · " +
                                    group.title + " (" + std::to_string(group.findings.size()) + ')';
        return (group.severity == Severity::Error ? "<details open>" : "<details>") + htmlText("summary", heading) +
               (group.remedy.empty() ? "" : htmlText("p", "To do: " + group.remedy)) + "<div class=\"cards\">" + cards +
               "</div>" + (rows.size() > 1 ? htmlTable(rows) : "") + "</details>\n";
    }

    /// Null if the dataset cannot be drawn.
    QImage pictureOf(const CheckedFile& file, const Finding& finding) {
        job_.report("Drawing the findings of " + file.name,
                    static_cast<double>(drawn_) / static_cast<double>(wanted_.size()));
        const Job quiet = job_.withProgress({});
        try {
            if (!chart_ && whyNoChart_.empty() && file.source) {
                const PortrayedCell cell = file.source->portray(quiet);
                chart_ = snapshotOf(cell.dataset, cell.catalogues, cell.portrayal);
            }
        } catch (const InputError& error) {
            whyNoChart_ = error.diagnostic().message + '.';
        }
        if (!chart_ || !finding.position)
            return {};
        // At the scale that the cell is made for, where none of its features is hidden.
        constexpr double scaleWithoutCoverage = 20'000;
        std::optional<double> scale;
        for (const ScaledArea& coverage : chart_->cells.front()->outline->coverages) {
            const auto own = coverage.optimumScale ? coverage.optimumScale : coverage.maximumScale;
            scale = own && (!scale || own < scale) ? own : scale;
        }
        const Shape place{.points{*finding.position}};
        ++drawn_;
        return pictureOfPlace(chart_, viewAround(place, scale.value_or(scaleWithoutCoverage)),
                              {place.points, finding.part.lines}, {}, options_.palette, quiet);
    }

    const CheckedFiles& files_;
    const FindingsPageOptions& options_;
    const Job& job_;
    std::set<const Finding*> wanted_;
    std::size_t drawn_ = 0;
    std::shared_ptr<const ChartSnapshot> chart_;
    std::string whyNoChart_;
};

} // namespace

std::string findingsPage(const CheckedFiles& files, const FindingsPageOptions& options, const Job& job) {
    return FindingsPageWriter(files, options, job).write();
}

} // namespace leadline
