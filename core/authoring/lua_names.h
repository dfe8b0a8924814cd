#pragma once

#include "core/authoring/rule_facts.h"

namespace leadline {

/// Adds what the Lua rules name. `sources` holds the text of each file by its path.
void traceLuaNames(const PortrayalCatalogue& catalogue, const std::map<std::string, std::string>& sources,
                   RuleFacts& facts);

} // namespace leadline
