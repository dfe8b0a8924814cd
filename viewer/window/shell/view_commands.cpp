#include "core/catalogue/portrayal_catalogue.h"
#include "viewer/window/chart_view/chart_view.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/shell/shell_parts.h"
#include "viewer/window/text/plain_text.h"

#include <QActionGroup>
#include <QDockWidget>
#include <QMenu>
#include <QToolBar>

namespace leadline {
namespace {

Icon iconOfPalette(const Palette& palette) {
    const double brightness = themeFor(palette).brightness;
    if (brightness == 1)
        return Icon::Day;
    return brightness > 0.3 ? Icon::Dusk : Icon::Night;
}

/// A command for each palette of the catalogue, in the menu and in the tool bar.
void followPalettes(WindowFrame& window, QActionGroup& group, QAction* menuEnd) {
    Session& session = window.session();
    const PortrayalCatalogue& catalogue = *session.snapshot()->catalogues.portrayal;
    const auto hasName = [](const QAction* action, const Palette& palette) {
        return action->data() == toQt(palette.name);
    };
    if (!std::ranges::equal(group.actions(), catalogue.palettes, hasName)) {
        qDeleteAll(group.actions());
        for (const Palette& palette : catalogue.palettes) {
            const qsizetype number = group.actions().size() + 1;
            QAction* action =
                window.addCommand({"palette" + toQt(palette.name), plainMenuText(toQt(palette.name)), Menu::View,
                                   iconOfPalette(palette), number < 10 ? QString("Ctrl+%1").arg(number) : QString()},
                                  [&session, name = palette.name] { session.setPalette(name); });
            action->setToolTip(plainToolTip(action->toolTip()));
            action->setData(toQt(palette.name));
            action->setCheckable(true);
            group.addAction(action);
            window.menu(Menu::View)->insertAction(menuEnd, action);
            if (auto* bar = window.findChild<QToolBar*>("mainBar"))
                bar->insertAction(bar->findChild<QAction*>("afterPalettes"), action);
        }
    }
    const Palette* chosen = catalogue.findPalette(session.palette());
    group.actions().at(chosen ? chosen - catalogue.palettes.data() : 0)->setChecked(true);
}

void turnView(Session& session, double bearing) {
    View view = session.view();
    view.rotation = std::fmod(bearing + 360, 360);
    session.setView(view);
}

} // namespace

void addViewCommands(WindowFrame& window) {
    Session& session = window.session();
    QMenu* menu = window.menu(Menu::View);
    window
        .addCommand({"zoomIn", "Zoom &In", Menu::View, Icon::ZoomIn, QKeySequence::ZoomIn},
                    [&window] { window.chartView().zoomBy(2); })
        ->setShortcuts({QKeySequence::ZoomIn, {"Ctrl+="}});
    window.addCommand({"zoomOut", "Zoom &Out", Menu::View, Icon::ZoomOut, QKeySequence::ZoomOut},
                      [&window] { window.chartView().zoomBy(0.5); });
    window.addCommand({"fit", "&Fit the Chart", Menu::View, Icon::Fit, {"Ctrl+0"}}, [&session] { session.fitChart(); });
    menu->addSeparator();
    window.addCommand({"turnLeft", "Turn &Left", Menu::View, Icon::None, {"Ctrl+["}},
                      [&session] { turnView(session, session.view().rotation + 15); });
    window.addCommand({"turnRight", "Turn &Right", Menu::View, Icon::None, {"Ctrl+]"}},
                      [&session] { turnView(session, session.view().rotation - 15); });
    window.addCommand({"northUp", "&North Up", Menu::View, Icon::None, {"Ctrl+U"}}, [&session] {
        View view = session.view();
        view.rotation = 0;
        turnView(session, ViewTransform(view).northAt({view.width / 2.0, view.height / 2.0}));
    });
    menu->addSeparator();

    auto* palettes = new QActionGroup(&window);
    palettes->setObjectName("palettes");
    const auto follow = [&window, palettes, end = menu->addSeparator()] { followPalettes(window, *palettes, end); };
    QObject::connect(&session, &Session::snapshotChanged, palettes, follow);
    QObject::connect(&session, &Session::paletteChanged, palettes, follow);
    follow();
}

void addWindowCommands(WindowFrame& window) {
    window.menu(Menu::View)->addSeparator();
    window.addSwitch({"fullScreen", "Full &Screen", Menu::View, Icon::None, {"F11"}}, [&window](bool isOn) {
        window.setWindowState(window.windowState().setFlag(Qt::WindowFullScreen, isOn));
    });
    window.addCommand({"closePanels", "Close All &Panels", Menu::View, Icon::None, {"F12"}}, [&window] {
        for (QDockWidget* dock : window.findChildren<QDockWidget*>())
            dock->close();
    });
}

} // namespace leadline
