#pragma once

#include "core/portrayal/lua/lua_tokens.h"

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace leadline {

/// As much of a Lua file as it takes to follow a literal to where it is used: its tokens, its functions,
/// and where each name is assigned or called. Any text gives some outline.
class LuaOutline {
public:
    using Token = LuaToken;
    struct Function {
        std::string name; ///< the last part of `a.b:c`; empty if it has none
        bool isLocal = false;
        std::size_t parent = 0;
        std::vector<std::string> parameters; ///< a method's first is `self`
        std::set<std::string> locals;
        std::vector<std::size_t> returns; ///< where the returned expressions start
    };
    struct Operand {
        std::size_t first = 0;
        std::size_t end = 0;
        /// The token that says what it is: a literal, a variable, the last field of `a.b` or the function called.
        std::optional<std::size_t> source;
    };

    explicit LuaOutline(std::string_view source);

    std::size_t size() const { return tokens_.size() - 1; }
    /// An End token outside the file, on either side.
    const Token& operator[](std::size_t index) const { return tokens_[std::min(index, size())]; }
    bool isAnyOf(std::size_t index, std::initializer_list<std::string_view> words) const;
    const std::vector<Function>& functions() const { return functions_; }

    /// The operands that `..` joins; at least one.
    std::vector<Operand> concatenationAt(std::size_t index) const;
    /// The sources that the expression can be as a whole: `x and 'A' or b` gives 'A' and b.
    std::vector<std::size_t> valuesAt(std::size_t index) const;
    /// The function that declares the variable at this token.
    std::size_t scopeOf(std::size_t variable) const;
    /// Where the expressions start that are assigned to the variable at this token.
    std::vector<std::size_t> assignmentsTo(std::size_t variable) const;
    /// Likewise for a field of this name, in any table.
    std::vector<std::size_t> assignmentsToField(const std::string& name) const;
    /// Where that argument starts, in each call of a function of this name.
    std::vector<std::size_t> argumentsOf(const std::string& function, std::size_t position) const;
    /// Whether the name at this token is in the condition of an `if`, and is not met again before its `end`.
    bool isUnusedAfterItsTest(std::size_t name) const;

private:
    void findFunctions();
    Function readHeader(std::size_t keyword) const;
    std::size_t afterBrackets(std::size_t open) const;
    Operand operandAt(std::size_t index) const;

    std::vector<Token> tokens_;
    std::vector<Function> functions_;
    std::multimap<std::string, std::size_t> assignments_, fieldAssignments_, calls_;
};

} // namespace leadline
