#include "core/authoring/case_maker.h"

#include "core/base/text.h"
#include "core/catalogue/attribute_values.h"
#include "core/portrayal/lua/lua_tokens.h"

namespace leadline {
namespace {

constexpr int deepestMadeAttribute = 6;
constexpr std::size_t mostRelatedObjects = 3;

const fc::AttributeBinding* bindingIn(const std::vector<fc::AttributeBinding>* bindings, std::string_view code) {
    if (!bindings)
        return nullptr;
    const auto found = std::ranges::find(*bindings, code, &fc::AttributeBinding::attribute);
    return found == bindings->end() ? nullptr : &*found;
}

/// Without a feature catalogue, an attribute's name is the only sign of its type.
bool isNamedLikeADate(std::string_view code) {
    return code.starts_with("date") || code.ends_with("Date");
}

template <typename T>
std::vector<T> withoutItem(std::vector<T> items, std::size_t index) {
    items.erase(items.begin() + static_cast<std::ptrdiff_t>(index));
    return items;
}

} // namespace

void RuleHints::addFrom(std::string_view source, bool isLua) {
    std::string plain(source);
    // The XPath in a style sheet reads well enough as Lua, once the quotes and comment marks around it are gone.
    if (!isLua) {
        std::ranges::replace_if(
            plain, [](char c) { return c == '"' || c == '-' || c == '[' || c == ']'; }, ' ');
    }
    const auto tokens = luaTokens(plain);
    for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
        const LuaToken& token = tokens[i];
        testsOrder = testsOrder || token.is("<") || token.is(">") || token.is("<=") || token.is(">=");
        if (token.kind == LuaToken::Kind::Name) {
            names.insert(token.text);
        } else if (const auto number = parseReal(token.text); number && token.kind == LuaToken::Kind::Literal) {
            // In colour[2] == 3, the 2 is no value.
            const bool isIndex = i > 1 && tokens[i - 1].is("[") && tokens[i - 2].kind == LuaToken::Kind::Name;
            if (isIndex)
                continue;
            const std::size_t start = i > 0 && tokens[i - 1].is("-") ? i - 1 : i;
            numbers.push_back(start < i ? -*number : *number);
            const auto compares = [](const LuaToken& each) {
                return std::ranges::any_of(std::array{"<", ">", "<=", ">=", "==", "~="},
                                           [&](auto sign) { return each.is(sign); });
            };
            if (start >= 2 && compares(tokens[start - 1]))
                comparedNumbers[tokens[start - 2].text].push_back(numbers.back());
        } else if (token.kind == LuaToken::Kind::Literal && !token.text.empty() && token.text.size() < 50) {
            texts.push_back(token.text);
            names.insert(token.text.substr(std::min(token.text.find_first_not_of("!@"), token.text.size())));
        }
    }
}

std::vector<RuleHints> hintsOfClauses(std::string_view line) {
    std::vector<RuleHints> clauses;
    std::size_t start = 0;
    for (const LuaToken& token : luaTokens(line)) {
        if (!token.is("and") && !token.is("or") && token.kind != LuaToken::Kind::End)
            continue;
        const std::size_t end = token.kind == LuaToken::Kind::End ? line.size() : token.offset;
        clauses.emplace_back().addFrom(line.substr(start, end - start), true);
        start = end;
    }
    return clauses;
}

CaseMaker::CaseMaker(const Catalogues& catalogues, RuleHints vocabulary, std::vector<std::string> guessedTypes)
    : parameters_(catalogues.portrayal->parameters), types_(catalogues.features.get()),
      vocabulary_(std::move(vocabulary)), featureTypes_(std::move(guessedTypes)) {
    if (!types_)
        return;
    for (const auto& [code, type] : types_->featureTypes) {
        if (!type.isAbstract)
            featureTypes_.push_back(code);
    }
}

const fc::InformationType* CaseMaker::typeOf(const CaseObject& object) const {
    if (!types_)
        return nullptr;
    return object.primitive.empty() ? fc::find(types_->informationTypes, object.type)
                                    : fc::find(types_->featureTypes, object.type);
}

const CaseMaker::Bindings* CaseMaker::bindingsWithin(std::string_view code) const {
    const auto* complex = types_ ? fc::find(types_->complexAttributes, code) : nullptr;
    return complex ? &complex->attributeBindings : nullptr;
}

std::vector<CaseObject> CaseMaker::plainFeatures() {
    std::vector<CaseObject> features;
    for (const std::string& code : featureTypes_) {
        const auto* type = types_ ? fc::find(types_->featureTypes, code) : nullptr;
        const std::vector<std::string> all{"point", "pointSet", "curve", "surface", "noGeometry"};
        for (const std::string& primitive : type ? type->permittedPrimitives : all) {
            CaseObject& feature = features.emplace_back(newObject(code, true, 0));
            feature.primitive = primitive;
            feature.depths.assign(primitive == "pointSet" ? 1 : 0, 5);
        }
    }
    return features;
}

ParameterValues CaseMaker::nextParameters() {
    const auto isValid = [this](const ParameterValues& stated) {
        const ParameterValues values = effectiveValues(parameters_, stated);
        return std::ranges::all_of(parameters_,
                                   [&](const auto& each) { return failedValidations(each, values).empty(); });
    };
    ParameterValues chosen;
    for (const ContextParameter& parameter : parameters_) {
        std::string text;
        if (!parameter.choices.empty())
            text = anyOf(parameter.choices).value;
        else if (parameter.type == ParameterType::Boolean)
            text = chance(50) ? "true" : "false";
        else if (parameter.type == ParameterType::Text || parameter.type == ParameterType::Date)
            text = anyOf(std::array{"fra", "deu", "20260615"});
        else if (vocabulary_.comparedNumbers.contains(parameter.id) && chance(70))
            text = formatReal(anyOf(vocabulary_.comparedNumbers.at(parameter.id)) + anyOf(std::array{-1, 0, 1}));
        else
            text = anyOf(std::array{"0", "1", "2", "5", "7.5", "10", "20", "50"});
        const auto value = canonicalValue(parameter, text);
        const bool isFree = !parameter.choices.empty() || parameter.type == ParameterType::Boolean;
        if (!value || *value == parameter.defaultValue || (!isFree && chance(50)))
            continue;
        ParameterValues tried = chosen;
        tried[parameter.id] = *value;
        // A limit such as "no deeper than that one" holds again once the other follows.
        for (auto other = parameters_.begin(); !isValid(tried) && other != parameters_.end(); ++other) {
            ParameterValues both = tried;
            both[other->id] = *value;
            if (other->type == parameter.type && !isFree && isValid(both))
                tried = std::move(both);
        }
        if (isValid(tried))
            chosen = std::move(tried);
    }
    parameterValues_.clear();
    for (const auto& [name, value] : effectiveValues(parameters_, chosen)) {
        if (value != "true" && value != "false" && !value.empty())
            parameterValues_.push_back(value);
    }
    return chosen;
}

std::string CaseMaker::nextProduct() {
    // The first is one that no rule knows.
    std::vector<std::string> products{"S-999"};
    std::ranges::copy_if(vocabulary_.texts, std::back_inserter(products), [](const std::string& text) {
        return text.starts_with("S-") && parseInteger(text.substr(2));
    });
    return chance(50) ? products.front() : anyOf(products);
}

CaseObject CaseMaker::newObject(const std::string& type, bool isFeature, std::size_t optionalPercent) {
    CaseObject object{type, isFeature ? anyOf(std::array{"point", "curve", "surface"}) : ""};
    const auto* featureType = types_ && isFeature ? fc::find(types_->featureTypes, type) : nullptr;
    if (featureType && !featureType->permittedPrimitives.empty())
        object.primitive = anyOf(featureType->permittedPrimitives);
    if (object.primitive == "pointSet")
        object.depths = {newNumber()};
    if (const auto* definition = typeOf(object))
        object.attributes = newAttributes(definition->attributeBindings, optionalPercent, 0);
    return object;
}

Attributes CaseMaker::newAttributes(const Bindings& bindings, std::size_t optionalPercent, int depth) {
    Attributes attributes;
    for (const fc::AttributeBinding& binding : bindings) {
        const int count = std::min(std::max(binding.multiplicity.lower, chance(optionalPercent) ? 1 : 0), 10);
        for (int i = 0; i < count && depth < deepestMadeAttribute; ++i)
            attributes.push_back(newAttribute(binding, optionalPercent, depth));
    }
    return attributes;
}

Attribute CaseMaker::newAttribute(const fc::AttributeBinding& binding, std::size_t optionalPercent, int depth) {
    if (const Bindings* inner = bindingsWithin(binding.attribute))
        return {binding.attribute, {}, newAttributes(*inner, optionalPercent, depth + 1)};
    return {binding.attribute, newValue(binding)};
}

/// On or beside a number that the rules or a parameter hold, or else of any size.
double CaseMaker::newNumber() {
    std::optional<double> base;
    if (!hints_->numbers.empty() && chance(50))
        base = anyOf(hints_->numbers);
    else if (!parameterValues_.empty() && chance(35))
        base = parseReal(anyOf(parameterValues_));
    // A date among the parameters reads as a number too, but no depth or range is so large.
    constexpr double largestLikely = 1e7;
    if (base && std::abs(*base) < largestLikely)
        return (*base + anyOf(std::array{0.0, 0.0, 0.0, -1.0, 1.0, -0.1, 0.1, 0.5})) * (chance(8) ? -1 : 1);
    const auto whole =
        static_cast<double>(below(anyOf(std::array<std::size_t, 8>{2, 10, 10, 32, 100, 360, 2000, 12000})));
    const double fraction = chance(50) ? 0 : static_cast<double>(below(10)) / 10;
    return (whole + fraction) * (whole < 40 && chance(25) ? -1 : 1);
}

std::string CaseMaker::newText(const fc::SimpleAttribute& attribute) {
    const std::string type = lowerCase(attribute.valueType);
    if (type == "boolean")
        return chance(50) ? "true" : "false";
    if (type == "integer" || type == "real")
        return formatReal(newNumber(), type == "real" ? 3 : 0);
    if (type.ends_with("date"))
        return anyOf(std::array{"20200101", "20391231", type == "date" ? "20260615" : "----0615"});
    if (type.ends_with("time"))
        return type == "time" ? "120000" : "20260615T120000";
    if (type == "uri" || type == "url" || type == "urn")
        return type == "urn" ? "urn:mrn:example:1" : "https://example.org/";
    if (!hints_->texts.empty() && hints_ != &vocabulary_ && chance(25))
        return anyOf(hints_->texts);
    if (const auto& value = parameterValues_.empty() ? "1" : parameterValues_[below(parameterValues_.size())];
        !parseReal(value))
        return value;
    // The last has each character that DEF must escape.
    return anyOf(std::array{"eng", "eng", "fra", "Alpha", "(2)", "(1)", "North; 1:2, A&B"});
}

std::string CaseMaker::newValue(const fc::AttributeBinding& binding) {
    const auto* attribute = types_ ? fc::find(types_->simpleAttributes, binding.attribute) : nullptr;
    if (!attribute && isNamedLikeADate(binding.attribute))
        return newText({{}, "date"});
    std::vector<std::string> listed = binding.permittedValues;
    if (attribute && listed.empty())
        std::ranges::transform(attribute->listedValues, std::back_inserter(listed), &fc::ListedValue::code);
    if (!listed.empty() || !attribute) {
        // Hints are taken in turn, since a test of a list often wants its values in their order.
        for (std::size_t tries = chance(65) ? std::min<std::size_t>(hints_->numbers.size(), 8) : 0; tries > 0;
             --tries) {
            std::string code = formatReal(hints_->numbers[nextHint_++ % hints_->numbers.size()]);
            if (!attribute || std::ranges::count(listed, code) > 0)
                return code;
        }
        if (!listed.empty())
            return anyOf(listed);
        return chance(50) ? std::to_string(1 + below(anyOf(std::array<std::size_t, 3>{2, 8, 30})))
                          : newText({{}, chance(70) ? "real" : "text"});
    }
    for (int tries = 0; tries < 20; ++tries) {
        std::string text = newText(*attribute);
        if (!attribute->constraints || brokenConstraint(text, *attribute->constraints).empty())
            return text;
    }
    return {};
}

bool CaseMaker::allows(const fc::AttributeBinding& binding, double number) const {
    const auto* attribute = types_ ? fc::find(types_->simpleAttributes, binding.attribute) : nullptr;
    const std::string text = formatReal(number);
    if (!attribute)
        return !types_ && !isNamedLikeADate(binding.attribute);
    if (!binding.permittedValues.empty())
        return std::ranges::count(binding.permittedValues, text) > 0;
    if (!attribute->listedValues.empty())
        return std::ranges::count(attribute->listedValues, text, &fc::ListedValue::code) > 0;
    return (attribute->valueType == "real" || (attribute->valueType == "integer" && number == std::round(number))) &&
           (!attribute->constraints || brokenConstraint(text, *attribute->constraints).empty());
}

void CaseMaker::varyAttribute(Attributes& attributes, const Bindings* bindings, std::string_view path, bool isComplex) {
    const std::string code(path.substr(0, path.find(';')));
    const bool isLast = code.size() == path.size();
    const fc::AttributeBinding guessed{code};
    const fc::AttributeBinding* binding = types_ ? bindingIn(bindings, code) : &guessed;
    if (!binding)
        return;
    const auto made = [&](std::size_t optionalPercent) {
        return types_ || (isLast && !isComplex) ? newAttribute(*binding, optionalPercent, 1) : Attribute{code};
    };
    std::vector<std::size_t> places;
    for (std::size_t i = 0; i < attributes.size(); ++i) {
        if (attributes[i].code == code)
            places.push_back(i);
    }
    if (!isLast) {
        Attribute& parent = places.empty() ? attributes.emplace_back(made(20)) : attributes[anyOf(places)];
        return varyAttribute(parent.children, bindingsWithin(code), path.substr(code.size() + 1), isComplex);
    }
    const int least = std::min(binding->multiplicity.lower, 10);
    const int most = std::max(least, binding->multiplicity.upper.value_or(4));
    const int wanted = aimedAt_.empty() ? anyOf(std::array{0, 1, 1, 1, 1, 2, 2, 3}) : static_cast<int>(aimedAt_.size());
    const auto count = static_cast<std::size_t>(std::clamp(wanted, least, most));
    const bool keepsOld = isComplex ? chance(70) : aimedAt_.empty() && places.size() < count && chance(30);
    for (; places.size() > (keepsOld ? count : 0); places.pop_back())
        attributes = withoutItem(std::move(attributes), places.back());
    nextHint_ = below(1000);
    for (std::size_t i = places.size(); i < count; ++i) {
        Attribute attribute = made(50);
        if (const auto number = i < aimedAt_.size() && !isComplex ? aimedAt_[i] : std::nullopt;
            number && allows(*binding, *number))
            attribute.value = formatReal(*number);
        else if (aimedAt_.empty() && chance(7))
            attribute.value.clear();
        attributes.push_back(std::move(attribute));
    }
}

void CaseMaker::varyGeometry(CaseObject& object) {
    if (object.primitive == "pointSet") {
        object.depths.resize(1 + below(4));
        std::ranges::generate(object.depths, [this] { return std::round(newNumber() * 100) / 100; });
    }
    object.isComposite = (object.primitive == "curve" || object.primitive == "surface") && chance(50);
    object.hasHole = object.primitive == "surface" && chance(40);
}

void CaseMaker::addAssociate(CaseObject& object, const HostQuestion& question) {
    const auto names = split(question.subject, ';');
    const bool isFeature = question.kind == HostQuestion::Kind::Features;
    std::vector<fc::AssociationBinding> bindings;
    if (question.kind == HostQuestion::Kind::GeometryInformation && types_) {
        // A feature catalogue does not say what may describe geometry; it is among the types that the rules name.
        for (const auto& [code, type] : types_->informationTypes) {
            if (!type.isAbstract && vocabulary_.names.contains(code))
                bindings.push_back({std::string(names.front()), std::string(names.back()), {}, {}, {code}});
        }
    } else if (const auto* type = types_ && isFeature ? fc::find(types_->featureTypes, object.type) : nullptr) {
        bindings = type->featureBindings;
    } else if (const auto* owner = isFeature ? nullptr : typeOf(object)) {
        bindings = owner->informationBindings;
    } else if (!types_) {
        bindings = {{std::string(names.front()), std::string(names.back()), {}, {}, featureTypes_}};
    }
    std::erase_if(bindings, [&](const fc::AssociationBinding& binding) {
        const auto present = std::ranges::count_if(object.related, [&](const CaseObject& other) {
            return other.association == binding.association && other.role == binding.role;
        });
        return binding.association != names.front() || (!names.back().empty() && binding.role != names.back()) ||
               binding.targetTypes.empty() || present >= binding.multiplicity.upper.value_or(INT_MAX);
    });
    if (bindings.empty())
        return;
    const fc::AssociationBinding& binding = anyOf(bindings);
    CaseObject other{anyOf(binding.targetTypes), isFeature ? "point" : ""};
    for (const auto* type = typeOf(other); type && type->isAbstract; type = typeOf(other)) {
        if (type->subTypes.empty() || chance(2))
            return;
        other.type = anyOf(type->subTypes);
    }
    other = newObject(other.type, isFeature, 30);
    other.association = binding.association;
    other.role = binding.role;
    other.isOnGeometry = isFeature ? chance(50) : question.kind == HostQuestion::Kind::GeometryInformation;
    other.comesFirst = isFeature && chance(50);
    object.related.push_back(std::move(other));
}

void CaseMaker::addNeighbour(CaseObject& object) {
    std::vector<std::string> named;
    std::ranges::copy_if(featureTypes_, std::back_inserter(named),
                         [&](const auto& code) { return hints_->names.contains(code); });
    const bool isLikeItself = chance(30);
    const std::string type = isLikeItself ? object.type : anyOf(named.empty() || chance(20) ? featureTypes_ : named);
    for (int tries = 0; tries < 5; ++tries) {
        CaseObject other = newObject(type, true, 20);
        const auto hasEdges = [](const CaseObject& o) { return o.primitive == "curve" || o.primitive == "surface"; };
        if (hasEdges(object) ? !hasEdges(other) : other.primitive != "point" || object.primitive != "point")
            continue;
        if (isLikeItself && chance(50))
            other.attributes = object.attributes;
        other.isOnGeometry = true;
        other.comesFirst = chance(50);
        object.related.push_back(std::move(other));
        return;
    }
}

/// For rules that cannot be heard asking: all that the type has, and that they name.
std::vector<HostQuestion> CaseMaker::possibleQuestions(const CaseObject& object) const {
    using enum HostQuestion::Kind;
    std::vector<HostQuestion> questions;
    const std::function<void(const Bindings&, const std::string&, int)> add = [&](const Bindings& bindings,
                                                                                  const std::string& path, int depth) {
        for (const auto& binding : bindings) {
            const Bindings* inner = bindingsWithin(binding.attribute);
            if (!vocabulary_.names.contains(binding.attribute))
                continue;
            questions.push_back({inner ? Count : Value, object.type, path + binding.attribute});
            if (inner && depth < 3)
                add(*inner, path + binding.attribute + ';', depth + 1);
        }
    };
    if (const auto* type = typeOf(object)) {
        add(type->attributeBindings, "", 0);
        for (const auto& binding : type->informationBindings)
            questions.push_back({Information, object.type, binding.association + ';'});
    }
    if (const auto* type =
            types_ && !object.primitive.empty() ? fc::find(types_->featureTypes, object.type) : nullptr) {
        for (const auto& binding : type->featureBindings)
            questions.push_back({Features, object.type, binding.association + ';'});
    }
    if (!object.primitive.empty())
        questions.push_back({Neighbours});
    if (!types_) {
        for (const std::string& name : vocabulary_.names) {
            if (name[0] >= 'a' && name[0] <= 'z')
                questions.push_back({Value, object.type, name});
        }
    }
    return questions;
}

void CaseMaker::vary(CaseObject& feature, const std::set<HostQuestion>& questions, const RuleHints& hints) {
    using enum HostQuestion::Kind;
    CaseObject* object = &feature;
    while (!object->related.empty() && chance(45))
        object = &object->related[below(object->related.size())];
    const bool isFeature = !object->primitive.empty();
    std::vector<HostQuestion> open;
    std::ranges::copy_if(questions, std::back_inserter(open), [&](const HostQuestion& question) {
        return question.type == object->type || (question.type.empty() && isFeature && question.kind != Product);
    });
    if (questions.empty())
        open = possibleQuestions(*object);
    std::vector<HostQuestion> named;
    std::ranges::copy_if(open, std::back_inserter(named), [&](const HostQuestion& question) {
        return std::ranges::any_of(split(question.subject, ';'), [&](auto code) { return hints.names.contains(code); });
    });
    hints_ = &hints;
    if (!object->related.empty() && chance(object->related.size() >= mostRelatedObjects ? 40 : 4)) {
        object->related = withoutItem(object->related, below(object->related.size()));
    } else if (open.empty() || chance(object->primitive == "pointSet" ? 50 : 4)) {
        varyGeometry(*object);
    } else if (const HostQuestion& question = anyOf(!named.empty() && chance(65) ? named : open);
               question.kind == Value || question.kind == Count) {
        const auto* type = typeOf(*object);
        varyAttribute(object->attributes, type ? &type->attributeBindings : nullptr, question.subject,
                      question.kind == Count);
    } else if (object->related.size() < mostRelatedObjects) {
        question.kind == Neighbours ? addNeighbour(*object) : addAssociate(*object, question);
    }
    hints_ = &vocabulary_;
}

void CaseMaker::aim(CaseObject& feature, const std::set<HostQuestion>& questions, std::span<const RuleHints> clauses) {
    // A condition stops at its first false clause, so the rules may not yet have asked about the others.
    const auto possible = types_ ? possibleQuestions(feature) : std::vector<HostQuestion>();
    std::set<HostQuestion> open(possible.begin(), possible.end());
    open.insert(questions.begin(), questions.end());
    const auto* type = typeOf(feature);
    for (const HostQuestion& question : open) {
        const std::string_view code = split(question.subject, ';').back();
        for (const RuleHints& clause : clauses) {
            if (question.kind != HostQuestion::Kind::Value || question.type != feature.type ||
                !clause.names.contains(code))
                continue;
            if (clause.numbers.empty() && aimedAt_.empty())
                aimedAt_.emplace_back();
            else if (!clause.numbers.empty())
                (aimedAt_.empty() || aimedAt_.back() ? aimedAt_.emplace_back() : aimedAt_.back()) =
                    anyOf(clause.numbers) + (clause.testsOrder ? anyOf(std::array{-1.0, -0.5, 0.0, 0.5, 1.0}) : 0);
        }
        if (!aimedAt_.empty() && chance(90))
            varyAttribute(feature.attributes, type ? &type->attributeBindings : nullptr, question.subject, false);
        aimedAt_.clear();
    }
}

void CaseMaker::addReductions(const Attributes& attributes, const Bindings* bindings,
                              std::vector<Attributes>& results) const {
    for (std::size_t i = 0; i < attributes.size(); ++i) {
        const Attribute& attribute = attributes[i];
        const fc::AttributeBinding* binding = bindingIn(bindings, attribute.code);
        if (!binding || std::ranges::count(attributes, attribute.code, &Attribute::code) > binding->multiplicity.lower)
            results.push_back(withoutItem(attributes, i));
        std::vector<Attributes> inner;
        addReductions(attribute.children, bindingsWithin(attribute.code), inner);
        for (Attributes& children : inner)
            results.emplace_back(attributes)[i].children = std::move(children);
    }
}

std::vector<CaseObject> CaseMaker::reductionsOf(const CaseObject& object) const {
    std::vector<CaseObject> results;
    const auto* type = typeOf(object);
    std::vector<Attributes> fewer;
    addReductions(object.attributes, type ? &type->attributeBindings : nullptr, fewer);
    for (Attributes& attributes : fewer)
        results.emplace_back(object).attributes = std::move(attributes);
    for (std::size_t i = 0; i < object.depths.size() && object.depths.size() > 1; ++i)
        results.emplace_back(object).depths = withoutItem(object.depths, i);
    for (const auto flag : {&CaseObject::isComposite, &CaseObject::hasHole}) {
        if (object.*flag)
            results.emplace_back(object).*flag = false;
    }
    for (std::size_t i = 0; i < object.related.size(); ++i) {
        results.emplace_back(object).related = withoutItem(object.related, i);
        for (CaseObject& smaller : reductionsOf(object.related[i]))
            results.emplace_back(object).related[i] = std::move(smaller);
    }
    return results;
}

} // namespace leadline
