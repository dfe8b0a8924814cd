#include "viewer/window/display/display_mode_box.h"
#include "viewer/window/features/search.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/shell/shell_parts.h"
#include "viewer/window/widgets/controls.h"

#include <QActionGroup>
#include <QDockWidget>
#include <QLineEdit>
#include <QToolBar>
#include <QToolButton>
#include <algorithm>

namespace leadline {
namespace {

QToolBar* addFixedBar(WindowFrame& window, const QString& name, Qt::ToolBarArea area, Qt::ToolButtonStyle style) {
    auto* bar = new QToolBar;
    bar->setObjectName(name);
    bar->setMovable(false);
    bar->setToolButtonStyle(style);
    window.addToolBar(area, bar);
    return bar;
}

void addIconsOnly(WindowFrame& window, QToolBar& bar, std::initializer_list<const char*> ids) {
    for (const char* id : ids) {
        bar.addAction(window.command(id));
        static_cast<QToolButton*>(bar.widgetForAction(window.command(id)))->setToolButtonStyle(Qt::ToolButtonIconOnly);
    }
}

void addSearch(WindowFrame& window, QToolBar& bar) {
    auto* gap = new QWidget;
    gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    bar.addWidget(gap);
    QLineEdit* field = newSearchField(window);
    field->setMaximumWidth(field->fontMetrics().height() * 20);
    bar.addWidget(field);
    window
        .addCommand({"find", "&Find or Go To…", Menu::Tools, Icon::Search, QKeySequence::Find},
                    [field] {
                        field->setFocus();
                        field->selectAll();
                    })
        ->setShortcuts({QKeySequence::Find, {"Ctrl+G"}});
}

/// A panel with a button of its own needs no tab as well, so it closes when another covers it.
void closeWhenCovered(QDockWidget* dock) {
    QObject::connect(
        dock, &QDockWidget::visibilityChanged, dock,
        [dock] {
            // Qt parks a dock that is behind another tab outside the window.
            if (dock->isVisible() && !dock->isFloating() && dock->geometry().right() < 0)
                dock->close();
        },
        Qt::QueuedConnection);
}

/// It shows only while a grid is open. The command itself stays in its menu.
QWidget* addButtonForGrids(Session& session, QToolBar& rail, QAction& command) {
    auto* button = new QToolButton;
    button->setObjectName(command.objectName() + "Button");
    button->setDefaultAction(&command);
    button->setToolButtonStyle(rail.toolButtonStyle());
    button->setIconSize(rail.iconSize());
    button->setAutoRaise(true);
    button->setFocusPolicy(Qt::NoFocus);
    QAction* slot = rail.addWidget(button);
    slot->setVisible(false);
    QObject::connect(&session, &Session::snapshotChanged, slot, [&session, slot] {
        slot->setVisible(
            std::ranges::any_of(session.snapshot()->cells, [](const auto& cell) { return cell->outline->isGrid; }));
    });
    return button;
}

void addPanelRail(WindowFrame& window) {
    QToolBar* rail = addFixedBar(window, "panelBar", Qt::LeftToolBarArea, Qt::ToolButtonTextUnderIcon);
    QFont font = rail->font();
    font.setPointSizeF(font.pointSizeF() * 0.85);
    const auto style = [&](QWidget* button) {
        button->setFont(font);
        button->setMinimumWidth(QFontMetrics(font).horizontalAdvance("Parameters") + 14);
    };
    for (const std::string_view id : {"cells", "display", "parameters", "", "inspector", "", "features", "validation",
                                      "updates", "alerts", "depths", "legend"}) {
        if (id.empty()) {
            rail->addSeparator();
            continue;
        }
        QAction* action = window.command(id.data());
        if (id == "depths" || id == "legend") {
            style(addButtonForGrids(window.session(), *rail, *action));
        } else {
            rail->addAction(action);
            style(rail->widgetForAction(action));
        }
        closeWhenCovered(window.findChild<QDockWidget*>(id.data()));
    }
}

} // namespace

void addToolBars(WindowFrame& window) {
    QToolBar* bar = addFixedBar(window, "mainBar", Qt::TopToolBarArea, Qt::ToolButtonTextBesideIcon);
    bar->addAction(window.command("open"));
    addIconsOnly(window, *bar, {"openFolder", "print", "exportView"});
    bar->addSeparator();
    addIconsOnly(window, *bar, {"zoomOut", "zoomIn", "fit", "measure"});
    bar->addSeparator();
    bar->addActions(window.findChild<QActionGroup*>("palettes")->actions());
    bar->addSeparator()->setObjectName("afterPalettes");
    bar->addWidget(displayModeBox(window.session()));
    addSearch(window, *bar);
    addPanelRail(window);
    closeWhenCovered(window.findChild<QDockWidget*>("diagnostics"));
}

} // namespace leadline
