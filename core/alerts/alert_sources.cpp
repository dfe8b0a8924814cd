#include "core/alerts/alert_sources.h"

#include "core/alerts/corridor.h"
#include "core/base/wording.h"
#include "core/dataset/provenance.h"
#include "core/dataset/topology.h"
#include "core/display/s98.h"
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
    if (!geometry.isRegular()) {
        Shape stations;
        for (std::size_t index = 0; index < values->values.size(); ++index) {
            if (lookup.match(values->values[index]))
                stations.points.push_back(geometry.stations()[index]);
        }
        return stations;
    }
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

bool raisesAnyAlert(const std::shared_ptr<const FeaturePortrayal>& feature) {
    return feature && std::ranges::any_of(feature->instructions, [](const Instruction& instruction) {
               return instruction.visibility->alert.has_value();
           });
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

std::optional<AlertSource> surveySourceOf(const PortrayedCell& survey, std::uint32_t feature,
                                          const PortrayalCatalogue* chart, const AlertSettings& settings) {
    for (const PortrayalCatalogue* catalogue : {chart, builtInCatalogue().get()}) {
        const AlertCatalogue alerts = catalogue ? loadAlertCatalogue(*catalogue) : AlertCatalogue();
        const auto found = alerts.alerts.find(s98::safetyContourAlert);
        if (found == alerts.alerts.end())
            continue;
        const auto& behaviour = found->second.in(settings.mode);
        if (!behaviour)
            break;
        const CatalogueItem group = highlightGroupOf({}, *behaviour, settings.mode, *catalogue);
        const bool isOff = settings.switchedOff.contains(found->first) || settings.switchedOff.contains(group.id);
        return AlertSource{survey, feature, std::make_shared<Alert>(found->second), *behaviour, group, isOff, {}};
    }
    return {};
}

std::vector<std::string> alertCautionsOf(const PortrayedCell& cell) {
    const DatasetInfo& info = cell.dataset->info;
    const auto errorIn = [](const Diagnostics& all) {
        return std::ranges::find(all, Severity::Error, &Diagnostic::severity);
    };
    std::vector<std::string> cautions;
    if (info.isOutOfDate)
        cautions.push_back(info.name + " is not up to date");
    if (const auto error = errorIn(cell.dataset->diagnostics);
        error != cell.dataset->diagnostics.end() && !info.isOutOfDate)
        cautions.push_back("Not all of " + info.name + " could be read, which may hide alerts: " + error->message);
    else if (const auto& source = cell.dataset->provenance; source && !source->flaws.empty())
        cautions.push_back(info.name + " has " + countOf(source->flaws.size(), "fault") +
                           " in its encoding, which may hide alerts; " + source->flaws.front().diagnostic.place + ": " +
                           source->flaws.front().diagnostic.message);
    if (cell.portrayal->endedEarly)
        cautions.push_back("The rules ended before they reached " +
                           countOf(cell.portrayal->unreached.size(), "feature") + " of " + info.name +
                           ", which may hide alerts");
    else if (const auto error = errorIn(cell.portrayal->diagnostics); error != cell.portrayal->diagnostics.end())
        cautions.push_back("The rules had an error in " + info.name + ", which may hide alerts: " + error->message);
    std::size_t failed = 0;
    std::size_t flawed = 0;
    for (const auto& feature : cell.portrayal->features) {
        if (feature && !feature->ruleError.empty())
            ++failed;
        else if (feature && std::ranges::any_of(feature->diagnostics, [](const Diagnostic& each) {
                     return each.severity == Severity::Error || each.message.find("Alert") != std::string::npos;
                 }))
            ++flawed;
    }
    if (failed > 0)
        cautions.push_back("The rules failed for " + std::to_string(failed) + " of the features of " + info.name +
                           ", which may hide alerts");
    if (flawed > 0)
        cautions.push_back("Instructions could not be carried out for " + countOf(flawed, "feature") + " of " +
                           info.name + ", which may hide alerts");
    if (!hasGrids(*cell.dataset) && !cell.catalogues.portrayal->alertCatalogueFile)
        cautions.push_back("The catalogue of " + info.name + " defines no alerts");
    else if (cell.catalogues.portrayal->isBuiltIn && cell.dataset->provenance && cell.dataset->provenance->isText &&
             std::ranges::none_of(cell.portrayal->features, raisesAnyAlert))
        cautions.push_back(info.name + " is not checked: the built-in catalogue raises no alerts for " + info.product);
    return cautions;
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
