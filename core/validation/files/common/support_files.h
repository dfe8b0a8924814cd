#pragma once

#include "core/formats/dataset_reader.h"
#include "core/validation/files/common/file_log.h"

/// The texts and pictures that attributes name.
namespace leadline::filecheck {

struct FileReference {
    ObjectId record;
    std::string value;
    bool isPicture = false;

    /// Without a scheme or folders.
    std::string_view name() const { return std::string_view(value).substr(value.find_last_of(":/\\") + 1); }
};

std::vector<FileReference> fileReferencesOf(const Dataset& dataset);
/// Whether the bytes, or the first of them, can be what S100_SupportFileFormat calls `format`.
bool isInFormat(std::string_view bytes, std::string_view format);
void checkPictureFormats(FileLog& log, const DatasetFiles& files, const Dataset& dataset);

} // namespace leadline::filecheck
