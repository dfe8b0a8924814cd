#pragma once

#include "core/base/files.h"
#include "core/base/job.h"
#include "core/dataset/dataset.h"

#include <functional>

/// What every format offers. core/exchange/readers.cpp lists the formats.
namespace leadline {

struct FeatureCatalogue;

enum class DatasetFormat : std::uint8_t { Iso8211, Hdf5, Gml };

/// What an exchange catalogue says of one file.
struct ExchangeEntry {
    FileRef catalogue;
    std::string place;               ///< in the catalogue
    std::string name;                ///< as written
    std::optional<std::string> path; ///< of the file in the catalogue's source, if it is there
    bool isDataset = true;           ///< not a support file or a catalogue
    bool isCancellation = false;
    std::optional<int> edition;
    std::string issued;  ///< YYYYMMDD, or empty
    std::string product; ///< as written: "INT.IHO.S-124.2.0.0"
    Box bounds;          ///< degrees; empty if not stated
};

struct DatasetFiles {
    DatasetFormat format = DatasetFormat::Iso8211;
    FileRef base;
    std::vector<FileRef> updates; ///< ascending
    /// What an exchange catalogue states, by display path. readDataset compares them.
    std::vector<std::pair<std::string, std::string>> sha256;
    std::optional<ExchangeEntry> entry;        ///< of the base, if an exchange catalogue lists it
    std::optional<ExchangeEntry> cancellation; ///< an entry that cancels the dataset with no update file
};

/// What a format may need that is not in its files.
struct ReadContext {
    /// The feature catalogue of a product and an edition, or null. Without this function there is none.
    std::function<std::shared_ptr<const FeatureCatalogue>(const std::string&, const std::string&)> featureCatalogueFor;
    /// Overrides the order that a format with text coordinates would take.
    std::optional<AxisOrder> axisOrder;
};

/// What the start of a file says of the dataset that it belongs to.
struct DatasetHeader {
    DatasetInfo info; ///< with no name if only reading the whole file tells it
    bool isUpdate = false;
    std::optional<LonLat> place; ///< some position in it, if its start holds one
};

/// Has no state, so any thread may use it.
class DatasetReader {
public:
    virtual ~DatasetReader() = default;

    virtual DatasetFormat format() const = 0;
    /// By the first bytes of a file alone.
    virtual bool recognises(std::string_view head) const = 0;
    /// Whether a file of this name is meant to be in the format. It only decides how loudly a broken one is reported.
    virtual bool claimsName(std::string_view path) const = 0;
    /// Of a file that it recognises. Throws InputError.
    virtual DatasetHeader headerOf(const FileRef& file, const std::string& head) const = 0;

    /// Applies the updates up to `lastUpdate`. Throws InputError if the base is unusable.
    virtual Dataset read(const DatasetFiles& files, std::optional<int> lastUpdate, const ReadContext& context,
                         const Job& job) const = 0;
    /// Only the features of one type in the base, with the records that they reach; nothing if it has no fast way.
    virtual std::optional<Dataset> skim(const FileRef& /*base*/, std::string_view /*featureCode*/) const { return {}; }
};

} // namespace leadline
