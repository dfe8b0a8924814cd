#include "render/coverage/thinning.h"

#include <map>

namespace leadline {
namespace {

/// The grid is cut into blocks, each large enough for one annotation.
struct Blocks {
    GridNode stride;
    double reach = 0; ///< a block's diagonal on screen, at most
};

Blocks blocksFor(const CoverageLayer& layer, Point size) {
    const GridGeometry& geometry = layer.grid.geometry();
    constexpr double nudge = 0.01;
    // The pitch is taken at the grid's centre, not the view's, so that a pan does not change it.
    const auto onScreen = [&](Point offset) {
        const Projection projection = layer.transform.view().projection;
        const Point map = lonLatToMap(projection, geometry.gridToLonLat(geometry.centre() + offset * nudge)) -
                          lonLatToMap(projection, geometry.gridToLonLat(geometry.centre()));
        return (layer.transform.mapToScreen(layer.transform.mapCentre() + map * (1 / nudge)) -
                layer.transform.mapToScreen(layer.transform.mapCentre()));
    };
    const Point along = onScreen({1, 0});
    const Point up = onScreen({0, 1});
    const auto nodes = [](double room, double pitch, int count) {
        const double needed = std::ceil(room / std::abs(pitch));
        return needed < count ? std::max(static_cast<int>(needed), 1) : count;
    };
    const bool isUpright = std::abs(along.x) >= std::abs(along.y);
    const GridLayout& layout = geometry.layout();
    const GridNode stride = isUpright
                                ? GridNode{nodes(size.x, along.x, layout.columns), nodes(size.y, up.y, layout.rows)}
                                : GridNode{nodes(size.y, along.y, layout.columns), nodes(size.x, up.x, layout.rows)};
    return {stride, along.length() * (stride.column - 1) + up.length() * (stride.row - 1)};
}

std::optional<NodeMark> bestOfBlock(const CoverageLayer& layer, const ThinningRule& rule, GridNode first,
                                    GridNode stride) {
    const GridGeometry& geometry = layer.grid.geometry();
    const GridNode end{std::min(first.column + stride.column, geometry.layout().columns),
                       std::min(first.row + stride.row, geometry.layout().rows)};
    const GridNode lattice{first.column + stride.column / 2, first.row + stride.row / 2};
    std::optional<NodeMark> best;
    GridNode chosen;
    const auto consider = [&](GridNode node) {
        const std::size_t index = geometry.indexOf(node);
        auto rank = std::isnan(layer.values.values[index]) ? std::nullopt : rule.rankOf(index);
        if (rank && rule.keepsLattice)
            rank = std::abs(node.column - lattice.column) + std::abs(node.row - lattice.row);
        if (rank && (!best || *rank < best->rank)) {
            best = NodeMark{.index = index, .rank = *rank};
            chosen = node;
        }
    };
    if (rule.keepsLattice && lattice.column < end.column && lattice.row < end.row)
        consider(lattice);
    for (int row = best ? end.row : first.row; row < end.row; ++row) {
        for (int column = first.column; column < end.column; ++column)
            consider({column, row});
    }
    if (best)
        best->screen = layer.gridToScreen({static_cast<double>(chosen.column), static_cast<double>(chosen.row)});
    return best;
}

/// The best mark of each block, by the block's row and column.
using MarkCandidates = std::map<std::pair<int, int>, NodeMark>;

/// Here the blocks are on the screen, counted from the first station so that they move with the chart.
MarkCandidates candidateStations(const CoverageLayer& layer, const ThinningRule& rule, const Box& rivals) {
    const Point origin = layer.gridToScreen({});
    const Box near = rivals.grown(std::max(rule.size.x, rule.size.y));
    const Polyline& stations = layer.grid.geometry().stations();
    MarkCandidates candidates;
    for (std::size_t index = 0; index < stations.size(); ++index) {
        const Point screen = layer.transform.lonLatToScreen(stations[index]);
        const auto rank =
            near.contains(screen) && !std::isnan(layer.values.values[index]) ? rule.rankOf(index) : std::nullopt;
        if (!rank)
            continue;
        const Point place{(screen.x - origin.x) / rule.size.x, (screen.y - origin.y) / rule.size.y};
        const Point block{std::floor(place.x), std::floor(place.y)};
        const NodeMark mark{index, screen, rule.keepsLattice ? 1 + (place - block - Point{0.5, 0.5}).length() : *rank};
        const auto whole = [](double number) { return static_cast<int>(std::clamp(number, -2e9, 2e9)); };
        NodeMark& best = candidates.try_emplace({whole(block.y), whole(block.x)}, mark).first->second;
        best = mark.rank < best.rank ? mark : best;
    }
    return candidates;
}

MarkCandidates candidateNodes(const CoverageLayer& layer, const ThinningRule& rule, const Box& rivals) {
    const auto [stride, reach] = blocksFor(layer, rule.size);
    const Box nodes = layer.grid.geometry().nodesAround([&](Point part) {
        return layer.transform.screenToLonLat(rivals.min + Point{rivals.width() * part.x, rivals.height() * part.y});
    });
    if (nodes.isEmpty())
        return {};

    MarkCandidates candidates;
    for (int row = static_cast<int>(nodes.min.y) / stride.row; row * stride.row <= nodes.max.y; ++row) {
        for (int column = static_cast<int>(nodes.min.x) / stride.column; column * stride.column <= nodes.max.x;
             ++column) {
            const GridNode first{column * stride.column, row * stride.row};
            const Point corner =
                layer.gridToScreen({static_cast<double>(first.column), static_cast<double>(first.row)});
            if (!rivals.grown(2 * reach).contains(corner))
                continue;
            if (const auto mark = bestOfBlock(layer, rule, first, stride))
                candidates.emplace(std::pair(row, column), *mark);
        }
    }
    return candidates;
}

} // namespace

std::vector<NodeMark> thinnedMarks(const CoverageLayer& layer, const ThinningRule& rule, const Box& screenPart) {
    const double extent = std::max(rule.size.x, rule.size.y);
    // Marks just outside reach into the part, and those beyond them can still displace them.
    const Box drawn = screenPart.grown(extent);
    const Box rivals = drawn.grown(extent);
    const MarkCandidates candidates = layer.grid.geometry().isRegular() ? candidateNodes(layer, rule, rivals)
                                                                        : candidateStations(layer, rule, rivals);

    // Marks a whole block apart are meant to fit, although the pitch of nodes varies a little over a grid.
    const Point clearance = rule.size * 0.9;
    const auto displaces = [&](const NodeMark& rival, const NodeMark& mark) {
        const Point gap = rival.screen - mark.screen;
        const bool bothOnLattice = rule.keepsLattice && mark.rank == 0;
        return !bothOnLattice && std::abs(gap.x) < clearance.x && std::abs(gap.y) < clearance.y &&
               std::pair(rival.rank, rival.index) < std::pair(mark.rank, mark.index);
    };
    std::vector<NodeMark> marks;
    for (const auto& [block, mark] : candidates) {
        bool stays = drawn.contains(mark.screen);
        for (int neighbour = 0; stays && neighbour < 25; ++neighbour) {
            const auto rival = candidates.find({block.first + neighbour / 5 - 2, block.second + neighbour % 5 - 2});
            stays = rival == candidates.end() || !displaces(rival->second, mark);
        }
        if (stays)
            marks.push_back(mark);
    }
    return marks;
}

} // namespace leadline
