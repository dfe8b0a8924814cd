#include "core/inspect/feature_matcher.h"

#include "core/base/dates.h"
#include "core/base/text.h"
#include "core/dataset/topology.h"
#include "core/geo/clipping.h"

namespace leadline {
namespace {

using SearchTest = SearchExpression::Test;

/// `matched` counts the steps of the path that the attributes above these have met. A path may skip levels.
void visitAlongPath(const Attributes& attributes, const std::vector<std::string>& path, std::size_t matched,
                    const Vocabulary& vocabulary, const std::function<void(const Attribute&)>& visit) {
    for (const Attribute& attribute : attributes) {
        const bool isStep = path.empty() || namesAttribute(path[matched], attribute.code, vocabulary);
        const bool isLast = matched + 1 >= path.size();
        if (isStep && isLast)
            visit(attribute);
        visitAlongPath(attribute.children, path, isStep && !isLast ? matched + 1 : matched, vocabulary, visit);
    }
}

/// A number, or the days of a date that may be only a year or a month.
using ValueSpan = std::pair<double, double>;

std::optional<ValueSpan> valueSpanOf(std::string_view text, bool isDate) {
    if (!isDate) {
        const auto number = parseReal(text);
        return number ? std::optional(ValueSpan(*number, *number)) : std::nullopt;
    }
    const auto date = parseTruncatedDate(trimmed(text.substr(0, text.find_first_of("Tt"))));
    if (!date || date->year == 0)
        return std::nullopt;
    return ValueSpan(date->firstDay().time_since_epoch().count(), date->lastDay().time_since_epoch().count());
}

bool isInOrder(const SearchExpression& expression, std::string_view stored, bool isDate) {
    const auto value = valueSpanOf(stored, isDate);
    const auto bound = valueSpanOf(expression.value, isDate);
    if (value && expression.test == SearchTest::Range) {
        const auto end = valueSpanOf(expression.rangeEnd, isDate);
        return (expression.value.empty() || (bound && value->second >= bound->first)) &&
               (expression.rangeEnd.empty() || (end && value->first <= end->second));
    }
    if (!value || !bound)
        return false;
    const bool isLess = value->second < bound->first;
    const bool isGreater = value->first > bound->second;
    switch (expression.test) {
    case SearchTest::Less:
        return isLess;
    case SearchTest::AtMost:
        return !isGreater;
    case SearchTest::Greater:
        return isGreater;
    case SearchTest::AtLeast:
        return !isLess;
    default:
        return !isLess && !isGreater;
    }
}

/// For Unequal, whether it is equal.
bool passesTest(const SearchExpression& expression, const Attribute& attribute, const Vocabulary& vocabulary) {
    const bool isKnown = !attribute.value.empty() || !attribute.children.empty();
    if (expression.test >= SearchTest::Known)
        return expression.test == SearchTest::Present || isKnown == (expression.test == SearchTest::Known);
    if (!attribute.children.empty())
        return (!expression.isOrdering() && folded(vocabulary.value(attribute)) == expression.value) ||
               std::ranges::any_of(attribute.children,
                                   [&](const Attribute& child) { return passesTest(expression, child, vocabulary); });
    if (expression.test == SearchTest::Contains)
        return isKnown && folded(vocabulary.value(attribute)).find(expression.value) != std::string::npos;
    if (isInOrder(expression, attribute.value, holdsDates(attribute.code, vocabulary)))
        return true;
    const auto* simple = vocabulary.simpleAttribute(attribute.code);
    const auto flag = !simple || simple->valueType == "boolean" ? parseBoolean(attribute.value) : std::nullopt;
    return !expression.isOrdering() && isKnown &&
           (folded(attribute.value) == expression.value || folded(vocabulary.value(attribute)) == expression.value ||
            (flag && flag == parseBoolean(expression.value)));
}

bool meetsBox(const Shape& shape, const Box& box) {
    const auto crosses = [&](const Polyline& line) { return !clippedLine(line, box).empty(); };
    return std::ranges::any_of(shape.points, [&](LonLat point) { return box.contains(point); }) ||
           std::ranges::any_of(shape.lines, crosses) ||
           std::ranges::any_of(shape.polygons, [&](const Polygon& polygon) {
               return std::ranges::any_of(polygon, crosses) || isInside(polygon, box.centre());
           });
}

} // namespace

bool namesAttribute(std::string_view text, std::string_view code, const Vocabulary& vocabulary) {
    return equalsIgnoringCase(code, text) || folded(vocabulary.attributeName(code)) == text;
}

bool holdsDates(std::string_view code, const Vocabulary& vocabulary) {
    const fc::SimpleAttribute* attribute = vocabulary.simpleAttribute(code);
    return attribute ? lowerCase(attribute->valueType).find("date") != std::string::npos
                     : code.starts_with("date") || code.ends_with("Date");
}

void forEachAttributeAt(const Dataset& dataset, const Feature& feature, const std::vector<std::string>& path,
                        const Vocabulary& vocabulary, const std::function<void(const Attribute&)>& visit) {
    visitAlongPath(feature.attributes, path, 0, vocabulary, visit);
    // An information record may lead on to others, and back.
    std::vector<const Record*> reached{&feature};
    for (std::size_t next = 0; next < reached.size(); ++next) {
        for (const Association& association : reached[next]->informationAssociations) {
            visitAlongPath(association.attributes, path, 0, vocabulary, visit);
            const InformationRecord* record = dataset.information.find(association.target.number);
            if (record && std::ranges::count(reached, record) == 0) {
                reached.push_back(record);
                visitAlongPath(record->attributes, path, 0, vocabulary, visit);
            }
        }
    }
}

std::vector<Coordinate> soundingsOf(const Dataset& dataset, const Feature& feature) {
    std::vector<Coordinate> soundings;
    for (const SpatialAssociation& spatial : feature.spatials)
        std::ranges::copy_if(coordinatesOf(dataset, spatial.target), std::back_inserter(soundings),
                             [](const Coordinate& point) { return point.z.has_value(); });
    return soundings;
}

FeatureMatcher::FeatureMatcher(const SearchExpression& search, const Dataset& dataset,
                               const FeatureCatalogue* catalogue)
    : search_(search), dataset_(dataset), vocabulary_(catalogue) {
    search.forEach([&](const SearchExpression& each) {
        tellsSoundingsApart_ |= each.concerns("depth") || each.kind == SearchExpression::Kind::Within;
    });
}

bool FeatureMatcher::matches(const Feature& feature) const {
    const auto soundings = tellsSoundingsApart_ ? soundingsOf(dataset_, feature) : std::vector<Coordinate>();
    return soundings.empty() ? holds(search_, feature, nullptr) : !matchingSoundings(feature, soundings).empty();
}

std::vector<std::uint32_t> FeatureMatcher::matchingSoundings(const Feature& feature,
                                                             const std::vector<Coordinate>& soundings) const {
    const bool allMatch = !tellsSoundingsApart_ && holds(search_, feature, nullptr);
    std::vector<std::uint32_t> indices;
    for (std::uint32_t index = 0; index < soundings.size(); ++index) {
        if (allMatch || (tellsSoundingsApart_ && holds(search_, feature, &soundings[index])))
            indices.push_back(index);
    }
    return indices;
}

bool FeatureMatcher::holds(const SearchExpression& expression, const Feature& feature,
                           const Coordinate* sounding) const {
    const auto operandHolds = [&](const SearchExpression& operand) { return holds(operand, feature, sounding); };
    switch (expression.kind) {
    case SearchExpression::Kind::All:
        return std::ranges::all_of(expression.operands, operandHolds);
    case SearchExpression::Kind::Any:
        return std::ranges::any_of(expression.operands, operandHolds);
    case SearchExpression::Kind::Not:
        return std::ranges::none_of(expression.operands, operandHolds);
    case SearchExpression::Kind::Word:
        return hasWord(expression.value, feature);
    case SearchExpression::Kind::Comparison:
        return compares(expression, feature, sounding);
    case SearchExpression::Kind::Within:
        break;
    }
    const Shape shape = sounding ? Shape{.points = {sounding->position}} : footprintOf(dataset_, feature);
    return std::ranges::any_of(std::array{0.0, -360.0, 360.0}, [&](double turn) {
        return meetsBox(shape, expression.box.moved({turn, 0}));
    });
}

bool FeatureMatcher::hasWord(const std::string& word, const Feature& feature) const {
    const auto occursIn = [&](std::string_view text) { return folded(text).find(word) != std::string::npos; };
    const auto sourceId = dataset_.sourceIds.find(feature.id());
    bool isFound =
        equalsIgnoringCase(toString(feature.id()), word) || occursIn(feature.code) ||
        occursIn(vocabulary_.typeName(feature.code)) ||
        (feature.foid && (word == toString(*feature.foid) || word == std::to_string(feature.foid->number))) ||
        (sourceId != dataset_.sourceIds.end() && folded(sourceId->second) == word);
    forEachAttributeAt(dataset_, feature, {}, vocabulary_, [&](const Attribute& attribute) {
        isFound = isFound || (attribute.children.empty() && occursIn(vocabulary_.value(attribute)));
    });
    return isFound;
}

bool FeatureMatcher::compares(const SearchExpression& expression, const Feature& feature,
                              const Coordinate* sounding) const {
    bool passes = false;
    bool isKnown = false;
    const auto visit = [&](const Attribute& attribute) {
        passes = passes || passesTest(expression, attribute, vocabulary_);
        isKnown = isKnown || !attribute.value.empty() || !attribute.children.empty();
    };
    forEachAttributeAt(dataset_, feature, expression.path, vocabulary_, visit);
    if (expression.concerns("depth") && sounding)
        visit({"", formatReal(sounding->z.value_or(0))});
    if (expression.concerns("cell"))
        visit({"", dataset_.info.name});
    if (expression.concerns("type")) {
        visit({"", feature.code});
        visit({"", vocabulary_.typeName(feature.code)});
    }
    return expression.test == SearchTest::Unequal ? isKnown && !passes : passes;
}

} // namespace leadline
