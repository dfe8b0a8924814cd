#include "viewer/window/widgets/panel.h"

namespace leadline {

void Panel::invalidate() {
    isStale_ = true;
    if (!isInSight_ || std::exchange(isScheduled_, true))
        return;
    QMetaObject::invokeMethod(
        this,
        [this] {
            isScheduled_ = false;
            if (isInSight_ && std::exchange(isStale_, false))
                refresh();
        },
        Qt::QueuedConnection);
}

void Panel::setInSight(bool isInSight) {
    if (isInSight == std::exchange(isInSight_, isInSight))
        return;
    sightChanged(isInSight);
    if (isStale_)
        invalidate();
}

} // namespace leadline
