#pragma once

#include "core/portrayal/portrayer.h"

namespace leadline {

/// Runs the XSLT rules that start in a file. A style sheet sees the whole dataset, so results are cached
/// whole, by the values of all parameters. Throws InputError.
std::unique_ptr<Portrayer> makeXsltPortrayer(std::shared_ptr<const Dataset> dataset,
                                             std::shared_ptr<const PortrayalCatalogue> catalogue,
                                             const std::string& topLevelPath, const RuleOptions& options = {});

} // namespace leadline
