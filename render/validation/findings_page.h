#pragma once

#include "core/validation/collection.h"

namespace leadline {

struct FindingsPageOptions {
    std::size_t mostPictures = 200;
    std::string palette; ///< empty: the catalogue's first
};

/// One HTML page. Where not every finding can have a picture, each check gets its share. Needs a QGuiApplication.
std::string findingsPage(const CheckedFiles& files, const FindingsPageOptions& options = {}, const Job& job = {});

bool isFindingsPage(const std::filesystem::path& file);
/// Throws InputError unless writeFindings knows the ending.
void checkFindingsFormat(const std::filesystem::path& file);
/// As HTML, CSV, GeoJSON, JSON or text, by the ending. Throws InputError.
void writeFindings(const std::filesystem::path& file, const CheckedFiles& files, const FindingsPageOptions& options,
                   const Job& job = {});

} // namespace leadline
