#pragma once

#include "core/formats/dataset_reader.h"

namespace leadline {

/// What a file is, by its content.
struct FileIdentity {
    enum class Kind : std::uint8_t {
        Base,
        Update,
        Coverage, ///< a dataset in one file, whose start does not name it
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
    Diagnostic refusal;                            ///< for Other: what it is instead
    bool isMeantAsCell = false;                    ///< for Other: by its name or its first bytes
    DatasetFormat format = DatasetFormat::Iso8211; ///< of a dataset's file
    std::optional<LonLat> place;                   ///< see DatasetHeader
};

/// Reads only the start of the file, and throws nothing.
FileIdentity identify(const FileRef& file);

} // namespace leadline
