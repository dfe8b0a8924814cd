#pragma once

#include "core/base/files.h"
#include "core/dataset/dataset.h"

namespace leadline {

/// What a file is, by its content.
struct FileIdentity {
    enum class Kind : std::uint8_t {
        Base,
        Update,
        Coverage,
        Zip,
        ExchangeCatalogue,
        PortrayalCatalogue,
        FeatureCatalogue,
        Other
    };

    FileRef file;
    Kind kind = Kind::Other;
    /// For a base or an update. Of any other file, `update` is the number in its extension.
    DatasetInfo info;
    Diagnostic refusal;         ///< for Other: what it is instead
    bool isMeantAsCell = false; ///< for Other: by its name or its first bytes
};

/// Reads only the start of the file, and throws nothing.
FileIdentity identify(const FileRef& file);

} // namespace leadline
