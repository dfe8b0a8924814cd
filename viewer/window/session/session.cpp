#include "viewer/window/session/session.h"

#include "core/catalogue/portrayal_catalogue.h"
#include "core/dataset/topology.h"
#include "core/inspect/grid_report.h"
#include "render/chart/chart_fit.h"
#include "viewer/window/session/chart_worker.h"
#include "viewer/window/session/picture_maker.h"

namespace leadline {
namespace {

/// Sorts after every other name, so it is painted on top.
constexpr const char* selectionLayer = "~selection";

/// The scale for which the finest cell there was made.
double scaleForDetail(const ChartSnapshot& chart, LonLat position) {
    std::optional<double> finest;
    for (const auto& cell : chart.cells) {
        for (const ScaledArea& area : cell->outline->coverages) {
            if (area.optimumScale && !cell->isHidden && cell->outline->bounds.contains(position))
                finest = std::min(finest.value_or(*area.optimumScale), *area.optimumScale);
        }
    }
    return std::clamp(finest.value_or(12'000), View::finestScale, View::coarsestScale);
}

/// Whether the file is `path` or lies within it; /data/A2 does not lie within /data/A.
bool liesAt(const std::string& file, const std::filesystem::path& path) {
    const auto within = pathFromUtf8(file).lexically_normal().lexically_relative(path.lexically_normal());
    return !within.empty() && *within.begin() != "..";
}

std::shared_ptr<const ChartSnapshot> emptySnapshot() {
    return std::make_shared<ChartSnapshot>(ChartSnapshot{.catalogues = {.portrayal = builtInCatalogue()}});
}

} // namespace

struct Session::State {
    explicit State(Session& session)
        : workers([&session, this](const Diagnostic& failure) {
              Diagnostics failures = diagnostics["failures"];
              if (std::ranges::find(failures, failure) == failures.end())
                  failures.push_back(failure);
              session.setDiagnostics("failures", failures);
          }),
          model(workers, {[&session](auto snapshot) { session.adopt(std::move(snapshot)); },
                          [&session] { Q_EMIT session.chartRebuilt(); },
                          [&session](const QString& activity, double fraction) {
                              Q_EMIT session.progressChanged(activity, fraction);
                          }}),
          pictures(workers, [&session] { Q_EMIT session.pictureChanged(); }) {}

    Workers workers; // first, so that it waits for the others' cancelled work
    ChartWorker model;
    PictureMaker pictures;

    ChartSettings settings{.depth = {.isEnhanced = true}};
    DisplaySettings display;
    View view;
    bool hasScreen = false;
    std::function<View(const View&, const ChartSnapshot&)> framing;
    std::string palette;
    const Theme* theme = nullptr;
    std::shared_ptr<const ChartSnapshot> snapshot = emptySnapshot();
    std::optional<Selection> selection;
    std::shared_ptr<const PictureMaker::Layers> layers = std::make_shared<PictureMaker::Layers>();
    std::map<std::string, Diagnostics> diagnostics;
};

Session::Session() : state_(std::make_unique<State>(*this)) {
    followPalette();
}

Session::~Session() = default;

const ChartSettings& Session::chartSettings() const {
    return state_->settings;
}

void Session::changeChart(const std::function<void(ChartSettings&)>& change) {
    change(state_->settings);
    state_->model.setSettings(state_->settings);
    Q_EMIT chartSettingsChanged();
}

void Session::open(const std::vector<std::filesystem::path>& paths, const std::vector<DatasetFiles>& datasets,
                   bool adds) {
    if (!adds) {
        ChartSettings& settings = state_->settings;
        settings = {.catalogues = settings.catalogues,
                    .rules = settings.rules,
                    .parameters = settings.parameters,
                    .memoryBudget = settings.memoryBudget,
                    .axisOrder = settings.axisOrder,
                    .depth = settings.depth};
        readFilesAgain();
        select({});
    }
    changeChart([&](ChartSettings& settings) {
        for (const auto& path : paths) {
            if (std::ranges::find(settings.paths, path) == settings.paths.end())
                settings.paths.push_back(path);
            std::erase_if(settings.closedCells, [&](const std::string& key) { return liesAt(key, path); });
        }
        settings.datasets.insert(settings.datasets.end(), datasets.begin(), datasets.end());
    });
    fitChart();
}

void Session::readFilesAgain() {
    setDiagnostics("failures", {});
    state_->model.restart(state_->settings);
}

const DisplaySettings& Session::display() const {
    return state_->display;
}

void Session::changeDisplay(const std::function<void(DisplaySettings&)>& change) {
    const DisplaySettings before = state_->display;
    change(state_->display);
    if (state_->display == before)
        return;
    redraw();
    Q_EMIT displayChanged();
}

const View& Session::view() const {
    return state_->view;
}

void Session::setView(const View& view) {
    state_->framing = nullptr;
    resizeView(view);
}

void Session::frameChart(std::function<View(const View&, const ChartSnapshot&)> framing) {
    state_->framing = std::move(framing);
    if (state_->hasScreen)
        resizeView(state_->view);
}

bool Session::isFramed() const {
    return state_->framing != nullptr;
}

void Session::resizeView(const View& view) {
    const View next = state_->framing ? state_->framing(view, *state_->snapshot) : view;
    if (std::exchange(state_->hasScreen, true) && next == state_->view)
        return;
    state_->view = next;
    state_->model.setView(next);
    redraw();
    Q_EMIT viewChanged();
}

void Session::zoomTo(const Box& lonLatBounds) {
    if (lonLatBounds.isEmpty())
        return;
    const bool isPoint = lonLatBounds.min == lonLatBounds.max;
    const double detail = scaleForDetail(*snapshot(), lonLatBounds.centre());
    const double finest = isPoint ? std::min(view().scale, detail) : std::max(detail / 4, View::finestScale);
    frameChart([=](const View& view, const ChartSnapshot& /*chart*/) {
        View next = fitted(view, lonLatBounds);
        next.scale = isPoint ? finest : std::clamp(next.scale * 1.2, finest, View::coarsestScale);
        return next;
    });
}

void Session::zoomToCell(const std::string& key) {
    frameChart([key](const View& view, const ChartSnapshot& chart) {
        const Cell* cell = chart.find(key);
        return cell && !cell->outline->bounds.isEmpty() ? fittedToCell(view, chart, *cell) : view;
    });
}

void Session::fitChart() {
    frameChart([](const View& view, const ChartSnapshot& chart) { return fittedToChart(view, chart); });
}

const std::string& Session::palette() const {
    return state_->palette;
}

void Session::setPalette(const std::string& name) {
    if (name == state_->palette)
        return;
    state_->palette = name;
    state_->theme = nullptr;
    followPalette();
}

void Session::followPalette() {
    const PortrayalCatalogue& catalogue = *state_->snapshot->catalogues.portrayal;
    const Palette* chosen = catalogue.findPalette(state_->palette);
    const Theme* theme = &themeFor(chosen ? *chosen : catalogue.palettes.front());
    if (theme == std::exchange(state_->theme, theme))
        return;
    redraw();
    Q_EMIT paletteChanged();
}

const Theme& Session::theme() const {
    return *state_->theme;
}

const std::shared_ptr<const ChartSnapshot>& Session::snapshot() const {
    return state_->snapshot;
}

const Picture& Session::picture() const {
    return state_->pictures.picture();
}

void Session::redraw() {
    if (state_->hasScreen)
        state_->pictures.make({snapshot(), view(), display(), palette(), theme(), state_->layers});
}

void Session::adopt(std::shared_ptr<const ChartSnapshot> snapshot) {
    if (snapshot == state_->snapshot)
        return;
    state_->workers.discard(std::exchange(state_->snapshot, std::move(snapshot)));
    followPalette();
    if (state_->framing && state_->hasScreen)
        resizeView(view());
    redraw();

    if (auto selection = state_->selection) {
        const auto& cells = state_->snapshot->cells;
        const auto cell = std::ranges::find(cells, selection->cell->key, [](const auto& c) { return c->key; });
        if (cell == cells.end() || ((*cell)->failure && !(*cell)->dataset)) {
            select({});
        } else if (*cell != selection->cell && (*cell)->dataset) {
            const auto index = (*cell)->dataset->features.indexOf(selection->record().number);
            selection->cell = *cell;
            selection->feature = index.value_or(0);
            select(index ? selection : std::nullopt);
        }
    }
    Q_EMIT snapshotChanged();
}

void Session::withChart(QObject* context, std::function<void(Chart&, const Job&)> work, std::function<void()> done) {
    state_->model.request({context ? context : this, std::move(work), std::move(done)});
}

void Session::reloadCatalogues(bool rulesChanged, bool keepLastGood, QObject* context,
                               std::function<void(const Diagnostics&)> done) {
    const auto errors = std::make_shared<Diagnostics>();
    withChart(
        this, [=](Chart& chart, const Job& job) { *errors = chart.reloadCatalogues(rulesChanged, keepLastGood, job); },
        [this, errors, done = std::move(done), alive = QPointer<QObject>(context ? context : this)] {
            if (state_->hasScreen)
                state_->model.setView(view());
            Q_EMIT chartRebuilt();
            if (done && alive)
                done(*errors);
        });
}

const std::optional<Selection>& Session::selection() const {
    return state_->selection;
}

void Session::select(std::optional<Selection> selection) {
    if (state_->selection)
        state_->workers.discard(state_->selection->cell);
    state_->selection = std::move(selection);
    std::vector<Mark> marks;
    if (const auto& chosen = state_->selection; chosen && chosen->cell->isHidden)
        marks.clear(); // the inspector says why nothing shows
    else if (chosen && chosen->coordinate)
        marks.push_back({.shape = {.points = {chosen->coordinate->position}}});
    else if (chosen && chosen->position && chosen->record().grid)
        marks.push_back({.shape = pickedNodeOf(*chosen->record().grid, *chosen->position)});
    else if (chosen)
        marks.push_back({.dataset = chosen->cell->dataset, .object = chosen->record().id()});
    setMarks(selectionLayer, std::move(marks));
    Q_EMIT selectionChanged();
}

void Session::showFeature(const std::string& cellKey, std::uint32_t number, std::optional<Coordinate> sounding) {
    const auto show = [this, cellKey, number, sounding] {
        for (const auto& cell : snapshot()->cells) {
            const auto index =
                cell->key == cellKey && cell->dataset ? cell->dataset->features.indexOf(number) : std::nullopt;
            if (!index)
                continue;
            const Feature& feature = cell->dataset->features[*index];
            zoomTo(sounding ? Box{sounding->position, sounding->position} : extentOf(*cell->dataset, feature));
            select(Selection{.cell = cell, .feature = *index, .coordinate = sounding});
            return;
        }
    };
    if (const Cell* cell = snapshot()->find(cellKey); cell && cell->dataset)
        show();
    else
        withChart(
            this, [cellKey](Chart& chart, const Job& job) { chart.load(cellKey, job); }, show);
}

void Session::setLayer(const std::string& name, ChartLayer layer) {
    if (!layer && !state_->layers->contains(name))
        return;
    auto layers = std::make_shared<PictureMaker::Layers>(*state_->layers);
    if (layer)
        (*layers)[name] = std::move(layer);
    else
        layers->erase(name);
    state_->workers.discard(std::exchange(state_->layers, std::move(layers)));
    redraw();
}

void Session::setMarks(const std::string& name, std::vector<Mark> marks) {
    if (marks.empty())
        return setLayer(name, nullptr);
    setLayer(name, [shared = std::make_shared<const std::vector<Mark>>(std::move(marks))](
                       QPainter& painter, const Frame& frame, const Theme& theme, const Job& job) {
        paintMarks(painter, *shared, ViewTransform(frame.view), theme, job);
    });
}

void Session::setDiagnostics(const std::string& source, Diagnostics diagnostics) {
    if (state_->diagnostics[source] == diagnostics)
        return;
    state_->diagnostics[source] = std::move(diagnostics);
    Q_EMIT diagnosticsChanged();
}

ChartLayer Session::layer(const std::string& name) const {
    const auto found = state_->layers->find(name);
    return found == state_->layers->end() ? nullptr : found->second;
}

Diagnostics Session::ownDiagnostics() const {
    Diagnostics all;
    for (const auto& [source, diagnostics] : state_->diagnostics)
        append(all, diagnostics);
    return all;
}

Workers& Session::workers() {
    return state_->workers;
}

bool Session::isIdle() const {
    return state_->workers.isIdle() && state_->model.isIdle() && state_->pictures.isIdle();
}

} // namespace leadline
