#include "core/display/world_coastline.h"
#include "render/chart/annotations.h"
#include "render/layout/collision_grid.h"
#include "render/layout/draw_list.h"
#include "viewer/window/chart_view/chart_view.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/overlays/overlays.h"
#include "viewer/window/text/plain_text.h"

#include <QPainter>
#include <QPainterPath>

namespace leadline {
namespace {

/// Finer than these, the coastline is too coarse to be shown, and the cells speak for themselves.
constexpr double coastlineFrom = 750'000;
constexpr double footprintsFrom = 500'000;

struct CellFootprint {
    const Cell* cell;
    Box box; ///< on the screen
};

/// Those of the cells that are too small in this view to be read, or are not drawn at all; the smallest first.
std::vector<CellFootprint> footprintsIn(const Frame& frame) {
    std::vector<CellFootprint> footprints;
    const ViewTransform transform(frame.view);
    const double millimetre = transform.pixelsPerMillimetre();
    for (const auto& cell : frame.chart->cells) {
        if (frame.view.scale < footprintsFrom || cell->isHidden || cell->outline->bounds.isEmpty())
            continue;
        const Box box = boundsOf(transform.lonLatToScreen(outlineOf(cell->outline->bounds)));
        const double size = std::max(box.width(), box.height());
        const bool isDrawn = std::ranges::count(frame.drawList->layers, cell, &DrawLayer::cell) > 0;
        if (box.grown(millimetre).intersects(transform.screenBox()) && (size < 25 * millimetre || !isDrawn))
            footprints.push_back({cell.get(), box.grown(std::max(0.0, millimetre - size / 2))});
    }
    std::ranges::stable_sort(footprints, {},
                             [](const CellFootprint& each) { return each.box.width() * each.box.height(); });
    return footprints;
}

struct WorldCoast {
    std::vector<Polyline> lines;
    std::string problem;
};

const WorldCoast& worldCoast() {
    static const WorldCoast coast = []() -> WorldCoast {
        try {
            std::error_code ignored;
            if (!exists(worldCoastlineFile(), ignored))
                return {.problem = "For a world coastline, install the package gmt-gshhg-low"};
            return {readWorldCoastline(worldCoastlineFile())};
        } catch (const InputError& error) {
            return {.problem = std::string("No world coastline: ") + error.what()};
        }
    }();
    return coast;
}

void paintWorldCoast(QPainter& painter, const Frame& frame, const Theme& theme, const Job& job) {
    const ViewTransform transform(frame.view);
    if (!worldCoast().problem.empty())
        paintHaloedText(painter, {frame.view.width / 4.0, frame.view.height - 8.0}, toQt(worldCoast().problem),
                        {theme.quiet, theme.base}, frame.view);
    // It lies under the cells, so it stops where one is drawn.
    QRegion open(0, 0, frame.view.width, frame.view.height);
    for (const DrawLayer& layer : frame.drawList->layers) {
        for (const ScaledArea& area : layer.cell ? layer.cell->outline->coverages : std::vector<ScaledArea>()) {
            for (const Polygon& polygon : area.polygons) {
                QPolygon corners;
                for (const Point corner : clippedRing(transform.lonLatToScreen(polygon.front()), transform.screenBox()))
                    corners << QPointF(corner.x, corner.y).toPoint();
                open -= corners;
            }
        }
    }
    painter.save();
    painter.setClipRegion(open);
    painter.setPen(QPen(theme.text, 0));
    for (const Polyline& line : worldCoast().lines) {
        job.throwIfCancelled();
        if (frame.view.projection == Projection::Mercator ||
            (line.front().y > 0) == (frame.view.projection == Projection::NorthPolar))
            painter.drawPolyline(screenLineOf(line, transform));
    }
    painter.restore();
}

void paintWorld(QPainter& painter, const Frame& frame, const Theme& theme, const Job& job) {
    if (frame.view.scale >= coastlineFrom && !frame.chart->cells.empty())
        paintWorldCoast(painter, frame, theme, job);
    const ViewTransform transform(frame.view);
    const double millimetre = transform.pixelsPerMillimetre();
    const auto footprints = footprintsIn(frame);
    painter.setPen(QPen(theme.accent, 0.35 * millimetre));
    for (const auto& [cell, box] : footprints)
        painter.drawRect(toRect(box));
    CollisionGrid taken(transform.screenBox());
    for (const auto& [cell, box] : footprints) {
        const std::string& name = cell->outline->info.name;
        const Point start{box.min.x, box.min.y - millimetre};
        const Box room{start - Point{0, 3.4 * millimetre},
                       start + Point{2.1 * millimetre * static_cast<double>(name.size()), 0}};
        if (taken.collides(room, &taken))
            continue;
        taken.take(room, nullptr);
        paintHaloedText(painter, {start.x, start.y}, toQt(name), {theme.accent, theme.base}, frame.view);
    }
}

class FootprintClicks : public ChartOverlay {
public:
    explicit FootprintClicks(Session& session) : session_(session) {}

    bool click(const ChartPointer& pointer) override {
        if (pointer.button != Qt::LeftButton || !session_.frame())
            return false;
        const Point at = ViewTransform(session_.frame()->view).lonLatToScreen(pointer.position);
        const auto footprints = footprintsIn(*session_.frame());
        const auto hit =
            std::ranges::find_if(footprints, [&](const CellFootprint& each) { return each.box.grown(2).contains(at); });
        if (hit != footprints.end())
            session_.zoomToCell(hit->cell->key);
        return hit != footprints.end();
    }

private:
    Session& session_;
};

} // namespace

void addWorldLayer(WindowFrame& window) {
    Session& session = window.session();
    // A layer costs a copy of each picture, so it is there only while it draws. Its name sorts under the others.
    QObject::connect(&session, &Session::viewChanged, &window, [&session] {
        if (const bool isWanted = session.view().scale >= footprintsFrom;
            isWanted != (session.layer(" world") != nullptr))
            session.setLayer(" world", isWanted ? ChartLayer(paintWorld) : nullptr);
    });
    window.chartView().addOverlay(std::make_shared<FootprintClicks>(session));
}

} // namespace leadline
