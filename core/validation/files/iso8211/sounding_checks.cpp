#include "core/base/text.h"
#include "core/dataset/topology.h"
#include "core/geo/geometry.h"
#include "core/validation/files/iso8211/cell_pass.h"

namespace leadline::filecheck {
namespace {

struct SoundingDatumArea {
    ObjectId feature;
    std::string datum;
    Box bounds;
    Geometry geometry;
};

std::vector<SoundingDatumArea> soundingDatumAreasOf(const Dataset& dataset) {
    std::vector<SoundingDatumArea> areas;
    for (const Feature& feature : dataset.features) {
        const Attribute* datum =
            feature.code == "SoundingDatum" ? findAttribute(feature.attributes, "verticalDatum") : nullptr;
        if (!datum || datum->value.empty())
            continue;
        const Shape shape = shapeOf(dataset, feature.id());
        areas.push_back({feature.id(), datum->value, shape.bounds(), Geometry(shape).repaired()});
    }
    return areas;
}

void compareSoundingDatums(FileLog& log, const Feature& feature, std::span<const Coordinate> soundings,
                           const std::string& datum, const std::vector<SoundingDatumArea>& areas) {
    const auto isOwn = [&](const SoundingDatumArea& area) { return parseInteger(area.datum) == parseInteger(datum); };
    if (std::ranges::all_of(areas, isOwn))
        return;
    for (const Coordinate& sounding : soundings) {
        const auto covers = [&](const SoundingDatumArea& area) {
            return area.bounds.contains(sounding.position) &&
                   area.geometry.covers(Geometry(Shape{.points = {sounding.position}}));
        };
        const auto other = std::ranges::find_if(areas, [&](const auto& area) { return !isOwn(area) && covers(area); });
        // On the boundary between two datums, either will do.
        if (other != areas.end() &&
            std::ranges::none_of(areas, [&](const auto& area) { return isOwn(area) && covers(area); }))
            return log.add("101_1092", {{}, feature.id(), sounding.position},
                           {"its coordinates refer to the datum ", inQuotes(datum), ", but it lies in ",
                            toString(other->feature), ", which has the datum ", other->datum});
    }
}

} // namespace

void checkSoundingRecords(FileLog& log, const CellLedger& ledger, const Dataset& dataset) {
    const auto areas = soundingDatumAreasOf(dataset);
    for (const Feature& feature : dataset.features) {
        if (feature.code != "Sounding" && feature.code != "DepthNoBottomFound")
            continue;
        log.job().throwIfCancelled();
        bool hasDepths = !feature.spatials.empty();
        for (const SpatialAssociation& spatial : feature.spatials) {
            const auto soundings = coordinatesOf(dataset, spatial.target);
            hasDepths = hasDepths && !soundings.empty() && soundings.front().z;
            const auto record = ledger.records.find(spatial.target);
            if (record == ledger.records.end() || !record->second.verticalSystem)
                continue;
            const auto system = ledger.verticalSystems.find(*record->second.verticalSystem);
            if (system != ledger.verticalSystems.end())
                compareSoundingDatums(log, feature, soundings, system->second, areas);
        }
        if (!hasDepths)
            log.add("101_2006", {{}, feature.id()}, {"it does not refer to coordinates with a depth"});
    }
}

} // namespace leadline::filecheck
