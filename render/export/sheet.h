#pragma once

#include "render/export/export_frame.h"

namespace leadline {

struct Paper {
    const char* name;
    Point millimetres; ///< in landscape
};
inline constexpr std::array papers{
    Paper{"A4", {297, 210}},  Paper{"A3", {420, 297}},         Paper{"A2", {594, 420}},         Paper{"A1", {841, 594}},
    Paper{"A0", {1189, 841}}, Paper{"Letter", {279.4, 215.9}}, Paper{"Tabloid", {431.8, 279.4}}};

/// A chart on paper, with a graduated border and a title block.
struct Sheet {
    Point millimetres = papers.front().millimetres;
    std::string title;          ///< empty: the names of its cells
    ParameterValues parameters; ///< those that the chart was portrayed with
    FrameOverlay overlay;
    std::string remark; ///< for the title block

    /// The whole page, in the logical pixels that `paint` uses.
    View page() const;
    /// The part inside the border, with the centre, scale, rotation and projection of `place`.
    View chartView(View place) const;
    /// What the title block says below the title, a line each.
    std::vector<std::string> particulars(const Frame& frame) const;

    /// The frame must be one of chartView.
    void paint(QPainter& painter, const Frame& frame, std::string_view palette, const Job& job = {}) const;
    std::string pdf(const Frame& frame, std::string_view palette, const Job& job = {}) const;
};

} // namespace leadline
