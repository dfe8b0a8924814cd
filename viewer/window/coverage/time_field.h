#pragma once

#include <QLineEdit>
#include <chrono>
#include <functional>

namespace leadline {

/// A time in UTC that can be typed: whole, as a day, or as a time of the day that it shows.
class TimeField : public QLineEdit {
public:
    TimeField(const QString& name, std::function<void(std::chrono::sys_seconds)> typed);

    void setTime(std::chrono::sys_seconds time);

private:
    void takeText();

    std::function<void(std::chrono::sys_seconds)> typed_;
    std::chrono::sys_seconds time_;
};

} // namespace leadline
