#pragma once

#include "viewer/window/session/session.h"

namespace leadline {

/// Shows a cell's text or picture in a window of its own, at the brightness of the palette.
void showSupportFile(QWidget* parent, Session& session, const DatasetFiles& files, const std::string& name);

} // namespace leadline
