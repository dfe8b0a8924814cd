#include "render/coverage/survey_painter.h"

#include "core/display/s98.h"
#include "render/artwork/artwork.h"
#include "render/coverage/coverage_layer.h"
#include "render/coverage/pixel_runs.h"

#include <QImage>
#include <QPainter>

namespace leadline {
namespace {

constexpr QRgb unknownSurveyColour = 0xFFB4B4B4;
constexpr std::array surveyLines{std::pair(s98::surveyBorderColour, s98::surveyBorderMillimetres),
                                 std::pair(s98::adjustmentBorderColour, s98::adjustmentBorderMillimetres),
                                 std::pair(s98::safetyContourColour, s98::safetyContourMillimetres)};

QColor hostColourOf(const SurveyPicture& picture, std::string_view palette, s98::HostColour colour) {
    for (const auto& catalogue : {picture.request().chart, builtInCatalogue()}) {
        for (const char* token : {colour.token, colour.fallback}) {
            if (const QColor found = Artwork::of(catalogue, palette)->colour({token}); found.isValid())
                return found;
        }
    }
    return Qt::gray;
}

} // namespace

SurveyColours::SurveyColours(const SurveyPicture& picture, std::string_view palette)
    : picture_(picture), palette_(palette),
      plainLight_(
          static_cast<float>(std::max(std::sin(picture.request().display.sunElevation * radiansPerDegree), 0.1))) {
    // The colour of no data is a middling grey by day, and darkens with the palette.
    const float grey = hostColourOf(picture, palette, {s98::noDataColour, s98::noDataColour}).valueF();
    brightness_ = std::clamp(grey / 0.6F, 0.22F, 1.0F);
}

QRgb SurveyColours::dimmed(QRgb colour, float light) const {
    const auto part = [&](int value) {
        return std::min(static_cast<int>(static_cast<float>(value) * brightness_ * light), 255);
    };
    return qRgb(part(qRed(colour)), part(qGreen(colour)), part(qBlue(colour)));
}

QRgb SurveyColours::ofDepth(float depth, float light) const {
    // From warm shoals to cool depths, darkening past the yellow so that it also reads without colour vision.
    static constexpr std::array<QRgb, 6> stops{0xFFD9693F, 0xFFEDC55A, 0xFF8FCB7E, 0xFF4DB3B8, 0xFF4585C7, 0xFF4F51A3};
    const auto [least, greatest] = picture_.depthRange();
    const float place =
        std::clamp((depth - least) / std::max(greatest - least, 0.01F), 0.0F, 0.9999F) * (stops.size() - 1);
    const auto stop = static_cast<std::size_t>(place);
    const auto mixed = [&](int (*part)(QRgb)) {
        return part(stops[stop]) + static_cast<int>(static_cast<float>(part(stops[stop + 1]) - part(stops[stop])) *
                                                    (place - static_cast<float>(stop)));
    };
    return dimmed(qRgb(mixed(qRed), mixed(qGreen), mixed(qBlue)), std::min(0.35F + 0.65F * light / plainLight_, 1.25F));
}

QRgb SurveyColours::ofUncertainty(float metres) const {
    static constexpr std::array<QRgb, uncertaintyLimits.size() + 1> classes{0xFFF3F6D5, 0xFFF5DE94, 0xFFF2B266,
                                                                            0xFFE57F55, 0xFFC24E62, 0xFF803A78};
    return dimmed(std::isnan(metres)
                      ? unknownSurveyColour
                      : classes[std::ranges::upper_bound(uncertaintyLimits, metres) - uncertaintyLimits.begin()]);
}

QRgb SurveyColours::ofSource(float id) const {
    if (std::isnan(id))
        return dimmed(unknownSurveyColour);
    // Steps of the golden ratio keep neighbouring numbers far apart in hue.
    const auto share = [&](double step) { return static_cast<float>(std::fmod(std::abs(id) * step, 1.0)); };
    return dimmed(QColor::fromHsvF(share(std::numbers::phi) * 0.999F, 0.3F + 0.35F * share(std::numbers::sqrt2),
                                   0.75F + 0.22F * share(std::numbers::sqrt3))
                      .rgb());
}

QColor SurveyColours::ofLine(SurveyPicture::Line line) const {
    return hostColourOf(picture_, palette_, surveyLines.at(static_cast<std::size_t>(line)).first);
}

bool shadesSurveyCell(const LookupEntry& entry) {
    return entry.colour && (!entry.digits || entry.digits->colour);
}

void paintSurvey(QPainter& painter, const SurveyPicture& picture, std::size_t part, std::string_view palette,
                 const Box& screenPart) {
    const SurveyPart& shown = picture.request().parts[part];
    const QRect area = pixelsOf(screenPart, picture.transform()) & shown.area;
    QImage image(area.size(), QImage::Format_ARGB32_Premultiplied);
    if (image.isNull())
        return;
    const LookupTable lookup(shown.fill, shown.survey->grid());
    const CellColours shades(shown.fill, lookup, *Artwork::of(shown.catalogue, palette), shadesSurveyCell);
    const SurveyColours colours(picture, palette);
    const SurveyView view = picture.request().display.surveyView;
    const auto colourOf = [&](float depth, float extra) {
        return view == SurveyView::Shades        ? shades.of(depth)
               : view == SurveyView::Relief      ? colours.ofDepth(depth, extra)
               : view == SurveyView::Uncertainty ? colours.ofUncertainty(extra)
                                                 : colours.ofSource(extra);
    };
    const bool followsDepth = view == SurveyView::Shades || view == SurveyView::Relief;
    std::pair<float, float> last{NAN, NAN};
    QRgb colour = 0;
    for (int y = area.top(); y <= area.bottom(); ++y) {
        const SurveyPicture::Pixel* pixels = picture.pixels(area.left(), y);
        const float* extras = picture.extras(area.left(), y);
        auto* line = reinterpret_cast<QRgb*>(image.scanLine(y - area.top()));
        for (int x = 0; x < area.width(); ++x) {
            const bool isOwn = pixels[x].owner == part + 1;
            if (const std::pair shows(followsDepth ? pixels[x].depth : 0, extras ? extras[x] : 0);
                isOwn && shows != last) {
                last = shows;
                colour = colourOf(shows.first, shows.second);
            }
            line[x] = isOwn ? colour : 0;
        }
    }
    painter.save();
    painter.setOpacity(painter.opacity() * shown.opacity);
    drawPixels(painter, image, area, picture.transform());
    painter.restore();
}

void paintSurveyLines(QPainter& painter, const SurveyPicture& picture, std::string_view palette,
                      const Box& screenPart) {
    const ViewTransform& transform = picture.transform();
    const QRect area = pixelsOf(screenPart, transform);
    QImage image(area.size(), QImage::Format_ARGB32_Premultiplied);
    if (image.isNull())
        return;
    image.fill(0);
    const SurveyColours colours(picture, palette);
    for (std::size_t index = 0; index < surveyLines.size(); ++index) {
        const auto line = static_cast<SurveyPicture::Line>(index);
        const QRgb colour = qPremultiply(colours.ofLine(line).rgba());
        const int width = std::max(
            qRound(surveyLines[index].second * transform.pixelsPerMillimetre() * transform.view().devicePixelRatio), 1);
        const std::vector<QPoint>& corners = picture.line(line);
        for (auto corner = std::ranges::lower_bound(corners, area.top() - width, {}, &QPoint::y);
             corner != corners.end() && corner->y() <= area.bottom() + width; ++corner) {
            const QRect stamp = (QRect(corner->x() - width / 2, corner->y() - width / 2, width, width) & area)
                                    .translated(-area.topLeft());
            for (int y = stamp.top(); !stamp.isEmpty() && y <= stamp.bottom(); ++y)
                std::fill_n(reinterpret_cast<QRgb*>(image.scanLine(y)) + stamp.left(), stamp.width(), colour);
        }
    }
    drawPixels(painter, image, area, transform);
}

} // namespace leadline
