#pragma once

#include "core/portrayal/portrayer.h"

namespace leadline {

/// For Lua or XSLT, as the top-level rule file is written. Throws InputError.
std::unique_ptr<Portrayer> makePortrayer(std::shared_ptr<const Dataset> dataset, Catalogues catalogues,
                                         const RuleOptions& options = {});

} // namespace leadline
