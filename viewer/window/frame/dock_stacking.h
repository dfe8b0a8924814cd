#pragma once

#include <QStringList>

class QDockWidget;
class QMainWindow;
class QWidget;

/// On a small screen, panels on three sides would leave the chart a quarter of the window.
namespace leadline {

/// Notes where a dock belongs.
void setHomeArea(QDockWidget& dock, Qt::DockWidgetArea area);
/// Before `opening` is shown: sends the stacked docks home, and closes the one that it would cover there.
void unstackPanels(QMainWindow& window, QDockWidget& opening);
/// If the docks in sight leave the chart less than half of the window, stacks them in one narrow column.
void stackPanelsIfCramped(QMainWindow& window, const QWidget& chart);

/// By object name, for the stored layout.
QStringList stackedPanels(const QMainWindow& window);
void setStackedPanels(QMainWindow& window, const QStringList& names);

} // namespace leadline
