#include "render/scene/artwork_preloader.h"

#include "core/base/text.h"
#include "core/drawing/def_interpreter.h"
#include "render/scene/style_resolver.h"

namespace leadline {

void ArtworkPreloader::offer(std::shared_ptr<StyleBook> book, std::string_view def) {
    constexpr std::size_t batch = 32; // waking the other thread for each feature would slow the rules
    const std::lock_guard lock(mutex_);
    book_ = std::move(book);
    offered_.emplace_back(def);
    if (offered_.size() == batch)
        changed_.notify_one();
}

void ArtworkPreloader::close() {
    const std::lock_guard lock(mutex_);
    isClosed_ = true;
    changed_.notify_one();
}

std::string ArtworkPreloader::newDrawingsIn(std::string_view def) {
    std::string drawings;
    for (const std::string_view element : split(def, ';')) {
        const bool namesArtwork = element.starts_with("PointInstruction") || element.starts_with("LineInstruction") ||
                                  element.starts_with("AreaFillReference");
        if (namesArtwork && known_.insert(std::hash<std::string_view>()(element)).second)
            drawings.append(element) += ';';
    }
    return drawings;
}

void ArtworkPreloader::run() {
    std::unique_lock lock(mutex_);
    while (true) {
        changed_.wait(lock, [&] { return isClosed_ || !offered_.empty(); });
        if (isClosed_)
            return;
        const std::shared_ptr<StyleBook> book = book_;
        const std::vector<std::string> defs = std::exchange(offered_, {});
        StyleResolver resolver(*book);
        for (auto def = defs.begin(); def != defs.end() && !isClosed_; ++def) {
            lock.unlock();
            for (const Instruction& instruction : interpretDef(newDrawingsIn(*def)).instructions) {
                if (const auto* point = std::get_if<PointInstruction>(&instruction.action))
                    resolver.symbol(point->symbol.reference, point->symbol.overrides);
                else if (const auto* line = std::get_if<LineInstruction>(&instruction.action))
                    resolver.pens(line->styles);
                else if (const auto* area = std::get_if<AreaInstruction>(&instruction.action))
                    resolver.fill(area->fill);
            }
            lock.lock();
        }
    }
}

} // namespace leadline
