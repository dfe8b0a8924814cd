#pragma once

#include "core/depth/depth_model.h"
#include "core/display/display_settings.h"
#include "core/drawing/coverage_fill.h"
#include "render/view/view.h"

#include <QRect>
#include <array>

namespace leadline {

/// One survey in a picture.
struct SurveyPart {
    const Survey* survey = nullptr;
    CoverageFill fill;                                   ///< its depth shades
    std::shared_ptr<const PortrayalCatalogue> catalogue; ///< in whose colours they are
    double opacity = 1;
    QRect area;          ///< the device pixels that it can cover
    std::string problem; ///< why it is not drawn, if so
    std::string caution; ///< why it is drawn without its water levels, if so
};

/// All surveys of a view, sampled once for each device pixel. Where nodes or surveys share a pixel the shoalest
/// wins, so no shoal vanishes at any scale. It holds no colours.
class SurveyPicture {
public:
    enum class Line : std::uint8_t { SurveyBorder, AdjustmentBorder, SafetyContour };
    struct Request {
        std::shared_ptr<const DepthModel> model;
        std::vector<SurveyPart> parts;
        GridDisplay display;
        std::optional<double> safetyContour;             ///< nothing: no lines at all
        std::shared_ptr<const PortrayalCatalogue> chart; ///< for the colours of the lines
    };
    struct Pixel {
        float depth = 0;
        std::uint16_t owner = 0; ///< 1 more than the index of its part; 0 where there is no depth
        bool isAdjusted = false;
    };
    static constexpr std::size_t mostParts = UINT16_MAX;

    /// Throws only Cancelled.
    SurveyPicture(Request request, const ViewTransform& transform, const Job& job);

    const Request& request() const { return request_; }
    const ViewTransform& transform() const { return transform_; }
    const QRect& area() const { return area_; }
    /// From column `x` on. Both must lie in the area.
    const Pixel* pixels(int x, int y) const { return &pixels_[indexOf(x, y)]; }
    /// What a view other than the shades shows: the light from 0 to 1, the uncertainty, or the source's identifier.
    const float* extras(int x, int y) const { return extras_.empty() ? nullptr : &extras_[indexOf(x, y)]; }
    /// The part that has a depth at these logical coordinates.
    std::optional<std::size_t> partAt(Point screen) const;
    /// The top left corners of the pixels at which a line runs, from the top down.
    const std::vector<QPoint>& line(Line which) const { return lines_.at(static_cast<std::size_t>(which)); }

    /// Of the whole surveys, so that a pan does not change the colours.
    std::pair<float, float> depthRange() const { return depthRange_; }
    /// The names of two surveys by different producers that overlap here, if there are any.
    const std::optional<std::pair<std::string, std::string>>& overlap() const { return overlap_; }

private:
    struct Source;

    std::size_t indexOf(int x, int y) const {
        return static_cast<std::size_t>(y - area_.top()) * area_.width() + (x - area_.left());
    }
    Source sourceOf(SurveyPart& part) const;
    void sample(std::size_t part, const Source& source, const QRect& strip, std::vector<std::size_t>& shared);
    void findLines(float safetyContour);

    Request request_;
    ViewTransform transform_;
    QRect area_;
    std::vector<Pixel> pixels_;
    std::vector<float> extras_;
    std::array<std::vector<QPoint>, 3> lines_;
    std::pair<float, float> depthRange_{std::numeric_limits<float>::infinity(),
                                        -std::numeric_limits<float>::infinity()};
    std::optional<std::pair<std::string, std::string>> overlap_;
};

} // namespace leadline
