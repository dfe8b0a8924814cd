#include "core/validation/spatial/arrangement.h"

#include "core/geo/geometry.h"
#include "core/validation/spatial/area_finder.h"

#include <map>
#include <set>

namespace leadline {
namespace {

/// What lies this far beside a curve is on that side of it. Thinner slivers are rounding, and make no zone.
constexpr double probeDistance = 2e-7;
constexpr double shortestPiece = 8 * positionTolerance;
/// Of covers and contacts together. A real cell of the largest permitted size has about five million.
constexpr std::size_t mostArrangementSteps = 100'000'000;

Box toleranceAround(Point point) {
    return Box{point, point}.grown(positionTolerance);
}

/// How far from `from` to `to` the point lies, from 0 to 1, if it is on that segment.
std::optional<double> fractionOnSegment(Point point, Point from, Point to) {
    const Point step = to - from;
    const double squared = step.dot(step);
    const double fraction = squared > 0 ? std::clamp((point - from).dot(step) / squared, 0.0, 1.0) : 0;
    const Point offset = from + step * fraction - point;
    return offset.dot(offset) <= positionTolerance * positionTolerance ? std::optional(fraction) : std::nullopt;
}

/// Finds the segments of the curves that features use.
class SegmentFinder {
public:
    struct Place {
        std::uint32_t curve = 0;
        std::uint32_t segment = 0;
    };

    SegmentFinder(const Dataset& dataset, const ReverseIndex& index) : dataset_(dataset), tree_(makeRuns(index)) {}

    /// Visits each segment that may come within the tolerance of a segment of another curve, or of a distant one of
    /// its own, together with that one.
    template <typename Visit>
    void forEachClosePair(const Job& job, Visit visit) const {
        for (std::size_t index = 0; index < runs_.size(); ++index) {
            job.throwIfCancelled();
            const Place run = runs_[index];
            tree_.forEachMeeting(boxes_[index].grown(positionTolerance), [&](std::uint32_t other) {
                for (Place own = run; own.segment < endOf(run); ++own.segment) {
                    const Box box = boxOf(own).grown(positionTolerance);
                    if (!box.intersects(boxes_[other]))
                        continue;
                    for (Place near = runs_[other]; near.segment < endOf(runs_[other]); ++near.segment) {
                        const bool isNext = near.curve == own.curve && near.segment + 1 >= own.segment &&
                                            near.segment <= own.segment + 1;
                        if (!isNext && box.intersects(boxOf(near)))
                            visit(own, near);
                    }
                }
            });
        }
    }

    std::vector<Place> through(Point point) const {
        std::vector<Place> found;
        tree_.forEachMeeting(toleranceAround(point), [&](std::uint32_t run) {
            for (Place place = runs_[run]; place.segment < endOf(runs_[run]); ++place.segment) {
                if (fractionOnSegment(point, startOf(place)[0], startOf(place)[1]))
                    found.push_back(place);
            }
        });
        return found;
    }

    /// The segment's end follows it.
    const Point* startOf(Place place) const { return &dataset_.curves[place.curve].line[place.segment]; }

private:
    static constexpr std::uint32_t runLength = 8;

    std::uint32_t endOf(Place run) const {
        return std::min(run.segment + runLength,
                        static_cast<std::uint32_t>(dataset_.curves[run.curve].line.size() - 1));
    }
    Box boxOf(Place place) const {
        const Point* ends = startOf(place);
        Box box{ends[0], ends[0]};
        box.add(ends[1]);
        return box;
    }
    const std::vector<Box>& makeRuns(const ReverseIndex& index) {
        for (std::uint32_t curve = 0; curve < dataset_.curves.size(); ++curve) {
            const CurveRecord& record = dataset_.curves[curve];
            if (index.featuresUsing({RecordKind::Curve, record.number}).empty())
                continue;
            for (std::uint32_t first = 0; first + 1 < record.line.size(); first += runLength) {
                Box& box = boxes_.emplace_back();
                for (std::uint32_t vertex = first; vertex <= endOf({curve, first}); ++vertex)
                    box.add(record.line[vertex]);
                runs_.push_back({curve, first});
            }
        }
        return boxes_;
    }

    const Dataset& dataset_;
    std::vector<Place> runs_;
    std::vector<Box> boxes_;
    BoxIndex tree_;
};

class Arranger {
public:
    Arranger(const Dataset& dataset, const ReverseIndex& index, const Job& job)
        : dataset_(dataset), index_(index), job_(job), segments_(dataset, index), areas_(dataset, index) {
        std::ranges::transform(dataset.features, std::back_inserter(dimensions_), dimensionOf);
        result_.extents.resize(dataset.features.size());
        result_.curvePieces.resize(dataset.curves.size());
    }

    Arrangement run() {
        auto cuts = findCuts();
        for (std::uint32_t curve = 0; curve < dataset_.curves.size(); ++curve) {
            if (dataset_.curves[curve].line.size() > 1 && !usersOf(curve).empty())
                addPieces(curve, std::move(cuts[curve]));
        }
        addSpots();
        return std::move(result_);
    }

private:
    using Part = Arrangement::Part;
    using Role = Arrangement::Role;
    using Kind = Arrangement::Kind;

    const std::vector<std::uint32_t>& usersOf(std::uint32_t curve) const {
        return index_.featuresUsing({RecordKind::Curve, dataset_.curves[curve].number});
    }

    void spend(std::size_t steps) {
        steps_ += steps;
        if (steps_ > mostArrangementSteps)
            throw GeometryError("too much of the geometry lies on top of other geometry");
    }

    /// Where other curves meet each curve, as the number of a segment and a fraction of it.
    std::vector<std::vector<double>> findCuts() {
        std::vector<std::vector<double>> cuts(dataset_.curves.size());
        segments_.forEachClosePair(job_, [&](SegmentFinder::Place own, SegmentFinder::Place other) {
            spend(1);
            const Point* a = segments_.startOf(own);
            const Point* b = segments_.startOf(other);
            for (const Point end : {b[0], b[1]}) {
                if (const auto fraction = fractionOnSegment(end, a[0], a[1]))
                    cuts[own.curve].push_back(own.segment + *fraction);
            }
            for (const int end : {0, 1}) {
                if (fractionOnSegment(a[end], b[0], b[1]))
                    cuts[own.curve].push_back(own.segment + end);
            }
            if (const double turn = (a[1] - a[0]).cross(b[1] - b[0]); turn != 0) {
                const double onOwn = (b[0] - a[0]).cross(b[1] - b[0]) / turn;
                const double onOther = (b[0] - a[0]).cross(a[1] - a[0]) / turn;
                if (onOwn > 0 && onOwn < 1 && onOther > 0 && onOther < 1)
                    cuts[own.curve].push_back(own.segment + onOwn);
            }
        });
        return cuts;
    }

    void addPieces(std::uint32_t curve, std::vector<double> cuts) {
        const Polyline& line = dataset_.curves[curve].line;
        const auto pointAt = [&](double place) {
            const auto vertex = static_cast<std::size_t>(place);
            const double fraction = place - static_cast<double>(vertex);
            return fraction > 0 ? line[vertex] + (line[vertex + 1] - line[vertex]) * fraction : line[vertex];
        };
        cuts.insert(cuts.end(), {0, static_cast<double>(line.size() - 1)});
        std::ranges::sort(cuts);
        cuts.erase(std::unique(cuts.begin(), cuts.end()), cuts.end());
        for (std::size_t cut = 0; cut < cuts.size(); ++cut) {
            job_.throwIfCancelled();
            addNode(pointAt(cuts[cut]));
            if (cut == 0)
                continue;
            Polyline stretch{pointAt(cuts[cut - 1])};
            for (auto vertex = static_cast<std::size_t>(cuts[cut - 1]) + 1; static_cast<double>(vertex) < cuts[cut];
                 ++vertex)
                stretch.push_back(line[vertex]);
            stretch.push_back(pointAt(cuts[cut]));
            addPiece(curve, std::move(stretch));
        }
    }

    void addPiece(std::uint32_t curve, Polyline line) {
        // Nothing crosses the piece, so the middle of its longest segment speaks for all of it.
        Point step;
        Point middle;
        for (std::size_t vertex = 1; vertex < line.size(); ++vertex) {
            if (const Point next = line[vertex] - line[vertex - 1]; next.dot(next) > step.dot(step)) {
                step = next;
                middle = line[vertex - 1] + next * 0.5;
            }
        }
        if (step.length() < (line.size() > 2 ? positionTolerance : shortestPiece))
            return;
        const Point left = Point{-step.y, step.x} * (probeDistance / step.length());
        Part piece{Kind::Piece, middle, ObjectId{RecordKind::Curve, dataset_.curves[curve].number}};
        piece.line = std::move(line);
        piece.sides = {zoneAt(middle + left), zoneAt(middle - left)};
        for (const int side : {0, 1}) {
            const auto& opposite = result_.parts[piece.sides[1 - side]].covers;
            for (const Arrangement::Cover cover : result_.parts[piece.sides[side]].covers)
                piece.covers.push_back(
                    {cover.feature, std::ranges::binary_search(opposite, cover) ? Role::Inside : Role::Rim});
        }
        for (const std::uint32_t feature : usersOf(curve))
            piece.covers.push_back({feature, dimensions_[feature] == 1 ? Role::Own : Role::Rim});
        addCurvesThrough(piece);
        const auto sides = piece.sides;
        const std::uint32_t number = add(std::move(piece));
        result_.curvePieces[curve].push_back(number);
        if (sides[0] != sides[1]) {
            for (const std::uint32_t zone : sides)
                result_.parts[zone].outline.push_back(number);
        }
    }

    std::uint32_t zoneAt(Point position) {
        const auto [entry, isNew] = zones_.try_emplace(areas_.around(position));
        if (isNew) {
            Part zone{Kind::Zone, position};
            for (const std::uint32_t feature : entry->first)
                zone.covers.push_back({feature, Role::Own});
            entry->second = add(std::move(zone));
        }
        return entry->second;
    }

    void addNode(Point position) {
        if (!nodes_.emplace(std::llround(position.x * 1e8), std::llround(position.y * 1e8)).second)
            return;
        Part node{Kind::Node, position};
        for (const SegmentFinder::Place place : addCurvesThrough(node)) {
            for (const int end : {0, 1}) {
                if (const Point away = segments_.startOf(place)[end] - position; away.length() > positionTolerance)
                    node.rays.push_back({place.curve, std::atan2(away.y, away.x)});
            }
        }
        add(std::move(node));
    }

    void addSpots() {
        std::vector<Part> spots;
        const auto addRecords = [&](const auto& table, RecordKind kind) {
            for (const Record& record : table) {
                const ObjectId id{kind, record.number};
                if (index_.featuresUsing(id).empty())
                    continue;
                for (const Coordinate& coordinate : coordinatesOf(dataset_, id))
                    spots.push_back({Kind::Spot, coordinate.position, id, {}, coordinate.z});
            }
        };
        addRecords(dataset_.points, RecordKind::Point);
        addRecords(dataset_.multiPoints, RecordKind::MultiPoint);
        std::vector<Box> boxes;
        boxes.reserve(spots.size());
        for (const Part& spot : spots)
            boxes.push_back({spot.position, spot.position});
        const BoxIndex tree(boxes);
        for (std::uint32_t number = 0; number < spots.size(); ++number) {
            job_.throwIfCancelled();
            Part spot = spots[number];
            spot.covers.reserve(24);
            tree.forEachMeeting(toleranceAround(spot.position), [&](std::uint32_t other) {
                for (const std::uint32_t feature : index_.featuresUsing(spots[other].record.value_or(ObjectId())))
                    spot.covers.push_back({feature, other == number ? Role::Own : Role::Upon});
            });
            for (const std::uint32_t feature : areas_.around(spot.position))
                spot.covers.push_back({feature, Role::Inside});
            addCurvesThrough(spot);
            add(std::move(spot));
        }
    }

    std::vector<SegmentFinder::Place> addCurvesThrough(Part& part) const {
        auto places = segments_.through(part.position);
        for (const SegmentFinder::Place place : places) {
            for (const std::uint32_t feature : usersOf(place.curve))
                part.covers.push_back({feature, dimensions_[feature] == 2 ? Role::Rim : Role::Upon});
        }
        return places;
    }

    std::uint32_t add(Part part) {
        spend(part.covers.size());
        std::ranges::sort(part.covers);
        const auto isSameFeature = [](auto a, auto b) { return a.feature == b.feature; };
        part.covers.erase(std::unique(part.covers.begin(), part.covers.end(), isSameFeature), part.covers.end());
        const auto number = static_cast<std::uint32_t>(result_.parts.size());
        for (const Arrangement::Cover cover : part.covers) {
            Arrangement::Extent& extent = result_.extents[cover.feature];
            extent.byKind[static_cast<std::size_t>(part.kind)].push_back(number);
            if (cover.role == Role::Own)
                extent.own.push_back(number);
            if (part.kind == Kind::Piece ? cover.role != Role::Inside
                                         : part.kind == Kind::Spot && cover.role == Role::Own)
                extent.outline.push_back(number);
        }
        result_.parts.push_back(std::move(part));
        return number;
    }

    const Dataset& dataset_;
    const ReverseIndex& index_;
    const Job& job_;
    SegmentFinder segments_;
    AreaFinder areas_;
    std::vector<int> dimensions_;
    std::map<std::vector<std::uint32_t>, std::uint32_t> zones_;
    std::set<std::pair<long long, long long>> nodes_;
    std::size_t steps_ = 0;
    Arrangement result_;
};

} // namespace

int dimensionOf(const Feature& feature) {
    int dimension = -1;
    for (const SpatialAssociation& spatial : feature.spatials) {
        const RecordKind kind = spatial.target.kind;
        const bool isPoint = kind == RecordKind::Point || kind == RecordKind::MultiPoint;
        dimension = std::max(dimension, isPoint ? 0 : kind == RecordKind::Surface ? 2 : 1);
    }
    return dimension;
}

Arrangement arrange(const Dataset& dataset, const ReverseIndex& index, const Job& job) {
    return Arranger(dataset, index, job).run();
}

} // namespace leadline
