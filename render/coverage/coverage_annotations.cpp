#include "core/base/text.h"
#include "render/artwork/artwork.h"
#include "render/artwork/symbol_drawing.h"
#include "render/coverage/thinning.h"

#include <QPainter>
#include <map>

namespace leadline {
namespace {

/// The stored values of this step that an entry can match, or nothing.
std::optional<std::pair<float, float>> valuesPresent(const CoverageLayer& layer, const LookupTable::Range& range) {
    const float least = std::max(range.least, layer.values.least);
    const float greatest = std::min(range.greatest, layer.values.greatest);
    return least <= greatest ? std::optional(std::pair(least, greatest)) : std::nullopt;
}

/// Leaves the painter in millimetres, with its origin on the mark.
void moveToMark(QPainter& painter, const QTransform& base, const CoverageLayer& layer, const NodeMark& mark) {
    const double pixels = layer.transform.pixelsPerMillimetre();
    painter.setWorldTransform(QTransform(pixels, 0, 0, pixels, mark.screen.x, mark.screen.y) * base);
}

void paintDots(QPainter& painter, const CoverageLayer& layer, const Box& screenPart) {
    constexpr double stationMillimetres = 3.5;
    const auto widthOf = [](const LookupEntry& entry) {
        return entry.colour && entry.colour->penWidth > 0 ? entry.colour->penWidth : stationMillimetres;
    };
    double width = 0;
    for (const auto& entry : layer.fill.entries) {
        if (entry.colour && layer.drawsDot(entry))
            width = std::max(width, widthOf(entry));
    }
    if (width <= 0)
        return;
    const double room = std::max(width * layer.transform.pixelsPerMillimetre(), 3.0);
    const auto entryAt = [&](std::size_t index) { return layer.lookup.match(layer.values.values[index]); };
    const auto rankOf = [&](std::size_t index) {
        const LookupEntry* entry = entryAt(index);
        return entry && layer.drawsDot(*entry) ? std::optional(0.0) : std::nullopt;
    };
    const QTransform base = painter.worldTransform();
    for (const NodeMark& mark : thinnedMarks(layer, {{room, room}, rankOf, true}, screenPart)) {
        const LookupEntry& entry = *entryAt(mark.index);
        const double value = layer.lookup.inFillUnit(layer.values.values[mark.index]);
        const double radius = widthOf(entry) / 2;
        moveToMark(painter, base, layer, mark);
        painter.setBrush(QColor::fromRgba(ColourRamp(entry, layer.artwork).at(value)));
        // A colour that was meant for whole cells may be that of the sea around the station.
        painter.setPen(entry.colour && entry.colour->penWidth > 0 ? QPen(Qt::NoPen) : QPen(Qt::darkGray, 0.3));
        painter.drawEllipse(QPointF(), radius, radius);
    }
    painter.setPen(Qt::NoPen);
    painter.setWorldTransform(base);
}

class SymbolAnnotator {
public:
    explicit SymbolAnnotator(const CoverageLayer& layer) : layer_(layer) {
        for (const auto& range : layer.lookup.ranges()) {
            const auto present = valuesPresent(layer, range);
            if (!range.entry->symbol || !present)
                continue;
            const SymbolAnnotation& symbol = *range.entry->symbol;
            const Style style{&symbol, layer.artwork.symbol(symbol.reference), channel(symbol.rotationAttribute),
                              channel(symbol.scaleAttribute)};
            double scale = symbol.scaleFactor;
            if (style.scales) {
                const auto [least, greatest] = style.scales.get() == &layer.values
                                                   ? *present
                                                   : std::pair(style.scales->least, style.scales->greatest);
                scale *= least <= greatest ? std::max(std::abs(least), std::abs(greatest)) : 0;
            }
            const Box& ink = style.drawing->inkBox();
            if (!ink.isEmpty()) {
                const double radius = std::max({-ink.min.x, ink.max.x, -ink.min.y, ink.max.y});
                largest_ = std::max(largest_, 2 * radius * std::abs(scale));
            }
            styles_.emplace(range.entry, style);
        }
    }

    void paint(QPainter& painter, const Box& screenPart) const {
        if (largest_ <= 0)
            return;
        constexpr double breathingRoom = 1.15;
        const double room = std::clamp(largest_ * breathingRoom, 1.5, 100.0) * layer_.transform.pixelsPerMillimetre();
        const auto rankOf = [this](std::size_t index) { return styleAt(index) ? std::optional(0.0) : std::nullopt; };
        const QTransform base = painter.worldTransform();
        for (const NodeMark& mark : thinnedMarks(layer_, {{room, room}, rankOf, true}, screenPart)) {
            const Style& style = *styleAt(mark.index);
            const SymbolAnnotation& symbol = *style.symbol;
            double rotation = symbol.rotationOffset;
            if (style.rotations)
                rotation += style.rotations->values[mark.index] * symbol.rotationFactor;
            if (symbol.rotationCrs == Crs::Geographic)
                rotation += layer_.transform.northAt(mark.screen);
            const double scale = symbol.scaleFactor * (style.scales ? style.scales->values[mark.index] : 1);
            moveToMark(painter, base, layer_, mark);
            painter.rotate(rotation);
            painter.scale(scale, scale);
            style.drawing->paint(painter);
        }
        painter.setWorldTransform(base);
    }

private:
    struct Style {
        const SymbolAnnotation* symbol = nullptr;
        std::shared_ptr<const SymbolDrawing> drawing;
        std::shared_ptr<const GridValues> rotations; ///< null without a rotation attribute
        std::shared_ptr<const GridValues> scales;
    };

    std::shared_ptr<const GridValues> channel(const std::string& code) const {
        const auto index = layer_.grid.findChannel(code);
        return index ? layer_.grid.values(*index, layer_.step) : nullptr;
    }

    /// Null also where the direction or the size is unknown: a guessed arrow would mislead.
    const Style* styleAt(std::size_t index) const {
        const auto found = styles_.find(layer_.lookup.match(layer_.values.values[index]));
        const auto isKnown = [&](const auto& values) {
            return !values || (!values->problem && !std::isnan(values->values[index]));
        };
        return found != styles_.end() && isKnown(found->second.rotations) && isKnown(found->second.scales)
                   ? &found->second
                   : nullptr;
    }

    const CoverageLayer& layer_;
    std::map<const LookupEntry*, Style> styles_;
    double largest_ = 0; // millimetres
};

class NumberAnnotator {
public:
    explicit NumberAnnotator(const CoverageLayer& layer) : layer_(layer) {
        for (const auto& range : layer.lookup.ranges()) {
            const auto present = valuesPresent(layer, range);
            if (!range.entry->digits || !present)
                continue;
            const NumericAnnotation& digits = *range.entry->digits;
            for (const float value : {present->first, present->second}) {
                std::string widest = textOf(digits, value);
                std::ranges::replace_if(
                    widest, [](char c) { return c >= '0' && c <= '9'; }, '0');
                const QRectF box = outlineOf(digits, widest).boundingRect();
                const double buffer = std::clamp(digits.buffer, 0.0, 100.0);
                // Wider than the digits by themselves, so that two numbers never read as one.
                room_ = {std::max(room_.x, box.width() * 1.12 + box.height() * 0.4 + buffer),
                         std::max(room_.y, box.height() * 1.25 + buffer)};
            }
        }
    }

    void paint(QPainter& painter, const Box& screenPart) {
        if (room_.x <= 0)
            return;
        const auto rankOf = [this](std::size_t index) -> std::optional<double> {
            const float value = layer_.values.values[index];
            const LookupEntry* entry = layer_.lookup.match(value);
            if (!entry || !entry->digits)
                return {};
            return entry->digits->largestWins ? -value : value;
        };
        const Point room =
            Point{std::max(room_.x, 1.5), std::max(room_.y, 1.5)} * layer_.transform.pixelsPerMillimetre();
        const QTransform base = painter.worldTransform();
        for (const NodeMark& mark : thinnedMarks(layer_, {room, rankOf}, screenPart)) {
            const float value = layer_.values.values[mark.index];
            const LookupEntry& entry = *layer_.lookup.match(value);
            if (!entry.digits)
                continue;
            const NumericAnnotation& digits = *entry.digits;
            const QPainterPath& outline = outlineOf(digits, textOf(digits, value));
            moveToMark(painter, base, layer_, mark);
            if (digits.background)
                painter.fillRect(outline.boundingRect(), layer_.artwork.colour(*digits.background));
            painter.fillPath(outline, digitsColour(entry, layer_.artwork, layer_.lookup.inFillUnit(value)));
        }
        painter.setWorldTransform(base);
    }

private:
    /// With exactly the annotation's number of decimals.
    std::string textOf(const NumericAnnotation& digits, float value) const {
        const int decimals = std::clamp(digits.decimals, 0, 6);
        std::string text = formatReal(layer_.lookup.inFillUnit(value), decimals);
        if (decimals > 0) {
            if (text.find('.') == std::string::npos)
                text += '.';
            text.resize(text.find('.') + 1 + decimals, '0');
        }
        return text;
    }

    /// In millimetres about its centre, with the decimals as a subscript.
    const QPainterPath& outlineOf(const NumericAnnotation& digits, const std::string& text) {
        const auto [found, isNew] = outlines_.try_emplace({&digits, text});
        QPainterPath& outline = found->second;
        if (!isNew)
            return outline;
        const std::size_t point = text.find('.');
        outline = layer_.artwork.textOutline(text.substr(0, point), digits.font);
        if (point != std::string::npos) {
            Font small = digits.font;
            small.sizePoints *= 0.75;
            const QRectF whole = outline.boundingRect();
            outline.addPath(layer_.artwork.textOutline(text.substr(point + 1), small)
                                .translated(whole.right() + whole.height() * 0.08, whole.height() * 0.35));
        }
        outline.translate(-outline.boundingRect().center());
        return outline;
    }

    const CoverageLayer& layer_;
    Point room_; // millimetres
    std::map<std::pair<const NumericAnnotation*, std::string>, QPainterPath> outlines_;
};

} // namespace

QColor digitsColour(const LookupEntry& entry, const Artwork& artwork, double value) {
    if (entry.digits && entry.digits->colour)
        return artwork.colour(*entry.digits->colour);
    if (entry.colour)
        return QColor::fromRgba(ColourRamp(entry, artwork).at(value));
    return Qt::gray; // legible in every palette
}

void paintCoverageAnnotations(QPainter& painter, const CoverageLayer& layer, const Box& screenPart) {
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    paintDots(painter, layer, screenPart);
    SymbolAnnotator(layer).paint(painter, screenPart);
    NumberAnnotator(layer).paint(painter, screenPart);
}

} // namespace leadline
