#include "render/paint/canvas.h"

#include "render/artwork/colours.h"
#include "render/artwork/symbol_drawing.h"
#include "render/coverage/coverage_painter.h"
#include "render/coverage/survey_painter.h"

#include <QPainter>

namespace leadline {
namespace {

/// One layer's colours and symbols, looked up without a lock after the first time.
class LayerInks {
public:
    LayerInks(StyleBook& book, std::string_view palette) : artwork(book.artwork(palette)), sprites(book.sprites()) {}

    const QColor& colour(const Colour* colour) {
        if (colour != lastColour_ && (!lastColour_ || *colour != *lastColour_))
            lastValue_ = artwork.colour(*colour);
        lastColour_ = colour;
        return lastValue_;
    }

    const Figure& figure(const SymbolStyle& symbol) {
        if (symbol.index >= figures_.size())
            figures_.resize(symbol.index + 64);
        if (!figures_[symbol.index])
            figures_[symbol.index] = &artwork.drawingOf(symbol).figure();
        return *figures_[symbol.index];
    }

    const Artwork& artwork;
    SpriteCache& sprites;

private:
    const Colour* lastColour_ = nullptr;
    QColor lastValue_;
    std::vector<const Figure*> figures_;
};

struct OpPainter {
    Canvas& canvas;
    LayerInks& inks;
    const Frame& frame;
    const Job& job;
    Box visible; ///< the op's bounds within the part being painted
    std::string_view palette;

    void operator()(const FillOp& fill) const {
        if (const QColor& colour = inks.colour(fill.colour); colour.isValid())
            canvas.fill(fill.rings, colour);
    }

    void operator()(const StrokeOp& stroke) const {
        if (const QColor& colour = inks.colour(stroke.colour); colour.isValid())
            canvas.stroke(stroke, colour);
    }

    void operator()(const GlyphOp& glyph) const {
        if (const QColor& colour = inks.colour(glyph.colour); colour.isValid())
            canvas.figure(*glyph.glyph, glyph.pose, colour, inks.sprites);
    }

    void operator()(const SymbolOp& symbol) const {
        canvas.figure(inks.figure(*symbol.symbol), symbol.pose, {}, inks.sprites);
    }

    void operator()(const LatticeOp& lattice) const {
        constexpr double largestReach = 1000;
        const Figure& figure = inks.figure(*lattice.origin.symbol);
        const Pose& origin = lattice.origin.pose;
        const Box around = Pose{{}, origin.rotation, origin.pixelsPerMillimetre}.toScreen(figure.bounds).grown(1);
        const Box pivots =
            Box{visible.min - around.max, visible.max - around.min}.intersection(visible.grown(largestReach));
        for (const Pose& pose : lattice.posesIn(pivots)) {
            job.throwIfCancelled();
            if (canvas.mayShow(around.moved(pose.position)))
                canvas.figure(figure, pose, {}, inks.sprites);
        }
    }

    void operator()(const PixmapOp& op) const {
        const Pixmap& pixmap = *op.pixmap;
        std::vector<QRgb> colours;
        for (const Colour& colour : pixmap.colours) {
            const QColor original = inks.artwork.colour(colour);
            const std::string_view token = colour.token.starts_with('#') ? std::string_view() : colour.token;
            colours.push_back(
                original.isValid()
                    ? qPremultiply(overriddenColour(inks.artwork.palette(), original, token, *op.overrides).rgba())
                    : 0);
        }
        const double ratio = frame.view.devicePixelRatio;
        const QRect pixels = toRect({visible.min * ratio, visible.max * ratio}).toAlignedRect();
        QImage image(pixels.size(), QImage::Format_ARGB32_Premultiplied);
        const auto wrapped = [&](int pixel, double origin, int size) {
            const double position = std::floor(((pixel + 0.5) / ratio - origin) / op.pixelSize);
            return static_cast<std::size_t>(position - std::floor(position / size) * size);
        };
        for (int y = 0; y < image.height(); ++y) {
            const std::size_t row =
                wrapped(pixels.y() + y, op.origin.y, pixmap.height) * static_cast<std::size_t>(pixmap.width);
            auto* line = reinterpret_cast<QRgb*>(image.scanLine(y));
            for (int x = 0; x < image.width(); ++x)
                line[x] = colours[pixmap.pixels[row + wrapped(pixels.x() + x, op.origin.x, pixmap.width)]];
        }
        canvas.withPainter([&](QPainter& painter) {
            painter.drawImage(QRectF(QPointF(pixels.topLeft()) / ratio, QSizeF(pixels.size()) / ratio), image);
        });
    }

    void operator()(const CoverageOp& coverage) const {
        const ViewTransform transform(frame.view);
        canvas.withPainter([&](QPainter& painter) {
            paintCoverage(painter,
                          {*coverage.grid, *coverage.fill, transform, frame.settings.coverageTime, coverage.finish},
                          inks.artwork, visible);
        });
    }

    void operator()(const SurveyOp& op) const {
        canvas.withPainter([&](QPainter& painter) {
            if (op.part)
                paintSurvey(painter, *frame.drawList->surveys, *op.part, palette, visible);
            else
                paintSurveyLines(painter, *frame.drawList->surveys, palette, visible);
        });
    }
};

} // namespace

void paintDrawList(Canvas& canvas, const Frame& frame, std::string_view palette, const Box& part, const Job& job) {
    const DrawList& list = *frame.drawList;
    std::vector<LayerInks> inks;
    inks.reserve(list.layers.size());
    for (const DrawLayer& layer : list.layers)
        inks.emplace_back(*layer.styles, palette);
    // Black shows only where a palette's no-data colour is missing or transparent.
    const auto& background = std::get<FillOp>(list.ops.front().action);
    if (const QColor& colour = inks.front().colour(background.colour); !colour.isValid() || colour.alpha() < 255)
        canvas.fill(background.rings, Qt::black);
    const Box nearPart = part.grown(1.5); // smoothing and snapping reach a little beyond the bounds
    for (const DrawItem& item : list.items) {
        if (!item.bounds.intersects(nearPart))
            continue;
        canvas.setClip(item.clip, item.obeysMask ? list.layers[item.layer].mask : IndexRange());
        for (std::uint32_t index = item.ops.first; index < item.ops.last; ++index) {
            job.throwIfCancelled();
            const Op& op = list.ops[index];
            if (op.bounds.intersects(nearPart))
                std::visit(
                    OpPainter{canvas, inks[item.layer], frame, job, op.bounds.grown(1.5).intersection(part), palette},
                    op.action);
        }
    }
    canvas.setClip({}, {});
}

} // namespace leadline
