#include "core/compare/dataset_comparison.h"

#include "core/dataset/attribute_paths.h"
#include "core/dataset/topology.h"

#include <map>
#include <set>

namespace leadline {
namespace {

/// Empty in a format that numbers its records.
std::string sourceIdOf(const Dataset& dataset, ObjectId id) {
    const auto found = dataset.sourceIds.find(id);
    return found == dataset.sourceIds.end() ? "" : found->second;
}

std::string featureName(const Dataset& dataset, ObjectId id) {
    const auto* feature = dataset.features.find(id.number);
    if (const std::string source = sourceIdOf(dataset, id); feature && !feature->foid && !source.empty())
        return feature->code + ' ' + source;
    return feature && feature->foid ? feature->code + ' ' + toString(*feature->foid) : toString(id);
}

/// Associations in an order that does not depend on record numbers, each followed by its attributes.
void addAssociationValues(const Dataset& dataset, const std::vector<Association>& associations,
                          std::vector<PathValue>& values) {
    std::multimap<std::pair<std::string, std::string>, Attributes> sorted;
    for (const auto& [target, code, role, attributes] : associations) {
        const auto* information =
            target.kind == RecordKind::Information ? dataset.information.find(target.number) : nullptr;
        Attributes all = attributes;
        std::string key = information                          ? information->code
                          : target.kind == RecordKind::Feature ? featureName(dataset, target)
                                                               : toString(target);
        key += " (" + role + ')';
        if (information)
            all.insert(all.end(), information->attributes.begin(), information->attributes.end());
        key += '\n';
        for (const PathValue& value : valuesByPath(all))
            key += value.path + '=' + value.value + '\n';
        sorted.emplace(std::pair(code, std::move(key)), std::move(all));
    }
    std::map<std::string, int> counts;
    for (const auto& [key, attributes] : sorted) {
        const int index = ++counts[key.first];
        const std::string path = key.first + (index > 1 ? '[' + std::to_string(index) + ']' : "");
        values.push_back({path, "", key.second.substr(0, key.second.find('\n'))});
        std::ranges::move(valuesByPath(attributes, path + '.'), std::back_inserter(values));
    }
}

/// Exporting a cell again moves coordinates by one unit in the last place, 1e-7 degrees.
constexpr double roundingDegrees = 1.5e-7;

bool isSamePlace(LonLat a, LonLat b) {
    return std::abs(a.x - b.x) < roundingDegrees && std::abs(a.y - b.y) < roundingDegrees;
}

double longitudeOf(const Coordinate& coordinate) {
    return coordinate.position.x;
}

/// Both are sorted by longitude.
bool areSamePoints(const std::vector<Coordinate>& a, const std::vector<Coordinate>& b) {
    const auto isIn = [](const Coordinate& point, const std::vector<Coordinate>& others) {
        auto other = std::ranges::lower_bound(others, point.position.x - roundingDegrees, {}, longitudeOf);
        for (; other != others.end() && other->position.x < point.position.x + roundingDegrees; ++other) {
            if (other->z == point.z && isSamePlace(other->position, point.position))
                return true;
        }
        return false;
    };
    return a == b ||
           (a.size() == b.size() && std::ranges::all_of(a, [&](const auto& point) { return isIn(point, b); }) &&
            std::ranges::all_of(b, [&](const auto& point) { return isIn(point, a); }));
}

/// Where a closed line starts means nothing.
bool isSameLine(const Polyline& a, const Polyline& b) {
    if (a.size() != b.size())
        return false;
    if (a.size() < 2 || a.front() != a.back() || b.front() != b.back())
        return std::ranges::equal(a, b, isSamePlace);
    for (auto start = b.begin(); start + 1 != b.end(); ++start) {
        if (std::equal(start, b.end(), a.begin(), isSamePlace) &&
            std::equal(b.begin(), start, a.begin() + (b.end() - 1 - start), isSamePlace))
            return true;
    }
    return false;
}

/// One use of geometry by a feature, free of record numbers and of how its lines are cut into curves.
struct GeometryUse {
    std::vector<Coordinate> points;
    std::vector<Polyline> lines;
    std::optional<std::uint32_t> scaleMinimum, scaleMaximum;
    bool isArea = false;

    bool operator==(const GeometryUse& other) const {
        return isArea == other.isArea && scaleMinimum == other.scaleMinimum && scaleMaximum == other.scaleMaximum &&
               areSamePoints(points, other.points) && std::ranges::is_permutation(lines, other.lines, isSameLine);
    }
};

/// The feature associations of a dataset: holder, association and target.
using Links = std::set<std::tuple<std::string, std::string, std::string>>;

Links linksOf(const Dataset& dataset) {
    Links links;
    for (const Feature& feature : dataset.features) {
        for (const Association& association : feature.featureAssociations)
            links.emplace(featureName(dataset, feature.id()), association.code,
                          featureName(dataset, association.target));
    }
    return links;
}

/// What is compared of a feature.
struct FeatureContent {
    std::vector<PathValue> values;
    std::vector<GeometryUse> geometry;
    std::vector<Coordinate> masked; ///< the middle of each masked piece of line, with the reason as its z
    std::set<std::pair<std::string, std::string>> spatialQuality;

    FeatureContent() = default;
    FeatureContent(const Dataset& dataset, const Feature& feature, const Links& otherLinks)
        : values(valuesByPath(feature.attributes)) {
        std::vector<Association> associations = feature.featureAssociations;
        // An association is the same whichever of its two features encodes it.
        std::erase_if(associations, [&](const Association& association) {
            const std::string holder = featureName(dataset, feature.id());
            const std::string target = featureName(dataset, association.target);
            return otherLinks.contains({target, association.code, holder}) &&
                   !otherLinks.contains({holder, association.code, target});
        });
        associations.insert(associations.end(), feature.informationAssociations.begin(),
                            feature.informationAssociations.end());
        for (const ObjectId theme : feature.themes)
            associations.push_back({theme, "Theme", "theme"});
        addAssociationValues(dataset, associations, values);
        for (const auto& spatial : feature.spatials)
            addGeometry(dataset, spatial);
        for (const Mask& mask : feature.masks) {
            const Polyline line = lineOf(dataset, edgesOf(dataset, {mask.target}));
            for (std::size_t index = 1; index < line.size(); ++index)
                masked.push_back({(line[index - 1] + line[index]) * 0.5, static_cast<int>(mask.reason)});
        }
        std::ranges::sort(masked, {}, longitudeOf);
    }

    bool hasGeometryOf(const FeatureContent& other) const {
        return areSamePoints(masked, other.masked) && spatialQuality == other.spatialQuality &&
               std::ranges::is_permutation(geometry, other.geometry);
    }

private:
    void addGeometry(const Dataset& dataset, const SpatialAssociation& spatial) {
        const auto points = coordinatesOf(dataset, spatial.target);
        GeometryUse use{{points.begin(), points.end()},
                        {},
                        spatial.scaleMinimum,
                        spatial.scaleMaximum,
                        spatial.target.kind == RecordKind::Surface};
        std::ranges::sort(use.points, {}, longitudeOf);
        const auto edges = edgesOf(dataset, {spatial.target, spatial.forward});
        if (const auto* surface = use.isArea ? dataset.surfaces.find(spatial.target.number) : nullptr) {
            for (const auto& ring : ringsOf(dataset, *surface))
                use.lines.push_back(lineOf(dataset, ring));
        } else {
            use.lines.push_back(lineOf(dataset, edges));
        }
        geometry.push_back(std::move(use));

        addQuality(dataset, findRecord(dataset, spatial.target));
        for (const Edge edge : edges)
            addQuality(dataset, &dataset.curves[edge.curve]);
    }

    void addQuality(const Dataset& dataset, const Record* record) {
        std::vector<PathValue> quality;
        if (record)
            addAssociationValues(dataset, record->informationAssociations, quality);
        for (const PathValue& value : quality)
            spatialQuality.emplace(value.path, value.value);
    }
};

std::vector<ValueChange> changedValues(const std::vector<PathValue>& before, const std::vector<PathValue>& after) {
    std::map<std::string_view, const PathValue*> unmatched;
    for (const PathValue& value : before)
        unmatched.emplace(value.path, &value);
    std::vector<ValueChange> changes;
    for (const PathValue& value : after) {
        const auto old = unmatched.extract(value.path);
        if (!old || old.mapped()->value != value.value)
            changes.push_back(
                {value.path, value.code, old ? std::optional(old.mapped()->value) : std::nullopt, value.value});
    }
    for (const PathValue& value : before) {
        if (unmatched.contains(value.path))
            changes.push_back({value.path, value.code, value.value, std::nullopt});
    }
    return changes;
}

class FeatureComparer {
public:
    FeatureComparer(const Dataset& before, const Dataset& after) : before_(before), after_(after) {}

    /// Either may be null.
    std::optional<FeatureChange> compare(const Feature* old, const Feature* current) const {
        const FeatureContent was = old ? FeatureContent(before_, *old, afterLinks_) : FeatureContent();
        const FeatureContent is = current ? FeatureContent(after_, *current, beforeLinks_) : FeatureContent();
        const Feature& named = current ? *current : *old;
        FeatureChange change{.kind = !old      ? FeatureChange::Kind::Added
                                     : current ? FeatureChange::Kind::Changed
                                               : FeatureChange::Kind::Deleted,
                             .code = named.code,
                             .foid = named.foid,
                             .before = old ? std::optional(old->id()) : std::nullopt,
                             .after = current ? std::optional(current->id()) : std::nullopt,
                             .values = changedValues(was.values, is.values)};
        if (!old || !current)
            return change;
        if (old->code != current->code)
            change.values.insert(change.values.begin(), {"Feature type", "", old->code, current->code});
        change.geometryChanged = !was.hasGeometryOf(is);
        return change.geometryChanged || !change.values.empty() ? std::optional(std::move(change)) : std::nullopt;
    }

private:
    const Dataset& before_;
    const Dataset& after_;
    Links beforeLinks_ = linksOf(before_);
    Links afterLinks_ = linksOf(after_);
};

} // namespace

std::vector<FeatureChange> compareDatasets(const Dataset& before, const Dataset& after) {
    // The parts of a split feature share an identifier. A feature without one goes by its gml:id, or its record.
    const auto keyOf = [](const Dataset& dataset, const Feature& feature) {
        const std::string source = feature.foid ? "" : sourceIdOf(dataset, feature.id());
        return std::tuple(feature.foid, source, feature.foid || !source.empty() ? 0 : feature.number);
    };
    std::map<std::tuple<std::optional<FeatureObjectId>, std::string, std::uint32_t>, std::vector<const Feature*>>
        candidates;
    for (const Feature& feature : before.features)
        candidates[keyOf(before, feature)].push_back(&feature);

    // First the pairs that are unchanged, so that a change to one part is not blamed on another.
    constexpr std::size_t partsTried = 64;
    const FeatureComparer comparer(before, after);
    std::vector<const Feature*> unsettled;
    for (const Feature& feature : after.features) {
        auto& parts = candidates[keyOf(after, feature)];
        const auto last = parts.begin() + static_cast<std::ptrdiff_t>(std::min(parts.size(), partsTried));
        const auto same =
            std::find_if(parts.begin(), last, [&](const Feature* old) { return !comparer.compare(old, &feature); });
        if (same == last)
            unsettled.push_back(&feature);
        else
            parts.erase(same);
    }

    std::vector<FeatureChange> changes;
    const auto note = [&](const Feature* old, const Feature* current) {
        if (auto change = comparer.compare(old, current))
            changes.push_back(std::move(*change));
    };
    for (const Feature* feature : unsettled) {
        auto& parts = candidates[keyOf(after, *feature)];
        note(parts.empty() ? nullptr : parts.front(), feature);
        if (!parts.empty())
            parts.erase(parts.begin());
    }
    for (const Feature& feature : before.features) {
        auto& parts = candidates[keyOf(before, feature)];
        if (!parts.empty() && parts.front() == &feature) {
            note(&feature, nullptr);
            parts.erase(parts.begin());
        }
    }
    return changes;
}

} // namespace leadline
