#include "viewer/window/alerts/alerts_panel.h"
#include "viewer/window/alerts/alert_pages.h"
#include "viewer/window/alerts/route_tool.h"
#include "viewer/window/frame/saving.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/controls.h"
#include "viewer/window/widgets/panel.h"

#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QMenu>
#include <QTabWidget>
#include <QToolButton>

namespace leadline {
namespace {

const char* const routeFilter = "Route (*.geojson *.json)";
const char* const anyRouteFilter = "Route (*.geojson *.json *.rtz *.rtzp *.s421 *.gml)";

class AlertsPanel : public Panel {
public:
    AlertsPanel(WindowFrame& window, RoutePlan& plan)
        : Panel(window.session()), plan_(plan), hits_(new RouteHitsPage(session(), plan)),
          sources_(new AlertSourcesPage(session(), plan, [this] { invalidate(); })) {
        auto* buttons = new QHBoxLayout;
        for (const auto& [id, text] : {std::pair("drawRoute", "Draw"), std::pair("openRoute", "Open…"),
                                       std::pair("saveRoute", "Save…"), std::pair("clearRoute", "Clear")}) {
            QAction* action = window.command(id);
            action->setIconText(text);
            auto* button = toolButton(QString(id) + "Button", Icon::None, text, {}, [] {});
            button->setDefaultAction(action);
            buttons->addWidget(button);
        }
        buttons->addStretch();
        auto* form = new QFormLayout;
        form->addRow("Corridor width", widthField());
        form->addRow("Priorities of", modeChoice());
        form->addRow("Check for", switchesButton());
        tabs_->setObjectName("alertPages");
        tabs_->setDocumentMode(true);
        tabs_->addTab(hits_, "On the route");
        tabs_->addTab(sources_, "In the chart");
        auto* layout = panelLayout(this);
        layout->addLayout(buttons);
        layout->addLayout(form);
        layout->addWidget(tabs_, 1);
        connect(tabs_, &QTabWidget::currentChanged, this, [this] { invalidate(); });
        connect(&plan, &RoutePlan::checkChanged, this, [this] { invalidate(); });
    }

private:
    QWidget* widthField() {
        auto* field = new QDoubleSpinBox;
        field->setObjectName("corridorWidth");
        field->setToolTip("The whole width: half lies on each side of the track");
        field->setDecimals(3);
        field->setRange(0, widestCorridorMetres / metresPerNauticalMile);
        field->setSingleStep(0.05);
        field->setSuffix(" NM");
        field->setKeyboardTracking(false);
        field->setValue(plan_.widthMetres() / metresPerNauticalMile);
        connect(field, &QDoubleSpinBox::valueChanged, this,
                [this](double miles) { plan_.setWidthMetres(miles * metresPerNauticalMile); });
        return field;
    }

    QWidget* modeChoice() {
        auto* choice = narrowChoice("routeMode");
        choice->addItems({"Route planning", "Route monitoring"});
        connect(choice, &QComboBox::currentIndexChanged, this, [this](int index) {
            plan_.changeSettings([&](AlertSettings& settings) { settings.mode = static_cast<RouteMode>(index); });
        });
        return choice;
    }

    QWidget* switchesButton() {
        switches_->setObjectName("alertSwitches");
        switches_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
        switches_->setPopupMode(QToolButton::InstantPopup);
        auto* menu = new QMenu(switches_);
        switches_->setMenu(menu);
        connect(menu, &QMenu::aboutToShow, this, [this, menu] { listSwitches(*menu); });
        return switches_;
    }

    void listSwitches(QMenu& menu) {
        menu.clear();
        std::set<std::string> listed;
        for (const auto& catalogue : session().snapshot()->portrayalCatalogues()) {
            for (const auto& [id, alert] : loadAlertCatalogue(*catalogue).alerts) {
                const auto& behaviour = alert.in(plan_.settings().mode);
                if (!behaviour || !listed.insert(id).second)
                    continue;
                addAlertSwitch(menu, id, alert.name);
                const auto& groups = behaviour->highlightGroups;
                for (const auto& group : catalogue->viewingGroups) {
                    if (groups.size() > 1 && std::ranges::find(groups, group.id) != groups.end())
                        addAlertSwitch(menu, group.id, "    " + group.name)
                            ->setEnabled(!plan_.settings().switchedOff.contains(id));
                }
            }
        }
        if (menu.isEmpty())
            menu.addAction("The catalogue defines no alerts")->setEnabled(false);
    }

    QAction* addAlertSwitch(QMenu& menu, const std::string& id, const std::string& name) {
        QAction* action = menu.addAction(plainMenuText(toQt(name)));
        action->setCheckable(true);
        action->setChecked(!plan_.settings().switchedOff.contains(id));
        connect(action, &QAction::triggered, this, [this, id] {
            plan_.changeSettings([&](AlertSettings& settings) {
                if (settings.switchedOff.erase(id) == 0)
                    settings.switchedOff.insert(id);
            });
        });
        return action;
    }

    void refresh() override {
        const std::size_t off = plan_.settings().switchedOff.size();
        switches_->setText(off == 0 ? "All alerts" : "All but " + QString::number(off));
        if (tabs_->currentWidget() == sources_) {
            sources_->refresh();
        } else {
            sources_->clearMarks();
            hits_->refresh();
        }
    }

    void sightChanged(bool isInSight) override {
        if (!isInSight)
            sources_->clearMarks();
        invalidate();
    }

    RoutePlan& plan_;
    RouteHitsPage* hits_;
    AlertSourcesPage* sources_;
    QTabWidget* tabs_ = new QTabWidget;
    QToolButton* switches_ = new QToolButton;
};

/// Returns what opens a route file.
std::function<void(const std::filesystem::path&)> routeOpener(WindowFrame& window, RoutePlan& plan) {
    const auto task = std::make_shared<Task>(window.session().workers());
    task->onFailure = [&window](const Diagnostic& failure) {
        window.setBanner("route", {Tone::Danger, toQt(toString(failure)), {"openRoute"}});
    };
    return [&window, &plan, task](const std::filesystem::path& file) {
        task->start(
            [file](const Job&) {
                Diagnostics remarks;
                Route route = parseRoute(readFile(file), toUtf8(file), &remarks);
                return std::pair(std::move(route), std::move(remarks));
            },
            [&window, &plan](const std::pair<Route, Diagnostics>& read) {
                const auto& [route, remarks] = read;
                window.session().setDiagnostics("route", remarks);
                if (!remarks.empty())
                    window.showMessage(toQt(remarks.front().message));
                window.showPanel("alerts");
                plan.setRoute(route, routeCautionsOf(remarks));
                Box bounds;
                for (const LonLat waypoint : route) {
                    const double near = bounds.isEmpty() ? waypoint.x : bounds.centre().x;
                    bounds.add(LonLat{near + std::remainder(waypoint.x - near, 360.0), waypoint.y});
                }
                window.session().zoomTo(bounds);
            });
    };
}

void addRouteCommands(WindowFrame& window, RoutePlan& plan) {
    ChartView& view = window.chartView();
    const auto tool = std::make_shared<RouteTool>(window.session(), view, plan);
    QAction* draw = window.addSwitch({"drawRoute", "&Draw a Route", Menu::Route}, [&window, &view, tool](bool isOn) {
        if (isOn) {
            window.showPanel("alerts");
            view.setTool(tool);
            view.setFocus();
        } else if (view.tool() == tool) {
            view.setTool(nullptr);
        }
    });
    QObject::connect(&view, &ChartView::toolChanged, draw,
                     [draw, &view, tool] { draw->setChecked(view.tool() == tool); });

    const auto open = routeOpener(window, plan);
    window.addCommand({"openRoute", "&Open a Route…", Menu::Route}, [&window, open] {
        askForFiles(&window, "Open a route", {anyRouteFilter}, [open](const auto& files) { open(files.front()); });
    });
    window.addFileHandler({isRouteFile, open});
    QAction* save = window.addCommand({"saveRoute", "&Save the Route…", Menu::Route}, [&window, &plan] {
        saveAs(window, "Save the route", "route", {routeFilter},
               [route = plan.route()](const std::filesystem::path& file, const Job&) {
                   writeFileAtomically(file, routeAsGeoJson(route));
               });
    });
    QAction* clear = window.addCommand({"clearRoute", "&Clear the Route", Menu::Route}, [&plan] { plan.setRoute({}); });
    const auto follow = [&window, &plan, save, clear] {
        window.setBanner("route", {});
        save->setEnabled(plan.route().size() > 1);
        clear->setEnabled(!plan.route().empty());
    };
    QObject::connect(&plan, &RoutePlan::checkChanged, &window, follow);
    follow();
}

} // namespace

void addAlertsPanel(WindowFrame& window) {
    auto* plan = new RoutePlan(window.session(), &window);
    window.addPanel({"alerts", "&Alerts", Menu::Route, Icon::Route}, Qt::LeftDockWidgetArea,
                    [&window, plan] { return new AlertsPanel(window, *plan); });
    addRouteCommands(window, *plan);
}

} // namespace leadline
