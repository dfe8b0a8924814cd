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

} // namespace leadline
