#pragma once

#include "core/base/file_index.h"
#include "core/display/cell_outline.h"
#include "core/exchange/collection.h"

#include <map>
#include <variant>

namespace leadline {

/// The outlines of a collection's datasets, which are named by their index in it. For a path with many cells they are
/// kept in a FileIndex. Several threads may work on different datasets.
class OutlineReader {
public:
    /// `paths` are those that were collected.
    OutlineReader(Collection collection, const std::vector<std::filesystem::path>& paths);

    const Collection& collection() const { return collection_; }
    /// The nearest to the position first, as far as that can be told before they are read.
    std::vector<std::size_t> orderFrom(LonLat position) const;

    /// From the index, or an earlier failure; nothing if it must be read.
    std::optional<std::variant<CellOutline, Diagnostic>> recall(std::size_t dataset);
    std::variant<CellOutline, Diagnostic> read(std::size_t dataset, const ReadContext& context);
    /// What stands for it until it is read; nothing for a dataset that cannot wait, such as a grid.
    std::optional<CellOutline> pendingOutline(std::size_t dataset) const;
    /// For one that the caller has already, so that the index keeps it.
    void keep(std::size_t dataset);
    /// Call it once every dataset was recalled, read or kept.
    void saveIndexes();

private:
    FileIndex* indexFor(std::size_t dataset);

    Collection collection_;
    std::map<std::size_t, FileIndex> indexes_; ///< by path
    std::vector<std::optional<Diagnostic>> failures_;
};

} // namespace leadline
