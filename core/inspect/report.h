#pragma once

#include "core/base/diagnostic.h"
#include "core/dataset/object_id.h"
#include "core/geo/primitives.h"

namespace leadline {

/// A line of a tree that is meant for reading: attributes, findings, changes.
struct ReportLine {
    enum class Style : std::uint8_t {
        Plain,
        Heading,
        Quiet, ///< its value is not data: unknown, absent, masked
        Link,
        Note,
        Warning,
        Error,
        Added,
        Changed,
        Deleted,
    };
    /// What the line leads to.
    struct Target {
        std::string cell;
        std::optional<ObjectId> object;
        std::optional<LonLat> position;
        std::string supportFile;
    };

    std::vector<std::string> columns;
    Style style = Style::Plain;
    bool isOpen = true; ///< whether its children show at first
    std::string definition;
    Target target;
    std::vector<ReportLine> children;
};
using Report = std::vector<ReportLine>;

ReportLine heading(std::string title, Report children);
ReportLine::Style styleOf(Severity severity);
/// Folds a long list into ranges, so that opening a line never shows more than a few hundred.
Report inRanges(Report lines);
/// Indented, with a tab between columns.
std::string toText(const Report& report);

} // namespace leadline
