#include "viewer/window/inspector/picking.h"
#include "core/inspect/position_text.h"
#include "viewer/window/chart_view/chart_view.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/inspector/inspector_panel.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/report_view.h"

#include <QMenu>

namespace leadline {
namespace {

/// Turns what the pointer does on the chart into picks.
class Picker : public QObject {
public:
    explicit Picker(WindowFrame& window)
        : QObject(&window), window_(window), clickTask_(window.session().workers()),
          hoverTask_(window.session().workers()) {
        connect(&window.chartView(), &ChartView::picked, this, [this](Point screen) { inspect(positionOf(screen)); });
        connect(&window.chartView(), &ChartView::pointerMoved, this, [this](Point screen) { hover(screen); });
        connect(&window.chartView(), &ChartView::menuRequested, this, [this](Point screen) { showMenu(screen); });
        connect(&window.session(), &Session::viewChanged, this, [this] { keepPickInSight(); });
        connect(&window.session(), &Session::selectionChanged, this, [this] {
            const auto& selection = window_.session().selection();
            picked_ = selection ? selection->position : std::nullopt;
        });
    }

private:
    /// A dock that opens must not cover what the user has just clicked.
    void keepPickInSight() {
        Session& session = window_.session();
        const ViewTransform before(std::exchange(lastView_, session.view()));
        const ViewTransform now(session.view());
        const bool hasShrunk = !now.screenBox().contains(before.screenBox());
        if (!picked_ || !hasShrunk || session.isFramed() ||
            !before.screenBox().contains(before.lonLatToScreen(*picked_)))
            return;
        const Box room = now.screenBox().grown(-std::min(now.view().width, now.view().height) / 6.0);
        const Point at = now.lonLatToScreen(*picked_);
        if (!now.screenBox().grown(-20).contains(at))
            session.setView(
                panned(session.view(),
                       Point{std::clamp(at.x, room.min.x, room.max.x), std::clamp(at.y, room.min.y, room.max.y)} - at));
    }

    LonLat positionOf(Point screen) const { return ViewTransform(window_.session().view()).screenToLonLat(screen); }

    /// By position, since the frame may be of an earlier view than the one that was clicked.
    void pickAt(Task& task, LonLat position, std::function<void(std::vector<PickHit>)> done) {
        if (const auto frame = window_.session().frame())
            task.start(
                [frame, position](const Job&) {
                    const ViewTransform transform(frame->view);
                    return pick(*frame, transform.lonLatToScreen(position), 1.4 * transform.pixelsPerMillimetre());
                },
                std::move(done));
    }

    void inspect(LonLat position) {
        pickAt(clickTask_, position, [this, position](std::vector<PickHit> hits) {
            if (hits.empty()) {
                const auto& cells = window_.session().frame()->chart->cells;
                const bool isPending = std::ranges::any_of(
                    cells, [&](const auto& cell) { return !cell->scene && cell->outline->bounds.contains(position); });
                window_.showMessage(isPending ? "The cell here is not loaded" : "Nothing is charted here");
                return window_.session().select({});
            }
            picked_ = position;
            static_cast<InspectorPanel*>(window_.showPanel("inspector"))->showHits(std::move(hits), position);
        });
    }

    void hover(Point screen) {
        if (!window_.session().display().hideUnlessHovered)
            return;
        pickAt(hoverTask_, positionOf(screen), [this](const std::vector<PickHit>& hits) {
            // What waits for the pointer is not drawn yet, so a point under it outranks the areas that are.
            const auto point = std::ranges::find_if(hits, [](const PickHit& hit) {
                const auto& spatials = hit.cell->dataset->features[hit.feature].spatials;
                return !spatials.empty() && spatials.front().target.kind == RecordKind::Point;
            });
            const PickHit* hit = hits.empty() ? nullptr : (point == hits.end() ? hits.data() : &*point);
            window_.session().changeDisplay([&](DisplaySettings& display) {
                display.hoveredCell = hit ? hit->cell->key : std::string();
                display.hoveredFeature = hit ? std::optional(hit->feature) : std::nullopt;
            });
        });
    }

    void showMenu(Point screen) {
        const LonLat position = positionOf(screen);
        auto* menu = new QMenu(&window_.chartView());
        menu->setAttribute(Qt::WA_DeleteOnClose);
        menu->addAction(iconOf(Icon::Inspect), "What Is Here?", this, [this, position] { inspect(position); });
        menu->addAction(iconOf(Icon::Target), "Centre Here", this, [this, position] {
            View view = window_.session().view();
            view.centre = position;
            window_.session().setView(view);
        });
        window_.addToChartMenu(*menu, position);
        menu->addSeparator();
        for (const std::string& text : {formatPosition(position), formatDecimalPosition(position)})
            menu->addAction(iconOf(Icon::Copy), "Copy " + toQt(text), this, [text] { copyToClipboard(text); });
        menu->popup(window_.chartView().mapToGlobal(QPointF(screen.x, screen.y)).toPoint());
    }

    WindowFrame& window_;
    Task clickTask_, hoverTask_;
    std::optional<LonLat> picked_;
    View lastView_;
};

} // namespace

void addInspector(WindowFrame& window) {
    window.addPanel(
        {"inspector", "&Inspector", Menu::Chart, Icon::Inspect, {"Ctrl+I"}}, Qt::RightDockWidgetArea,
        [&window] { return new InspectorPanel(window.session(), [&window] { window.showPanel("trace"); }); });
    new Picker(window);
}

} // namespace leadline
