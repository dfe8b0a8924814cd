#pragma once

#include "core/catalogue/feature_catalogue.h"
#include "core/dataset/dataset.h"

namespace leadline {

/// Codes and stored values in the words of a feature catalogue. Without one, or for a code that it lacks,
/// a name is made from the code and a value stays as stored.
class Vocabulary {
public:
    /// The catalogue may be null.
    explicit Vocabulary(const FeatureCatalogue* catalogue) : catalogue_(catalogue) {}

    /// A feature type or an information type; null if there is none.
    const fc::InformationType* type(std::string_view code) const;
    const fc::SimpleAttribute* simpleAttribute(std::string_view code) const;
    const fc::ComplexAttribute* complexAttribute(std::string_view code) const;
    const fc::ListedValue* listedValue(std::string_view code, std::string_view value) const;

    std::string typeName(std::string_view code) const;
    std::string attributeName(std::string_view code) const;
    std::string associationName(std::string_view code) const;
    /// With its label or unit; "unknown" if it is empty.
    std::string value(std::string_view code, std::string_view stored) const;
    /// A complex attribute gives the values within it.
    std::string value(const Attribute& attribute) const;
    /// "Colour: Red, White; Height: 12 m"
    std::string summary(const Attributes& attributes) const;

private:
    const FeatureCatalogue* catalogue_;
};

/// "DepthArea" becomes "Depth area".
std::string wordsOf(std::string_view code);
/// YYYYMMDD, with dashes for what is left out, as "05-Feb-2024" or "Feb"; other text stays as it is.
std::string readableDate(std::string_view date);
/// Its first name, or nothing.
std::string nameOf(const Feature& feature);
/// "Point", "Curve", "Surface" and so on, by its first spatial record.
std::string primitiveOf(const Feature& feature);
std::string kindName(RecordKind kind);

} // namespace leadline
