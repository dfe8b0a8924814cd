#pragma once

#include <string_view>

namespace leadline::test {

/// The cell fuzzer's input is a base file and its updates, with this between them.
inline constexpr std::string_view nextFileMark = "<next file>";

} // namespace leadline::test
