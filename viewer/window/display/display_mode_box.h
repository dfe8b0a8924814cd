#pragma once

#include "viewer/window/session/session.h"

namespace leadline {

/// The display modes of the catalogue. Choosing one undoes the switches of the layers that modes govern.
QWidget* displayModeBox(Session& session);

} // namespace leadline
