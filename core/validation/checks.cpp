#include "core/validation/checks.h"

#include "core/geo/geometry.h"

namespace leadline {

void FindingLog::add(const Check& check, std::optional<ObjectId> object, std::string message,
                     std::optional<LonLat> position) {
    auto group = std::ranges::find(report_.groups, check.id, &FindingGroup::check);
    if (group == report_.groups.end())
        group = report_.groups.insert(group, {check.id, check.title, check.severity});
    Finding finding{.object = object,
                    .feature = object ? featureOf(*object) : std::nullopt,
                    .position = position,
                    .message = std::move(message)};
    if (const Feature* feature = finding.feature ? dataset_.features.find(finding.feature->number) : nullptr)
        finding.featureCode = feature->code;
    if (!finding.position && object)
        finding.position = positionOn(*object);
    if (!finding.position && finding.feature)
        finding.position = positionOn(*finding.feature);
    group->findings.push_back(std::move(finding));
}

ValidationReport FindingLog::finish() {
    std::ranges::stable_sort(report_.groups, std::greater(), &FindingGroup::severity);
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
