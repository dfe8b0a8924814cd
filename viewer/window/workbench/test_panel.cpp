#include "core/authoring/test_bench.h"
#include "render/authoring/coverage_page.h"
#include "viewer/window/frame/saving.h"
#include "viewer/window/frame/source_panel.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/controls.h"
#include "viewer/window/widgets/panel.h"
#include "viewer/window/widgets/report_view.h"
#include "viewer/window/workbench/catalogue_scope.h"
#include "viewer/window/workbench/workbench.h"

#include <QBoxLayout>
#include <QLabel>
#include <QToolButton>

namespace leadline {
namespace {

struct CatalogueTestResult {
    std::shared_ptr<const TestBench> bench;
    std::vector<RuleFinding> findings;
    Report report;
};

/// The definition of a finding's line is its place, and the support file of a case's line is the finding's number.
CatalogueTestResult runCatalogueTest(const Catalogues& catalogues, const ChartSettings& settings,
                                     const ChartSnapshot& chart, const Job& job) {
    const auto bench = std::make_shared<TestBench>(CaseRunner(catalogues, settings.rules), job);
    bench->generate();
    std::map<std::string, std::string> keyOfCell;
    std::size_t notLoaded = 0;
    for (const auto& cell : chart.cells) {
        notLoaded += cell->dataset ? 0 : 1;
        if (cell->dataset && cell->catalogues == catalogues) {
            bench->runCell(cell->dataset, settings.parameters);
            keyOfCell[cell->dataset->info.name] = cell->key;
        }
    }
    CatalogueTestResult result{bench, bench->findings()};
    std::array<Report, 3> groups;
    for (std::size_t index = 0; index < result.findings.size(); ++index) {
        const RuleFinding& finding = result.findings[index];
        const std::string place = finding.place.path + ':' + std::to_string(finding.place.line);
        ReportLine line{.columns = {finding.message, std::string(fileNameOf(place))},
                        .style =
                            styleOf(finding.kind == RuleFinding::Kind::Failure ? Severity::Error : Severity::Warning),
                        .definition = place};
        if (finding.example) {
            line.children.push_back({.columns = {toString(*finding.example), "Preview"},
                                     .style = ReportLine::Style::Link,
                                     .target = {.supportFile = std::to_string(index)}});
        }
        if (!finding.feature.empty()) {
            line.children.push_back({.columns = {finding.feature + " of " + finding.cell, "Chart"},
                                     .style = ReportLine::Style::Link,
                                     .target = {keyOfCell[finding.cell], parseObjectId(finding.feature)}});
        }
        groups.at(static_cast<std::size_t>(finding.kind)).push_back(std::move(line));
    }
    for (const std::string& note : bench->notes())
        result.report.push_back({{"Note: " + note + '.'}, ReportLine::Style::Note});
    if (notLoaded > 0)
        result.report.push_back(
            {{"Left out, as not loaded: " + fromQt(counted(notLoaded, "cell")) + '.'}, ReportLine::Style::Note});
    constexpr std::array titles{"Rule failures", "Bad instructions", "Missing assets"};
    for (std::size_t kind = 0; kind < groups.size(); ++kind) {
        if (!groups[kind].empty())
            result.report.push_back(heading(titles[kind], inRanges(std::move(groups[kind]))));
    }
    return result;
}

/// Runs the rules on generated features and on the loaded cells.
class CatalogueTestPanel : public Panel {
public:
    explicit CatalogueTestPanel(WindowFrame& window)
        : Panel(window.session()), scope_(new CatalogueScope(session(), this, [this] { invalidate(); })),
          list_(new ReportView(session().workers(), {"Finding, and the smallest feature that shows it", "Place"})),
          testing_(session().workers()) {
        list_->setObjectName("testFindings");
        list_->setColumnShares({0.78});
        list_->onChosen = [this, &window](const ReportLine& line) {
            if (!line.definition.empty())
                showSource(window, line.definition, scope_->catalogues().portrayal.get());
        };
        list_->onLink = [this, &window](const ReportLine& line) {
            if (line.target.object)
                session().showFeature(line.target.cell, line.target.object->number);
            else if (const auto& example = result_.findings.at(std::stoul(line.target.supportFile)).example)
                previewCase(window, *example);
        };
        saving_ = toolButton("testPage", Icon::Export, {}, "Save the findings and the annotated source as a page",
                             [this, &window] {
                                 saveAs(window, "Save the test report", "catalogue-test.html", {"Web page (*.html)"},
                                        [bench = result_.bench](const std::filesystem::path& file, const Job&) {
                                            writeFileAtomically(file, coveragePage(*bench));
                                        });
                             });
        auto* top = new QHBoxLayout;
        top->addWidget(summary_, 1);
        top->addWidget(scope_);
        top->addWidget(saving_);
        top->addWidget(toolButton("testAgain", Icon::Reload, {}, "Test again", [this] { invalidate(); }));
        QVBoxLayout* column = panelLayout(this);
        column->addLayout(top);
        column->addWidget(list_, 1);
        testing_.onFailure = [this](const Diagnostic& failure) {
            summary_->setText(toQt(toString(failure)));
            list_->setPlaceholder({});
            list_->setReport({});
        };
        testing_.onProgress = [this](const QString& activity, double fraction) {
            summary_->setText(activity + "… " + QString::number(qRound(100 * fraction)) + '%');
        };
    }

private:
    void refresh() override {
        summary_->setText("Generating features…");
        saving_->setEnabled(false);
        testing_.start(
            [catalogues = scope_->catalogues(), settings = session().chartSettings(), chart = session().snapshot()](
                const Job& job) { return runCatalogueTest(catalogues, settings, *chart, job); },
            [this](CatalogueTestResult result) {
                result_ = std::move(result);
                summary_->setText(toQt(result_.bench->summary()));
                saving_->setEnabled(true);
                list_->setPlaceholder("Nothing went wrong.");
                list_->setReport(std::move(result_.report));
            });
    }

    CatalogueScope* scope_;
    ReportView* list_;
    QLabel* summary_ = plainLabel();
    QToolButton* saving_ = nullptr;
    CatalogueTestResult result_;
    Task testing_;
};

} // namespace

void addTestPanel(WindowFrame& window) {
    window.addPanel({"catalogueTest", "&Test", Menu::Catalogue, Icon::Target}, Qt::BottomDockWidgetArea,
                    [&window] { return new CatalogueTestPanel(window); });
}

} // namespace leadline
