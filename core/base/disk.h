#pragma once

#include <filesystem>
#include <string>

namespace leadline {

/// At most the first `count` bytes. Throws InputError, also beyond the size limit.
std::string readFileStart(const std::filesystem::path& path, std::size_t count);
/// See FileSource::stampOf.
std::string stampOfFile(const std::filesystem::path& path);

} // namespace leadline
