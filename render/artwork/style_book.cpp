#include "render/artwork/style_book.h"

#include "core/base/text.h"
#include "core/catalogue/display_planes.h"
#include "render/artwork/symbol_drawing.h"

namespace leadline {

std::shared_ptr<StyleBook> StyleBook::of(const std::shared_ptr<const PortrayalCatalogue>& catalogue) {
    static std::mutex mutex;
    static std::vector<std::weak_ptr<StyleBook>> inUse;
    static std::shared_ptr<StyleBook> newest; // for callers that keep nothing between two symbols
    const std::lock_guard lock(mutex);
    std::erase_if(inUse, [](const auto& book) { return book.expired(); });
    for (const auto& candidate : inUse) {
        if (auto book = candidate.lock(); book && book->catalogue_ == catalogue)
            return book;
    }
    newest = std::make_shared<StyleBook>(catalogue);
    inUse.push_back(newest);
    return newest;
}

StyleBook::StyleBook(std::shared_ptr<const PortrayalCatalogue> catalogue)
    : catalogue_(std::move(catalogue)), typesetter_(*catalogue_) {
    for (const Palette& palette : catalogue_->palettes)
        artworks_.emplace_back(*this, palette);
}

const Artwork& StyleBook::artwork(std::string_view palette) const {
    const Palette* found = catalogue_->findPalette(palette);
    return artworks_[found ? static_cast<std::size_t>(found - catalogue_->palettes.data()) : 0];
}

const SymbolStyle& StyleBook::symbol(const std::string& reference, const ColourOverrides& overrides) {
    const std::lock_guard lock(mutex_);
    for (auto [known, end] = symbols_.equal_range(reference); known != end; ++known) {
        if (known->second.overrides == overrides)
            return known->second;
    }
    return symbols_.emplace(reference, SymbolStyle{reference, overrides, symbols_.size()})->second;
}

Box StyleBook::boundsOf(const SymbolStyle& symbol) const {
    return artworks_.front().drawingOf(symbol).figure().bounds;
}

std::uint32_t StyleBook::groupListIndex(const std::vector<std::string>& groups) {
    const std::lock_guard lock(mutex_);
    return groupLists_.try_emplace(groups, static_cast<std::uint32_t>(groupLists_.size())).first->second;
}

int StyleBook::planeOrder(std::string_view plane) const {
    for (const auto& listed : catalogue_->displayPlanes) {
        if (equalsIgnoringCase(listed.id, plane))
            return listed.order;
    }
    return planeOrderImpliedBy(plane).value_or(0);
}

} // namespace leadline
