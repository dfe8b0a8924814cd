#pragma once

#include "core/formats/dataset_reader.h"

/// From what the user names to datasets.
namespace leadline {

struct Inputs {
    std::vector<DatasetFiles> datasets;
    /// Trees among the inputs that hold a portrayal or feature catalogue.
    std::vector<std::shared_ptr<const FileSource>> catalogueTrees;
    Diagnostics diagnostics;
};

/// `path` is a cell, an update, a coverage, a folder, CATALOG.XML or a zip of any of these. Files are told
/// by their content. Throws InputError, saying what it is instead, if it holds no dataset and no catalogue.
Inputs findInputs(const std::filesystem::path& path, const Job& job = {});

/// Applies the updates up to `lastUpdate`, by default all. Throws InputError if the base is unusable.
std::shared_ptr<const Dataset> readDataset(const DatasetFiles& files, std::optional<int> lastUpdate = {},
                                           const Job& job = {}, const ReadContext& context = {});

/// A fast look at a base file: its info, and only the features of one type with the records that they
/// reach. Without any such feature, and in a format that has no faster way, the same as readDataset.
std::shared_ptr<const Dataset> skimDataset(const DatasetFiles& files, std::string_view featureCode,
                                           const ReadContext& context = {});

/// The text or picture that an attribute of the dataset names.
std::optional<FileRef> findSupportFile(const DatasetFiles& files, std::string_view name);

} // namespace leadline
