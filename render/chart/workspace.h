#pragma once

#include "core/base/json.h"
#include "core/display/display_settings.h"
#include "render/chart/chart.h"

namespace leadline {

struct Bookmark {
    std::string name;
    View view; ///< centre, scale, rotation and projection
};

/// A remark of the user's. One that is pinned to a feature follows it through updates and editions.
struct Note {
    std::string text;
    LonLat position;
    std::string cell; ///< the dataset's name; empty for a note on a place
    std::string foid; ///< the feature's object identifier, or its identifier in a GML file
};

/// All that a user would miss after quitting. docs/workspaces.md describes the file.
struct Workspace {
    ChartSettings chart; ///< without its datasets and its memory budget
    bool showsDemo = false;
    std::optional<View> view; ///< nothing: fit the data
    std::optional<DisplaySettings> display;
    std::string palette;
    Polyline route;
    std::optional<double> corridorMetres;
    std::vector<Bookmark> bookmarks;
    std::vector<Note> notes;
    std::vector<std::filesystem::path> ownData;
    Json panels = Json::object(); ///< what panels of the window keep, such as accepted findings
};

inline constexpr std::string_view workspaceEnding = ".leadline";
bool isWorkspaceFile(const std::filesystem::path& file);
/// Removes it from `paths`. Throws InputError if there are several.
std::optional<std::filesystem::path> takeWorkspaceFile(std::vector<std::filesystem::path>& paths);

/// The content of `file`, to whose folder all paths are relative.
std::string workspaceText(const Workspace& workspace, const std::filesystem::path& file);
/// A value that cannot be used is passed over with a warning. Throws InputError if the file is no workspace, or was
/// written by a newer Leadline.
Workspace readWorkspace(const std::filesystem::path& file, Diagnostics& diagnostics);
/// Leaves the choice to the library where a catalogue is not there, with a warning.
Diagnostics dropMissingCatalogues(CatalogueChoice& choice);
/// A warning for each value that its parameter cannot have. Those of other catalogues' parameters are kept in silence.
Diagnostics unusableParameters(const ParameterValues& values, const ChartSnapshot& chart);
/// Takes out the data and catalogues that are not there, with a warning for each.
Diagnostics dropMissingFiles(Workspace& workspace);

/// A workspace's settings, with what a command line states added to them or put in their place.
ChartSettings overriddenBy(ChartSettings settings, const ChartSettings& stated);
/// `screen` with the centre, scale, rotation and projection of `place`.
View movedTo(View screen, const View& place);
/// What a note keeps of a feature in order to find it again; empty if it has no lasting identifier.
std::string lastingIdOf(const Dataset& dataset, const Feature& feature);

} // namespace leadline
