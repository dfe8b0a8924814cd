#include "core/alerts/alert_sources.h"

#include "core/alerts/corridor.h"
#include "core/dataset/topology.h"
#include "core/drawing/lookup_table.h"

namespace leadline {
namespace {

/// A rectangle for each run of matching cells in a row.
Shape matchedCells(const Grid& grid, const CoverageFill& fill, const Box& near,
                   std::optional<std::chrono::sys_seconds> time) {
    const GridGeometry& geometry = grid.geometry();
    const LookupTable lookup(fill, grid);
    const auto step = grid.stepAt(time);
    if (near.isEmpty() || !step || !coverageProblem(fill, grid, time).empty())
        return {};
    const auto values = grid.values(lookup.channel(), *step);
    const Box nodes = geometry.nodesAround([&](Point part) {
        return near.min + Point{near.width() * part.x, near.height() * part.y};
    });
    Shape shape;
    for (int row = static_cast<int>(nodes.min.y); !nodes.isEmpty() && row <= nodes.max.y; ++row) {
        const auto matches = [&](int column) {
            return column <= nodes.max.x && lookup.match(values->values[geometry.indexOf({column, row})]);
        };
        for (int column = static_cast<int>(nodes.min.x); column <= nodes.max.x; ++column) {
            const double west = column - 0.5;
            if (!matches(column))
                continue;
            while (matches(column + 1))
                ++column;
            const auto corner = [&](double x, double up) { return geometry.gridToLonLat({x, row + up}); };
            const double east = column + 0.5;
            shape.polygons.push_back(
                {{corner(west, -0.5), corner(west, 0.5), corner(east, 0.5), corner(east, -0.5), corner(west, -0.5)}});
        }
    }
    return shape;
}

void addOnce(Diagnostics& diagnostics, const Diagnostic& diagnostic) {
    if (std::ranges::find(diagnostics, diagnostic) == diagnostics.end())
        diagnostics.push_back(diagnostic);
}

CatalogueItem highlightGroupOf(const AlertReference& reference, const AlertBehaviour& behaviour, RouteMode mode,
                               const PortrayalCatalogue& catalogue) {
    std::string id = mode == RouteMode::Planning ? reference.planGroup : reference.monitorGroup;
    if (id.empty() && behaviour.highlightGroups.size() == 1)
        id = behaviour.highlightGroups.front();
    const auto listed = std::ranges::find(catalogue.viewingGroups, id, &CatalogueItem::id);
    return listed == catalogue.viewingGroups.end() ? CatalogueItem{id, id} : *listed;
}

} // namespace

Shape AlertSource::shape(const Box& near, std::optional<std::chrono::sys_seconds> coverageTime) const {
    Shape shape;
    std::set<ObjectId> objects;
    for (const Instruction* instruction : instructions) {
        const auto* fill = std::get_if<CoverageFill>(&instruction->action);
        const auto* point = std::get_if<AugmentedPoint>(instruction->geometry.get());
        if (fill && record().grid) {
            append(shape, matchedCells(*record().grid, *fill, near, coverageTime));
        } else if (const auto* references = std::get_if<SpatialReferences>(instruction->geometry.get())) {
            for (const auto& reference : *references)
                objects.insert(reference.target);
        } else if (point && point->crs == Crs::Geographic) {
            if (shape.points.empty() || shape.points.back() != point->position)
                shape.points.push_back(point->position);
        } else {
            // Other augmented geometry, such as the sector of a light, decorates the feature itself.
            objects.insert(record().id());
        }
    }
    if (objects.contains(record().id()))
        objects = {record().id()};
    for (const ObjectId object : objects)
        append(shape, shapeOf(*cell.dataset, object));
    return shape;
}

std::vector<AlertSource> alertSourcesOf(const PortrayedCell& cell, const AlertSettings& settings,
                                        Diagnostics& diagnostics) {
    const PortrayalCatalogue& portrayalCatalogue = *cell.catalogues.portrayal;
    AlertCatalogue catalogue = loadAlertCatalogue(portrayalCatalogue);
    for (const auto& diagnostic : catalogue.diagnostics)
        addOnce(diagnostics, diagnostic);
    ById<std::shared_ptr<const Alert>> alerts;
    for (auto& [id, alert] : catalogue.alerts)
        alerts.emplace(id, std::make_shared<Alert>(std::move(alert)));
    const auto alertNamed = [&](const std::string& id) {
        auto& alert = alerts[id];
        if (!alert) {
            // Still raised: a fault in the catalogue must not make a route look clear.
            addOnce(diagnostics, {Severity::Warning,
                                  cell.dataset->info.file,
                                  {},
                                  "the rules raise the alert " + id + ", which the alert catalogue does not define"});
            alert = std::make_shared<Alert>(Alert{{id, id}, AlertBehaviour{id}, AlertBehaviour{id}});
        }
        return alert;
    };

    std::vector<AlertSource> sources;
    for (std::uint32_t index = 0; index < cell.portrayal->features.size(); ++index) {
        const auto& feature = cell.portrayal->features[index];
        if (!feature)
            continue;
        const auto firstOfFeature = std::ssize(sources);
        for (const Instruction& instruction : feature->instructions) {
            const auto& reference = instruction.visibility->alert;
            if (!reference || !isValidDuring(instruction.visibility->validTimes, settings.period))
                continue;
            const auto alert = alertNamed(reference->alert);
            const auto& behaviour = alert->in(settings.mode);
            if (!behaviour)
                continue;
            const CatalogueItem group = highlightGroupOf(*reference, *behaviour, settings.mode, portrayalCatalogue);
            auto source = std::find_if(sources.begin() + firstOfFeature, sources.end(), [&](const AlertSource& known) {
                return known.alert == alert && known.group.id == group.id;
            });
            if (source == sources.end()) {
                const bool isOff = settings.switchedOff.contains(alert->id) || settings.switchedOff.contains(group.id);
                source = sources.insert(source, {cell, index, alert, *behaviour, group, isOff, {}});
            }
            source->instructions.push_back(&instruction);
        }
    }
    return sources;
}

} // namespace leadline
