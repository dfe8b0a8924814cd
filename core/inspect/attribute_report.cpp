#include "core/base/text.h"
#include "core/dataset/provenance.h"
#include "core/dataset/topology.h"
#include "core/inspect/grid_report.h"
#include "core/inspect/pick_report.h"
#include "core/inspect/position_text.h"

#include <array>
#include <set>

namespace leadline {
namespace {

using Bindings = std::vector<fc::AttributeBinding>;

bool isSupportFileName(std::string_view value) {
    return value.find(' ') == std::string_view::npos && value.find("://") == std::string_view::npos &&
           std::ranges::any_of(std::array{".txt", ".htm", ".xml", ".tif", ".tiff", ".jp2", ".jpg", ".jpeg", ".png"},
                               [&](const char* ending) { return endsWithIgnoringCase(value, ending); });
}

/// Published sets pad a two-letter producer code on either side, 10100AA or 101AA00, and mix the two.
std::string withOtherPadding(std::string name) {
    if (name.size() > 7 && (name.compare(3, 2, "00") == 0 || name.compare(5, 2, "00") == 0))
        std::swap_ranges(name.begin() + 3, name.begin() + 5, name.begin() + 5);
    return name;
}

/// "0.5 s on, 2.5 s off", for lights and sound signals alike.
std::string signalSequenceOf(const Attributes& siblings) {
    std::vector<std::string> steps;
    for (const Attribute& step : siblings) {
        if (step.code != "signalSequence")
            continue;
        const Attribute* duration = findAttribute(step.children, "signalDuration");
        const Attribute* status = findAttribute(step.children, "signalStatus");
        const auto seconds = duration ? parseReal(duration->value) : std::nullopt;
        const std::string state = status ? status->value : "";
        steps.push_back((seconds ? formatReal(*seconds) : "?") + " s " +
                        (state == "1" ? "on" : (state == "2" ? "off" : "unknown")));
    }
    return join(steps, ", ");
}

/// "theEquipment" becomes "Equipment".
std::string roleName(std::string_view role) {
    const bool hasArticle = role.size() > 3 && role.starts_with("the") && role[3] >= 'A' && role[3] <= 'Z';
    return wordsOf(hasArticle ? role.substr(3) : role);
}

/// Text that is too long for the column of values, in paragraphs; none for a shorter one. XML files indent their lines.
Report paragraphsOf(std::string_view text) {
    constexpr std::size_t longestValue = 80;
    constexpr std::size_t longestParagraph = 1200; // a line shows only so much
    Report paragraphs;
    if (text.size() <= longestValue || text.find(' ') == std::string_view::npos)
        return paragraphs;
    bool isNew = true;
    for (const std::string_view line : split(text, '\n')) {
        std::string_view rest = trimmed(line);
        isNew = isNew || rest.empty();
        while (!rest.empty()) {
            const std::size_t cut =
                rest.size() > longestParagraph ? rest.find(' ', longestParagraph * 5 / 6) : rest.size();
            const std::string_view part = rest.substr(0, cut);
            if (isNew || paragraphs.back().columns[0].size() + part.size() > longestParagraph)
                paragraphs.push_back({{std::string(part)}});
            else
                paragraphs.back().columns[0].append("\n").append(part);
            isNew = false;
            rest = trimmed(rest.substr(part.size()));
        }
    }
    return inRanges(std::move(paragraphs));
}

class AttributeReporter {
public:
    AttributeReporter(const Dataset& dataset, const Vocabulary& vocabulary, const PickReportOptions& options)
        : dataset_(dataset), vocabulary_(vocabulary), options_(options) {
        for (const InformationRecord& record : dataset.information) {
            for (const Association& association : record.informationAssociations)
                referrers_.emplace(association.target, Association{{RecordKind::Information, record.number},
                                                                   association.code,
                                                                   "",
                                                                   association.attributes});
        }
        if (referrers_.empty())
            return;
        // Only a record that could not be reached otherwise is shown at its target, as a warning's references are.
        const std::set<ObjectId> linked = linkedInformation();
        std::erase_if(referrers_, [&](const auto& entry) { return linked.contains(entry.second.target); });
    }

    Report unlinked() const {
        const std::set<ObjectId> linked = linkedInformation();
        Report result;
        for (const InformationRecord& record : dataset_.information) {
            if (const ObjectId id{RecordKind::Information, record.number};
                !linked.contains(id) && !shown_.contains(id)) {
                result.push_back(information({id}, 0));
                result.back().columns.erase(result.back().columns.begin());
            }
        }
        return inRanges(std::move(result));
    }

    Report attributesOf(const std::string& typeCode, const Attributes& attributes) const {
        const fc::InformationType* type = vocabulary_.type(typeCode);
        return lines(attributes, type ? type->attributeBindings : Bindings());
    }

    Report associations(const Feature& feature) const {
        Report result;
        std::set<std::pair<ObjectId, std::string>> seen;
        const ReverseIndex reverse(dataset_);
        for (const Association& association : feature.featureAssociations) {
            seen.emplace(association.target, association.code);
            result.push_back(link(association, true));
        }
        for (const Association& association : reverse.associationsTo(feature.id())) {
            if (seen.emplace(association.target, association.code).second)
                result.push_back(link(association, false));
        }
        for (const ObjectId theme : feature.themes)
            result.push_back(link({.target = theme, .code = "Theme"}, true));
        for (const Association& association : feature.informationAssociations)
            result.push_back(information(association, 0));
        return inRanges(std::move(result));
    }

    /// One line for each information record, however many of the feature's edges share it.
    Report spatialQuality(const Feature& feature) const {
        std::map<ObjectId, std::pair<Association, std::set<ObjectId>>> uses;
        const auto collect = [&](ObjectId id) {
            if (const Record* record = findRecord(dataset_, id)) {
                for (const Association& association : record->informationAssociations)
                    uses.try_emplace(association.target, association, std::set<ObjectId>())
                        .first->second.second.insert(id);
            }
        };
        for (const SpatialAssociation& spatial : feature.spatials) {
            collect(spatial.target);
            for (const Edge edge : edgesOf(dataset_, {spatial.target}))
                collect({RecordKind::Curve, dataset_.curves[edge.curve].number});
        }
        Report result;
        for (const auto& [target, use] : uses) {
            result.push_back(information(use.first, 0));
            result.back().columns[0] = use.second.size() == 1 ? "Of " + toString(*use.second.begin())
                                                              : "Of " + std::to_string(use.second.size()) + " parts";
        }
        return inRanges(std::move(result));
    }

private:
    /// Those that a feature or its geometry leads to.
    std::set<ObjectId> linkedInformation() const {
        std::set<ObjectId> linked;
        std::vector<const Record*> waiting;
        const auto addAll = [&](const auto&... tables) {
            (std::ranges::for_each(tables, [&](const Record& record) { waiting.push_back(&record); }), ...);
        };
        addAll(dataset_.features, dataset_.points, dataset_.multiPoints, dataset_.curves, dataset_.compositeCurves,
               dataset_.surfaces);
        while (!waiting.empty()) {
            const Record* record = waiting.back();
            waiting.pop_back();
            for (const Association& association : record->informationAssociations) {
                const Record* target = findRecord(dataset_, association.target);
                if (target && linked.insert(association.target).second)
                    waiting.push_back(target);
            }
        }
        return linked;
    }

    Report lines(const Attributes& attributes, const Bindings& bindings) const {
        Report result;
        std::optional<std::size_t> sequence;
        for (const Attribute& attribute : attributes) {
            const auto binding = std::ranges::find(bindings, attribute.code, &fc::AttributeBinding::attribute);
            if (binding != bindings.end() && binding->isPrivate && !options_.isComplete)
                continue;
            if (attribute.code != "signalSequence") {
                result.push_back(line(attribute));
                continue;
            }
            if (!sequence) {
                sequence = result.size();
                result.push_back({.columns = {vocabulary_.attributeName(attribute.code), signalSequenceOf(attributes)},
                                  .isOpen = false});
            }
            result[*sequence].children.push_back(line(attribute));
        }
        for (const fc::AttributeBinding& binding : bindings) {
            if (options_.isComplete && !findAttribute(attributes, binding.attribute))
                result.push_back({.columns = {vocabulary_.attributeName(binding.attribute),
                                              binding.multiplicity.lower > 0 ? "absent, though mandatory" : "absent"},
                                  .style = ReportLine::Style::Quiet,
                                  .definition = definitionOf({binding.attribute})});
        }
        return inRanges(std::move(result));
    }

    std::string definitionOf(const Attribute& attribute) const {
        const fc::Item* item = vocabulary_.simpleAttribute(attribute.code);
        item = item ? item : vocabulary_.complexAttribute(attribute.code);
        std::string text = attribute.code;
        if (item && !item->definition.empty())
            text += ": " + item->definition;
        if (const fc::ListedValue* listed = vocabulary_.listedValue(attribute.code, attribute.value))
            text += '\n' + listed->name + " (" + listed->code + "): " + listed->definition;
        return text;
    }

    ReportLine line(const Attribute& attribute) const {
        ReportLine result{.columns = {vocabulary_.attributeName(attribute.code)},
                          .definition = definitionOf(attribute)};
        if (!attribute.children.empty()) {
            const fc::ComplexAttribute* complex = vocabulary_.complexAttribute(attribute.code);
            result.children = lines(attribute.children, complex ? complex->attributeBindings : Bindings());
            // The rows of a tidal stream panel read as a table when each keeps to one line.
            result.isOpen = attribute.code != "tidalStreamValue";
            if (!result.isOpen)
                result.columns.push_back(vocabulary_.value(attribute));
            return result;
        }
        result.children = paragraphsOf(attribute.value);
        if (!result.children.empty())
            return result;
        result.columns.push_back(vocabulary_.value(attribute));
        if (attribute.value.empty())
            result.style = ReportLine::Style::Quiet;
        else if (options_.files && isSupportFileName(attribute.value))
            linkSupportFile(attribute.value, result);
        return result;
    }

    void linkSupportFile(const std::string& name, ReportLine& line) const {
        if (findSupportFile(*options_.files, name)) {
            line.target.supportFile = name;
        } else if (const std::string other = withOtherPadding(name); findSupportFile(*options_.files, other)) {
            line.target.supportFile = other;
            line.columns[1] += " (not found, but there is " + other + ')';
        } else {
            line.columns[1] += " (file not found)";
        }
        if (!line.target.supportFile.empty())
            line.style = ReportLine::Style::Link;
    }

    /// An incoming association's role is that of the feature being reported, so its line bears the association's name.
    ReportLine link(const Association& association, bool isOutgoing) const {
        const Feature* other = dataset_.features.find(association.target.number);
        const std::string id = toString(association.target);
        const std::string name = vocabulary_.associationName(association.code);
        const std::string& role = association.role;
        return {.columns = {isOutgoing && !role.empty() ? roleName(role) : name,
                            other ? titleOf(*other, vocabulary_) + " (" + id + ")" : id + " is missing"},
                .style = other ? ReportLine::Style::Link : ReportLine::Style::Quiet,
                .definition = name + (role.empty() ? "" : ", role " + role) + (isOutgoing ? "" : ", encoded on " + id),
                .target = {.object = other ? std::optional(association.target) : std::nullopt},
                .children = lines(association.attributes, {})};
    }

    ReportLine information(const Association& association, int depth) const {
        const InformationRecord* record = dataset_.information.find(association.target.number);
        const std::string id = toString(association.target);
        ReportLine result{.columns = {vocabulary_.associationName(association.code), id + " is missing"},
                          .style = ReportLine::Style::Quiet,
                          .children = lines(association.attributes, {})};
        if (!record)
            return result;
        result.columns[1] = vocabulary_.typeName(record->code) + " (" + id + ")";
        result.style = ReportLine::Style::Plain;
        // Information records may name each other in a circle, and in a chain without end.
        constexpr int longestChain = 12;
        const bool isRepeated = depth > 0 && shown_.contains(association.target);
        if (isRepeated || depth > longestChain) {
            result.columns[1] += isRepeated ? ", as above" : ", too far along the chain to show";
            return result;
        }
        const bool isFirst = shown_.insert(association.target).second;
        result.isOpen = depth < 2;
        std::ranges::move(attributesOf(record->code, record->attributes), std::back_inserter(result.children));
        for (const Association& further : record->informationAssociations)
            result.children.push_back(information(further, depth + 1));
        for (auto [each, last] = referrers_.equal_range(association.target); isFirst && each != last; ++each) {
            if (!shown_.contains(each->second.target))
                result.children.push_back(information(each->second, depth + 1));
        }
        result.children = inRanges(std::move(result.children));
        return result;
    }

    const Dataset& dataset_;
    const Vocabulary& vocabulary_;
    const PickReportOptions& options_;
    std::multimap<ObjectId, Association> referrers_; ///< by the record that they name
    mutable std::set<ObjectId> shown_;
};

Report identityOf(const Dataset& dataset, const Feature& feature) {
    Report lines{{{"Type code", feature.code}},
                 {{"Record", toString(feature.id()) + ", version " + std::to_string(feature.version)}},
                 {{"Object identifier", feature.foid ? toString(*feature.foid) : "absent"}},
                 {{"Cell", dataset.info.name}}};
    if (!dataset.provenance)
        return lines;
    if (const auto place = dataset.provenance->places.find(feature.id()); place != dataset.provenance->places.end()) {
        const auto id = dataset.sourceIds.find(feature.id());
        const std::string_view file = fileNameOf(dataset.provenance->files[place->second.file].name);
        lines.insert(lines.begin() + 2, {{"gml:id", id == dataset.sourceIds.end() ? "absent" : id->second}});
        if (!feature.foid)
            lines.erase(lines.begin() + 3);
        lines.push_back({{"Written at", std::string(file) + ", " + place->second.line}});
    }
    for (const SourceFile& file : dataset.provenance->files) {
        const auto change = std::ranges::find(file.changes, feature.id(), &RecordChange::record);
        if (change != file.changes.end())
            lines.push_back({{change->instruction == UpdateInstruction::Insert ? "Added by" : "Changed by",
                              "update " + std::to_string(file.update) + ", " + readableDate(file.date)}});
    }
    return lines;
}

} // namespace

std::string titleOf(const Feature& feature, const Vocabulary& vocabulary) {
    const std::string name = nameOf(feature);
    return vocabulary.typeName(feature.code) + (name.empty() ? "" : " “" + name + "”");
}

Report unlinkedInformationReport(const Dataset& dataset, const Vocabulary& vocabulary) {
    const PickReportOptions options;
    return AttributeReporter(dataset, vocabulary, options).unlinked();
}

Report attributeReport(const Dataset& dataset, const Feature& feature, const Vocabulary& vocabulary,
                       const PickReportOptions& options) {
    const AttributeReporter reporter(dataset, vocabulary, options);
    Report report = feature.grid ? gridReport(*feature.grid, options.position, options.time) : Report();
    if (options.sounding) {
        if (options.sounding->z)
            report.push_back({{"Depth", formatReal(*options.sounding->z) + " m"}});
        report.push_back({{"Position", formatPosition(options.sounding->position)}});
    }
    std::ranges::move(reporter.attributesOf(feature.code, feature.attributes), std::back_inserter(report));
    if (Report lines = reporter.associations(feature); !lines.empty())
        report.push_back(heading("Associations", std::move(lines)));
    if (Report lines = reporter.spatialQuality(feature); !lines.empty())
        report.push_back(heading("Spatial quality", std::move(lines)));
    report.push_back(heading("Identity", identityOf(dataset, feature)));
    return report;
}

} // namespace leadline
