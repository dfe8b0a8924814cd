#pragma once

#include "core/inspect/search_expression.h"
#include "core/inspect/vocabulary.h"

#include <functional>

namespace leadline {

/// Calls `visit` with each attribute, at any depth, whose path ends in these folded codes or names. Those of the
/// feature's associations and information records count too.
void forEachAttributeAt(const Dataset& dataset, const Feature& feature, const std::vector<std::string>& path,
                        const Vocabulary& vocabulary, const std::function<void(const Attribute&)>& visit);
/// Whether a folded text is this attribute's code or name.
bool namesAttribute(std::string_view text, std::string_view code, const Vocabulary& vocabulary);
/// By the feature catalogue, or else by its code.
bool holdsDates(std::string_view code, const Vocabulary& vocabulary);
/// The points of a feature that have a depth.
std::vector<Coordinate> soundingsOf(const Dataset& dataset, const Feature& feature);

/// Holds the features of one dataset against a search. All three must outlive it.
class FeatureMatcher {
public:
    FeatureMatcher(const SearchExpression& search, const Dataset& dataset, const FeatureCatalogue* catalogue);

    /// Of a feature with soundings: whether any of them matches.
    bool matches(const Feature& feature) const;
    /// Indices into `soundings`, which are the feature's.
    std::vector<std::uint32_t> matchingSoundings(const Feature& feature,
                                                 const std::vector<Coordinate>& soundings) const;

private:
    bool holds(const SearchExpression& expression, const Feature& feature, const Coordinate* sounding) const;
    bool hasWord(const std::string& word, const Feature& feature) const;
    bool compares(const SearchExpression& expression, const Feature& feature, const Coordinate* sounding) const;

    const SearchExpression& search_;
    const Dataset& dataset_;
    Vocabulary vocabulary_;
    bool tellsSoundingsApart_ = false;
};

} // namespace leadline
