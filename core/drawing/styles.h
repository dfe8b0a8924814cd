#pragma once

#include "core/geo/primitives.h"

#include <cstdint>
#include <optional>
#include <string>
#include <variant>

/// The graphics of Part 9-12. Lengths are millimetres, y is up, and angles are degrees clockwise from it.
namespace leadline {

struct Colour {
    std::string token; ///< a palette token or #RRGGBB
    double transparency = 0;

    bool operator==(const Colour&) const = default;
};

enum class Crs : std::uint8_t { Geographic, Portrayal, Local, Line };
enum class AreaCrs : std::uint8_t { Global, LocalGeometry, GlobalGeometry };

struct ColourOverrides {
    struct Replacement {
        Colour original;
        Colour replacement;
        bool operator==(const Replacement&) const = default;
    };
    std::optional<Colour> all; ///< outranks the replacements
    std::vector<Replacement> replacements;

    bool empty() const { return !all && replacements.empty(); }
    bool operator==(const ColourOverrides&) const = default;
};

/// How a symbol or a text is moved from its anchor.
struct Transform {
    Point offset;
    double rotation = 0;
    Crs rotationCrs = Crs::Portrayal;
    double scale = 1;

    bool operator==(const Transform&) const = default;
};

struct Symbol {
    std::string reference;
    Transform transform;
    ColourOverrides overrides;

    bool operator==(const Symbol&) const = default;
};

enum class CapStyle : std::uint8_t { Butt, Square, Round };
enum class JoinStyle : std::uint8_t { Miter, Bevel, Round };

struct Dash {
    double start = 0; ///< from the start of the interval
    double length = 0;

    bool operator==(const Dash&) const = default;
};

struct LineSymbol {
    std::string reference;
    double position = 0;
    double rotation = 0;
    Crs crs = Crs::Local;
    double scale = 1;

    bool operator==(const LineSymbol&) const = default;
};

struct LineStyle {
    double intervalLength = 0; ///< 0: nothing repeats
    double width = 0;          ///< 0: symbols only, with no line under them
    Colour colour;
    CapStyle cap = CapStyle::Butt;
    JoinStyle join = JoinStyle::Miter;
    double offset = 0;        ///< to the left
    std::vector<Dash> dashes; ///< none: solid
    std::vector<LineSymbol> symbols;

    bool operator==(const LineStyle&) const = default;
};

struct LineStyleReference {
    std::string reference;
    bool operator==(const LineStyleReference&) const = default;
};

/// Drawn in order; more than one is a composite style.
using LineStyles = std::vector<std::variant<LineStyle, LineStyleReference>>;

struct ColourFill {
    Colour colour;
    bool operator==(const ColourFill&) const = default;
};

struct AreaFillReference {
    std::string reference;
    ColourOverrides overrides;
    std::optional<AreaCrs> crs; ///< set where an AreaCRS command outranks the catalogue's own
    bool operator==(const AreaFillReference&) const = default;
};

struct Pixmap {
    int width = 0;
    int height = 0;
    std::vector<Colour> colours;
    std::vector<std::uint16_t> pixels; ///< indices into `colours`, row by row from the top
    bool operator==(const Pixmap&) const = default;
};

struct PixmapFill {
    std::string reference;
    ColourOverrides overrides;
    AreaCrs crs = AreaCrs::GlobalGeometry;
    bool operator==(const PixmapFill&) const = default;
};

struct SymbolFill {
    Symbol symbol;
    Point v1;
    Point v2;
    bool clipSymbols = true;
    AreaCrs crs = AreaCrs::GlobalGeometry;
    bool operator==(const SymbolFill&) const = default;
};

struct Hatch {
    Point direction;
    double distance = 0;
    LineStyles styles;
    bool operator==(const Hatch&) const = default;
};

struct HatchFill {
    std::vector<Hatch> hatches;
    AreaCrs crs = AreaCrs::GlobalGeometry;
    bool operator==(const HatchFill&) const = default;
};

using AreaFill = std::variant<ColourFill, AreaFillReference, PixmapFill, SymbolFill, HatchFill>;

enum class FontWeight : std::uint8_t { Light, Medium, Bold };

struct Font {
    std::string reference; ///< a font of the catalogue; outranks serifs and proportion
    double sizePoints = 10;
    FontWeight weight = FontWeight::Medium;
    bool isItalic = false;
    bool hasSerifs = false;
    bool isMonospaced = false;

    auto operator<=>(const Font&) const = default;
};

struct TextElement {
    std::string text;
    Font font;
    Colour foreground; ///< an empty token: the host's default
    std::optional<Colour> background;
    double verticalOffset = 0;
    bool underline = false;
    bool strikethrough = false;
    bool upperline = false;

    bool operator==(const TextElement&) const = default;
};

enum class HorizontalAlignment : std::uint8_t { Start, Center, End };
enum class VerticalAlignment : std::uint8_t { Top, Center, Baseline, Bottom };

/// S100_IntervalType.
enum class Closure : std::uint8_t { Open, GeLt, GtLe, Closed, GtSemi, GeSemi, LtSemi, LeSemi };

} // namespace leadline
