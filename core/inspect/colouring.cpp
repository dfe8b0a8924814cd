#include "core/inspect/colouring.h"

#include "core/base/dates.h"
#include "core/base/files.h"
#include "core/base/json.h"
#include "core/base/text.h"
#include "core/inspect/feature_matcher.h"

namespace leadline {
namespace {

struct ColouredValue {
    std::optional<double> number; ///< also the year of a date, and the code of an enumeration
    std::string label;            ///< empty: unknown

    auto operator<=>(const ColouredValue&) const = default;
};

ColouredValue colouredValueOf(const Attribute& attribute, const Vocabulary& vocabulary) {
    if (attribute.value.empty() && attribute.children.empty())
        return {};
    if (const auto date = holdsDates(attribute.code, vocabulary) ? parseTruncatedDate(attribute.value) : std::nullopt;
        date && date->year > 0)
        return {date->year, std::to_string(date->year)};
    return {parseReal(attribute.value), vocabulary.value(attribute)};
}

} // namespace

std::vector<ColouringChoice> readyMadeColourings() {
    const Json root = parseJson(openBuiltIn("data")->read("colourings.json"), "colourings.json");
    std::vector<ColouringChoice> choices;
    for (const Json& each : itemsOf(memberOf(root, "colourings")))
        choices.push_back({textMemberOf(each, "title"), textMemberOf(each, "attribute")});
    return choices;
}

Colouring::Colouring(const ColouringChoice& chosen, const std::vector<SearchedCell>& cells, const Job& job)
    : choice(chosen) {
    std::vector<std::string> path;
    for (const std::string_view step : split(choice.attribute, '.'))
        path.push_back(folded(step));
    std::map<ColouredValue, std::vector<std::pair<const SearchedCell*, std::uint32_t>>> byValue;
    bool isEnumeration = false;
    std::size_t total = 0;
    for (const SearchedCell& cell : cells) {
        const Vocabulary vocabulary(cell.catalogue.get());
        if (choice.isByCell())
            byValue[{{}, cell.dataset->info.name}].emplace_back(&cell, 0);
        for (std::uint32_t index = 0; !choice.isByCell() && index < cell.dataset->features.size(); ++index) {
            job.throwIfCancelled();
            std::optional<ColouredValue> first;
            forEachAttributeAt(
                *cell.dataset, cell.dataset->features[index], path, vocabulary, [&](const Attribute& attribute) {
                    isEnumeration = isEnumeration || vocabulary.listedValue(attribute.code, attribute.value);
                    const ColouredValue value = colouredValueOf(attribute, vocabulary);
                    if (!first || first->label.empty())
                        first = value;
                    else if (isEnumeration && !value.label.empty()) // a red and white buoy is no red one
                        first->label += ", " + value.label;
                });
            if (first)
                byValue[*first].emplace_back(&cell, index);
        }
    }
    const auto addToLastClass = [&](const auto& features) {
        classes.back().count += features.size();
        for (const auto& [cell, index] : features)
            members[cell->key].emplace_back(index, classes.size() - 1);
    };
    const auto unknown = byValue.extract(ColouredValue());
    std::vector<std::size_t> counts;
    for (const auto& [value, features] : byValue)
        total += counts.emplace_back(features.size());
    const bool isNumeric =
        std::ranges::all_of(byValue, [](const auto& entry) { return entry.first.number.has_value(); });
    isOrdered = isNumeric && (!isEnumeration || byValue.size() <= 6);

    if (isNumeric && !isEnumeration && byValue.size() > mostClasses) {
        std::size_t taken = 0;
        std::string lowest;
        for (const auto& [value, features] : byValue) { // into classes of about equal size
            if (classes.empty() || taken * mostClasses >= total * classes.size()) {
                classes.emplace_back();
                lowest = value.label;
            }
            classes.back().label = lowest == value.label ? lowest : lowest + " to " + value.label;
            addToLastClass(features);
            taken += features.size();
        }
    } else {
        std::ranges::sort(counts, std::greater());
        const std::size_t least = counts.size() > mostClasses ? counts[mostClasses - 1] : 0;
        std::size_t room =
            mostClasses - std::ranges::count_if(counts, [&](std::size_t count) { return count > least; });
        std::erase_if(byValue, [&](const auto& entry) {
            if (entry.second.size() < least || (entry.second.size() == least && room == 0))
                return false;
            room -= entry.second.size() == least ? 1 : 0;
            classes.push_back({entry.first.label});
            addToLastClass(entry.second);
            return true;
        });
        if (!byValue.empty())
            classes.push_back({.label = std::to_string(byValue.size()) + " other values", .isRest = true});
        for (const auto& entry : byValue)
            addToLastClass(entry.second);
    }
    if (unknown) {
        classes.push_back({.label = "unknown", .isRest = true});
        addToLastClass(unknown.mapped());
    }
}

} // namespace leadline
