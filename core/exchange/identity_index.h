#pragma once

#include "core/base/job.h"
#include "core/exchange/file_identity.h"

namespace leadline {

class FileIndex;

/// For packing.h. The binding stops compiling when a member is added.
template <typename Archive>
void transfer(Archive& archive, DatasetInfo& info) {
    auto& [file, name, title, product, productEdition, date, edition, baseUpdate, update, lastUpdate, isCancelled,
           isOutOfDate, hasEditions, axisOrder, isOrderAssumed] = info;
    archive(file, name, title, product, productEdition, date, edition, baseUpdate, update, lastUpdate, isCancelled,
            isOutOfDate, hasEditions, axisOrder, isOrderAssumed);
}

/// Every file of the tree, in its order, on all cores. Cells that have not changed come from the index, which may be
/// null. Throws Cancelled, and InputError if the tree cannot be listed.
std::vector<FileIdentity> identifyAll(const std::shared_ptr<const FileSource>& tree, FileIndex* index, const Job& job);

} // namespace leadline
