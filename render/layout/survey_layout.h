#pragma once

#include "render/layout/cell_layout.h"
#include "render/layout/frame.h"

#include <map>
#include <set>

namespace leadline {

struct LandOnScreen;

/// Fits grids into a frame by S-98 Appendix D: surveys take the place of the chart's depths, and water levels keep
/// off the land.
class SurveyLayout {
public:
    SurveyLayout(DrawList& list, const Frame& frame, const ViewTransform& transform)
        : list_(list), frame_(frame), transform_(transform) {}

    /// Call this before any primitive is claimed or sorted; it drops and reorders some.
    void prepare(std::vector<DuePrimitive>& due, const Job& job);
    /// Whether a survey may take its place, in which case it must suppress no other line.
    bool givesWay(const DuePrimitive& due) const;
    /// In painting order. `addAsUsual` lays the primitive out by itself.
    void add(const DuePrimitive& due, const std::function<void()>& addAsUsual);
    /// After the last primitive.
    void finish();
    void addNotices(std::vector<Notice>& notices) const;

private:
    const Cell& cellOf(const DuePrimitive& due) const { return *list_.layers[due.layer].cell; }
    const Feature& featureOf(const DuePrimitive& due) const { return cellOf(due).dataset->features[due.feature]; }
    void addSurvey(const DuePrimitive& due, std::size_t part);
    void finishCoverage(const DuePrimitive& due, CoverageOp& op);
    void cutOutSurveys(const DuePrimitive& due, DrawItem& item);
    IndexRange linesOutsideSurveys(IndexRange lines, bool& wereCut);
    std::vector<LandOnScreen> land() const;

    DrawList& list_;
    const Frame& frame_;
    const ViewTransform& transform_;
    std::map<std::pair<std::uint32_t, const Primitive*>, std::size_t> parts_; // by layer and primitive
    bool replacesChart_ = false;
    std::optional<std::int64_t> linesOrder_; // until they are added
};

/// Whether the water levels of this cell colour the sea.
bool showsWaterLevels(const ChartSnapshot& chart, const GridDisplay& display, const std::string& key);

} // namespace leadline
