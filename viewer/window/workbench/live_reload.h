#pragma once

#include "core/inspect/report.h"
#include "viewer/window/session/session.h"
#include "viewer/window/workbench/catalogue_watcher.h"

namespace leadline {

/// Keeps the chart in step with the catalogue files on disk.
class LiveReload : public QObject {
    Q_OBJECT
public:
    /// What the last change to the rules did.
    struct Changes {
        Report report;
        std::vector<Mark> marks;
        std::vector<std::shared_ptr<const Dataset>> cells; ///< those that they are in
    };

    LiveReload(Session& session, QObject* parent);

    const WatchedPaths& watched() const { return watched_; }
    /// Why the chart does not show what is on disk; empty if it does.
    const Diagnostics& errors() const { return errors_; }
    const std::optional<Changes>& changes() const { return changes_; }

    /// Reads everything again, and shows it even if it is broken.
    void reloadAnyway();

Q_SIGNALS:
    void stateChanged();
    void changesListed();
    void reloaded(const QString& summary);

private:
    void followCatalogues();
    void startNext();
    void reload(bool rulesChanged, bool keepLastGood);
    void finish(const Diagnostics& errors);
    void listChanges(const std::shared_ptr<const ChartSnapshot>& before);

    Session& session_;
    CatalogueWatcher watcher_;
    Task checking_, comparing_;
    WatchedPaths roots_, watched_;
    WatchedPaths waiting_; ///< changed since the last attempt began
    WatchedPaths unshown_; ///< part of the attempts since the last that succeeded
    bool isBusy_ = false;
    Diagnostics errors_;
    std::optional<Changes> changes_;
};

} // namespace leadline
