#include "render/layout/overlay_notices.h"

#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/display/mirror_image.h"
#include "core/portrayal/portrayal.h"

namespace leadline {
namespace {

bool portraysNothing(const Cell& cell) {
    const auto draws = [](const std::shared_ptr<const FeaturePortrayal>& feature) {
        return feature && std::ranges::any_of(feature->instructions, [](const Instruction& instruction) {
                   return !std::holds_alternative<NullInstruction>(instruction.action);
               });
    };
    return cell.portrayal && !cell.isSketch && !cell.isHidden && !cell.outline->bounds.isEmpty() &&
           std::ranges::none_of(cell.portrayal->features, draws);
}

} // namespace

std::vector<MirroredCell> mirroredCells(const std::vector<std::shared_ptr<const Cell>>& cells) {
    std::vector<const CellOutline*> open;
    open.reserve(cells.size());
    for (const auto& cell : cells)
        open.push_back(cell->outline.get());
    std::vector<MirroredCell> mirrored;
    for (const auto& cell : cells) {
        if (const CellOutline* beneath = cell->isHidden ? nullptr : mirroredOnto(*cell->outline, open))
            mirrored.push_back({cell.get(), beneath});
    }
    return mirrored;
}

std::vector<std::string> overlayNotices(const std::vector<std::shared_ptr<const Cell>>& cells) {
    std::vector<std::string> notices;
    const auto add = [&](const std::string& text, const std::vector<std::string>& names) {
        constexpr std::size_t mostNames = 3;
        if (!names.empty())
            notices.push_back(text + ": " +
                              (names.size() > mostNames ? countOf(names.size(), "dataset") : join(names, ", ")));
    };
    std::vector<std::string> names;
    for (const MirroredCell& cell : mirroredCells(cells))
        names.push_back(cell.dataset->outline->info.name);
    add("Far away, but on the chart if read longitude first (--axis-order)", names);
    names.clear();
    for (const auto& cell : cells) {
        if (portraysNothing(*cell))
            names.push_back(cell->outline->info.name);
    }
    add("Its catalogue draws nothing", names);
    return notices;
}

} // namespace leadline
