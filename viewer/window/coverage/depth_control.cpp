#include "viewer/window/coverage/depth_control.h"

#include "core/base/text.h"
#include "core/depth/chart_depths.h"
#include "viewer/window/chart_view/chart_view.h"
#include "viewer/window/frame/planned_route.h"
#include "viewer/window/text/plain_text.h"

#include <QLabel>
#include <QStatusBar>

namespace leadline {

DepthControl::DepthControl(WindowFrame& window)
    : QObject(&window), window_(window), pointerDepth_(plainLabel()), pointerTask_(window.session().workers()) {
    const auto addSwitch = [this](const ActionSpec& spec, const std::function<void(bool)>& triggered) {
        QAction* action = window_.addSwitch(spec, [](bool) {});
        connect(action, &QAction::triggered, this, triggered);
        return action;
    };
    enhancedSwitch_ = addSwitch({"enhancedContour", "Enhanced Safety &Contour", Menu::Depth}, [this](bool isOn) {
        level_ = isOn ? level_ : Level::None;
        changeSettings([&](DepthSettings& settings) { settings.isEnhanced = isOn; });
    });
    levelSwitch_ = addSwitch({"adjustWaterLevel", "Add the &Water Level", Menu::Depth},
                             [this](bool isOn) { setLevel(isOn ? Level::TimeShown : Level::None); });
    levelSwitch_->setToolTip("Add the tide at the time shown to the surveyed depths");
    overrideSwitch_ = addSwitch({"ignoreConflicts", "Combine &Anyway (Against S-98)", Menu::Depth}, [this](bool isOn) {
        changeSettings([&](DepthSettings& settings) { settings.ignoresConflicts = isOn; });
    });

    pointerDepth_->setObjectName("pointerDepth");
    pointerDepth_->setWordWrap(false);
    pointerDepth_->setToolTip("The surveyed depth under the pointer");
    pointerDepth_->setMinimumWidth(pointerDepth_->fontMetrics().horizontalAdvance("Depth 00.00 m, adjusted 00.00 m"));
    pointerDepth_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    window.statusBar()->addPermanentWidget(pointerDepth_);
    const auto point = [this](std::optional<Point> screen) {
        pointer_ = screen;
        readPointer();
    };
    connect(&window.chartView(), &ChartView::pointerMoved, this, point);
    connect(&window.chartView(), &ChartView::pointerLeft, this, [point] { point({}); });

    Session& session = window.session();
    connect(&session, &Session::chartSettingsChanged, this, [this] { adoptSettings(); });
    connect(&session, &Session::viewChanged, this, [this] { readPointer(); });
    connect(&session, &Session::displayChanged, this, [this] { apply(); });
    connect(&PlannedRoute::of(window), &PlannedRoute::changed, this, [this] {
        apply();
        Q_EMIT changed();
    });
    connect(&session, &Session::snapshotChanged, this, [this] { showConflicts(); });
    showConflicts();
}

void DepthControl::changeSettings(const std::function<void(DepthSettings&)>& change) {
    DepthSettings next = settings();
    change(next);
    const PlannedRoute& route = PlannedRoute::of(window_);
    const auto time = window_.session().display().coverageTime;
    next.period.reset();
    next.passage.reset();
    if (level_ == Level::Period || (level_ == Level::TimeShown && time))
        next.period =
            level_ == Level::Period ? period_ : Period{time.value_or(period_.first), time.value_or(period_.first)};
    if (level_ == Level::Passage && route.waypoints().size() > 1) {
        next.passage = passage_;
        next.passage->route = route.waypoints();
        next.passage->widthMetres = route.widthMetres();
    }
    applied_ = next;
    if (next != settings())
        window_.session().changeChart([&](ChartSettings& chart) { chart.depth = next; });
}

void DepthControl::apply() {
    if (level_ != Level::None)
        changeSettings([](DepthSettings&) {});
}

void DepthControl::setLevel(Level level) {
    level_ = level;
    const auto now = window_.session().display().coverageTime.value_or(
        std::chrono::floor<std::chrono::hours>(std::chrono::system_clock::now()));
    if (level == Level::Period && period_ == Period{})
        period_ = {now, now + std::chrono::hours(1)};
    if (level == Level::Passage && passage_.departure == std::chrono::sys_seconds())
        passage_.departure = now;
    changeSettings([&](DepthSettings& settings) { settings.isEnhanced |= level != Level::None; });
    adoptSettings();
}

void DepthControl::setPeriod(const Period& period) {
    period_ = period;
    setLevel(level_);
}

void DepthControl::changePassage(const std::function<void(Passage&)>& change) {
    change(passage_);
    setLevel(level_);
}

/// The command line, for one, sets them directly.
void DepthControl::adoptSettings() {
    const DepthSettings& now = settings();
    if (now != std::exchange(applied_, now)) {
        level_ = now.period ? Level::Period : now.passage ? Level::Passage : Level::None;
        period_ = now.period.value_or(period_);
        passage_ = now.passage.value_or(passage_);
        if (now.period && now.period->first == now.period->last) {
            level_ = Level::TimeShown;
            window_.session().changeDisplay([this](DisplaySettings& display) { display.coverageTime = period_.first; });
        }
    }
    enhancedSwitch_->setChecked(now.isEnhanced);
    levelSwitch_->setChecked(level_ != Level::None);
    overrideSwitch_->setChecked(now.ignoresConflicts);
    Q_EMIT changed();
}

std::vector<std::string> DepthControl::cautions() const {
    const ChartSnapshot& chart = *window_.session().snapshot();
    std::vector<std::string> all;
    if (level_ == Level::Passage && !settings().passage)
        all.emplace_back("There is no route yet: draw or open one in the Route menu");
    if (level_ != Level::None && (!chart.depths || chart.depths->surveys().empty()))
        all.emplace_back("Water levels are added to surveys only, and no S-102 file is shown");
    else if (level_ == Level::TimeShown && !settings().period)
        all.emplace_back("No water levels (S-104) are open");
    for (std::size_t index = 0; chart.depths && index < chart.depths->surveys().size(); ++index) {
        for (const std::string& caution : chart.depths->surveys()[index].cautions())
            addCaution(all, caution);
    }
    for (const auto& cell : chart.cells) {
        for (const std::string& caution :
             cell->depths && cell->scene ? cell->depths->cautions : std::vector<std::string>())
            addCaution(all, caution);
    }
    return all;
}

void DepthControl::showConflicts() {
    const auto& model = window_.session().snapshot()->depths;
    const bool hasSurveys = model && !model->surveys().empty();
    pointerDepth_->setVisible(hasSurveys);
    levelSwitch_->setEnabled(level_ != Level::None ||
                             (hasSurveys && std::ranges::any_of(model->series(), [](const auto& grid) {
                                  return grid->kind() == GridKind::WaterLevels;
                              })));
    const auto all = level_ != Level::None && !settings().ignoresConflicts ? cautions() : std::vector<std::string>();
    const auto conflict = std::ranges::find_if(all, isConflictCaution);
    window_.setBanner("depthConflict",
                      {Tone::Caution, conflict == all.end() ? QString() : toQt(*conflict + '.'), {"ignoreConflicts"}});
    readPointer();
    Q_EMIT changed();
}

/// One reading at a time, since the first may have to wait for a whole grid.
void DepthControl::readPointer() {
    const auto model = window_.session().snapshot()->depths;
    hasPointerMoved_ = pointerTask_.isRunning();
    if (!pointer_ || !model || model->surveys().empty()) {
        pointerTask_.cancel();
        return pointerDepth_->clear();
    }
    if (hasPointerMoved_)
        return;
    pointerTask_.start(
        [model, position = ViewTransform(window_.session().view()).screenToLonLat(*pointer_)](const Job&) {
            const DepthReading reading = model->at(position);
            return (reading.depth ? "Depth " + formatReal(*reading.depth, 2) + " m" : "") +
                   (reading.adjusted ? ", adjusted " + formatReal(*reading.adjusted, 2) + " m" : "");
        },
        [this](const std::string& text) {
            pointerDepth_->setText(toQt(text));
            if (hasPointerMoved_)
                readPointer();
        });
}

} // namespace leadline
