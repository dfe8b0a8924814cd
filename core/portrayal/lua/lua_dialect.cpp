#include "core/portrayal/lua/lua_dialect.h"

#include "core/base/text.h"
#include "core/portrayal/lua/lua_tokens.h"

#include <algorithm>
#include <span>

namespace leadline {
namespace {

class Lua51Translator {
public:
    explicit Lua51Translator(std::string_view source) : source_(source) {}

    Lua51Source translate(LuaCounters counters) {
        const auto tokens = luaTokens(source_, LuaComments::Keep);
        const LuaToken* previous = &tokens.back();
        for (const LuaToken& token : tokens) {
            checkSpelling(token, *previous);
            if (token.kind == LuaToken::Kind::Comment)
                continue;
            followBlocks(token, *previous);
            if (counters == LuaCounters::Drop && token.is("Debug"))
                dropCounterCall({&token, &tokens.back()});
            previous = &token;
        }
        std::ranges::sort(edits_, {}, &Edit::offset);
        std::size_t copied = 0;
        for (const Edit& edit : edits_) {
            result_.text.append(source_.substr(copied, edit.offset - copied)).append(edit.text);
            copied = edit.offset + edit.length;
        }
        result_.text.append(source_.substr(copied));
        return std::move(result_);
    }

private:
    struct Edit {
        std::size_t offset;
        std::size_t length;
        std::string_view text;
    };
    struct Block {
        bool isFunction = false;
        bool isVararg = false;
        bool usesDots = false;
        bool usesArg = false;
        std::size_t body = 0; ///< the offset after the parameters; 0 until they end
    };

    void refuse(const LuaToken& token, std::string message) {
        if (!result_.error)
            result_.error = {token.line, std::move(message)};
    }

    void checkSpelling(const LuaToken& token, const LuaToken& previous) {
        const std::string_view text = source_.substr(token.offset, token.length);
        if (token.is("::") || (previous.is("goto") && token.kind == LuaToken::Kind::Name && isLabelled(token))) {
            refuse(token, "Lua 5.1 has no goto and no labels");
        } else if (token.kind == LuaToken::Kind::Mark && static_cast<unsigned char>(text[0]) >= 0x80) {
            refuse(token, "Lua 5.1 allows only ASCII outside strings and comments");
        } else if (token.isNumber && !isNumberOfLua51(lowerCase(text))) {
            refuse(token, "malformed number near '" + std::string(text) + "'");
        } else if (text.starts_with("[[") || text.starts_with("--[[")) {
            if (text.find("[[", text.find("[[") + 2) != std::string_view::npos)
                refuse(token, "Lua 5.1 does not allow [[ inside [[...]]; write [=[...]=]");
        } else if (text.starts_with('"') || text.starts_with('\'')) {
            dropUnknownEscapes(token, text);
        }
    }

    bool isLabelled(const LuaToken& name) const { return source_.find("::" + name.text) != std::string_view::npos; }

    /// LuaJIT adds binary numbers, hexadecimal fractions, and the endings LL and i.
    static bool isNumberOfLua51(std::string_view text) {
        if (text.starts_with("0x"))
            return text.find_first_not_of("0123456789abcdefp", 2) == std::string_view::npos;
        return text.find_first_not_of("0123456789.e+-") == std::string_view::npos;
    }

    /// Before any other character, Lua 5.1 ignores the backslash.
    void dropUnknownEscapes(const LuaToken& token, std::string_view text) {
        constexpr std::string_view known = "abfnrtv\\\"'\n\r0123456789";
        for (auto at = text.find('\\'); at != std::string_view::npos && at + 1 < text.size();
             at = text.find('\\', at + 2)) {
            const char c = text[at + 1];
            if (known.find(c) != std::string_view::npos)
                continue;
            edits_.push_back({token.offset + at, 1, ""});
            if (c == 'x' || c == 'z' || c == 'u')
                result_.traps.push_back({token.line, std::string("Lua 5.1 reads \\") + c + " as the letter " + c});
        }
    }

    void dropCounterCall(std::span<const LuaToken> call) {
        const auto isCounter = [&](const char* name) { return call[2].is(name); };
        if (call.size() > 5 && call[1].is(".") && std::ranges::any_of(luaCounterFunctions, isCounter) &&
            call[3].is("(") && call[4].kind == LuaToken::Kind::Literal && call[5].is(")") &&
            call[5].line == call[0].line && call[4].length == call[4].text.size() + 2)
            edits_.push_back({call[0].offset, call[5].offset + 1 - call[0].offset, "do end "});
    }

    /// A vararg function has a local `arg`: a table of its extra arguments, or nil if it uses `...`.
    void followBlocks(const LuaToken& token, const LuaToken& previous) {
        if (token.is("function") || token.is("if") || token.is("do") || token.is("repeat")) {
            blocks_.push_back({.isFunction = token.is("function")});
        } else if (blocks_.empty()) {
            return;
        } else if (Block& block = blocks_.back(); token.is("end") || token.is("until")) {
            if (block.isVararg && block.usesArg)
                edits_.push_back(
                    {block.body, 0, block.usesDots ? " local arg;" : " local arg = {n = select('#', ...), ...};"});
            blocks_.pop_back();
        } else if (block.isFunction && block.body == 0) {
            block.isVararg = block.isVararg || token.is("...");
            block.body = token.is(")") ? token.offset + 1 : 0;
        } else if (token.is("...")) {
            if (const auto own = std::ranges::find_if(blocks_.rbegin(), blocks_.rend(), &Block::isFunction);
                own != blocks_.rend())
                own->usesDots = true;
        } else if (token.is("arg") && !previous.is(".") && !previous.is(":")) {
            if (const auto own = std::ranges::find_if(blocks_.rbegin(), blocks_.rend(), &Block::isVararg);
                own != blocks_.rend())
                own->usesArg = true;
        }
    }

    std::string_view source_;
    std::vector<Block> blocks_;
    std::vector<Edit> edits_;
    Lua51Source result_;
};

} // namespace

Lua51Source asLua51(std::string_view source, LuaCounters counters) {
    return Lua51Translator(source).translate(counters);
}

bool differsInLuaJit(std::string_view pattern) {
    return pattern.find('\0') != std::string_view::npos || pattern.find("%g") != std::string_view::npos ||
           pattern.find("%G") != std::string_view::npos;
}

std::string patternAsLua51(std::string_view pattern) {
    // Without special characters before the zero byte, string.find looks for the whole text.
    if (pattern.substr(0, pattern.find('\0')).find_first_of("^$*+?.([%-") != std::string_view::npos)
        pattern = pattern.substr(0, pattern.find('\0'));
    std::string result;
    for (std::size_t at = 0; at < pattern.size(); ++at) {
        if (pattern[at] == '%' && at + 1 < pattern.size()) {
            ++at;
            if (pattern[at] != 'g' && pattern[at] != 'G')
                result += '%';
        }
        result += pattern[at];
    }
    return result;
}

} // namespace leadline
