#include "core/validation/checks.h"

#include "core/base/wording.h"
#include "core/geo/geometry.h"

namespace leadline {
namespace {

/// Those of S-100 and S-98 hold for every product.
bool isIdentifierFor(std::string_view identifier, const std::string& product) {
    const std::string_view list = identifier.substr(0, identifier.find('_'));
    return list == "100" || list == "98" || product.empty() || product.ends_with(list);
}

} // namespace

void FindingLog::add(const Check& check, Fault fault) {
    Finding finding{.object = fault.object,
                    .position = fault.position,
                    .message = std::move(fault.message),
                    .s158 = identifiersIn(fault.s158.empty() ? check.s158 : fault.s158)};
    if (fault.s158.empty())
        std::erase_if(finding.s158, [&](const auto& id) { return !isIdentifierFor(id, dataset_.info.product); });
    add(check, classOf(check.severity), std::move(finding));
}

void FindingLog::add(const Check& check, CheckClass rank, Finding finding) {
    const bool isOfficial = !finding.s158.empty();
    std::erase_if(finding.s158, [&](const std::string& identifier) { return !options_.isOn(check.id, identifier); });
    if (isOfficial ? finding.s158.empty() : !options_.isOn(check.id))
        return;
    std::optional<CheckClass> highest;
    for (const std::string& identifier : finding.s158) {
        if (const auto official = officialChecks().find(identifier); official != officialChecks().end())
            highest = std::max(highest.value_or(CheckClass::Note), official->second);
    }
    rank = highest.value_or(rank);
    auto group = std::ranges::find_if(
        report_.groups, [&](const FindingGroup& other) { return other.rank == rank && other.check == check.id; });
    if (group == report_.groups.end())
        group = report_.groups.insert(group, {check.id, check.title, severityOf(rank), {}, rank, check.remedy});
    if (group->findings.size() >= mostFindingsOfACheck) {
        ++surplus_[check.id];
        return;
    }
    locate(finding);
    group->findings.push_back(std::move(finding));
}

void FindingLog::locate(Finding& finding) {
    if (!finding.feature && finding.object)
        finding.feature = featureOf(*finding.object);
    if (const Feature* feature = finding.feature ? dataset_.features.find(finding.feature->number) : nullptr) {
        finding.featureCode = feature->code;
        finding.foid = feature->foid;
    }
    if (!finding.position && finding.object)
        finding.position = positionOn(*finding.object);
    if (!finding.position && finding.feature)
        finding.position = positionOn(*finding.feature);
    if (const Feature* feature = finding.feature ? dataset_.features.find(finding.feature->number) : nullptr) {
        // A collection has no geometry, and is found where its members are.
        for (const auto* associations : {&feature->featureAssociations, &index_.associationsTo(feature->id())}) {
            for (auto link = associations->begin(); !finding.position && link != associations->end(); ++link)
                finding.position = positionOn(link->target);
        }
    }
    if (finding.part.isEmpty() && finding.object && finding.object->kind == RecordKind::Curve)
        finding.part = shapeOf(dataset_, *finding.object);
}

void FindingLog::skip(std::string reason) {
    if (std::ranges::find(report_.notChecked, reason) == report_.notChecked.end())
        report_.notChecked.push_back(std::move(reason));
}

ValidationReport FindingLog::finish() {
    for (const auto& [check, count] : surplus_)
        skip("The check " + check + " has " + countOf(count, "more finding") + ", beyond the limit of " +
             std::to_string(mostFindingsOfACheck) + '.');
    std::ranges::stable_sort(report_.groups, std::greater(), &FindingGroup::rank);
    return std::move(report_);
}

std::optional<ObjectId> FindingLog::featureOf(ObjectId object) {
    if (object.kind == RecordKind::Feature)
        return findRecord(dataset_, object) ? std::optional(object) : std::nullopt;
    if (const auto& users = index_.featuresUsing(object); !users.empty())
        return dataset_.features[users.front()].id();
    if (!indirectUsers_) {
        auto& users = indirectUsers_.emplace();
        forEachRecord(dataset_, [&](ObjectId id, const Record& record) {
            const auto& direct = index_.featuresUsing(id);
            if (id.kind != RecordKind::Feature && direct.empty())
                return;
            for (const Association& association : record.informationAssociations)
                users.emplace(association.target, direct.empty() ? id : dataset_.features[direct.front()].id());
        });
    }
    const auto found = indirectUsers_->find(object);
    return found == indirectUsers_->end() ? std::nullopt : std::optional(found->second);
}

std::optional<LonLat> FindingLog::positionOn(ObjectId object) {
    const auto [entry, isNew] = positions_.try_emplace(object);
    if (!isNew)
        return entry->second;
    const Shape shape = shapeOf(dataset_, object);
    if (!shape.points.empty()) {
        entry->second = shape.points.front();
    } else if (!shape.lines.empty()) {
        entry->second = shape.lines.front()[shape.lines.front().size() / 2];
    } else if (!shape.polygons.empty()) {
        const LonLat corner = shape.polygons.front().front().front();
        try {
            entry->second = Geometry(shape).pointOnSurface().value_or(corner);
        } catch (const GeometryError&) {
            entry->second = corner;
        }
    }
    return entry->second;
}

void forEachRecord(const Dataset& dataset, const std::function<void(ObjectId, const Record&)>& visit) {
    const auto each = [&](const auto& table, RecordKind kind) {
        for (const Record& record : table)
            visit({kind, record.number}, record);
    };
    each(dataset.information, RecordKind::Information);
    each(dataset.points, RecordKind::Point);
    each(dataset.multiPoints, RecordKind::MultiPoint);
    each(dataset.curves, RecordKind::Curve);
    each(dataset.compositeCurves, RecordKind::CompositeCurve);
    each(dataset.surfaces, RecordKind::Surface);
    each(dataset.features, RecordKind::Feature);
}

} // namespace leadline
