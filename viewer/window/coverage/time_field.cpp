#include "viewer/window/coverage/time_field.h"

#include "core/base/dates.h"
#include "core/dataset/grid.h"
#include "viewer/window/text/plain_text.h"

#include <QDateTime>
#include <QToolTip>

namespace leadline {

TimeField::TimeField(const QString& name, std::function<void(std::chrono::sys_seconds)> typed)
    : typed_(std::move(typed)) {
    setObjectName(name);
    setToolTip("Type a time such as 2026-01-01 12:30, or just 12:30");
    setMinimumWidth(fontMetrics().horizontalAdvance("0000-00-00 00:00:00 UTC") + 12);
    connect(this, &QLineEdit::editingFinished, this, [this] { takeText(); });
}

void TimeField::setTime(std::chrono::sys_seconds time) {
    if (time != std::exchange(time_, time) || !isModified())
        setText(toQt(formatStepTime(time)));
}

void TimeField::takeText() {
    if (!isModified())
        return;
    QString typed = text().toUpper().remove("UTC").simplified().replace(' ', 'T');
    if (const QTime clock = QTime::fromString(typed, typed.count(':') == 1 ? "H:mm" : "H:mm:ss"); clock.isValid())
        typed = toQt(formatDate(time_)) + clock.toString("'T'HH:mm:ss");
    if (typed.count(':') == 1 && typed.back().isDigit())
        typed += ":00";
    auto time = parseDateTime(typed.toStdString());
    if (const auto day = parseDate(typed.toStdString()))
        time = *day;
    setText(toQt(formatStepTime(time.value_or(time_))));
    if (time)
        typed_(time_ = *time);
    else
        QToolTip::showText(mapToGlobal(rect().topLeft()), toolTip(), this);
}

} // namespace leadline
