#include "render/authoring/sample_picture.h"

#include "core/authoring/asset.h"
#include "render/paint/paint_frame.h"

namespace leadline {
namespace {

int greyOf(const Palette& palette, const std::string& token) {
    const auto found = palette.colours.find(token);
    return found == palette.colours.end() ? 0 : qGray(found->second.red, found->second.green, found->second.blue);
}

/// Fills the picture under everything else, in place of the chart's "no data".
void addBackdrop(Sample& sample, const PortrayalCatalogue& catalogue, const Box& extent, const Colour& colour) {
    Visibility lowest;
    lowest.priority = std::numeric_limits<int>::min();
    if (!catalogue.displayPlanes.empty()) {
        const auto& plane = *std::ranges::min_element(catalogue.displayPlanes, {}, &DisplayPlane::order);
        lowest.displayPlane = plane.order < 0 ? plane.id : std::string();
    }
    FeaturePortrayal backdrop;
    backdrop.instructions.push_back({std::make_shared<Visibility>(lowest), std::make_shared<InstructionGeometry>(),
                                     AreaInstruction{ColourFill{colour}}});
    sample.portrayal.features.resize(sample.cell.dataset().features.size());
    sample.portrayal.features.push_back(std::make_shared<FeaturePortrayal>(std::move(backdrop)));
    sample.cell.addAreaFeature("Backdrop", sampleRectangle(extent.grown(5)));
}

} // namespace

Box SampleLook::extentOf(QSize size) const {
    const Point half =
        Point{static_cast<double>(size.width()), static_cast<double>(size.height())} * (0.5 / pixelsPerMillimetre());
    return {half * -1, half};
}

Colour backgroundOf(const PortrayalCatalogue& catalogue, const SampleLook& look) {
    if (look.background.starts_with('#') || isDefined(catalogue, {AssetKind::Colour, look.background}))
        return {look.background};
    const auto& first = catalogue.palettes.front();
    const auto& last = catalogue.palettes.back();
    Colour paper{"#FFFFFF"};
    int best = 0;
    for (const auto& [token, colour] : first.colours) {
        const int score = greyOf(first, token) - (&first == &last ? 0 : greyOf(last, token));
        if (colour.transparency == 0 && score > best) {
            best = score;
            paper.token = token;
        }
    }
    return paper;
}

DisplaySettings showingEverything(const PortrayalCatalogue& catalogue) {
    DisplaySettings settings;
    for (const auto& layer : catalogue.layers)
        settings.switches.push_back({GroupSwitch::Kind::Layer, layer.id, true});
    settings.showOverlappingText = true;
    settings.showFurniture = false;
    return settings;
}

QImage paintSample(const std::shared_ptr<const PortrayalCatalogue>& catalogue, Sample sample, QSize size,
                   const SampleLook& look, DisplaySettings settings, const Job& job) {
    addBackdrop(sample, *catalogue, look.extentOf(size), backgroundOf(*catalogue, look));
    settings.showFurniture = false;
    const View view{.scale = sampleScale,
                    .width = size.width(),
                    .height = size.height(),
                    .dpi = look.dpi * look.magnification,
                    .devicePixelRatio = look.devicePixelRatio};
    const auto chart =
        snapshotOf(sample.cell.build(), {catalogue, nullptr}, std::make_shared<Portrayal>(std::move(sample.portrayal)));
    return renderImage(*layOutFrame(chart, view, settings, job), look.palette, job);
}

} // namespace leadline
