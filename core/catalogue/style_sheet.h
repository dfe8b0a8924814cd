#pragma once

#include "core/base/diagnostic.h"

namespace leadline {

/// The CSS that symbols use: rules whose selectors combine an element name, an id and classes.
class StyleSheet {
public:
    struct Declaration {
        std::string property;
        std::string value;
        std::string fromClass; ///< the class that selected it, if any
    };
    struct Rule {
        std::string element;
        std::string id;
        std::vector<std::string> classes;
        std::vector<Declaration> declarations;
        int line = 0;
    };

    StyleSheet() = default;
    /// Never throws: what it cannot use is reported and passed over.
    StyleSheet(std::string_view bytes, const std::string& file, Diagnostics& diagnostics);

    const std::vector<Rule>& rules() const { return rules_; }
    /// In cascade order, so that a later one wins. `classes` is the element's class attribute.
    std::vector<Declaration> declarationsFor(std::string_view element, std::string_view id,
                                             std::string_view classes) const;
    /// The content of a style attribute.
    static std::vector<Declaration> parseDeclarations(std::string_view text);

private:
    std::vector<Rule> rules_;
};

} // namespace leadline
