#include "viewer/window/frame/source_panel.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/controls.h"
#include "viewer/window/widgets/panel.h"
#include "viewer/window/widgets/report_view.h"
#include "viewer/window/workbench/live_reload.h"
#include "viewer/window/workbench/workbench.h"

#include <QAction>
#include <QBoxLayout>
#include <QCheckBox>
#include <QLabel>

namespace leadline {
namespace {

std::string briefError(Diagnostic error) {
    error.file = std::string(fileNameOf(error.file));
    return toString(error);
}

class LiveReloadPanel : public Panel {
public:
    LiveReloadPanel(WindowFrame& window, const LiveReload& reload, QAction& marking)
        : Panel(window.session()), reload_(reload), list_(new ReportView(session().workers())) {
        auto* mark = new QCheckBox("Mark on the chart");
        mark->setChecked(marking.isChecked());
        connect(mark, &QCheckBox::toggled, &marking, &QAction::setChecked);
        connect(&marking, &QAction::toggled, mark, &QCheckBox::setChecked);
        list_->setObjectName("reloadChanges");
        list_->onChosen = [&window](const ReportLine& line) {
            if (line.target.position)
                window.session().zoomTo({*line.target.position, *line.target.position});
            else if (line.target.object)
                window.session().showFeature(line.target.cell, line.target.object->number);
            else
                showSource(window, line.definition);
        };
        auto* top = new QHBoxLayout;
        top->addWidget(watching_, 1);
        top->addWidget(mark);
        QVBoxLayout* column = panelLayout(this);
        column->addLayout(top);
        column->addWidget(list_, 1);
        watching_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        for (const auto signal : {&LiveReload::stateChanged, &LiveReload::changesListed})
            connect(&reload, signal, this, [this] { invalidate(); });
    }

private:
    void refresh() override {
        QStringList roots;
        for (const auto& root : reload_.watched())
            roots << toQt(toUtf8(root));
        watching_->setText(
            roots.isEmpty()
                ? "The catalogue in use is not a folder. Choose Catalogue > Work on a Copy of This Catalogue."
                : "Watching " + roots.join(", "));
        Report report;
        for (const auto& error : reload_.errors())
            report.push_back({.columns = {briefError(error)},
                              .style = ReportLine::Style::Error,
                              .definition = sourcePlaceOf(error)});
        const auto& changes = reload_.changes();
        list_->setPlaceholder(changes ? "The last change to the rules altered no feature of the loaded cells."
                                      : "Save a rule, and the features that it changes are listed here.");
        list_->setReport(report.empty() && changes ? changes->report : inRanges(std::move(report)));
    }

    const LiveReload& reload_;
    QLabel* watching_ = quietLabel();
    ReportView* list_;
};

Banner brokenSaveBanner(const Diagnostics& errors) {
    if (errors.empty())
        return {};
    const auto more = errors.size() > 1 ? " (and " + QString::number(errors.size() - 1) + " more)" : QString();
    return {Tone::Danger,
            "Not reloaded. " + toQt(briefError(errors.front())).section('\n', 0, 0) + more,
            {"liveReload", "reloadCatalogue"}};
}

} // namespace

void addLiveReload(WindowFrame& window, LiveReload* reload) {
    Session& session = window.session();
    window.addPanel(
        {"liveReload", "Li&ve Reload", Menu::Catalogue, Icon::Reload}, Qt::BottomDockWidgetArea,
        [&window, reload] { return new LiveReloadPanel(window, *reload, *window.command("markChangedFeatures")); });
    QAction* marking = window.addCommand({"markChangedFeatures", "&Mark Changed Features", Menu::Catalogue}, nullptr);
    marking->setCheckable(true);
    marking->setChecked(true);
    window.addCommand({"reloadCatalogue", "Reload Even If &Broken", Menu::Catalogue},
                      [reload] { reload->reloadAnyway(); });

    const auto showMarks = [&session, reload, marking] {
        const auto& changes = reload->changes();
        session.setMarks("changedByRules", changes && marking->isChecked() ? changes->marks : std::vector<Mark>());
    };
    QObject::connect(marking, &QAction::toggled, reload, showMarks);
    QObject::connect(reload, &LiveReload::changesListed, reload, showMarks);
    QObject::connect(reload, &LiveReload::reloaded, &window, &WindowFrame::showMessage);
    QObject::connect(reload, &LiveReload::stateChanged, reload, [&window, reload] {
        window.setBanner("liveReload", brokenSaveBanner(reload->errors()));
        // The word of an earlier reload must not stand under a banner that says otherwise.
        if (!reload->errors().empty())
            window.showMessage({});
    });
}

} // namespace leadline
