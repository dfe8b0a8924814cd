#include "core/base/text.h"
#include "core/depth/grid_cells.h"
#include "core/export/feature_export.h"
#include "core/geo/geodesy.h"
#include "render/coverage/graph_painter.h"
#include "viewer/window/chart_view/chart_view.h"
#include "viewer/window/coverage/coverage_panels.h"
#include "viewer/window/frame/planned_route.h"
#include "viewer/window/frame/saving.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/controls.h"
#include "viewer/window/widgets/panel.h"

#include "viewer/window/widgets/folding_row.h"
#include <QBoxLayout>
#include <QLabel>
#include <QMenu>
#include <QMouseEvent>
#include <QPainter>
#include <QToolButton>

namespace leadline {
namespace {

GraphColours graphColoursOf(const Theme& theme) {
    return {theme.base, theme.text,  blended(theme.base, theme.line, 0.6F), theme.quiet, theme.accent,
            theme.good, theme.danger};
}

class GraphView : public QWidget {
public:
    explicit GraphView(Session& session) : session_(session) {
        setObjectName("graph");
        setMouseTracking(true);
        setMinimumHeight(6 * fontMetrics().height());
    }

    Graph graph;
    std::function<void(std::optional<double>)> onPointed;
    std::function<void(double)> onChosen;

private:
    double valueAt(const QMouseEvent& event) const {
        const auto [first, last] = graph.range();
        const double x = event.position().x();
        const auto plot =
            std::ranges::min_element(plots_, {}, [x](const QRectF& box) { return std::abs(box.center().x() - x); });
        return plot == plots_.end() ? first
                                    : std::lerp(first, last, std::clamp((x - plot->left()) / plot->width(), 0.0, 1.0));
    }
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        plots_ = paintGraph(painter, graph, rect(), graphColoursOf(session_.theme()));
    }
    void mousePressEvent(QMouseEvent* event) override { mouseMoveEvent(event); }
    void mouseMoveEvent(QMouseEvent* event) override {
        if (graph.plots.empty())
            return;
        onPointed(valueAt(*event));
        if (event->buttons().testFlag(Qt::LeftButton))
            onChosen(valueAt(*event));
    }
    void leaveEvent(QEvent* /*event*/) override { onPointed({}); }

    Session& session_;
    std::vector<QRectF> plots_;
};

/// Shows the line or the point of the graph on the chart, and the place that the pointer is at in the graph.
class GraphMarks : public ChartOverlay {
public:
    explicit GraphMarks(Session& session) : session_(session) {}

    Polyline line;
    Polyline points;

    void paint(QPainter& painter, const ViewTransform& transform) override {
        const Theme& theme = session_.theme();
        for (const QPen& pen : {QPen(theme.base, 4), QPen(theme.accent, 2)}) {
            painter.setPen(pen);
            painter.setBrush(Qt::NoBrush);
            painter.drawPolyline(screenLineOf(line, transform));
            for (const LonLat position : points) {
                const Point at = transform.lonLatToScreen(position);
                painter.drawEllipse(QPointF(at.x, at.y), 6, 6);
            }
        }
    }

private:
    Session& session_;
};

class GraphPanel : public Panel {
public:
    explicit GraphPanel(WindowFrame& window)
        : Panel(window.session()), window_(window), view_(new GraphView(session())), task_(session().workers()) {
        auto* row = new FoldingRow;
        for (const auto& [id, text] :
             {std::pair("drawProfile", "Along a Line"), std::pair("routeProfile", "Along the Route"),
              std::pair("graphPoint", "Tide and Current")}) {
            QAction* action = window.command(id);
            action->setIconText(text);
            auto* button = toolButton(QString(id) + "Button", Icon::None, text, {}, [] {});
            button->setDefaultAction(action);
            row->first->addWidget(button);
        }
        row->first->addStretch();
        reading_->setObjectName("graphReading");
        reading_->setWordWrap(false);
        reading_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        row->second->addWidget(reading_, 1);
        export_ =
            toolButton("exportGraph", Icon::Export, {}, "Save the graph as a picture or as CSV", [this] { save(); });
        row->second->addWidget(export_);
        // One line, so that the graph keeps its room.
        cautions_->setObjectName("graphCautions");
        cautions_->setWordWrap(false);
        cautions_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        auto* layout = panelLayout(this);
        layout->addWidget(row);
        layout->addWidget(cautions_);
        layout->addWidget(view_, 1);
        view_->onPointed = [this](std::optional<double> x) { pointAt(x); };
        view_->onChosen = [this](double x) { chooseTime(x); };
        task_.onFailure = [this](const Diagnostic& failure) { show({.cautions = {failure.message}}); };
        window.chartView().addOverlay(marks_);
        connect(&session(), &Session::displayChanged, this, [this] { pointAt({}); });
        connect(&session(), &Session::paletteChanged, view_, qOverload<>(&QWidget::update));
        connect(&PlannedRoute::of(window), &PlannedRoute::changed, this, [this] {
            if (followsRoute_)
                showRoute();
        });
        refreshOn(&Session::chartRebuilt);
    }

    /// One position is a point, and more are a line.
    void showPlace(Polyline place, bool followsRoute = false) {
        place_ = std::move(place);
        followsRoute_ = followsRoute;
        shownSeries_.clear();
        invalidate();
    }
    void showRoute() {
        const Polyline& route = PlannedRoute::of(window_).waypoints();
        showPlace(route.size() > 1 ? route : Polyline(), true);
    }

private:
    struct Result {
        Graph graph;
        std::vector<std::vector<std::string>> table;
        std::vector<std::string> cautions;
        Polyline nodes;
    };

    static Result profileOf(const Polyline& line, const ChartSnapshot& chart, std::vector<CellSource> sources,
                            const DepthModel& model, const Job& job) {
        const auto outlineOf = [&](const CellSource& source) -> const CellOutline& {
            return *chart.find(source.cell.key)->outline;
        };
        const Box reach = unrolledNear({.lines = {line}}, 0).bounds();
        std::erase_if(sources, [&](const CellSource& source) {
            return outlineOf(source).isGrid || outlineOf(source).info.isCancelled ||
                   !meetOnEarth(outlineOf(source).bounds, reach);
        });
        std::ranges::stable_sort(sources, {},
                                 [&](const CellSource& source) { return finestScaleOf(outlineOf(source)); });
        Result result;
        std::vector<std::shared_ptr<const Dataset>> cells;
        for (const CellSource& source : sources) {
            try {
                cells.push_back(source.read(job).dataset);
            } catch (const InputError& error) {
                result.cautions.push_back(outlineOf(source).info.name + " is left out: " + error.diagnostic().message);
            }
        }
        const DepthProfile profile = depthProfileAlong(line, model, cells, job);
        result.cautions.insert(result.cautions.end(), profile.cautions.begin(), profile.cautions.end());
        return {graphOf(profile, chart.safetyDepth), tableOf(profile), result.cautions};
    }

    void refresh() override {
        const auto chart = session().snapshot();
        const auto model = chart->depths ? chart->depths
                                         : std::make_shared<const DepthModel>(std::vector<GridFile>(), DepthSettings());
        // A step in time rebuilds the chart, but changes no series.
        if (place_.size() == 1 && !shownSeries_.empty() && shownSeries_ == model->series())
            return;
        shownSeries_ = model->series();
        if (place_.empty()) {
            task_.cancel();
            return show(
                {.cautions = {followsRoute_
                                  ? "There is no route yet: draw or open one in the Route menu"
                                  : "Draw a line for a depth profile, or pick a point for its tide and current"}});
        }
        task_.start(
            [place = place_, chart, model, sources = sourcesOf(*chart, session().chartSettings())](const Job& job) {
                if (place.size() > 1)
                    return profileOf(place, *chart, sources, *model, job);
                const SeriesAtPoint point = seriesAt(place.front(), *model, job);
                Result result{graphOf(point), tableOf(point), point.cautions};
                for (const auto& cell : chart->cells) {
                    if (cell->isHidden && cell->outline->isGrid)
                        result.cautions.push_back(cell->outline->info.name + " is hidden, and so left out");
                }
                std::ranges::transform(point.series, std::back_inserter(result.nodes), &NodeSeries::position);
                return result;
            },
            [this](Result result) { show(std::move(result)); });
    }

    void show(Result result) {
        view_->graph = std::move(result.graph);
        table_ = std::move(result.table);
        nodes_ = std::move(result.nodes);
        cautionText_ = toQt(join(result.cautions, ". ") + '.');
        cautions_->setToolTip(plainToolTip(cautionText_));
        fitCautions();
        cautions_->setVisible(!result.cautions.empty());
        export_->setEnabled(!view_->graph.plots.empty());
        pointAt({});
    }

    void fitCautions() { cautions_->setText(fontMetrics().elidedText(cautionText_, Qt::ElideMiddle, width() - 16)); }
    void resizeEvent(QResizeEvent* /*event*/) override { fitCautions(); }

    /// Without the pointer, a graph over time marks the time on show.
    void pointAt(std::optional<double> x) {
        Graph& graph = view_->graph;
        const auto time = graph.isOverTime ? session().display().coverageTime : std::nullopt;
        graph.cursor = x || !time ? x : static_cast<double>(time->time_since_epoch().count());
        reading_->setText(graph.cursor && !graph.plots.empty() ? toQt(graph.readingAt(*graph.cursor)) : QString());
        view_->update();
        const bool isLine = isInSight() && place_.size() > 1;
        marks_->line = isLine && !followsRoute_ ? Track(place_).part(0, Track(place_).metres()) : Polyline();
        marks_->points = isLine && x ? Polyline{Track(place_).at(*x)} : isInSight() ? nodes_ : Polyline();
        window_.chartView().update();
    }

    void chooseTime(double x) {
        if (!view_->graph.isOverTime)
            return;
        const Polyline& steps = view_->graph.plots.front().lines.front().points;
        const double step = std::ranges::min(steps, {}, [&](Point point) { return std::abs(point.x - x); }).x;
        session().changeDisplay([&](DisplaySettings& display) {
            display.coverageTime = std::chrono::sys_seconds(std::chrono::seconds(std::llround(step)));
        });
    }

    void save() {
        Graph graph = view_->graph;
        graph.cursor.reset();
        saveAs(window_, "Save the graph", graph.isOverTime ? "series" : "profile", {"Picture (*.png)", "Table (*.csv)"},
               [graph, table = table_, colours = graphColoursOf(session().theme())](const std::filesystem::path& file,
                                                                                    const Job&) {
                   if (endsWithIgnoringCase(toUtf8(file), ".csv"))
                       writeFileAtomically(file, csvOfRows(table));
                   else
                       exportGraph(graph, colours, file);
               });
    }

    void sightChanged(bool /*isInSight*/) override { pointAt({}); }

    WindowFrame& window_;
    GraphView* view_;
    QLabel* reading_ = plainLabel();
    QLabel* cautions_ = quietLabel();
    QString cautionText_;
    QToolButton* export_ = nullptr;
    std::shared_ptr<GraphMarks> marks_ = std::make_shared<GraphMarks>(session());
    Task task_;
    Polyline place_;
    bool followsRoute_ = false;
    std::vector<std::shared_ptr<const Grid>> shownSeries_;
    std::vector<std::vector<std::string>> table_;
    Polyline nodes_;
};

GraphPanel& shownGraphPanel(WindowFrame& window) {
    return *static_cast<GraphPanel*>(window.showPanel("graphs"));
}

class GraphTool : public ChartTool {
public:
    GraphTool(WindowFrame& window, const char* command, bool drawsLine)
        : window_(window), command_(command), drawsLine_(drawsLine) {}

    QString hint() const override {
        return drawsLine_ ? "Click the points of the line. Backspace removes the last; Return finishes."
                          : "Click a position for its tide and current. Esc ends this.";
    }
    bool click(const ChartPointer& pointer) override {
        if (pointer.button != Qt::LeftButton)
            return false;
        points_.resize(drawsLine_ ? points_.size() : 0);
        points_.push_back(pointer_ = {wrappedLongitude(pointer.position.x), pointer.position.y});
        show();
        return true;
    }
    void move(const ChartPointer& pointer) override {
        pointer_ = pointer.position;
        window_.chartView().update();
    }
    bool doubleClick(const ChartPointer& /*pointer*/) override { return key(Qt::Key_Return); }
    bool key(int qtKey) override {
        if (qtKey == Qt::Key_Backspace && !points_.empty()) {
            points_.pop_back();
            show();
        } else if (qtKey == Qt::Key_Return || qtKey == Qt::Key_Enter) {
            window_.chartView().setTool(nullptr);
        }
        return qtKey == Qt::Key_Backspace || qtKey == Qt::Key_Return || qtKey == Qt::Key_Enter;
    }
    void paint(QPainter& painter, const ViewTransform& transform) override {
        if (!drawsLine_ || points_.empty())
            return;
        painter.setPen(QPen(window_.session().theme().accent, 1.5, Qt::DashLine));
        painter.drawPolyline(screenLineOf({points_.back(), pointer_}, transform));
    }
    void ended() override {
        points_.clear();
        window_.command(command_)->setChecked(false);
    }

private:
    void show() { shownGraphPanel(window_).showPlace(drawsLine_ && points_.size() < 2 ? Polyline() : points_); }

    WindowFrame& window_;
    const char* command_;
    bool drawsLine_;
    Polyline points_;
    LonLat pointer_;
};

} // namespace

void addGraphPanel(WindowFrame& window) {
    window.menu(Menu::Depth)->addSeparator();
    window.addPanel({"graphs", "&Graphs", Menu::Depth, Icon::Graph}, Qt::BottomDockWidgetArea,
                    [&window] { return new GraphPanel(window); });
    const auto addTool = [&window](const char* id, const QString& text, bool drawsLine) {
        window.addSwitch({id, text, Menu::Depth},
                         [&window, tool = std::make_shared<GraphTool>(window, id, drawsLine)](bool isOn) {
                             if (isOn)
                                 window.showPanel("graphs");
                             if (isOn || window.chartView().tool() == tool)
                                 window.chartView().setTool(isOn ? tool : nullptr);
                             window.chartView().setFocus();
                         });
    };
    addTool("drawProfile", "Depth &Profile Along a Line", true);
    window.addCommand({"routeProfile", "Depth Profile Along the &Route", Menu::Depth},
                      [&window] { shownGraphPanel(window).showRoute(); });
    addTool("graphPoint", "&Tide and Current at a Point", false);
    window.extendChartMenu([&window](QMenu& menu, LonLat position) {
        if (const auto& model = window.session().snapshot()->depths; model && !model->series().empty())
            menu.addAction("Tide and Current Here", &window,
                           [&window, position] { shownGraphPanel(window).showPlace({position}); });
    });
}

} // namespace leadline
