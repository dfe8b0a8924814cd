#pragma once

namespace leadline {

class WindowFrame;

/// Lays out the chart on paper at a true scale, with a preview, and prints it or saves it as a PDF.
void showPrintDialog(WindowFrame& window);

} // namespace leadline
