#pragma once

#include "viewer/common/chart_options.h"

namespace leadline {

class MainWindow;

/// The window's command line.
struct LaunchOptions {
    std::vector<std::string> paths;
    PortrayalOptions portrayal{.changesParameters = true};
    ViewOptions view;

    void addTo(Command& command);
};

/// Shows the window with its stored settings, and on top of them the options, which hold for this run only.
/// An option that does not suit the chart is reported in the window.
std::unique_ptr<MainWindow> launch(const LaunchOptions& options);

} // namespace leadline
