#include "core/catalogue/context_parameter.h"

#include "core/base/text.h"
#include "core/drawing/time_validity.h"

#include <QRegularExpression>
#include <pugixml.hpp>

namespace leadline {
namespace {

/// Over a document with an element for each parameter. Nothing if the expression is not XPath.
std::optional<bool> evaluateCondition(const std::string& xpath, const ParameterValues& values) {
    if (xpath.empty())
        return true;
    pugi::xml_document document;
    auto context = document.append_child("context");
    for (const auto& [id, value] : values)
        context.append_child(id.c_str()).text() = value.c_str();
    try {
        return pugi::xpath_query(xpath.c_str()).evaluate_boolean(context);
    } catch (const pugi::xpath_exception&) {
        return std::nullopt;
    }
}

/// A faulty condition must not lock the user out; loading reports it.
bool conditionHolds(const std::string& xpath, const ParameterValues& values) {
    return evaluateCondition(xpath, values).value_or(true);
}

/// As in XML Schema, the whole value must match.
QRegularExpression wholeValuePattern(const std::string& regex) {
    return QRegularExpression(QRegularExpression::anchoredPattern(QString::fromStdString(regex)));
}

std::optional<std::string> spellingOfType(ParameterType type, std::string_view text) {
    switch (type) {
    case ParameterType::Boolean:
        if (const auto value = parseBoolean(lowerCase(trimmed(text))))
            return *value ? "true" : "false";
        break;
    case ParameterType::Integer:
        if (const auto value = parseInteger(text))
            return std::to_string(*value);
        break;
    case ParameterType::Real:
        if (const auto value = parseReal(text))
            return formatReal(*value, 9);
        break;
    case ParameterType::Date:
        if (const auto day = parseDate(text)) {
            auto spelling = formatDate(*day);
            std::erase(spelling, '-');
            return spelling;
        }
        break;
    case ParameterType::Text:
        return std::string(text);
    }
    return std::nullopt;
}

} // namespace

std::optional<std::string> canonicalValue(const ContextParameter& parameter, std::string_view text) {
    auto value = spellingOfType(parameter.type, text);
    const auto isValue = [&](const auto& choice) { return spellingOfType(parameter.type, choice.value) == value; };
    if (!parameter.choices.empty() && std::ranges::none_of(parameter.choices, isValue))
        return std::nullopt;
    return value;
}

std::string acceptedValues(const ContextParameter& parameter) {
    if (!parameter.choices.empty()) {
        std::vector<std::string> values;
        values.reserve(parameter.choices.size());
        for (const auto& choice : parameter.choices)
            values.push_back(choice.value);
        return "one of " + join(values, ", ");
    }
    switch (parameter.type) {
    case ParameterType::Boolean:
        return "true or false";
    case ParameterType::Integer:
        return "a whole number";
    case ParameterType::Real:
        return "a number";
    case ParameterType::Date:
        return "a date as YYYY-MM-DD";
    case ParameterType::Text:
        break;
    }
    return "any text";
}

ParameterValues effectiveValues(const std::vector<ContextParameter>& parameters, const ParameterValues& chosen) {
    ParameterValues values;
    for (const auto& parameter : parameters) {
        const auto found = chosen.find(parameter.id);
        const auto value = found == chosen.end() ? std::nullopt : canonicalValue(parameter, found->second);
        values[parameter.id] = value.value_or(parameter.defaultValue);
    }
    return values;
}

bool isEnabled(const ContextParameter& parameter, const ParameterValues& values) {
    return conditionHolds(parameter.enable, values);
}

std::vector<std::string> failedValidations(const ContextParameter& parameter, const ParameterValues& values) {
    std::vector<std::string> messages;
    if (parameter.validations.empty() || !isEnabled(parameter, values))
        return messages;
    const auto found = values.find(parameter.id);
    const auto value = QString::fromStdString(found == values.end() ? parameter.defaultValue : found->second);
    for (const auto& validation : parameter.validations) {
        const auto pattern = wholeValuePattern(validation.regex);
        const bool matches = validation.regex.empty() || !pattern.isValid() || pattern.match(value).hasMatch();
        if (conditionHolds(validation.enable, values) && !(matches && conditionHolds(validation.xpath, values))) {
            messages.push_back(validation.message.empty() ? "Must satisfy " + validation.xpath + validation.regex
                                                          : validation.message);
        }
    }
    return messages;
}

std::vector<std::string> faultyConditions(const ContextParameter& parameter) {
    std::vector<std::string> faulty;
    const auto check = [&](const std::string& xpath) {
        if (!evaluateCondition(xpath, {}).has_value())
            faulty.push_back(xpath);
    };
    check(parameter.enable);
    for (const auto& validation : parameter.validations) {
        check(validation.enable);
        check(validation.xpath);
        if (!wholeValuePattern(validation.regex).isValid())
            faulty.push_back(validation.regex);
    }
    return faulty;
}

} // namespace leadline
