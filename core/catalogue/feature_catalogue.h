#pragma once

#include "core/base/diagnostic.h"
#include "core/base/files.h"

#include <map>

/// S-100 Part 5.
namespace leadline::fc {

struct Item {
    std::string code;
    std::string name;
    std::string definition;
    std::string remarks;
    std::vector<std::string> aliases;
};

struct Multiplicity {
    int lower = 0;
    std::optional<int> upper; ///< nothing: unbounded
};

struct ListedValue : Item {}; ///< `name` is its label

struct Constraints {
    std::optional<int> stringLength;
    std::optional<int> precision;
    std::string textPattern;
    std::string rangeLower, rangeUpper, rangeClosure;
};

struct SimpleAttribute : Item {
    std::string valueType; ///< as written: boolean, enumeration, integer, real, text, S100_TruncatedDate...
    std::string unitName;
    std::string unitSymbol;
    std::string quantity;
    std::optional<Constraints> constraints;
    std::vector<ListedValue> listedValues;
};

struct AttributeBinding {
    std::string attribute;
    Multiplicity multiplicity;
    bool isSequential = false;
    bool isPrivate = false;
    std::vector<std::string> permittedValues; ///< none: all
};

struct ComplexAttribute : Item {
    std::vector<AttributeBinding> attributeBindings;
};

/// A feature binding or an information binding.
struct AssociationBinding {
    std::string association;
    std::string role;
    std::string roleType;
    Multiplicity multiplicity;
    std::vector<std::string> targetTypes;
};

/// The bindings here and in the types below include the inherited ones.
struct NamedType : Item {
    bool isAbstract = false;
    std::string superType;
    std::vector<std::string> subTypes;
    std::vector<AttributeBinding> attributeBindings;
};

struct AssociationType : NamedType {
    std::vector<std::string> roles;
};

struct InformationType : NamedType {
    std::vector<AssociationBinding> informationBindings;
};

struct FeatureType : InformationType {
    std::string useType; ///< geographic, meta, cartographic or theme
    std::vector<std::string> permittedPrimitives;
    std::vector<AssociationBinding> featureBindings;
};

template <typename T>
using ByCode = std::map<std::string, T, std::less<>>;

/// Null if there is none.
template <typename T>
const T* find(const ByCode<T>& items, std::string_view code) {
    const auto found = items.find(code);
    return found == items.end() ? nullptr : &found->second;
}

} // namespace leadline::fc

namespace leadline {

struct FeatureCatalogue {
    std::string file;
    std::string product;
    std::string version;
    fc::ByCode<fc::SimpleAttribute> simpleAttributes;
    fc::ByCode<fc::ComplexAttribute> complexAttributes;
    fc::ByCode<fc::Item> roles;
    fc::ByCode<fc::AssociationType> informationAssociations;
    fc::ByCode<fc::AssociationType> featureAssociations;
    fc::ByCode<fc::InformationType> informationTypes;
    fc::ByCode<fc::FeatureType> featureTypes;
    Diagnostics diagnostics;
};

/// Told by the start of its content.
bool isFeatureCatalogue(const FileRef& file);
std::vector<FileRef> findFeatureCatalogues(const std::shared_ptr<const FileSource>& tree);
/// These throw InputError.
std::shared_ptr<const FeatureCatalogue> loadFeatureCatalogue(const FileRef& xml);
/// An XML file, or a folder or zip that holds one.
std::shared_ptr<const FeatureCatalogue> loadFeatureCatalogue(const std::filesystem::path& path);

} // namespace leadline
