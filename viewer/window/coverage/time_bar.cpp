#include "core/depth/depth_model.h"
#include "viewer/window/coverage/coverage_panels.h"
#include "viewer/window/coverage/time_field.h"
#include "viewer/window/frame/window_frame.h"

#include <QMenu>
#include <QMouseEvent>
#include <QSlider>
#include <QStyle>
#include <QStyleOptionSlider>
#include <QTimer>
#include <QToolBar>
#include <set>

namespace leadline {
namespace {

/// Goes to where it is clicked, and can be dragged on from there.
class JumpingSlider : public QSlider {
public:
    JumpingSlider() : QSlider(Qt::Horizontal) {}

private:
    void mousePressEvent(QMouseEvent* event) override {
        QStyleOptionSlider option;
        initStyleOption(&option);
        const QRect handle = style()->subControlRect(QStyle::CC_Slider, &option, QStyle::SC_SliderHandle, this);
        if (event->button() != Qt::LeftButton || handle.contains(event->pos()))
            return QSlider::mousePressEvent(event);
        setValue(QStyle::sliderValueFromPosition(minimum(), maximum(), event->pos().x() - handle.width() / 2,
                                                 width() - handle.width()));
        // With few steps the handle lands beside the pointer, and a press there would move it a page further.
        initStyleOption(&option);
        if (style()->subControlRect(QStyle::CC_Slider, &option, QStyle::SC_SliderHandle, this).contains(event->pos()))
            QSlider::mousePressEvent(event);
    }
};

/// Steps through the times of all coverages. It shows only while there are any.
class TimeBar : public QToolBar {
public:
    explicit TimeBar(WindowFrame& window) : QToolBar("Time", &window), session_(window.session()) {
        setObjectName("timeBar");
        setMovable(false);
        toggleViewAction()->setVisible(false);
        window.menu(Menu::Depth)->addSeparator();
        steps_ = {window.addCommand({"previousTime", "Earlier Time Step", Menu::Depth, Icon::Previous, Qt::Key_Comma},
                                    [this] { slider_->setValue(slider_->value() - 1); }),
                  window.addSwitch({"playTime", "Play Time Steps", Menu::Depth}, [this](bool isOn) { play(isOn); }),
                  window.addCommand({"nextTime", "Later Time Step", Menu::Depth, Icon::Next, Qt::Key_Period},
                                    [this] { slider_->setValue(slider_->value() + 1); })};
        addActions(steps_);
        slider_->setObjectName("timeSlider");
        slider_->setAccessibleName("Time step");
        addWidget(slider_);
        field_->setAccessibleName("Time");
        field_->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
        addWidget(field_);
        QAction* level = window.command("adjustWaterLevel");
        level->setIconText("Add the water level");
        addAction(level);
        window.addToolBar(Qt::BottomToolBarArea, this);
        play(false);

        connect(slider_, &QSlider::valueChanged, this, [this](int index) {
            session_.changeDisplay([&](DisplaySettings& display) { display.coverageTime = times_.at(index); });
        });
        // Waiting for each picture means that no step is skipped on a slow machine.
        player_.setInterval(200);
        connect(&player_, &QTimer::timeout, this, [this] {
            if (session_.isIdle())
                slider_->setValue(slider_->value() == slider_->maximum() ? 0 : slider_->value() + 1);
        });
        connect(&session_, &Session::snapshotChanged, this, [this] { collectTimes(); });
        connect(&session_, &Session::displayChanged, this, [this] { showTime(); });
        collectTimes();
    }

private:
    void play(bool isOn) {
        steps_[1]->setIcon(drawnIcon(isOn ? "M9 6v12M15 6v12" : "M8 5.5v13l10.5-6.5z"));
        if (isOn)
            player_.start();
        else
            player_.stop();
    }

    void collectTimes() {
        std::set<std::chrono::sys_seconds> times;
        for (const auto& cell : session_.snapshot()->cells) {
            if (!cell->dataset || cell->isHidden || !cell->outline->isGrid)
                continue;
            for (const auto& feature : cell->dataset->features) {
                if (feature.grid)
                    times.insert(feature.grid->times().begin(), feature.grid->times().end());
            }
        }
        // Water levels adjust depths even while they lie out of view.
        if (const auto& model = session_.snapshot()->depths) {
            for (const auto& grid : model->series())
                times.insert(grid->times().begin(), grid->times().end());
        }
        times_.assign(times.begin(), times.end());
        const bool isSeries = times_.size() > 1;
        setVisible(!times_.empty());
        for (QAction* action : steps_)
            action->setEnabled(isSeries);
        if (!isSeries) {
            steps_[1]->setChecked(false);
            play(false);
        }
        // Left open, each series would show its own first step, and the picture would mix times.
        const auto& chosen = session_.display().coverageTime;
        if (!times_.empty() && (!chosen || (chosen == shown_ && !times.contains(*chosen))))
            session_.changeDisplay([&](DisplaySettings& display) { display.coverageTime = times_.front(); });
        showTime();
    }

    void showTime() {
        const auto& time = session_.display().coverageTime;
        if (times_.empty() || !time)
            return;
        const QSignalBlocker quiet(slider_);
        slider_->setRange(0, static_cast<int>(times_.size()) - 1);
        slider_->setValue(static_cast<int>(std::ranges::upper_bound(times_, *time) - times_.begin()) - 1);
        field_->setTime(*time);
        shown_ = std::ranges::binary_search(times_, *time) ? time : std::nullopt;
    }

    Session& session_;
    QSlider* slider_ = new JumpingSlider;
    TimeField* field_ = new TimeField("timeField", [this](std::chrono::sys_seconds time) {
        session_.changeDisplay([&](DisplaySettings& display) { display.coverageTime = time; });
    });
    QList<QAction*> steps_;
    QTimer player_;
    std::vector<std::chrono::sys_seconds> times_;
    std::optional<std::chrono::sys_seconds> shown_; // the time on show, if it is one of the steps
};

} // namespace

void addTimeBar(WindowFrame& window) {
    new TimeBar(window);
}

} // namespace leadline
