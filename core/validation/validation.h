#pragma once

#include "core/base/job.h"
#include "core/base/json.h"
#include "core/chart/portrayed_cell.h"
#include "core/dataset/dataset.h"
#include "core/validation/findings/check_class.h"

namespace leadline {

class CheckScripts;

struct Finding {
    std::optional<ObjectId> object;  ///< the record at fault, of any kind; none for the cell as a whole
    std::optional<ObjectId> feature; ///< that record, or the first feature that uses it
    std::string featureCode;
    std::optional<LonLat> position;
    std::string message;
    std::vector<std::string> s158;       ///< the official checks that it answers to; none for a check of our own
    std::optional<FeatureObjectId> foid; ///< of the feature
    Shape part;                          ///< the edge, vertex or sounding at fault, where that is not the whole object
    std::optional<std::string> acceptedBecause;
};

/// The findings of one check and class.
struct FindingGroup {
    std::string check; ///< a stable identifier, such as "ring-direction"
    std::string title;
    Severity severity = Severity::Error;
    std::vector<Finding> findings;
    CheckClass rank = CheckClass::Error;
    std::string remedy;
};

struct ValidationReport {
    std::vector<FindingGroup> groups;    ///< errors first; none is empty
    std::vector<std::string> notChecked; ///< a sentence for each family of checks that could not run

    /// These leave out the findings that are accepted.
    std::size_t count(Severity severity) const;
    std::size_t count(CheckClass rank) const;
    std::size_t countAccepted() const;
};

/// Which checks run. A pattern is the name of a check or an official identifier, and may end in `*`.
struct ValidationOptions {
    std::vector<std::string> off;
    std::vector<std::string> only; ///< none: all
    std::vector<std::shared_ptr<const CheckScripts>> ownChecks;

    bool isOn(std::string_view name, std::string_view identifier = {}) const;
};
bool matchesCheckPattern(std::string_view pattern, std::string_view check);

/// Whether what its rules fail to draw says something about the data. That of the built-in catalogue does not.
bool isEvidence(const PortrayalCatalogue& catalogue);

/// The checks of the decoded dataset; validateCollection adds those of its files. The portrayal may be null.
/// Throws only Cancelled.
ValidationReport validate(const PortrayedCell& cell, const Job& job = {}, const ValidationOptions& options = {});
/// The catalogue and the portrayal may be null. Throws only Cancelled.
ValidationReport validate(const Dataset& dataset, const FeatureCatalogue* catalogue, const Portrayal* portrayal,
                          const Job& job = {}, const ValidationOptions& options = {});

std::string toText(const ValidationReport& report);
/// One object: the counts, `groups`, `accepted` and `notChecked`.
Json jsonOf(const ValidationReport& report);
std::string toJson(const ValidationReport& report);

} // namespace leadline
