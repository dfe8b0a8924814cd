#include "render/coverage/survey_picture.h"

#include "core/base/threads.h"
#include "render/coverage/pixel_runs.h"

#include <mutex>

namespace leadline {
namespace {

constexpr int surveyStripRows = 64;

/// The coarsest overview whose blocks are no larger than a pixel.
int overviewLevelFor(const GridGeometry& geometry, const ViewTransform& transform, const QRect& area) {
    const double ratio = transform.view().devicePixelRatio;
    const Point middle = Point{1.0 * area.center().x(), 1.0 * area.center().y()} * (1 / ratio);
    const auto nodeAt = [&](Point offset) {
        return geometry.lonLatToGrid(transform.screenToLonLat(middle + offset * (1 / ratio)));
    };
    const Point right = nodeAt({1, 0}) - nodeAt({});
    const Point down = nodeAt({0, 1}) - nodeAt({});
    const double nodesPerPixel = std::min(std::hypot(right.x, down.x), std::hypot(right.y, down.y));
    return nodesPerPixel >= 2 ? static_cast<int>(std::min(std::log2(nodesPerPixel), 14.0)) : 0;
}

/// Finds the shoalest block of a pixel: among that under its centre, and those whose own centres it may hold.
class ShoalestBlock {
public:
    ShoalestBlock(const GridRaster& raster, const PixelRun& run)
        : values_(raster.values->values.data()), columns_(raster.columns), rows_(raster.rows),
          scale_(1.0 / (1 << raster.level)) {
        const auto reach = [&](double right, double down) {
            constexpr double farthest = 16;
            return std::clamp((std::abs(right) + std::abs(down)) * scale_ / 2 - 0.5, 0.0, farthest);
        };
        reach_ = {reach(run.step.x, run.stepDown.x), reach(run.step.y, run.stepDown.y)};
    }

    /// An index into the raster; negative if there is no depth.
    std::ptrdiff_t at(Point grid) const {
        const Point block = (grid + Point{0.5, 0.5}) * scale_;
        const Point from = block - reach_;
        const Point to = block + reach_;
        if (!(to.x >= 0 && to.y >= 0 && from.x < columns_ && from.y < rows_))
            return -1;
        const int firstColumn = std::max(static_cast<int>(from.x), 0);
        const int lastColumn = std::min(static_cast<int>(to.x), columns_ - 1);
        const int lastRow = std::min(static_cast<int>(to.y), rows_ - 1);
        std::ptrdiff_t best = -1;
        float least = std::numeric_limits<float>::infinity();
        for (std::ptrdiff_t row = std::max(static_cast<int>(from.y), 0); row <= lastRow; ++row) {
            for (std::ptrdiff_t index = row * columns_ + firstColumn; index <= row * columns_ + lastColumn; ++index) {
                best = values_[index] < least ? index : best;
                least = std::min(least, values_[index]);
            }
        }
        return best;
    }

private:
    const float* values_;
    int columns_;
    int rows_;
    double scale_;
    Point reach_; // by which a pixel is larger than a block, on each side
};

} // namespace

/// What one part is sampled from.
struct SurveyPicture::Source {
    std::shared_ptr<const GridRaster> depths;
    std::shared_ptr<const GridRaster> extras; ///< at the same level; null if the survey has none
    float commonExtra = NAN;
    Point slopeFactors; ///< from a difference between blocks to a slope
    Point sun;          ///< the horizontal part of the unit vector towards it
    double sunHeight = 0;

    /// A step in the water level is no slope of the seabed, so that is passed over.
    float lightAt(std::ptrdiff_t index) const {
        const auto& values = depths->values->values;
        const auto rise = [&](std::ptrdiff_t stride, std::ptrdiff_t place, int count) {
            const auto has = [&](int side) {
                return place + side >= 0 && place + side < count && !std::isnan(values[index + side * stride]) &&
                       depths->isAdjustedAt(index + side * stride) == depths->isAdjustedAt(index);
            };
            const int before = has(-1) ? 1 : 0;
            const int after = has(1) ? 1 : 0;
            return static_cast<double>(values[index - before * stride] - values[index + after * stride]) /
                   std::max(before + after, 1);
        };
        const Point slope{rise(1, index % depths->columns, depths->columns) * slopeFactors.x,
                          rise(depths->columns, index / depths->columns, depths->rows) * slopeFactors.y};
        return static_cast<float>(std::max(sunHeight - slope.dot(sun), 0.0) / std::sqrt(1 + slope.dot(slope)));
    }
};

SurveyPicture::Source SurveyPicture::sourceOf(SurveyPart& part) const {
    const Grid& grid = part.survey->grid();
    const GridDisplay& display = request_.display;
    const int level = overviewLevelFor(grid.geometry(), transform_, part.area);
    Source source{part.survey->depths(level)};
    part.caution = source.depths->caution;
    if (display.surveyView == SurveyView::Relief) {
        // Seabeds are flat, and would show no relief as they are.
        const double exaggeration = 5 * std::sqrt(1 << level);
        const Point metres = grid.geometry().cellMetres() * (1 << level);
        source.slopeFactors = {exaggeration / metres.x, exaggeration / metres.y};
        const double azimuth = display.sunAzimuth * radiansPerDegree;
        source.sun = Point{std::sin(azimuth), std::cos(azimuth)} * std::cos(display.sunElevation * radiansPerDegree);
        source.sunHeight = std::sin(display.sunElevation * radiansPerDegree);
    } else if (display.surveyView == SurveyView::Uncertainty) {
        if (const auto channel = grid.findChannel(channel_codes::uncertainty))
            source.extras = rasterOf(grid, *channel, level, Pooling::Greatest);
        if (source.extras && !source.extras->values->problem &&
            source.extras->values->least > source.extras->values->greatest)
            source.extras.reset();
        source.commonExtra = grid.description().uncertainty.value_or(NAN);
    } else if (display.surveyView == SurveyView::Sources && part.survey->sources()) {
        source.extras = rasterOf(*part.survey->sources(), 0, level);
    }
    for (const auto& raster : {source.extras, source.depths}) {
        if (const auto problem = raster ? raster->values->problem : std::nullopt)
            part.problem = problem->place + ": " + problem->message;
    }
    return source;
}

SurveyPicture::SurveyPicture(Request request, const ViewTransform& transform, const Job& job)
    : request_(std::move(request)), transform_(transform) {
    std::vector<SurveyPart>& parts = request_.parts;
    std::vector<Source> sources(parts.size());
    parallelFor(parts.size(), [&](std::size_t index) {
        job.throwIfCancelled();
        SurveyPart& part = parts[index];
        part.area =
            pixelsOf(partUnderGrid(part.survey->grid().geometry(), transform, transform.screenBox()), transform);
        if (!part.area.isEmpty())
            sources[index] = sourceOf(part);
    });
    for (std::size_t index = 0; index < parts.size(); ++index) {
        if (!parts[index].problem.empty() || parts[index].area.isEmpty()) {
            parts[index].area = {};
            continue;
        }
        area_ |= parts[index].area;
        const GridValues& values = *sources[index].depths->values;
        depthRange_ = {std::min(depthRange_.first, values.least), std::max(depthRange_.second, values.greatest)};
    }
    if (area_.isEmpty())
        return;
    pixels_.resize(static_cast<std::size_t>(area_.width()) * area_.height());
    extras_.resize(request_.display.surveyView == SurveyView::Shades ? 0 : pixels_.size());
    std::mutex mutex;
    const int firstStrip = area_.top() / surveyStripRows;
    parallelFor(area_.bottom() / surveyStripRows - firstStrip + 1, [&](std::size_t number) {
        job.throwIfCancelled();
        const QRect strip(area_.left(), (firstStrip + static_cast<int>(number)) * surveyStripRows, area_.width(),
                          surveyStripRows);
        for (std::size_t index = 0; index < parts.size(); ++index) {
            if (!parts[index].area.intersects(strip))
                continue;
            std::vector<std::size_t> shared(parts.size() + 1); // how many pixels of each owner it also has
            sample(index, sources[index], parts[index].area & strip, shared);
            for (std::size_t other = 0; other < index; ++other) {
                // Neighbours share their last row or column of pixels.
                const std::size_t seam =
                    2 * static_cast<std::size_t>((parts[index].area & parts[other].area).width() + surveyStripRows);
                const std::pair names(parts[other].survey->name(), parts[index].survey->name());
                if (shared[other + 1] <= seam || producerOf(names.first) == producerOf(names.second))
                    continue;
                const std::scoped_lock lock(mutex);
                overlap_ = std::min(overlap_.value_or(names), names);
            }
        }
    });
    if (request_.safetyContour)
        findLines(static_cast<float>(*request_.safetyContour)); // rounded as the depths were
}

void SurveyPicture::sample(std::size_t part, const Source& source, const QRect& strip,
                           std::vector<std::size_t>& shared) {
    const GridRaster& raster = *source.depths;
    const bool isRelief = request_.display.surveyView == SurveyView::Relief;
    forEachPixelRun(request_.parts[part].survey->grid().geometry(), transform_, strip, [&](const PixelRun& run) {
        const ShoalestBlock shoalest(raster, run);
        const std::size_t first = indexOf(run.x, run.y);
        for (int offset = 0; offset < run.count; ++offset) {
            const std::ptrdiff_t block = shoalest.at(run.at(offset));
            if (block < 0)
                continue;
            Pixel& pixel = pixels_[first + offset];
            const float depth = raster.values->values[block];
            if (pixel.owner != 0 && (++shared[pixel.owner], pixel.depth <= depth))
                continue;
            pixel = {depth, static_cast<std::uint16_t>(part + 1), raster.isAdjustedAt(block)};
            if (!extras_.empty())
                extras_[first + offset] = isRelief        ? source.lightAt(block)
                                          : source.extras ? source.extras->values->values[block]
                                                          : source.commonExtra;
        }
    });
}

void SurveyPicture::findLines(float safetyContour) {
    std::vector<decltype(lines_)> strips(area_.height() / surveyStripRows + 1);
    parallelFor(strips.size(), [&](std::size_t strip) {
        // A bit for each line, which runs wherever that bit changes.
        constexpr unsigned hasDepth = 1, isAdjusted = 2, isUnsafe = 4;
        const auto classify = [&](int y, std::vector<std::uint8_t>& classes) {
            const Pixel* row = pixels(area_.left(), y);
            for (std::size_t x = 0; x < classes.size(); ++x)
                classes[x] = row[x].owner == 0 ? 0
                                               : hasDepth | (row[x].isAdjusted ? isAdjusted : 0) |
                                                     (row[x].depth < safetyContour ? isUnsafe : 0);
        };
        const auto changes = [](unsigned one, unsigned other) {
            return (one ^ other) & ((one & other & hasDepth) != 0 ? isAdjusted | isUnsafe : isAdjusted | hasDepth);
        };
        const int top = area_.top() + static_cast<int>(strip) * surveyStripRows;
        std::vector<std::uint8_t> above(area_.width());
        std::vector<std::uint8_t> here(area_.width());
        classify(std::max(top - 1, area_.top()), here);
        for (int y = top; y < top + surveyStripRows && y <= area_.bottom(); ++y) {
            std::swap(above, here);
            classify(y, here);
            for (int x = 0; x < area_.width(); ++x) {
                const int left = std::max(x - 1, 0);
                if (here[x] == above[x] && here[x] == here[left] && here[x] == above[left])
                    continue;
                unsigned lines = changes(here[x], above[x]) | changes(here[x], here[left]) |
                                 changes(above[left], above[x]) | changes(above[left], here[left]);
                // Where the two borders coincide, only that of the adjustment shows (S-98 D-2.4).
                lines &= (lines & isAdjusted) != 0 ? ~hasDepth : ~0U;
                for (std::size_t line = 0; line < lines_.size(); ++line) {
                    if ((lines >> line & 1) != 0)
                        strips[strip][line].emplace_back(area_.left() + x, y);
                }
            }
        }
    });
    for (const auto& strip : strips) {
        for (std::size_t line = 0; line < lines_.size(); ++line)
            lines_[line].insert(lines_[line].end(), strip[line].begin(), strip[line].end());
    }
}

std::optional<std::size_t> SurveyPicture::partAt(Point screen) const {
    const Point pixel = screen * transform_.view().devicePixelRatio;
    if (!(pixel.x >= area_.left() && pixel.x < area_.right() + 1 && pixel.y >= area_.top() &&
          pixel.y < area_.bottom() + 1))
        return {};
    const std::size_t owner = pixels(static_cast<int>(pixel.x), static_cast<int>(pixel.y))->owner;
    return owner == 0 ? std::nullopt : std::optional(owner - 1);
}

} // namespace leadline
