#include "viewer/window/alerts/alert_pages.h"

#include "core/base/text.h"
#include "core/inspect/pick_report.h"
#include "render/alerts/chart_route_check.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/controls.h"
#include "viewer/window/widgets/report_view.h"

#include <QLabel>
#include <QVBoxLayout>

namespace leadline {
namespace {

std::string inMiles(double metres) {
    return formatReal(metres / metresPerNauticalMile, 2) + " NM";
}

ReportLine lineOfSource(const AlertSource& source, std::string key) {
    return {.columns = {std::move(key), titleOf(source.record(), Vocabulary(source.cell.catalogues.features.get()))},
            .definition = toString(source.record().id()) + " of " + source.cell.dataset->info.name,
            .target = {.cell = source.cell.key, .object = source.record().id()}};
}

Report reportOfCheck(const RouteCheck& check) {
    std::map<std::tuple<AlertPriority, bool, std::string>, Report> groups; // the most urgent first
    for (const RouteHit& hit : check.hits) {
        ReportLine line = lineOfSource(hit.source, inMiles(hit.place.metres));
        line.definition += ", on leg " + std::to_string(hit.place.leg + 1);
        if (const std::string figures = hit.figures(); !figures.empty())
            line.columns.back() += ", " + figures;
        line.target.position = hit.place.position;
        const AlertBehaviour& behaviour = hit.source.behaviour;
        groups[{behaviour.priority, !behaviour.isDanger, behaviour.message}].push_back(std::move(line));
    }
    Report report;
    for (const auto& caution : check.cautions)
        report.push_back({{caution}, ReportLine::Style::Warning});
    for (auto& [kind, lines] : groups) {
        const auto& [priority, isMild, message] = kind;
        std::string title =
            std::string(toString(priority)) + ": " + message + " (" + std::to_string(lines.size()) + ')';
        report.push_back(heading(std::move(title), inRanges(std::move(lines))));
    }
    return report;
}

} // namespace

RouteHitsPage::RouteHitsPage(Session& session, RoutePlan& plan)
    : session_(session), plan_(plan), summary_(plainLabel()), hits_(new ReportView(session.workers())) {
    hits_->setObjectName("routeHits");
    hits_->setColumnShares({0.4});
    hits_->onChosen = [this](const ReportLine& line) { reveal(line); };
    auto* layout = panelLayout(this);
    layout->addWidget(summary_);
    layout->addWidget(hits_, 1);
}

void RouteHitsPage::refresh() {
    const auto& check = plan_.check();
    const bool hasRoute = plan_.route().size() > 1;
    summary_->setVisible(hasRoute);
    summary_->setText(counted(plan_.route().size(), "waypoint") + ", " + toQt(inMiles(lengthInMetres(plan_.route()))) +
                      (check ? ", " + counted(check->hits.size(), "alert") : ""));
    hits_->setPlaceholder(!hasRoute ? "Draw a route on the chart, or open one from a file."
                          : check   ? "The route raises no alert."
                                    : "Checking…");
    hits_->setReport(check ? reportOfCheck(*check) : Report());
}

/// Keeps the scale, since the user is following the route.
void RouteHitsPage::reveal(const ReportLine& line) {
    if (!line.target.object || !line.target.position)
        return;
    View view = session_.view();
    if (const ViewTransform transform(view);
        !transform.screenBox().grown(-30).contains(transform.lonLatToScreen(*line.target.position))) {
        view.centre = *line.target.position;
        session_.setView(view);
    }
    for (const auto& cell : session_.snapshot()->cells) {
        const auto index = cell->key == line.target.cell && cell->dataset
                               ? cell->dataset->features.indexOf(line.target.object->number)
                               : std::nullopt;
        if (index) {
            session_.select(Selection{.cell = cell, .feature = *index, .position = line.target.position});
            return;
        }
    }
    session_.showFeature(line.target.cell, line.target.object->number);
}

AlertSourcesPage::AlertSourcesPage(Session& session, RoutePlan& plan, std::function<void()> invalidate)
    : session_(session), plan_(plan), scope_(new CellScope(session, std::move(invalidate))),
      choice_(narrowChoice("alertKind")), features_(new ReportView(session.workers())), task_(session.workers()) {
    features_->setObjectName("alertSources");
    features_->setColumnShares({0.3});
    features_->setPlaceholder("No feature raises an alert.");
    features_->onChosen = [this](const ReportLine& line) {
        if (line.target.object)
            session_.showFeature(line.target.cell, line.target.object->number);
    };
    connect(choice_, &QComboBox::currentIndexChanged, this, [this] { showChosenKind(); });
    auto* layout = panelLayout(this);
    layout->addWidget(scope_);
    layout->addWidget(choice_);
    layout->addWidget(features_, 1);
}

AlertSourcesPage::Kinds AlertSourcesPage::kindsIn(const std::vector<CellSource>& cells, const ChartSnapshot& chart,
                                                  const AlertSettings& settings, const Job& job) {
    Kinds kinds;
    Diagnostics faults;
    for (const CellSource& each : cells) {
        PortrayedCell cell;
        try {
            cell = portrayedWithDepths(each, chart, job);
        } catch (const InputError& error) {
            faults.push_back(error.diagnostic());
            continue;
        }
        for (const std::string& caution : alertCautionsOf(cell))
            kinds.cautions.push_back({{caution}, ReportLine::Style::Warning});
        for (const AlertSource& source : alertSourcesOf(cell, settings, faults)) {
            job.throwIfCancelled();
            const bool hasParts = source.behaviour.highlightGroups.size() > 1 && !source.group.id.empty();
            const std::string name = source.alert->name + (hasParts ? ": " + source.group.name : "");
            Kind& kind = kinds.byName[name];
            kind.features.push_back(lineOfSource(source, toString(source.record().id())));
            const Tone tone = toneOf(source.behaviour);
            kind.marks.push_back(source.record().grid ? Mark{tone, cell.dataset, source.record().id()}
                                                      : Mark{.tone = tone, .shape = source.shape()});
        }
    }
    for (const Diagnostic& fault : faults)
        kinds.cautions.push_back(
            {{std::string(fileNameOf(fault.file)) + ": " + fault.message}, styleOf(fault.severity)});
    return kinds;
}

void AlertSourcesPage::refresh() {
    task_.start([cells = scope_->sources(), chart = session_.snapshot(),
                 settings = plan_.settings()](const Job& job) { return kindsIn(cells, *chart, settings, job); },
                [this](Kinds kinds) {
                    kinds_ = std::move(kinds);
                    std::vector<std::pair<QString, QString>> choices;
                    for (const auto& [name, kind] : kinds_.byName)
                        choices.emplace_back(toQt(name + " (" + std::to_string(kind.marks.size()) + ')'), toQt(name));
                    setChoices(*choice_, choices);
                    showChosenKind();
                });
}

void AlertSourcesPage::showChosenKind() {
    const auto kind = kinds_.byName.find(choice_->currentData().toString().toStdString());
    const bool isShown = kind != kinds_.byName.end() && isVisible();
    Report report = inRanges(kinds_.cautions);
    std::ranges::move(isShown ? inRanges(kind->second.features) : Report(), std::back_inserter(report));
    features_->setReport(std::move(report));
    session_.setMarks("alertSources", isShown ? kind->second.marks : std::vector<Mark>());
}

void AlertSourcesPage::clearMarks() {
    task_.cancel();
    kinds_ = {};
    session_.setMarks("alertSources", {});
}

} // namespace leadline
