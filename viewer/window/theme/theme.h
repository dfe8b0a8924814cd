#pragma once

#include <QColor>
#include <cstdint>

namespace leadline {

struct Palette;

/// The meanings that colour has in marks, notices and lists.
enum class Tone : std::uint8_t { Accent, Good, Caution, Danger, Quiet };

/// The colours of the window. Widgets get them through the application's palette; use no style sheets
/// and no fixed colours, so that nothing glares at night.
struct Theme {
    QColor window, base, button, line, text, selected;
    QColor accent, good, caution, danger, quiet;
    double brightness = 1; ///< what pictures from files are multiplied by

    QColor colour(Tone tone) const;
    bool operator==(const Theme&) const = default;
};

/// Day, dusk or night, by the palette's name or else by how bright its colours are.
const Theme& themeFor(const Palette& palette);
void applyTheme(const Theme& theme);
/// The one last applied.
const Theme& themeInUse();
QColor blended(const QColor& from, const QColor& to, float share);

} // namespace leadline
