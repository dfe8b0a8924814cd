#include "viewer/window/validation/validation_panel.h"
#include "core/dataset/topology.h"
#include "core/inspect/position_text.h"
#include "core/inspect/vocabulary.h"
#include "core/validation/validation.h"
#include "viewer/window/frame/saving.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/cell_scope.h"
#include "viewer/window/widgets/controls.h"
#include "viewer/window/widgets/panel.h"
#include "viewer/window/widgets/report_view.h"

#include <QBoxLayout>
#include <QLabel>
#include <QToolButton>

namespace leadline {
namespace {

constexpr const char* findingMarks = "~selection finding";

struct ValidationResult {
    Report report;
    std::map<Severity, std::size_t> counts;
    std::string text;
};

Report reportOf(const ValidationReport& validation, const Cell& cell) {
    const Vocabulary vocabulary(cell.catalogues.features.get());
    Report report;
    for (const FindingGroup& group : validation.groups) {
        Report lines;
        for (const Finding& finding : group.findings) {
            std::string subject =
                finding.feature ? vocabulary.typeName(finding.featureCode) + ' ' + toString(*finding.feature) : "";
            if (finding.object && finding.object != finding.feature)
                subject += (subject.empty() ? "" : ", ") + toString(*finding.object);
            lines.push_back(
                {.columns = {finding.message, subject, finding.position ? formatPosition(*finding.position) : ""},
                 .target = {cell.key, finding.feature ? finding.feature : finding.object, finding.position}});
        }
        report.push_back({.columns = {group.title + " (" + std::to_string(lines.size()) + ')'},
                          .style = styleOf(group.severity),
                          .isOpen = lines.size() <= 3,
                          .definition = std::string(toString(group.severity)) + ": " + group.check,
                          .children = inRanges(std::move(lines))});
    }
    if (report.empty())
        report.push_back({{"No findings"}, ReportLine::Style::Quiet});
    for (const std::string& sentence : validation.notChecked)
        report.push_back({{sentence}, ReportLine::Style::Quiet});
    return report;
}

ValidationResult validateCells(const LoadedCells& cells, const Job& job) {
    ValidationResult result;
    std::ptrdiff_t cellsWithErrors = 0; // they come first
    for (const auto& cell : cells) {
        job.report("Validating " + cell->dataset->info.name + "…", 0);
        const ValidationReport validation = validate(cell->portrayed(), job.withProgress({}));
        for (const Severity severity : {Severity::Error, Severity::Warning, Severity::Note})
            result.counts[severity] += validation.count(severity);
        result.text += cell->key + '\n' + toText(validation) + '\n';
        if (cells.size() == 1) {
            result.report = reportOf(validation, *cell);
            break;
        }
        const bool hasErrors = validation.count(Severity::Error) > 0;
        result.report.insert(hasErrors ? result.report.begin() + cellsWithErrors++ : result.report.end(),
                             heading(cell->dataset->info.name, reportOf(validation, *cell)));
    }
    return result;
}

void collectPositions(const ReportLine& line, std::vector<LonLat>& positions) {
    if (line.target.position)
        positions.push_back(*line.target.position);
    for (const ReportLine& child : line.children)
        collectPositions(child, positions);
}

class ValidationPanel : public Panel {
public:
    explicit ValidationPanel(WindowFrame& window) : Panel(window.session()), task_(session().workers()) {
        view_->setObjectName("findings");
        view_->setAccessibleName("Findings");
        view_->setColumnShares({0.52, 0.24});
        view_->onChosen = [this](const ReportLine& line) { jumpTo(line); };
        summary_->setObjectName("validationSummary");
        task_.onProgress = [this](const QString& activity, double) { summary_->setText(activity); };
        auto* row = new QHBoxLayout;
        row->addWidget(scope_);
        row->addWidget(summary_, 1);
        row->addWidget(
            toolButton("copyFindings", Icon::Copy, {}, "Copy the report", [this] { copyToClipboard(text_); }));
        row->addWidget(toolButton("saveFindings", Icon::Export, {}, "Save the report", [this, &window] {
            saveAs(window, "Save the validation report", "validation", {"Text (*.txt)"},
                   [text = text_](const std::filesystem::path& file, const Job&) { writeFileAtomically(file, text); });
        }));
        QVBoxLayout* column = panelLayout(this);
        column->addLayout(row);
        column->addWidget(view_);
        setFocusProxy(view_);
    }

private:
    void sightChanged(bool /*isInSight*/) override { session().setMarks(findingMarks, {}); }

    void refresh() override {
        scope_->load([this](const LoadedCells& cells) {
            const auto isSame = [](const auto& a, const auto& b) {
                return a->dataset == b->dataset && a->portrayal == b->portrayal;
            };
            if (!cells.empty() && std::ranges::equal(cells, validated_, isSame))
                return;
            validated_ = cells;
            session().setMarks(findingMarks, {});
            task_.start([cells](const Job& job) { return validateCells(cells, job); },
                        [this](ValidationResult result) { show(std::move(result)); });
        });
    }

    void show(ValidationResult result) {
        summary_->setText(validated_.empty() ? "No cell is open."
                                             : counted(result.counts[Severity::Error], "error") + ", " +
                                                   counted(result.counts[Severity::Warning], "warning") + ", " +
                                                   counted(result.counts[Severity::Note], "note"));
        text_ = std::move(result.text);
        view_->setReport(std::move(result.report));
    }

    /// A group marks all its findings and leaves the view alone.
    void jumpTo(const ReportLine& line) {
        const ReportLine::Target& target = line.target;
        if (target.object && target.object->kind == RecordKind::Feature)
            session().showFeature(target.cell, target.object->number);
        else
            session().select({});
        if (target.position)
            session().zoomTo({*target.position, *target.position});
        Mark mark{.tone = Tone::Danger};
        collectPositions(line, mark.shape.points);
        session().setMarks(findingMarks, {mark});
    }

    Task task_;
    LoadedCells validated_;
    std::string text_;
    CellScope* scope_ = new CellScope(session(), [this] { invalidate(); });
    QLabel* summary_ = plainLabel("Loading…");
    ReportView* view_ = new ReportView(session().workers(), {"Finding", "Feature", "Position"});
};

} // namespace

void addValidationPanel(WindowFrame& window) {
    window.addPanel({"validation", "&Validation", Menu::Chart, Icon::Check, {"F7"}}, Qt::BottomDockWidgetArea,
                    [&window] { return new ValidationPanel(window); });
}

} // namespace leadline
