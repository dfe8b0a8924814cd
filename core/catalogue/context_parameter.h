#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace leadline {

enum class ParameterType : std::uint8_t { Boolean, Integer, Real, Text, Date };

struct ContextParameter {
    struct Validation {
        std::string xpath;
        std::string regex;
        std::string enable;
        std::string message;
    };
    struct Choice {
        std::string value;
        std::string label;
    };
    std::string id;
    std::string name;
    std::string description;
    ParameterType type = ParameterType::Text;
    std::string defaultValue;
    std::string enable; ///< XPath
    std::vector<Validation> validations;
    std::vector<Choice> choices;
};

/// By parameter id.
using ParameterValues = std::map<std::string, std::string>;

/// The spelling that rules expect (`true`, `10.5`), or nothing if the text is not of the parameter's type.
std::optional<std::string> canonicalValue(const ContextParameter& parameter, std::string_view text);
/// What the parameter accepts, for messages: "true or false", "a number".
std::string acceptedValues(const ContextParameter& parameter);
/// Every parameter: the chosen value where there is a usable one, else the default.
ParameterValues effectiveValues(const std::vector<ContextParameter>& parameters, const ParameterValues& chosen);
/// These take effective values.
bool isEnabled(const ContextParameter& parameter, const ParameterValues& values);
/// The catalogue's messages for the validations that fail.
std::vector<std::string> failedValidations(const ContextParameter& parameter, const ParameterValues& values);
/// The XPath and regular expressions of the parameter that do not parse.
std::vector<std::string> faultyConditions(const ContextParameter& parameter);

} // namespace leadline
