#include "render/layout/edge_layout.h"

namespace leadline {
namespace {

bool isMaskedEdge(const FeatureScene& feature, Edge edge) {
    return std::binary_search(feature.maskedCurves.begin(), feature.maskedCurves.end(), edge.curve);
}

/// Drawing the second over the first would only darken its smoothed edges.
bool strokesAlike(const LineStyle& a, const LineStyle& b) {
    return a.width == b.width && a.offset == 0 && b.offset == 0 && a.colour == b.colour && a.colour.transparency == 0 &&
           a.cap == b.cap && a.join == b.join && a.dashes == b.dashes &&
           (a.dashes.empty() || a.intervalLength == b.intervalLength);
}

} // namespace

void EdgeLayout::claim(const FeatureScene& feature, const Primitive& line) {
    for (const ScenePart& part : *line.parts) {
        if (!part.isShownAt(geometry_.transform().view().scale))
            continue;
        for (const auto& chain : part.chains) {
            for (const Edge edge : chain) {
                if (!isMaskedEdge(feature, edge))
                    uses_[edge.curve].topLevel = std::max(uses_[edge.curve].topLevel, line.level);
            }
        }
    }
}

bool EdgeLayout::add(const LayoutTarget& target, const FeatureScene& feature, const Primitive& line) {
    bool gaveWay = false;
    for (const Pen& pen : *line.pens) {
        runs_.clear();
        std::vector<Edge> joined; // references to single curves often continue one another
        const auto flush = [&] {
            gaveWay = addChain(feature, line, pen, joined) || gaveWay;
            joined.clear();
        };
        for (const ScenePart& part : *line.parts) {
            if (!part.isShownAt(target.transform.view().scale))
                continue;
            for (const auto& chain : part.chains) {
                if (!joined.empty() && !chain.empty() && !geometry_.continues(joined.back(), chain.front()))
                    flush();
                joined.insert(joined.end(), chain.begin(), chain.end());
            }
        }
        flush();
        layOutPen(target, pen, runs_);
    }
    return gaveWay;
}

bool EdgeLayout::addChain(const FeatureScene& feature, const Primitive& line, const Pen& pen,
                          const std::vector<Edge>& chain) {
    const bool isSuppressible = std::get<LineInstruction>(line.instruction->action).isSuppressible;
    const double reach = pen.reachMillimetres * geometry_.transform().pixelsPerMillimetre() + 2;
    bool gaveWay = false;
    const Edge* previous = nullptr; // the end of the open run
    double distance = 0;
    for (const Edge& edge : chain) {
        CurveUse& use = uses_[edge.curve];
        // The pattern runs on through hidden edges, so that it does not depend on the view.
        const double phase = distance;
        distance += pen.repeats() ? geometry_.lengthOf(edge) : 0;
        const Edge* before = std::exchange(previous, nullptr);
        if (isMaskedEdge(feature, edge) || !geometry_.isNear(edge, reach))
            continue;
        if (isSuppressible && use.topLevel > line.level) {
            gaveWay = true;
            continue;
        }
        const bool isDrawnAlready = use.lastPen && !pen.repeats() && strokesAlike(use.lastPen->style, pen.style);
        if (!isDrawnAlready && !followEarlierDashes(pen, edge, phase)) {
            if (!before || !geometry_.continues(*before, edge))
                runs_.push_back({.phase = phase});
            geometry_.append(edge, runs_.back().points);
            previous = &edge;
        }
        use.lastPen = &pen;
    }
    return gaveWay;
}

/// Two areas run along their common edge in opposite directions, and would fill each other's gaps.
bool EdgeLayout::followEarlierDashes(const Pen& pen, Edge edge, double phase) {
    CurveUse& use = uses_[edge.curve];
    if (pen.style.dashes.empty() || pen.style.offset != 0)
        return false;
    if (!use.firstDashedPen) {
        use.firstDashedPen = &pen;
        use.dashPhase = phase;
        use.dashesRunForward = edge.forward;
        return false;
    }
    if (use.firstDashedPen->style.intervalLength != pen.style.intervalLength)
        return false;
    runs_.push_back({.phase = use.dashPhase,
                     .isFlipped = edge.forward != use.dashesRunForward,
                     .hasDashes = !strokesAlike(use.lastPen->style, pen.style)});
    geometry_.append({edge.curve, use.dashesRunForward}, runs_.back().points);
    return true;
}

} // namespace leadline
