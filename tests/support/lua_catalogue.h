#pragma once

#include "core/catalogue/portrayal_catalogue.h"
#include "core/portrayal/portrayer.h"

namespace leadline::test {

using NamedFiles = std::vector<std::pair<std::string, std::string>>;

/// Rule files in memory, under Rules/. The first is the top-level one. Its text parameters are P, Q and R,
/// each "0" by default.
std::shared_ptr<PortrayalCatalogue> catalogueOfRules(const NamedFiles& rules);

/// A top-level rule in the manner of the published ones. For each feature it requires rule.lua and emits what
/// `Rule(feature, parameter)` returns; `feature` has `id`, and fetches attributes on demand, and
/// `parameter(name)` reports what it is asked for. The global `features` holds all of them, by index and ID.
/// Each creation function returns its name and arguments, and `show` turns any such value into text.
std::string smallFramework();
/// That framework with this rule.lua, and any other files.
std::shared_ptr<PortrayalCatalogue> catalogueWithRule(const std::string& rule, const NamedFiles& others = {});

/// The files of a small catalogue that loads, and draws every feature with a NullInstruction.
NamedFiles portrayalCatalogueFiles(const std::string& product, const std::string& version,
                                   const std::string& rules = {});
std::string featureCatalogueXml(const std::string& product, const std::string& version,
                                const std::string& content = {});

std::string zipOfFiles(const NamedFiles& files);

} // namespace leadline::test
