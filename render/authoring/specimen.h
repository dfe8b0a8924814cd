#pragma once

#include "core/authoring/asset.h"
#include "render/authoring/sample_picture.h"

/// Pictures of one symbol, line style, fill, pixmap or colour. Safe on any thread.
namespace leadline {

/// What a picture must show to do the asset justice, in millimetres, y down.
Box specimenExtent(const std::shared_ptr<const PortrayalCatalogue>& catalogue, const Asset& asset, bool withOverlays);
/// The largest round magnification, up to the look's own, at which the extent fits.
SampleLook fittedLook(SampleLook look, const Box& extent, QSize size);
/// `centre` is the position of a symbol that goes in the middle.
QImage paintSpecimen(const std::shared_ptr<const PortrayalCatalogue>& catalogue, const Asset& asset, QSize size,
                     Point centre, const SampleLook& look);

/// A column for each palette: the asset at true size, and under it magnified. The palettes other than the
/// look's own are dimmed to `otherBrightness`, and labelled so.
QImage paintSpecimenCard(const std::shared_ptr<const PortrayalCatalogue>& catalogue, const Asset& asset, QSize size,
                         const SampleLook& look, double otherBrightness = 1);

} // namespace leadline
