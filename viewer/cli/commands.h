#pragma once

#include "core/base/diagnostic.h"
#include "viewer/common/command.h"

namespace leadline {

/// To standard error, a line each.
void printDiagnostics(const Diagnostics& diagnostics);
/// Starts Qt's fonts and painting without a display. Call it on the main thread before painting.
void startPainting();

void addInfoCommand(Command& parent);
void addDemoCommand(Command& parent);
void addDumpCommand(Command& parent);
void addFindCommand(Command& parent);
void addCompareCommand(Command& parent);
void addAlertsCommand(Command& parent);
void addDepthCommand(Command& parent);
void addRenderCommand(Command& parent);
void addValidateCommand(Command& parent);
void addVerifyCommand(Command& parent);
void addRootsCommand(Command& parent);
void addExportCommand(Command& parent);
void addPortrayCommand(Command& parent);
/// add, list and remove
void addLibraryCommands(Command& catalogue);
/// lint, symbols and the other tools for authors
void addAuthoringCommands(Command& catalogue);

} // namespace leadline
