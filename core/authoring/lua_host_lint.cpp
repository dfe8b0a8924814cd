#include "core/alerts/alert_catalogue.h"
#include "core/authoring/lint_checks.h"
#include "core/authoring/rule_findings.h"
#include "core/authoring/spelling.h"
#include "core/base/text.h"
#include "core/catalogue/feature_catalogue.h"
#include "core/drawing/def_interpreter.h"

#include <algorithm>

namespace leadline {
namespace {

/// Tells the part that a name plays from most of its uses, since each framework has names of its own.
class NameVotes {
public:
    void add(const std::string& name, bool playsThePart) { ++votes_[name][playsThePart ? 1 : 0]; }
    bool playsThePart(const std::string& name) const {
        const auto found = votes_.find(name);
        return found != votes_.end() && found->second[1] >= 3 * std::max(found->second[0], 1);
    }

private:
    std::map<std::string, std::array<int, 2>> votes_;
};

std::string_view commandOfElement(std::string_view element) {
    return element.substr(0, element.find(':'));
}

bool holdsCommands(const std::string& text) {
    return text.find(':') != std::string::npos && text.find_first_of(" %") == std::string::npos &&
           std::ranges::any_of(split(text, ';'), isDefCommand, commandOfElement);
}

/// Running the rules shows most of these mistakes. This finds them on the lines that no feature reaches, too.
class LuaHostLinter {
public:
    LuaHostLinter(const Catalogues& catalogues, std::span<const LuaSource> sources, LintFindings& findings)
        : catalogue_(*catalogues.portrayal), types_(catalogues.features.get()), alerts_(loadAlertCatalogue(catalogue_)),
          sources_(sources), findings_(findings) {
        for (const ContextParameter& parameter : catalogue_.parameters)
            parameters_.emplace_back(parameter.id);
        if (types_) {
            for (const auto& [code, attribute] : types_->simpleAttributes)
                attributes_.emplace_back(code);
            for (const auto& [code, attribute] : types_->complexAttributes)
                attributes_.emplace_back(code);
        }
    }

    void run() {
        forEachToken(&LuaHostLinter::learn);
        forEachToken(&LuaHostLinter::checkParameter);
        forEachToken(&LuaHostLinter::checkCommands);
        if (types_)
            forEachToken(&LuaHostLinter::checkAttribute);
    }

private:
    void forEachToken(void (LuaHostLinter::*visit)(std::size_t)) {
        for (const LuaSource& source : sources_) {
            source_ = &source;
            for (std::size_t index = 0; source.compiles && index < source.outline.size(); ++index)
                (this->*visit)(index);
        }
    }

    const LuaToken& at(std::size_t index) const { return source_->outline[index]; }

    void report(const char* check, Severity severity, std::size_t index, const std::string& message) {
        if (said_.insert(source_->path + ':' + std::to_string(at(index).line) + message).second)
            findings_.push_back(
                lintFindingAt(*catalogue_.files, check, severity, {source_->path, at(index).line}, message));
    }

    /// The `b` of `a.b` or of `a['b']`; its owner ends two tokens before it.
    bool isField(std::size_t index) const {
        return at(index).kind == LuaToken::Kind::Literal
                   ? !at(index).isNumber && !at(index).text.empty() && at(index - 1).is("[") && at(index + 1).is("]")
                   : at(index - 1).is(".");
    }
    std::size_t afterField(std::size_t index) const { return index + (at(index - 1).is("[") ? 2 : 1); }
    bool isFirstArgument(std::size_t index) const {
        return at(index).kind == LuaToken::Kind::Literal && at(index - 1).is("(") &&
               at(index - 2).kind == LuaToken::Kind::Name;
    }

    void learn(std::size_t index) {
        const bool isAssigned = isField(index) && (at(afterField(index)).is("=") || at(index - 3).is("function"));
        const bool isInConstructor = at(index + 1).is("=") && source_->outline.isAnyOf(index - 1, {"{", ","});
        if (isAssigned || isInConstructor)
            ownFields_.insert(at(index).text);
        else if (isField(index))
            parameterHolders_.add(at(index - 2).text, std::ranges::count(parameters_, at(index).text) > 0);
        else if (isFirstArgument(index))
            commandTakers_.add(at(index - 2).text, holdsCommands(at(index).text));
    }

    void checkParameter(std::size_t index) {
        const std::string& name = at(index).text;
        if (isField(index) && parameterHolders_.playsThePart(at(index - 2).text) && !name.starts_with('_') &&
            !ownFields_.contains(name) && std::ranges::count(parameters_, name) == 0)
            report("unknown-parameter", Severity::Warning, index,
                   "the catalogue has no parameter " + name + suggestionFor(name, parameters_));
    }

    /// The type whose rule has the variable at this token as its first parameter.
    const fc::FeatureType* typeOfVariable(std::size_t index) const {
        const LuaOutline& lua = source_->outline;
        const LuaOutline::Function& function = lua.functions()[lua.scopeOf(index)];
        const bool isItsFeature = !at(index - 1).is(".") && !function.parameters.empty() &&
                                  function.parameters.front() == at(index).text && lua.assignmentsTo(index).empty();
        // A rule that another one calls gets features of that other type too.
        const auto callsIt = [&](const LuaSource& other) {
            return &other != source_ && !other.outline.argumentsOf(function.name, 0).empty();
        };
        const auto* type = isItsFeature ? fc::find(types_->featureTypes, function.name) : nullptr;
        return type && std::ranges::none_of(sources_, callsIt) ? type : nullptr;
    }

    void checkAttribute(std::size_t index) {
        if (!isField(index) || at(afterField(index)).is("=") || at(afterField(index)).is("("))
            return;
        // The published frameworks take a marked code for an attribute that may be absent, and then raise no error.
        const std::string& text = at(index).text;
        const bool isMarked = text.starts_with('!') || text.starts_with('@');
        const std::string code = text.substr(isMarked ? 1 : 0);
        const bool isKnown = types_->simpleAttributes.contains(code) || types_->complexAttributes.contains(code);
        if (code.empty() || (!isKnown && (code[0] < 'a' || code[0] > 'z' || ownFields_.contains(code))))
            return;
        if (const auto* type = typeOfVariable(index - 2)) {
            checkBinding(index, code, type->code, type->attributeBindings);
        } else if (isMarked && !isKnown) {
            // A framework serves several products, and asks for what any of them has.
            const std::string nearest = nearestName(code, attributes_, 1);
            report("unknown-attribute", nearest.empty() ? Severity::Note : Severity::Warning, index,
                   "the feature catalogue has no attribute " + code +
                       (nearest.empty() ? ", so this is always nil" : "; is it " + nearest + '?'));
        }
    }

    /// Goes on down a path such as `feature.a[1].b`.
    void checkBinding(std::size_t index, const std::string& code, const std::string& owner,
                      const std::vector<fc::AttributeBinding>& bindings) {
        const auto binding = std::ranges::find(bindings, code, &fc::AttributeBinding::attribute);
        if (binding == bindings.end()) {
            std::vector<std::string_view> codes;
            codes.reserve(bindings.size());
            for (const fc::AttributeBinding& each : bindings)
                codes.emplace_back(each.attribute);
            return report("unknown-attribute", Severity::Warning, index,
                          owner + " has no attribute " + code + suggestionFor(code, codes));
        }
        const auto* complex = fc::find(types_->complexAttributes, code);
        const std::size_t next = afterField(index);
        const bool isIndexed = at(next).is("[") && at(next + 2).is("]") && !isField(next + 1);
        const std::size_t part = next + (isIndexed ? 4 : 1);
        if (!complex || !at(part - 1).is(".") || at(part).text.empty() || at(part).text[0] < 'a')
            return;
        if (!isIndexed && binding->multiplicity.upper != 1)
            report("unknown-attribute", Severity::Warning, part,
                   code + " of " + owner + " is a list, so " + at(part).text + " needs an index before it");
        else
            checkBinding(part, at(part).text, code, complex->attributeBindings);
    }

    void checkCommands(std::size_t index) {
        const std::string& text = at(index).text;
        if (at(index).kind != LuaToken::Kind::Literal || at(index).isNumber ||
            text.find_first_of(" %") != std::string::npos ||
            !(holdsCommands(text) || (isFirstArgument(index) && commandTakers_.playsThePart(at(index - 2).text))))
            return;
        const auto slips = commandsWithoutSemicolon(text);
        for (const auto& [element, message] : slips)
            report("bad-instruction", Severity::Error, index, message);
        const auto elements = split(text, ';');
        for (std::size_t i = at(index - 1).is("..") ? 1 : 0; i < elements.size() && slips.empty(); ++i) {
            const std::string_view element = elements[i];
            const std::string_view command = commandOfElement(element);
            // What is kept for later may be completed then.
            const bool isWhole = i + 1 < elements.size() || (at(index + 1).is(")") && at(index - 1).is("("));
            if (element.empty() || (!isWhole && command == element && at(index + 1).is("..")))
                continue;
            if (!isDefCommand(command))
                report("bad-instruction", Severity::Error, index, std::string(element) + ": there is no such command");
            else if (isWhole)
                checkParametersOf(element, index);
        }
    }

    void checkParametersOf(std::string_view element, std::size_t index) {
        // Other problems depend on the commands before this one.
        for (const std::string& problem : interpretDef(element).problems) {
            if (problem.find(": parameter ") != std::string::npos)
                report("bad-instruction", Severity::Error, index, problem);
        }
        checkLetterCase(element, index);
        constexpr std::string_view lead = "AlertReference:";
        if (!element.starts_with(lead) || alerts_.alerts.empty())
            return;
        const std::string alert(split(element.substr(lead.size()), ',').front());
        if (!alert.empty() && !alerts_.alerts.contains(alert))
            report("undefined-alert", Severity::Error, index, "alert " + alert + " is not defined");
    }

    /// Leadline takes a keyword in any letter case, and other hosts need not. Its refusal of a word names the keywords.
    void checkLetterCase(std::string_view element, std::size_t index) {
        for (const std::string_view word :
             split(element.substr(std::min(element.size(), commandOfElement(element).size() + 1)), ',')) {
            if (word.empty() || parseReal(word))
                continue;
            std::string spoilt(element);
            spoilt.insert(static_cast<std::size_t>(word.data() - element.data()), "?");
            for (std::string problem : interpretDef(spoilt).problems) {
                problem.erase(0, problem.find(" must be "));
                std::erase(problem, ',');
                for (const std::string_view keyword : split(problem, ' ')) {
                    if (keyword != word && equalsIgnoringCase(keyword, word))
                        report("letter-case", Severity::Warning, index,
                               std::string(element) + ": the keyword is spelt " + std::string(keyword));
                }
            }
        }
    }

    const PortrayalCatalogue& catalogue_;
    const FeatureCatalogue* types_;
    AlertCatalogue alerts_;
    std::span<const LuaSource> sources_;
    LintFindings& findings_;
    const LuaSource* source_ = nullptr;
    std::vector<std::string_view> parameters_, attributes_;
    NameVotes parameterHolders_, commandTakers_;
    std::set<std::string> ownFields_, said_;
};

} // namespace

void lintLuaHostNames(const Catalogues& catalogues, std::span<const LuaSource> sources, LintFindings& findings) {
    LuaHostLinter(catalogues, sources, findings).run();
}

} // namespace leadline
