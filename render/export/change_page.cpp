#include "render/export/change_page.h"

#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/dataset/topology.h"
#include "core/inspect/change_report.h"
#include "core/inspect/feature_matcher.h"
#include "core/inspect/position_text.h"
#include "render/export/html_report.h"

namespace leadline {
namespace {

constexpr std::size_t mostPicturedChanges = 200;

/// Of a multi point, only the soundings that the other state lacks.
Shape changedShape(const Dataset& dataset, std::optional<ObjectId> id, const Dataset& other,
                   std::optional<ObjectId> otherId) {
    const Feature* feature = id ? dataset.features.find(id->number) : nullptr;
    const Feature* twin = otherId ? other.features.find(otherId->number) : nullptr;
    if (!feature)
        return {};
    const auto kept = twin ? soundingsOf(other, *twin) : std::vector<Coordinate>();
    Shape changed;
    for (const Coordinate& sounding : kept.empty() ? kept : soundingsOf(dataset, *feature)) {
        if (std::ranges::find(kept, sounding) == kept.end())
            changed.points.push_back(sounding.position);
    }
    return changed.isEmpty() && kept.empty() ? footprintOf(dataset, *feature) : changed;
}

void addChangeRows(const Report& lines, std::vector<std::vector<std::string>>& rows) {
    for (const ReportLine& line : lines) {
        if (line.children.empty())
            rows.push_back(line.style == ReportLine::Style::Quiet
                               ? std::vector<std::string>{line.columns.front(), "", "changed"}
                               : line.columns);
        addChangeRows(line.children, rows);
    }
}

} // namespace

std::string issueOf(const DatasetInfo& info) {
    return info.name + ", edition " + std::to_string(info.edition) + ", update " + std::to_string(info.update);
}

std::string changePage(const PortrayedCell& before, const PortrayedCell& after,
                       const std::vector<FeatureChange>& changes, const Job& job) {
    const Projection projection = projectionFor(outlineOf(*after.dataset).bounds);
    const auto chartOf = [&](const PortrayedCell& cell) {
        return snapshotOf(cell.dataset, cell.catalogues, cell.portrayal, projection);
    };
    const std::array charts{chartOf(before), chartOf(after)};
    const auto& coverages = charts[1]->cells.front()->outline->coverages;
    const double finest = coverages.empty() ? 22'000 : coverages.front().optimumScale.value_or(22'000);

    std::string body = htmlText("p", "From " + issueOf(before.dataset->info) + " to " + issueOf(after.dataset->info) +
                                         ": " + countOf(changes.size(), "feature") + " changed. Not for navigation.");
    if (changes.size() > mostPicturedChanges)
        body += htmlText("p", "Only the first " + std::to_string(mostPicturedChanges) + " have pictures.");
    for (const FeatureChange& change : changes) {
        job.throwIfCancelled();
        const ReportLine group =
            changeReport(*before.dataset, *after.dataset, {change}, Vocabulary(after.catalogues.features.get()))
                .front();
        const std::string& kind = group.columns.front();
        std::vector<std::vector<std::string>> rows{{"", "Before", "After"}};
        addChangeRows(group.children.front().children, rows);
        const std::array shapes{changedShape(*before.dataset, change.before, *after.dataset, change.after),
                                changedShape(*after.dataset, change.after, *before.dataset, change.before)};
        Box bounds = shapes[0].bounds();
        bounds.add(shapes[1].bounds());
        body += "<article>" +
                htmlText("h3", kind.substr(0, kind.find(' ')) + ": " + group.children.front().columns.front());
        if (!bounds.isEmpty())
            body += htmlText("p", formatPosition(bounds.centre()));
        body += rows.size() > 1 ? htmlTable(rows) : "";
        if (!bounds.isEmpty() && static_cast<std::size_t>(&change - changes.data()) < mostPicturedChanges) {
            View view = viewAround({.points = {bounds.min, bounds.max}}, finest);
            view.projection = projection;
            body += "<div class=\"pictures\">" + htmlFigure(pictureOfPlace(charts[0], view, shapes[0]), "Before") +
                    htmlFigure(pictureOfPlace(charts[1], view, shapes[1]), "After") + "</div>";
        }
        body += "</article>\n";
    }
    return htmlPage("Changes to " + after.dataset->info.name, body);
}

} // namespace leadline
