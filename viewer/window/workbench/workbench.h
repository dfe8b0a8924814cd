#pragma once

/// The catalogue author's tools, in the order of their menu.
namespace leadline {

class LiveReload;
class MainWindow;

void addLiveReload(MainWindow& window, LiveReload* reload);
void addGalleryPanel(MainWindow& window);
void addPreviewPanel(MainWindow& window);
void addScratchPad(MainWindow& window);
void addLintPanel(MainWindow& window, const LiveReload* reload);
void addCatalogueSwipe(MainWindow& window);

} // namespace leadline
