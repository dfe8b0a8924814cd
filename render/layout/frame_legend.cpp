#include "render/layout/frame_legend.h"

#include "core/base/text.h"
#include "core/drawing/lookup_table.h"
#include "core/inspect/vocabulary.h"
#include "render/artwork/artwork.h"
#include "render/coverage/legend.h"
#include "render/coverage/survey_painter.h"
#include "render/layout/draw_list.h"

#include <QPainter>

namespace leadline {
namespace {

/// "SurfaceCurrentSpeedBand1" and "speed_band_1" become "Surface current speed band 1" and "Speed band 1".
std::string legendWordsOf(const std::string& label) {
    if (label.find(' ') != std::string::npos)
        return label;
    std::string spaced;
    for (const char c : label) {
        if (c >= '0' && c <= '9' && !spaced.empty() && spaced.back() >= 'a' && spaced.back() <= 'z')
            spaced += ' ';
        spaced += c == '_' ? ' ' : c;
    }
    return wordsOf(spaced);
}

std::vector<double> legendNumbersIn(const std::string& text) {
    std::vector<double> numbers;
    for (const std::string_view word : split(text, ' ')) {
        if (const auto number = parseReal(word))
            numbers.push_back(*number);
    }
    return numbers;
}

class LegendWriter {
public:
    LegendWriter(const Frame& frame, std::string_view palette, QSize pixels)
        : frame_(frame), palette_(palette), pixels_(pixels) {}

    std::vector<LegendSection> run() {
        const DrawList& list = *frame_.drawList;
        if (list.surveys && !list.surveys->area().isEmpty())
            addSurveys(*list.surveys);
        for (const DrawItem& item : list.items) {
            const auto* coverage = std::get_if<CoverageOp>(&list.ops[item.ops.first].action);
            if (coverage && coverageProblem(*coverage->fill, *coverage->grid, frame_.settings.coverageTime).empty())
                addFill(*coverage->grid, *coverage->fill, list.layers[item.layer].cell->catalogues.portrayal);
        }
        return std::move(sections_);
    }

private:
    void add(LegendSection section) {
        if (!section.rows.empty() && std::ranges::find(sections_, section) == sections_.end())
            sections_.push_back(std::move(section));
    }

    QImage swatchOf(QRgb colour, bool isLine = false) const {
        QImage image(pixels_, QImage::Format_ARGB32_Premultiplied);
        image.fill(0);
        QPainter(&image).fillRect(isLine ? QRect(0, pixels_.height() * 2 / 5, pixels_.width(), pixels_.height() / 5)
                                         : image.rect(),
                                  QColor::fromRgba(colour));
        return image;
    }

    void addFill(const Grid& grid, const CoverageFill& fill,
                 const std::shared_ptr<const PortrayalCatalogue>& catalogue) {
        const auto artwork = Artwork::of(catalogue, palette_);
        const LookupTable lookup(fill, grid);
        const GridChannel& channel = grid.channels()[lookup.channel()];
        const std::string& unit = fill.unit.empty() ? channel.unit : fill.unit;
        LegendSection section{legendWordsOf(channel.name) + (unit.empty() ? "" : " (" + unit + ')')};
        for (const auto& [least, greatest, entry] : lookup.ranges()) {
            const std::string range = describeRange(*entry);
            // The range is there for a label that does not give it, or gives another.
            if (least <= greatest && (entry->colour || entry->symbol || entry->digits))
                section.rows.push_back({legendSwatch(*entry, *artwork, pixels_), legendWordsOf(entry->label),
                                        legendNumbersIn(entry->label) == legendNumbersIn(range) ? "" : range});
        }
        add(std::move(section));
    }

    void addSurveys(const SurveyPicture& picture) {
        const SurveyColours colours(picture, palette_);
        const SurveyPicture::Request& request = picture.request();
        const SurveyView view = request.display.surveyView;
        LegendSection about{"Surveys"};
        for (const SurveyPart& part : request.parts) {
            if (part.area.isEmpty())
                continue;
            if (view == SurveyView::Shades)
                addFill(part.survey->grid(), part.fill, part.catalogue);
            const auto addDatum = [&](const std::string& what, const Grid& grid) {
                const std::string& datum = grid.description().verticalDatum;
                const LegendSection::Row row{{}, what + (datum.empty() ? "an unstated datum" : datum)};
                if (std::ranges::find(about.rows, row) == about.rows.end())
                    about.rows.push_back(row);
            };
            addDatum("Depths below ", part.survey->grid());
            for (const auto& levels : part.survey->levels())
                addDatum("Levels above ", *levels);
        }
        if (view == SurveyView::Relief)
            addRelief(picture, colours);
        else if (view == SurveyView::Uncertainty)
            addUncertainty(colours);
        else if (view == SurveyView::Sources)
            addSources(picture, colours);
        if (request.model->settings().usesUncertainty)
            about.rows.push_back({{}, "Uncertainties are taken off"});
        using enum SurveyPicture::Line;
        for (const auto& [line, name] :
             {std::pair(AdjustmentBorder, std::string("Limit of the water level")),
              std::pair(SurveyBorder, std::string("Limit of the survey")),
              std::pair(SafetyContour, "Safety contour, " + formatReal(request.safetyContour.value_or(0)) + " m")}) {
            if (!picture.line(line).empty())
                about.rows.insert(about.rows.begin(), {swatchOf(colours.ofLine(line).rgba(), true), name});
        }
        add(std::move(about));
    }

    void addRelief(const SurveyPicture& picture, const SurveyColours& colours) {
        constexpr int steps = 5;
        const auto [least, greatest] = picture.depthRange();
        LegendSection section{"Depth, lit from " + formatReal(picture.request().display.sunAzimuth, 0) + "°"};
        for (int step = 0; step <= steps && least <= greatest; ++step) {
            const float depth = std::lerp(least, greatest, static_cast<float>(step) / steps);
            section.rows.push_back(
                {swatchOf(colours.ofDepth(depth, colours.plainLight())), formatReal(depth, 1) + " m"});
        }
        add(std::move(section));
    }

    void addUncertainty(const SurveyColours& colours) {
        LegendSection section{"Uncertainty of the depth"};
        float lower = 0;
        for (const float upper : SurveyColours::uncertaintyLimits) {
            section.rows.push_back(
                {swatchOf(colours.ofUncertainty(lower)), formatReal(lower) + " to under " + formatReal(upper) + " m"});
            lower = upper;
        }
        section.rows.push_back({swatchOf(colours.ofUncertainty(lower)), formatReal(lower) + " m and over"});
        section.rows.push_back({swatchOf(colours.ofUncertainty(NAN)), "Not stated"});
        add(std::move(section));
    }

    static std::string nameOfSource(const Grid& sources, float id) {
        std::string name = "Source " + formatReal(id);
        std::string year;
        try {
            for (const GridFact& fact : sources.recordOf(id)) {
                if (fact.name == "sourceSurveyID" && !fact.value.empty())
                    name = fact.value;
                else if (fact.name == "surveyDateRange.dateEnd" && fact.value.size() >= 4)
                    year = " (" + fact.value.substr(0, 4) + ')';
            }
        } catch (const InputError& error) {
            return name + ": " + error.diagnostic().message;
        }
        return name + year;
    }

    /// Those with most pixels first.
    void addSources(const SurveyPicture& picture, const SurveyColours& colours) {
        constexpr std::size_t mostSources = 20;
        std::map<std::pair<const Grid*, float>, std::size_t> counts; // a null grid for no source
        const QRect& area = picture.area();
        std::size_t all = 0;
        for (int y = area.top(); y <= area.bottom(); ++y) {
            const SurveyPicture::Pixel* pixels = picture.pixels(area.left(), y);
            const float* ids = picture.extras(area.left(), y);
            for (int x = 0; x < area.width(); ++x) {
                const int first = x;
                while (x + 1 < area.width() && ids[x + 1] == ids[first] && pixels[x + 1].owner == pixels[first].owner)
                    ++x;
                if (pixels[first].owner == 0)
                    continue;
                const Grid* sources = picture.request().parts[pixels[first].owner - 1].survey->sources();
                counts[std::isnan(ids[first]) ? std::pair<const Grid*, float>() : std::pair(sources, ids[first])] +=
                    x - first + 1;
                all += x - first + 1;
            }
        }
        std::vector<std::pair<std::pair<const Grid*, float>, std::size_t>> ranked(counts.begin(), counts.end());
        std::ranges::stable_sort(ranked, std::greater(), [](const auto& entry) { return entry.second; });
        LegendSection section{"Survey sources in view"};
        for (const auto& [source, count] : std::span(ranked).first(std::min(ranked.size(), mostSources))) {
            const std::size_t percent = 100 * count / std::max<std::size_t>(all, 1);
            section.rows.push_back({swatchOf(colours.ofSource(source.first ? source.second : NAN)),
                                    source.first ? nameOfSource(*source.first, source.second) : "Not stated",
                                    percent == 0 ? "under 1%" : std::to_string(percent) + '%'});
        }
        if (ranked.size() > mostSources)
            section.rows.push_back(
                {{}, "And " + std::to_string(ranked.size() - mostSources) + " smaller ones; click the chart for any"});
        add(std::move(section));
    }

    const Frame& frame_;
    std::string_view palette_;
    QSize pixels_;
    std::vector<LegendSection> sections_;
};

} // namespace

std::vector<LegendSection> legendOf(const Frame& frame, std::string_view palette, QSize swatchPixels) {
    return LegendWriter(frame, palette, swatchPixels).run();
}

} // namespace leadline
