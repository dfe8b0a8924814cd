#include "render/artwork/colours.h"

namespace leadline {

QColor colourIn(const Palette& palette, const Colour& colour) {
    QColor result;
    double alpha = 1 - std::clamp(colour.transparency, 0.0, 1.0);
    if (const auto found = palette.colours.find(colour.token); found != palette.colours.end()) {
        result.setRgb(found->second.red, found->second.green, found->second.blue);
        alpha *= 1 - std::clamp(found->second.transparency, 0.0, 1.0);
    } else if (colour.token.size() == 7 && colour.token[0] == '#') {
        result = QColor::fromString(colour.token.c_str());
    }
    if (result.isValid())
        result.setAlphaF(static_cast<float>(alpha));
    return result;
}

QColor overriddenColour(const Palette& palette, const QColor& original, std::string_view token,
                        const ColourOverrides& overrides) {
    const Colour* chosen = overrides.all ? &*overrides.all : nullptr;
    for (auto next = overrides.replacements.rbegin(); !chosen && next != overrides.replacements.rend(); ++next) {
        // Two tokens may share their values in one palette, so values decide only where a token is lacking.
        const bool byValue = token.empty() || next->original.token.starts_with('#');
        const QColor named = colourIn(palette, next->original);
        if (byValue ? named.isValid() && named.rgb() == original.rgb() : next->original.token == token)
            chosen = &next->replacement;
    }
    const QColor replacement = chosen && original.alpha() > 0 ? colourIn(palette, *chosen) : QColor();
    return replacement.isValid() ? replacement : original;
}

} // namespace leadline
