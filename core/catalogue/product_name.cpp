#include "core/catalogue/product_name.h"

namespace leadline {

ProductName productIn(std::string_view text) {
    for (std::size_t at = 0; (at = text.find_first_of("Ss", at)) != std::string_view::npos; ++at) {
        std::string_view rest = text.substr(at + 1);
        rest.remove_prefix(rest.starts_with('-') ? 1 : 0);
        const std::string_view number = rest.substr(0, rest.find_first_not_of("0123456789"));
        if (number.size() != 3 || number == "100")
            continue;
        rest.remove_prefix(number.size());
        std::string_view edition = rest.substr(rest.find_last_not_of("0123456789.") + 1);
        edition.remove_prefix(edition.starts_with('.') ? 1 : 0);
        return {"S-" + std::string(number), std::string(edition)};
    }
    return {};
}

std::string productOfFolder(std::string_view displayPath) {
    for (int level = 0; level < 2; ++level) {
        displayPath = displayPath.substr(0, displayPath.find_last_not_of("/\\") + 1);
        const std::size_t start = displayPath.find_last_of("/\\") + 1;
        // Only at the start of a name: a temporary folder may end in anything.
        if (const std::string_view name = displayPath.substr(start);
            name.starts_with('S') && !productIn(name.substr(0, 6)).product.empty())
            return productIn(name).product;
        displayPath = displayPath.substr(0, start);
    }
    return {};
}

} // namespace leadline
