#pragma once

/// The catalogue author's tools, in the order of their menu.
namespace leadline {

class LiveReload;
class WindowFrame;
struct RuleCase;

void addWorkbench(WindowFrame& window);

void addLiveReload(WindowFrame& window, LiveReload* reload);
void addGalleryPanel(WindowFrame& window);
void addPreviewPanel(WindowFrame& window);
/// Opens the Preview panel on it.
void previewCase(WindowFrame& window, const RuleCase& ruleCase);
void addScratchPad(WindowFrame& window);
void addLintPanel(WindowFrame& window, const LiveReload* reload);
void addTestPanel(WindowFrame& window);
void addCatalogueSwipe(WindowFrame& window);

} // namespace leadline
