#pragma once

#include "core/catalogue/portrayal_catalogue.h"

#include <QColor>
#include <QPainterPath>
#include <mutex>

class QPainter;

namespace leadline {

class StyleBook;
class SymbolDrawing;
struct SymbolStyle;

/// A catalogue's colours, symbols and fonts in one palette, loaded on demand. Safe on any thread.
class Artwork {
public:
    /// Shared by all callers. An unknown palette gives the catalogue's first.
    static std::shared_ptr<const Artwork> of(const std::shared_ptr<const PortrayalCatalogue>& catalogue,
                                             std::string_view palette);
    Artwork(StyleBook& book, const Palette& palette) : book_(book), palette_(palette) {}

    const PortrayalCatalogue& catalogue() const;
    const Palette& palette() const { return palette_; }

    /// With the palette's transparency and the colour's own multiplied. Invalid for an unknown token.
    QColor colour(const Colour& colour) const;
    /// Never null: a missing or broken symbol has a `problem` and draws nothing.
    std::shared_ptr<const SymbolDrawing> symbol(const std::string& reference,
                                                const ColourOverrides& overrides = {}) const;
    const SymbolDrawing& drawingOf(const SymbolStyle& symbol) const { return *load(symbol); }
    /// Why the files of those symbols asked for so far could not be read.
    Diagnostics brokenSymbols() const;
    /// The outlines of one line of text in millimetres, y down, starting at the origin on the baseline.
    QPainterPath textOutline(const std::string& text, const Font& font) const;

private:
    std::shared_ptr<const SymbolDrawing> load(const SymbolStyle& symbol) const;

    StyleBook& book_;
    const Palette& palette_;
    mutable std::mutex mutex_;
    mutable std::vector<std::shared_ptr<const SymbolDrawing>> drawings_; // by SymbolStyle::index
};

} // namespace leadline
