#include "core/catalogue/portrayal_catalogue.h"
#include "render/authoring/full_lint.h"
#include "viewer/window/frame/source_panel.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/controls.h"
#include "viewer/window/widgets/panel.h"
#include "viewer/window/widgets/report_view.h"
#include "viewer/window/workbench/catalogue_scope.h"
#include "viewer/window/workbench/live_reload.h"
#include "viewer/window/workbench/workbench.h"

#include <QBoxLayout>
#include <QLabel>
#include <QToolButton>

namespace leadline {
namespace {

/// After a broken save the chart keeps the last good catalogue, but the author wants to hear of the one on disk.
LintFindings lintAsOnDisk(Catalogues catalogues, const Job& job) {
    const auto folder = catalogues.portrayal->isBuiltIn ? std::nullopt : catalogues.portrayal->files->nativePath("");
    try {
        if (folder)
            catalogues.portrayal = loadPortrayalCatalogue(openFolder(*folder));
    } catch (const InputError& error) {
        return lintUnloadableCatalogue(openFolder(folder.value_or("")), error, catalogues.features, job);
    }
    return lintCatalogue(catalogues, job);
}

/// A group for each check, the gravest first.
Report lintReport(const LintFindings& findings) {
    std::vector<std::string> checks;
    std::map<std::string, Report> lines;
    for (const auto& [check, diagnostic] : findings) {
        if (!lines.contains(check))
            checks.push_back(check);
        lines[check].push_back(
            {.columns = {diagnostic.message, std::string(fileNameOf(diagnostic.file)), diagnostic.place},
             .style = styleOf(diagnostic.severity),
             .definition = sourcePlaceOf(diagnostic)});
    }
    Report report;
    for (const auto& check : checks) {
        const auto count = lines[check].size();
        report.push_back(heading(check + ": " + std::to_string(count), inRanges(std::move(lines[check]))));
        report.back().isOpen = count <= 10;
    }
    return report;
}

class LintPanel : public Panel {
public:
    LintPanel(WindowFrame& window, const LiveReload* reload)
        : Panel(window.session()), scope_(new CatalogueScope(session(), this, [this] { invalidate(); })),
          findings_(new ReportView(session().workers(), {"Finding", "File", "Place"})), checking_(session().workers()) {
        findings_->setObjectName("lintFindings");
        findings_->setColumnShares({0.65, 0.23});
        findings_->onChosen = [this, &window](const ReportLine& line) {
            showSource(window, line.definition, scope_->catalogues().portrayal.get());
        };
        auto* top = new QHBoxLayout;
        top->addWidget(summary_, 1);
        top->addWidget(scope_);
        top->addWidget(toolButton("lintAgain", Icon::Reload, {}, "Check again", [this] { invalidate(); }));
        QVBoxLayout* column = panelLayout(this);
        column->addLayout(top);
        column->addWidget(findings_, 1);
        checking_.onFailure = [this](const Diagnostic& failure) { summary_->setText(toQt(toString(failure))); };
        checking_.onProgress = [this](const QString&, double fraction) {
            summary_->setText("Running the rules… " + QString::number(qRound(100 * fraction)) + '%');
        };
        connect(reload, &LiveReload::stateChanged, this, [this] { invalidate(); });
    }

private:
    void refresh() override {
        summary_->setText("Checking…");
        checking_.start(
            [catalogues = scope_->catalogues()](const Job& job) {
                const auto findings = lintAsOnDisk(catalogues, job);
                return std::pair(summaryOf(findings), lintReport(findings));
            },
            [this](std::pair<std::string, Report> result) {
                summary_->setText(toQt(result.first));
                findings_->setPlaceholder("Nothing was found.");
                findings_->setReport(std::move(result.second));
            });
    }

    CatalogueScope* scope_;
    ReportView* findings_;
    QLabel* summary_ = plainLabel();
    Task checking_;
};

} // namespace

void addLintPanel(WindowFrame& window, const LiveReload* reload) {
    window.addPanel({"lint", "Li&nt", Menu::Catalogue, Icon::Check}, Qt::BottomDockWidgetArea,
                    [&window, reload] { return new LintPanel(window, reload); });
}

} // namespace leadline
