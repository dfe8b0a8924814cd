#pragma once

#include <cstddef>

/// Every limit on input. docs/inputs.md lists them for users.
namespace leadline::limits {

inline constexpr std::size_t mebibyte = std::size_t{1} << 20;

inline constexpr std::size_t fileBytes = 512 * mebibyte;
inline constexpr std::size_t xmlBytes = 64 * mebibyte;
inline constexpr std::size_t xmlDepth = 200;
inline constexpr std::size_t jsonBytes = 64 * mebibyte;
inline constexpr std::size_t jsonDepth = 200;
inline constexpr std::size_t zipMembers = 200'000;
inline constexpr std::size_t zipExpandedBytes = 4000 * mebibyte;
inline constexpr std::size_t zipNesting = 4;
inline constexpr std::size_t folderFiles = 200'000;

inline constexpr std::size_t gridNodes = 100'000'000;
/// Time steps of one grid, and rows of one table.
inline constexpr std::size_t hdf5GroupMembers = 200'000;
inline constexpr std::size_t xsltSeconds = 60;
inline constexpr std::size_t xsltTemplateDepth = 1000;
inline constexpr std::size_t xsltMemoryBytes = 1024 * mebibyte;
inline constexpr std::size_t routeWaypoints = 10'000;
/// One FileIndex, and all of them.
inline constexpr std::size_t indexBytes = 200 * mebibyte;
inline constexpr std::size_t allIndexBytes = 512 * mebibyte;
inline constexpr std::size_t indexFiles = 64;

inline constexpr std::size_t cellBytes = 256 * mebibyte;
inline constexpr std::size_t subfieldsPerField = 64;
inline constexpr std::size_t formatNesting = 8;
inline constexpr std::size_t attributeDepth = 32;
inline constexpr std::size_t attributesPerRecord = 20'000;
inline constexpr std::size_t compositeCurveDepth = 64;
inline constexpr std::size_t splineDegree = 15;
/// Vertices that interpolation may add to one cell.
inline constexpr std::size_t interpolatedVertices = 1'000'000;
/// Vertices of all features of a cell, counting shared geometry each time that it is used.
inline constexpr std::size_t referencedVertices = 200'000'000;
inline constexpr std::size_t flawsPerCell = 10'000;

} // namespace leadline::limits
