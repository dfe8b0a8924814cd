#pragma once

#include <string>
#include <string_view>

namespace leadline {

struct ProductName {
    std::string product; ///< "S-124", or empty
    std::string edition; ///< the numbers that the text ends in, if any
};

/// From "S-124", "INT.IHO.S-129.1.1.0" or "http://www.iho.int/S127/gml/cs0/1.0". S-100 itself is no product.
ProductName productIn(std::string_view text);

/// For a portrayal catalogue that names no product: the one in the name of its folder, or of the zip or folder above.
std::string productOfFolder(std::string_view displayPath);

} // namespace leadline
