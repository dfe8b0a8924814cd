// Draws a cell, a folder or an exchange set into a PNG, SVG or PDF file.
#include "render/chart/chart.h"
#include "render/export/export_frame.h"

#include <QGuiApplication>
#include <iostream>

int main(int argc, char** argv) {
    const QGuiApplication application(argc, argv); // for fonts; `-platform offscreen` needs no display
    if (argc != 3) {
        std::cerr << "Usage: render_cell CELL PICTURE\n";
        return 2;
    }
    try {
        leadline::Chart chart;
        const auto outlines = chart.configure({.paths = {argv[1]}});
        const leadline::View view = leadline::fitted({.width = 1600, .height = 1000}, outlines->bounds());
        const auto snapshot = chart.prepare(view);
        for (const auto& diagnostic : snapshot->diagnostics())
            std::cerr << toString(diagnostic) << '\n';
        if (snapshot->cells.empty())
            return 2;
        leadline::exportFrame(*leadline::layOutFrame(snapshot, view, {}), "Day", argv[2]);
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 2;
    }
}
