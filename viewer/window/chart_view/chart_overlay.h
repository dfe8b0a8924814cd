#pragma once

#include "render/view/view.h"

#include <QString>

class QPainter;

namespace leadline {

struct ChartPointer {
    Point screen;
    LonLat position;
    Qt::MouseButton button = Qt::NoButton;
    Qt::KeyboardModifiers modifiers;
};

/// Something that follows the pointer, painted on the GUI thread: it must take no time. What is large goes
/// to Session::setLayer or Session::setMarks. Handlers return true to keep the event from the chart.
class ChartOverlay {
public:
    virtual ~ChartOverlay() = default;

    virtual void paint(QPainter& /*painter*/, const ViewTransform& /*transform*/) {}
    /// Taking the press takes the whole drag, which would otherwise pan.
    virtual bool press(const ChartPointer&) { return false; }
    virtual void move(const ChartPointer&) {}
    virtual void release(const ChartPointer&) {}
    /// A press and release in one place, which would otherwise pick.
    virtual bool click(const ChartPointer&) { return false; }
    virtual bool doubleClick(const ChartPointer&) { return false; }
    virtual bool key(int /*qtKey*/) { return false; }
};

/// An overlay of which one is in use at a time. Escape ends it.
class ChartTool : public ChartOverlay {
public:
    /// How to use it; shown over the chart.
    virtual QString hint() const = 0;
    virtual void ended() {}
};

} // namespace leadline
