#include "core/dataset/provenance.h"
#include "core/validation/checks.h"

#include <unordered_set>

namespace leadline {
namespace {

constexpr Check badEncoding{"encoding", Severity::Error, "A field breaks the rules of Part 10a", "",
                            "Export the dataset again; if the fault stays, it lies in the production software."};
constexpr Check badReference{"reference", Severity::Error,
                             "A reference is dangling, cyclic or to the wrong kind of record", "",
                             "Restore the record that is meant, or remove the reference."};
constexpr Check danglingAssociation{badReference.id, Severity::Error, badReference.title, "100_0010",
                                    badReference.remedy};
constexpr Check openRing{"ring-open", Severity::Error, "A ring is not closed", "100_0024 100_0035 100_0143 100_0144",
                         "Join the curves of the ring end to end, and back to its start."};
constexpr Check badCoordinates{"coordinates", Severity::Warning,
                               "Coordinates are unusable, or do not define their curve", "",
                               "Correct the coordinates or their reference system."};
constexpr Check doubtfulUpdate{"update", Severity::Warning, "An update was applied, but looks wrong", "",
                               "Make the update again from the state that it follows."};
constexpr Check refusedFile{"file-refused", Severity::Error, "A file of the cell could not be applied", "",
                            "Supply the missing file, or replace the faulty one."};
constexpr Check doubtfulFile{"file", Severity::Warning, "A file of the cell needs attention", "",
                             "Make sure that the files belong together."};
constexpr Check wrongCount{"record-count", Severity::Warning, "DSSI states the wrong number of records", "",
                           "Export the dataset again with true counts."};
constexpr Check orphanRecord{"orphan", Severity::Warning, "Nothing references a record", "",
                             "Delete the record, or use it."};
constexpr Check orphanGeometry{orphanRecord.id, Severity::Warning, orphanRecord.title, "100_0030", orphanRecord.remedy};
constexpr Check reusedIdentifier{"identifier", Severity::Error, "Different features have the same object identifier",
                                 "100_0056", "Give each feature an identifier of its own."};

/// An open ring may have a gap between its curves, between its ends, or both.
std::string identifiersOfOpenRing(const Dataset& dataset, std::optional<ObjectId> object) {
    const auto* surface = object ? dataset.surfaces.find(object->number) : nullptr;
    const auto hasInnerGap = [&](const Ring& ring) {
        return firstGap(dataset, edgesOf(dataset, ring.curve), false).has_value();
    };
    return surface && std::ranges::any_of(surface->rings, hasInnerGap) ? "" : "100_0024 100_0144";
}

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
            const auto object = parseObjectId(flaw.diagnostic.object);
            const bool dangles =
                flaw.kind == Flaw::Kind::Reference && flaw.diagnostic.message.ends_with("is not there");
            log.add(dangles ? danglingAssociation : checkOf(flaw.kind),
                    Fault{located(flaw.diagnostic), object, flaw.position,
                          flaw.kind == Flaw::Kind::OpenRing ? identifiersOfOpenRing(dataset, object) : ""});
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
        log.add(information ? orphanRecord : orphanGeometry, id,
                "no record references this " + (information ? information->code : "geometry"));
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

std::vector<Check> structureChecks() {
    return {badEncoding, badReference, danglingAssociation, openRing,     badCoordinates, doubtfulUpdate,
            refusedFile, doubtfulFile, wrongCount,          orphanRecord, orphanGeometry, reusedIdentifier};
}

void checkStructure(FindingLog& log) {
    addReaderFindings(log);
    if (log.dataset().provenance)
        checkCounts(log, *log.dataset().provenance);
    checkOrphans(log);
    checkIdentifiers(log);
}

} // namespace leadline
