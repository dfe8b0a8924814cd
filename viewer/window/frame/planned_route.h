#pragma once

#include "core/geo/primitives.h"

#include <QObject>

namespace leadline {

/// The user's route, for the panels that do not edit it.
class PlannedRoute : public QObject {
    Q_OBJECT
public:
    /// The one of this window, made on first use.
    static PlannedRoute& of(QObject& window) {
        auto* found = window.findChild<PlannedRoute*>(QString(), Qt::FindDirectChildrenOnly);
        return found ? *found : *new PlannedRoute(&window);
    }

    const Polyline& waypoints() const { return waypoints_; }
    double widthMetres() const { return widthMetres_; }
    void set(const Polyline& waypoints, double widthMetres) {
        if (waypoints == waypoints_ && widthMetres == widthMetres_)
            return;
        waypoints_ = waypoints;
        widthMetres_ = widthMetres;
        Q_EMIT changed();
    }

Q_SIGNALS:
    void changed();

private:
    explicit PlannedRoute(QObject* window) : QObject(window) {}

    Polyline waypoints_;
    double widthMetres_ = 0;
};

} // namespace leadline
