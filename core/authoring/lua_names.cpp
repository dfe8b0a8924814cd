#include "core/authoring/lua_names.h"

#include "core/authoring/lua_outline.h"
#include "core/base/text.h"
#include "core/drawing/def.h"

namespace leadline {
namespace {

/// What a parameter of a drawing command names, if anything.
std::optional<AssetKind> kindOfParameter(std::string_view command, std::size_t index) {
    struct Slot {
        AssetKind kind;
        std::size_t first = 0;
        std::size_t last = 0;
    };
    using enum AssetKind;
    static const std::multimap<std::string_view, Slot> slots{{"PointInstruction", {Symbol}},
                                                             {"SymbolFill", {Symbol}},
                                                             {"LineSymbol", {Symbol}},
                                                             {"SymbolAnnotation", {Symbol}},
                                                             {"LineInstruction", {LineStyle, 0, SIZE_MAX}},
                                                             {"LineInstructionUnsuppressed", {LineStyle, 0, SIZE_MAX}},
                                                             {"HatchFill", {LineStyle, 3, SIZE_MAX}},
                                                             {"AreaFillReference", {AreaFill}},
                                                             {"PixmapFill", {Pixmap}},
                                                             {"ColorFill", {Colour}},
                                                             {"FontColor", {Colour}},
                                                             {"FontBackgroundColor", {Colour}},
                                                             {"OverrideAll", {Colour}},
                                                             {"OverrideColor", {Colour}},
                                                             {"OverrideColor", {Colour, 2, 2}},
                                                             {"CoverageColor", {Colour}},
                                                             {"CoverageColor", {Colour, 2, 2}},
                                                             {"LineStyle", {Colour, 2, 3}},
                                                             {"FontReference", {Font}},
                                                             {"ViewingGroup", {ViewingGroup, 0, SIZE_MAX}},
                                                             {"DisplayPlane", {DisplayPlane}}};
    for (auto [slot, last] = slots.equal_range(command); slot != last; ++slot) {
        if (index >= slot->second.first && index <= slot->second.last)
            return slot->second.kind;
    }
    return std::nullopt;
}

/// Follows the parameters of drawing commands back through variables, fields and calls to the literals
/// they can be. Where it is unsure it stops, since a false alarm costs more than a miss.
class LuaNameTracer {
public:
    LuaNameTracer(const PortrayalCatalogue& catalogue, RuleFacts& facts) : catalogue_(catalogue), facts_(facts) {
        for (const auto& asset : findDrawableAssets(catalogue))
            names_.insert(asset.id);
    }

    void trace(const std::map<std::string, std::string>& sources) {
        for (const auto& [path, source] : sources)
            files_.push_back({path, LuaOutline(source)});
        for (const auto& file : files_) {
            for (const auto& function : file.lua.functions()) {
                facts_.functions.insert(function.name);
                definitions_.emplace(function.isLocal ? file.path + ':' + function.name : function.name,
                                     Definition{&file, &function});
            }
            scanLiterals(file);
            scanRequires(file);
        }
        std::set<Source> followed;
        while (!pending_.empty()) {
            const Source source = pending_.back();
            pending_.pop_back();
            if (followed.insert(source).second)
                follow(source);
        }
        for (const auto& name : ownLineStyles_)
            facts_.references.erase({AssetKind::LineStyle, name});
    }

private:
    struct File {
        std::string path;
        LuaOutline lua;
    };
    struct Definition {
        const File* file = nullptr;
        const LuaOutline::Function* function = nullptr;
    };
    /// A token whose value names an asset.
    struct Source {
        const File* file = nullptr;
        std::size_t token = 0;
        AssetKind kind = AssetKind::Symbol;
        auto operator<=>(const Source&) const = default;
    };
    using Kind = LuaOutline::Token::Kind;
    /// In DEF, stands on both sides of the token number of an operand that is not a literal.
    static constexpr char gap = '\x01';

    static std::string defOf(const LuaOutline& lua, const LuaOutline::Operand& operand) {
        if (const auto source = operand.source)
            return lua[*source].kind == Kind::Literal ? lua[*source].text : gap + std::to_string(*source) + gap;
        // `(x and ',' .. x or '')` adds a parameter or nothing, so what stands before it is whole.
        if (lua[operand.first].is("(") && lua[operand.first + 2].is("and") && lua[operand.first + 3].text == ",")
            return {',', gap};
        return {gap};
    }

    void scanLiterals(const File& file) {
        const auto& lua = file.lua;
        std::set<std::size_t> joined;
        for (std::size_t index = 0; index < lua.size(); ++index) {
            if (lua[index].kind == Kind::Name)
                facts_.identifiers.insert(lua[index].text);
            if (lua[index].kind != Kind::Literal)
                continue;
            const RulePlace place{file.path, lua[index].line};
            facts_.addWords(lua[index].text, place);
            if (joined.contains(index))
                continue;
            std::string def;
            for (const auto& operand : lua.concatenationAt(index)) {
                joined.insert(operand.first);
                def += defOf(lua, operand);
            }
            // What is kept for later, and stops where names of the catalogue go on, is yet to be completed.
            const bool isKept = !lua[index - 1].is("(") && !lua[index - 1].is(",");
            scanDef(file, isKept && beginsAName(def.substr(def.find_last_of(":,") + 1)) ? def + gap : def, place);
        }
    }

    bool beginsAName(const std::string& text) const {
        const auto next = names_.lower_bound(text);
        return next != names_.end() && next->starts_with(text) && *next != text;
    }

    void scanRequires(const File& file) {
        for (const auto argument : file.lua.argumentsOf("require", 0)) {
            for (const auto value : file.lua.valuesAt(argument)) {
                auto name = file.lua[value].text;
                if (!catalogue_.files->find("Rules/" + name + ".lua"))
                    std::ranges::replace(name, '.', '/');
                if (file.lua[value].kind == Kind::Literal)
                    facts_.includes["Rules/" + name + ".lua"].insert({file.path, file.lua[value].line});
            }
        }
    }

    void scanDef(const File& file, std::string_view def, const RulePlace& place) {
        for (DefReader reader(def); reader.next();) {
            if (reader.item() == "LineStyle")
                ownLineStyles_.emplace(reader.raw(0));
            for (std::size_t index = 0; index < reader.count(); ++index) {
                const auto kind = kindOfParameter(reader.item(), index);
                const auto text = trimmed(reader.raw(index));
                if (!kind)
                    continue;
                if (text.size() < 3 || text.front() != gap || text.back() != gap)
                    facts_.addReference(*kind, text, place);
                else if (const auto token = parseInteger(text.substr(1, text.size() - 2)))
                    pending_.push_back({&file, static_cast<std::size_t>(*token), *kind});
            }
        }
    }

    /// The function that this name means in this file, unless several have it.
    Definition definitionOf(const File& file, const std::string& name) const {
        const auto local = file.path + ':' + name;
        const auto& key = definitions_.contains(local) ? local : name;
        return definitions_.count(key) == 1 ? definitions_.find(key)->second : Definition{};
    }

    static std::vector<Source> valuesOf(const File& file, const std::vector<std::size_t>& expressions, AssetKind kind) {
        std::vector<Source> values;
        for (const auto start : expressions) {
            for (const auto value : file.lua.valuesAt(start))
                values.push_back({&file, value, kind});
        }
        return values;
    }

    void queue(const std::vector<Source>& sources) { pending_.insert(pending_.end(), sources.begin(), sources.end()); }

    void follow(const Source& source) {
        const auto& lua = source.file->lua;
        const auto& token = lua[source.token];
        if (token.kind == Kind::Literal) {
            facts_.addReference(source.kind, token.text, {source.file->path, token.line});
        } else if (lua[source.token + 1].is("(")) {
            if (const auto [file, function] = definitionOf(*source.file, token.text); function)
                queue(valuesOf(*file, function->returns, source.kind));
        } else if (lua[source.token - 1].is(".")) {
            followField(token.text, source.kind);
        } else {
            followVariable(source);
        }
    }

    /// Tables are not told apart, so a field counts only if most of its values are names of that kind.
    void followField(const std::string& name, AssetKind kind) {
        std::vector<Source> literals;
        for (const auto& file : files_) {
            std::ranges::copy_if(valuesOf(file, file.lua.assignmentsToField(name), kind), std::back_inserter(literals),
                                 [&](const Source& value) { return file.lua[value.token].kind == Kind::Literal; });
        }
        const auto isName = [&](const Source& value) {
            return isDefined(catalogue_, {kind, value.file->lua[value.token].text});
        };
        if (4 * std::ranges::count_if(literals, isName) >= 3 * std::ssize(literals))
            queue(literals);
    }

    void followVariable(const Source& source) {
        const auto& lua = source.file->lua;
        const auto& name = lua[source.token].text;
        const auto assignments = lua.assignmentsTo(source.token);
        // A variable that is made from itself starts as only a part of a name, or as a key to one.
        for (const auto start : assignments) {
            const auto end = lua.concatenationAt(start).back().end;
            for (auto index = start; index < end && end > start + 1; ++index) {
                if (lua[index].is(name) && !lua[index - 1].is("."))
                    return;
            }
        }
        queue(valuesOf(*source.file, assignments, source.kind));

        const auto& function = lua.functions()[lua.scopeOf(source.token)];
        const auto position =
            static_cast<std::size_t>(std::ranges::find(function.parameters, name) - function.parameters.begin());
        for (const auto& caller : files_) {
            if (position < function.parameters.size() && definitionOf(caller, function.name).function == &function)
                queue(valuesOf(caller, caller.lua.argumentsOf(function.name, position), source.kind));
        }
    }

    const PortrayalCatalogue& catalogue_;
    RuleFacts& facts_;
    std::vector<File> files_;
    std::multimap<std::string, Definition> definitions_;
    std::set<std::string> names_, ownLineStyles_;
    std::vector<Source> pending_;
};

} // namespace

void traceLuaNames(const PortrayalCatalogue& catalogue, const std::map<std::string, std::string>& sources,
                   RuleFacts& facts) {
    LuaNameTracer(catalogue, facts).trace(sources);
}

} // namespace leadline
