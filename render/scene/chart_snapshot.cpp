#include "render/scene/chart_snapshot.h"

#include "render/scene/scene.h"

namespace leadline {

Diagnostics Cell::diagnostics() const {
    Diagnostics all;
    if (failure)
        all.push_back(*failure);
    if (dataset)
        append(all, dataset->diagnostics);
    append(all, outline->diagnostics);
    append(all, catalogueNotes);
    if (portrayal) {
        append(all, portrayal->diagnostics);
        for (const auto& feature : portrayal->features) {
            if (feature)
                append(all, feature->diagnostics);
        }
    }
    if (scene)
        append(all, scene->diagnostics());
    return all;
}

std::size_t ChartSnapshot::pendingOutlines() const {
    return static_cast<std::size_t>(
        std::ranges::count_if(cells, [](const auto& cell) { return cell->outline->isPending; }));
}

const Cell* ChartSnapshot::find(std::string_view key) const {
    const auto found = std::ranges::find_if(cells, [&](const auto& cell) { return cell->key == key; });
    return found == cells.end() ? nullptr : found->get();
}

Box ChartSnapshot::bounds() const {
    Box plain;
    Box across180;
    for (const auto& cell : cells) {
        const Box& box = cell->outline->bounds;
        if (cell->isHidden || box.isEmpty())
            continue;
        plain.add(box);
        across180.add(box.moved({box.min.x < 0 ? 360.0 : 0.0, 0}));
    }
    return !plain.isEmpty() && across180.width() < plain.width() - 1e-6 ? across180 : plain;
}

std::vector<std::shared_ptr<const PortrayalCatalogue>> ChartSnapshot::portrayalCatalogues() const {
    std::vector all{catalogues.portrayal};
    for (const auto& cell : cells) {
        if (cell->catalogues.portrayal && std::ranges::count(all, cell->catalogues.portrayal) == 0)
            all.push_back(cell->catalogues.portrayal);
    }
    return all;
}

Diagnostics ChartSnapshot::diagnostics() const {
    Diagnostics all = inputDiagnostics;
    for (const auto& catalogue : portrayalCatalogues())
        append(all, catalogue->diagnostics);
    Diagnostics notes; // the same for every cell of an edition
    for (const auto& cell : cells) {
        for (auto& diagnostic : cell->diagnostics()) {
            const bool isNote = std::ranges::count(cell->catalogueNotes, diagnostic) > 0;
            if (isNote && std::ranges::count(notes, diagnostic) > 0)
                continue;
            if (isNote)
                notes.push_back(diagnostic);
            all.push_back(std::move(diagnostic));
        }
    }
    return all;
}

std::shared_ptr<const ChartSnapshot> snapshotOf(std::shared_ptr<const Dataset> dataset, Catalogues catalogues,
                                                std::shared_ptr<const Portrayal> portrayal, Projection projection) {
    Cell cell{.key = dataset->info.file, .outline = std::make_shared<const CellOutline>(outlineOf(*dataset))};
    cell.scene =
        std::make_shared<const Scene>(std::make_shared<const MapGeometry>(dataset, projection, cell.outline->bounds),
                                      catalogues.portrayal, *portrayal);
    cell.dataset = std::move(dataset);
    cell.catalogues = catalogues;
    cell.portrayal = std::move(portrayal);
    return std::make_shared<const ChartSnapshot>(
        ChartSnapshot{{std::make_shared<const Cell>(std::move(cell))}, std::move(catalogues)});
}

} // namespace leadline
