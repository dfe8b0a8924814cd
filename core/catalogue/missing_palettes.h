#pragma once

#include "core/catalogue/portrayal_catalogue.h"

/// Published catalogues leave out style sheets and whole palettes. These make up for it, and warn of it.
namespace leadline {

/// For a palette that names no style sheet and has none listed: takes the one in the catalogue's folders that is
/// named after it, or else any, in the palette's colours. False if there is none.
bool supplyStyleSheet(PortrayalCatalogue& catalogue, Palette& palette, const Diagnostic& where);

/// A product that lies over the chart must follow it into the dark. If its catalogue has only a Day palette, this adds
/// Dusk and Night: in the colours of style sheets that are named after them, or else dimmed from the day's.
void supplyDarkPalettes(PortrayalCatalogue& catalogue, const Diagnostic& where);

} // namespace leadline
