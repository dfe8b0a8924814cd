#pragma once

/// The commands and bars that belong to no panel.
namespace leadline {

class WindowFrame;

void addFileCommands(WindowFrame& window);
void addViewCommands(WindowFrame& window);
void addWindowCommands(WindowFrame& window);
void addCommandFinder(WindowFrame& window);
void addHelpCommands(WindowFrame& window);
void addToolBars(WindowFrame& window);
void addStatusBar(WindowFrame& window);
void addStandingNotices(WindowFrame& window);

} // namespace leadline
