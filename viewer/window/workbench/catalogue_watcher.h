#pragma once

#include "viewer/window/session/task.h"

#include <QThread>
#include <filesystem>
#include <set>

namespace leadline {

using WatchedPaths = std::set<std::filesystem::path>;

/// Tells when catalogue files were saved, added or removed. Events only prompt a comparison of the folders
/// with how they were, so it makes no difference how an editor or git goes about writing. A burst of
/// changes is told once, when it ends. The work is done on a thread of its own.
class CatalogueWatcher : public QObject {
public:
    CatalogueWatcher() = default;
    ~CatalogueWatcher() override;

    /// Folders or single files, in place of the earlier ones.
    void watch(const WatchedPaths& roots);

    /// These are called on the GUI thread: with the roots that exist once they are watched, and with the changed files.
    std::function<void(const WatchedPaths&)> onWatching, onChanged;

private:
    class Scanner;

    QThread thread_;
    Scanner* scanner_ = nullptr;
};

} // namespace leadline
