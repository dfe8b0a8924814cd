#include "core/validation/reports.h"

#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/dataset/topology.h"
#include "core/export/feature_export.h"
#include "core/export/feature_json.h"
#include "core/geo/geodesy.h"
#include "core/inspect/position_text.h"
#include "core/inspect/vocabulary.h"

#include <set>

namespace leadline {
namespace {

std::string findingText(const Finding& finding) {
    std::string subject = subjectOf(finding);
    if (finding.position)
        subject += (subject.empty() ? "at " : " at ") + positionText(*finding.position);
    std::string text = subject + (subject.empty() ? "" : ": ") + finding.message;
    std::ranges::replace_if(
        text, [](unsigned char character) { return character < ' '; }, ' ');
    return text;
}

Json findingJson(const Finding& finding) {
    const auto idJson = [](auto id) { return id ? Json(toString(*id)) : Json(); };
    Json json{{"object", idJson(finding.object)},
              {"feature", idJson(finding.feature)},
              {"featureType", finding.feature ? Json(finding.featureCode) : Json()},
              {"position", finding.position ? jsonOf(*finding.position) : Json()},
              {"message", finding.message},
              {"s158", finding.s158},
              {"foid", idJson(finding.foid)}};
    if (finding.acceptedBecause)
        json["reason"] = *finding.acceptedBecause;
    return json;
}

Json findingGroupsJson(const ValidationReport& report, bool areAccepted) {
    Json groups = Json::array();
    for (const FindingGroup& group : report.groups) {
        Json findings = Json::array();
        for (const Finding& finding : group.findings) {
            if (finding.acceptedBecause.has_value() == areAccepted)
                findings.push_back(findingJson(finding));
        }
        if (!findings.empty())
            groups.push_back({{"check", group.check},
                              {"severity", toString(group.severity)},
                              {"class", toString(group.rank)},
                              {"title", group.title},
                              {"remedy", group.remedy},
                              {"findings", std::move(findings)}});
    }
    return groups;
}

/// The columns of the table, which are also the properties in GeoJSON.
std::vector<std::pair<const char*, std::string>> findingColumns(const CheckedFile& file, const FindingGroup& group,
                                                                const Finding& finding) {
    const auto idText = [](auto id) { return id ? toString(*id) : ""; };
    const auto& position = finding.position;
    return {{"dataset", file.name},
            {"class", std::string(toString(group.rank))},
            {"s158", join(finding.s158, " ")},
            {"check", group.check},
            {"title", group.title},
            {"message", finding.message},
            {"remedy", group.remedy},
            {"feature", idText(finding.feature)},
            {"featureType", finding.featureCode},
            {"foid", idText(finding.foid)},
            {"object", idText(finding.object)},
            {"position", position ? formatPosition(*position) : ""},
            {"latitude", position ? formatReal(position->y) : ""},
            {"longitude", position ? formatReal(wrappedLongitude(position->x)) : ""},
            {"accepted", finding.acceptedBecause.value_or("")},
            {"file", file.file}};
}

} // namespace

std::string subjectOf(const Finding& finding, const Vocabulary* vocabulary) {
    std::string subject;
    if (finding.feature)
        subject = vocabulary ? vocabulary->typeName(finding.featureCode) + ' ' + toString(*finding.feature)
                             : toString(*finding.feature) + ' ' + finding.featureCode;
    if (finding.object && finding.object != finding.feature)
        subject += (subject.empty() ? "" : ", ") + toString(*finding.object);
    return subject;
}

std::string identifiersOf(const FindingGroup& group) {
    std::set<std::string> identifiers;
    for (const Finding& finding : group.findings)
        identifiers.insert(finding.s158.begin(), finding.s158.end());
    return identifiers.empty() ? group.check : join({identifiers.begin(), identifiers.end()}, ", ");
}

std::string summaryOf(std::span<const CheckedFile> files) {
    using enum CheckClass;
    std::map<CheckClass, std::size_t> counts;
    std::size_t accepted = 0;
    for (const CheckedFile& file : files) {
        for (const CheckClass rank : {Critical, Error, Warning, Note})
            counts[rank] += file.report.count(rank);
        accepted += file.report.countAccepted();
    }
    return std::to_string(counts[Critical]) + " critical, " + countOf(counts[Error], "error") + ", " +
           countOf(counts[Warning], "warning") + (counts[Note] > 0 ? ", " + countOf(counts[Note], "note") : "") +
           (accepted > 0 ? ", " + std::to_string(accepted) + " accepted" : "");
}

std::string toText(const ValidationReport& report) {
    std::string text;
    for (const FindingGroup& group : report.groups) {
        std::string lines;
        std::size_t count = 0;
        for (const Finding& finding : group.findings) {
            if (finding.acceptedBecause)
                continue;
            lines += "  " + findingText(finding) + '\n';
            ++count;
        }
        if (count == 0)
            continue;
        text += std::string(toString(group.severity)) + ' ' + group.check + ": " + group.title + " (" +
                std::to_string(count) + ")\n" + lines;
        const std::string official = group.findings.front().s158.empty() ? ""
                                                                         : "S-158 " + identifiersOf(group) + ", " +
                                                                               std::string(toString(group.rank)) + ". ";
        if (!official.empty() || !group.remedy.empty())
            text += "  -> " + official + group.remedy + '\n';
    }
    for (const std::string& reason : report.notChecked)
        text += reason + '\n';
    const std::size_t critical = report.count(CheckClass::Critical);
    const std::size_t accepted = report.countAccepted();
    return text + countOf(report.count(Severity::Error), "error") + ", " +
           countOf(report.count(Severity::Warning), "warning") + ", " + countOf(report.count(Severity::Note), "note") +
           (critical > 0 ? "; of the errors, " + std::to_string(critical) + " critical" : "") +
           (accepted > 0 ? "; " + countOf(accepted, "accepted finding") + " left out" : "") + '\n';
}

Json jsonOf(const ValidationReport& report) {
    return {{"errors", report.count(Severity::Error)},   {"warnings", report.count(Severity::Warning)},
            {"notes", report.count(Severity::Note)},     {"critical", report.count(CheckClass::Critical)},
            {"notChecked", report.notChecked},           {"accepted", findingGroupsJson(report, true)},
            {"groups", findingGroupsJson(report, false)}};
}

std::string toJson(const ValidationReport& report) {
    return jsonText(jsonOf(report));
}

std::string toText(const CheckedFiles& files) {
    std::string text;
    for (const CheckedFile& file : files)
        text += file.file + '\n' + toText(file.report) + '\n';
    return text;
}

Json jsonOf(const CheckedFiles& files) {
    Json cells = Json::array();
    for (const CheckedFile& file : files) {
        cells.push_back({{"file", file.file}, {"name", file.name}, {"update", file.update}});
        cells.back().update(jsonOf(file.report));
    }
    return {{"version", 1}, {"cells", std::move(cells)}};
}

std::string findingsAsCsv(const CheckedFiles& files) {
    std::vector<std::vector<std::string>> rows(1);
    for (const auto& column : findingColumns({}, {}, {}))
        rows[0].emplace_back(column.first);
    const auto addRow = [&](const CheckedFile& file, const FindingGroup& group, const Finding& finding) {
        auto& row = rows.emplace_back();
        for (auto& column : findingColumns(file, group, finding))
            row.push_back(std::move(column.second));
    };
    const FindingGroup omission{.check = "not-checked", .title = "Not checked", .rank = CheckClass::Note};
    for (const CheckedFile& file : files) {
        for (const FindingGroup& group : file.report.groups) {
            for (const Finding& finding : group.findings)
                addRow(file, group, finding);
        }
        for (const std::string& sentence : file.report.notChecked)
            addRow(file, omission, {.message = sentence});
    }
    return csvOfRows(rows);
}

std::string findingsAsGeoJson(const CheckedFiles& files) {
    Json features = Json::array();
    Json notChecked = Json::array();
    for (const CheckedFile& file : files) {
        for (const FindingGroup& group : file.report.groups) {
            for (const Finding& finding : group.findings) {
                Json properties = Json::object();
                for (const auto& [name, value] : findingColumns(file, group, finding))
                    properties[name] = value.empty() ? Json() : Json(value);
                Json geometry;
                if (const auto& at = finding.position) {
                    geometry = {{"type", "Point"}, {"coordinates", jsonOf(LonLat{wrappedLongitude(at->x), at->y})}};
                    properties["longitude"] = geometry["coordinates"][0];
                    properties["latitude"] = geometry["coordinates"][1];
                }
                features.push_back(
                    {{"type", "Feature"}, {"geometry", std::move(geometry)}, {"properties", std::move(properties)}});
            }
        }
        for (const std::string& sentence : file.report.notChecked)
            notChecked.push_back(file.name + ": " + sentence);
    }
    const Json collection{{"type", "FeatureCollection"},
                          {"version", 1},
                          {"notChecked", std::move(notChecked)},
                          {"features", std::move(features)}};
    return jsonText(collection, JsonLayout::ItemPerLine) + '\n';
}

} // namespace leadline
