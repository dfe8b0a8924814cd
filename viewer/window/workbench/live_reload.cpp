#include "viewer/window/workbench/live_reload.h"

#include "core/authoring/catalogue_diff.h"
#include "core/authoring/lint.h"
#include "core/base/text.h"
#include "viewer/window/text/plain_text.h"

namespace leadline {
namespace {

WatchedPaths rootsToWatch(const ChartSnapshot& snapshot, const CatalogueChoice& choice) {
    WatchedPaths roots;
    const auto add = [&](const std::filesystem::path& path) {
        std::error_code error;
        const auto plain = std::filesystem::absolute(path, error).lexically_normal();
        roots.insert(plain.has_filename() ? plain : plain.parent_path());
    };
    for (const auto& catalogue : snapshot.portrayalCatalogues()) {
        if (const auto folder = catalogue->isBuiltIn ? std::nullopt : catalogue->files->nativePath(""))
            add(*folder);
    }
    // The chosen one may be too broken to be in use; mending it must bring it in.
    if (choice.portrayal && !endsWithIgnoringCase(toUtf8(*choice.portrayal), ".zip"))
        add(endsWithIgnoringCase(toUtf8(*choice.portrayal), ".xml") ? *choice.portrayal / ".." : *choice.portrayal);
    if (choice.features && !roots.empty() && endsWithIgnoringCase(toUtf8(*choice.features), ".xml"))
        add(*choice.features);
    return roots;
}

/// The rules cannot read artwork, so a change to it leaves their instructions standing.
bool isArtworkFile(const std::filesystem::path& file) {
    static const std::set<std::string> folders{"symbols", "linestyles", "areafills",
                                               "pixmaps", "fonts",      "colorprofiles"};
    return folders.contains(lowerCase(toUtf8(file.parent_path().filename())));
}

/// Symbols and rules are read only when they are needed, so reloading alone would miss most broken ones.
Diagnostics syntaxErrorsIn(const WatchedPaths& files, const Job& job) {
    Diagnostics errors;
    for (const auto& file : files) {
        job.throwIfCancelled();
        std::error_code absent;
        if (!std::filesystem::is_regular_file(file, absent))
            continue;
        if (const auto error = syntaxErrorOf(openFile(file)))
            errors.push_back(*error);
    }
    return errors;
}

Report changedCommandLines(const LineDiff& diff) {
    constexpr std::size_t mostLines = 200;
    Report lines;
    for (const auto& [kind, text] : diff) {
        if (lines.size() == mostLines) {
            lines.push_back({{"and more"}, ReportLine::Style::Quiet});
            break;
        }
        if (kind == DiffLine::Kind::Added || kind == DiffLine::Kind::Removed)
            lines.push_back(
                {{text}, kind == DiffLine::Kind::Added ? ReportLine::Style::Added : ReportLine::Style::Deleted});
    }
    return lines;
}

/// Of a multi point, only the soundings that changed are listed and marked.
std::pair<ReportLine, Mark> changeOfFeature(const Cell& before, const Cell& after, std::uint32_t index) {
    const Feature& feature = after.dataset->features[index];
    ReportLine line{
        .columns = {toString(feature.id()) + ' ' + feature.code}, .isOpen = false, .target = {after.key, feature.id()}};
    Mark mark{.tone = Tone::Caution};
    for (const SoundingChange& change : changedSoundings(*after.dataset, *before.portrayal, *after.portrayal, index)) {
        line.children.push_back({.columns = {labelOf(change)},
                                 .isOpen = false,
                                 .target = {.position = change.sounding.position},
                                 .children = changedCommandLines(change.lines)});
        mark.shape.points.push_back(change.sounding.position);
    }
    if (line.children.empty()) {
        line.children = changedCommandLines(diffInstructions(*before.portrayal, *after.portrayal, index));
        mark = {.tone = Tone::Caution, .dataset = after.dataset, .object = feature.id()};
    } else {
        line.columns.push_back(fromQt(counted(line.children.size(), "sounding")));
        line.children = inRanges(std::move(line.children));
    }
    return {std::move(line), std::move(mark)};
}

LiveReload::Changes changesBetween(const ChartSnapshot& before, const ChartSnapshot& after, const Job& job) {
    LiveReload::Changes changes;
    for (const auto& cell : after.cells) {
        const Cell* earlier = before.find(cell->key);
        if (!cell->portrayal)
            continue;
        // A GML dataset is read anew with its feature catalogue, and most likely has the same features then.
        const auto isSame = [](const Feature& a, const Feature& b) { return a.id() == b.id() && a.code == b.code; };
        if (!earlier || !earlier->portrayal ||
            !std::ranges::equal(earlier->dataset->features, cell->dataset->features, isSame)) {
            changes.report.push_back(
                {{cell->dataset->info.name + " has no earlier drawing to compare with."}, ReportLine::Style::Note});
            continue;
        }
        Report lines;
        for (const auto index : changedFeatures(*earlier->portrayal, *cell->portrayal)) {
            job.throwIfCancelled();
            auto [line, mark] = changeOfFeature(*earlier, *cell, index);
            lines.push_back(std::move(line));
            changes.marks.push_back(std::move(mark));
        }
        const auto title =
            cell->dataset->info.name + ": " + counted(lines.size(), "feature").toStdString() + " changed";
        if (lines.empty())
            continue;
        changes.report.push_back(heading(title, inRanges(std::move(lines))));
        changes.cells.push_back(cell->dataset);
    }
    return changes;
}

} // namespace

LiveReload::LiveReload(Session& session, QObject* parent)
    : QObject(parent), session_(session), checking_(session.workers()), comparing_(session.workers()) {
    watcher_.onWatching = [this](const WatchedPaths& roots) {
        watched_ = roots;
        Q_EMIT stateChanged();
    };
    watcher_.onChanged = [this](const WatchedPaths& files) {
        waiting_.insert(files.begin(), files.end());
        startNext();
    };
    checking_.onFailure = [this](const Diagnostic& failure) { finish({failure}); };
    connect(&session, &Session::snapshotChanged, this, &LiveReload::followCatalogues);
    connect(&session, &Session::chartSettingsChanged, this, &LiveReload::followCatalogues);
}

void LiveReload::followCatalogues() {
    const auto& snapshot = *session_.snapshot();
    const auto isOpen = [&](const auto& dataset) {
        return std::ranges::any_of(snapshot.cells, [&](const auto& cell) { return cell->dataset == dataset; });
    };
    if (changes_ && !std::ranges::all_of(changes_->cells, isOpen)) {
        changes_.reset();
        Q_EMIT changesListed();
    }
    auto roots = rootsToWatch(snapshot, session_.chartSettings().catalogues);
    if (roots == roots_)
        return;
    roots_ = std::move(roots);
    watcher_.watch(roots_);
    unshown_.clear();
    errors_.clear();
    Q_EMIT stateChanged();
}

void LiveReload::startNext() {
    if (isBusy_ || waiting_.empty())
        return;
    isBusy_ = true;
    // A fitted chart would be fitted anew when the message about a broken save takes some of its room.
    session_.setView(session_.view());
    unshown_.merge(waiting_);
    waiting_.clear();
    checking_.start([files = unshown_](const Job& job) { return syntaxErrorsIn(files, job); },
                    [this](const Diagnostics& errors) {
                        if (errors.empty())
                            reload(!std::ranges::all_of(unshown_, isArtworkFile), true);
                        else
                            finish(errors);
                    });
}

void LiveReload::reloadAnyway() {
    checking_.cancel();
    isBusy_ = true;
    reload(true, false);
}

void LiveReload::reload(bool rulesChanged, bool keepLastGood) {
    session_.reloadCatalogues(
        rulesChanged, keepLastGood, this,
        [this, rulesChanged, keepLastGood, before = session_.snapshot()](const Diagnostics& errors) {
            if (keepLastGood && !errors.empty())
                return finish(errors);
            if (rulesChanged)
                listChanges(before);
            else
                Q_EMIT reloaded("Reloaded " + (unshown_.size() == 1 ? toQt(toUtf8(unshown_.begin()->filename()))
                                                                    : counted(unshown_.size(), "file")));
            session_.workers().discard(before);
            unshown_.clear();
            finish({});
        });
}

void LiveReload::finish(const Diagnostics& errors) {
    isBusy_ = false;
    errors_ = errors;
    Q_EMIT stateChanged();
    startNext();
}

void LiveReload::listChanges(const std::shared_ptr<const ChartSnapshot>& before) {
    comparing_.start(
        [before, after = session_.snapshot()](const Job& job) { return changesBetween(*before, *after, job); },
        [this](Changes changes) {
            const auto count = changes.marks.size();
            changes_ = std::move(changes);
            Q_EMIT changesListed();
            if (errors_.empty())
                Q_EMIT reloaded("Reloaded the rules: " + counted(count, "feature") + " changed");
        });
}

} // namespace leadline
