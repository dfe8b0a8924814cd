#pragma once

#include "core/alerts/route_check.h"
#include "viewer/window/session/session.h"

namespace leadline {

/// The user's route and its check. It keeps both on the chart and up to date, whether or not its panel is open.
class RoutePlan : public QObject {
    Q_OBJECT
public:
    RoutePlan(Session& session, QObject* parent);

    const Route& route() const { return route_; }
    /// `cautions` say what reading it left out, and join those of its check.
    void setRoute(Route route, std::vector<std::string> cautions = {});
    double widthMetres() const { return widthMetres_; }
    void setWidthMetres(double metres);
    const AlertSettings& settings() const { return settings_; }
    void changeSettings(const std::function<void(AlertSettings&)>& change);
    /// Null while there is no route, or its check is under way.
    const std::shared_ptr<const RouteCheck>& check() const { return check_; }

Q_SIGNALS:
    void settingsChanged();
    void checkChanged();

private:
    void followDisplay();
    void recheck();
    void show();

    Session& session_;
    Route route_;
    std::vector<std::string> routeCautions_;
    double widthMetres_ = defaultCorridorMetres;
    AlertSettings settings_;
    std::shared_ptr<const RouteCheck> check_;
    Task task_;
};

bool isRouteFile(const std::filesystem::path& file);
Tone toneOf(const AlertBehaviour& behaviour);

} // namespace leadline
