#pragma once

#include "viewer/window/session/session.h"

#include <QWidget>

namespace leadline {

/// The content of a dock. It does no work while it is out of sight.
class Panel : public QWidget {
public:
    explicit Panel(Session& session) : session_(session) {}

protected:
    Session& session() const { return session_; }
    /// Has refresh() called soon if the panel is on show, else when it next is.
    void invalidate();
    template <typename... Signals>
    void refreshOn(Signals... changes) {
        (connect(&session_, changes, this, [this] { invalidate(); }), ...);
    }
    virtual void refresh() {}
    /// Called when it comes into sight or leaves it, also behind another tab: the time to set or clear marks.
    virtual void sightChanged(bool /*isInSight*/) {}
    bool isInSight() const { return isInSight_; }

private:
    friend class WindowFrame;
    void setInSight(bool isInSight);

    Session& session_;
    bool isInSight_ = false;
    bool isStale_ = true;
    bool isScheduled_ = false;
};

} // namespace leadline
