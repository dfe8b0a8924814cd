#include "core/depth/depth_model.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/base/threads.h"
#include "core/dataset/dataset.h"
#include "core/dataset/grid_cache.h"
#include "core/depth/grid_cells.h"
#include "core/depth/water_levels.h"

#include <array>
#include <map>

namespace leadline {
namespace {

constexpr const char* datumConflictWords = "Incompatible datums: ";
constexpr const char* producerConflictWords = "Different producers: ";

/// "12:34 08 Nov 2021"
std::string adjustmentTime(std::chrono::sys_seconds time) {
    static constexpr std::array months{"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                       "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
    const std::string text = formatStepTime(time);
    const std::chrono::year_month_day date(std::chrono::floor<std::chrono::days>(time));
    const std::size_t clock = text.find(' ');
    return text.substr(clock + 1, 5) + ' ' + text.substr(clock - 2, 2) + ' ' + months.at(unsigned(date.month()) - 1) +
           ' ' + text.substr(0, clock - 6);
}

/// Calls `fill` for each row of new values, on all cores.
std::shared_ptr<GridValues> valuesByRow(const GridLayout& layout,
                                        const std::function<void(int, std::span<float>)>& fill) {
    auto result = std::make_shared<GridValues>();
    result->values.resize(static_cast<std::size_t>(layout.columns) * layout.rows);
    std::vector<std::pair<float, float>> ranges(layout.rows);
    parallelFor(ranges.size(), [&](std::size_t row) {
        const auto values = std::span(result->values).subspan(row * layout.columns, layout.columns);
        fill(static_cast<int>(row), values);
        auto [least, greatest] = std::pair(result->least, result->greatest);
        for (const float value : values) {
            least = std::min(least, value);
            greatest = std::max(greatest, value);
        }
        ranges[row] = {least, greatest};
    });
    for (const auto& [least, greatest] : ranges) {
        result->least = std::min(result->least, least);
        result->greatest = std::max(result->greatest, greatest);
    }
    return result;
}

/// The lowest levels of one period, from each grid that covers it.
class LevelsOfPeriod {
public:
    LevelsOfPeriod(const Survey& survey, const Period& period, bool usesUncertainty) {
        for (const auto& grid : survey.levels()) {
            if (const auto steps = stepsAround(*grid, period))
                grids_.emplace_back(CellOverlay::of(survey.grid(), *grid),
                                    extremeLevels(*grid, *steps, Pooling::Least, usesUncertainty));
        }
    }

    /// NaN where there is none.
    void fillRow(int row, std::span<float> target) const {
        std::ranges::fill(target, NAN);
        for (const auto& [overlay, levels] : grids_)
            overlay->lowerRow(row, levels, target);
    }

private:
    std::vector<std::pair<std::shared_ptr<const CellOverlay>, std::vector<float>>> grids_;
};

std::string identityOfPassage(const Passage& passage) {
    std::string text = formatStepTime(passage.departure);
    for (const double number : {passage.knots, passage.widthMetres, static_cast<double>(passage.tolerance.count())})
        text += ' ' + formatReal(number);
    for (const LonLat waypoint : passage.route)
        text += ' ' + formatReal(waypoint.x, 9) + ',' + formatReal(waypoint.y, 9);
    return text;
}

} // namespace

void addCaution(std::vector<std::string>& cautions, const std::string& text) {
    if (!text.empty() && std::ranges::find(cautions, text) == cautions.end())
        cautions.push_back(text);
}

GridFile gridFileOf(const Dataset& dataset) {
    GridFile file{dataset.info.file};
    for (const Feature& feature : dataset.features) {
        if (feature.grid)
            file.grids.push_back(feature.grid);
    }
    return file;
}

std::string producerOf(std::string_view datasetName) {
    const auto isDigit = [](char c) { return c >= '0' && c <= '9'; };
    if (datasetName.size() < 7 || !std::ranges::all_of(datasetName.substr(0, 3), isDigit))
        return {};
    const std::string_view code = datasetName.substr(3, 4);
    if (!std::ranges::all_of(code, [&](char c) { return isDigit(c) || (c >= 'A' && c <= 'Z'); }))
        return {};
    // Published sets pad a code of two letters on either side.
    return std::string(code.starts_with("00") ? code.substr(2) : code.ends_with("00") ? code.substr(0, 2) : code);
}

std::vector<std::string> conflictsBetween(const std::string& name, const std::string& datum, const Grid& other) {
    const Grid::Description& theirs = other.description();
    std::vector<std::string> conflicts;
    if (!datum.empty() && !theirs.verticalDatum.empty() && datum != theirs.verticalDatum)
        conflicts.push_back(datumConflictWords + name + " is on " + datum + ", " + theirs.name + " on " +
                            theirs.verticalDatum);
    const std::string producer = producerOf(name);
    if (const std::string their = producerOf(theirs.name); !producer.empty() && !their.empty() && producer != their)
        conflicts.push_back(producerConflictWords + name + " is by " + producer + ", " + theirs.name + " by " + their);
    return conflicts;
}

bool isConflictCaution(const std::string& caution) {
    return caution.starts_with(datumConflictWords) || caution.starts_with(producerConflictWords);
}

std::shared_ptr<const GridValues> Survey::depthsAtDatum() const {
    const auto stored = [this] { return grid_->values(grid_->findChannel(channel_codes::depth).value(), 0); };
    if (!usesUncertainty_)
        return stored();
    const auto make = [&]() -> GridValues {
        try {
            const auto depths = stored();
            if (depths->problem)
                return *depths;
            const NodeUncertainties uncertainties(*grid_, 0);
            return std::move(*valuesByRow(grid_->geometry().layout(), [&](int row, std::span<float> target) {
                std::size_t index = row * target.size();
                for (float& depth : target) {
                    const float uncertainty = uncertainties.at(index);
                    depth = uncertainty > 0 ? depthSum(depths->values[index], -uncertainty) : depths->values[index];
                    ++index;
                }
            }));
        } catch (const InputError& error) {
            return {.problem = error.diagnostic()};
        }
    };
    return cachedForGrids<GridValues>(grid_->description().identity + " less uncertainty", make,
                                      [](const GridValues& made) { return made.values.size() * sizeof(float); });
}

/// Infinite off the passage. A cell of several windows has their least level, and none if any of them has none.
std::vector<float> Survey::levelsAlongPassage() const {
    const GridLayout& layout = grid_->geometry().layout();
    std::vector<float> levels(static_cast<std::size_t>(layout.columns) * layout.rows,
                              std::numeric_limits<float>::infinity());
    std::vector<float> ofRow(layout.columns);
    for (const LevelWindow& window : *windows_) {
        if (!window.area || !meetOnEarth(window.area->bounds(), bounds_))
            continue;
        const LevelsOfPeriod ofWindow(*this, window.period, usesUncertainty_);
        for (const auto& [row, first, last] : cellsMetBy(*window.area, grid_->geometry()).spans) {
            ofWindow.fillRow(row, ofRow);
            for (int column = first; column <= last; ++column) {
                float& level = levels[grid_->geometry().indexOf({column, row})];
                if (std::isnan(ofRow[column]) || ofRow[column] < level)
                    level = ofRow[column];
            }
        }
    }
    return levels;
}

GridRaster Survey::adjusted() const {
    const GridLayout& layout = grid_->geometry().layout();
    const auto atDatum = depthsAtDatum();
    GridRaster raster{0, layout.columns, layout.rows, atDatum};
    if (levels_.empty() || atDatum->problem)
        return raster;
    try {
        const bool isPassage = windows_->front().area.has_value();
        const auto alongPassage = isPassage ? levelsAlongPassage() : std::vector<float>();
        const auto ofPeriod =
            isPassage ? std::nullopt : std::optional(LevelsOfPeriod(*this, windows_->front().period, usesUncertainty_));
        raster.isAdjusted.resize(atDatum->values.size());
        raster.values = valuesByRow(layout, [&](int row, std::span<float> target) {
            const std::size_t first = row * target.size();
            if (ofPeriod)
                ofPeriod->fillRow(row, target);
            else
                std::ranges::copy(std::span(alongPassage).subspan(first, target.size()), target.begin());
            const float* depths = &atDatum->values[first];
            std::uint8_t* isAdjusted = &raster.isAdjusted[first];
            for (std::size_t column = 0; column < target.size(); ++column) {
                const bool adjusts = std::isfinite(target[column] + depths[column]);
                target[column] = adjusts ? depthSum(depths[column], target[column]) : depths[column];
                isAdjusted[column] = adjusts ? 1 : 0;
            }
        });
    } catch (const InputError& error) {
        const Diagnostic& problem = error.diagnostic();
        raster.caution =
            "The water levels of " + std::string(fileNameOf(problem.file)) + " are not added: " + problem.message;
    }
    return raster;
}

std::shared_ptr<const GridRaster> Survey::depths(int level) const {
    return overviewOf(identity_, level, Pooling::Least, [this] {
        return levels_.empty() ? std::make_shared<const GridRaster>(adjusted())
                               : cachedForGrids<GridRaster>(
                                     identity_, [this] { return adjusted(); }, rasterBytes);
    });
}

DepthModel::DepthModel(const std::vector<GridFile>& files, DepthSettings settings)
    : settings_(settings.isEnhanced ? std::move(settings) : DepthSettings()),
      windows_(std::make_shared<const std::vector<LevelWindow>>(settings_.period
                                                                    ? std::vector<LevelWindow>{{*settings_.period, {}}}
                                                                : settings_.passage ? windowsOf(*settings_.passage)
                                                                                    : std::vector<LevelWindow>())) {
    std::multimap<double, Survey> bySize;
    for (const GridFile& file : files) {
        for (std::uint32_t index = 0; index < file.grids.size(); ++index) {
            const auto& grid = file.grids[index];
            if (grid->kind() == GridKind::WaterLevels || grid->kind() == GridKind::Currents)
                series_.push_back(grid);
            if (grid->kind() != GridKind::Depths || !grid->geometry().isRegular())
                continue;
            Survey survey;
            survey.grid_ = grid;
            survey.key_ = file.key;
            survey.feature_ = index;
            survey.bounds_ = boundsOf(grid->outline());
            survey.usesUncertainty_ = settings_.usesUncertainty;
            survey.windows_ = windows_;
            const auto sources = std::ranges::find_if(file.grids, [&](const auto& other) {
                return other->kind() == GridKind::SurveySources && other->outline() == grid->outline() &&
                       other->geometry().centre() == grid->geometry().centre();
            });
            survey.sources_ = sources == file.grids.end() ? nullptr : *sources;
            const Point metres = grid->geometry().cellMetres();
            bySize.emplace(std::isfinite(metres.x * metres.y) ? metres.x * metres.y : 0, std::move(survey));
        }
    }
    for (auto& [size, survey] : bySize) {
        survey.identity_ =
            survey.grid_->description().identity + (settings_.usesUncertainty ? " depths less uncertainty" : " depths");
        if (!windows_->empty())
            chooseLevels(survey);
        surveys_.push_back(std::move(survey));
    }
}

void DepthModel::chooseLevels(Survey& survey) const {
    std::vector<Period> periods;
    for (const LevelWindow& window : *windows_) {
        if (!window.area || meetOnEarth(window.area->bounds(), survey.bounds_))
            periods.push_back(window.period);
    }
    if (periods.empty())
        return;
    const auto caution = [&](const std::string& text) { addCaution(survey.cautions_, text); };
    const std::string& datum = survey.grid_->description().verticalDatum;
    for (const auto& grid : series_) {
        const Grid::Description& levels = grid->description();
        if (levels.kind != GridKind::WaterLevels || !meetOnEarth(boundsOf(grid->outline()), survey.bounds_))
            continue;
        if (!levels.geometry.isRegular() || levels.times.empty()) {
            caution(levels.name + " adjusts no depths, since it " +
                    (levels.times.empty() ? "states no time" : "is no regular grid"));
            continue;
        }
        const auto conflicts = conflictsBetween(survey.name(), datum, *grid);
        for (const std::string& conflict : conflicts)
            caution(conflict + (settings_.ignoresConflicts ? "; combined all the same, against S-98"
                                                           : "; no water level is added"));
        if (!conflicts.empty() && !settings_.ignoresConflicts)
            continue;
        const auto covered = std::ranges::count_if(
            periods, [&](const Period& period) { return stepsAround(*grid, period).has_value(); });
        if (covered < std::ssize(periods))
            caution(levels.name + " does not cover " + (covered == 0 ? "that time" : "the whole passage") +
                    "; it runs from " + formatStepTime(levels.times.front()) + " to " +
                    formatStepTime(levels.times.back()));
        if (covered == 0)
            continue;
        if (datum.empty() || levels.verticalDatum.empty())
            caution((datum.empty() ? survey.name() : levels.name) +
                    " states no vertical datum, and is taken to be on that of the other");
        survey.levels_.push_back(grid);
        survey.identity_ += " with " + levels.identity;
        if (const auto steps = settings_.period ? stepsAround(*grid, *settings_.period) : std::nullopt)
            survey.identity_ += ' ' + std::to_string(steps->first) + '-' + std::to_string(steps->last);
    }
    if (!settings_.period && settings_.passage && !survey.levels_.empty())
        survey.identity_ += ' ' + identityOfPassage(*settings_.passage);
    if (survey.levels_.empty() && survey.cautions_.empty())
        caution("No water levels (S-104) cover " + survey.name());
}

const Survey* DepthModel::surveyOf(const Grid& grid) const {
    const auto found = std::ranges::find_if(surveys_, [&](const Survey& survey) {
        return survey.grid().description().identity == grid.description().identity;
    });
    return found == surveys_.end() ? nullptr : &*found;
}

std::string DepthModel::adjustmentText() const {
    if (windows_->empty())
        return {};
    const Period period = settings_.period ? *settings_.period : periodOf(settings_.passage.value());
    return period.first == period.last
               ? "WLA " + adjustmentTime(period.first)
               : "WLA from " + adjustmentTime(period.first) + " to " + adjustmentTime(period.last);
}

DepthReading DepthModel::at(LonLat position) const {
    DepthReading reading;
    std::optional<float> shoalest;
    bool isCovered = false;
    for (const Survey& survey : surveys_) {
        const GridGeometry& geometry = survey.grid().geometry();
        const auto node = meetOnEarth(Box{position, position}.grown(0.01), survey.bounds())
                              ? geometry.nodeAt(geometry.lonLatToGrid(position))
                              : std::nullopt;
        if (!node)
            continue;
        const auto atDatum = survey.depthsAtDatum();
        const auto raster = survey.depths();
        if (const auto& problem = raster->values->problem)
            addCaution(reading.cautions, survey.name() + ": " + problem->message);
        addCaution(reading.cautions, raster->caution);
        const std::size_t index = geometry.indexOf(*node);
        isCovered = true;
        if (atDatum->problem || std::isnan(atDatum->values[index]))
            continue;
        const bool isAdjusted = !raster->values->problem && raster->isAdjustedAt(index);
        const float depth = (isAdjusted ? raster->values : atDatum)->values[index];
        reading.depth = std::min(reading.depth.value_or(atDatum->values[index]), atDatum->values[index]);
        if (shoalest && *shoalest <= depth)
            continue;
        shoalest = depth;
        reading.adjusted = isAdjusted ? shoalest : std::nullopt;
        reading.survey = &survey;
        reading.node = *node;
    }
    if (!reading.survey) {
        if (reading.cautions.empty())
            reading.cautions.emplace_back(isCovered ? "The survey has no depth here"
                                                    : "No survey (S-102) covers this position");
        return reading;
    }
    reading.cautions.insert(reading.cautions.end(), reading.survey->cautions().begin(),
                            reading.survey->cautions().end());
    if (!reading.adjusted && !windows_->empty() && (!reading.survey->levels().empty() || reading.cautions.empty()))
        reading.cautions.emplace_back(settings_.period
                                          ? "The water levels do not cover all of this cell at that time"
                                          : "This cell lies off the passage, or has no water level while it is passed");
    return reading;
}

} // namespace leadline
