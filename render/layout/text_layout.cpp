#include "render/layout/text_layout.h"

namespace leadline {
namespace {

/// Lays text out along an x axis in millimetres, y down, and maps that to a straight or a bent baseline.
class LabelLayout {
public:
    LabelLayout(const LayoutTarget& target, Typesetter& typesetter, const TextInstruction& text, const Anchor& anchor)
        : target_(target), text_(text), pose_(poseAt(target, anchor, text.transform)) {
        double ascent = 0;
        double descent = 0;
        for (const TextElement& element : text.elements) {
            const ShapedText& shaped = *shaped_.emplace_back(typesetter.shape(element.text, element.font));
            width_ += shaped.width;
            ascent = std::max(ascent, shaped.ascent());
            descent = std::max(descent, shaped.descent());
        }
        left_ = text.horizontal == HorizontalAlignment::Start ? 0
                : text.horizontal == HorizontalAlignment::End ? -width_
                                                              : -width_ / 2;
        baseline_ = text.vertical == VerticalAlignment::Top      ? ascent
                    : text.vertical == VerticalAlignment::Center ? (ascent - descent) / 2
                    : text.vertical == VerticalAlignment::Bottom ? -descent
                                                                 : 0;
        if (text.followsLine && anchor.line && pose_.pixelsPerMillimetre > 0)
            follow(*anchor.line);
    }

    std::vector<Box> run(const Colour& defaultColour) {
        double x = 0;
        for (std::size_t i = 0; i < shaped_.size(); x += shaped_[i++]->width) {
            const TextElement& element = text_.elements[i];
            addElement(element, *shaped_[i], x, element.foreground.token.empty() ? defaultColour : element.foreground);
        }
        return std::move(boxes_);
    }

private:
    void follow(Polyline points) {
        const Placement& placement = text_.placement;
        const MeasuredLine whole(points);
        const double unit = placement.isRelative ? whole.length() : target_.transform.pixelsPerMillimetre();
        double from = placement.offset * unit + left_ * pose_.pixelsPerMillimetre;
        double to = from + width_ * pose_.pixelsPerMillimetre;
        if (placement.endOffset && width_ > 0) {
            from = std::min(placement.offset, *placement.endOffset) * unit;
            to = std::max(placement.offset, *placement.endOffset) * unit;
            // Letters are spread, but never pushed into each other.
            const double room = std::max(to - from, width_ * pose_.pixelsPerMillimetre);
            from = (from + to - room) / 2;
            to = from + room;
        }
        if (whole.at(to).position.x < whole.at(from).position.x) { // it would stand on its head
            std::reverse(points.begin(), points.end());
            std::tie(from, to) = std::pair(whole.length() - to, whole.length() - from);
        }
        line_.emplace(points);
        start_ = from;
        extraPixels_ = to - from - width_ * pose_.pixelsPerMillimetre;
    }

    /// The pose of the baseline at `x` from the start of the text. `share` runs from 0 at its first letter to 1.
    Pose baselineAt(double x, double share, double rise) const {
        if (!line_) {
            Pose pose{pose_.toScreen(Point{left_ + x, baseline_ - rise}), pose_.rotation, pose_.pixelsPerMillimetre};
            const double ratio = target_.transform.view().devicePixelRatio;
            if (pose.rotation == 0) // on a pixel row, letters are sharp
                pose.position.y = std::round(pose.position.y * ratio) / ratio;
            return pose;
        }
        const double distance = start_ + x * pose_.pixelsPerMillimetre + extraPixels_ * share;
        const double smoothing = pose_.pixelsPerMillimetre;
        const Point chord = line_->at(distance + smoothing).position - line_->at(distance - smoothing).position;
        Pose pose{line_->at(distance).position, turnOf(chord), pose_.pixelsPerMillimetre};
        pose.position = pose.toScreen(Point{text_.transform.offset.x, baseline_ - rise - text_.transform.offset.y});
        return pose;
    }

    /// A line parallel to the baseline, `height` above it.
    Polyline ruleAt(const TextElement& element, double x, double width, double height) const {
        const int steps = line_ ? std::clamp(static_cast<int>(width), 1, 1000) : 1;
        Polyline rule;
        for (int step = 0; step <= steps; ++step) {
            const double along = x + width * step / steps;
            rule.push_back(
                baselineAt(along, width_ > 0 ? along / width_ : 0, element.verticalOffset).toScreen(Point{0, -height}));
        }
        return rule;
    }

    void addElement(const TextElement& element, const ShapedText& shaped, double x, const Colour& colour) {
        DrawList& list = target_.list;
        const Box clip = target_.transform.screenBox().grown(4);
        if (element.background && !element.background->token.empty() && element.background->transparency < 1) {
            Polyline ring = ruleAt(element, x, shaped.width, shaped.ascent());
            const Polyline bottom = ruleAt(element, x, shaped.width, -shaped.descent());
            ring.insert(ring.end(), bottom.rbegin(), bottom.rend());
            list.addFill(list.addRings({{ring}}, clip), *element.background);
        }
        addGlyphs(element, shaped, x, colour);
        IndexRange rules = list.newPaths();
        for (const auto& [isOn, height] :
             {std::pair(element.underline, -0.12), {element.strikethrough, 0.28}, {element.upperline, 0.84}}) {
            for (const LinePiece& piece :
                 clippedLine(isOn ? ruleAt(element, x, shaped.width, height * shaped.em) : Polyline(), clip))
                list.addPath(piece.points, rules);
        }
        list.addStroke({rules, &colour, shaped.em * std::abs(pose_.pixelsPerMillimetre) / 14});
    }

    void addGlyphs(const TextElement& element, const ShapedText& shaped, double x, const Colour& colour) {
        const bool isLevel = !line_ && pose_.rotation == 0;
        Box whole;
        for (const auto& [figure, position] : shaped.glyphs) {
            const double middle = figure->bounds.centre().x; // a letter turns about its middle
            const double lastLetter = width_ - shaped_.back()->width +
                                      (shaped_.back()->glyphs.empty() ? 0 : shaped_.back()->glyphs.back().position.x);
            Pose pose = baselineAt(x + position.x + middle, lastLetter > 0 ? (x + position.x) / lastLetter : 0.5,
                                   element.verticalOffset);
            pose.position = pose.toScreen(Point{-middle, position.y});
            const Box bounds = pose.toScreen(figure->bounds);
            if (bounds.intersects(target_.transform.screenBox()))
                target_.list.ops.push_back({GlyphOp{figure, &colour, pose}, bounds});
            if (isLevel)
                whole.add(bounds);
            else
                boxes_.push_back(bounds);
        }
        if (!whole.isEmpty())
            boxes_.push_back(whole);
    }

    const LayoutTarget& target_;
    const TextInstruction& text_;
    Pose pose_;
    std::vector<std::shared_ptr<const ShapedText>> shaped_;
    double width_ = 0;
    double left_ = 0;
    double baseline_ = 0;
    std::optional<MeasuredLine> line_;
    double start_ = 0;
    double extraPixels_ = 0;
    std::vector<Box> boxes_;
};

} // namespace

Pose poseAt(const LayoutTarget& target, const Anchor& anchor, const Transform& transform) {
    const double millimetre = target.transform.pixelsPerMillimetre();
    // The offset turns with a line only when the rotation does, so that upright text stays beside its anchor.
    const bool turnsWithLine = transform.rotationCrs == Crs::Local || transform.rotationCrs == Crs::Line;
    const Point offset = turned(Point{transform.offset.x, -transform.offset.y} * millimetre,
                                turnsWithLine ? turnOf(anchor.direction) : 0);
    return {anchor.position + offset,
            target.turnOf(transform.rotationCrs, transform.rotation, anchor.position, anchor.direction),
            transform.scale * millimetre};
}

std::vector<Box> layOutText(const LayoutTarget& target, Typesetter& typesetter, const TextInstruction& text,
                            const Anchor& anchor, const Colour& defaultColour) {
    return LabelLayout(target, typesetter, text, anchor).run(defaultColour);
}

} // namespace leadline
