#pragma once

#include "core/base/files.h"
#include "core/validation/files/common/file_log.h"

namespace leadline::filecheck {

/// `catalogue` is CATALOG.XML, or where it ought to be.
void checkExchangeSetFiles(FileLog& log, const FileRef& catalogue);

} // namespace leadline::filecheck
