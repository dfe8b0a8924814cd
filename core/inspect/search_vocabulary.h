#pragma once

#include "core/inspect/search_expression.h"
#include "core/inspect/vocabulary.h"

#include <set>

namespace leadline {

/// The names and values that a search of some cells can use.
class SearchVocabulary {
public:
    /// The catalogue may be null.
    void add(const Dataset& dataset, const std::shared_ptr<const FeatureCatalogue>& catalogue);

    /// Throws InputError for a name or a value that can match nothing, so that a slip does not read as "no features".
    /// Returns a warning where there is no feature catalogue to tell a slip from an attribute that is not used.
    Diagnostics review(const SearchExpression& search) const;
    /// The text with its last word completed in each possible way, the likeliest first.
    std::vector<std::string> completionsOf(std::string_view text) const;
    /// The simple attributes that occur in the cells, as pairs of name and code, by name.
    std::vector<std::pair<std::string, std::string>> attributesInUse() const;

private:
    struct Use {
        bool isSimple = false;
        bool hasText = false; ///< a value that is no number
        std::set<std::string> parts;
    };

    void add(const Attributes& attributes);
    std::set<std::string> codesNamed(const std::string& name) const;
    std::set<std::string> allCodes() const;
    bool canHold(const std::set<std::string>& outer, const std::set<std::string>& inner) const;
    void reviewWords(const std::vector<SearchExpression>& operands, Diagnostics& warnings) const;
    void reviewValue(const SearchExpression& comparison, const std::set<std::string>& codes) const;

    std::set<std::shared_ptr<const FeatureCatalogue>> catalogues_; ///< null among them if a cell has none
    std::map<std::string, Use> attributes_;
    std::set<std::string> types_;
};

} // namespace leadline
