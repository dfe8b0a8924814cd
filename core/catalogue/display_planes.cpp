#include "core/catalogue/display_planes.h"

#include "core/base/text.h"

namespace leadline {

std::optional<int> planeOrderImpliedBy(std::string_view name) {
    const std::string words = lowerCase(name);
    const auto has = [&](const char* word) { return words.find(word) != std::string::npos; };
    const bool isOver = has("over") || has("above");
    const bool isUnder = has("under") || has("below") || has("suppress");
    return has("radar") && isOver != isUnder ? std::optional(isOver ? 1 : -1) : std::nullopt;
}

} // namespace leadline
