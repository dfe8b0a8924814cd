#pragma once

#include "core/export/feature_export.h"
#include "viewer/window/frame/window_frame.h"

namespace leadline {

/// Asks for a file name, has `write` run on a working thread, and says how it went. `write` may add to `leftOut`.
/// `chosen` hears the name first, on this thread.
void saveAs(WindowFrame& window, const QString& title, const QString& suggestedName, const QStringList& filters,
            std::function<void(const std::filesystem::path&, const Job&)> write,
            std::shared_ptr<const Diagnostics> leftOut = {},
            std::function<void(const std::filesystem::path&)> chosen = {});
/// As GeoJSON or CSV, typed and with a row for each sounding. `cells` is called on the working thread, and adds what it
/// leaves out to the diagnostics.
void saveFeatures(WindowFrame& window, const QString& suggestedName,
                  std::function<std::vector<ExportedCell>(const Job&, Diagnostics&)> cells);

} // namespace leadline
