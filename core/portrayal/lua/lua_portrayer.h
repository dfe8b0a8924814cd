#pragma once

#include "core/portrayal/portrayer.h"

namespace leadline {

std::unique_ptr<Portrayer> makeLuaPortrayer(std::shared_ptr<const Dataset> dataset, Catalogues catalogues,
                                            const RuleOptions& options);

} // namespace leadline
