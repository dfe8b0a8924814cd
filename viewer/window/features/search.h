#pragma once

#include <QString>

namespace leadline {

class MainWindow;

/// Goes to the position, if the text is one; else lists the features that match it.
void search(MainWindow& window, const QString& text);

} // namespace leadline
