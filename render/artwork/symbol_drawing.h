#pragma once

#include "core/catalogue/portrayal_catalogue.h"

#include <QBrush>
#include <QPainterPath>

class QPainter;

namespace leadline {

/// An SVG symbol as Qt Svg draws it with a palette's style sheet, kept as filled outlines that any thread
/// can paint. Units are millimetres, y down, with the pivot at the origin.
class SymbolDrawing {
public:
    struct Part {
        QPainterPath outline;
        QBrush brush;
    };

    SymbolDrawing(const PortrayalCatalogue& catalogue, const Palette& palette, const std::string& reference,
                  const ColourOverrides& overrides);

    /// Set if it could not be read.
    const std::optional<Diagnostic>& problem() const { return problem_; }
    const Box& viewBox() const { return viewBox_; }
    /// Around everything that it draws, before the viewBox clips it.
    const Box& inkBox() const { return inkBox_; }
    void paint(QPainter& painter) const;

private:
    std::vector<Part> parts_;
    Box viewBox_;
    Box inkBox_;
    std::optional<Diagnostic> problem_;
};

} // namespace leadline
