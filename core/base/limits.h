#pragma once

#include <cstddef>

/// Every limit on input. docs/inputs.md lists them for users.
namespace leadline::limits {

inline constexpr std::size_t mebibyte = std::size_t{1} << 20;

inline constexpr std::size_t fileBytes = 512 * mebibyte;
inline constexpr std::size_t xmlBytes = 64 * mebibyte;
inline constexpr std::size_t xmlDepth = 200;
inline constexpr std::size_t zipMembers = 200'000;
inline constexpr std::size_t zipExpandedBytes = 4000 * mebibyte;
inline constexpr std::size_t zipNesting = 4;
inline constexpr std::size_t folderFiles = 200'000;

} // namespace leadline::limits
