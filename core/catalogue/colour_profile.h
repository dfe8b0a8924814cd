#pragma once

#include "core/base/xml.h"
#include "core/catalogue/portrayal_catalogue.h"

namespace leadline {

/// Adds the profile's colour names and palettes; palettes of one name in several profiles are merged.
/// A bad colour is reported in the catalogue's diagnostics and left out.
void readColourProfile(const XmlDocument& profile, PortrayalCatalogue& catalogue);

} // namespace leadline
