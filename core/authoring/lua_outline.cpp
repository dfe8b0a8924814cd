#include "core/authoring/lua_outline.h"

#include <algorithm>

namespace leadline {

LuaOutline::LuaOutline(std::string_view source) : tokens_(luaTokens(source)), functions_(1) {
    findFunctions();
    const auto& at = *this;
    for (std::size_t index = 0; index < size(); ++index) {
        if (at[index].kind != Token::Kind::Name)
            continue;
        if (at[index + 1].is("=") && !at[index - 1].is("for"))
            (isAnyOf(index - 1, {".", "{", ","}) ? fieldAssignments_ : assignments_).emplace(at[index].text, index);
        if (at[index + 1].is("(") || at[index + 1].kind == Token::Kind::Literal)
            calls_.emplace(at[index].text, index);
    }
}

bool LuaOutline::isAnyOf(std::size_t index, std::initializer_list<std::string_view> words) const {
    return std::ranges::any_of(words, [&](auto word) { return (*this)[index].is(word); });
}

bool LuaOutline::isUnusedAfterItsTest(std::size_t name) const {
    constexpr std::size_t farthest = 5000;
    bool isPastTest = false;
    int depth = 1;
    for (auto index = name + 1; index < std::min(size(), name + farthest) && depth > 0; ++index) {
        if ((*this)[index].text == (*this)[name].text ||
            (!isPastTest && isAnyOf(index, {"if", "elseif", "else", "end", "do", "local", "return", "="})))
            return false;
        isPastTest = isPastTest || (*this)[index].is("then");
        depth += isAnyOf(index, {"if", "do", "function"}) - (*this)[index].is("end");
    }
    return depth == 0;
}

LuaOutline::Function LuaOutline::readHeader(std::size_t keyword) const {
    const auto& at = *this;
    Function function;
    function.isLocal = at[keyword - 1].is("local");
    if (at[keyword - 1].is("=")) {
        function.name = at[keyword - 2].text;
        function.isLocal = at[keyword - 3].is("local");
    }
    auto index = keyword + 1;
    for (; at[index].kind == Token::Kind::Name || isAnyOf(index, {".", ":"}); ++index) {
        if (at[index].is(":"))
            function.parameters.emplace_back("self");
        function.name = at[index].text;
    }
    for (; isAnyOf(index, {"(", ","}) && at[index + 1].kind == Token::Kind::Name; index += 2)
        function.parameters.push_back(at[index + 1].text);
    function.locals = {function.parameters.begin(), function.parameters.end()};
    return function;
}

void LuaOutline::findFunctions() {
    const auto& at = *this;
    std::vector<std::size_t> blocks{0}; // the function of each open block
    for (std::size_t index = 0; index < size(); ++index) {
        Token& token = tokens_[index];
        token.function = blocks.back();
        if (token.is("function")) {
            functions_.push_back(readHeader(index));
            functions_.back().parent = token.function;
            blocks.push_back(functions_.size() - 1);
        } else if (isAnyOf(index, {"if", "do", "repeat"})) {
            blocks.push_back(token.function);
        } else if (isAnyOf(index, {"end", "until"}) && blocks.size() > 1) {
            blocks.pop_back();
        } else if (token.is("return")) {
            functions_[token.function].returns.push_back(index + 1);
        } else if (isAnyOf(index, {"local", "for"})) {
            for (auto name = index + 1; name == index + 1 || at[name - 1].is(","); name += 2)
                functions_[token.function].locals.insert(at[name].text);
        }
    }
}

std::size_t LuaOutline::afterBrackets(std::size_t open) const {
    int depth = 0;
    auto index = open;
    do {
        depth += isAnyOf(index, {"(", "[", "{"}) - isAnyOf(index, {")", "]", "}"});
    } while (++index < size() && depth > 0);
    return index;
}

LuaOutline::Operand LuaOutline::operandAt(std::size_t index) const {
    const auto& at = *this;
    Operand operand{index, index, std::nullopt};
    while (isAnyOf(index, {"-", "#", "not"}))
        ++index;
    const bool isPlain = index == operand.first;
    const bool isLiteral = at[index].kind == Token::Kind::Literal;
    if (isLiteral || at[index].kind == Token::Kind::Name)
        operand.source = index++;
    while (!isLiteral) {
        if (isAnyOf(index, {".", ":"})) {
            operand.source = index + 1;
            index += 2;
        } else if (isAnyOf(index, {"(", "[", "{"}) || at[index].kind == Token::Kind::Literal) {
            if (!at[index].is("(") || operand.source != index - 1)
                operand.source.reset();
            index = afterBrackets(index);
        } else {
            break;
        }
    }
    return {operand.first, index, isPlain ? operand.source : std::nullopt};
}

std::vector<LuaOutline::Operand> LuaOutline::concatenationAt(std::size_t index) const {
    std::vector<Operand> operands;
    for (;; index = operands.back().end + 1) {
        auto operand = operandAt(index);
        while (isAnyOf(operand.end, {"+", "-", "*", "/", "%", "^"}))
            operand = {index, operandAt(operand.end + 1).end, std::nullopt};
        operands.push_back(operand);
        if (!(*this)[operand.end].is(".."))
            return operands;
    }
}

std::vector<std::size_t> LuaOutline::valuesAt(std::size_t index) const {
    std::vector<std::size_t> values;
    for (bool isCompared = false;;) {
        const auto operands = concatenationAt(index);
        const std::size_t next = operands.back().end;
        const bool compares = isAnyOf(next, {"==", "~=", "<", ">", "<=", ">="});
        if (const auto only = operands.front().source;
            only && operands.size() == 1 && !isCompared && !compares && !(*this)[next].is("and"))
            values.push_back(*only);
        if (!compares && !isAnyOf(next, {"and", "or"}))
            return values;
        isCompared = compares;
        index = operands.back().end + 1;
    }
}

std::size_t LuaOutline::scopeOf(std::size_t variable) const {
    const Token& token = (*this)[variable];
    auto scope = token.function;
    while (scope != 0 && !functions_[scope].locals.contains(token.text))
        scope = functions_[scope].parent;
    return scope;
}

std::vector<std::size_t> LuaOutline::assignmentsTo(std::size_t variable) const {
    std::vector<std::size_t> starts;
    const auto scope = scopeOf(variable);
    for (auto [entry, last] = assignments_.equal_range((*this)[variable].text); entry != last; ++entry) {
        if (scopeOf(entry->second) == scope)
            starts.push_back(entry->second + 2);
    }
    return starts;
}

std::vector<std::size_t> LuaOutline::assignmentsToField(const std::string& name) const {
    std::vector<std::size_t> starts;
    for (auto [entry, last] = fieldAssignments_.equal_range(name); entry != last; ++entry)
        starts.push_back(entry->second + 2);
    return starts;
}

std::vector<std::size_t> LuaOutline::argumentsOf(const std::string& function, std::size_t position) const {
    const auto& at = *this;
    std::vector<std::size_t> starts;
    for (auto [entry, last] = calls_.equal_range(function); entry != last; ++entry) {
        const auto name = entry->second;
        std::size_t reached = at[name - 1].is(":") ? 1 : 0;
        const bool hasBrackets = at[name + 1].is("(");
        auto index = name + (hasBrackets ? 2 : 1);
        while (hasBrackets && reached < position && index < size() && !at[index].is(")")) {
            reached += at[index].is(",") ? 1 : 0;
            index = afterBrackets(index);
        }
        if (reached == position)
            starts.push_back(index);
    }
    return starts;
}

} // namespace leadline
