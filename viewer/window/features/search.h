#pragma once

#include <QString>

namespace leadline {

class WindowFrame;

/// Goes to the position, if the text is one; else lists the features that match it.
void search(WindowFrame& window, const QString& text);

} // namespace leadline
