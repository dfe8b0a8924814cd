#include "render/layout/frame.h"

#include "core/base/threads.h"
#include "core/base/wording.h"
#include "render/layout/cell_layout.h"
#include "render/layout/declutter.h"
#include "render/layout/host_layout.h"
#include "render/layout/notices.h"
#include "render/layout/survey_layout.h"

#include <set>

namespace leadline {
namespace {

/// The instructions whose parent is not among them, directly or further up.
std::set<const Primitive*> orphansAmong(const std::vector<DuePrimitive>& due,
                                        const std::set<const Primitive*>& dropped) {
    std::multimap<std::pair<std::uint32_t, std::string_view>, const DuePrimitive*> waiting;
    std::vector<const DuePrimitive*> drawn;
    for (const DuePrimitive& entry : due) {
        if (!entry.hasConditions)
            continue;
        const Visibility& visibility = *entry.primitive->instruction->visibility;
        if (!visibility.parent.empty())
            waiting.emplace(std::pair(entry.layer, std::string_view(visibility.parent)), &entry);
        else if (!visibility.id.empty())
            drawn.push_back(&entry);
    }
    while (!drawn.empty()) {
        const DuePrimitive* parent = drawn.back();
        drawn.pop_back();
        if (dropped.contains(parent->primitive))
            continue;
        const auto [first, last] = waiting.equal_range({parent->layer, parent->primitive->instruction->visibility->id});
        for (auto child = first; child != last; ++child)
            drawn.push_back(child->second);
        waiting.erase(first, last);
    }
    std::set<const Primitive*> orphans;
    for (const auto& entry : waiting)
        orphans.insert(entry.second->primitive);
    return orphans;
}

class FrameLayout {
public:
    FrameLayout(Frame& frame, DrawList& list)
        : frame_(frame), list_(list), transform_(frame.view), cells_(frame.chart->cells, transform_),
          host_(list, frame, transform_, cells_), surveys_(list, frame, transform_) {}

    void run(const Job& job) {
        addLayers();
        collect(job);
        const auto ahead = findAnchorsAhead(job);
        host_.addNoData();
        auto next = due_.begin();
        const auto addThrough = [&](std::int64_t order) {
            for (; next != due_.end() && next->order <= order; ++next) {
                job.throwIfCancelled();
                surveys_.add(*next, [&] { layoutOf(*next).add(*next, labels_); });
            }
        };
        addThrough(host_.overscaleOrder());
        for (std::uint32_t i = 0; i < drawnEntries_.size(); ++i)
            host_.addOverscale(i + 1, cells_.selection.roles[drawnEntries_[i]].overscaled);
        addThrough(host_.scaleBoundaryOrder());
        host_.addScaleBoundaries();
        addThrough(std::numeric_limits<std::int64_t>::max());
        surveys_.finish();
        frame_.hiddenByScaleMinimum = countHiddenByScaleMinimum(list_, transform_);
        if (frame_.settings.declutters) {
            frame_.thinnedSymbols = thinCrowdedSymbols(list_, labels_, transform_);
            moveLabelsOffSymbols(list_, labels_, transform_);
        }
        if (!frame_.settings.showOverlappingText)
            thinLabels();
        host_.addOutlines(outlinedEntries_);
        host_.addFurniture();
        frame_.notices = noticesFor(frame_, cells_);
        surveys_.addNotices(frame_.notices);
    }

private:
    CellLayout& layoutOf(const DuePrimitive& due) { return layouts_[due.layer - 1]; }

    /// Finding the middles of areas is a third of the layout, and depends on nothing else in it.
    Background<void> findAnchorsAhead(const Job& job) {
        constexpr std::size_t fewestWorthAThread = 200;
        if (due_.size() < fewestWorthAThread || freeCoreCount() < 2)
            return {};
        return Background([this, &job] {
            for (auto due = due_.begin(); due != due_.end() && !job.isCancelled(); ++due)
                layoutOf(*due).findAnchorsAhead(*due);
        });
    }

    void addLayers() {
        for (std::size_t i = 0; i < cells_.entries.size(); ++i) {
            const auto& cell = cells_.entries[i].cell;
            if (cells_.isDrawn(i) && cell->scene && cell->scene->geometry().projection() == frame_.view.projection)
                drawnEntries_.push_back(i);
            else if (cells_.isDrawn(i) || cells_.selection.roles[i].state == CellRole::State::TooMany)
                outlinedEntries_.push_back(i);
        }
        // At equal priority, a grid is newer and finer than the chart that it lies on, and other products lie over
        // both.
        std::ranges::stable_sort(drawnEntries_, {}, [&](std::size_t i) {
            const CellOutline& outline = *cells_.entries[i].cell->outline;
            return std::pair(outline.isOverlay, outline.isGrid);
        });
        for (const std::size_t i : drawnEntries_) {
            const auto& entry = cells_.entries[i];
            const auto& mask = cells_.selection.roles[i].mask;
            list_.layers.push_back({entry.cell, StyleBook::of(entry.cell->catalogues.portrayal), entry.worldShift,
                                    list_.addRings(mask, transform_.screenBox().grown(4))});
            layouts_.emplace_back(list_, static_cast<std::uint32_t>(list_.layers.size() - 1), transform_, mask);
        }
    }

    void collect(const Job& job) {
        for (const CellLayout& layout : layouts_)
            layout.collect(frame_.settings, due_);
        if (frame_.settings.shownFeatures)
            keepOnly(*frame_.settings.shownFeatures, list_, due_);
        const auto orphans = orphansAmong(due_, {});
        std::erase_if(due_, [&](const DuePrimitive& due) {
            if (orphans.contains(due.primitive))
                list_.yields.push_back({due.layer, due.feature, Omission::Cause::Parent});
            return orphans.contains(due.primitive);
        });
        surveys_.prepare(due_, job);
        for (const DuePrimitive& due : due_) {
            if (!surveys_.givesWay(due))
                layoutOf(due).claim(due);
        }
        std::ranges::stable_sort(due_, {}, &DuePrimitive::order);

        list_.items.reserve(due_.size() + 64);
        list_.ops.reserve(due_.size() * 2 + 256);
    }

    void thinLabels() {
        const auto stays = resolveCollisions(
            labels_.claims, transform_.screenBox().grown(Labels::marginMillimetres * transform_.pixelsPerMillimetre()));
        std::set<const Primitive*> dropped;
        for (std::size_t i = 0; i < stays.size(); ++i) {
            const auto& [source, ops] = labels_.placed[i];
            if (stays[i])
                continue;
            for (std::uint32_t op = ops.first; op < ops.last; ++op)
                list_.ops[op].bounds = {};
            list_.yields.push_back({source.layer, source.feature, Omission::Cause::TextOverlap});
            if (!source.primitive->instruction->visibility->id.empty())
                dropped.insert(source.primitive);
        }
        for (std::size_t i = 0; i < stays.size(); ++i) {
            if (stays[i])
                dropped.erase(labels_.placed[i].source.primitive);
        }
        if (dropped.empty())
            return;
        const auto orphans = orphansAmong(due_, dropped);
        std::erase_if(list_.items, [&](const DrawItem& item) {
            if (orphans.contains(item.primitive))
                list_.yields.push_back({item.layer, item.feature, Omission::Cause::Parent});
            return orphans.contains(item.primitive);
        });
    }

    Frame& frame_;
    DrawList& list_;
    ViewTransform transform_;
    CellsInView cells_;
    HostLayout host_;
    SurveyLayout surveys_;
    std::vector<std::size_t> drawnEntries_; // parallel to layouts_, and to the layers after the host's
    std::vector<std::size_t> outlinedEntries_;
    std::deque<CellLayout> layouts_;
    std::vector<DuePrimitive> due_;
    Labels labels_;
};

} // namespace

std::shared_ptr<const Frame> layOutFrame(std::shared_ptr<const ChartSnapshot> chart, const View& view,
                                         const DisplaySettings& settings, const Job& job) {
    const auto list = std::make_shared<DrawList>();
    const auto frame = std::make_shared<Frame>(Frame{std::move(chart), view, settings, {}, list});
    FrameLayout(*frame, *list).run(job);
    return frame;
}

std::vector<std::string> omissionsOf(const Frame& frame) {
    std::vector<std::string> lines;
    if (frame.settings.shownFeatures)
        lines.emplace_back("Only the matches of the search are shown");
    if (frame.thinnedSymbols > 0)
        lines.push_back("Thinned: " + countOf(frame.thinnedSymbols, "crowded symbol") + " left out");
    if (frame.hiddenByScaleMinimum > 0)
        lines.push_back("Scale minimum hides " + countOf(frame.hiddenByScaleMinimum, "feature"));
    return lines;
}

} // namespace leadline
