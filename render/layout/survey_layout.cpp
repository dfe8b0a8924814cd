#include "render/layout/survey_layout.h"

#include "core/depth/chart_depths.h"
#include "core/display/s98.h"
#include "core/drawing/lookup_table.h"
#include "render/coverage/coverage_painter.h"
#include "render/coverage/survey_painter.h"

namespace leadline {
namespace {

/// A survey as a grid, for the numbers and symbols that a catalogue puts on it.
class SurveyAsGrid final : public Grid {
public:
    explicit SurveyAsGrid(const Survey& survey) : Grid(survey.grid().description()), survey_(survey) {}

    std::shared_ptr<const GridValues> values(std::size_t channel, std::size_t step) const override {
        return channel == findChannel(channel_codes::depth) ? survey_.depths()->values
                                                            : survey_.grid().values(channel, step);
    }
    std::vector<GridFact> factsAt(GridNode node, std::size_t step) const override {
        return survey_.grid().factsAt(node, step);
    }
    std::size_t memoryBytes() const override { return 0; }

private:
    const Survey& survey_;
};

/// The built-in rules shade a survey in the colours of the chart around it, if that has the IHO's.
void borrowChartShades(SurveyPart& part, const std::shared_ptr<const PortrayalCatalogue>& chart) {
    const auto isKnown = [&](const s98::HostColour& shade) {
        return chart->palettes.front().colours.contains(shade.token);
    };
    if (!part.catalogue->isBuiltIn || !std::ranges::all_of(s98::depthShades, isKnown))
        return;
    part.catalogue = chart;
    for (LookupEntry& entry : part.fill.entries) {
        for (const auto& [token, builtIn] : s98::depthShades) {
            if (entry.colour && entry.colour->start.token == builtIn)
                entry.colour->start.token = token;
        }
    }
}

} // namespace

bool showsWaterLevels(const ChartSnapshot& chart, const GridDisplay& display, const std::string& key) {
    if (const auto own = display.showsWaterLevelsOf.find(key); own != display.showsWaterLevelsOf.end())
        return own->second;
    const auto isChart = [](const auto& cell) {
        return !cell->isHidden && !cell->outline->isGrid && !cell->outline->isOverlay;
    };
    return display.showsWaterLevels.value_or(std::ranges::none_of(chart.cells, isChart) &&
                                             (!chart.depths || chart.depths->surveys().empty()));
}

void SurveyLayout::prepare(std::vector<DuePrimitive>& due, const Job& job) {
    const ChartSnapshot& chart = *frame_.chart;
    SurveyPicture::Request request{chart.depths, {}, frame_.settings.grids, {}, chart.catalogues.portrayal};
    std::set<const Survey*> shaded;
    std::int64_t shadesOrder = std::numeric_limits<std::int64_t>::max();
    std::int64_t linesOrder = std::numeric_limits<std::int64_t>::min();
    for (DuePrimitive& entry : due) {
        const auto* fill = entry.primitive->kind == kindOf<CoverageFill>()
                               ? std::get_if<CoverageFill>(&entry.primitive->instruction->action)
                               : nullptr;
        if (!fill)
            continue;
        const Grid& grid = *featureOf(entry).grid;
        const Cell& cell = cellOf(entry);
        if (!grid.geometry().isRegular()) {
            entry.order = std::numeric_limits<std::int64_t>::max(); // a gauge on the quay must not lie under the land
        } else if (grid.kind() == GridKind::WaterLevels && !showsWaterLevels(chart, frame_.settings.grids, cell.key)) {
            addCaution(list_.undrawnWaterLevels, cell.outline->info.name);
            list_.yields.push_back({entry.layer, entry.feature, Omission::Cause::NotAskedFor});
            entry.primitive = nullptr;
        } else if (const Survey* survey = chart.depths ? chart.depths->surveyOf(grid) : nullptr) {
            const LookupTable lookup(*fill, grid);
            const auto isDot = [&](const LookupEntry& each) {
                return grid.isDiscrete() && each.colour && each.colour->penWidth > 0;
            };
            if (!lookup.problem().empty() || lookup.channel() != grid.findChannel(channel_codes::depth) ||
                std::ranges::none_of(fill->entries, shadesSurveyCell) || std::ranges::any_of(fill->entries, isDot) ||
                request.parts.size() == SurveyPicture::mostParts || !shaded.insert(survey).second)
                continue;
            parts_[{entry.layer, entry.primitive}] = request.parts.size();
            request.parts.push_back(
                {survey, *fill, cell.catalogues.portrayal, frame_.settings.grids.opacityOf(cell.key)});
            borrowChartShades(request.parts.back(), chart.catalogues.portrayal);
            shadesOrder = std::min(shadesOrder, entry.order);
            linesOrder = std::max(linesOrder, entry.order);
        }
    }
    std::erase_if(due, [](const DuePrimitive& entry) { return !entry.primitive; });
    if (request.parts.empty())
        return;
    const bool isEnhanced = chart.depths->settings().isEnhanced;
    if (isEnhanced)
        request.safetyContour = chart.safetyContour;
    list_.surveys = std::make_shared<const SurveyPicture>(std::move(request), transform_, job);
    replacesChart_ = isEnhanced && !list_.surveys->area().isEmpty();
    if (!replacesChart_)
        return;
    // The fills of depth areas go under the surveys. The new contour goes above other fills, as high as the old one.
    const std::int64_t planeEnd = linesOrder + paintingOrder(levelOf(1, 0) - levelOf(0, 0), 0) / 2;
    for (DuePrimitive& entry : due) {
        if (givesWay(entry) && entry.primitive->fill)
            entry.order = std::min(entry.order, shadesOrder - 1);
        else if (givesWay(entry) ? entry.primitive->pens != nullptr : entry.primitive->fill && entry.order < planeEnd)
            linesOrder = std::max(linesOrder, entry.order);
    }
    linesOrder_ = linesOrder;
}

bool SurveyLayout::givesWay(const DuePrimitive& due) const {
    return replacesChart_ && givesWayToSurveys(featureOf(due));
}

void SurveyLayout::add(const DuePrimitive& due, const std::function<void()>& addAsUsual) {
    if (linesOrder_ && due.order > *linesOrder_)
        finish();
    const bool isCoverage = due.primitive->kind == kindOf<CoverageFill>();
    if (const auto part = isCoverage ? parts_.find({due.layer, due.primitive}) : parts_.end(); part != parts_.end())
        return addSurvey(due, part->second);
    const std::size_t items = list_.items.size();
    addAsUsual();
    if (list_.items.size() == items)
        return;
    if (auto* coverage = isCoverage ? std::get_if<CoverageOp>(&list_.ops.back().action) : nullptr)
        finishCoverage(due, *coverage);
    else if (givesWay(due))
        cutOutSurveys(due, list_.items.back());
}

void SurveyLayout::finish() {
    if (!std::exchange(linesOrder_, std::nullopt))
        return;
    list_.beginItem({});
    list_.ops.push_back({SurveyOp(), transform_.screenBox()});
    list_.endItem();
}

void SurveyLayout::addSurvey(const DuePrimitive& due, std::size_t part) {
    const SurveyPart& shown = list_.surveys->request().parts[part];
    const Point corner{1.0 * shown.area.left(), 1.0 * shown.area.top()};
    const double scale = 1 / transform_.view().devicePixelRatio;
    list_.beginItem({.layer = due.layer, .feature = due.feature, .primitive = due.primitive});
    if (!shown.area.isEmpty())
        list_.ops.push_back(
            {SurveyOp{part},
             {corner * scale, (corner + Point{1.0 * shown.area.width(), 1.0 * shown.area.height()}) * scale}});
    const auto& fill = std::get<CoverageFill>(due.primitive->instruction->action);
    if (!shown.area.isEmpty() &&
        std::ranges::any_of(fill.entries, [](const LookupEntry& entry) { return entry.digits || entry.symbol; })) {
        const auto grid = std::make_shared<const SurveyAsGrid>(*shown.survey);
        const auto finish = std::make_shared<const CoverageFinish>(CoverageFinish{shown.opacity, false});
        list_.hostStyles.insert(list_.hostStyles.end(), {grid, finish});
        list_.ops.push_back({CoverageOp{grid.get(), &fill, finish.get()}, transform_.screenBox()});
    }
    list_.endItem();
}

void SurveyLayout::finishCoverage(const DuePrimitive& due, CoverageOp& op) {
    const auto finish =
        std::make_shared<CoverageFinish>(CoverageFinish{frame_.settings.grids.opacityOf(cellOf(due).key)});
    if (op.grid->kind() == GridKind::WaterLevels && op.grid->geometry().isRegular())
        finish->land = land();
    op.finish = finish.get();
    list_.hostStyles.push_back(finish);
}

std::vector<LandOnScreen> SurveyLayout::land() const {
    constexpr double marginPixels = 4;
    std::vector<LandOnScreen> lands;
    for (const DrawLayer& layer : list_.layers) {
        if (!layer.cell || layer.cell->outline->isGrid)
            continue;
        const Scene& scene = *layer.cell->scene;
        ScreenGeometry geometry(scene.geometry(), transform_, layer.worldShift);
        LandOnScreen& land = lands.emplace_back();
        for (std::size_t index = 0; index < scene.features().size(); ++index) {
            if (layer.cell->dataset->features[index].code != s98::landFeature)
                continue;
            for (const ScenePart& part : scene.features()[index]->ownParts) {
                if (part.isArea && geometry.isNear(part.bounds, marginPixels))
                    land.areas.push_back(geometry.areaOf(part, marginPixels));
            }
        }
        for (std::uint32_t ring = layer.mask.first; ring < layer.mask.last; ++ring)
            land.hiddenWithin.emplace_back(list_.path(ring).begin(), list_.path(ring).end());
    }
    return lands;
}

IndexRange SurveyLayout::linesOutsideSurveys(IndexRange lines, bool& wereCut) {
    const Box screen = transform_.screenBox();
    IndexRange kept = list_.newPaths();
    Polyline piece;
    const auto endPiece = [&] {
        if (piece.size() > 1)
            list_.addPath(piece, kept);
        piece.clear();
    };
    for (std::uint32_t line = lines.first; line < lines.last; ++line) {
        const Polyline whole(list_.path(line).begin(), list_.path(line).end()); // adding paths moves the points
        for (std::size_t index = 1; index < whole.size(); ++index) {
            const Point along = whole[index] - whole[index - 1];
            const int steps = 1 + static_cast<int>(std::min(along.length(), 4 * (screen.width() + screen.height())));
            bool wasShown = false; // earlier on this segment
            for (int step = 0; step < steps; ++step) {
                const auto at = [&](double count) { return whole[index - 1] + along * (count / steps); };
                const bool isShown = !list_.surveys->partAt(at(step + 0.5));
                wereCut |= !isShown;
                if (!isShown)
                    endPiece();
                else if (piece.empty())
                    piece = {at(step), at(step + 1)};
                else
                    (wasShown ? piece.back() : piece.emplace_back()) = at(step + 1);
                wasShown = isShown;
            }
        }
        endPiece();
    }
    return kept;
}

void SurveyLayout::cutOutSurveys(const DuePrimitive& due, DrawItem& item) {
    const auto isCovered = [&](const Box& bounds) {
        return !bounds.isEmpty() && list_.surveys->partAt(bounds.centre());
    };
    bool gaveWay = due.primitive->fill && isCovered(item.bounds.intersection(transform_.screenBox()));
    const bool isText = due.primitive->kind == kindOf<TextInstruction>();
    for (std::uint32_t index = item.ops.first; !due.primitive->fill && index < item.ops.last; ++index) {
        Op& op = list_.ops[index];
        auto* stroke = isText ? nullptr : std::get_if<StrokeOp>(&op.action);
        bool isCut = !stroke && isCovered(isText ? item.bounds : op.bounds); // a text stands or falls whole
        if (const IndexRange kept = stroke ? linesOutsideSurveys(stroke->lines, isCut) : IndexRange();
            isCut && !kept.empty())
            stroke->lines = kept;
        else if (isCut)
            op.bounds = {};
        gaveWay |= isCut;
    }
    if (gaveWay)
        list_.yields.push_back({due.layer, due.feature, Omission::Cause::UnderSurvey});
}

void SurveyLayout::addNotices(std::vector<Notice>& notices) const {
    const auto& model = frame_.chart->depths;
    if (!model)
        return;
    std::vector<std::string> cautions;
    bool adjustsClearances = false;
    for (const DrawLayer& layer : list_.layers) {
        if (!layer.cell || !layer.cell->depths || !replacesChart_)
            continue;
        adjustsClearances |= layer.cell->depths->adjustsClearances;
        cautions.insert(cautions.end(), layer.cell->depths->cautions.begin(), layer.cell->depths->cautions.end());
    }
    for (std::size_t index = 0; list_.surveys && index < list_.surveys->request().parts.size(); ++index) {
        const SurveyPart& part = list_.surveys->request().parts[index];
        if (!part.problem.empty())
            notices.push_back({Notice::Kind::NotShown, part.survey->name() + " is not drawn: " + part.problem});
        addCaution(cautions, part.caution);
        for (const std::string& caution : part.survey->cautions())
            addCaution(cautions, caution);
    }
    if (const auto overlap = list_.surveys ? list_.surveys->overlap() : std::nullopt)
        notices.push_back(
            {Notice::Kind::Overlap, "Overlap: " + overlap->first + " and " + overlap->second +
                                        " are by different producers; the shoaler counts until one is hidden"});
    for (const std::string& caution : cautions)
        notices.push_back({Notice::Kind::NotShown, caution});
    if (model->windows().empty())
        return;
    // It comes first, since it must always be in sight.
    const bool adjustsAny =
        std::ranges::any_of(model->surveys(), [](const Survey& survey) { return !survey.levels().empty(); });
    notices.insert(notices.begin(), {Notice::Kind::NotRealTime,
                                     model->adjustmentText() + (!adjustsAny         ? ": no depth is adjusted"
                                                                : adjustsClearances ? "; clearances are adjusted too"
                                                                                    : "")});
}

} // namespace leadline
