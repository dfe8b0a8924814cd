#include "core/dataset/provenance.h"
#include "core/validation/checks.h"

namespace leadline {
namespace {

constexpr Check wrongReferenceSystem{"reference-system", Severity::Error,
                                     "A reference system or unit is not the one that S-101 requires", "",
                                     "Use WGS 84, and declare each vertical datum with the metre as its unit."};

void checkReferenceSystems(FindingLog& log, const Provenance& provenance) {
    for (const CrsSummary& system : provenance.referenceSystems) {
        const std::string name = "the vertical system " + std::to_string(system.index);
        if (!system.isVertical && system.epsgCode != "4326")
            log.add(wrongReferenceSystem, {}, "the horizontal system is not EPSG:4326");
        else if (!system.isDeclared)
            log.add(wrongReferenceSystem, {},
                    "depths refer to " + name + ", which is not declared: they have no datum");
        else if (system.isVertical && system.datum.empty() && system.epsgCode.empty())
            log.add(wrongReferenceSystem, {}, name + " names no datum");
        if (system.verticalUnit != CrsSummary().verticalUnit)
            log.add(wrongReferenceSystem, {},
                    name + " has the unit " + std::to_string(system.verticalUnit) + " in AXUM, not 4 (metre)");
    }
}

} // namespace

std::vector<Check> s101Checks() {
    return {wrongReferenceSystem};
}

void checkS101Rules(FindingLog& log) {
    if (log.dataset().provenance)
        checkReferenceSystems(log, *log.dataset().provenance);
}

} // namespace leadline
