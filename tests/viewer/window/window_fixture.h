#pragma once

#include "tests/support/test_environment.h"
#include "viewer/window/chart_view/chart_view.h"
#include "viewer/window/shell/main_window.h"
#include "viewer/window/widgets/panel.h"

#include <gtest/gtest.h>

class QAbstractItemView;

namespace leadline::test {

/// The real main window, as a new user first meets it. Whatever acts on it then waits for the finished frame.
class WindowTest : public testing::Test {
protected:
    void SetUp() override;
    void TearDown() override;

    /// Starts the window with a command line; without arguments it shows the demo chart.
    void start(const std::vector<std::string>& arguments = {});
    /// Closes it as the user would, which saves its settings.
    void quit();
    MainWindow& window() { return *window_; }
    Session& session() { return window_->session(); }

    /// Until no work is left.
    void settle();
    /// False after half a minute.
    static bool waitUntil(const std::function<bool()>& condition);

    void trigger(const QString& commandId);
    Panel& openPanel(const QString& id);
    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {}, QWidget* target = nullptr);
    /// Replaces the text of a field and presses Return.
    void enter(QWidget& field, const QString& text);
    void click(QWidget& widget);
    void clickChart(LonLat position);
    void dragChart(QPoint from, QPoint to);
    enum class RowPart : bool { Text, CheckBox };
    /// Clicks the first row, at any depth, that holds the text.
    void clickRow(QAbstractItemView& view, const QString& text, RowPart part = RowPart::Text);
    /// Answers the file dialog that is open.
    void chooseFile(const std::filesystem::path& path);
    /// A line for each row at any depth, its columns joined by " | ".
    static std::string rowsOf(const QAbstractItemView& view);
    /// The text of all visible labels.
    std::string labels();
    QImage chartImage();

    /// The widget with this object name.
    template <typename T = QWidget>
    T& child(const QString& name) {
        auto* found = window_->findChild<T*>(name);
        if (!found)
            throw std::runtime_error("no widget " + name.toStdString());
        return *found;
    }

private:
    std::unique_ptr<MainWindow> window_;
};

} // namespace leadline::test
