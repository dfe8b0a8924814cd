#pragma once

#include "core/base/diagnostic.h"
#include "core/dataset/records.h"

#include <span>
#include <unordered_map>

namespace leadline {

/// Records in file order, found by their identifier.
template <typename T>
class RecordTable {
public:
    /// False, adding nothing, if the identifier is taken.
    bool add(T record) {
        if (indexOf(record.number))
            return false;
        const auto index = static_cast<std::uint32_t>(records_.size());
        if (record.number < 8 * records_.size() + 8192) {
            nearIndices_.resize(std::max<std::size_t>(nearIndices_.size(), record.number + 1), absent);
            nearIndices_[record.number] = index;
        } else {
            farIndices_.emplace(record.number, index);
        }
        records_.push_back(std::move(record));
        return true;
    }
    std::optional<std::uint32_t> indexOf(std::uint32_t number) const {
        if (number < nearIndices_.size() && nearIndices_[number] != absent)
            return nearIndices_[number];
        const auto found = farIndices_.find(number);
        return found == farIndices_.end() ? std::nullopt : std::optional(found->second);
    }
    const T* find(std::uint32_t number) const {
        const auto index = indexOf(number);
        return index ? &records_[*index] : nullptr;
    }
    const T& operator[](std::size_t index) const { return records_[index]; }
    std::size_t size() const { return records_.size(); }
    bool empty() const { return records_.empty(); }
    auto begin() const { return records_.begin(); }
    auto end() const { return records_.end(); }

    /// For the maker of a dataset, who must not change an identifier.
    T* edit(std::uint32_t number) { return const_cast<T*>(find(number)); }
    std::span<T> editAll() { return records_; }
    /// The record is no longer found, but keeps its place until `compact`.
    void remove(std::uint32_t number) {
        if (number < nearIndices_.size())
            nearIndices_[number] = absent;
        farIndices_.erase(number);
        hasGaps_ = true;
    }
    void compact() {
        if (!hasGaps_)
            return;
        RecordTable kept;
        for (std::size_t index = 0; index < records_.size(); ++index) {
            if (indexOf(records_[index].number) == index)
                kept.add(std::move(records_[index]));
        }
        *this = std::move(kept);
    }

private:
    static constexpr std::uint32_t absent = UINT32_MAX;

    std::vector<T> records_;
    std::vector<std::uint32_t> nearIndices_; // identifiers mostly count up from 1, and need no hashing
    std::unordered_map<std::uint32_t, std::uint32_t> farIndices_;
    bool hasGaps_ = false;
};

/// Defined in dataset/provenance.h: encoding details, raw records and what each update changed.
struct Provenance;

enum class AxisOrder : std::uint8_t { LatLon, LonLat };

struct DatasetInfo {
    std::string file; ///< the base file, for messages
    std::string name; ///< without extension
    std::string title;
    std::string product;        ///< "S-101"
    std::string productEdition; ///< as written: "2.0" or "2.0.0"
    std::string date;           ///< of the last file applied, YYYYMMDD
    int edition = 0;
    int baseUpdate = 0; ///< above 0 for a re-issue
    int update = 0;     ///< the last one applied
    int lastAvailableUpdate = 0;
    bool isCancelled = false;
    bool isOutOfDate = false; ///< an update was missing or refused
    bool hasEditions = true;  ///< false in a format that numbers neither editions nor updates
    /// The order in which positions were read, in a format whose files do not all keep to one.
    std::optional<AxisOrder> axisOrder;
    bool isAxisOrderAssumed = false; ///< nothing ruled out the other order, and the user chose neither
};

/// A cell or a coverage file after its updates. Never changed once shared. A reference may dangle.
struct Dataset {
    DatasetInfo info;
    RecordTable<InformationRecord> information;
    RecordTable<PointRecord> points;
    RecordTable<MultiPointRecord> multiPoints;
    RecordTable<CurveRecord> curves;
    RecordTable<CompositeCurveRecord> compositeCurves;
    RecordTable<SurfaceRecord> surfaces;
    RecordTable<Feature> features;
    Diagnostics diagnostics;
    std::shared_ptr<const Provenance> provenance; ///< null unless read from ISO 8211
    /// The file's own identifiers, in a format that names its records by text and not by number.
    std::unordered_map<ObjectId, std::string> sourceIds;
};

} // namespace leadline
