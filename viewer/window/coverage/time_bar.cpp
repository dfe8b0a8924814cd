#include "core/dataset/grid.h"
#include "viewer/window/coverage/coverage_panels.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/text/plain_text.h"

#include <QLabel>
#include <QSlider>
#include <QTimer>
#include <QToolBar>
#include <set>

namespace leadline {
namespace {

/// Steps through the times of all loaded coverages. It shows only while there are several.
class TimeBar : public QToolBar {
public:
    explicit TimeBar(WindowFrame& window) : QToolBar("Time", &window), session_(window.session()) {
        setObjectName("timeBar");
        setMovable(false);
        toggleViewAction()->setVisible(false);
        steps_ = {window.addCommand({"previousTime", "Earlier Time Step", Menu::Chart, Icon::Previous, Qt::Key_Comma},
                                    [this] { slider_->setValue(slider_->value() - 1); }),
                  window.addSwitch({"playTime", "Play Time Steps", Menu::Chart}, [this](bool isOn) { play(isOn); }),
                  window.addCommand({"nextTime", "Later Time Step", Menu::Chart, Icon::Next, Qt::Key_Period},
                                    [this] { slider_->setValue(slider_->value() + 1); })};
        addActions(steps_);
        slider_->setObjectName("timeSlider");
        slider_->setAccessibleName("Time step");
        addWidget(slider_);
        label_->setWordWrap(false);
        label_->setContentsMargins(10, 0, 8, 0);
        addWidget(label_);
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
            if (!cell->dataset || cell->isHidden)
                continue;
            for (const auto& feature : cell->dataset->features) {
                if (feature.grid && feature.grid->times().size() > 1)
                    times.insert(feature.grid->times().begin(), feature.grid->times().end());
            }
        }
        times_.assign(times.begin(), times.end());
        const bool isSeries = times_.size() > 1;
        setVisible(isSeries);
        for (QAction* action : steps_)
            action->setEnabled(isSeries);
        if (!isSeries) {
            steps_[1]->setChecked(false);
            play(false);
        }
        // Left open, each series would show its own first step, and the picture would mix times.
        const auto& chosen = session_.display().coverageTime;
        if (isSeries && (!chosen || (chosen == shown_ && !times.contains(*chosen))))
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
        label_->setText(toQt(formatStepTime(*time)));
        if (std::ranges::binary_search(times_, *time))
            shown_ = time;
    }

    Session& session_;
    QSlider* slider_ = new QSlider(Qt::Horizontal);
    QLabel* label_ = plainLabel();
    QList<QAction*> steps_;
    QTimer player_;
    std::vector<std::chrono::sys_seconds> times_;
    std::optional<std::chrono::sys_seconds> shown_; // the last time that was one of the steps
};

} // namespace

void addTimeBar(WindowFrame& window) {
    new TimeBar(window);
}

} // namespace leadline
