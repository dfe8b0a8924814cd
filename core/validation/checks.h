#pragma once

#include "core/dataset/topology.h"
#include "core/validation/findings/check.h"
#include "core/validation/validation.h"

#include <map>

namespace leadline {

/// Gathers the findings about one dataset, and gives each its class, its feature and a position.
class FindingLog final : public FindingSink {
public:
    static constexpr std::size_t mostFindingsOfACheck = 50'000;

    FindingLog(const Dataset& dataset, const Job& job, ValidationOptions options = {})
        : dataset_(dataset), index_(dataset), job_(job), options_(std::move(options)) {}

    const Dataset& dataset() const { return dataset_; }
    const ReverseIndex& index() const { return index_; }
    const Job& job() const override { return job_; }
    const ValidationOptions& options() const { return options_; }

    /// Without a position, one on the object is taken.
    void add(const Check& check, std::optional<ObjectId> object, std::string message,
             std::optional<LonLat> position = {}) {
        add(check, Fault{std::move(message), object, position});
    }
    void add(const Check& check, Fault fault) override;
    /// `rank` holds unless the finding has official identifiers. What `finding` lacks is filled in.
    void add(const Check& check, CheckClass rank, Finding finding);
    void skip(std::string reason) override;
    ValidationReport finish();

private:
    void locate(Finding& finding);
    std::optional<ObjectId> featureOf(ObjectId object);
    std::optional<LonLat> positionOn(ObjectId object);

    const Dataset& dataset_;
    ReverseIndex index_;
    Job job_;
    ValidationOptions options_;
    ValidationReport report_;
    std::map<std::string, std::size_t> surplus_;
    std::optional<std::unordered_map<ObjectId, ObjectId>> indirectUsers_;
    std::unordered_map<ObjectId, std::optional<LonLat>> positions_;
};

/// Calls `visit` with the identifier and the content of every record.
void forEachRecord(const Dataset& dataset, const std::function<void(ObjectId, const Record&)>& visit);

/// Runs all the checks of a decoded dataset. The catalogue and the portrayal may be null.
/// `meanwhile` runs while the geometry is prepared on another thread.
void checkDataset(
    FindingLog& log, const FeatureCatalogue* catalogue, const Portrayal* portrayal,
    const std::function<void()>& meanwhile = [] {});
/// What checkDataset runs in C++. The rest is in resources/checks.
std::vector<Check> datasetChecks();

void checkStructure(FindingLog& log);
std::vector<Check> structureChecks();
void checkAgainstCatalogue(FindingLog& log, const FeatureCatalogue& catalogue);
std::vector<Check> catalogueChecks();
void checkGeometry(FindingLog& log);
std::vector<Check> geometryChecks();
/// What S-101 asks of the reference systems.
void checkS101Rules(FindingLog& log);
std::vector<Check> s101Checks();

} // namespace leadline
