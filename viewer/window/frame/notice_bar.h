#pragma once

#include "viewer/window/frame/window_frame.h"

namespace leadline {

/// The banners above the chart. One that the user closes stays away until its text changes.
class NoticeBar : public QWidget {
public:
    explicit NoticeBar(WindowFrame& window);

    void set(const QString& name, const Banner& banner);

private:
    struct Entry {
        QString text;
        QWidget* row = nullptr;
    };

    WindowFrame& window_;
    std::map<QString, Entry> entries_;
};

} // namespace leadline
