#include "core/authoring/rule_facts.h"

#include "core/authoring/lua_names.h"
#include "core/base/text.h"
#include "core/base/xml.h"

namespace leadline {
namespace {

bool isIdCharacter(char c) {
    return (c >= '0' && c <= '9') || c == '_' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/// Finds the names in the display lists that style sheets write, directly or through one variable.
class XsltNameTracer {
public:
    explicit XsltNameTracer(RuleFacts& facts) : facts_(facts) {}

    void add(const std::string& path, std::string_view source) {
        const XmlDocument document(source, path);
        for (const auto& match : document.root().select_nodes("descendant-or-self::*")) {
            const auto node = match.node();
            const RulePlace place{path, lineNumberOf(document.placeOf(node))};
            facts_.addWords(textOf(node), place);
            for (const auto attribute : node.attributes())
                facts_.addWords(attribute.value(), place);
            scan(node, place);
        }
    }

    void trace() {
        for (const auto& [variable, kind] : variables_) {
            for (const auto& [value, place] : values_[variable])
                facts_.addReference(kind, value, place);
        }
    }

private:
    void scan(pugi::xml_node node, const RulePlace& place) {
        using enum AssetKind;
        static const std::map<std::string_view, AssetKind> byReference{{"symbol", Symbol},
                                                                       {"lineStyleReference", LineStyle},
                                                                       {"areaFillReference", AreaFill},
                                                                       {"pixmap", Pixmap},
                                                                       {"fontReference", Font}};
        static const std::map<std::string_view, AssetKind> byContent{{"viewingGroup", ViewingGroup},
                                                                     {"displayPlane", DisplayPlane},
                                                                     {"color", Colour},
                                                                     {"startColor", Colour},
                                                                     {"endColor", Colour},
                                                                     {"foreground", Colour},
                                                                     {"background", Colour},
                                                                     {"token", Colour},
                                                                     {"symbolReference", Symbol}};
        const std::string_view name = node.name();
        if (const auto found = byContent.find(name); found != byContent.end())
            addContent(node, found->second, place);
        if (const auto found = byReference.find(name); found != byReference.end()) {
            const std::string_view reference = node.attribute("reference").value();
            facts_.addReference(found->second, reference, place);
            if (reference.starts_with("{$") && reference.ends_with('}'))
                variables_.emplace(reference.substr(2, reference.size() - 3), found->second);
            addContent(node.find_child_by_attribute("attribute", "name", "reference"), found->second, place);
        }
        if (name == "with-param" || name == "param" || name == "variable") {
            const std::string_view select = node.attribute("select").value();
            const bool isQuoted = select.size() > 2 && select.front() == '\'' && select.back() == '\'';
            values_[node.attribute("name").value()].emplace_back(
                isQuoted ? std::string(select.substr(1, select.size() - 2)) : wholeText(node), place);
        }
        if (name == "include" || name == "import") {
            const auto target = std::string(folderOf(place.path)) + node.attribute("href").value();
            facts_.includes[normalisedPath(target).value_or(target)].insert(place);
        }
    }

    /// Empty if there is anything but text.
    static std::string wholeText(pugi::xml_node node) {
        return node.first_child() == node.last_child() ? textOf(node) : std::string();
    }

    void addContent(pugi::xml_node node, AssetKind kind, const RulePlace& place) {
        facts_.addReference(kind, wholeText(node), place);
        const std::string_view select = node.child("value-of").attribute("select").value();
        if (node.first_child() == node.last_child() && select.starts_with('$'))
            variables_.emplace(select.substr(1), kind);
    }

    RuleFacts& facts_;
    std::set<std::pair<std::string, AssetKind>> variables_;
    std::map<std::string, std::vector<std::pair<std::string, RulePlace>>> values_;
};

} // namespace

void RuleFacts::addWords(std::string_view text, const RulePlace& place) {
    for (auto start = std::ranges::find_if(text, isIdCharacter); start != text.end();) {
        const auto end = std::find_if_not(start, text.end(), isIdCharacter);
        words[{start, end}].insert(place);
        start = std::find_if(end, text.end(), isIdCharacter);
    }
}

void RuleFacts::addReference(AssetKind kind, std::string_view id, const RulePlace& place) {
    const bool isName = !id.empty() && std::ranges::all_of(id, [](char c) { return isIdCharacter(c) || c == '-'; });
    if (isName && !(kind == AssetKind::Colour && parseReal(id)))
        references[{kind, std::string(id)}].insert(place);
}

int lineNumberOf(std::string_view place) {
    constexpr std::string_view prefix = "line ";
    if (!place.starts_with(prefix))
        return 0;
    place.remove_prefix(prefix.size());
    return static_cast<int>(parseInteger(place.substr(0, place.find_first_not_of("0123456789"))).value_or(0));
}

bool isRuleFileName(std::string_view path) {
    return endsWithIgnoringCase(path, ".lua") || endsWithIgnoringCase(path, ".xsl") ||
           endsWithIgnoringCase(path, ".xslt");
}

std::set<std::string> ruleFilePaths(const PortrayalCatalogue& catalogue) {
    std::set<std::string> paths;
    for (const auto& rule : catalogue.ruleFiles) {
        if (rule.path)
            paths.insert(*rule.path);
    }
    for (const auto& path : catalogue.files->paths()) {
        if (lowerCase(path).starts_with("rules/") && isRuleFileName(path) && !fileNameOf(path).starts_with('.'))
            paths.insert(path);
    }
    return paths;
}

RuleFacts readRuleFacts(const PortrayalCatalogue& catalogue) {
    RuleFacts facts;
    std::map<std::string, std::string> luaSources;
    XsltNameTracer xslt(facts);
    for (const auto& path : ruleFilePaths(catalogue)) {
        try {
            if (endsWithIgnoringCase(path, ".lua"))
                luaSources[path] = decodeText(catalogue.files->read(path));
            else
                xslt.add(path, catalogue.files->read(path));
        } catch (const InputError&) {
            continue; // syntaxErrorOf reports it
        }
    }
    traceLuaNames(catalogue, luaSources, facts);
    xslt.trace();
    return facts;
}

} // namespace leadline
