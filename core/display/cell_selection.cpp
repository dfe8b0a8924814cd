#include "core/display/cell_selection.h"

#include "core/display/s98.h"
#include "core/geo/clipping.h"
#include "core/geo/geometry.h"

#include <map>

namespace leadline {
namespace {

constexpr double noScaleLimit = std::numeric_limits<double>::infinity();
constexpr int firstStepPastMinimum = 100;
constexpr double maskMargin = 64; // lines and areas are drawn a little beyond the viewport

struct Candidate {
    std::size_t cell;
    const ScaledArea* area;
    int step; ///< 0 in the display's band, then coarser bands, then from firstStepPastMinimum the finer ones
    Box bounds;
    Geometry geometry;

    double minimum() const { return area->minimumScale.value_or(noScaleLimit); }
    double optimum() const { return area->optimumScale.value_or(0); }
};

int stepOf(const ScaledArea& area, int displayBand) {
    const int finest = scaleBandOf(area.optimumScale.value_or(0));
    const int coarsest = std::min(finest, scaleBandOf(std::nextafter(area.minimumScale.value_or(noScaleLimit), 0.0)));
    return displayBand < coarsest ? firstStepPastMinimum + coarsest - displayBand : std::max(displayBand - finest, 0);
}

class Selector {
public:
    Selector(const std::vector<CellInView>& cells, const SelectionView& view) : cells_(cells), view_(view) {
        result_.roles.resize(cells.size());
        firstStep_.assign(cells.size(), std::numeric_limits<int>::max());
    }

    CellSelection run() {
        std::map<std::string, std::vector<Candidate>> byProduct;
        for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
            for (const auto& area : cells_[cell].coverages) {
                result_.roles[cell].state = CellRole::State::OutOfView;
                const Box bounds = Shape{.polygons = area.polygons}.bounds();
                if (bounds.intersects(view_.viewport.grown(maskMargin)))
                    byProduct[cells_[cell].info->product].push_back(
                        {cell, &area, stepOf(area, scaleBandOf(view_.scale)), bounds, Geometry()});
            }
        }
        Geometry uncovered = Geometry::ofBox(view_.viewport);
        for (auto& [product, candidates] : byProduct) {
            std::stable_sort(candidates.begin(), candidates.end(),
                             [](const auto& a, const auto& b) { return a.step < b.step; });
            choose(candidates);
            const std::vector<const Candidate*> drawn = drawnTopFirst(candidates);
            addMasks(drawn);
            addOverscale(drawn);
            addScaleBoundaries(drawn);
            describeCentre(candidates, drawn);
            uncovered = uncovered.difference(unionOf(drawn));
        }
        result_.uncovered = uncovered.shape().polygons;
        return std::move(result_);
    }

private:
    static Geometry unionOf(const std::vector<const Candidate*>& candidates) {
        if (candidates.size() == 1)
            return candidates.front()->geometry;
        std::vector<Shape> shapes;
        shapes.reserve(candidates.size());
        for (const Candidate* candidate : candidates)
            shapes.push_back(candidate->geometry.shape());
        return Geometry::unionOf(shapes);
    }

    void load(Candidate& candidate) const {
        if (candidate.geometry.isEmpty())
            candidate.geometry = Geometry(Shape{.polygons = candidate.area->polygons}).repaired();
    }

    /// Slivers between coverages that nearly meet must not pull in a whole cell.
    bool fills(Candidate& candidate, const Geometry& remaining, bool isAllRemaining) const {
        // A portfolio that is seen from afar has thousands of these.
        const auto hasArea = [](const Polygon& polygon) { return polygon.size() == 1 && signedArea(polygon[0]) != 0; };
        if (isAllRemaining && view_.viewport.contains(candidate.bounds.min) &&
            view_.viewport.contains(candidate.bounds.max) && std::ranges::any_of(candidate.area->polygons, hasArea))
            return true;
        load(candidate);
        const Geometry part = remaining.intersection(candidate.geometry);
        return part.area() > 0 && (part.area() > 0.25 * part.length() || part.area() > 0.5 * candidate.geometry.area());
    }

    void choose(std::vector<Candidate>& candidates) {
        for (const auto& candidate : candidates) {
            const auto isInView = [&](const Polygon& polygon) {
                return std::abs(signedArea(clippedRing(polygon.front(), view_.viewport))) > 1e-6;
            };
            if (std::ranges::any_of(candidate.area->polygons, isInView))
                result_.roles[candidate.cell].state =
                    candidate.step < firstStepPastMinimum ? CellRole::State::UnderFinerCells : CellRole::State::TooFine;
        }
        Geometry remaining = Geometry::ofBox(view_.viewport.grown(maskMargin));
        std::size_t pastMinimum = 0;
        for (auto first = candidates.begin(); first != candidates.end() && !remaining.isEmpty();) {
            const auto last =
                std::find_if(first, candidates.end(), [&](const auto& c) { return c.step != first->step; });
            std::vector<Candidate*> taken;
            for (auto candidate = first; candidate != last; ++candidate) {
                if (candidate->step == 0 || fills(*candidate, remaining, first == candidates.begin()))
                    taken.push_back(&*candidate);
            }
            pastMinimum += first->step >= firstStepPastMinimum ? taken.size() : 0;
            for (const Candidate* candidate : taken) {
                CellRole::State& state = result_.roles[candidate->cell].state;
                state = state == CellRole::State::Drawn || pastMinimum <= s98::mostCellsPastMinimumScale
                            ? CellRole::State::Drawn
                            : CellRole::State::TooMany;
                firstStep_[candidate->cell] = std::min(firstStep_[candidate->cell], candidate->step);
            }
            first = last;
            const auto isDrawn = [&](const Candidate& c) {
                return result_.roles[c.cell].state == CellRole::State::Drawn;
            };
            if (std::all_of(first, candidates.end(), isDrawn))
                break;
            if (pastMinimum <= s98::mostCellsPastMinimumScale) {
                for (Candidate* candidate : taken)
                    load(*candidate);
                remaining = remaining.difference(unionOf({taken.begin(), taken.end()}));
            }
        }
    }

    /// A cell kept past its minimum scale lies under the others, so that it cannot appear and vanish
    /// over them as its uncovered part comes into view.
    std::vector<const Candidate*> drawnTopFirst(std::vector<Candidate>& candidates) const {
        std::vector<const Candidate*> drawn;
        for (auto& candidate : candidates) {
            if (result_.roles[candidate.cell].state == CellRole::State::Drawn) {
                load(candidate);
                drawn.push_back(&candidate);
            }
        }
        const auto rank = [&](const Candidate* c) {
            const DatasetInfo& info = *cells_[c->cell].info;
            const int step = firstStep_[c->cell];
            return std::tuple(step < firstStepPastMinimum ? 0 : step, c->minimum(), c->optimum(), -info.edition,
                              -info.update, c->cell);
        };
        std::stable_sort(drawn.begin(), drawn.end(), [&](auto* a, auto* b) { return rank(a) < rank(b); });
        return drawn;
    }

    void addMasks(const std::vector<const Candidate*>& drawn) {
        std::map<std::size_t, std::vector<const Candidate*>> hiders;
        for (auto lower = drawn.begin(); lower != drawn.end(); ++lower) {
            for (auto upper = drawn.begin(); upper != lower; ++upper) {
                if ((*upper)->cell != (*lower)->cell && hides(**upper, **lower))
                    hiders[(*lower)->cell].push_back(*upper);
            }
        }
        for (const auto& [cell, above] : hiders)
            result_.roles[cell].mask = unionOf(above).shape().polygons;
    }

    bool hides(const Candidate& upper, const Candidate& lower) {
        if (!upper.bounds.intersects(lower.bounds))
            return false;
        if (upper.minimum() != lower.minimum())
            return true;
        const double tolerance = s98::toleratedOverlapMetres * view_.unitsPerMetre / 2;
        if (!upper.bounds.grown(-tolerance).intersects(lower.bounds.grown(-tolerance)) ||
            upper.geometry.intersection(lower.geometry).buffered(-tolerance).isEmpty())
            return false;
        const std::pair pair(upper.cell, lower.cell);
        if (upper.optimum() == lower.optimum() &&
            std::count(result_.overlaps.begin(), result_.overlaps.end(), pair) == 0)
            result_.overlaps.push_back(pair);
        return true;
    }

    void addOverscale(const std::vector<const Candidate*>& drawn) {
        int finestStep = std::numeric_limits<int>::max();
        for (const Candidate* candidate : drawn)
            finestStep = std::min(finestStep, firstStep_[candidate->cell]);
        for (const Candidate* candidate : drawn) {
            if (firstStep_[candidate->cell] > finestStep && view_.scale < candidate->area->maximumScale.value_or(0)) {
                auto& overscaled = result_.roles[candidate->cell].overscaled;
                overscaled.insert(overscaled.end(), candidate->area->polygons.begin(), candidate->area->polygons.end());
            }
        }
    }

    void addScaleBoundaries(const std::vector<const Candidate*>& drawn) {
        constexpr double nearby = 0.5;
        for (const Candidate* fine : drawn) {
            std::vector<const Candidate*> muchCoarser;
            std::vector<const Candidate*> alike;
            for (const Candidate* other : drawn) {
                if (other == fine || !fine->area->optimumScale || !other->bounds.grown(nearby).intersects(fine->bounds))
                    continue;
                const int jump = scaleBandOf(fine->optimum()) - scaleBandOf(other->optimum());
                (jump > s98::scaleBoundaryBandJump ? muchCoarser : alike).push_back(other);
            }
            if (muchCoarser.empty())
                continue;
            Shape rings;
            for (const auto& polygon : fine->area->polygons)
                rings.lines.insert(rings.lines.end(), polygon.begin(), polygon.end());
            const Shape boundary = Geometry(rings)
                                       .intersection(unionOf(muchCoarser).buffered(nearby))
                                       .difference(unionOf(alike).buffered(nearby))
                                       .shape();
            result_.scaleBoundaries.insert(result_.scaleBoundaries.end(), boundary.lines.begin(), boundary.lines.end());
        }
    }

    void describeCentre(const std::vector<Candidate>& candidates, const std::vector<const Candidate*>& drawn) {
        const auto isAtCentre = [&](const Candidate& c) { return isInside(c.area->polygons, view_.viewport.centre()); };
        for (const Candidate* candidate : drawn) {
            if (!result_.optimumScaleAtCentre && isAtCentre(*candidate))
                result_.optimumScaleAtCentre = candidate->area->optimumScale;
        }
        for (const auto& candidate : candidates) {
            if (result_.roles[candidate.cell].state == CellRole::State::TooFine && isAtCentre(candidate))
                result_.hasFinerDataAtCentre = true;
        }
    }

    const std::vector<CellInView>& cells_;
    SelectionView view_;
    std::vector<int> firstStep_;
    CellSelection result_;
};

} // namespace

int scaleBandOf(double denominator) {
    std::size_t band = 1;
    while (band + 1 < s98::bandLimits.size() && denominator < s98::bandLimits[band])
        ++band;
    return static_cast<int>(band);
}

CellSelection selectCells(const std::vector<CellInView>& cells, const SelectionView& view) {
    try {
        return Selector(cells, view).run();
    } catch (const GeometryError& error) {
        // Coverages beyond repair hide nothing: showing too much is better than showing nothing.
        return {.roles = std::vector<CellRole>(cells.size()), .failure = error.what()};
    }
}

} // namespace leadline
