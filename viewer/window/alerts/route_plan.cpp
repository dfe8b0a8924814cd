#include "viewer/window/alerts/route_plan.h"

#include "core/base/text.h"
#include "render/alerts/chart_route_check.h"
#include "render/chart/annotations.h"
#include "viewer/window/frame/planned_route.h"

#include <QPainter>
#include <QPainterPath>

namespace leadline {
namespace {

QPainterPath screenAreaOf(const Shape& shape, const ViewTransform& transform) {
    QPainterPath path;
    for (const Polygon& polygon : shape.polygons) {
        for (const Polyline& ring : polygon)
            path.addPolygon(screenLineOf(ring, transform));
    }
    return path;
}

void paintCheck(QPainter& painter, const RouteCheck& check, const ViewTransform& transform, const Theme& theme,
                const Job& job) {
    QColor wash = theme.accent;
    wash.setAlphaF(0.1F);
    painter.setPen(QPen(theme.accent, 0.2 * transform.pixelsPerMillimetre()));
    painter.setBrush(wash);
    painter.drawPath(screenAreaOf(check.corridor, transform));
    painter.fillPath(screenAreaOf(check.unchecked, transform), QBrush(theme.accent, Qt::DiagCrossPattern));
    std::vector<Mark> marks;
    marks.reserve(check.hits.size());
    for (const RouteHit& hit : check.hits)
        marks.push_back({.tone = toneOf(hit.source.behaviour), .shape = hit.shape});
    std::ranges::stable_sort(marks, {}, &Mark::tone);
    paintMarks(painter, marks, transform, theme, job);
}

} // namespace

bool isRouteFile(const std::filesystem::path& file) {
    return std::ranges::any_of(std::array{".geojson", ".json", ".rtz", ".rtzp"},
                               [&](const char* ending) { return endsWithIgnoringCase(toUtf8(file), ending); });
}

Tone toneOf(const AlertBehaviour& behaviour) {
    return behaviour.isDanger ? Tone::Danger : Tone::Caution;
}

RoutePlan::RoutePlan(Session& session, QObject* parent) : QObject(parent), session_(session), task_(session.workers()) {
    task_.onFailure = [this](const Diagnostic& failure) {
        check_ = std::make_shared<RouteCheck>(
            RouteCheck{.uncheckedFraction = 1, .cautions = {"The route could not be checked: " + failure.message}});
        Q_EMIT checkChanged();
    };
    connect(&session, &Session::chartSettingsChanged, this, [this] { task_.cancel(); }); // a rebuilt chart follows
    connect(&session, &Session::chartRebuilt, this, &RoutePlan::recheck);
    connect(&session, &Session::displayChanged, this, &RoutePlan::followDisplay);
    followDisplay();
}

void RoutePlan::setRoute(Route route, std::vector<std::string> cautions) {
    route_ = std::move(route);
    routeCautions_ = std::move(cautions);
    recheck();
    show();
}

void RoutePlan::setWidthMetres(double metres) {
    widthMetres_ = metres;
    recheck();
}

void RoutePlan::changeSettings(const std::function<void(AlertSettings&)>& change) {
    change(settings_);
    recheck();
    Q_EMIT settingsChanged();
}

void RoutePlan::followDisplay() {
    const DisplaySettings& display = session_.display();
    if (display.period == settings_.period && display.coverageTime == settings_.coverageTime)
        return;
    changeSettings([&](AlertSettings& settings) {
        settings.period = display.period;
        settings.coverageTime = display.coverageTime;
    });
}

void RoutePlan::recheck() {
    session_.workers().discard(std::exchange(check_, nullptr));
    task_.cancel();
    Q_EMIT checkChanged();
    if (route_.size() < 2) {
        session_.setDiagnostics("alerts", {});
    } else {
        task_.start(
            [route = route_, width = widthMetres_, chart = session_.snapshot(),
             chartSettings = session_.chartSettings(), settings = settings_,
             cautions = routeCautions_](const Job& job) {
                RouteCheck check = checkRoute(route, width, *chart, chartSettings, settings, job);
                check.cautions.insert(check.cautions.end(), cautions.begin(), cautions.end());
                return std::make_shared<const RouteCheck>(std::move(check));
            },
            [this](std::shared_ptr<const RouteCheck> check) {
                check_ = std::move(check);
                session_.setDiagnostics("alerts", check_->diagnostics);
                show();
                Q_EMIT checkChanged();
            });
    }
    PlannedRoute::of(*parent()).set(route_, widthMetres_);
}

void RoutePlan::show() {
    if (route_.empty()) {
        session_.setLayer("route", {});
        return;
    }
    session_.setLayer("route", [route = route_, check = check_](QPainter& painter, const Frame& frame,
                                                                const Theme& theme, const Job& job) {
        const ViewTransform transform(frame.view);
        if (check)
            paintCheck(painter, *check, transform, theme, job);
        paintRoute(painter, route, transform, {theme.accent, theme.base});
    });
}

} // namespace leadline
