#include "core/authoring/lint_checks.h"
#include "core/authoring/lua_outline.h"
#include "core/authoring/lua_syntax.h"
#include "core/base/text.h"
#include "core/catalogue/feature_catalogue.h"
#include "core/portrayal/lua/host.h"
#include "core/portrayal/lua/lua_dialect.h"

namespace leadline {
namespace {

using LuaNames = std::set<std::string, std::less<>>;

LuaNames luaNamesIn(std::string_view list) {
    const auto words = split(list, ' ');
    return {words.begin(), words.end()};
}

const LuaNames luaKeywords = luaNamesIn("and break do else elseif end false for function if in local nil not or repeat "
                                        "return then true until while");
const LuaNames luaGlobals =
    luaNamesIn("_G _VERSION arg assert collectgarbage error getfenv getmetatable ipairs load loadstring module next "
               "pairs pcall print rawequal rawget rawset require select self setfenv setmetatable tonumber tostring "
               "type unpack xpcall HostDebuggerEntry HostPortrayalEmit");
const std::map<std::string, LuaNames, std::less<>> luaLibraries{
    {"coroutine", luaNamesIn("create resume running status wrap yield")},
    {"math", luaNamesIn("abs acos asin atan atan2 ceil cos cosh deg exp floor fmod frexp huge ldexp log log10 max min "
                        "mod modf pi pow rad random randomseed sin sinh sqrt tan tanh")},
    {"package", luaNamesIn("cpath loaded path seeall")},
    {"string", luaNamesIn("byte char find format gfind gmatch gsub len lower match rep reverse sub upper")},
    {"table", luaNamesIn("concat foreach foreachi getn insert maxn remove sort")}};

bool isPlainName(const LuaToken& token) {
    return token.kind == LuaToken::Kind::Name && !luaKeywords.contains(token.text);
}

bool isOneOfTokens(const LuaToken& token, std::initializer_list<std::string_view> words) {
    return std::ranges::any_of(words, [&](auto word) { return token.is(word); });
}

class LuaSourceLinter {
public:
    LuaSourceLinter(const Catalogues& catalogues, LintFindings& findings)
        : files_(*catalogues.portrayal->files), types_(catalogues.features.get()), findings_(findings) {
        for (const auto& path : ruleFilePaths(*catalogues.portrayal)) {
            if (!endsWithIgnoringCase(path, ".lua"))
                continue;
            // A file that does not compile is reported elsewhere, but what it defines still counts.
            std::string text;
            try {
                text = decodeText(files_.read(path));
            } catch (const InputError&) {
                continue;
            }
            text.insert(0, text.starts_with('#') ? "--" : "");
            source_ = &sources_.emplace_back(LuaSource{path, LuaOutline(text), !luaSyntaxError(text, path)});
            for (const auto& [line, message] : asLua51(text).traps)
                report("lua-5.1", Severity::Warning, line, message);
            gatherDefinitions(sources_.back().outline);
        }
        for (const auto functions : {dataHostFunctions(), spatialHostFunctions(), typeHostFunctions()}) {
            for (const HostFunction& function : functions)
                globals_.insert(function.name);
        }
    }

    void run() {
        for (const LuaSource& source : sources_) {
            source_ = &source;
            for (std::size_t index = 0; source.compiles && index < source.outline.size(); ++index) {
                checkName(index);
                checkArguments(index);
                checkTest(index);
                checkNeedlessTest(index);
                checkRange(index);
                checkDialect(index);
            }
        }
        checkRuleNames();
    }

    std::span<const LuaSource> sources() const { return sources_; }

private:
    const LuaToken& at(std::size_t index) const { return source_->outline[index]; }

    void report(const char* check, Severity severity, int line, const std::string& message) {
        if (said_.insert(source_->path + ':' + std::to_string(line) + message).second)
            findings_.push_back(lintFindingAt(files_, check, severity, {source_->path, line}, message));
    }

    static bool isLocal(const LuaOutline& outline, std::size_t index) {
        return outline.functions()[outline.scopeOf(index)].locals.contains(outline[index].text) ||
               std::ranges::any_of(outline.functions(),
                                   [&](const auto& f) { return f.isLocal && f.name == outline[index].text; });
    }

    /// Whether the name stands in a list before `=`.
    static bool isAssigned(const LuaOutline& outline, std::size_t index) {
        while (outline[index + 1].is(",") && isPlainName(outline[index + 2]))
            index += 2;
        return outline[index + 1].is("=");
    }

    void gatherDefinitions(const LuaOutline& outline) {
        for (const auto& function : outline.functions())
            fields_.insert(function.name);
        for (std::size_t index = 0; index < outline.size(); ++index) {
            const LuaToken& token = outline[index];
            const bool isField = isOneOfTokens(outline[index - 1], {".", ":"});
            // A name may be made from text, as in _G['Create' .. kind].
            if (token.kind == LuaToken::Kind::Literal)
                fields_.insert(token.text);
            if (token.is("_G") && outline[index + 1].is("["))
                makesGlobals_ = makesGlobals_ || assignsIndex(outline, index + 1);
            makesGlobals_ = makesGlobals_ || token.is("setfenv") || (token.is("module") && outline[index + 1].is("("));
            const bool isDeclared = outline[index - (isField ? 3 : 1)].is("function") && outline[index + 1].is("(");
            if (!isPlainName(token) || (!isAssigned(outline, index) && !isDeclared))
                continue;
            fields_.insert(token.text);
            if (isField)
                fields_.insert(outline[index - 2].text + '.' + token.text);
            else if (isDeclared && !outline[index - 2].is("local") && outline.functions()[token.function].parent == 0)
                globalFunctions_.insert(token.text);
            if ((!isField || outline[index - 2].is("_G")) && !isLocal(outline, index) && !outline[index - 1].is("{"))
                globals_.insert(token.text);
            if (!isField && outline[index + 2].is("{") && !isLocal(outline, index) && token.function == 0)
                constantTables_.insert(token.text);
        }
    }

    static bool assignsIndex(const LuaOutline& outline, std::size_t open) {
        while (open < outline.size() && !outline[open].is("]"))
            ++open;
        return outline[open + 1].is("=");
    }

    void checkName(std::size_t index) {
        const LuaToken& token = at(index);
        if (!isPlainName(token) || isAssigned(source_->outline, index))
            return;
        const bool isCalled =
            at(index + 1).is("(") || (at(index + 1).kind == LuaToken::Kind::Literal && !at(index + 1).isNumber);
        // In `unpack = unpack or table.unpack`, the author knows that one of them is not there.
        const auto isGuarded = [&](std::size_t first) {
            return !isCalled && (at(first - 1).is("or") || isOneOfTokens(at(index + 1), {"or", "and", "then"}));
        };
        if (at(index - 1).is(":")) {
            if (!fields_.contains(token.text) && !luaLibraries.at("string").contains(token.text))
                report("undefined-function", Severity::Error, token.line,
                       "no rule file defines a method " + token.text);
        } else if (at(index - 1).is(".")) {
            const std::string& owner = at(index - 2).text;
            if (!isPlainName(at(index - 2)) || at(index - 3).is(".") || isLocal(source_->outline, index - 2))
                return;
            if (const auto library = luaLibraries.find(owner); library != luaLibraries.end()) {
                if (!library->second.contains(token.text) && !fields_.contains(owner + '.' + token.text) &&
                    !isGuarded(index - 2))
                    report("lua-5.1", Severity::Error, token.line,
                           "Lua 5.1, as rules get it, has no " + owner + '.' + token.text);
            } else if (constantTables_.contains(owner) && !fields_.contains(token.text)) {
                report("undefined-name", Severity::Error, token.line,
                       "no rule file gives " + owner + " a field " + token.text);
            }
        } else if (!globals_.contains(token.text) && !luaGlobals.contains(token.text) &&
                   !luaLibraries.contains(token.text) && !isLocal(source_->outline, index)) {
            static const LuaNames elsewhere =
                luaNamesIn("os io debug dofile loadfile newproxy bit bit32 jit ffi utf8 rawlen");
            if (elsewhere.contains(token.text)) {
                if (!isGuarded(index))
                    report("lua-5.1", Severity::Error, token.line, "rules do not get " + token.text);
            } else if (!(makesGlobals_ && (isCalled || fields_.contains(token.text)) && isMadeFromText(token.text))) {
                report(isCalled ? "undefined-function" : "undefined-name",
                       isCalled ? Severity::Error : Severity::Warning, token.line,
                       "no rule file defines " + token.text + (isCalled ? "" : ", so it is always nil"));
            }
        }
    }

    bool isMadeFromText(std::string_view name) const {
        for (std::size_t length = 3; length <= name.size(); ++length) {
            if (fields_.contains(name.substr(0, length)))
                return true;
        }
        return false;
    }

    /// Later versions of Lua take one more argument, which 5.1 ignores.
    void checkArguments(std::size_t index) {
        const bool isMethod = at(index - 1).is(":");
        const int most = at(index).is("log") && at(index - 2).is("math")                   ? 1
                         : at(index).is("rep") && (isMethod || at(index - 2).is("string")) ? (isMethod ? 1 : 2)
                         : at(index).is("xpcall")                                          ? 2
                                                                                           : 0;
        if (most == 0 || !at(index + 1).is("("))
            return;
        int count = 1;
        for (std::size_t next = index + 2, depth = 1; depth > 0 && next < source_->outline.size(); ++next) {
            depth += isOneOfTokens(at(next), {"(", "{", "["}) ? 1 : 0;
            depth -= isOneOfTokens(at(next), {")", "}", "]"}) ? 1 : 0;
            count += depth == 1 && at(next).is(",") && at(next).function == at(index).function ? 1 : 0;
        }
        if (count > most)
            report("lua-5.1", Severity::Warning, at(index).line,
                   "Lua 5.1 ignores the last argument of " + at(index).text);
    }

    /// The end of `a.b[1].c`, or of a literal, that starts here; the start itself if there is none.
    std::size_t endOfPath(std::size_t index) const {
        if (!isPlainName(at(index)))
            return index + (at(index).kind == LuaToken::Kind::Literal ? 1 : 0);
        for (++index;;) {
            if (at(index).is(".") && isPlainName(at(index + 1)))
                index += 2;
            else if (at(index).is("[") && at(index + 2).is("]"))
                index += 3;
            else
                return index;
        }
    }

    std::string textOf(std::size_t first, std::size_t end) const {
        std::string text;
        for (; first < end; ++first)
            text += at(first).text;
        return text;
    }

    bool isConstant(std::size_t first, std::size_t end) const {
        return end > first && (at(first).kind == LuaToken::Kind::Literal ||
                               (end == first + 3 && constantTables_.contains(at(first).text)));
    }

    /// Whether a condition ends here, at `then` or `do`, with only brackets or more tests before that.
    bool isInCondition(std::size_t index) const {
        while (at(index).is(")"))
            ++index;
        if (isOneOfTokens(at(index), {"and", "or"})) {
            while (index < source_->outline.size() &&
                   (!luaKeywords.contains(at(index).text) ||
                    isOneOfTokens(at(index), {"and", "or", "not", "nil", "true", "false"})))
                ++index;
        }
        return isOneOfTokens(at(index), {"then", "do"});
    }

    void checkTest(std::size_t index) {
        const std::size_t end = endOfPath(index);
        if (end == index || !isOneOfTokens(at(index - 1), {"if", "elseif", "while", "and", "or", "not", "("}))
            return;
        const int line = at(index).line;
        const std::string subject = textOf(index, end);
        const bool compares = isOneOfTokens(at(end), {"==", "~="});
        if (compares && at(index - 1).is("not") && isConstant(end + 1, endOfPath(end + 1))) {
            report("constant-test", Severity::Error, line,
                   "'not' applies to " + subject + " alone, so this test always comes out the same");
        } else if (isConstant(index, end) && isInCondition(end) && standsAlone(index, end)) {
            report("constant-test", Severity::Error, line,
                   subject + " is compared with nothing, so this test is always true");
        }
        const std::size_t firstEnd = endOfPath(end + 1);
        // Each half may have brackets of its own.
        const std::size_t brackets =
            at(index - 1).is("(") && !isPlainName(at(index - 2)) && at(firstEnd).is(")") && at(firstEnd + 2).is("(")
                ? 1
                : 0;
        const std::size_t joint = firstEnd + brackets;
        if (!compares || !isConstant(end + 1, firstEnd) || !at(joint).is(at(end).is("==") ? "and" : "or"))
            return;
        const std::size_t second = joint + 1 + brackets;
        const std::size_t secondEnd = endOfPath(second);
        const std::size_t last = endOfPath(secondEnd + 1);
        // `and` binds more tightly, so next to one the two halves of an `or` need not belong together.
        const bool isWhole =
            at(joint).is("and") || (!at(index - 1 - brackets).is("and") && !at(last + brackets).is("and"));
        if (isWhole && (brackets == 0 || (at(last).is(")") && !at(index - 2).is("not"))) &&
            textOf(second, secondEnd) == subject && at(secondEnd).is(at(end).text) && isConstant(secondEnd + 1, last) &&
            textOf(secondEnd + 1, last) != textOf(end + 1, firstEnd) && !at(last).is("..")) {
            report("constant-test", Severity::Error, line,
                   subject + " cannot be both values at once, so this test is " +
                       (at(joint).is("or") ? "always true" : "never true"));
        }
    }

    /// Whether a constant is taken as a test of its own.
    bool standsAlone(std::size_t index, std::size_t end) const {
        if (isOneOfTokens(at(index - 1), {"if", "elseif"}))
            return isOneOfTokens(at(end), {"then", "or", "and"});
        if (at(index - 1).is("("))
            return isOneOfTokens(at(index - 2), {"==", "~="}) && at(end).is("or") && at(endOfPath(end + 1)).is(")") &&
                   isInCondition(endOfPath(end + 1));
        if (at(index - 1).is("and"))
            return at(end).is("then");
        return at(index - 1).is("or") &&
               (isOneOfTokens(at(end), {"then", "or", "and"}) || (at(end).is(")") && isPlainTestBefore(index - 1)));
    }

    /// Tests of a length, of a function that is not called, of a value against itself, and `or true`.
    void checkNeedlessTest(std::size_t index) {
        if (!isOneOfTokens(at(index - 1), {"if", "elseif", "and", "or", "not"}))
            return;
        const bool isLength = at(index).is("#");
        const std::size_t end = at(index).is("true") ? index + 1 : endOfPath(index + (isLength ? 1 : 0));
        const std::string subject = textOf(index, end);
        const auto isWholeTest = [&](std::size_t next) {
            return isOneOfTokens(at(next), {"then", "and", "or"}) && isInCondition(next);
        };
        const auto reportAs = [&](const std::string& cause) {
            report("constant-test", Severity::Error, at(index).line,
                   cause + ", so this test always comes out the same");
        };
        if (isLength && isWholeTest(end))
            reportAs(subject + " is a number, and even 0 is true");
        else if (isLength && isOneOfTokens(at(end), {">=", "<"}) && at(end + 1).text == "0" && isWholeTest(end + 2))
            reportAs(subject + " is never below 0");
        else if (at(index).is("true") && at(index - 1).is("or") && isWholeTest(end))
            reportAs("'or true' needs nothing else");
        else if (globalFunctions_.contains(subject) && !isLocal(source_->outline, index) && isWholeTest(end) &&
                 source_->outline.isUnusedAfterItsTest(index))
            reportAs(subject + " is a function that is not called");
        // x ~= x is how Lua asks whether a number is NaN.
        else if (const std::size_t last = endOfPath(end + 1);
                 end > index && at(end).is("==") && isWholeTest(last) && textOf(end + 1, last) == subject)
            reportAs(subject + " is compared with itself");
    }

    /// `x > 3 or x < 9`, and `x < 3 and x > 9`.
    void checkRange(std::size_t index) {
        const std::size_t end = endOfPath(index);
        const std::size_t second = end + 3;
        const std::size_t secondEnd = endOfPath(second);
        const auto isOrder = [&](std::size_t sign) {
            return isOneOfTokens(at(sign), {"<", "<=", ">", ">="}) && at(sign + 1).isNumber;
        };
        const bool isEither = at(end + 2).is("or");
        if (end == index || !isOrder(end) || !isOrder(secondEnd) || at(end).text[0] == at(secondEnd).text[0] ||
            !(isEither || at(end + 2).is("and")) || !isOneOfTokens(at(index - 1), {"if", "elseif", "(", "or"}) ||
            !isOneOfTokens(at(secondEnd + 2), {"then", ")", "or"}) || textOf(index, end) != textOf(second, secondEnd))
            return;
        const bool startsWithLower = at(end).text[0] == '>';
        const auto lower = parseReal(at((startsWithLower ? end : secondEnd) + 1).text);
        const auto upper = parseReal(at((startsWithLower ? secondEnd : end) + 1).text);
        if (lower && upper && (isEither ? *lower < *upper : *lower > *upper))
            report("constant-test", Severity::Error, at(index).line,
                   isEither ? "every number passes one of these limits, so this test is always true"
                            : "no number passes both of these limits, so this test is never true");
    }

    /// What runs here without an error, but not as its author means it to, or not so on every host.
    void checkDialect(std::size_t index) {
        static const LuaNames laterEvents = luaNamesIn("__len __pairs __ipairs __gc __close __idiv");
        const LuaToken& token = at(index);
        if (laterEvents.contains(token.text) && isOneOfTokens(at(index + 1), {"=", "(", "]"}))
            report("lua-5.1", Severity::Warning, token.line, "Lua 5.1 never calls " + token.text + " for a table");
        else if (at(index - 2).is("tonumber") && token.kind == LuaToken::Kind::Literal &&
                 lowerCase(token.text).starts_with("0b") && at(index + 1).is(")"))
            report("lua-5.1", Severity::Warning, token.line, "to Lua 5.1, " + token.text + " is no number");
        else if (token.is("yield") && at(index - 2).is("coroutine"))
            report("lua-5.1", Severity::Note, token.line,
                   "Lua 5.1 cannot yield from inside a metamethod or an iterator, though LuaJIT can");
    }

    /// Tells (x == 1 or 2) from f(x or 2), where the constant is a default.
    bool isPlainTestBefore(std::size_t index) const {
        for (std::size_t back = 2; back <= 4; ++back) {
            if (isOneOfTokens(at(index - back), {"==", "~="}))
                return true;
        }
        return false;
    }

    /// Where rules are found by the name of their file and function, the two must agree.
    void checkRuleNames() {
        const auto stemOf = [](const LuaSource& source) {
            const std::string_view name = fileNameOf(source.path);
            return std::string(name.substr(0, name.rfind('.')));
        };
        const auto hasOwnFunction = [&](const LuaSource& source) { return globals_.contains(stemOf(source)); };
        if (2 * std::ranges::count_if(sources_, hasOwnFunction) <= std::ssize(sources_) || !types_)
            return;
        for (const LuaSource& source : sources_) {
            source_ = &source;
            if (hasOwnFunction(source) || !types_->featureTypes.contains(stemOf(source)))
                continue;
            std::size_t index = 0;
            const auto isMeant = [&] {
                return at(index).is("function") && (!at(index - 1).is("local") || at(index + 1).is(stemOf(source)));
            };
            while (index < source.outline.size() && !isMeant())
                ++index;
            report("rule-name", Severity::Error, at(index).line,
                   "the rule for " + stemOf(source) + " must be a global function of that name");
        }
    }

    const FileSource& files_;
    const FeatureCatalogue* types_;
    LintFindings& findings_;
    std::vector<LuaSource> sources_;
    const LuaSource* source_ = nullptr;
    LuaNames globals_, fields_, globalFunctions_, constantTables_, said_;
    bool makesGlobals_ = false;
};

} // namespace

void lintLuaSources(const Catalogues& catalogues, LintFindings& findings) {
    LuaSourceLinter linter(catalogues, findings);
    linter.run();
    lintLuaHostNames(catalogues, linter.sources(), findings);
}

} // namespace leadline
