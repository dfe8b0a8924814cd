#pragma once

#include "core/base/diagnostic.h"

/// Leads from a message to the line of a catalogue's file that it concerns.
namespace leadline {

class WindowFrame;
struct PortrayalCatalogue;

void addSourcePanel(WindowFrame& window);

/// "Rules/Light.lua:12" if the message names such a place, else the diagnostic's own file and line in that form.
std::string sourcePlaceOf(const Diagnostic& diagnostic);
/// Shows the place in the Source panel, or in the user's editor if they chose so. Its file is a display path, or a path
/// within `catalogue` or else within a catalogue in use. Does nothing for a file that is part of no catalogue.
void showSource(WindowFrame& window, const std::string& place, const PortrayalCatalogue* catalogue = nullptr);

} // namespace leadline
