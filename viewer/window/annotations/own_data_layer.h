#pragma once

#include "viewer/window/frame/window_frame.h"

namespace leadline {

/// The user's own GeoJSON and XYZ files over the chart.
class OwnDataLayer : public QObject {
public:
    explicit OwnDataLayer(WindowFrame& window);

    const std::vector<std::filesystem::path>& files() const { return files_; }
    /// A file that cannot be read is reported, and the others show.
    void show(std::vector<std::filesystem::path> files, bool zoomsToLast = false);

private:
    void add(const std::vector<std::filesystem::path>& more);

    WindowFrame& window_;
    Task reading_;
    std::vector<std::filesystem::path> files_;
};

} // namespace leadline
