#include "core/export/typed_values.h"

#include "core/base/text.h"

namespace leadline {

Json typedValueOf(const std::string& code, const std::string& stored, const FeatureCatalogue* catalogue) {
    constexpr int decimals = 12;
    const fc::SimpleAttribute* attribute = catalogue ? fc::find(catalogue->simpleAttributes, code) : nullptr;
    const auto number = parseReal(stored);
    if (!attribute) {
        // A date, or a code with leading zeros, is no quantity.
        const bool isPlain = number && stored.find_first_not_of("-.0123456789") == std::string::npos &&
                             stored.size() < 16 &&
                             !(stored.size() > 1 && stored[0] == '0' && stored.find('.') == std::string::npos) &&
                             !code.starts_with("date") && !code.ends_with("Date");
        return isPlain                                 ? jsonNumber(*number, decimals)
               : stored == "true" || stored == "false" ? Json(stored == "true")
                                                       : Json(stored);
    }
    const auto listed = std::ranges::find(attribute->listedValues, stored, &fc::ListedValue::code);
    if (listed != attribute->listedValues.end())
        return {{"code", number ? jsonNumber(*number) : Json(stored)}, {"label", listed->name}};
    if (const auto flag = attribute->valueType == "boolean" ? parseBoolean(stored) : std::nullopt)
        return *flag;
    const bool isNumeric = attribute->valueType == "real" || attribute->valueType == "integer";
    return isNumeric && number ? jsonNumber(*number, decimals) : Json(stored);
}

} // namespace leadline
