#pragma once

#include "viewer/window/session/session.h"

#include <QTimer>

namespace leadline {

/// Makes one picture at a time, always of the latest request, from the latest stage that is still good.
class PictureMaker {
public:
    using Layers = std::map<std::string, ChartLayer>;
    struct Request {
        std::shared_ptr<const ChartSnapshot> chart;
        View view;
        DisplaySettings display;
        std::string palette;
        Theme theme;
        std::shared_ptr<const Layers> layers;
    };

    PictureMaker(Workers& workers, std::function<void()> finished);

    void make(Request request);
    const Picture& picture() const { return picture_; }
    bool isIdle() const { return !waiting_ && !task_.isRunning(); }

private:
    void startNext();
    void prepareOtherPalettes();

    Workers& workers_;
    Task task_;
    std::function<void()> finished_;
    Picture picture_;
    std::optional<Request> waiting_;
    std::string runningPalette_;
    DisplaySettings runningDisplay_;
    bool hasJustCancelled_ = false;

    QTimer pause_;
    Task preparing_;
    std::weak_ptr<const ChartSnapshot> preparedFor_;
};

} // namespace leadline
