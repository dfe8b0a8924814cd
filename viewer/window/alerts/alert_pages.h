#pragma once

#include "core/inspect/report.h"
#include "viewer/window/alerts/route_plan.h"
#include "viewer/window/widgets/cell_scope.h"

class QLabel;

namespace leadline {

class ReportView;

/// The hits of the route, by alert.
class RouteHitsPage : public QWidget {
public:
    RouteHitsPage(Session& session, RoutePlan& plan);

    void refresh();

private:
    void reveal(const ReportLine& line);

    Session& session_;
    RoutePlan& plan_;
    QLabel* summary_;
    ReportView* hits_;
};

/// The features that raise each alert, wherever the route goes.
class AlertSourcesPage : public QWidget {
public:
    AlertSourcesPage(Session& session, RoutePlan& plan, std::function<void()> invalidate);

    void refresh();
    void clearMarks();

private:
    struct Kind {
        Report features;
        std::vector<Mark> marks;
    };
    struct Kinds {
        std::map<std::string, Kind> byName;
        Report cautions; ///< why they may be incomplete
    };

    static Kinds kindsIn(const std::vector<CellSource>& cells, const ChartSnapshot& chart,
                         const AlertSettings& settings, const Job& job);
    void showChosenKind();

    Session& session_;
    RoutePlan& plan_;
    CellScope* scope_;
    QComboBox* choice_;
    ReportView* features_;
    Task task_;
    Kinds kinds_;
};

} // namespace leadline
