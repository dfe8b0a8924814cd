#include "core/authoring/asset_usage.h"
#include "core/authoring/lint_checks.h"
#include "core/base/text.h"
#include "core/drawing/xml_styles.h"

namespace leadline {
namespace {

struct Tristimulus {
    double x = 0, y = 0, z = 0;
};

/// By IEC 61966-2-1, with white at y = 1.
Tristimulus tristimulusOf(const PaletteColour& colour) {
    const auto linear = [](double channel) {
        channel /= 255;
        return channel <= 0.04045 ? channel / 12.92 : std::pow((channel + 0.055) / 1.055, 2.4);
    };
    const double r = linear(colour.red);
    const double g = linear(colour.green);
    const double b = linear(colour.blue);
    return {0.4124 * r + 0.3576 * g + 0.1805 * b, 0.2126 * r + 0.7152 * g + 0.0722 * b,
            0.0193 * r + 0.1192 * g + 0.9505 * b};
}

/// The distance in CIELAB, where about 2 is the least that the eye tells apart side by side.
double colourDistance(const Tristimulus& first, const Tristimulus& second) {
    const auto lab = [](const Tristimulus& c) {
        const auto f = [](double t) { return t > 0.008856 ? std::cbrt(t) : 7.787 * t + 16.0 / 116; };
        return std::array{116 * f(c.y), 500 * (f(c.x / 0.9505) - f(c.y)), 200 * (f(c.y) - f(c.z / 1.089))};
    };
    const auto a = lab(first);
    const auto b = lab(second);
    return std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

/// In candela per square metre. Nothing if the item has no usable CIE values.
std::optional<Tristimulus> measuredColourOf(pugi::xml_node item) {
    const auto cie =
        item.child("cie").find_child([](pugi::xml_node node) { return node.type() == pugi::node_element; });
    const auto value = [&](const char* name) {
        return parseReal(XmlStyles::property(cie, name)).value_or(std::nan(""));
    };
    const double x = value("x");
    const double y = value("y");
    const double luminance = value("L");
    const Tristimulus measured = std::string_view(cie.name()) == "XYZ" ? Tristimulus{value("X"), value("Y"), value("Z")}
                                 : luminance == 0
                                     ? Tristimulus{}
                                     : Tristimulus{x * luminance / y, luminance, (1 - x - y) * luminance / y};
    return std::isfinite(measured.x + measured.y + measured.z) ? std::optional(measured) : std::nullopt;
}

void lintMeasuresOfPalette(const XmlDocument& profile, pugi::xml_node element, const Palette& palette,
                           LintFindings& findings) {
    struct Item {
        pugi::xml_node node;
        std::string token;
        Tristimulus measured, shown;
    };
    const auto report = [&](pugi::xml_node node, const std::string& token, const std::string& fault) {
        findings.push_back({"cie-srgb",
                            {Severity::Warning, profile.file(), profile.placeOf(node),
                             "the CIE values of " + token + " in palette " + palette.name + ' ' + fault}});
    };
    std::vector<Item> items;
    std::vector<double> ratios;
    for (const auto node : element.children("item")) {
        const std::string token = XmlStyles::property(node, "token");
        const auto measured = measuredColourOf(node);
        if (!measured && node.child("cie"))
            report(node, token, "are not three usable numbers");
        if (!measured || !palette.colours.contains(token))
            continue;
        const Item& item = items.emplace_back(Item{node, token, *measured, tristimulusOf(palette.colours.at(token))});
        if (item.shown.y > 0 && item.measured.y > 0)
            ratios.push_back(item.measured.y / item.shown.y);
    }
    if (ratios.empty())
        return;
    // A profile does not say how bright its white is, so most of its colours are taken to be right.
    std::ranges::sort(ratios);
    const double white = ratios[ratios.size() / 2];
    for (const auto& [node, token, measured, shown] : items) {
        // The published profiles have colours that sRGB cannot show, and round dark ones coarsely; hence the margins.
        const double sum = measured.x + measured.y + measured.z;
        const double shownSum = shown.x + shown.y + shown.z;
        const bool hasOtherHue =
            sum > 0 && shownSum > 0.01 &&
            std::hypot(measured.x / sum - shown.x / shownSum, measured.y / sum - shown.y / shownSum) > 0.06;
        const double luminance = measured.y / white;
        const bool hasOtherBrightness =
            std::abs(luminance - shown.y) > 0.25 * std::max(luminance, shown.y) + 0.002 &&
            !(std::abs(measured.y - shown.y * white) <= 0.5 && measured.y == std::round(measured.y) && measured.y > 0);
        if (hasOtherHue || hasOtherBrightness)
            report(node, token,
                   std::string("give another ") + (hasOtherHue ? "hue" : "brightness") + " than its sRGB " +
                       hexColour(palette.colours.at(token)));
    }
}

} // namespace

void lintColourMeasures(const PortrayalCatalogue& catalogue, LintFindings& findings) {
    for (const auto& [id, file] : catalogue.colourProfileFiles) {
        try {
            if (!file.path)
                continue;
            const XmlDocument profile(catalogue.files->read(*file.path), catalogue.files->displayPath(*file.path));
            for (const auto element : profile.root().children("palette")) {
                if (const Palette* palette = catalogue.findPalette(XmlStyles::property(element, "name")))
                    lintMeasuresOfPalette(profile, element, *palette, findings);
            }
        } catch (const InputError&) {
            continue; // loading the catalogue has reported it
        }
    }
}

void lintColourContrast(const PortrayalCatalogue& catalogue, const ColourUse& use, const std::string& paper,
                        LintFindings& findings) {
    constexpr double plainlySeen = 25;
    constexpr double vanished = 4;
    // An outline may vanish on purpose, so a colour counts only where nothing else of its symbol or line shows.
    const AssetUsage usage(catalogue);
    std::map<Asset, std::set<std::string>> inksOfAssets;
    for (const std::string& token : colourTokens(catalogue)) {
        for (const Asset& user : usage.inAssets({AssetKind::Colour, token})) {
            if (user.kind == AssetKind::Symbol || user.kind == AssetKind::LineStyle)
                inksOfAssets[user].insert(token);
        }
    }
    std::map<std::set<std::string>, std::string> inks;
    for (const auto& [asset, tokens] : inksOfAssets) {
        // What no rule draws may be faint on purpose, as a symbol for adjusting the display is.
        if (!usage.inRules(asset).places.empty() || !usage.inAssets(asset).empty())
            inks.emplace(tokens, toString(asset));
    }
    for (const auto& tokens : use.inks)
        inks.emplace(tokens, "a line or a text of the rules");

    const auto distanceIn = [](const Palette& palette, const std::string& ink, const std::string& background) {
        return palette.colours.contains(ink) && palette.colours.contains(background)
                   ? colourDistance(tristimulusOf(palette.colours.at(ink)),
                                    tristimulusOf(palette.colours.at(background)))
                   : std::nan("");
    };
    const auto& profiles = catalogue.colourProfileFiles;
    const std::string path = profiles.empty() ? "" : profiles.begin()->second.path.value_or("");
    const std::string text = path.empty() ? "" : decodeText(catalogue.files->read(path));
    for (const Palette& palette : std::span(catalogue.palettes).subspan(1)) {
        // The paper is a guess. In the catalogue of an overlay it may be an ink, which stays light in the dark.
        constexpr double lightestDarkPaper = 0.02;
        std::set<std::string> backgrounds = use.backgrounds;
        if (palette.colours.contains(paper) && tristimulusOf(palette.colours.at(paper)).y < lightestDarkPaper)
            backgrounds.insert(paper);
        std::set<std::string> reported;
        for (const auto& entry : inks) {
            const std::set<std::string>& tokens = entry.first;
            std::vector<std::string> lostOn;
            std::ranges::copy_if(backgrounds, std::back_inserter(lostOn), [&](const std::string& background) {
                return std::ranges::all_of(
                           tokens, [&](const auto& ink) { return distanceIn(palette, ink, background) < vanished; }) &&
                       std::ranges::any_of(tokens, [&](const auto& ink) {
                           return distanceIn(catalogue.palettes.front(), ink, background) > plainlySeen;
                       });
            });
            const bool isUsual = std::ranges::count(lostOn, paper) > 0 || 3 * lostOn.size() >= backgrounds.size();
            if (lostOn.empty() || !isUsual || !reported.insert(*tokens.begin()).second)
                continue;
            const std::size_t offset =
                text.find('"' + *tokens.begin() + '"', text.find("name=\"" + palette.name + '"'));
            const int line =
                offset == std::string::npos
                    ? 0
                    : 1 + static_cast<int>(std::ranges::count(std::string_view(text).substr(0, offset), '\n'));
            findings.push_back(lintFindingAt(
                *catalogue.files, "vanishing-colour", Severity::Warning, {path, line},
                "in palette " + palette.name + ", " + join({tokens.begin(), tokens.end()}, " and ") +
                    " cannot be seen on " + join(lostOn, ", ") + ", and " + entry.second + " has no other colour"));
        }
    }
}

} // namespace leadline
