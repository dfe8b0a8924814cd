#include "core/authoring/lint_checks.h"
#include "core/authoring/lua_outline.h"
#include "core/authoring/lua_syntax.h"
#include "core/authoring/rule_findings.h"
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
            sources_.push_back({path, LuaOutline(text), asLua51(text).traps, !luaSyntaxError(text, path)});
            gatherDefinitions(sources_.back().outline);
        }
        for (const auto functions : {dataHostFunctions(), spatialHostFunctions(), typeHostFunctions()}) {
            for (const HostFunction& function : functions)
                globals_.insert(function.name);
        }
    }

    void run() {
        for (const Source& source : sources_) {
            source_ = &source;
            for (const auto& [line, message] : source.traps)
                report("lua-5.1", Severity::Warning, line, message);
            for (std::size_t index = 0; source.compiles && index < source.outline.size(); ++index) {
                checkName(index);
                checkArguments(index);
                checkTest(index);
                checkLiteral(index);
            }
        }
        checkRuleNames();
    }

private:
    struct Source {
        std::string path;
        LuaOutline outline;
        std::vector<Lua51Source::Remark> traps;
        bool compiles = true;
    };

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
            const bool isDeclared = outline[index - 1].is("function") && outline[index + 1].is("(");
            if (!isPlainName(token) || (!isAssigned(outline, index) && !isDeclared))
                continue;
            fields_.insert(token.text);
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
            if (!isPlainName(at(index - 2)) || at(index - 3).is(".") || isLocal(source_->outline, index - 2) ||
                fields_.contains(token.text))
                return;
            if (const auto library = luaLibraries.find(owner); library != luaLibraries.end()) {
                if (!library->second.contains(token.text) && !isGuarded(index - 2))
                    report("lua-5.1", Severity::Error, token.line,
                           "Lua 5.1, as rules get it, has no " + owner + '.' + token.text);
            } else if (constantTables_.contains(owner)) {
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
        } else if (isConstant(index, end) && isOneOfTokens(at(index - 1), {"if", "elseif", "or"}) &&
                   isInCondition(end) && isOneOfTokens(at(end), {"then", "or", ")"}) &&
                   !(at(end).is(")") && !isPlainTestBefore(index - 1))) {
            report("constant-test", Severity::Error, line,
                   subject + " is compared with nothing, so this test is always true");
        }
        const std::size_t joint = endOfPath(end + 1);
        if (!compares || !isConstant(end + 1, joint) || !at(joint).is(at(end).is("==") ? "and" : "or"))
            return;
        const std::size_t secondEnd = endOfPath(joint + 1);
        const std::size_t last = endOfPath(secondEnd + 1);
        // `and` binds more tightly, so next to one the two halves of an `or` need not belong together.
        const bool isWhole = at(joint).is("and") || (!at(index - 1).is("and") && !at(last).is("and"));
        if (isWhole && textOf(joint + 1, secondEnd) == subject && at(secondEnd).is(at(end).text) &&
            isConstant(secondEnd + 1, last) && textOf(secondEnd + 1, last) != textOf(end + 1, joint) &&
            !at(last).is("..")) {
            report("constant-test", Severity::Error, line,
                   subject + " cannot be both values at once, so this test is " +
                       (at(joint).is("or") ? "always true" : "never true"));
        }
    }

    /// Tells (x == 1 or 2) from f(x or 2), where the constant is a default.
    bool isPlainTestBefore(std::size_t index) const {
        for (std::size_t back = 2; back <= 4; ++back) {
            if (isOneOfTokens(at(index - back), {"==", "~="}))
                return true;
        }
        return false;
    }

    /// Whole commands in a literal can be judged even if nothing ever runs their line.
    void checkLiteral(std::size_t index) {
        const LuaToken& token = at(index);
        if (token.kind != LuaToken::Kind::Literal)
            return;
        // The published frameworks take a marked code for an attribute that may be absent, and then raise no error.
        if (const std::string_view code =
                std::string_view(token.text).substr(std::min<std::size_t>(token.text.size(), 1));
            types_ && at(index - 1).is("[") && at(index + 1).is("]") &&
            (token.text[0] == '!' || token.text[0] == '@') && !parseInteger(code) &&
            !types_->simpleAttributes.contains(code) && !types_->complexAttributes.contains(code))
            report("unknown-attribute", Severity::Warning, token.line,
                   "the feature catalogue has no attribute " + std::string(code));
        if (token.text.find(':') == std::string::npos || token.text.find_first_of(" %") != std::string::npos)
            return;
        const auto elements = split(token.text, ';');
        const auto nameOf = [](std::string_view element) { return element.substr(0, element.find(':')); };
        if (std::ranges::none_of(elements, isDefCommand, nameOf))
            return;
        for (const auto& [element, message] : commandsAfterCommas(token.text))
            report("bad-instruction", Severity::Error, token.line, message);
        for (std::size_t i = at(index - 1).is("..") ? 1 : 0; i < elements.size(); ++i) {
            const bool isCut = i + 1 == elements.size() && at(index + 1).is("..") && nameOf(elements[i]) == elements[i];
            if (!elements[i].empty() && !isCut && !isDefCommand(nameOf(elements[i])))
                report("bad-instruction", Severity::Error, token.line,
                       std::string(elements[i]) + ": there is no such command");
        }
    }

    /// Where rules are found by the name of their file and function, the two must agree.
    void checkRuleNames() {
        const auto stemOf = [](const Source& source) {
            const std::string_view name = fileNameOf(source.path);
            return std::string(name.substr(0, name.rfind('.')));
        };
        const auto hasOwnFunction = [&](const Source& source) { return globals_.contains(stemOf(source)); };
        if (2 * std::ranges::count_if(sources_, hasOwnFunction) <= std::ssize(sources_) || !types_)
            return;
        for (const Source& source : sources_) {
            source_ = &source;
            if (hasOwnFunction(source) || !types_->featureTypes.contains(stemOf(source)))
                continue;
            std::size_t index = 0;
            while (index < source.outline.size() && !(at(index).is("function") && !at(index - 1).is("local")))
                ++index;
            report("rule-name", Severity::Error, at(index).line,
                   "the rule for " + stemOf(source) + " must be a global function of that name");
        }
    }

    const FileSource& files_;
    const FeatureCatalogue* types_;
    LintFindings& findings_;
    std::vector<Source> sources_;
    const Source* source_ = nullptr;
    LuaNames globals_, fields_, constantTables_, said_;
    bool makesGlobals_ = false;
};

} // namespace

void lintLuaSources(const Catalogues& catalogues, LintFindings& findings) {
    LuaSourceLinter(catalogues, findings).run();
}

} // namespace leadline
