#pragma once

/// The catalogue author's tools, in the order of their menu.
namespace leadline {

class LiveReload;
class WindowFrame;

void addWorkbench(WindowFrame& window);

void addLiveReload(WindowFrame& window, LiveReload* reload);
void addGalleryPanel(WindowFrame& window);
void addPreviewPanel(WindowFrame& window);
void addScratchPad(WindowFrame& window);
void addLintPanel(WindowFrame& window, const LiveReload* reload);
void addCatalogueSwipe(WindowFrame& window);

} // namespace leadline
