#pragma once

#include "core/geo/primitives.h"

#include <optional>
#include <string>

namespace leadline {

/// A search as a tree. docs/search.md describes the language.
struct SearchExpression {
    enum class Kind : std::uint8_t { All, Any, Not, Word, Comparison, Within };
    enum class Test : std::uint8_t {
        Equal,
        Unequal,
        Contains,
        Less,
        AtMost,
        Greater,
        AtLeast,
        Range,
        Known,
        Unknown,
        Present
    };

    Kind kind = Kind::All;
    std::vector<SearchExpression> operands;

    std::string written;           ///< the attribute or unquoted word as typed, for messages
    std::vector<std::string> path; ///< codes or names, folded, the outermost first
    Test test = Test::Equal;
    std::string value; ///< folded: the word, the value, or the start of a range
    std::string rangeEnd;
    Box box; ///< degrees; its east edge may lie past 180

    bool isOrdering() const { return test >= Test::Less && test <= Test::Range; }
    bool concerns(std::string_view name) const {
        return kind == Kind::Comparison && path.size() == 1 && path[0] == name;
    }

    /// Calls `visit` with this and every expression within it.
    template <typename Visit>
    void forEach(const Visit& visit) const {
        visit(*this);
        for (const SearchExpression& operand : operands)
            operand.forEach(visit);
    }
};

/// An empty text matches everything. Throws InputError, with the place, for a text that is not understood.
SearchExpression parseSearch(std::string_view text);

/// Lower case and without accents, so that "ile" finds "Île".
std::string folded(std::string_view text);

} // namespace leadline
