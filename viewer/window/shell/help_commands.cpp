#include "viewer/window/frame/window_frame.h"
#include "viewer/window/shell/shell_parts.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/report_view.h"

#include <QBoxLayout>
#include <QDialog>
#include <QDialogButtonBox>
#include <QLabel>
#include <QMenuBar>

namespace leadline {
namespace {

void showHelpDialog(WindowFrame& window, const QString& title, QWidget* content, QSize lines) {
    auto* dialog = new QDialog(&window);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(title);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    auto* layout = new QVBoxLayout(dialog);
    layout->addWidget(content, 1);
    layout->addWidget(buttons);
    dialog->resize(lines * dialog->fontMetrics().height());
    dialog->show();
}

Report keysOf(WindowFrame& window) {
    Report report{heading("On the chart", {{{"Pan", "Drag, or the arrow keys"}},
                                           {{"Zoom", "Wheel, double click, + and -"}},
                                           {{"Turn", "Shift and wheel"}},
                                           {{"Inspect", "Click; Return for the centre"}},
                                           {{"Copy a position", "Right click"}},
                                           {{"End a tool, or deselect", "Esc"}}})};
    for (const QAction* menu : window.menuBar()->actions()) {
        Report lines;
        for (const QAction* action : menu->menu()->actions()) {
            if (!action->shortcut().isEmpty())
                lines.push_back({{action->iconText().toStdString(),
                                  action->shortcut().toString(QKeySequence::NativeText).toStdString()}});
        }
        if (!lines.empty())
            report.push_back(heading(menu->iconText().toStdString(), std::move(lines)));
    }
    return report;
}

} // namespace

void addHelpCommands(WindowFrame& window) {
    window.addCommand({"keys", "&Mouse and Keys", Menu::Help, Icon::None, {"F1"}}, [&window] {
        auto* view = new ReportView(window.session().workers());
        view->setObjectName("keyList");
        view->setReport(keysOf(window));
        showHelpDialog(window, "Mouse and keys", view, {30, 34});
    });
    window
        .addCommand({"about", "&About Leadline", Menu::Help},
                    [&window] {
                        showHelpDialog(window, "About Leadline",
                                       plainLabel("Leadline " LEADLINE_VERSION
                                                  "\n\nA viewer of IHO S-100 charts, for hydrographers and catalogue "
                                                  "authors.\n\nNot for navigation. MIT licence. Built with Qt " +
                                                  QString(qVersion()) + '.'),
                                       {24, 11});
                    })
        ->setMenuRole(QAction::AboutRole);
}

} // namespace leadline
