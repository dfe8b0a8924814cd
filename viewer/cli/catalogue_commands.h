#pragma once

#include "core/portrayal/portrayer.h"
#include "viewer/common/command.h"

/// What the subcommands for catalogue authors share.
namespace leadline {

inline constexpr const char* catalogueArgumentHelp = "A portrayal catalogue: its folder, a zip, or the word built-in";

/// Whatever its product. The feature catalogue is by default its match in the library. Throws InputError.
Catalogues authoredCatalogues(const std::string& portrayal, const std::optional<std::string>& features);
/// --set
void addAssignmentOption(Command& command, ParameterValues& values);

void addCatalogueLintCommand(Command& parent);
void addCatalogueTestCommand(Command& parent);
void addCatalogueDiffCommand(Command& parent);

} // namespace leadline
