#pragma once

#include "core/catalogue/feature_catalogue.h"
#include "core/formats/gml/sources.h"

namespace leadline::gml {

/// Reads attribute values in the spelling that they have in a cell: listed values as numbers, and dates and times
/// in the basic form of ISO 8601. What the feature catalogue does not know stays as it was written.
class AttributeReader {
public:
    /// `types` may be null.
    AttributeReader(Sources& sources, const FeatureCatalogue* types) : sources_(sources), types_(types) {}

    bool isDefined(std::string_view code) const;
    /// Each of the elements as an attribute.
    Attributes read(const std::vector<Node>& elements, ObjectId record);

private:
    void addAll(const std::vector<Node>& elements, std::size_t depth, Attributes& attributes);
    std::string listedValueOf(Node node, const fc::SimpleAttribute& definition);

    Sources& sources_;
    const FeatureCatalogue* types_;
    struct ListedValues {
        std::set<std::string> codes;
        std::map<std::string, std::string> codesByLabel; ///< also by the letters and digits of the label alone
    };
    std::map<const fc::SimpleAttribute*, ListedValues> listed_;
    ObjectId record_;
    std::size_t count_ = 0;
};

} // namespace leadline::gml
