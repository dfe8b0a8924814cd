#include "core/dataset/provenance.h"
#include "core/validation/checks.h"

#include <unordered_set>

namespace leadline {
namespace {

constexpr Check badEncoding{"encoding", Severity::Error, "A field breaks the rules of Part 10a"};
constexpr Check badReference{"reference", Severity::Error,
                             "A reference is dangling, cyclic or to the wrong kind of record"};
constexpr Check openRing{"ring-open", Severity::Error, "A ring is not closed"};
constexpr Check badCoordinates{"coordinates", Severity::Warning,
                               "Coordinates are unusable, or do not define their curve"};
constexpr Check doubtfulUpdate{"update", Severity::Warning, "An update was applied, but looks wrong"};
constexpr Check refusedFile{"file-refused", Severity::Error, "A file of the cell could not be applied"};
constexpr Check doubtfulFile{"file", Severity::Warning, "A file of the cell needs attention"};
constexpr Check wrongCount{"record-count", Severity::Warning, "DSSI states the wrong number of records"};
constexpr Check orphanRecord{"orphan", Severity::Warning, "Nothing references a record"};
constexpr Check reusedIdentifier{"identifier", Severity::Error, "Different features have the same object identifier"};

const Check& checkOf(Flaw::Kind kind) {
    switch (kind) {
    case Flaw::Kind::Reference:
        return badReference;
    case Flaw::Kind::OpenRing:
        return openRing;
    case Flaw::Kind::Coordinates:
        return badCoordinates;
    case Flaw::Kind::Update:
        return doubtfulUpdate;
    default:
        return badEncoding;
    }
}

void addReaderFindings(FindingLog& log) {
    const Dataset& dataset = log.dataset();
    const auto located = [&](const Diagnostic& diagnostic) {
        const std::size_t field = diagnostic.place.find("field ");
        return (diagnostic.file == dataset.info.file ? "" : diagnostic.file + ": ") +
               (field == std::string::npos ? "" : diagnostic.place.substr(field) + ": ") + diagnostic.message;
    };
    std::unordered_set<std::string> seen;
    if (dataset.provenance) {
        for (const Flaw& flaw : dataset.provenance->flaws) {
            seen.insert(toString(flaw.diagnostic));
            log.add(checkOf(flaw.kind), parseObjectId(flaw.diagnostic.object), located(flaw.diagnostic), flaw.position);
        }
    }
    for (const Diagnostic& diagnostic : dataset.diagnostics) {
        if (diagnostic.severity != Severity::Note && !seen.contains(toString(diagnostic))) {
            log.add(diagnostic.severity == Severity::Error ? refusedFile : doubtfulFile, {},
                    diagnostic.file + ": " + (diagnostic.place.empty() ? "" : diagnostic.place + ": ") +
                        diagnostic.message);
        }
    }
}

void checkCounts(FindingLog& log, const Provenance& provenance) {
    using enum RecordKind;
    for (const auto& [kind, name] :
         {std::pair(Information, "information"), std::pair(Point, "point"), std::pair(MultiPoint, "multi point"),
          std::pair(Curve, "curve"), std::pair(CompositeCurve, "composite curve"), std::pair(Surface, "surface"),
          std::pair(Feature, "feature")}) {
        const auto declared = provenance.declaredCounts.find(kind);
        const std::size_t actual = provenance.actualCounts.contains(kind) ? provenance.actualCounts.at(kind) : 0;
        if (declared != provenance.declaredCounts.end() && declared->second != actual)
            log.add(wrongCount, {},
                    "it states " + std::to_string(declared->second) + ' ' + name + " records, but the base file has " +
                        std::to_string(actual));
    }
}

void checkOrphans(FindingLog& log) {
    const Dataset& dataset = log.dataset();
    std::unordered_set<ObjectId> referenced;
    forEachRecord(dataset, [&](ObjectId, const Record& record) {
        for (const Association& association : record.informationAssociations)
            referenced.insert(association.target);
    });
    for (const auto& curve : dataset.curves)
        referenced.insert({curve.start.value_or(ObjectId()), curve.end.value_or(ObjectId())});
    for (const auto& curve : dataset.compositeCurves) {
        for (const OrientedRef& component : curve.components)
            referenced.insert(component.target);
    }
    for (const auto& surface : dataset.surfaces) {
        for (const Ring& ring : surface.rings)
            referenced.insert(ring.curve.target);
    }
    forEachRecord(dataset, [&](ObjectId id, const Record&) {
        if (id.kind == RecordKind::Feature || referenced.contains(id) || !log.index().featuresUsing(id).empty())
            return;
        const auto* information = id.kind == RecordKind::Information ? dataset.information.find(id.number) : nullptr;
        log.add(orphanRecord, id, "no record references this " + (information ? information->code : "geometry"));
    });
}

/// The parts of one feature may share an identifier.
void checkIdentifiers(FindingLog& log) {
    std::map<FeatureObjectId, const Feature*> firstUsers;
    for (const Feature& feature : log.dataset().features) {
        const Feature* first = feature.foid ? firstUsers.emplace(*feature.foid, &feature).first->second : &feature;
        if (first->code != feature.code || !std::ranges::is_permutation(first->attributes, feature.attributes)) {
            log.add(reusedIdentifier, feature.id(),
                    toString(feature.foid.value_or(FeatureObjectId())) + " is also the identifier of " +
                        toString(first->id()) + ' ' + first->code +
                        (first->code == feature.code ? ", which has other attributes" : ""));
        }
    }
}

} // namespace

void checkStructure(FindingLog& log) {
    addReaderFindings(log);
    if (log.dataset().provenance)
        checkCounts(log, *log.dataset().provenance);
    checkOrphans(log);
    checkIdentifiers(log);
}

} // namespace leadline
