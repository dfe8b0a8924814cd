#pragma once

#include "core/drawing/time_validity.h"

#include <map>

namespace leadline {

struct FeatureFilter;
struct PortrayalCatalogue;

struct GroupSwitch {
    enum class Kind : std::uint8_t { Layer, ViewingGroup, AllText };
    Kind kind = Kind::Layer;
    std::string id;
    bool isOn = true;

    bool operator==(const GroupSwitch&) const = default;
};

enum class SurveyView : std::uint8_t { Shades, Relief, Uncertainty, Sources };

struct GridDisplay {
    SurveyView surveyView = SurveyView::Shades;
    double sunAzimuth = 315; ///< degrees, for the relief
    double sunElevation = 45;
    /// Whether water levels colour the sea. By default they do only if no chart or survey is shown.
    std::optional<bool> showsWaterLevels;
    std::map<std::string, bool> showsWaterLevelsOf; ///< by Cell::key; outranks the above
    std::map<std::string, double> opacities;        ///< by Cell::key, from 0 to 1

    double opacityOf(const std::string& key) const {
        const auto found = opacities.find(key);
        return found == opacities.end() ? 1 : found->second;
    }
    bool operator==(const GridDisplay&) const = default;
};

/// What is shown. A change restarts at culling and placement.
struct DisplaySettings {
    std::string displayMode;           ///< id; empty, or unknown to a catalogue: its widest
    std::vector<GroupSwitch> switches; ///< on top of the mode; a later one wins
    Period period = Period::today();
    std::optional<std::chrono::sys_seconds> coverageTime; ///< nothing: the first time step
    bool showOverlappingText = false;
    bool showFurniture = true; ///< scale bar, north arrow and overscale mark
    /// The official rules mark buoys and lights with Hover, so by default it hides nothing.
    bool hideUnlessHovered = false;
    std::string hoveredCell;                     ///< Cell::key
    std::optional<std::uint32_t> hoveredFeature; ///< index into Dataset::features
    /// Moves labels off symbols, and thins crowded symbols well under a cell's scale. The picture is then not exact.
    bool declutters = false;
    std::shared_ptr<const FeatureFilter> shownFeatures; ///< null: all
    GridDisplay grids;

    bool operator==(const DisplaySettings&) const = default;
};

/// The viewing groups of one catalogue under these settings.
class ViewingGroups {
public:
    ViewingGroups(const PortrayalCatalogue& catalogue, const DisplaySettings& settings);

    /// A group that belongs to no layer is on.
    bool isOn(std::string_view group) const;

private:
    std::vector<std::string> off_; // sorted
};

/// The id of the mode with the most viewing groups; empty if the catalogue has no modes.
std::string widestDisplayMode(const PortrayalCatalogue& catalogue);
/// The layers that belong to no mode and hold text. They are on by default, unlike other such layers.
std::vector<std::string> textLayers(const PortrayalCatalogue& catalogue);

} // namespace leadline
