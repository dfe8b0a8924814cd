#include "viewer/window/frame/dock_stacking.h"

#include <QDockWidget>
#include <QLayout>
#include <QMainWindow>
#include <QVariant>

namespace leadline {
namespace {

constexpr const char* homeProperty = "homeArea";
constexpr const char* stackedProperty = "isStacked";

QList<QDockWidget*> docksOf(const QMainWindow& window) {
    return window.findChildren<QDockWidget*>(Qt::FindDirectChildrenOnly);
}

Qt::DockWidgetArea homeOf(const QDockWidget& dock) {
    return static_cast<Qt::DockWidgetArea>(dock.property(homeProperty).toInt());
}

/// Qt parks a dock that is behind another tab outside the window.
bool isDockInSight(const QDockWidget* dock) {
    return dock->isVisible() && !dock->isFloating() && dock->geometry().right() >= 0;
}

} // namespace

void setHomeArea(QDockWidget& dock, Qt::DockWidgetArea area) {
    dock.setProperty(homeProperty, static_cast<int>(area));
}

void unstackPanels(QMainWindow& window, QDockWidget& opening) {
    const auto docks = docksOf(window);
    for (QDockWidget* dock : docks) {
        if (!dock->property(stackedProperty).toBool())
            continue;
        dock->setProperty(stackedProperty, false);
        if (dock->isFloating() || window.dockWidgetArea(dock) != Qt::RightDockWidgetArea) // the user has placed it
            continue;
        const bool staysOpen = !dock->isHidden() && homeOf(*dock) != homeOf(opening);
        window.addDockWidget(homeOf(*dock), dock);
        const auto neighbour = std::ranges::find_if(docks, [&](QDockWidget* other) {
            return other != dock && !other->property(stackedProperty).toBool() && !other->isFloating() &&
                   window.dockWidgetArea(other) == homeOf(*dock);
        });
        if (neighbour != docks.end())
            window.tabifyDockWidget(*neighbour, dock);
        dock->setVisible(staysOpen);
        dock->raise();
    }
}

void stackPanelsIfCramped(QMainWindow& window, const QWidget& chart) {
    window.layout()->activate();
    QList<QDockWidget*> shown = docksOf(window);
    shown.removeIf([](const QDockWidget* dock) { return !isDockInSight(dock); });
    const int half = window.width() * window.height() / 2;
    const int line = window.fontMetrics().height();
    const int ample = 80 * line * 50 * line; // a large screen has room for panels on every side
    if (!window.isVisible() || shown.size() < 2 || chart.width() * chart.height() >= std::min(half, ample))
        return;
    for (QDockWidget* dock : docksOf(window)) { // a tab that is left behind would take the place
        if (!shown.contains(dock) && !dock->isFloating())
            dock->hide();
    }
    std::ranges::stable_sort(shown, {}, [](const QDockWidget* dock) {
        return homeOf(*dock) == Qt::LeftDockWidgetArea ? 0 : static_cast<int>(homeOf(*dock));
    });
    for (QDockWidget* dock : shown) {
        window.addDockWidget(Qt::RightDockWidgetArea, dock, Qt::Vertical);
        dock->setProperty(stackedProperty, true);
    }
    window.layout()->activate();
    const int spare = chart.width() + shown.front()->width() - half / std::max(chart.height(), 1) - 2;
    window.resizeDocks({shown.front()}, {std::clamp(spare, 16 * line, 36 * line)}, Qt::Horizontal);
    window.resizeDocks(shown, QList<int>(shown.size(), window.height() / static_cast<int>(shown.size())), Qt::Vertical);
    window.layout()->activate();
}

QStringList stackedPanels(const QMainWindow& window) {
    QStringList names;
    for (const QDockWidget* dock : docksOf(window)) {
        if (dock->property(stackedProperty).toBool())
            names << dock->objectName();
    }
    return names;
}

void setStackedPanels(QMainWindow& window, const QStringList& names) {
    for (QDockWidget* dock : docksOf(window))
        dock->setProperty(stackedProperty, names.contains(dock->objectName()));
}

} // namespace leadline
