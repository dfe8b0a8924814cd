#include "tests/viewer/window/window_fixture.h"

#include "viewer/window/frame/stored_settings.h"
#include "viewer/window/shell/launch.h"
#include "viewer/window/shell/workspace_keeper.h"
#include "viewer/window/text/plain_text.h"

#include <QAbstractItemView>
#include <QApplication>
#include <QFile>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QTest>

namespace leadline::test {
namespace {

/// Depth first, until `visit` returns true.
bool visitRows(const QAbstractItemModel& model, const QModelIndex& parent,
               const std::function<bool(const QModelIndex&, const QString& text)>& visit) {
    for (int row = 0; row < model.rowCount(parent); ++row) {
        QStringList columns;
        for (int column = 0; column < (qobject_cast<const QAbstractListModel*>(&model) ? 1 : model.columnCount(parent));
             ++column)
            columns << model.index(row, column, parent).data().toString();
        const QModelIndex index = model.index(row, 0, parent);
        if (visit(index, columns.join(" | ")) || visitRows(model, index, visit))
            return true;
    }
    return false;
}

} // namespace

void WindowTest::SetUp() {
    QFile::remove(settingsFileName());
    QFile::remove(settingsFileName().replace("window-1.ini", "window.ini")); // a newer one that a test left
    remove(lastWorkspaceFile());
}

void WindowTest::TearDown() {
    window_.reset();
}

void WindowTest::start(const std::vector<std::string>& arguments) {
    window_.reset();
    LaunchOptions options;
    Command command("leadline", {});
    options.addTo(command);
    command.onRun([&] {
        window_ = launch(options);
        return ExitStatus::Done;
    });
    std::vector<std::string> words = arguments;
    words.insert(words.begin(), "leadline");
    std::vector<char*> argv;
    argv.reserve(words.size());
    for (std::string& word : words)
        argv.push_back(word.data());
    if (command.run(static_cast<int>(argv.size()), argv.data()) != 0)
        throw std::runtime_error("the window did not start");
    window_->activateWindow();
    settle();
}

void WindowTest::quit() {
    window_->close();
    window_.reset();
}

bool WindowTest::waitUntil(const std::function<bool()>& condition) {
    for (const QDeadlineTimer deadline(30'000); !deadline.hasExpired(); QTest::qSleep(1)) {
        QCoreApplication::processEvents();
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        if (condition())
            return true;
    }
    return false;
}

void WindowTest::settle() {
    // Layouts and panels act a turn of the event loop after their cause.
    int quietTurns = 0;
    ASSERT_TRUE(waitUntil([&] {
        quietTurns = session().isIdle() ? quietTurns + 1 : 0;
        return quietTurns > 3;
    })) << "the window never came to rest";
}

void WindowTest::trigger(const QString& commandId) {
    QAction* action = window_->command(commandId);
    ASSERT_TRUE(action && action->isEnabled()) << commandId.toStdString();
    action->trigger();
    settle();
}

Panel& WindowTest::openPanel(const QString& id) {
    Panel* panel = window_->showPanel(id);
    if (!panel)
        throw std::runtime_error("no panel " + id.toStdString());
    settle();
    return *panel;
}

void WindowTest::press(Qt::Key key, Qt::KeyboardModifiers modifiers, QWidget* target) {
    target = target ? target : &window_->chartView();
    target->setFocus();
    QTest::keyClick(target, key, modifiers);
    settle();
}

void WindowTest::enter(QWidget& field, const QString& text) {
    field.setFocus();
    QTest::keyClick(&field, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClick(&field, Qt::Key_Delete);
    for (const QChar character : text)
        QTest::sendKeyEvent(QTest::Click, &field, Qt::Key_unknown, character, Qt::NoModifier);
    press(Qt::Key_Return, {}, &field);
}

void WindowTest::click(QWidget& widget) {
    // Only the left end of a wide check box takes a click.
    QTest::mouseClick(&widget, Qt::LeftButton, {}, {std::min(8, widget.width() / 2), widget.height() / 2});
    settle();
}

void WindowTest::clickChart(LonLat position) {
    const Point at = ViewTransform(session().view()).lonLatToScreen(position);
    QTest::mouseClick(&window_->chartView(), Qt::LeftButton, {}, QPointF(at.x, at.y).toPoint());
    settle();
}

void WindowTest::dragChart(QPoint from, QPoint to) {
    ChartView* chart = &window_->chartView();
    QTest::mousePress(chart, Qt::LeftButton, {}, from);
    QTest::mouseMove(chart, (from + to) / 2);
    QTest::mouseMove(chart, to);
    QTest::mouseRelease(chart, Qt::LeftButton, {}, to);
    settle();
}

void WindowTest::clickRow(QAbstractItemView& view, const QString& text, RowPart part) {
    const bool found = visitRows(*view.model(), {}, [&](const QModelIndex& index, const QString& row) {
        if (!row.contains(text))
            return false;
        view.scrollTo(index);
        settle();
        view.scrollTo(index);
        const QRect cell = view.visualRect(index);
        QTest::mouseClick(view.viewport(), Qt::LeftButton, {},
                          cell.topLeft() + QPoint(part == RowPart::CheckBox ? 9 : 40, 10));
        return true;
    });
    ASSERT_TRUE(found) << text.toStdString() << " is not in\n" << rowsOf(view);
    settle();
}

void WindowTest::chooseFile(const std::filesystem::path& path) {
    auto* dialog = window_->findChild<QFileDialog*>();
    ASSERT_TRUE(dialog) << "no file dialog is open";
    enter(*dialog->findChild<QLineEdit*>("fileNameEdit"), toQt(toUtf8(path)));
    window_->activateWindow();
    settle();
}

std::string WindowTest::rowsOf(const QAbstractItemView& view) {
    std::string rows;
    visitRows(*view.model(), {}, [&](const QModelIndex& /*index*/, const QString& row) {
        rows += row.toStdString() + '\n';
        return false;
    });
    return rows;
}

std::string WindowTest::labels() {
    std::string text;
    for (const QLabel* label : window_->findChildren<QLabel*>()) {
        if (label->isVisible())
            text += label->text().toStdString() + '\n';
    }
    return text;
}

QImage WindowTest::chartImage() {
    return window_->chartView().grab().toImage();
}

} // namespace leadline::test
