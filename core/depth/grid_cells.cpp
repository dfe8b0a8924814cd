#include "core/depth/grid_cells.h"

#include "core/geo/clipping.h"
#include "core/geo/geometry.h"

#include <map>
#include <numeric>

namespace leadline {
namespace {

/// Works in grid coordinates plus a half, so that cell n runs from n to n + 1.
class CellFinder {
public:
    CellFinder(const GridGeometry& geometry, bool takesEdges)
        : geometry_(geometry), columns_(geometry.layout().columns), rows_(geometry.layout().rows),
          takesEdges_(takesEdges) {
        const Box bounds = boundsOf(geometry.outline());
        window_ = bounds.grown(0.02 * std::max(bounds.width(), bounds.height()));
    }

    CellsOfShape find(const Shape& given) {
        // Clipping comes first, since the grid's projection may be undefined far away.
        const Shape shape = unrolledNear(given, window_.centre().x);
        result_.leavesGrid = !window_.contains(shape.bounds());
        for (const LonLat position : shape.points) {
            if (takesEdges_ && window_.contains(position))
                addLine(toCells({position, position}));
        }
        for (const Polyline& line : shape.lines) {
            for (const LinePiece& piece : takesEdges_ ? clippedLine(line, window_) : std::vector<LinePiece>())
                addLine(toCells(piece.points));
        }
        for (const Polygon& polygon : shape.polygons)
            addPolygon(polygon);
        std::ranges::sort(found_);
        for (const CellSpan& span : found_) {
            CellSpans& spans = result_.spans;
            if (!spans.empty() && spans.back().row == span.row && span.first <= spans.back().last + 1)
                spans.back().last = std::max(spans.back().last, span.last);
            else
                spans.push_back(span);
        }
        return std::move(result_);
    }

private:
    /// A line that is straight in degrees bends in a projected grid.
    Polyline toCells(const Polyline& line) {
        const double longestStep = std::max(0.002, window_.width() / 500);
        Polyline cells;
        for (std::size_t index = 0; index < line.size(); ++index) {
            const Point back = line[index == 0 ? 0 : index - 1] - line[index];
            const int steps = 1 + static_cast<int>(back.length() / longestStep);
            for (int step = steps - 1; step >= 0; --step) {
                const Point at = geometry_.lonLatToGrid(line[index] + back * (1.0 * step / steps)) + Point{0.5, 0.5};
                result_.leavesGrid |= !Box{{0, 0}, {1.0 * columns_, 1.0 * rows_}}.contains(at);
                if (std::isfinite(at.x + at.y))
                    cells.push_back(at);
            }
        }
        return cells;
    }

    static int within(double index, int count) { return static_cast<int>(std::clamp(index, -1.0, 1.0 * count)); }

    void addSpan(int row, double first, double last) {
        const CellSpan span{row, std::max(within(first, columns_), 0), std::min(within(last, columns_), columns_ - 1)};
        if (span.first <= span.last)
            found_.push_back(span);
    }

    void addLine(const Polyline& line) {
        for (std::size_t index = 1; index < line.size(); ++index) {
            const auto [low, high] =
                std::minmax(line[index - 1], line[index], [](Point a, Point b) { return a.y < b.y; });
            const int last = std::min(within(std::floor(high.y), rows_), rows_ - 1);
            for (int row = std::max(within(std::floor(low.y), rows_), 0); row <= last; ++row) {
                const double slope = high.y > low.y ? (high.x - low.x) / (high.y - low.y) : 0;
                const double entry = low.y >= row ? low.x : low.x + (row - low.y) * slope;
                const double exit = high.y <= row + 1 ? high.x : low.x + (row + 1 - low.y) * slope;
                addSpan(row, std::floor(std::min(entry, exit)), std::floor(std::max(entry, exit)));
            }
        }
    }

    void addPolygon(const Polygon& polygon) {
        std::vector<std::pair<int, double>> crossings; // of the middle of each row
        for (const Polyline& given : polygon) {
            Polyline ring = clippedRing(given, window_);
            if (ring.empty())
                continue;
            ring.push_back(ring.front());
            ring = toCells(ring);
            if (takesEdges_)
                addLine(ring);
            for (std::size_t index = 0; index < ring.size(); ++index) {
                const auto [low, high] = std::minmax(ring[index], ring[(index + 1) % ring.size()],
                                                     [](Point a, Point b) { return a.y < b.y; });
                const int end = within(std::ceil(high.y - 0.5), rows_);
                for (int row = std::max(within(std::ceil(low.y - 0.5), rows_), 0); row < end; ++row)
                    crossings.emplace_back(row, low.x + (row + 0.5 - low.y) * (high.x - low.x) / (high.y - low.y));
            }
        }
        std::ranges::sort(crossings);
        for (std::size_t index = 1; index < crossings.size(); index += 2)
            addSpan(crossings[index].first, std::ceil(crossings[index - 1].second - 0.5),
                    std::ceil(crossings[index].second - 0.5) - 1);
    }

    const GridGeometry& geometry_;
    int columns_;
    int rows_;
    bool takesEdges_;
    Box window_;
    CellSpans found_;
    CellsOfShape result_;
};

/// Returns the longitude of its middle.
double unrollLine(Polyline& line, double longitude) {
    Polyline unrolled = line;
    for (std::size_t index = 1; index < line.size(); ++index)
        unrolled[index].x += 360 * std::round((unrolled[index - 1].x - line[index].x) / 360);
    // A ring that would come apart or collapse really does go round the earth.
    const bool isRing = line.size() > 3 && line.front() == line.back();
    if (!isRing || (unrolled.front() == unrolled.back() && boundsOf(unrolled).width() > 0))
        line = std::move(unrolled);
    const double middle = line.empty() ? longitude : boundsOf(line).centre().x;
    const double shift = 360 * std::round((longitude - middle) / 360);
    for (LonLat& position : line)
        position.x += shift;
    return middle + shift;
}

} // namespace

CellsOfShape cellsMetBy(const Shape& shape, const GridGeometry& geometry) {
    return CellFinder(geometry, true).find(shape);
}

CellSpans nodesInside(const Shape& shape, const GridGeometry& geometry) {
    return CellFinder(geometry, false).find(shape).spans;
}

CellSpans cellsWhere(const CellSpans& spans, const GridGeometry& geometry,
                     const std::function<bool(std::size_t)>& keeps) {
    CellSpans kept;
    for (const auto& [row, first, last] : spans) {
        for (int column = first; column <= last; ++column) {
            if (!keeps(geometry.indexOf({column, row})))
                continue;
            if (!kept.empty() && kept.back().row == row && kept.back().last == column - 1)
                kept.back().last = column;
            else
                kept.push_back({row, column, column});
        }
    }
    return kept;
}

std::vector<CellSpans> patchesOf(const CellSpans& spans) {
    std::vector<std::size_t> parents(spans.size());
    std::iota(parents.begin(), parents.end(), 0);
    const auto rootOf = [&](std::size_t index) {
        while (parents[index] != index)
            index = parents[index] = parents[parents[index]];
        return index;
    };
    std::size_t below = 0; // the first span of the row below that may still touch
    for (std::size_t index = 0; index < spans.size(); ++index) {
        const CellSpan& span = spans[index];
        while (std::pair(spans[below].row, spans[below].last + 1) < std::pair(span.row - 1, span.first))
            ++below;
        for (std::size_t other = below; spans[other].row < span.row && spans[other].first <= span.last + 1; ++other)
            parents[rootOf(other)] = rootOf(index);
    }
    std::map<std::size_t, std::size_t> numbers;
    std::vector<CellSpans> patches;
    for (std::size_t index = 0; index < spans.size(); ++index) {
        const auto [number, isNew] = numbers.try_emplace(rootOf(index), patches.size());
        (isNew ? patches.emplace_back() : patches[number->second]).push_back(spans[index]);
    }
    return patches;
}

std::size_t cellCountOf(const CellSpans& spans) {
    return std::transform_reduce(spans.begin(), spans.end(), std::size_t{0}, std::plus(), [](const CellSpan& span) {
        return static_cast<std::size_t>(span.last - span.first) + 1;
    });
}

Shape shapeOfCells(const CellSpans& spans, const GridGeometry& geometry) {
    // The union is taken in grid coordinates, where it is exact.
    std::vector<Shape> rectangles;
    rectangles.reserve(spans.size());
    for (const auto& [row, first, last] : spans)
        rectangles.push_back({.polygons = {{outlineOf(Box{{first - 0.5, row - 0.5}, {last + 0.5, row + 0.5}})}}});
    Shape shape = rectangles.size() == 1 ? rectangles.front() : Geometry::unionOf(rectangles).shape();
    for (Polygon& polygon : shape.polygons) {
        for (Polyline& ring : polygon) {
            Polyline placed;
            for (std::size_t index = 0; index < ring.size(); ++index) {
                // A long edge of a projected grid bends.
                constexpr double longestEdgeCells = 32;
                const Point back = ring[index == 0 ? 0 : index - 1] - ring[index];
                const int steps = 1 + static_cast<int>(back.length() / longestEdgeCells);
                for (int step = steps - 1; step >= 0; --step)
                    placed.push_back(geometry.gridToLonLat(ring[index] + back * (1.0 * step / steps)));
            }
            ring = std::move(placed);
        }
    }
    return unrolledNear(std::move(shape), boundsOf(geometry.outline()).centre().x);
}

bool meetOnEarth(const Box& one, const Box& other) {
    return !one.isEmpty() && !other.isEmpty() &&
           one.moved({360 * std::round((other.centre().x - one.centre().x) / 360), 0}).intersects(other);
}

Shape unrolledNear(Shape shape, double longitude) {
    for (LonLat& position : shape.points)
        position.x += 360 * std::round((longitude - position.x) / 360);
    for (Polyline& line : shape.lines)
        unrollLine(line, longitude);
    for (Polygon& polygon : shape.polygons) {
        std::optional<double> middle; // holes stay with their exterior
        for (Polyline& ring : polygon)
            middle = middle.value_or(unrollLine(ring, middle.value_or(longitude)));
    }
    return shape;
}

} // namespace leadline
