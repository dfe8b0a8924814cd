#include "render/scene/style_resolver.h"

#include "core/base/text.h"
#include "render/artwork/colours.h"
#include "render/artwork/symbol_drawing.h"

namespace leadline {
namespace {

constexpr int deepestReference = 8;
constexpr std::size_t mostPensInAStyle = 64;
constexpr std::size_t mostRememberedPens = 256;
/// Anything that repeats faster than this could not be seen, only take for ever.
constexpr double finestRepeatMillimetres = 0.1;

/// Likewise, what covers the same pixel more often than this.
constexpr double mostOverdraw = 100;

/// Dashes repeat, so what runs past the interval comes back in at its start.
std::vector<Dash> dashesWithin(const std::vector<Dash>& dashes, double interval) {
    std::vector<Dash> parts;
    for (const Dash& dash : dashes) {
        const double length = std::min(std::abs(dash.length), interval);
        const double from = std::min(dash.start, dash.start + dash.length);
        const double start = from - std::floor(from / interval) * interval;
        parts.push_back({start, std::min(length, interval - start)});
        if (start + length > interval + 1e-9)
            parts.push_back({0, start + length - interval});
    }
    std::sort(parts.begin(), parts.end(), [](Dash a, Dash b) { return a.start < b.start; });
    std::vector<Dash> merged;
    for (const Dash& dash : parts) {
        if (!merged.empty() && dash.start <= merged.back().start + merged.back().length + 1e-9)
            merged.back().length = std::max(merged.back().length, dash.start + dash.length - merged.back().start);
        else
            merged.push_back(dash);
    }
    if (merged.size() == 1 && merged.front().length >= interval - 1e-9)
        merged.clear();
    if (merged.size() > 1 && merged.front().start < 1e-9 &&
        merged.back().start + merged.back().length >= interval - 1e-9) {
        merged.back().length += merged.front().length; // one dash across two intervals, with no joint to show
        merged.erase(merged.begin());
    }
    return merged;
}

void applyReference(const AreaFillReference& reference, AreaFill& fill) {
    const auto applyOverrides = [&](ColourOverrides& target) {
        target = reference.overrides.empty() ? target : reference.overrides;
    };
    std::visit(
        [&]<typename Fill>(Fill& target) {
            if constexpr (std::is_same_v<Fill, SymbolFill>)
                applyOverrides(target.symbol.overrides);
            else if constexpr (requires { target.overrides; })
                applyOverrides(target.overrides);
            if constexpr (requires { target.crs; }) {
                if (reference.crs)
                    target.crs = *reference.crs;
            } else {
                for (const auto& [original, replacement] : reference.overrides.replacements)
                    target.colour = original.token == target.colour.token ? replacement : target.colour;
                target.colour = reference.overrides.all.value_or(target.colour);
            }
        },
        fill);
}

} // namespace

void StyleResolver::report(std::string problem) {
    problems_.push_back(std::move(problem));
}

void StyleResolver::checkColour(const Colour& colour) {
    const auto& palettes = book_.catalogue().palettes;
    std::vector<std::string> lacking;
    for (const Palette& palette : palettes) {
        if (!palette.colours.contains(colour.token) && !colourIn(palette, colour).isValid())
            lacking.push_back(palette.name);
    }
    if (!lacking.empty())
        report("the catalogue has no colour " + colour.token +
               (lacking.size() < palettes.size() ? " in palette " + join(lacking, ", ") : ""));
}

void StyleResolver::checkOverrides(const ColourOverrides& overrides) {
    if (overrides.all)
        checkColour(*overrides.all);
    for (const auto& override : overrides.replacements)
        checkColour(override.replacement);
}

void StyleResolver::checkText(const TextElement& element) {
    if (!element.foreground.token.empty())
        checkColour(element.foreground);
    if (element.background)
        checkColour(*element.background);
    if (const auto problem =
            element.font.reference.empty() ? std::nullopt : book_.typesetter().problemWith(element.font.reference))
        report(*problem);
}

void StyleResolver::checkCoverage(const CoverageFill& fill) {
    for (const auto& entry : fill.entries) {
        if (entry.colour)
            checkColour(entry.colour->start);
        if (entry.colour && entry.colour->end)
            checkColour(*entry.colour->end);
        if (entry.symbol)
            symbol(entry.symbol->reference, {});
    }
}

const SymbolStyle* StyleResolver::symbol(const std::string& reference, const ColourOverrides& overrides) {
    checkOverrides(overrides);
    const SymbolStyle& style = book_.symbol(reference, overrides);
    const SymbolDrawing& drawing = book_.artwork().drawingOf(style);
    for (const Diagnostic& remark : drawing.remarks())
        report("symbol " + reference + ": " + InputError(remark).what());
    const auto& problem = drawing.problem();
    if (!problem)
        return &style;
    report(drawing.isListed() ? "symbol " + reference + " cannot be drawn: " + InputError(*problem).what()
                              : problem->message);
    return nullptr;
}

double StyleResolver::radiusOf(const SymbolStyle& symbol) const {
    const Box box = book_.boundsOf(symbol);
    return box.isEmpty() ? 0 : Point{std::max(-box.min.x, box.max.x), std::max(-box.min.y, box.max.y)}.length();
}

std::shared_ptr<const Pens> StyleResolver::pens(const LineStyles& styles) {
    for (const auto& [known, result] : soundPens_) {
        if (known == styles)
            return result;
    }
    const std::size_t problemsBefore = problems_.size();
    Pens resolved;
    addPens(styles, resolved, 0);
    auto result = resolved.empty() ? nullptr : std::make_shared<const Pens>(std::move(resolved));
    if (problems_.size() == problemsBefore && soundPens_.size() < mostRememberedPens)
        soundPens_.emplace_back(styles, result);
    return result;
}

void StyleResolver::addPens(const LineStyles& styles, Pens& pens, int depth) {
    const auto& listed = book_.catalogue().lineStyles;
    for (const auto& style : styles) {
        const auto* reference = std::get_if<LineStyleReference>(&style);
        if (depth > deepestReference || pens.size() >= mostPensInAStyle || problems_.size() > 1000) {
            report("a line style refers to itself, or has more than " + std::to_string(mostPensInAStyle) +
                   " components");
            return;
        }
        if (!reference)
            pens.push_back(penOf(std::get<LineStyle>(style)));
        else if (const auto found = listed.find(reference->reference); found != listed.end())
            addPens(found->second, pens, depth + 1);
        else
            report("the catalogue has no usable line style " + reference->reference);
    }
}

Pen StyleResolver::penOf(const LineStyle& style) {
    Pen pen{.style = style};
    LineStyle& own = pen.style;
    own.symbols.clear();
    if (own.width > 0)
        checkColour(own.colour);
    if (own.intervalLength <= 0) {
        for (const Dash& dash : own.dashes)
            own.intervalLength = std::max(own.intervalLength, dash.start + dash.length);
    }
    const bool canRepeat = own.intervalLength >= finestRepeatMillimetres;
    if (!canRepeat && (!style.dashes.empty() || !style.symbols.empty()))
        report("a line style with dashes or symbols needs an interval of at least " +
               formatReal(finestRepeatMillimetres) + " mm");
    own.dashes = canRepeat ? dashesWithin(own.dashes, own.intervalLength) : std::vector<Dash>();
    const auto isTooDense = [&](double size, std::size_t count) {
        const bool isDense = size * static_cast<double>(count) > mostOverdraw * own.intervalLength;
        if (isDense)
            report("a line style repeats so densely that its dashes or symbols would bury each other");
        return isDense;
    };
    if (isTooDense(own.width, own.dashes.size()))
        own.dashes.clear();
    double reach = own.width * 2; // a mitre reaches this far
    for (const LineSymbol& placed : style.symbols) {
        const SymbolStyle* found = canRepeat ? symbol(placed.reference, {}) : nullptr;
        if (found && !isTooDense(2 * radiusOf(*found) * std::abs(placed.scale), style.symbols.size())) {
            own.symbols.push_back(placed);
            pen.symbols.push_back(found);
            reach = std::max(reach, radiusOf(*found) * std::abs(placed.scale));
        }
    }
    pen.reachMillimetres = reach + 2 * std::abs(own.offset);
    return pen;
}

std::optional<AreaFill> StyleResolver::followReferences(const AreaFill& fill) {
    const auto& listed = book_.catalogue().areaFills;
    AreaFill current = fill;
    for (int depth = 0; std::holds_alternative<AreaFillReference>(current); ++depth) {
        const AreaFillReference reference = std::get<AreaFillReference>(current);
        const auto found = listed.find(reference.reference);
        if (found == listed.end() || depth > deepestReference) {
            report("the catalogue has no usable area fill " + reference.reference);
            return std::nullopt;
        }
        current = found->second;
        applyReference(reference, current);
    }
    return current;
}

bool StyleResolver::resolvePattern(SceneFill& resolved) {
    if (const auto* lattice = std::get_if<SymbolFill>(&resolved.fill)) {
        resolved.symbol = symbol(lattice->symbol.reference, lattice->symbol.overrides);
        const double cell = std::abs(lattice->v1.cross(lattice->v2));
        const bool spansAnArea =
            cell >= 0.1 && cell >= finestRepeatMillimetres * std::max(lattice->v1.length(), lattice->v2.length());
        if (!spansAnArea)
            report("the vectors of a symbol fill are parallel or too short");
        if (!resolved.symbol || !spansAnArea)
            return false;
        const Box box = book_.boundsOf(*resolved.symbol);
        const double scale = lattice->symbol.transform.scale;
        const bool isTooDense = !box.isEmpty() && box.width() * box.height() * scale * scale > mostOverdraw * cell;
        if (isTooDense)
            report("a symbol fill is so dense that its symbols would bury each other");
        return !isTooDense;
    }
    if (const auto* tiled = std::get_if<PixmapFill>(&resolved.fill)) {
        checkOverrides(tiled->overrides);
        const auto found = book_.catalogue().pixmaps.find(tiled->reference);
        if (found == book_.catalogue().pixmaps.end()) {
            report("the catalogue has no usable pixmap " + tiled->reference);
            return false;
        }
        resolved.pixmap = &found->second;
        for (const Colour& colour : resolved.pixmap->colours)
            checkColour(colour);
        return true;
    }
    for (const Hatch& hatch : std::get<HatchFill>(resolved.fill).hatches) {
        const bool isUsable = hatch.direction.length() > 0 && std::abs(hatch.distance) >= finestRepeatMillimetres;
        if (!isUsable)
            report("a hatch needs a direction and a distance of at least " + formatReal(finestRepeatMillimetres) +
                   " mm");
        resolved.hatchPens.push_back(isUsable ? pens(hatch.styles) : nullptr);
    }
    return true;
}

std::shared_ptr<const SceneFill> StyleResolver::fill(const AreaFill& fill) {
    auto followed = followReferences(fill);
    if (!followed)
        return nullptr;
    SceneFill resolved{.fill = std::move(*followed)};
    if (const auto* plain = std::get_if<ColourFill>(&resolved.fill))
        checkColour(plain->colour);
    else if (!resolvePattern(resolved))
        return nullptr;
    return std::make_shared<const SceneFill>(std::move(resolved));
}

} // namespace leadline
