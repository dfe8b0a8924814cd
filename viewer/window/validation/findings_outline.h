#pragma once

#include "core/inspect/report.h"
#include "core/validation/collection.h"

namespace leadline {

struct FindingFilter {
    std::string file;  ///< empty: all
    std::string check; ///< its name; empty: all
    std::optional<CheckClass> rank;
    bool wantsAccepted = false; ///< those in place of the open ones

    bool passes(const CheckedFile& checked) const;
    bool passes(const FindingGroup& group) const;
    bool passes(const Finding& finding) const { return finding.acceptedBecause.has_value() == wantsAccepted; }
};

struct FindingRef {
    const CheckedFile* file = nullptr;
    const FindingGroup* group = nullptr;
    const Finding* finding = nullptr;
};

/// The findings that pass a filter, by file and check, the gravest first. It points into the files.
struct FindingsOutline {
    FindingsOutline() = default;
    FindingsOutline(const CheckedFiles& files, const FindingFilter& filter);

    Report report;
    std::vector<FindingRef> findings; ///< one for each line for which isFindingLine holds, in their order
};

bool isFindingLine(const ReportLine& line);
/// The files with only what passes the filter, for a report; it says what the filter leaves out.
CheckedFiles filteredFindings(const CheckedFiles& files, const FindingFilter& filter);

} // namespace leadline
