#include "core/validation/files/products/grid_against_charts.h"

#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/dataset/topology.h"
#include "core/depth/grid_cells.h"
#include "core/validation/files/common/data_coverage.h"

namespace leadline::filecheck {
namespace {

struct ChartFeature {
    const Dataset* chart = nullptr;
    const Feature* feature = nullptr;

    std::string name() const { return phrase({feature->code, " ", toString(feature->id()), " of ", chart->info.name}); }
    std::optional<double> number(std::string_view code) const {
        const Attribute* attribute = findAttribute(feature->attributes, code);
        return attribute ? parseReal(attribute->value) : std::nullopt;
    }
    bool isWater() const { return feature->code == "DepthArea" || feature->code == "DredgedArea"; }
};

std::shared_ptr<const GridValues> valuesToCompare(const Grid& grid, std::size_t channel, std::size_t step) {
    auto values = grid.values(channel, step);
    if (values->problem)
        throw InputError(*values->problem);
    return values;
}

/// Calls `visit` with the index of each node that lies in the areas of the shape.
void forEachNodeWithin(const GridGeometry& geometry, const Shape& shape,
                       const std::function<void(std::size_t)>& visit) {
    if (shape.polygons.empty() || !meetOnEarth(shape.bounds(), boundsOf(geometry.outline())))
        return;
    for (const auto& [row, first, last] : nodesInside(shape, geometry)) {
        for (int column = first; column <= last; ++column)
            visit(geometry.indexOf({column, row}));
    }
}

/// For each node of a grid, the area of some kinds that lies there in the chart of the largest scale.
class ChartRaster {
public:
    ChartRaster(const GridGeometry& geometry, const std::vector<const Dataset*>& charts, std::string_view codes,
                const Job& job)
        : geometry_(geometry), labels_(static_cast<std::size_t>(geometry.layout().columns) * geometry.layout().rows) {
        for (const Dataset* chart : charts) {
            for (const Feature& feature : chart->features) {
                if (!isAmong(feature.code, codes))
                    continue;
                job.throwIfCancelled();
                const auto label = static_cast<std::uint32_t>(areas_.size());
                areas_.push_back({chart, &feature});
                forEachNodeWithin(geometry, shapeOf(*chart, feature.id()),
                                  [&](std::size_t node) { labels_[node] = label; });
            }
        }
    }

    /// Its members are null where there is none.
    const ChartFeature& at(std::size_t node) const { return areas_[labels_[node]]; }

    /// One finding for each area, about the nodes that are faulty in it. A cell may reach into the areas at the
    /// nodes around it, so it counts only if it is faulty in those too.
    void report(FileLog& log, std::string_view ids, ObjectId grid,
                const std::function<bool(std::size_t, const ChartFeature&)>& isFaulty,
                const std::function<std::string(const ChartFeature&)>& fault) const {
        struct Tally {
            GridNode first;
            std::size_t count = 0;
        };
        std::map<std::uint32_t, Tally> tallies;
        const GridLayout& layout = geometry_.layout();
        for (int row = 0; row < layout.rows; ++row) {
            log.job().throwIfCancelled();
            for (int column = 0; column < layout.columns; ++column) {
                const std::size_t node = geometry_.indexOf({column, row});
                const auto holdsAt = [&](int east, int north) {
                    const std::uint32_t label =
                        labels_[geometry_.indexOf({std::clamp(column + east, 0, layout.columns - 1),
                                                   std::clamp(row + north, 0, layout.rows - 1)})];
                    return label == labels_[node] || (label != 0 && isFaulty(node, areas_[label]));
                };
                if (labels_[node] != 0 && isFaulty(node, at(node)) && holdsAt(-1, 0) && holdsAt(1, 0) &&
                    holdsAt(0, -1) && holdsAt(0, 1))
                    ++tallies.try_emplace(labels_[node], Tally{{column, row}}).first->second.count;
            }
        }
        for (const auto& [label, tally] : tallies)
            log.add(ids, {{}, grid, geometry_.gridToLonLat({1.0 * tally.first.column, 1.0 * tally.first.row})},
                    {"at ", countOf(tally.count, "node"), " in ", areas_[label].name(), ", the grid ",
                     fault(areas_[label])});
    }

private:
    const GridGeometry& geometry_;
    std::vector<ChartFeature> areas_{1};
    std::vector<std::uint32_t> labels_;
};

class GridChartCheck {
public:
    GridChartCheck(FileLog& log, const GridToCompare& subject, std::vector<const Dataset*> charts)
        : log_(log), subject_(subject), id_(subject.feature.id()), grid_(*subject.feature.grid),
          charts_(std::move(charts)), first_(firstValuesOf(grid_)), values_(first_->values) {
        // Larger scales are drawn over smaller ones.
        std::ranges::stable_sort(charts_, std::greater(), [](const Dataset* chart) {
            const auto areas = coveredAreasOf(*chart);
            return areas.empty() ? 1e12 : areas.front().optimumScale;
        });
    }

    void run() {
        if (grid_.kind() == GridKind::Depths || grid_.kind() == GridKind::WaterLevels)
            checkDatum();
        if (grid_.kind() != GridKind::Depths && grid_.kind() != GridKind::Currents)
            return;
        const ChartRaster skin(grid_.geometry(), charts_, "DepthArea DredgedArea LandArea UnsurveyedArea", log_.job());
        if (grid_.kind() == GridKind::Currents)
            return checkCurrents(skin);
        checkDepthAreas(skin);
        checkSoundings(skin);
    }

private:
    void checkDatum() {
        const std::string& own = grid_.description().verticalDatum;
        std::map<const Feature*, std::string> names;
        const auto datumOf = [&](const ChartFeature& area) -> const std::string& {
            const auto [entry, isNew] = names.try_emplace(area.feature);
            if (const auto code = isNew ? area.number("verticalDatum") : std::nullopt)
                entry->second = verticalDatumName(formatReal(*code));
            return entry->second;
        };
        ChartRaster(grid_.geometry(), charts_, "SoundingDatum", log_.job())
            .report(
                log_, subject_.hasSeveralDatums ? "98_7002" : "98_7001", id_,
                [&](std::size_t node, const ChartFeature& area) {
                    return !std::isnan(values_[node]) && !own.empty() && !datumOf(area).empty() && datumOf(area) != own;
                },
                [&](const ChartFeature& area) {
                    return phrase({"refers to ", own, ", and the chart to ", datumOf(area)});
                });
    }

    void checkDepthAreas(const ChartRaster& skin) {
        skin.report(
            log_, "98_7003", id_,
            [&](std::size_t node, const ChartFeature& area) { return !std::isnan(values_[node]) && !area.isWater(); },
            [](const ChartFeature&) { return "has depths"; });
        skin.report(
            log_, "98_7007", id_,
            [&](std::size_t node, const ChartFeature& area) { return std::isnan(values_[node]) && area.isWater(); },
            [](const ChartFeature&) { return "has no depths"; });
        skin.report(
            log_, "98_7004", id_,
            [&](std::size_t node, const ChartFeature& area) {
                return !std::isnan(values_[node]) && values_[node] + rounding < area.number("depthRangeMinimumValue");
            },
            [](const ChartFeature& area) {
                return phrase({"is shoaler than ", area.number("depthRangeMinimumValue").value_or(0), " m"});
            });
    }

    /// Where the feature lies in the grid, unless a chart of a larger scale lies over it.
    std::vector<std::size_t> nodesOf(const ChartFeature& own, const Shape& shape, const ChartRaster& skin) const {
        const GridGeometry& geometry = grid_.geometry();
        std::vector<std::size_t> nodes;
        forEachNodeWithin(geometry, shape, [&](std::size_t node) { nodes.push_back(node); });
        Polyline points = shape.points;
        for (const Polyline& line : shape.lines)
            points.insert(points.end(), line.begin(), line.end());
        for (const Point point : points) {
            if (const auto node = geometry.nodeAt(geometry.lonLatToGrid(point)))
                nodes.push_back(geometry.indexOf(*node));
        }
        std::erase_if(nodes, [&](std::size_t node) { return skin.at(node).chart && skin.at(node).chart != own.chart; });
        return nodes;
    }

    void addAtNode(std::string_view ids, std::size_t node, Words message) {
        const auto columns = static_cast<std::size_t>(grid_.geometry().layout().columns);
        const std::size_t row = node / columns;
        log_.add(
            ids,
            {{}, id_, grid_.geometry().gridToLonLat({static_cast<double>(node % columns), static_cast<double>(row)})},
            message);
    }

    void checkSoundings(const ChartRaster& skin) {
        const auto compare = [&](const ChartFeature& own, const Shape& shape, double depth) {
            const auto nodes = nodesOf(own, shape, skin);
            const auto shoal =
                std::ranges::find_if(nodes, [&](std::size_t node) { return values_[node] + rounding < depth; });
            if (shoal != nodes.end())
                addAtNode("98_7004", *shoal,
                          {"the grid has ", values_[*shoal], " m where ", own.name(), " has ", depth, " m"});
        };
        for (const Dataset* chart : charts_) {
            for (const Feature& feature : chart->features) {
                const ChartFeature own{chart, &feature};
                if (const auto depth = own.number("valueOfSounding"))
                    compare(own, shapeOf(*chart, feature.id()), *depth);
                for (std::size_t index = 0; feature.code == "Sounding" && index < feature.spatials.size(); ++index) {
                    for (const Coordinate& sounding : coordinatesOf(*chart, feature.spatials[index].target)) {
                        if (sounding.z)
                            compare(own, {.points = {sounding.position}}, *sounding.z);
                    }
                }
            }
        }
    }

    void checkCurrents(const ChartRaster& skin) {
        if (const auto depth = subject_.currentDepth)
            skin.report(
                log_, "98_7006", id_,
                [&](std::size_t node, const ChartFeature& area) {
                    return !std::isnan(values_[node]) &&
                           area.number("depthRangeMaximumValue").value_or(*depth) < *depth;
                },
                [&](const ChartFeature&) {
                    return phrase({"has currents ", *depth, " m down, which is below the seabed"});
                });
        std::vector<float> fastest;
        for (const Dataset* chart : charts_) {
            for (const Feature& feature : chart->features) {
                const Attribute* speed =
                    feature.code == "TidalStreamFloodEbb" ? findAttribute(feature.attributes, "speed") : nullptr;
                const Attribute* maximum = speed ? findAttribute(speed->children, "speedMaximum") : nullptr;
                const auto limit = maximum ? parseReal(maximum->value) : std::nullopt;
                const ChartFeature own{chart, &feature};
                const auto nodes =
                    limit ? nodesOf(own, shapeOf(*chart, feature.id()), skin) : std::vector<std::size_t>();
                if (!nodes.empty() && fastest.empty())
                    fastest = fastestSpeeds();
                const auto fast =
                    std::ranges::find_if(nodes, [&](std::size_t node) { return fastest[node] > *limit + rounding; });
                if (fast != nodes.end())
                    addAtNode("98_7005", *fast,
                              {"the grid reaches ", fastest[*fast], " kn where ", own.name(), " has at most ", *limit});
            }
        }
    }

    std::vector<float> fastestSpeeds() const {
        std::vector<float> fastest(values_.size());
        for (std::size_t step = 0; step < std::max<std::size_t>(grid_.times().size(), 1); ++step) {
            log_.job().throwIfCancelled();
            const auto speeds = valuesToCompare(grid_, grid_.findChannel(channel_codes::speed).value_or(0), step);
            std::ranges::transform(fastest, speeds->values, fastest.begin(),
                                   [](float a, float b) { return std::fmax(a, b); });
        }
        return fastest;
    }

    static constexpr double rounding = 0.005;
    FileLog& log_;
    const GridToCompare& subject_;
    ObjectId id_;
    const Grid& grid_;
    std::vector<const Dataset*> charts_;
    std::shared_ptr<const GridValues> first_;
    const std::vector<float>& values_;
};

} // namespace

std::shared_ptr<const GridValues> firstValuesOf(const Grid& grid) {
    return valuesToCompare(grid, grid.findChannel(channel_codes::depth).value_or(0), 0);
}

void checkGridAgainstCharts(FileLog& log, const GridToCompare& subject, const std::vector<const Dataset*>& charts) {
    GridChartCheck(log, subject, charts).run();
}

} // namespace leadline::filecheck
