#pragma once

#include "core/export/feature_export.h"
#include "viewer/window/frame/window_frame.h"

namespace leadline {

/// Asks for a file name, has `write` run on a working thread, and says how it went.
void saveAs(WindowFrame& window, const QString& title, const QString& suggestedName, const QStringList& filters,
            std::function<void(const std::filesystem::path&, const Job&)> write);
/// As GeoJSON or CSV; `cells` is called on the working thread.
void saveFeatures(WindowFrame& window, const QString& suggestedName,
                  std::function<std::vector<ExportedCell>(const Job&)> cells);

} // namespace leadline
