#pragma once

#include "core/base/json.h"
#include "viewer/window/session/session.h"
#include "viewer/window/theme/icons.h"

#include <QKeySequence>
#include <QMainWindow>

namespace leadline {

class ChartView;
class NoticeBar;
class Panel;

enum class Menu : std::uint8_t { File, View, Chart, Depth, Route, Catalogue, Tools, Help };

struct ActionSpec {
    QString id; ///< the object name, by which layouts, notices and tests find it
    QString text;
    Menu menu = Menu::Tools;
    Icon icon = Icon::None;
    QKeySequence shortcut;
};

/// Takes files of its own kind that are opened or dropped, in place of the chart.
struct FileHandler {
    std::function<bool(const std::filesystem::path&)> recognises; ///< called on a working thread; may throw
    std::function<void(const std::filesystem::path&)> open;
};

/// A standing message above the chart.
struct Banner {
    Tone tone = Tone::Accent;
    QString text;                   ///< empty: no banner
    std::vector<QString> actionIds; ///< shown as buttons, where such actions exist
};

/// What the panels plug into: menus, docks, banners and the chart. It knows none of them.
/// Children are destroyed before the session.
class WindowFrame : public QMainWindow {
public:
    WindowFrame();
    ~WindowFrame() override;

    Session& session() { return session_; }
    ChartView& chartView() { return *chartView_; }

    QMenu* menu(Menu which) const;
    QAction* addCommand(const ActionSpec& spec, std::function<void()> run);
    QAction* addSwitch(const ActionSpec& spec, std::function<void(bool isOn)> toggled);
    /// Null if there is none.
    QAction* command(const QString& id) const;
    /// A closed dock, tabbed with the others of its area, and a command of the same id that opens it.
    /// The panel is made when it is first shown.
    QDockWidget* addPanel(const ActionSpec& spec, Qt::DockWidgetArea area, std::function<Panel*()> make);
    /// Opens and raises it.
    Panel* showPanel(const QString& id);

    /// `add` is called for each context menu of the chart, with the position that was clicked.
    void extendChartMenu(std::function<void(QMenu&, LonLat)> add) { chartMenuParts_.push_back(std::move(add)); }
    void addToChartMenu(QMenu& menu, LonLat position) const;

    /// A panel's share of a workspace file.
    struct WorkspacePart {
        std::function<Json()> save;               ///< null: nothing to keep
        std::function<void(const Json&)> restore; ///< given null if the file has none; may throw InputError
    };
    void addWorkspacePart(const std::string& key, WorkspacePart part) { workspaceParts_[key] = std::move(part); }
    const std::map<std::string, WorkspacePart>& workspaceParts() const { return workspaceParts_; }

    void addFileHandler(FileHandler handler);
    enum class Opening : bool { Replace, Add };
    void openPaths(const std::vector<std::filesystem::path>& paths, Opening opening = Opening::Replace);

    /// Replaces the banner of that name.
    void setBanner(const QString& name, const Banner& banner);
    /// For a few seconds, in the status bar.
    void showMessage(const QString& text);

protected:
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    Session session_;
    Task opening_;
    ChartView* chartView_ = nullptr;
    NoticeBar* notices_ = nullptr;
    std::vector<QMenu*> menus_;
    std::vector<FileHandler> fileHandlers_;
    std::vector<std::function<void(QMenu&, LonLat)>> chartMenuParts_;
    std::map<std::string, WorkspacePart> workspaceParts_;
};

} // namespace leadline
