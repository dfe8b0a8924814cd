#include "core/inspect/change_report.h"

#include "core/base/text.h"
#include "core/inspect/pick_report.h"

namespace leadline {
namespace {

/// "featureName[2].name" becomes "Feature Name 2 › Name".
std::string readablePath(std::string_view path, const Vocabulary& vocabulary) {
    std::vector<std::string> names;
    for (const std::string_view step : split(path, '.')) {
        const std::size_t bracket = step.find('[');
        names.push_back(vocabulary.attributeName(step.substr(0, bracket)));
        if (bracket != std::string_view::npos)
            names.back() += ' ' + std::string(step.substr(bracket + 1, step.size() - bracket - 2));
    }
    return join(names, " › ");
}

ReportLine changeLine(const Dataset& dataset, ObjectId id, const FeatureChange& change, const Vocabulary& vocabulary) {
    using Kind = FeatureChange::Kind;
    const Feature* feature = dataset.features.find(id.number);
    ReportLine line{.columns = {(feature ? titleOf(*feature, vocabulary) : change.code) + " (" + toString(id) + ')'},
                    .style = change.kind == Kind::Changed
                                 ? ReportLine::Style::Changed
                                 : (change.kind == Kind::Added ? ReportLine::Style::Added : ReportLine::Style::Deleted),
                    .isOpen = change.kind == Kind::Changed,
                    .definition = change.foid ? "Object identifier " + toString(*change.foid) : "",
                    .target = {.object = id}};
    for (const ValueChange& value : change.values) {
        const auto text = [&](const std::optional<std::string>& stored) {
            return stored ? vocabulary.value(value.attributeCode, *stored)
                          : (change.kind == Kind::Changed ? "absent" : "");
        };
        line.children.push_back({{readablePath(value.path, vocabulary), text(value.before), text(value.after)}});
    }
    if (change.geometryChanged && change.kind == Kind::Changed)
        line.children.push_back({{"Geometry", "grey on the chart", "changed"}, ReportLine::Style::Quiet});
    line.children = inRanges(std::move(line.children));
    return line;
}

} // namespace

Report changeReport(const Dataset& before, const Dataset& after, const std::vector<FeatureChange>& changes,
                    const Vocabulary& vocabulary) {
    using Kind = FeatureChange::Kind;
    Report report;
    for (const auto& [kind, title] :
         {std::pair(Kind::Added, "Added"), std::pair(Kind::Changed, "Changed"), std::pair(Kind::Deleted, "Deleted")}) {
        Report lines;
        for (const FeatureChange& change : changes) {
            if (change.kind == kind)
                lines.push_back(change.after
                                    ? changeLine(after, *change.after, change, vocabulary)
                                    : changeLine(before, change.before.value_or(ObjectId()), change, vocabulary));
        }
        if (const std::size_t count = lines.size(); count > 0)
            report.push_back(heading(title + (" (" + std::to_string(count) + ')'), inRanges(std::move(lines))));
    }
    return report;
}

} // namespace leadline
