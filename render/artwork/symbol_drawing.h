#pragma once

#include "core/catalogue/portrayal_catalogue.h"
#include "render/artwork/figure.h"

namespace leadline {

class SvgTracer;

/// An SVG symbol as Qt Svg draws it with a palette's style sheet, kept as filled outlines that any thread
/// can paint. Units are millimetres, y down, with the pivot at the origin.
class SymbolDrawing {
public:
    /// Palettes that share a `tracer` share the work of Qt Svg, where only their colours differ.
    SymbolDrawing(const PortrayalCatalogue& catalogue, const Palette& palette, const std::string& reference,
                  const ColourOverrides& overrides, SvgTracer* tracer = nullptr);

    /// Set if it could not be read.
    const std::optional<Diagnostic>& problem() const { return problem_; }
    /// What it holds that is not drawn as written.
    const Diagnostics& remarks() const { return remarks_; }
    /// Whether the catalogue has a file for it, which a problem then concerns.
    bool isListed() const { return isListed_; }
    const Box& viewBox() const { return viewBox_; }
    /// Around everything that it draws, before the viewBox clips it.
    const Box& inkBox() const { return inkBox_; }
    const Figure& figure() const { return figure_; }
    void paint(QPainter& painter) const { figure_.paint(painter); }

private:
    void load(const FileRef& file, const Palette& palette, const ColourOverrides& overrides, SvgTracer& tracer);

    Figure figure_;
    Box viewBox_;
    Box inkBox_;
    bool isListed_ = false;
    std::optional<Diagnostic> problem_;
    Diagnostics remarks_;
};

} // namespace leadline
