#pragma once

#include "core/authoring/sample_cell.h"
#include "core/base/job.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "core/display/display_settings.h"

#include <QImage>

namespace leadline {

/// How a sample or an asset is shown.
struct SampleLook {
    std::string palette;
    std::string background; ///< a colour token or #RRGGBB; empty: the catalogue's paper colour
    double dpi = 96;
    double devicePixelRatio = 1;
    double magnification = 1;
    bool showOverlays = false; ///< a symbol's pivot, viewBox and ink

    double pixelsPerMillimetre() const { return dpi * magnification / 25.4; }
    /// What a picture of this size shows, in millimetres around its centre.
    Box extentOf(QSize size) const;
    bool operator==(const SampleLook&) const = default;
};

/// The look's own, if the catalogue has it; else the colour that darkens most from the first palette to the last.
Colour backgroundOf(const PortrayalCatalogue& catalogue, const SampleLook& look);
/// Every layer on, and no chart furniture.
DisplaySettings showingEverything(const PortrayalCatalogue& catalogue);

/// Through the chart's own renderer. `size` is in logical pixels. Safe on any thread.
QImage paintSample(const std::shared_ptr<const PortrayalCatalogue>& catalogue, Sample sample, QSize size,
                   const SampleLook& look, DisplaySettings settings, const Job& job = {});

} // namespace leadline
