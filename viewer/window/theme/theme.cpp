#include "viewer/window/theme/theme.h"

#include "core/base/text.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "viewer/window/theme/flat_style.h"

#include <QApplication>
#include <QPalette>
#include <QToolTip>

namespace leadline {
namespace {

constexpr Theme dayTheme{
    .window = QColor(0xF1, 0xF3, 0xF5),
    .base = QColor(0xFF, 0xFF, 0xFF),
    .button = QColor(0xFB, 0xFC, 0xFD),
    .line = QColor(0xC9, 0xD0, 0xD7),
    .text = QColor(0x1D, 0x27, 0x31),
    .selected = QColor(0xD3, 0xE4, 0xF7),
    .accent = QColor(0x0F, 0x62, 0xC4),
    .good = QColor(0x16, 0x85, 0x3D),
    .caution = QColor(0xBD, 0x68, 0x00),
    .danger = QColor(0xCE, 0x2A, 0x2A),
    .quiet = QColor(0x66, 0x72, 0x7E),
};
constexpr Theme duskTheme{
    .window = QColor(0x1A, 0x1F, 0x25),
    .base = QColor(0x10, 0x14, 0x18),
    .button = QColor(0x25, 0x2C, 0x34),
    .line = QColor(0x38, 0x42, 0x4C),
    .text = QColor(0x9F, 0xAA, 0xB4),
    .selected = QColor(0x20, 0x39, 0x53),
    .accent = QColor(0x55, 0x97, 0xD6),
    .good = QColor(0x4C, 0xA0, 0x68),
    .caution = QColor(0xC0, 0x8A, 0x38),
    .danger = QColor(0xCC, 0x5E, 0x5A),
    .quiet = QColor(0x6E, 0x79, 0x84),
    .brightness = 0.5,
};
constexpr Theme nightTheme{
    .window = QColor(0x08, 0x0A, 0x0C),
    .base = QColor(0x02, 0x03, 0x04),
    .button = QColor(0x10, 0x14, 0x17),
    .line = QColor(0x1F, 0x26, 0x2B),
    .text = QColor(0x62, 0x6D, 0x75),
    .selected = QColor(0x0C, 0x1B, 0x29),
    .accent = QColor(0x35, 0x63, 0x8E),
    .good = QColor(0x2C, 0x64, 0x40),
    .caution = QColor(0x7A, 0x57, 0x22),
    .danger = QColor(0x85, 0x3A, 0x37),
    .quiet = QColor(0x45, 0x4E, 0x55),
    .brightness = 0.22,
};

} // namespace

QColor Theme::colour(Tone tone) const {
    switch (tone) {
    case Tone::Accent:
        return accent;
    case Tone::Good:
        return good;
    case Tone::Caution:
        return caution;
    case Tone::Danger:
        return danger;
    case Tone::Quiet:
        break;
    }
    return quiet;
}

QColor blended(const QColor& from, const QColor& to, float share) {
    return QColor::fromRgbF(std::lerp(from.redF(), to.redF(), share), std::lerp(from.greenF(), to.greenF(), share),
                            std::lerp(from.blueF(), to.blueF(), share));
}

const Theme& themeFor(const Palette& palette) {
    const std::string name = lowerCase(palette.name);
    if (name.starts_with("night"))
        return nightTheme;
    if (name.starts_with("dusk"))
        return duskTheme;
    int brightest = palette.colours.empty() ? 255 : 0;
    for (const auto& [token, colour] : palette.colours)
        brightest = std::max(brightest, qGray(colour.red, colour.green, colour.blue));
    if (name.starts_with("day") || brightest > 200)
        return dayTheme;
    return brightest > 100 ? duskTheme : nightTheme;
}

const Theme& themeInUse() {
    const QColor window = QApplication::palette().color(QPalette::Window);
    if (window == nightTheme.window)
        return nightTheme;
    return window == duskTheme.window ? duskTheme : dayTheme;
}

void applyTheme(const Theme& theme) {
    if (!dynamic_cast<FlatStyle*>(QApplication::style()))
        QApplication::setStyle(new FlatStyle);
    QPalette palette(theme.text, theme.button, theme.line, theme.line, theme.line, theme.text, theme.text, theme.base,
                     theme.window);
    palette.setColor(QPalette::AlternateBase, blended(theme.base, theme.window, 0.6F));
    palette.setColor(QPalette::Highlight, theme.selected);
    palette.setColor(QPalette::HighlightedText, theme.text);
    palette.setColor(QPalette::Link, theme.accent);
    palette.setColor(QPalette::LinkVisited, theme.accent);
    palette.setColor(QPalette::PlaceholderText, theme.quiet);
    palette.setColor(QPalette::ToolTipBase, theme.button);
    palette.setColor(QPalette::ToolTipText, theme.text);
    for (const auto role : {QPalette::Text, QPalette::WindowText, QPalette::ButtonText})
        palette.setColor(QPalette::Disabled, role, blended(theme.text, theme.window, 0.55F));
    QApplication::setPalette(palette);
    QToolTip::setPalette(palette);
    // The desktop's own dialogs would not follow a dark theme.
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs, theme.brightness < 1);
}

} // namespace leadline
