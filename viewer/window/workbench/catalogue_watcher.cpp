#include "viewer/window/workbench/catalogue_watcher.h"

#include "core/authoring/lint.h"
#include "viewer/window/text/plain_text.h"

#include <QFileInfo>
#include <QFileSystemWatcher>
#include <QTimer>

namespace leadline {

class CatalogueWatcher::Scanner : public QObject {
public:
    explicit Scanner(CatalogueWatcher& owner) : owner_(owner) {}

    void watch(const WatchedPaths& roots) {
        roots_ = roots;
        touched_.clear();
        events_ = std::make_unique<QFileSystemWatcher>();
        quiet_ = std::make_unique<QTimer>();
        quiet_->setSingleShot(true);
        connect(quiet_.get(), &QTimer::timeout, this, [this] { compare(); });
        connect(events_.get(), &QFileSystemWatcher::directoryChanged, this,
                [this] { quiet_->start(quietMilliseconds); });
        connect(events_.get(), &QFileSystemWatcher::fileChanged, this, [this](const QString& file) {
            touched_.insert(file);
            quiet_->start(quietMilliseconds);
        });
        listing_ = list();
        renewWatches({});
        WatchedPaths existing;
        std::ranges::copy_if(roots, std::inserter(existing, existing.end()),
                             [](const auto& root) { return QFileInfo::exists(toQt(toUtf8(root))); });
        QMetaObject::invokeMethod(&owner_, [&owner = owner_, existing] { owner.onWatching(existing); });
    }

private:
    static constexpr int quietMilliseconds = 30;
    /// For network drives, which send no events, and for a folder that is replaced whole.
    static constexpr int pollMilliseconds = 1500;
    /// Far above any catalogue; a home folder chosen by mistake must not use up the system's watches.
    static constexpr int mostEntries = 10'000;

    struct Listing {
        std::map<QString, std::pair<std::uintmax_t, std::filesystem::file_time_type>> files;
        std::set<QString> folders;
    };

    Listing list() const {
        namespace fs = std::filesystem;
        Listing listing;
        std::error_code error; // a file that goes while it is listed sends another event
        const auto add = [&](const fs::directory_entry& entry) {
            const auto path = toUtf8(entry.path());
            if (entry.is_directory(error))
                listing.folders.insert(toQt(path));
            else if (isCatalogueFileName(toUtf8(entry.path().filename())) && entry.exists(error))
                listing.files[toQt(path)] = {entry.file_size(error), entry.last_write_time(error)};
        };
        for (const auto& root : roots_) {
            add(fs::directory_entry(root, error));
            int count = 0;
            for (fs::recursive_directory_iterator entry(root, fs::directory_options::skip_permission_denied, error),
                 end;
                 entry != end && ++count < mostEntries; entry.increment(error)) {
                if (toUtf8(entry->path().filename()).starts_with('.'))
                    entry.disable_recursion_pending();
                else
                    add(*entry);
            }
        }
        return listing;
    }

    /// A watch follows the file and not its name, so one that was replaced needs a new one.
    void renewWatches(const std::set<QString>& changed) {
        if (!changed.empty())
            events_->removePaths({changed.begin(), changed.end()});
        const QStringList present = events_->files() + events_->directories();
        const QSet<QString> watched(present.begin(), present.end());
        QStringList missing;
        std::ranges::copy_if(listing_.folders, std::back_inserter(missing),
                             [&](const auto& folder) { return !watched.contains(folder); });
        for (const auto& [file, stamp] : listing_.files) {
            if (!watched.contains(file))
                missing << file;
        }
        if (!missing.isEmpty())
            events_->addPaths(missing);
        // What was written between the listing and the new watches sent no event.
        if (!roots_.empty())
            quiet_->start(changed.empty() ? pollMilliseconds : 10 * quietMilliseconds);
    }

    void compare() {
        const Listing before = std::exchange(listing_, list());
        std::set<QString> changed = std::exchange(touched_, {});
        decltype(Listing::files) differing;
        std::ranges::set_symmetric_difference(before.files, listing_.files, std::inserter(differing, differing.end()));
        for (const auto& [file, stamp] : differing)
            changed.insert(file);
        renewWatches(changed);
        WatchedPaths paths;
        for (const auto& file : changed)
            paths.insert(toPath(file));
        if (!paths.empty())
            QMetaObject::invokeMethod(&owner_, [&owner = owner_, paths] { owner.onChanged(paths); });
    }

    CatalogueWatcher& owner_;
    WatchedPaths roots_;
    Listing listing_;
    std::set<QString> touched_; ///< two saves within one tick of the file system's clock leave the same stamp
    std::unique_ptr<QFileSystemWatcher> events_;
    std::unique_ptr<QTimer> quiet_;
};

CatalogueWatcher::~CatalogueWatcher() {
    thread_.quit();
    thread_.wait();
}

void CatalogueWatcher::watch(const WatchedPaths& roots) {
    if (!scanner_) {
        scanner_ = new Scanner(*this);
        scanner_->moveToThread(&thread_);
        connect(&thread_, &QThread::finished, scanner_, &QObject::deleteLater);
        thread_.start();
    }
    QMetaObject::invokeMethod(scanner_, [scanner = scanner_, roots] { scanner->watch(roots); });
}

} // namespace leadline
