#pragma once

#include "core/base/job.h"
#include "core/depth/grid_raster.h"
#include "core/depth/track.h"

namespace leadline {

struct Dataset;

/// The grids of one coverage file, in the order of its features.
struct GridFile {
    std::string key; ///< its display path
    std::vector<std::shared_ptr<const Grid>> grids;

    bool operator==(const GridFile&) const = default;
};
GridFile gridFileOf(const Dataset& dataset);

/// The producer code in the name of a dataset, such as "US"; empty if the name does not follow S-100.
std::string producerOf(std::string_view datasetName);
/// Why S-98 does not let two datasets be combined. What is not stated is no conflict.
std::vector<std::string> conflictsBetween(const std::string& name, const std::string& datum, const Grid& other);
/// Whether a caution starts with one of those, and so can be overridden.
bool isConflictCaution(const std::string& caution);

/// One S-102 grid as the settings make it. Its depths are worked out when first needed, and cached.
class Survey {
public:
    const Grid& grid() const { return *grid_; }
    const std::string& name() const { return grid_->description().name; }
    const std::string& key() const { return key_; }
    std::uint32_t feature() const { return feature_; }
    const Box& bounds() const { return bounds_; } ///< degrees
    /// The grid that says which survey each node comes from; null if there is none.
    const Grid* sources() const { return sources_.get(); }
    /// The S-104 grids that adjust it.
    const std::vector<std::shared_ptr<const Grid>>& levels() const { return levels_; }
    /// Why some or all of it is not adjusted as asked, and the conflicts that were overridden.
    const std::vector<std::string>& cautions() const { return cautions_; }

    /// Before water levels: as stored, less the uncertainty if that is on.
    std::shared_ptr<const GridValues> depthsAtDatum() const;
    /// With water levels where they can be added. In an overview the shoalest node wins. If the survey
    /// cannot be read there are no values, but a problem.
    std::shared_ptr<const GridRaster> depths(int level = 0) const;

private:
    friend class DepthModel;
    GridRaster adjusted() const;
    std::vector<float> levelsAlongPassage() const;

    std::shared_ptr<const Grid> grid_;
    std::shared_ptr<const Grid> sources_;
    std::string key_;
    std::uint32_t feature_ = 0;
    Box bounds_;
    bool usesUncertainty_ = false;
    std::vector<std::shared_ptr<const Grid>> levels_;
    std::shared_ptr<const std::vector<LevelWindow>> windows_;
    std::vector<std::string> cautions_;
    std::string identity_; // of its depths
};

struct DepthReading {
    std::optional<float> depth;    ///< before water levels
    std::optional<float> adjusted; ///< nothing unless a level was added
    const Survey* survey = nullptr;
    GridNode node;
    std::vector<std::string> cautions; ///< why either is missing, or in doubt
};

/// All open surveys and water levels under one set of settings. Making one reads nothing. Safe on any thread.
class DepthModel {
public:
    DepthModel(const std::vector<GridFile>& files, DepthSettings settings);

    /// With all else off unless `isEnhanced` is on.
    const DepthSettings& settings() const { return settings_; }
    /// The finest first.
    const std::vector<Survey>& surveys() const { return surveys_; }
    const Survey* surveyOf(const Grid& grid) const;
    /// Every grid of water levels or currents.
    const std::vector<std::shared_ptr<const Grid>>& series() const { return series_; }
    /// When and where levels are added; none unless that is asked for.
    const std::vector<LevelWindow>& windows() const { return *windows_; }
    /// "WLA 12:34 08 Nov 2021", in the form of S-98; empty unless adjustment is asked for.
    std::string adjustmentText() const;

    /// Where surveys overlap, the shoalest counts.
    DepthReading at(LonLat position) const;

private:
    void chooseLevels(Survey& survey) const;

    DepthSettings settings_;
    std::vector<Survey> surveys_;
    std::vector<std::shared_ptr<const Grid>> series_;
    std::shared_ptr<const std::vector<LevelWindow>> windows_;
};

/// Adds a text unless it is empty or there already.
void addCaution(std::vector<std::string>& cautions, const std::string& text);

} // namespace leadline
