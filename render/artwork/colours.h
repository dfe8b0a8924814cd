#pragma once

#include "core/catalogue/portrayal_catalogue.h"

#include <QColor>

namespace leadline {

/// With the palette's transparency and the colour's own multiplied. Invalid for an unknown token.
QColor colourIn(const Palette& palette, const Colour& colour);
/// What stands in for a colour of a symbol or a pixmap. `token` is empty where the colour is a literal one.
QColor overriddenColour(const Palette& palette, const QColor& original, std::string_view token,
                        const ColourOverrides& overrides);

} // namespace leadline
