#include "viewer/window/features/matches.h"

#include "core/base/text.h"
#include "core/dataset/topology.h"
#include "viewer/window/text/plain_text.h"

namespace leadline {

std::string tabSeparated(const FeatureTable& table, const std::vector<std::pair<int, int>>& ranges) {
    std::string text = join(table.headings(), "\t") + '\n';
    for (const auto& [first, last] : ranges) {
        for (int row = first; row <= last; ++row) {
            for (std::size_t column = 0; column < table.headings().size(); ++column)
                text +=
                    toQt(table.text(table.rows()[static_cast<std::size_t>(row)], column)).simplified().toStdString() +
                    (column + 1 < table.headings().size() ? '\t' : '\n');
        }
    }
    return text;
}

std::vector<ExportedCell> exportedRows(const FeatureTable& table) {
    std::vector<ExportedCell> cells;
    for (const SearchedCell& cell : table.cells())
        cells.push_back({cell.dataset, std::vector<std::uint32_t>(), cell.catalogue});
    for (const FeatureTable::Row& row : table.rows()) {
        ExportedCell& cell = cells[row.cell];
        if (!cell.soundings.contains(row.feature))
            cell.features->push_back(row.feature);
        if (row.sounding)
            cell.soundings[row.feature].push_back(*row.sounding);
    }
    std::erase_if(cells, [](const ExportedCell& cell) { return cell.features->empty(); });
    return cells;
}

std::vector<Mark> marksOf(const FeatureTable& table) {
    std::vector<Mark> marks{{.tone = Tone::Caution}};
    for (const FeatureTable::Row& row : table.rows()) {
        if (row.sounding)
            marks.front().shape.points.push_back(row.sounding->position);
        else
            marks.push_back({Tone::Caution, table.cells()[row.cell].dataset, table.feature(row).id()});
    }
    return marks;
}

FeatureFilter filterOf(const FeatureTable& table) {
    FeatureFilter filter;
    for (const FeatureTable::Row& row : table.rows()) {
        auto& soundings = filter.cells[table.cells()[row.cell].key][table.feature(row).number];
        if (row.sounding)
            soundings.push_back(row.sounding->position);
    }
    return filter;
}

Box extentOf(const FeatureTable& table) {
    Box box;
    for (const FeatureTable::Row& row : table.rows())
        box.add(row.sounding ? Box{row.sounding->position, row.sounding->position}
                             : extentOf(*table.cells()[row.cell].dataset, table.feature(row)));
    return box;
}

} // namespace leadline
