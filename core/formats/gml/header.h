#pragma once

#include "core/formats/dataset_reader.h"
#include "core/formats/gml/sources.h"

namespace leadline::gml {

/// Whether the first bytes of a file are those of a GML dataset.
bool startsLikeDataset(std::string_view head);

struct Header : DatasetHeader {
    /// The edition in the product's namespace, if it differs from the stated one in its first number.
    std::string namespaceEdition;
    std::vector<std::pair<std::string, std::string>> metadata;
};

/// The product is the first that is named by the header, by `listedProduct`, by a namespace or by the file's name.
Header readHeader(Node root, const FileRef& file, std::string_view listedProduct = {});
/// From as much of the file as `head` holds.
Header readHeader(std::string_view head, const FileRef& file);

} // namespace leadline::gml
