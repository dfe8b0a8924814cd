#include "render/artwork/artwork.h"

#include "render/artwork/colours.h"
#include "render/artwork/style_book.h"
#include "render/artwork/symbol_drawing.h"

#include <QTransform>

namespace leadline {

std::shared_ptr<const Artwork> Artwork::of(const std::shared_ptr<const PortrayalCatalogue>& catalogue,
                                           std::string_view palette) {
    const auto book = StyleBook::of(catalogue);
    return {book, &book->artwork(palette)};
}

const PortrayalCatalogue& Artwork::catalogue() const {
    return book_.catalogue();
}

QColor Artwork::colour(const Colour& colour) const {
    return colourIn(palette_, colour);
}

std::shared_ptr<const SymbolDrawing> Artwork::symbol(const std::string& reference,
                                                     const ColourOverrides& overrides) const {
    return load(book_.symbol(reference, overrides));
}

std::shared_ptr<const SymbolDrawing> Artwork::load(const SymbolStyle& symbol) const {
    {
        const std::lock_guard lock(mutex_);
        drawings_.resize(std::max(drawings_.size(), symbol.index + 1));
        if (drawings_[symbol.index])
            return drawings_[symbol.index];
    }
    auto drawing = std::make_shared<const SymbolDrawing>(catalogue(), palette_, symbol.reference, symbol.overrides,
                                                         &book_.tracer());
    const std::lock_guard lock(mutex_);
    if (!drawings_[symbol.index]) // another thread may have been quicker
        drawings_[symbol.index] = std::move(drawing);
    return drawings_[symbol.index];
}

Diagnostics Artwork::brokenSymbols() const {
    const std::lock_guard lock(mutex_);
    Diagnostics problems;
    for (const auto& drawing : drawings_) {
        if (drawing && drawing->isListed() && drawing->problem())
            problems.push_back(*drawing->problem());
    }
    return problems;
}

QPainterPath Artwork::textOutline(const std::string& text, const Font& font) const {
    QPainterPath outline;
    outline.setFillRule(Qt::WindingFill);
    const auto shaped = book_.typesetter().shape(text, font);
    for (const auto& [figure, position] : shaped->glyphs)
        outline.addPath(figure->parts.front().outline.translated(position.x, position.y));
    return outline;
}

} // namespace leadline
