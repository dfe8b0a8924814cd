#pragma once

#include "core/exchange/inputs.h"
#include "core/inspect/report.h"
#include "core/inspect/vocabulary.h"

#include <chrono>

namespace leadline {

struct FeaturePortrayal;
struct PortrayalCatalogue;

struct PickReportOptions {
    const DatasetFiles* files = nullptr; ///< where support files are looked for
    std::optional<Coordinate> sounding;  ///< the picked point of a multi point
    std::optional<LonLat> position;      ///< where a coverage was picked
    std::optional<std::chrono::sys_seconds> time;
    /// Also what a mariner's report leaves out: private attributes, and those that the type allows but lacks.
    bool isComplete = false;
};

/// Two columns: attributes, associations in both directions, spatial quality and identifiers.
Report attributeReport(const Dataset& dataset, const Feature& feature, const Vocabulary& vocabulary,
                       const PickReportOptions& options = {});
/// Two columns: the information records that no feature leads to, and so no attributeReport shows.
Report unlinkedInformationReport(const Dataset& dataset, const Vocabulary& vocabulary);
/// Two columns: rings, edges with their direction, masks and other users, and vertices.
Report geometryReport(const Dataset& dataset, const Feature& feature, const Vocabulary& vocabulary);
/// Two columns: the commands as emitted, the observed parameters and what went wrong.
Report drawingReport(const FeaturePortrayal* portrayal, const PortrayalCatalogue* catalogue);
/// The ISO 8211 fields of a record, or its GML.
std::string rawTextOf(const Dataset& dataset, ObjectId id);
/// The same for the feature and the records that it names.
std::string rawReport(const Dataset& dataset, const Feature& feature);

/// "Lateral Buoy “No. 3”"
std::string titleOf(const Feature& feature, const Vocabulary& vocabulary);

} // namespace leadline
