#pragma once

#include "core/base/files.h"

#include <map>

namespace leadline {

/// The same tree, in which some of its files read otherwise.
std::shared_ptr<const FileSource> withFilesReplaced(std::shared_ptr<const FileSource> tree,
                                                    std::map<std::string, std::string> contents);

} // namespace leadline
