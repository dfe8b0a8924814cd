#include "render/layout/notices.h"

#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/drawing/lookup_table.h"
#include "core/geo/clipping.h"
#include "render/layout/host_layout.h"
#include "render/layout/overlay_notices.h"

namespace leadline {
namespace {

class NoticeWriter {
public:
    NoticeWriter(const Frame& frame, const CellsInView& cells) : frame_(frame), cells_(cells) {}

    std::vector<Notice> run() {
        addTime();
        addCellStates();
        addScales();
        addCoverageProblems();
        for (std::string& text : overlayNotices(frame_.chart->cells))
            notices_.push_back({Kind::NotShown, std::move(text)});
        if (frame_.thinnedSymbols > 0)
            notices_.push_back({Kind::Thinned, "Crowded symbols are thinned: " + std::to_string(frame_.thinnedSymbols) +
                                                   " are left out"});
        return std::move(notices_);
    }

private:
    using Kind = Notice::Kind;
    using State = CellRole::State;

    const std::string& nameOf(std::size_t entry) const { return cells_.entries[entry].cell->outline->info.name; }

    /// One notice that names the cells on the screen which match.
    template <typename Predicate>
    void addAbout(Kind kind, const std::string& text, Predicate matches) {
        constexpr std::size_t mostNames = 3;
        const Box screen{{}, {static_cast<double>(frame_.view.width), static_cast<double>(frame_.view.height)}};
        std::vector<std::string> names;
        for (std::size_t i = 0; i < cells_.entries.size(); ++i) {
            if (cells_.entries[i].bounds.intersects(screen) &&
                matches(*cells_.entries[i].cell, cells_.selection.roles[i].state))
                names.push_back(nameOf(i));
        }
        if (!names.empty())
            notices_.push_back(
                {kind, text + ": " +
                           (names.size() > mostNames ? std::to_string(names.size()) + " cells" : join(names, ", "))});
    }

    void addTime() {
        const Period shown = frame_.settings.period;
        const Period today = Period::today();
        if (shown.last >= today.first && shown.first <= today.last)
            return;
        const std::string first = formatDate(shown.first);
        const std::string last = formatDate(shown.last);
        notices_.push_back(
            {Kind::NotRealTime, "Display Not Real Time: " + first + (last == first ? "" : " to " + last)});
    }

    void addCellStates() {
        addAbout(Kind::Cancelled, "Cancelled", [](const Cell& cell, State) { return cell.outline->info.isCancelled; });
        addAbout(Kind::OutOfDate, "Chart information not up to date",
                 [](const Cell& cell, State) { return cell.outline->info.isOutOfDate; });
        addAbout(Kind::NotShown, "Cannot be drawn (see the diagnostics)",
                 [](const Cell& cell, State) { return cell.failure.has_value(); });
        addAbout(Kind::NotShown, "Still being drawn", [](const Cell& cell, State) { return cell.isSketch; });
        if (const std::size_t pending = frame_.chart->pendingOutlines())
            notices_.push_back({Kind::NotShown, "Still being placed: " + countOf(pending, "cell")});
        addAbout(Kind::NotShown, "Beyond the memory budget (--memory), so only outlined",
                 [](const Cell& cell, State state) { return state == State::Drawn && cell.isBeyondBudget; });
        addAbout(Kind::NotShown, "Only outlined at this scale; zoom in",
                 [](const Cell&, State state) { return state == State::TooMany; });
        addAbout(Kind::NotShown, "Not drawn here, since finer cells cover them",
                 [](const Cell&, State state) { return state == State::UnderFinerCells; });
        addAbout(cells_.selection.hasFinerDataAtCentre ? Kind::FinerData : Kind::NotShown,
                 "Finer data; zoom in to see it", [](const Cell&, State state) { return state == State::TooFine; });
        if (!cells_.selection.failure.empty())
            notices_.push_back(
                {Kind::Overlap,
                 "Cells are neither masked nor checked for overlap, since their coverages cannot be compared: " +
                     cells_.selection.failure});
        for (const auto& [shown, hidden] : cells_.selection.overlaps)
            notices_.push_back({Kind::Overlap, "Overlap: " + nameOf(shown) + " hides " + nameOf(hidden) +
                                                   ", which has the same scale range"});
        for (const auto& cell : frame_.chart->cells) {
            if (cell->outline->bounds.isEmpty() && !cell->isHidden && !cell->outline->isPending)
                notices_.push_back({Kind::NotShown, "No geometry to draw: " + cell->outline->info.name});
        }
    }

    std::string whereTheDataLies() const {
        const Box data = frame_.chart->bounds();
        return data.isEmpty()
                   ? ""
                   : " here; the data lies around longitude " + formatReal(std::remainder(data.centre().x, 360.0), 2) +
                         ", latitude " + formatReal(data.centre().y, 2);
    }

    void addScales() {
        if (const auto mark = overscaleMark(cells_.selection, frame_.view.scale))
            notices_.push_back({Kind::Overscale, "Overscale " + *mark});
        const Point centre{frame_.view.width / 2.0, frame_.view.height / 2.0};
        const bool hasCharts =
            std::ranges::any_of(frame_.chart->cells, [](const auto& cell) { return !cell->outline->isOverlay; });
        const auto isAtCentre = [&](const CellsInView::Entry& entry) {
            return (entry.cell->outline->coverages.empty() && !(hasCharts && entry.cell->outline->isOverlay)) ||
                   std::ranges::any_of(entry.outline, [&](const auto& ring) { return isInsideRing(ring, centre); });
        };
        if (std::ranges::none_of(cells_.entries, isAtCentre) && frame_.chart->pendingOutlines() == 0)
            notices_.push_back(
                {Kind::NoData,
                 "No ENC Available" + (cells_.entries.empty() ? whereTheDataLies() : " at the centre of the view")});
    }

    void addCoverageProblems() {
        const DrawList& list = *frame_.drawList;
        for (const DrawItem& item : list.items) {
            const auto* coverage =
                item.ops.empty() ? nullptr : std::get_if<CoverageOp>(&list.ops[item.ops.first].action);
            if (!coverage)
                continue;
            const std::string problem = coverageProblem(*coverage->fill, *coverage->grid, frame_.settings.coverageTime);
            if (!problem.empty())
                notices_.push_back(
                    {Kind::NotShown, list.layers[item.layer].cell->outline->info.name + " is not drawn: " + problem});
        }
    }

    const Frame& frame_;
    const CellsInView& cells_;
    std::vector<Notice> notices_;
};

} // namespace

std::vector<Notice> noticesFor(const Frame& frame, const CellsInView& cells) {
    return NoticeWriter(frame, cells).run();
}

} // namespace leadline
