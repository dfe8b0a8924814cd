#include "viewer/window/widgets/cell_scope.h"

#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/controls.h"

namespace leadline {

QString cellLabel(const Cell& cell) {
    const std::string& name = cell.outline->info.name;
    return toQt(name.empty() ? fileNameOf(cell.files.base.path) : name);
}

CellScope::CellScope(Session& session, std::function<void()> changed) : session_(session) {
    setAccessibleName("Cells");
    setSizeAdjustPolicy(AdjustToMinimumContentsLengthWithIcon);
    setMinimumContentsLength(13);
    connect(this, &QComboBox::currentIndexChanged, this, changed);
    connect(&session, &Session::chartRebuilt, this, changed);
    connect(&session, &Session::snapshotChanged, this, [this, changed = std::move(changed)] {
        if (!takesAll() && currentIndex() == 0)
            changed();
    });
}

bool CellScope::takesAll() const {
    constexpr std::size_t mostCellsAtOnce = 50;
    return session_.snapshot()->cells.size() <= mostCellsAtOnce;
}

std::vector<CellSource> CellScope::sources() {
    const auto& cells = session_.snapshot()->cells;
    std::vector<std::pair<QString, QString>> choices;
    if (cells.size() != 1)
        choices.emplace_back("All cells", QString());
    for (const auto& cell : cells)
        choices.emplace_back(cellLabel(*cell), toQt(cell->key));
    setChoices(*this, choices);
    setVisible(cells.size() > 1);

    const std::string chosen = fromQt(currentData().toString());
    std::vector<CellSource> sources = sourcesOf(*session_.snapshot(), session_.chartSettings());
    std::erase_if(sources, [&](const CellSource& source) { return !chosen.empty() && source.cell.key != chosen; });
    return sources;
}

void CellScope::load(std::function<void(const LoadedCells&)> done) {
    const auto& cells = session_.snapshot()->cells;
    std::vector<std::pair<QString, QString>> choices;
    if (cells.size() != 1)
        choices.emplace_back(takesAll() ? "All cells" : "Loaded cells", QString());
    for (const auto& cell : cells)
        choices.emplace_back(cellLabel(*cell), toQt(cell->key));
    setChoices(*this, choices);
    setVisible(cells.size() > 1);

    request_ = std::make_unique<QObject>();
    const std::string chosen = fromQt(currentData().toString());
    const auto loaded = std::make_shared<LoadedCells>();
    std::vector<std::size_t> missing;
    for (const auto& cell : cells) {
        if (chosen.empty() ? !takesAll() && !cell->dataset : cell->key != chosen)
            continue;
        // Without a scene, what it holds may stem from earlier settings.
        if (!cell->scene && !cell->failure)
            missing.push_back(loaded->size());
        loaded->push_back(cell);
    }
    const auto finish = [loaded, done = std::move(done)] {
        std::erase_if(*loaded, [](const auto& cell) { return !cell->dataset; });
        done(*loaded);
    };
    if (missing.empty())
        return finish();
    for (const std::size_t index : missing) {
        const auto work = [loaded, index](Chart& chart, const Job& job) {
            const std::string key = (*loaded)[index]->key;
            const auto snapshot = chart.load(key, job);
            for (const auto& cell : snapshot->cells) {
                if (cell->key == key)
                    (*loaded)[index] = cell;
            }
        };
        session_.withChart(request_.get(), work, index == missing.back() ? finish : std::function<void()>());
    }
}

} // namespace leadline
