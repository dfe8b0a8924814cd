#pragma once

#include "core/dataset/topology.h"
#include "core/validation/validation.h"

#include <map>

namespace leadline {

/// docs/validation.md describes each check.
struct Check {
    const char* id;
    Severity severity;
    const char* title;
};

/// Gathers the findings about one dataset, and gives each its feature and a position.
class FindingLog {
public:
    FindingLog(const Dataset& dataset, const Job& job) : dataset_(dataset), index_(dataset), job_(job) {}

    const Dataset& dataset() const { return dataset_; }
    const ReverseIndex& index() const { return index_; }
    const Job& job() const { return job_; }

    /// Without a position, one on the object is taken.
    void add(const Check& check, std::optional<ObjectId> object, std::string message,
             std::optional<LonLat> position = {});
    void skip(std::string reason) { report_.notChecked.push_back(std::move(reason)); }
    ValidationReport finish();

private:
    std::optional<ObjectId> featureOf(ObjectId object);
    std::optional<LonLat> positionOn(ObjectId object);

    const Dataset& dataset_;
    ReverseIndex index_;
    Job job_;
    ValidationReport report_;
    std::optional<std::unordered_map<ObjectId, ObjectId>> indirectUsers_;
    std::unordered_map<ObjectId, std::optional<LonLat>> positions_;
};

/// Calls `visit` with the identifier and the content of every record.
void forEachRecord(const Dataset& dataset, const std::function<void(ObjectId, const Record&)>& visit);

void checkStructure(FindingLog& log);
void checkAgainstCatalogue(FindingLog& log, const FeatureCatalogue& catalogue);
void checkGeometry(FindingLog& log);
/// Everything that names an S-101 feature or attribute.
void checkS101Rules(FindingLog& log);

} // namespace leadline
