#pragma once

#include "viewer/window/shell/main_window.h"

namespace leadline {

/// The banners above the chart. One that the user closes stays away until its text changes.
class NoticeBar : public QWidget {
public:
    explicit NoticeBar(MainWindow& window);

    void set(const QString& name, const Banner& banner);

private:
    struct Entry {
        QString text;
        QWidget* row = nullptr;
    };

    MainWindow& window_;
    std::map<QString, Entry> entries_;
};

} // namespace leadline
