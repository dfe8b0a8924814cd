#include "core/validation/spatial/relations.h"

#include "core/geo/geodesy.h"
#include "core/geo/geometry.h"

#include <map>

namespace leadline {
namespace {

using CoverRole = Arrangement::Role;

std::optional<CoverRole> roleIn(const Arrangement::Part& part, std::uint32_t feature) {
    const auto found = std::ranges::lower_bound(part.covers, feature, {}, &Arrangement::Cover::feature);
    return found != part.covers.end() && found->feature == feature ? std::optional(found->role) : std::nullopt;
}

/// Whether a part that both cover counts towards the relation.
bool showsRelation(Relation relation, Arrangement::Kind kind, CoverRole own, CoverRole other) {
    using enum Arrangement::Role;
    switch (relation) {
    case Relation::Overlaps:
        return (own == Own || other == Own) && own != Rim && other != Rim;
    case Relation::Follows:
        return own != Inside && other != Inside &&
               (kind == Arrangement::Kind::Piece || (kind == Arrangement::Kind::Spot && own == Own));
    case Relation::Covers:
        return other == Own;
    case Relation::Crosses:
        return kind == Arrangement::Kind::Node && own == Upon && other == Upon;
    default:
        return true;
    }
}

Shape validAreaOf(const Dataset& dataset, std::uint32_t feature) {
    std::vector<Shape> surfaces;
    for (const Polygon& polygon : shapeOf(dataset, dataset.features[feature].id()).polygons)
        surfaces.push_back({.polygons = Geometry(Shape{.polygons{polygon}}).repaired().shape().polygons});
    return surfaces.size() == 1 ? surfaces.front() : Geometry::unionOf(surfaces).shape();
}

std::vector<GroundPatch> groundPatchesOf(const Geometry& geometry) {
    std::vector<GroundPatch> patches;
    for (const Polygon& polygon : geometry.shape().polygons) {
        const Geometry part(Shape{.polygons{polygon}});
        const auto inside = 2 * part.area() > positionTolerance * part.length() ? part.pointOnSurface() : std::nullopt;
        if (!inside)
            continue;
        constexpr double step = 1e-4;
        const double east = geodesicCourse(*inside, *inside + Point{step, 0}).metres / step;
        const double north = geodesicCourse(*inside, *inside - Point{0, std::copysign(step, inside->y)}).metres / step;
        patches.push_back({*inside, part.area() * east * north});
    }
    std::ranges::stable_sort(patches, std::greater(), &GroundPatch::squareMetres);
    return patches;
}

} // namespace

void FeatureSet::add(std::uint32_t feature) {
    using enum Arrangement::Kind;
    members_[feature] = 1;
    for (const SpatialAssociation& spatial : dataset_->features[feature].spatials) {
        const RecordKind kind = spatial.target.kind;
        const bool isPoint = kind == RecordKind::Point || kind == RecordKind::MultiPoint;
        kinds_[static_cast<std::size_t>(isPoint ? Spot : kind == RecordKind::Surface ? Zone : Piece)] = true;
    }
}

std::vector<Relations::Match> Relations::related(Subject subject, Relation relation, const FeatureSet& among) const {
    const bool mustBeCovered = relation == Relation::Within || relation == Relation::Equals;
    auto matches = mustBeCovered ? covering(ownPartsOf(subject), among) : tally(subject, relation, among);
    const bool mustCover = relation == Relation::Covers || relation == Relation::Equals;
    std::erase_if(matches, [&](Match match) {
        if (subject.isPart)
            return mustCover;
        return match.feature == subject.index ||
               (mustCover && !coversAll(subject.index, arrangement_.extents[match.feature].own));
    });
    return matches;
}

std::span<const std::uint32_t> Relations::ownPartsOf(const Subject& subject) const {
    return subject.isPart ? std::span<const std::uint32_t>(&subject.index, 1) : arrangement_.extents[subject.index].own;
}

bool Relations::coversAll(std::uint32_t feature, std::span<const std::uint32_t> parts) const {
    return std::ranges::all_of(
        parts, [&](std::uint32_t part) { return roleIn(arrangement_.parts[part], feature).has_value(); });
}

std::vector<Relations::Match> Relations::covering(std::span<const std::uint32_t> parts, const FeatureSet& among) const {
    std::vector<Match> matches;
    if (parts.empty())
        return matches;
    for (const Arrangement::Cover cover : arrangement_.parts[parts.front()].covers) {
        if (among.has(cover.feature) && coversAll(cover.feature, parts))
            matches.push_back({cover.feature, parts.front()});
    }
    return matches;
}

/// The features with which the relation shows in some part.
std::vector<Relations::Match> Relations::tally(Subject subject, Relation relation, const FeatureSet& among) const {
    std::map<std::uint32_t, std::uint32_t> firstParts;
    const auto search = [&](std::span<const std::uint32_t> parts) {
        for (const std::uint32_t number : parts) {
            const Arrangement::Part& part = arrangement_.parts[number];
            for (const auto [feature, role] : part.covers) {
                if (!among.has(feature) || (!subject.isPart && feature == subject.index))
                    continue;
                const auto own = subject.isPart ? std::nullopt : roleIn(part, subject.index);
                if (showsRelation(relation, part.kind, own.value_or(CoverRole::Own), role) &&
                    (relation != Relation::Crosses || crossAt(part, subject.index, feature)))
                    firstParts.try_emplace(feature, number);
            }
        }
    };
    using enum Arrangement::Kind;
    if (subject.isPart) {
        search(ownPartsOf(subject));
    } else if (relation == Relation::Follows) {
        search(arrangement_.extents[subject.index].outline);
    } else {
        // A large area covers most of a dataset, so only the kinds of parts that can tell are searched.
        if (relation == Relation::Overlaps)
            search(ownPartsOf(subject));
        for (const Arrangement::Kind kind : {Zone, Piece, Spot, Node}) {
            if (relation == Relation::Meets || (relation == Relation::Crosses ? kind == Node : among.owns(kind)))
                search(arrangement_.extents[subject.index].byKind[static_cast<std::size_t>(kind)]);
        }
    }
    std::vector<Match> matches;
    matches.reserve(firstParts.size());
    for (const auto& [feature, part] : firstParts)
        matches.push_back({feature, part});
    return matches;
}

bool Relations::crossAt(const Arrangement::Part& node, std::uint32_t feature, std::uint32_t other) const {
    // Going round the node, the rays of two lines that cross take turns.
    std::vector<std::pair<double, bool>> rays;
    for (const Arrangement::Ray ray : node.rays) {
        const auto& users = index_.featuresUsing({RecordKind::Curve, dataset_.curves[ray.curve].number});
        for (const std::uint32_t user : {feature, other}) {
            if (std::ranges::binary_search(users, user))
                rays.emplace_back(ray.angle, user == feature);
        }
    }
    std::ranges::sort(rays);
    int turns = 0;
    for (std::size_t index = 0; index < rays.size(); ++index) {
        const auto& next = rays[(index + 1) % rays.size()];
        if (rays[index].second == next.second)
            continue;
        if (std::abs(rays[index].first - next.first) < 1e-6)
            return false; // they run on together
        ++turns;
    }
    return turns >= 4;
}

std::optional<std::uint32_t> Relations::uncovered(Subject subject, const FeatureSet& by) const {
    const auto isBare = [&](std::uint32_t part) {
        return std::ranges::none_of(arrangement_.parts[part].covers, [&](Arrangement::Cover cover) {
            return by.has(cover.feature) && (subject.isPart || cover.feature != subject.index);
        });
    };
    const auto parts = ownPartsOf(subject);
    const auto found = std::ranges::find_if(parts, isBare);
    return found == parts.end() ? std::nullopt : std::optional(*found);
}

int Relations::sidesIn(std::uint32_t piece, const FeatureSet& areas) const {
    const Arrangement::Part& part = arrangement_.parts[piece];
    if (part.kind != Arrangement::Kind::Piece)
        return 0;
    return static_cast<int>(std::ranges::count_if(part.sides, [&](std::uint32_t zone) {
        return !uncovered({zone, true}, areas);
    }));
}

Shape Relations::shapeOfPart(std::uint32_t number) const {
    constexpr std::size_t mostPieces = 200;
    const Arrangement::Part& part = arrangement_.parts[number];
    if (part.kind == Arrangement::Kind::Piece)
        return {.lines{part.line}};
    if (part.kind != Arrangement::Kind::Zone)
        return {.points{part.position}};
    Shape shape;
    for (std::size_t index = 0; index < std::min(part.outline.size(), mostPieces); ++index)
        shape.lines.push_back(arrangement_.parts[part.outline[index]].line);
    return shape;
}

std::vector<GroundPatch> Relations::gaps(std::uint32_t feature, const FeatureSet& areas) const {
    std::vector<Shape> covering;
    for (const Match match : related({feature}, Relation::Overlaps, areas))
        covering.push_back(validAreaOf(dataset_, match.feature));
    return groundPatchesOf(Geometry(validAreaOf(dataset_, feature)).difference(Geometry::unionOf(covering)));
}

std::vector<GroundPatch> Relations::commonGround(std::uint32_t feature, std::uint32_t other) const {
    return groundPatchesOf(
        Geometry(validAreaOf(dataset_, feature)).intersection(Geometry(validAreaOf(dataset_, other))));
}

} // namespace leadline
