#pragma once

#include "core/depth/graphs.h"

#include <QColor>
#include <QRectF>
#include <filesystem>

class QPainter;

namespace leadline {

/// By day, unless a window gives those of its theme.
struct GraphColours {
    QColor paper{0xFF, 0xFF, 0xFF};
    QColor text{0x20, 0x26, 0x2C};
    QColor rule{0xD5, 0xDA, 0xDF};
    QColor quiet{0x6A, 0x73, 0x7C};
    QColor accent{0x1B, 0x66, 0xB3};
    QColor good{0x23, 0x80, 0x45};
    QColor danger{0xC2, 0x2F, 0x2F};
};

/// One plot, or several above each other with the same horizontal axis. NaN breaks a line.
struct Graph {
    enum class Ink : std::uint8_t { Text, Quiet, Accent, Good, Danger };
    struct Line {
        enum class Style : std::uint8_t { Solid, Dashed, Band, Dots };

        std::string name;
        Ink ink = Ink::Accent;
        Style style = Style::Solid;
        Polyline points;
        std::vector<double> otherEdge; ///< of a band, for each point; infinite if it is open
    };
    struct Plot {
        std::string title; ///< with the unit
        bool runsDown = false;
        std::vector<Line> lines;
        bool isBearing = false;
    };

    std::vector<Plot> plots;
    bool isOverTime = false;      ///< x is seconds since 1970, else metres
    std::optional<double> cursor; ///< an x to mark

    std::pair<double, double> range() const;
    /// The figures of all lines nearest to `x`, on one line.
    std::string readingAt(double x) const;
};

Graph graphOf(const DepthProfile& profile, double safetyDepth);
Graph graphOf(const SeriesAtPoint& point);

/// In the painter's font. Returns the box of each plot, which `Graph::range` spans from left to right.
std::vector<QRectF> paintGraph(QPainter& painter, const Graph& graph, const QRectF& room, const GraphColours& colours);
/// As PNG. Throws InputError.
void exportGraph(const Graph& graph, const GraphColours& colours, const std::filesystem::path& file);

} // namespace leadline
