#include "viewer/window/frame/source_panel.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/review/review_panels.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/controls.h"
#include "viewer/window/widgets/panel.h"
#include "viewer/window/widgets/report_view.h"

#include <QBoxLayout>
#include <QStatusBar>
#include <QToolButton>

namespace leadline {
namespace {

Diagnostics allDiagnostics(const ChartSnapshot& chart, Diagnostics own) {
    append(own, chart.diagnostics());
    return own;
}

Report diagnosticsReport(const ChartSnapshot& chart, const Diagnostics& own) {
    std::map<std::string, std::string> cellOfDiagnostic;
    for (const auto& cell : chart.cells) {
        for (const Diagnostic& diagnostic : cell->diagnostics())
            cellOfDiagnostic.emplace(toString(diagnostic) + diagnostic.object, cell->key);
    }
    Diagnostics all = allDiagnostics(chart, own);
    std::ranges::stable_sort(all, std::greater(), &Diagnostic::severity);
    Report report;
    std::map<std::string, std::size_t> groupOfFile;
    for (const Diagnostic& diagnostic : all) {
        const auto [group, isNew] = groupOfFile.try_emplace(diagnostic.file, report.size());
        if (isNew) {
            const std::string name(fileNameOf(diagnostic.file));
            report.push_back(
                heading(diagnostic.file.empty() ? "General" : (name.empty() ? diagnostic.file : name), {}));
            report.back().definition = diagnostic.file;
        }
        report[group->second].children.push_back(
            {.columns = {diagnostic.message, diagnostic.place.empty() ? diagnostic.object : diagnostic.place},
             .style = styleOf(diagnostic.severity),
             .definition = sourcePlaceOf(diagnostic),
             .target = {cellOfDiagnostic[toString(diagnostic) + diagnostic.object], parseObjectId(diagnostic.object)}});
    }
    for (ReportLine& group : report)
        group.children = inRanges(std::move(group.children));
    return inRanges(std::move(report));
}

class DiagnosticsPanel : public Panel {
public:
    explicit DiagnosticsPanel(WindowFrame& window) : Panel(window.session()), task_(session().workers()) {
        view_->setObjectName("diagnosticList");
        view_->setAccessibleName("Diagnostics");
        view_->setColumnShares({0.75});
        view_->setPlaceholder("Nothing went wrong in reading or drawing.");
        view_->onChosen = [this, &window](const ReportLine& line) {
            const ReportLine::Target& target = line.target;
            if (!target.cell.empty() && target.object && target.object->kind == RecordKind::Feature)
                session().showFeature(target.cell, target.object->number);
            // The other side of a swipe has files of the same names, which are not those in use.
            const Cell* cell = session().snapshot()->find(target.cell);
            if (line.children.empty() && (cell || !target.object))
                showSource(window, line.definition, cell ? cell->catalogues.portrayal.get() : nullptr);
        };
        panelLayout(this)->addWidget(view_);
        setFocusProxy(view_);
        refreshOn(&Session::snapshotChanged, &Session::diagnosticsChanged);
    }

private:
    void refresh() override {
        task_.start(
            [chart = session().snapshot(), own = session().ownDiagnostics()](const Job&) {
                Report report = diagnosticsReport(*chart, own);
                const std::size_t hash = std::hash<std::string>()(toText(report));
                return std::pair(std::move(report), hash);
            },
            [this](std::pair<Report, std::size_t> result) {
                if (std::exchange(shownHash_, result.second) != result.second)
                    view_->setReport(std::move(result.first));
            });
    }

    Task task_;
    std::size_t shownHash_ = 0;
    ReportView* view_ = new ReportView(session().workers(), {"Message", "Place"});
};

/// In the status bar, while there is anything to count.
class DiagnosticsButton : public QToolButton {
public:
    explicit DiagnosticsButton(WindowFrame& window) : session_(window.session()), task_(session_.workers()) {
        setObjectName("diagnosticsCount");
        setAutoRaise(true);
        setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        setToolTip("Show the diagnostics");
        connect(this, &QToolButton::clicked, window.command("diagnostics"), &QAction::trigger);
        connect(&session_, &Session::snapshotChanged, this, [this] { count(); });
        connect(&session_, &Session::diagnosticsChanged, this, [this] { count(); });
    }

private:
    using Counts = std::map<Severity, std::size_t, std::greater<>>;

    void count() {
        task_.start(
            [chart = session_.snapshot(), own = session_.ownDiagnostics()](const Job&) {
                Counts counts;
                for (const Diagnostic& diagnostic : allDiagnostics(*chart, own))
                    ++counts[diagnostic.severity];
                return counts;
            },
            [this](const Counts& counts) {
                QStringList parts;
                for (const auto& [severity, number] : counts)
                    parts << counted(number, toQt(toString(severity)));
                setText(parts.join(", "));
                setVisible(!counts.empty());
                if (!counts.empty())
                    setIcon(iconOf(counts.begin()->first));
            });
    }

    Session& session_;
    Task task_;
};

} // namespace

void addDiagnosticsPanel(WindowFrame& window) {
    window.addPanel({"diagnostics", "Dia&gnostics", Menu::Chart, Icon::Warning, {"F9"}}, Qt::BottomDockWidgetArea,
                    [&window] { return new DiagnosticsPanel(window); });
    auto* button = new DiagnosticsButton(window);
    window.statusBar()->addPermanentWidget(button);
    button->hide();
}

} // namespace leadline
