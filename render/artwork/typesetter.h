#pragma once

#include "core/catalogue/portrayal_catalogue.h"
#include "render/artwork/figure.h"

#include <mutex>

class QRawFont;

namespace leadline {

/// One line of text in millimetres, y down, starting at the origin on the baseline.
struct ShapedText {
    struct Glyph {
        const Figure* figure; ///< lives as long as the Typesetter
        Point position;
    };
    std::vector<Glyph> glyphs;
    double width = 0;
    double em = 0;

    // Of the em square, which Part 9a aligns by. Fixed, so that alignment is the same in every font.
    double ascent() const { return em * 0.8; }
    double descent() const { return em * 0.2; }
};

/// Turns text into unhinted outlines, the same at every resolution. Safe on any thread.
class Typesetter {
public:
    explicit Typesetter(const PortrayalCatalogue& catalogue) : catalogue_(catalogue) {}

    std::shared_ptr<const ShapedText> shape(const std::string& text, const Font& font);
    /// Why a font of the catalogue cannot be used; its text then takes a system font.
    std::optional<std::string> problemWith(const std::string& reference);

    /// Loads the system's fonts, which takes long enough to be worth doing beside other work.
    static void warmUp();

private:
    const QByteArray& fontData(const std::string& reference);
    bool shapeInCatalogueFont(const QString& text, const Font& font, ShapedText& shaped);
    void shapeInSystemFont(const QString& text, const Font& font, ShapedText& shaped);
    void addGlyph(const QRawFont& face, const std::string& faceName, quint32 index, QPointF position, const Font& font,
                  ShapedText& shaped);

    const PortrayalCatalogue& catalogue_;
    std::mutex mutex_;
    std::map<std::string, QByteArray> fontData_;
    std::map<std::tuple<quint32, std::string, Font>, Figure> glyphs_;
    std::map<std::pair<std::string, Font>, std::shared_ptr<const ShapedText>> texts_;
};

} // namespace leadline
