#pragma once

#include "core/base/diagnostic.h"
#include "viewer/window/theme/theme.h"

#include <QIcon>
#include <optional>

namespace leadline {

enum class Icon : std::uint8_t {
    None,
    Open,
    Folder,
    Export,
    ZoomIn,
    ZoomOut,
    Fit,
    Day,
    Dusk,
    Night,
    Search,
    Inspect,
    Cells,
    Table,
    Layers,
    Sliders,
    Ruler,
    Check,
    History,
    Library,
    Download,
    Reload,
    Code,
    Route,
    Depth,
    Legend,
    Graph,
    Print,
    Copy,
    Close,
    Previous,
    Next,
    Target,
    Note,
    Warning,
    Error,
};

/// Icons take the theme's colour whenever they are painted.
QIcon iconOf(Icon icon);
QIcon iconOf(Severity severity);
/// SVG path data on a grid of 24, stroked.
QIcon drawnIcon(const char* pathData, std::optional<Tone> tone = {});

} // namespace leadline
