#include "render/layout/pen_layout.h"

namespace leadline {
namespace {

class PenLayout {
public:
    PenLayout(const LayoutTarget& target, const Pen& pen)
        : target_(target), pen_(pen), style_(pen.style), millimetre_(target.transform.pixelsPerMillimetre()),
          interval_(style_.intervalLength * millimetre_),
          // The cut lies out of sight, with all that a cap or a symbol there would draw.
          clip_(target.transform.screenBox().grown(std::min(pen.reachMillimetres * millimetre_, 2000.0) + 2)),
          lines_(target.list.newPaths()) {}

    void add(const PenRun& run) {
        if (!pen_.repeats() && style_.offset == 0 && clip_.contains(boundsOf(run.points))) {
            target_.list.addPath(run.points, lines_);
            return;
        }
        for (const LinePiece& piece : clippedLine(run.points, clip_)) {
            const MeasuredLine line(pen_.repeats() ? piece.points : Points());
            if (style_.width > 0 && run.hasDashes && style_.dashes.empty())
                addStroke(piece.points, run);
            else if (style_.width > 0 && run.hasDashes)
                addDashes(line, run.phase + piece.start, run);
            addSymbols(line, run.phase + piece.start, run);
        }
    }

    void finish() {
        if (style_.width > 0)
            target_.list.addStroke({lines_, &style_.colour, style_.width * millimetre_, style_.cap, style_.join});
        for (const SymbolOp& symbol : symbols_)
            target_.addSymbol(*symbol.symbol, symbol.pose);
    }

private:
    /// Towards the screen's right of the run, which with y down is where the x axis turns to.
    double sideways(const PenRun& run) const { return (run.isFlipped ? style_.offset : -style_.offset) * millimetre_; }

    void addStroke(const Polyline& points, const PenRun& run) {
        if (style_.offset == 0)
            target_.list.addPath(points, lines_);
        else
            target_.list.addPath(offsetLine(points, sideways(run)), lines_);
    }

    void addDashes(const MeasuredLine& line, double phase, const PenRun& run) {
        const double firstInterval = std::floor(phase / interval_) * interval_ - phase;
        for (int count = -1; firstInterval + count * interval_ < line.length(); ++count) {
            for (const Dash& dash : style_.dashes) {
                const double start = firstInterval + count * interval_ + dash.start * millimetre_;
                // A dash of no length is a dot, if it has caps.
                const double end = std::min(start + std::max(dash.length * millimetre_, 0.01), line.length());
                if (end <= std::max(start, 0.0))
                    continue;
                dash_.clear();
                line.appendPart(std::max(start, 0.0), end, dash_);
                addStroke(dash_, run);
            }
        }
    }

    void addSymbols(const MeasuredLine& line, double phase, const PenRun& run) {
        for (std::size_t i = 0; i < pen_.symbols.size(); ++i) {
            const LineSymbol& symbol = style_.symbols[i];
            const double offset = symbol.position * millimetre_ - phase;
            const double first = offset - std::floor(offset / interval_) * interval_;
            for (int count = 0; first + count * interval_ < line.length(); ++count) {
                const double distance = first + count * interval_;
                auto [position, direction] = line.at(distance);
                if (symbol.crs == Crs::Line)
                    direction = chordUnder(line, distance, *pen_.symbols[i], symbol.scale).value_or(direction);
                position = position + Point{-direction.y, direction.x} * sideways(run);
                const double turn =
                    target_.turnOf(symbol.crs, symbol.rotation, position, run.isFlipped ? direction * -1 : direction);
                symbols_.push_back({pen_.symbols[i], {position, turn, symbol.scale * millimetre_}});
            }
        }
    }

    /// A symbol in the line CRS is not bent, but follows the line over its whole width.
    std::optional<Point> chordUnder(const MeasuredLine& line, double distance, const SymbolStyle& symbol,
                                    double scale) const {
        const Box box = target_.styles.boundsOf(symbol);
        if (box.isEmpty())
            return std::nullopt;
        const Point chord = line.at(distance + box.max.x * scale * millimetre_).position -
                            line.at(distance + box.min.x * scale * millimetre_).position;
        return chord.length() > 0 ? std::optional(chord * (1 / chord.length())) : std::nullopt;
    }

    const LayoutTarget& target_;
    const Pen& pen_;
    const LineStyle& style_;
    double millimetre_;
    double interval_;
    Box clip_;
    IndexRange lines_;
    std::vector<SymbolOp> symbols_;
    Polyline dash_;
};

} // namespace

void LayoutTarget::addSymbol(const SymbolStyle& symbol, const Pose& pose) const {
    const Box bounds = pose.toScreen(styles.boundsOf(symbol));
    if (bounds.intersects(transform.screenBox()))
        list.ops.push_back({SymbolOp{&symbol, pose}, bounds});
}

double LayoutTarget::turnOf(Crs crs, double rotation, Point position, Point direction) const {
    const double base = crs == Crs::Portrayal    ? 0
                        : crs == Crs::Geographic ? transform.northAt(position)
                                                 : leadline::turnOf(direction);
    return rotation + base == 0 ? 0 : std::fmod(rotation + base, 360);
}

void layOutPen(const LayoutTarget& target, const Pen& pen, std::span<const PenRun> runs) {
    PenLayout layout(target, pen);
    for (const PenRun& run : runs)
        layout.add(run);
    layout.finish();
}

void layOutPens(const LayoutTarget& target, const Pens& pens, const std::vector<Polyline>& lines) {
    std::vector<PenRun> runs;
    runs.reserve(lines.size());
    for (const auto& line : lines)
        runs.push_back({line});
    for (const Pen& pen : pens)
        layOutPen(target, pen, runs);
}

} // namespace leadline
