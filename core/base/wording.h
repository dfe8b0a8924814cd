#pragma once

#include "core/base/limits.h"

#include <string>
#include <string_view>

/// Quantities as messages write them.
namespace leadline {

/// "1 alert", "2 alerts".
inline std::string countOf(std::size_t count, std::string_view noun) {
    return std::to_string(count) + ' ' + std::string(noun) + (count == 1 ? "" : "s");
}

/// "64 MiB".
inline std::string inMebibytes(std::size_t bytes) {
    return std::to_string(bytes / limits::mebibyte) + " MiB";
}

} // namespace leadline
