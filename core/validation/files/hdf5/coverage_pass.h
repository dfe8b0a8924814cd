#pragma once

#include "core/dataset/grid_geometry.h"
#include "core/validation/files/common/value_rules.h"
#include "core/validation/files/hdf5/coverage_group.h"

namespace leadline {
struct FeatureCatalogue;
}

/// What the checks of an HDF5 file share.
namespace leadline::filecheck {

enum class CarrierLevel : std::uint8_t { Root, Container, Instance, Values };

/// A row of a feature's table in Group_F.
struct ValueDefinition {
    std::string code, name, unit, fill, type, lower, upper, closure;

    /// The least and the greatest that it allows, rounded as values are, so that 359.9 lies within its range.
    std::pair<float, float> range() const;
};
/// The nearest finite 32-bit number.
float asSingle(double number);

/// An attribute of a feature, as its product lays it down.
struct ProductValue {
    std::string_view product, feature;
    bool isMandatory;
    ValueDefinition definition; ///< "?" stands for any text
    std::string_view rangeIds;  ///< for a value outside its range
};
std::span<const ProductValue> productValues();

/// A feature container group.
struct CoverageFeature {
    const CoverageGroup& group;
    std::string code;
    bool isOfProduct = false; ///< so that the product's own tables apply
    bool isQuality = false;   ///< the second feature of S-102
    int format = 0;           ///< dataCodingFormat; 0 if it is not known
    std::vector<std::string> axes;
    const std::vector<ValueDefinition>* definitions = nullptr;
    std::optional<Hdf5Type> idType;                ///< of the feature attribute table
    std::optional<std::map<double, bool>> usedIds; ///< of that table, and whether a value refers to each
    bool hasReadIds = false;

    bool hasFormat(std::string_view digits) const {
        return digits.find(static_cast<char>('0' + format)) != std::string_view::npos;
    }
};

struct CoveragePass {
    FileLog& log;
    const FeatureCatalogue* catalogue;
    const CoverageGroup& root;
    std::map<std::string, std::vector<ValueDefinition>> definitions; ///< by feature
    std::optional<std::vector<std::string>> featureCodes;

    void add(std::string_view ids, const CoverageGroup& group, Words message) const {
        log.add(ids, {group.path()}, message);
    }
    bool knowsProduct() const { return isAmong(log.product(), "102 104 111"); }
};

/// The attributes of a group against the tables of Part 10c and the product. `feature` is null for the root.
void checkCarrierAttributes(CoveragePass& pass, CarrierLevel level, const CoverageGroup& group,
                            const CoverageFeature* feature);
/// Reports the groups and datasets that are in neither list, and those that only S-100 and not the product has.
void checkMembers(CoveragePass& pass, CarrierLevel level, const CoverageGroup& group, std::string_view ofProduct,
                  std::string_view ofS100, const std::function<bool(const Hdf5Node&)>& isExpected = {});
/// "text", "enum", "int", "code" (either of those two), "float", or a kind and a width such as "u8", "i32" and "f64".
bool hasStoredType(const Hdf5Type& type, std::string_view wanted);

/// Text that is meant to name a record of another file must do so in the form of Part 10c.
void checkExternalReference(FileLog& log, const Where& where, std::string_view text);
void checkReferenceSystem(CoveragePass& pass);
void checkFeatureInformation(CoveragePass& pass);
void checkFeatureContainer(CoveragePass& pass, const CoverageGroup& group);
void checkFeatureInstance(CoveragePass& pass, CoverageFeature& feature, const CoverageGroup& instance);
/// Its box, and for a grid its origin, spacing, size and starting point.
void checkInstancePlacement(CoveragePass& pass, const CoverageFeature& feature, const CoverageGroup& instance);
void checkValuesGroups(CoveragePass& pass, CoverageFeature& feature, std::span<const CoverageGroup> groups,
                       const GridGeometry* geometry);

bool isOnWgs84(int epsg);
/// Whether the file's coordinates are degrees; nothing if that cannot be told.
std::optional<bool> isInDegrees(const CoverageGroup& root);
/// Nothing unless the instance is a regular grid that can be placed on the earth.
std::optional<GridGeometry> geometryOfInstance(const CoverageGroup& instance);

} // namespace leadline::filecheck
