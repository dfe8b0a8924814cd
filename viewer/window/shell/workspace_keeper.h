#pragma once

#include "core/base/threads.h"
#include "render/chart/workspace.h"
#include "viewer/window/frame/stored_settings.h"
#include "viewer/window/frame/window_frame.h"

#include <QTimer>

namespace leadline {

class NotesAndBookmarks;
class OwnDataLayer;

/// Where the window keeps its workspace between runs.
std::filesystem::path lastWorkspaceFile();

/// Takes workspaces to and from the window, and keeps the present one on disk, so that it outlives a crash.
class WorkspaceKeeper : public QObject {
public:
    WorkspaceKeeper(WindowFrame& window, NotesAndBookmarks& notes, OwnDataLayer& ownData);

    /// Brings back the last workspace: all of it, or only the user's own marks if other data was asked for. Starts the
    /// automatic saving, which leaves out what `keep` names. Returns whether it opened a chart.
    bool resume(bool opensChart, const SettingsToKeep& keep);
    /// Reports a failure in the window, and then returns nothing.
    std::optional<Workspace> open(const std::filesystem::path& file);
    void saveAs();
    void goBack();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    Workspace capture() const;
    void restoreChart(const Workspace& workspace);
    void restoreMarks(const Workspace& workspace, Diagnostics& diagnostics);
    void keepOnDisk();

    WindowFrame& window_;
    NotesAndBookmarks& notes_;
    OwnDataLayer& ownData_;
    SettingsToKeep keep_;
    QTimer timer_;
    Background<std::optional<Diagnostic>> writing_;
    std::string written_;
    QString name_ = "workspace";
};

/// The commands of the File menu; they act on the MainWindow's keeper.
void addWorkspaceCommands(WindowFrame& window);

} // namespace leadline
