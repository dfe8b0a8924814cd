#pragma once

#include "core/depth/depth_settings.h"
#include "core/display/display_settings.h"
#include "viewer/common/command.h"

/// The options for surveys and water levels. Whatever reads a value throws InputError for a bad one.
namespace leadline {

struct ChartSnapshot;

struct DepthOptions {
    bool isEnhancedByDefault = false;
    bool enhanced = false, notEnhanced = false, uncertainty = false, ignoreConflicts = false;
    std::string levelOption = "--water-level";
    std::optional<std::string> level, departure, speed, tolerance, route, width;

    /// --enhanced-contour or its opposite, and the options of `addAdjustmentTo`.
    void addTo(Command& command);
    /// `levelOption`, --uncertainty, --ignore-conflicts
    void addAdjustmentTo(Command& command);
    /// --depart, --speed, --schedule-tolerance, for a command that has a route of its own.
    void addScheduleTo(Command& command);
    /// The same with --route and --width.
    void addPassageTo(Command& command);

    DepthSettings settings() const;
    DepthSettings settings(const Polyline& ownRoute, double widthMetres) const;
    /// The first moment for which water levels are asked for.
    std::optional<std::chrono::sys_seconds> start() const;
};

/// --survey-view, --sun, --show-water-levels, --grid-opacity
struct GridOptions {
    std::optional<std::string> view, sun;
    bool showWaterLevels = false;
    std::vector<std::string> opacities;

    void addTo(Command& command);
    GridDisplay display(const ChartSnapshot& chart) const;
};

double corridorWidthOption(const std::optional<std::string>& text);
/// Prints what was passed over in the file.
Polyline routeOption(const std::string& file);

} // namespace leadline
