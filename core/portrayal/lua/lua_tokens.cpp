#include "core/portrayal/lua/lua_tokens.h"

#include <algorithm>
#include <optional>

namespace leadline {
namespace {

bool isLuaDigit(char c) {
    return c >= '0' && c <= '9';
}

bool isLuaWordCharacter(char c) {
    return isLuaDigit(c) || c == '_' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

class LuaLexer {
public:
    explicit LuaLexer(std::string_view source) : rest_(source) {}

    std::vector<LuaToken> tokens(LuaComments comments) {
        std::vector<LuaToken> tokens;
        const std::size_t size = rest_.size();
        while (!rest_.empty()) {
            if (static_cast<unsigned char>(rest_.front()) <= ' ') {
                take(1);
                continue;
            }
            LuaToken token{.line = line_, .offset = size - rest_.size()};
            read(token);
            token.length = size - rest_.size() - token.offset;
            if (token.kind != LuaToken::Kind::Comment || comments == LuaComments::Keep)
                tokens.push_back(std::move(token));
        }
        tokens.emplace_back();
        return tokens;
    }

private:
    void read(LuaToken& token) {
        const char first = rest_.front();
        token.kind = LuaToken::Kind::Literal;
        if (rest_.starts_with("--")) {
            token.kind = LuaToken::Kind::Comment;
            take(2);
            if (!takeLongString())
                take(rest_.find('\n'));
        } else if (const auto text = takeLongString()) {
            token.text = *text;
        } else if (first == '"' || first == '\'') {
            token.text = takeQuoted();
        } else if (isLuaDigit(first) || (first == '.' && rest_.size() > 1 && isLuaDigit(rest_[1]))) {
            token.isNumber = true;
            token.text = take(numberLength());
        } else if (isLuaWordCharacter(first)) {
            token.kind = LuaToken::Kind::Name;
            token.text =
                take(static_cast<std::size_t>(std::ranges::find_if_not(rest_, isLuaWordCharacter) - rest_.begin()));
        } else {
            token.kind = LuaToken::Kind::Mark;
            token.text = take(markLength());
        }
    }

    std::size_t numberLength() const {
        const bool isHex = rest_.starts_with("0x") || rest_.starts_with("0X");
        std::size_t length = 1;
        for (; length < rest_.size(); ++length) {
            const char c = rest_[length];
            const bool signsExponent =
                (c == '+' || c == '-') && !isHex && (rest_[length - 1] == 'e' || rest_[length - 1] == 'E');
            if (!isLuaWordCharacter(c) && !signsExponent && (c != '.' || (isHex && rest_.substr(length, 2) == "..")))
                break;
        }
        return length;
    }

    std::string_view take(std::size_t count) {
        const auto taken = rest_.substr(0, count);
        line_ += static_cast<int>(std::ranges::count(taken, '\n'));
        rest_.remove_prefix(taken.size());
        return taken;
    }

    std::size_t markLength() const {
        for (const std::string_view mark : {"...", "..", "==", "~=", "<=", ">=", "::"}) {
            if (rest_.starts_with(mark))
                return mark.size();
        }
        return 1;
    }

    std::optional<std::string_view> takeLongString() {
        if (!rest_.starts_with('['))
            return std::nullopt;
        const auto second = rest_.find_first_not_of('=', 1);
        if (second == std::string_view::npos || rest_[second] != '[')
            return std::nullopt;
        take(second + 1);
        const auto text = take(rest_.find(']' + std::string(second - 1, '=') + ']'));
        take(second + 1);
        return text;
    }

    /// An escape becomes a blank, which no identifier of a catalogue holds.
    std::string takeQuoted() {
        const char quote = take(1).front();
        std::string text;
        while (!rest_.empty() && rest_.front() != quote && rest_.front() != '\n') {
            const bool isEscape = rest_.front() == '\\';
            text += isEscape ? ' ' : rest_.front();
            take(isEscape ? 2 : 1);
        }
        take(1);
        return text;
    }

    std::string_view rest_;
    int line_ = 1;
};

} // namespace

std::vector<LuaToken> luaTokens(std::string_view source, LuaComments comments) {
    return LuaLexer(source).tokens(comments);
}

} // namespace leadline
