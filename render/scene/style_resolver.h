#pragma once

#include "render/scene/scene.h"

namespace leadline {

/// Looks up what instructions name in the catalogue, and notes what is missing. For one thread.
class StyleResolver {
public:
    explicit StyleResolver(StyleBook& book) : book_(book) {}

    /// These return null where nothing can be drawn.
    const SymbolStyle* symbol(const std::string& reference, const ColourOverrides& overrides);
    std::shared_ptr<const Pens> pens(const LineStyles& styles);
    std::shared_ptr<const SceneFill> fill(const AreaFill& fill);

    /// From the pivot to the farthest corner, in millimetres.
    double radiusOf(const SymbolStyle& symbol) const;
    void checkColour(const Colour& colour);
    void checkText(const TextElement& element);
    void checkCoverage(const CoverageFill& fill);

    void report(std::string problem);
    /// What was reported since the last call.
    std::vector<std::string> takeProblems() { return std::exchange(problems_, {}); }

private:
    void addPens(const LineStyles& styles, Pens& pens, int depth);
    Pen penOf(const LineStyle& style);
    void checkOverrides(const ColourOverrides& overrides);
    std::optional<AreaFill> followReferences(const AreaFill& fill);
    bool resolvePattern(SceneFill& resolved);

    StyleBook& book_;
    std::vector<std::string> problems_;
    std::vector<std::pair<LineStyles, std::shared_ptr<const Pens>>> soundPens_;
};

} // namespace leadline
