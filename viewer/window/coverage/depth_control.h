#pragma once

#include "viewer/window/frame/window_frame.h"

class QLabel;

namespace leadline {

/// Keeps the chart's depth settings in step with the time on show and with the route, whether or not its panel is
/// open. It also owns their commands, the banner about conflicts and the depth under the pointer.
class DepthControl : public QObject {
    Q_OBJECT
public:
    enum class Level : std::uint8_t { None, TimeShown, Period, Passage };

    explicit DepthControl(WindowFrame& window);

    const DepthSettings& settings() const { return window_.session().chartSettings().depth; }
    void changeSettings(const std::function<void(DepthSettings&)>& change);
    Level level() const { return level_; }
    /// The period and the schedule are kept while another kind of level is chosen.
    const Period& period() const { return period_; }
    const Passage& passage() const { return passage_; }
    void setLevel(Level level);
    void setPeriod(const Period& period);
    void changePassage(const std::function<void(Passage&)>& change);
    /// What S-98 has against the open data, and why levels are not added.
    std::vector<std::string> cautions() const;

Q_SIGNALS:
    void changed();

private:
    void apply();
    void adoptSettings();
    void showConflicts();
    void readPointer();

    WindowFrame& window_;
    Level level_ = Level::None;
    Period period_{};
    Passage passage_;
    DepthSettings applied_; // to tell its own changes from those of others
    QAction* enhancedSwitch_;
    QAction* levelSwitch_;
    QAction* overrideSwitch_;
    QLabel* pointerDepth_;
    std::optional<Point> pointer_;
    Task pointerTask_;
    bool hasPointerMoved_ = false;
};

} // namespace leadline
