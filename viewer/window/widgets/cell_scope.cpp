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
    connect(&session, &Session::chartRebuilt, this, std::move(changed));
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

} // namespace leadline
