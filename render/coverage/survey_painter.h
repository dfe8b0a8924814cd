#pragma once

#include "render/coverage/survey_picture.h"

#include <QColor>

class QPainter;

namespace leadline {

/// The colours that no catalogue has, dimmed to suit a palette.
class SurveyColours {
public:
    SurveyColours(const SurveyPicture& picture, std::string_view palette);

    /// On a ramp over the picture's range of depths. `light` runs from 0 to 1.
    QRgb ofDepth(float depth, float light) const;
    /// The light of level ground.
    float plainLight() const { return plainLight_; }
    /// By classes; these are their upper limits in metres, and there is one more above them.
    static constexpr std::array uncertaintyLimits{0.25F, 0.5F, 1.0F, 2.0F, 5.0F};
    QRgb ofUncertainty(float metres) const;
    QRgb ofSource(float id) const;
    QColor ofLine(SurveyPicture::Line line) const;

private:
    QRgb dimmed(QRgb colour, float light = 1) const;

    const SurveyPicture& picture_;
    std::string palette_;
    float brightness_ = 1;
    float plainLight_ = 1;
};

/// The units are logical pixels, and the parts that several threads paint join exactly.
void paintSurvey(QPainter& painter, const SurveyPicture& picture, std::size_t part, std::string_view palette,
                 const Box& screenPart);
/// The safety contour and the borders.
void paintSurveyLines(QPainter& painter, const SurveyPicture& picture, std::string_view palette, const Box& screenPart);

/// Whether an entry colours the whole cell of a survey.
bool shadesSurveyCell(const LookupEntry& entry);

} // namespace leadline
