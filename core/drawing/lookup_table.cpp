#include "core/drawing/lookup_table.h"

#include "core/base/text.h"

namespace leadline {
namespace {

enum class Quantity : std::uint8_t { Length, Speed, Angle };

struct Unit {
    std::string_view spellings; ///< lower case
    Quantity quantity;
    double size;
};

constexpr Unit knownUnits[] = {
    {"m,metre,metres,meter,meters", Quantity::Length, 1},
    {"dm,decimetre,decimetres,decimeter,decimeters", Quantity::Length, 0.1},
    {"cm,centimetre,centimetres,centimeter,centimeters", Quantity::Length, 0.01},
    {"mm,millimetre,millimetres,millimeter,millimeters", Quantity::Length, 0.001},
    {"km,kilometre,kilometres,kilometer,kilometers", Quantity::Length, 1000},
    {"ft,foot,feet", Quantity::Length, 0.3048},
    {"fm,fathom,fathoms", Quantity::Length, 1.8288},
    {"nm,nautical mile,nautical miles", Quantity::Length, metresPerNauticalMile},
    {"kn,kt,kts,knot,knots", Quantity::Speed, metresPerNauticalMile / 3600},
    {"m/s,m s-1,metre per second,metres per second,meter per second,meters per second", Quantity::Speed, 1},
    {"cm/s,cm s-1,centimetres per second,centimeters per second", Quantity::Speed, 0.01},
    {"km/h,kilometres per hour,kilometers per hour", Quantity::Speed, 1 / 3.6},
    {"°,deg,degree,degrees,arc-degree,arc-degrees", Quantity::Angle, radiansPerDegree},
    {"rad,radian,radians", Quantity::Angle, 1},
};

const Unit* findUnit(std::string_view name) {
    for (const Unit& unit : knownUnits) {
        for (const auto spelling : split(unit.spellings, ',')) {
            if (equalsIgnoringCase(spelling, trimmed(name)))
                return &unit;
        }
    }
    return nullptr;
}

struct Limits {
    std::optional<double> lower, upper;
    bool includesLower = true;
    bool includesUpper = true;
};

Limits limitsOf(const LookupEntry& entry) {
    using enum Closure;
    const Closure closure = entry.closure;
    Limits limits{entry.lower, entry.upper, closure != Open && closure != GtLe && closure != GtSemi,
                  closure != Open && closure != GeLt && closure != LtSemi};
    if (closure == GtSemi || closure == GeSemi)
        limits.upper.reset();
    if (closure == LtSemi || closure == LeSemi)
        limits.lower.reset();
    return limits;
}

} // namespace

std::optional<double> unitFactor(std::string_view from, std::string_view to) {
    if (from.empty() || to.empty() || equalsIgnoringCase(from, to))
        return 1;
    const Unit* source = findUnit(from);
    const Unit* target = findUnit(to);
    if (!source || !target || source->quantity != target->quantity)
        return {};
    return source->size / target->size;
}

std::string describeRange(const LookupEntry& entry) {
    const auto [lower, upper, includesLower, includesUpper] = limitsOf(entry);
    if (lower && upper) {
        if (*lower == *upper && includesLower && includesUpper)
            return formatReal(*lower);
        return (includesLower ? "" : "over ") + formatReal(*lower) + (includesUpper ? " to " : " to under ") +
               formatReal(*upper);
    }
    if (lower)
        return includesLower ? formatReal(*lower) + " and over" : "over " + formatReal(*lower);
    if (upper)
        return includesUpper ? formatReal(*upper) + " and under" : "under " + formatReal(*upper);
    return "any value";
}

LookupTable::LookupTable(const CoverageFill& fill, const Grid& grid) {
    std::vector<std::string> needed{fill.attributeCode};
    for (const auto& entry : fill.entries) {
        if (entry.symbol && !entry.symbol->rotationAttribute.empty())
            needed.push_back(entry.symbol->rotationAttribute);
        if (entry.symbol && !entry.symbol->scaleAttribute.empty())
            needed.push_back(entry.symbol->scaleAttribute);
    }
    const auto missing = std::ranges::find_if(needed, [&](const auto& code) { return !grid.findChannel(code); });
    if (missing != needed.end()) {
        std::vector<std::string> codes;
        for (const auto& channel : grid.channels())
            codes.push_back(channel.code);
        problem_ = "the coverage has no attribute " + *missing + "; it has " + join(codes, ", ");
        return;
    }
    for (const auto& code : needed)
        channels_.push_back(grid.findChannel(code).value_or(0));
    const std::string& unit = grid.channels()[channel()].unit;
    const auto factor = unitFactor(unit, fill.unit);
    if (!factor) {
        problem_ = "the unit of " + fill.attributeCode + ", " + unit + ", cannot be converted to " + fill.unit;
        return;
    }
    factor_ = *factor;

    // Limits are rounded as the values were, so that a stored 5.1 lies on the limit 5.1 and not below it.
    constexpr float infinity = std::numeric_limits<float>::infinity();
    const auto stored = [&](double limit, bool isIncluded, float inwards) {
        const auto rounded = static_cast<float>(std::clamp(limit / factor_, -3e38, 3e38));
        return isIncluded ? rounded : std::nextafter(rounded, inwards);
    };
    for (const auto& entry : fill.entries) {
        const auto [lower, upper, includesLower, includesUpper] = limitsOf(entry);
        ranges_.push_back({lower ? stored(*lower, includesLower, infinity) : -infinity,
                           upper ? stored(*upper, includesUpper, -infinity) : infinity, &entry});
    }
}

std::string coverageProblem(const CoverageFill& fill, const Grid& grid, std::optional<std::chrono::sys_seconds> time) {
    const LookupTable lookup(fill, grid);
    if (!lookup.problem().empty())
        return lookup.problem();
    const auto step = grid.stepAt(time);
    if (!step) {
        const std::string first = formatStepTime(grid.times().front());
        return "there is no data at this time; " +
               (grid.times().size() == 1
                    ? "its one step is at " + first
                    : "the series runs from " + first + " to " + formatStepTime(grid.times().back()));
    }
    for (const std::size_t channel : lookup.channels()) {
        if (const auto values = grid.values(channel, *step); values->problem)
            return values->problem->place + ": " + values->problem->message;
    }
    return {};
}

} // namespace leadline
