#pragma once

#include "core/base/job.h"
#include "core/base/json.h"
#include "core/chart/portrayed_cell.h"
#include "core/dataset/dataset.h"

namespace leadline {

struct Finding {
    std::optional<ObjectId> object;  ///< the record at fault, of any kind; none for the cell as a whole
    std::optional<ObjectId> feature; ///< that record, or the first feature that uses it
    std::string featureCode;
    std::optional<LonLat> position;
    std::string message;
};

/// The findings of one check.
struct FindingGroup {
    std::string check; ///< a stable identifier, such as "ring-direction"
    std::string title;
    Severity severity = Severity::Error;
    std::vector<Finding> findings;
};

struct ValidationReport {
    std::vector<FindingGroup> groups;    ///< errors first; none is empty
    std::vector<std::string> notChecked; ///< a sentence for each family of checks that could not run

    std::size_t count(Severity severity) const;
};

/// Whether what its rules fail to draw says something about the data. That of the built-in catalogue does not.
bool isEvidence(const PortrayalCatalogue& catalogue);

/// As the window and the command line validate. The portrayal may be null. Throws only Cancelled.
ValidationReport validate(const PortrayedCell& cell, const Job& job = {});
/// The catalogue and the portrayal may be null. Throws only Cancelled.
ValidationReport validate(const Dataset& dataset, const FeatureCatalogue* catalogue, const Portrayal* portrayal,
                          const Job& job = {});

std::string toText(const ValidationReport& report);
/// One object: the counts, `groups` and `notChecked`.
Json jsonOf(const ValidationReport& report);
std::string toJson(const ValidationReport& report);

} // namespace leadline
