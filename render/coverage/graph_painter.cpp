#include "render/coverage/graph_painter.h"

#include "core/base/files.h"
#include "core/base/text.h"

#include <QBuffer>
#include <QImage>
#include <QPainter>
#include <QPainterPath>

namespace leadline {
namespace {

using LineStyleOfGraph = Graph::Line::Style;

/// 1, 2 or 5 times a power of ten, and at least this.
double roundStepFrom(double least) {
    const double power = std::pow(10, std::floor(std::log10(least)));
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

double timeStepFrom(double leastSeconds) {
    for (const double minutes : {1, 5, 10, 30, 60, 120, 180, 360, 720}) {
        if (minutes * 60 >= leastSeconds)
            return minutes * 60;
    }
    return 86400 * roundStepFrom(std::max(leastSeconds / 86400, 1.0));
}

std::string timeOfGraph(double seconds) {
    return formatStepTime(std::chrono::sys_seconds(std::chrono::seconds(std::llround(seconds))));
}

class GraphPainter {
public:
    GraphPainter(QPainter& painter, const Graph& graph, const GraphColours& colours)
        : painter_(painter), graph_(graph), colours_(colours), line_(painter.fontMetrics().height()),
          range_(graph.range()) {}

    std::vector<QRectF> paint(const QRectF& room) {
        painter_.fillRect(room, colours_.paper);
        const auto count = static_cast<double>(std::max<std::size_t>(graph_.plots.size(), 1));
        // In a low, wide panel, plots under one another would each be a sliver.
        const bool isRow = room.height() < (4 * count + 2) * line_ && room.width() > 20 * count * line_;
        const QPointF step =
            isRow ? QPointF(room.width() / count, 0) : QPointF(0, (room.height() - 1.7 * line_) / count);
        box_ = {room.left() + 2.8 * line_, room.top() + 1.6 * line_, (isRow ? step.x() : room.width()) - 4 * line_,
                (isRow ? room.height() - 1.7 * line_ : step.y()) - 1.4 * line_};
        std::vector<QRectF> boxes;
        for (const Graph::Plot& plot : graph_.plots) {
            if (box_.isValid()) {
                paintPlot(plot, isRow || &plot == &graph_.plots.back());
                boxes.push_back(box_);
            }
            box_.translate(step);
        }
        return boxes;
    }

private:
    QColor colourOf(Graph::Ink ink) const {
        return std::array{colours_.text, colours_.quiet, colours_.accent, colours_.good, colours_.danger}.at(
            static_cast<std::size_t>(ink));
    }
    double xOf(double value) const {
        return box_.left() + (value - range_.first) / (range_.second - range_.first) * box_.width();
    }
    double yOf(double value) const {
        const double share = std::clamp((value - low_) / (high_ - low_), 0.0, 1.0);
        return box_.top() + (runsDown_ ? share : 1 - share) * box_.height();
    }
    void label(QPointF at, int alignment, const std::string& text, const QColor& colour) {
        painter_.setPen(colour);
        painter_.drawText(QRectF(at, at), alignment | Qt::TextDontClip, QString::fromStdString(text));
    }
    void rule(QLineF line) {
        painter_.setPen(QPen(colours_.rule, 1));
        painter_.drawLine(line);
    }

    void paintValueAxis(const Graph::Plot& plot) {
        low_ = 0;
        high_ = plot.isBearing ? 360 : 0.1;
        for (const Graph::Line& line : plot.lines) {
            // A chart's deep limit may be far below the seabed, so a band does not stretch the axis to it.
            for (const Point point : line.points) {
                low_ = std::min(low_, point.y);
                high_ = std::max(high_, point.y);
            }
        }
        const double ticks = std::max(box_.height() / (1.6 * line_), 1.0);
        const double step = plot.isBearing ? (ticks < 4 ? 180 : 90) : roundStepFrom((high_ - low_) / ticks);
        low_ = std::floor(low_ / step) * step;
        high_ = std::ceil(high_ * (plot.isBearing ? 1 : 1.02) / step) * step;
        runsDown_ = plot.runsDown;
        for (int tick = 0; tick <= std::lround((high_ - low_) / step); ++tick) {
            const double y = yOf(low_ + tick * step);
            rule({box_.left(), y, box_.right(), y});
            label({box_.left() - 0.4 * line_, y}, Qt::AlignRight | Qt::AlignVCenter, formatReal(low_ + tick * step),
                  colours_.quiet);
        }
    }

    void paintHorizontalAxis(bool hasLabels) {
        const double least = (range_.second - range_.first) / std::max(box_.width() / (6 * line_), 1.0);
        const double step = graph_.isOverTime ? timeStepFrom(least) : roundStepFrom(least);
        const double first = std::ceil(range_.first / step) * step;
        for (int tick = 0; first + tick * step <= range_.second; ++tick) {
            const double value = first + tick * step;
            rule({xOf(value), box_.top(), xOf(value), box_.bottom()});
            const std::string time = graph_.isOverTime ? timeOfGraph(value) : "";
            const std::string text = !graph_.isOverTime
                                         ? (step >= 1000 ? formatReal(value / 1000) + " km" : formatReal(value) + " m")
                                     : std::fmod(value, 86400) == 0 ? time.substr(0, time.find(' '))
                                                                    : time.substr(time.find(' ') + 1);
            if (hasLabels && xOf(value) + painter_.fontMetrics().horizontalAdvance(QString::fromStdString(text)) / 2.0 <
                                 box_.right() + 1.2 * line_)
                label({xOf(value), box_.bottom() + 0.2 * line_}, Qt::AlignHCenter | Qt::AlignTop, text, colours_.quiet);
        }
    }

    void paintLine(const Graph::Line& line) {
        QColor colour = colourOf(line.ink);
        QPainterPath path;
        path.setFillRule(Qt::WindingFill);
        const double half = box_.width() / static_cast<double>(std::max<std::size_t>(line.points.size(), 1)) / 2;
        for (std::size_t index = 0; index < line.points.size(); ++index) {
            if (std::isnan(line.points[index].y))
                continue;
            const auto isKnown = [&](std::size_t other) {
                return other < line.points.size() && !std::isnan(line.points[other].y);
            };
            const QPointF at(xOf(line.points[index].x), yOf(line.points[index].y));
            if (line.style == LineStyleOfGraph::Band) {
                const std::size_t first = index;
                while (isKnown(index + 1) && line.points[index + 1].y == line.points[first].y &&
                       line.otherEdge[index + 1] == line.otherEdge[first])
                    ++index;
                const QRectF band =
                    QRectF(at - QPointF(half, 0), QPointF(xOf(line.points[index].x) + half, yOf(line.otherEdge[first])))
                        .normalized();
                path.addRect(band.adjusted(0, -1, 0, 1));
            } else if (line.style == LineStyleOfGraph::Dots || (!isKnown(index - 1) && !isKnown(index + 1))) {
                path.addEllipse(at, 0.8, 0.8);
            } else if (isKnown(index - 1)) {
                path.lineTo(at);
            } else {
                path.moveTo(at);
            }
        }
        if (line.style != LineStyleOfGraph::Band)
            return painter_.strokePath(path, penOf(line));
        colour.setAlphaF(0.25F);
        painter_.fillPath(path, colour);
    }

    QPen penOf(const Graph::Line& line) const {
        return {colourOf(line.ink), 1.5, line.style == LineStyleOfGraph::Dashed ? Qt::DashLine : Qt::SolidLine,
                Qt::FlatCap, Qt::RoundJoin};
    }

    void paintKey(const Graph::Plot& plot) {
        QPointF at(box_.left(), box_.top() - 0.7 * line_);
        const auto widthOf = [this](const std::string& text) {
            return painter_.fontMetrics().horizontalAdvance(QString::fromStdString(text));
        };
        double wanted = widthOf(plot.title);
        for (const Graph::Line& line : plot.lines)
            wanted += widthOf(line.name) + 2.3 * line_;
        // In a narrow panel the key shrinks first, and is cut short only then.
        const double shrink = std::clamp(0.97 * (box_.width() + line_) / wanted, 0.65, 1.0);
        painter_.save();
        painter_.translate(at);
        painter_.scale(shrink, shrink);
        at = {};
        const auto write = [&](const std::string& text, const QColor& colour) {
            const QString fitted = painter_.fontMetrics().elidedText(QString::fromStdString(text), Qt::ElideMiddle,
                                                                     qRound((box_.width() + line_) / shrink - at.x()));
            label(at, Qt::AlignLeft | Qt::AlignVCenter, fitted.toStdString(), colour);
            at.rx() += painter_.fontMetrics().horizontalAdvance(fitted) + line_;
        };
        write(plot.title, colours_.text);
        for (const Graph::Line& line : plot.lines) {
            QColor band = colourOf(line.ink);
            band.setAlphaF(0.25F);
            painter_.setPen(line.style == LineStyleOfGraph::Band ? QPen(band, 0.6 * line_, Qt::SolidLine, Qt::FlatCap)
                                                                 : penOf(line));
            painter_.drawLine(at, at + QPointF(line_, 0));
            at.rx() += 1.3 * line_;
            write(line.name, colours_.quiet);
        }
        painter_.restore();
    }

    void paintPlot(const Graph::Plot& plot, bool isLowest) {
        painter_.setRenderHint(QPainter::Antialiasing, false);
        paintValueAxis(plot);
        paintHorizontalAxis(isLowest);
        painter_.setRenderHint(QPainter::Antialiasing);
        std::ranges::for_each(plot.lines, [this](const Graph::Line& line) { paintLine(line); });
        paintKey(plot);
        if (graph_.cursor >= range_.first && graph_.cursor <= range_.second) {
            painter_.setPen(QPen(colours_.text, 1));
            painter_.drawLine(QLineF(xOf(*graph_.cursor), box_.top(), xOf(*graph_.cursor), box_.bottom()));
        }
    }

    QPainter& painter_;
    const Graph& graph_;
    const GraphColours& colours_;
    double line_; // the height of text, by which all else is measured
    std::pair<double, double> range_;
    QRectF box_; // of the plot being painted
    double low_ = 0;
    double high_ = 1;
    bool runsDown_ = false;
};

} // namespace

std::pair<double, double> Graph::range() const {
    Box box;
    for (const Plot& plot : plots) {
        for (const Line& line : plot.lines)
            std::ranges::for_each(line.points, [&](Point point) { box.add(Point{point.x, 0}); });
    }
    return box.isEmpty() ? std::pair(0.0, 1.0) : std::pair(box.min.x, std::max(box.max.x, box.min.x + 1));
}

std::string Graph::readingAt(double x) const {
    std::vector<std::string> parts;
    double place = x;
    for (const Plot& plot : plots) {
        for (const Line& line : plot.lines) {
            const auto nearest =
                std::ranges::min_element(line.points, {}, [&](Point point) { return std::abs(point.x - x); });
            if (nearest == line.points.end() || std::isnan(nearest->y) || line.style == Line::Style::Dashed)
                continue;
            place = parts.empty() ? nearest->x : place;
            const double other = line.otherEdge.empty() ? NAN : line.otherEdge[nearest - line.points.begin()];
            const std::size_t unit = plot.title.rfind(", ");
            parts.push_back((isOverTime ? plot.title.substr(0, unit) : line.name) + ' ' + formatReal(nearest->y, 2) +
                            (std::isfinite(other) ? " to " + formatReal(other, 2) : "") + ' ' +
                            plot.title.substr(unit + 2));
        }
    }
    return (isOverTime ? timeOfGraph(place) : formatReal(place, 0) + " m along") + ": " +
           (parts.empty() ? "no data" : join(parts, "; "));
}

Graph graphOf(const DepthProfile& profile, double safetyDepth) {
    using enum Graph::Ink;
    constexpr double open = std::numeric_limits<double>::infinity();
    Graph::Plot plot{"Depth, m", true};
    const auto add = [&](const char* name, Graph::Ink ink, LineStyleOfGraph style, const auto& depthOf,
                         const auto& otherEdgeOf) {
        Graph::Line line{name, ink, style};
        for (const ProfileSample& sample : profile.samples) {
            line.points.push_back({sample.metres, std::invoke(depthOf, sample)});
            line.otherEdge.push_back(otherEdgeOf(sample));
        }
        if (std::ranges::any_of(line.points, [](Point point) { return !std::isnan(point.y); }))
            plot.lines.push_back(std::move(line));
    };
    const auto none = [](const ProfileSample&) { return double{NAN}; };
    add(
        "Land", Good, LineStyleOfGraph::Band,
        [](const ProfileSample& sample) { return sample.isLand ? 0 : double{NAN}; },
        [](const ProfileSample&) { return open; });
    add("Charted range", Quiet, LineStyleOfGraph::Band, &ProfileSample::chartedLeast,
        [](const ProfileSample& sample) { return std::isnan(sample.chartedGreatest) ? open : sample.chartedGreatest; });
    add("Survey", Text, LineStyleOfGraph::Solid, &ProfileSample::surveyed, none);
    add("With water level", Accent, LineStyleOfGraph::Solid, &ProfileSample::adjusted, none);
    plot.lines.push_back({"Safety depth " + formatReal(safetyDepth) + " m",
                          Danger,
                          LineStyleOfGraph::Dashed,
                          {{0, safetyDepth}, {profile.metres, safetyDepth}}});
    return {{plot}};
}

Graph graphOf(const SeriesAtPoint& point) {
    std::array<Graph::Plot, 3> plots{{{"Water level, m"}, {"Current, kn"}, {"Setting towards, °", false, {}, true}}};
    for (const NodeSeries& series : point.series) {
        const auto add = [&](Graph::Plot& plot, const std::vector<float>& values, LineStyleOfGraph style) {
            constexpr std::array inks{Graph::Ink::Accent, Graph::Ink::Good, Graph::Ink::Danger, Graph::Ink::Text};
            Graph::Line line{series.name + (series.verticalDatum.empty() ? "" : ", above " + series.verticalDatum),
                             inks.at(plot.lines.size() % inks.size()), style};
            for (std::size_t step = 0; step < values.size(); ++step)
                line.points.push_back(
                    {static_cast<double>(series.times[step].time_since_epoch().count()), values[step]});
            if (!values.empty())
                plot.lines.push_back(std::move(line));
        };
        add(plots[series.kind == GridKind::Currents ? 1 : 0], series.values, LineStyleOfGraph::Solid);
        add(plots[2], series.directions, LineStyleOfGraph::Dots);
    }
    Graph graph{.isOverTime = true};
    std::ranges::copy_if(plots, std::back_inserter(graph.plots),
                         [](const Graph::Plot& plot) { return !plot.lines.empty(); });
    return graph;
}

std::vector<QRectF> paintGraph(QPainter& painter, const Graph& graph, const QRectF& room, const GraphColours& colours) {
    painter.save();
    auto plots = GraphPainter(painter, graph, colours).paint(room);
    painter.restore();
    return plots;
}

void exportGraph(const Graph& graph, const GraphColours& colours, const std::filesystem::path& file) {
    QImage image(1600, 300 + 220 * static_cast<int>(graph.plots.size()), QImage::Format_RGB32);
    QPainter painter(&image);
    QFont font = painter.font();
    font.setPixelSize(17);
    painter.setFont(font);
    paintGraph(painter, graph, image.rect(), colours);
    painter.end();
    QBuffer png;
    if (!image.save(&png, "PNG"))
        throw InputError(toUtf8(file), "", "the picture cannot be encoded");
    writeFileAtomically(file, png.data().toStdString());
}

} // namespace leadline
