#include "render/authoring/specimen.h"

#include "core/base/text.h"
#include "render/artwork/artwork.h"
#include "render/artwork/symbol_drawing.h"

#include <QPainter>

namespace leadline {
namespace {

using SharedCatalogue = std::shared_ptr<const PortrayalCatalogue>;

QImage plainImage(QSize size, double devicePixelRatio, const QColor& colour) {
    QImage image(size * devicePixelRatio, QImage::Format_ARGB32_Premultiplied);
    image.setDevicePixelRatio(devicePixelRatio);
    image.fill(colour);
    return image;
}

/// Legible on that background, and no brighter than it need be.
QColor inkOn(const QColor& background) {
    return qGray(background.rgb()) > 110 ? QColor(70, 70, 70) : QColor(135, 135, 135);
}

void paintSymbolOverlays(QPainter& painter, const SymbolDrawing& symbol, double pixel) {
    const auto outline = [&](const Box& box, const QColor& colour, Qt::PenStyle style) {
        painter.setPen(QPen(colour, pixel, style));
        if (!box.isEmpty())
            painter.drawRect(QRectF(box.min.x, box.min.y, box.width(), box.height()));
    };
    outline(symbol.viewBox(), QColor(40, 110, 200), Qt::SolidLine);
    outline(symbol.inkBox(), QColor(40, 140, 70), Qt::DotLine);
    painter.setPen(QPen(QColor(200, 40, 40), pixel));
    painter.drawEllipse(QPointF(), 3 * pixel, 3 * pixel);
    painter.drawLine(QLineF(-7 * pixel, 0, 7 * pixel, 0));
    painter.drawLine(QLineF(0, -7 * pixel, 0, 7 * pixel));
}

Sample sampleOfStyle(const Asset& asset, const Box& extent) {
    Sample sample;
    Instruction instruction{std::make_shared<Visibility>(), std::make_shared<InstructionGeometry>(), {}};
    if (asset.kind == AssetKind::LineStyle) {
        sample.cell.addLineFeature("Sample", {samplePosition({extent.min.x, 0}), samplePosition({extent.max.x, 0})});
        instruction.action = LineInstruction{{LineStyleReference{asset.id}}};
    } else {
        sample.cell.addAreaFeature("Sample", sampleRectangle(extent.grown(4)));
        instruction.action = AreaInstruction{asset.kind == AssetKind::Pixmap ? AreaFill(PixmapFill{asset.id})
                                                                             : AreaFillReference{asset.id}};
    }
    sample.portrayal.features.push_back(
        std::make_shared<FeaturePortrayal>(FeaturePortrayal{.instructions = {instruction}}));
    return sample;
}

std::string cardCaption(const Asset& asset, const Palette& palette, double magnification) {
    if (asset.kind != AssetKind::Colour)
        return "×" + formatReal(magnification);
    return palette.colours.contains(asset.id) ? hexColour(palette.colours.at(asset.id)) : "missing";
}

} // namespace

Box specimenExtent(const SharedCatalogue& catalogue, const Asset& asset, bool withOverlays) {
    Point size{8, 8};
    if (asset.kind == AssetKind::Symbol) {
        const auto symbol = Artwork::of(catalogue, {})->symbol(asset.id);
        Box box = symbol->inkBox();
        if (withOverlays || box.isEmpty()) {
            box.add(symbol->viewBox());
            box.add(Point{});
        }
        return box.grown(0.3);
    }
    if (asset.kind == AssetKind::LineStyle && catalogue->lineStyles.contains(asset.id)) {
        for (const auto& component : catalogue->lineStyles.at(asset.id)) {
            if (const auto* style = std::get_if<LineStyle>(&component))
                size.x = std::max(size.x, 1.2 * style->intervalLength);
        }
    }
    if (asset.kind == AssetKind::AreaFill && catalogue->areaFills.contains(asset.id)) {
        if (const auto* fill = std::get_if<SymbolFill>(&catalogue->areaFills.at(asset.id)))
            size = {std::max(size.x, std::abs(fill->v1.x)), std::max(size.y, std::abs(fill->v2.y))};
    }
    return {size * -0.5, size * 0.5};
}

SampleLook fittedLook(SampleLook look, const Box& extent, QSize size) {
    const Box shown = look.extentOf(size);
    const double most =
        look.magnification * std::min({1.0, shown.width() / extent.width(), shown.height() / extent.height()});
    look.magnification = most >= 2 ? std::floor(most) : std::max(0.1, std::floor(most * 10) / 10);
    return look;
}

QImage paintSpecimen(const SharedCatalogue& catalogue, const Asset& asset, QSize size, Point centre,
                     const SampleLook& look) {
    if (asset.kind != AssetKind::Symbol && asset.kind != AssetKind::Colour)
        return paintSample(catalogue, sampleOfStyle(asset, look.extentOf(size)), size, look, {});

    const auto artwork = Artwork::of(catalogue, look.palette);
    const QColor background = artwork->colour(backgroundOf(*catalogue, look));
    QImage image = plainImage(size, look.devicePixelRatio, background);
    QPainter painter(&image);
    const QRect whole({}, size);
    if (asset.kind == AssetKind::Colour) {
        if (const QColor colour = artwork->colour({asset.id}); colour.isValid())
            painter.fillRect(whole.marginsRemoved(QMargins(1, 1, 1, 1) * (std::min(size.width(), size.height()) / 6)),
                             colour);
        return image;
    }
    const auto symbol = artwork->symbol(asset.id);
    if (symbol->problem()) {
        painter.setPen(inkOn(background));
        painter.drawText(whole, Qt::AlignCenter, "broken");
        return image;
    }
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(QRectF(whole).center());
    painter.scale(look.pixelsPerMillimetre(), look.pixelsPerMillimetre());
    painter.translate(-centre.x, -centre.y);
    painter.save();
    symbol->paint(painter);
    painter.restore();
    if (look.showOverlays)
        paintSymbolOverlays(painter, *symbol, 1 / look.pixelsPerMillimetre());
    return image;
}

QImage paintSpecimenCard(const SharedCatalogue& catalogue, const Asset& asset, QSize size, const SampleLook& look,
                         double otherBrightness) {
    constexpr int captionHeight = 14;
    QImage card = plainImage(size, look.devicePixelRatio, Qt::transparent);
    QPainter painter(&card);
    QFont font;
    font.setPixelSize(10);
    painter.setFont(font);
    const int width = std::max(1, size.width() / static_cast<int>(catalogue->palettes.size()));
    const int tiles = std::max(3, size.height() - 2 * captionHeight);
    const QRect upper(0, captionHeight, width, tiles / 3);
    const QRect lower(0, upper.bottom() + 1, width, tiles - upper.height());
    const Box extent = specimenExtent(catalogue, asset, look.showOverlays);
    const Point trueCentre = specimenExtent(catalogue, asset, false).centre();
    for (const auto& palette : catalogue->palettes) {
        SampleLook magnified = fittedLook(look, extent, lower.size());
        magnified.palette = palette.name;
        // Part of a long pattern, seen closely, tells more than all of it a second time.
        if (asset.kind != AssetKind::Symbol)
            magnified.magnification = std::max(magnified.magnification, std::min(look.magnification, 2.0));
        SampleLook trueSize = magnified;
        trueSize.magnification = 1;
        trueSize.showOverlays = false;
        const QRect column(0, 0, width, size.height());
        const QColor background = Artwork::of(catalogue, palette.name)->colour(backgroundOf(*catalogue, look));
        painter.fillRect(column, background);
        painter.drawImage(upper.topLeft(), paintSpecimen(catalogue, asset, upper.size(), trueCentre, trueSize));
        painter.drawImage(lower.topLeft(), paintSpecimen(catalogue, asset, lower.size(), extent.centre(), magnified));
        painter.setPen(QColor(128, 128, 128, 70));
        painter.drawLine(lower.topLeft(), lower.topRight());

        const bool isDimmed = otherBrightness < 1 && !equalsIgnoringCase(palette.name, look.palette);
        if (isDimmed)
            painter.fillRect(column, QColor::fromRgbF(0, 0, 0, static_cast<float>(1 - otherBrightness)));
        const QRect text = column.adjusted(3, 1, -3, -1);
        painter.setPen(inkOn(isDimmed ? background.darker(qRound(100 / otherBrightness)) : background));
        painter.drawText(text, Qt::AlignTop, QString::fromStdString(palette.name + (isDimmed ? ", dimmed" : "")));
        painter.drawText(text, Qt::AlignBottom,
                         QString::fromStdString(cardCaption(asset, palette, magnified.magnification)));
        painter.translate(width, 0);
    }
    return card;
}

} // namespace leadline
