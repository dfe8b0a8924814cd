#pragma once

class QLineEdit;

namespace leadline {

class WindowFrame;

/// Return in it goes to the position, if the text is one; else it lists the features that match.
QLineEdit* newSearchField(WindowFrame& window);

} // namespace leadline
