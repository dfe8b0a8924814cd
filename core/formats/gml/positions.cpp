#include "core/formats/gml/positions.h"

#include "core/base/text.h"
#include "core/dataset/epsg_system.h"

#include <stdexcept>

namespace leadline::gml {
namespace {

/// Each costs a search of PROJ's database.
constexpr std::size_t mostReferenceSystems = 16;

/// Every spelling of an EPSG code, as a URN, a URL or plain, becomes "EPSG:4326".
std::string usualCrsName(std::string_view written) {
    const std::string text = lowerCase(written);
    if (text.ends_with("crs84") || text.ends_with("crs:84"))
        return "CRS84";
    if (text.empty() || text == "wgs84" || text == "wgs 84" || text == "4326")
        return "EPSG:4326";
    // The version of the register may stand before the code, but its numbers are shorter.
    for (std::size_t at = text.find("epsg"); (at = text.find_first_of("0123456789", at)) != std::string::npos;) {
        const std::size_t end = std::min(text.find_first_not_of("0123456789", at), text.size());
        if (end - at >= 4 && end - at <= 6)
            return "EPSG:" + text.substr(at, end - at);
        at = end;
    }
    return inQuotes(written);
}

/// Only a code reaches PROJ, which would take other text as a definition or as the name of a file.
Crs crsNamed(const std::string& name) {
    if (name == "EPSG:4326" || name == "EPSG:4979" || name == "CRS84")
        return {.name = name, .isLongitudeFirst = name == "CRS84", .dimension = name == "EPSG:4979" ? 3U : 2U};
    const auto code = name.starts_with("EPSG:") ? parseInteger(name.substr(5)) : std::nullopt;
    if (!code)
        return {.name = name, .fault = "the reference system " + name + " is not known"};
    try {
        const auto system = std::make_shared<const EpsgSystem>(*code, EpsgSystem::ProjectedAxes::AsDefined);
        return {.name = name,
                .isProjected = system->kind() != EpsgSystem::Kind::Geographic,
                .dimension = system->hasThirdAxis() ? 3U : 2U,
                .system = system};
    } catch (const std::invalid_argument& error) {
        return {.name = name, .fault = error.what()};
    }
}

/// What the numbers say against reading one of the two as the latitude.
struct LatitudeEvidence {
    std::size_t beyond = 0;
    double largestBeyond = 0;
    double largestWithin = 0;
    std::size_t within = 0;
    Node first;

    void add(double number, Node node) {
        const bool isBeyond = std::abs(number) > 90;
        double& largest = isBeyond ? largestBeyond : largestWithin;
        largest = std::max(largest, std::abs(number));
        if (++(isBeyond ? beyond : within) == 1 && isBeyond)
            first = node;
    }
    /// One number far from all the others is a slip of the pen, which must not turn the whole dataset.
    std::size_t weight() const { return beyond == 1 && within >= 3 && largestBeyond - largestWithin > 20 ? 0 : beyond; }
};

Point swappedAxes(Point point) {
    return {point.y, point.x};
}

/// The listed box may run on past 180 degrees.
bool liesOn(const Box& data, const Box& listed) {
    constexpr double marginDegrees = 0.5;
    return data.intersects(listed.grown(marginDegrees)) || data.moved({360, 0}).intersects(listed.grown(marginDegrees));
}

} // namespace

bool PositionReader::isPositionName(std::string_view name) {
    return name == "pos" || name == "posList" || name == "coordinates";
}

PositionReader::Stated PositionReader::statedAt(Node node) {
    if (const auto known = stated_.find(node); known != stated_.end())
        return known->second;
    Stated stated = node.parent() ? statedAt(node.parent()) : Stated{&systemNamed("")};
    // Part 10b-11.7: the envelope of a dataset speaks for all its geometry, and so does that of a record.
    for (const Node holder : {firstElementOf(node.child("boundedBy")), node}) {
        if (const auto name = attributeOf(holder, "srsName"); name && !name->empty())
            stated.crs = &systemNamed(*name);
        stated.dimension = parseInteger(attributeOf(holder, "srsDimension").value_or("")).value_or(stated.dimension);
    }
    stated.isHomogeneous = stated.isHomogeneous || parseBoolean(contentOf(node.child("isRational"))).value_or(false);
    return stated_[node] = stated;
}

const Crs& PositionReader::systemNamed(std::string_view written) {
    std::string name = usualCrsName(written);
    if (!systems_.contains(name) && systems_.size() >= mostReferenceSystems)
        name = "beyond the first " + std::to_string(mostReferenceSystems);
    const auto found = systems_.find(name);
    return found != systems_.end() ? found->second : systems_.emplace(name, crsNamed(name)).first->second;
}

std::vector<Coordinate> PositionReader::tuplesOf(Node node, const Crs& crs, std::string& fault) {
    const std::string text = contentOf(node);
    const std::string_view name = node.name();
    const char* separators = name == "coordinates" ? " \t\r\n," : " \t\r\n";
    std::vector<double> numbers;
    for (std::size_t at = 0; (at = text.find_first_not_of(separators, at)) != std::string::npos;) {
        const std::string_view word = std::string_view(text).substr(at, text.find_first_of(separators, at) - at);
        const auto number = parseReal(word);
        if (!number) {
            fault = inQuotes(word) + " is not a number";
            return {};
        }
        numbers.push_back(*number);
        at += word.size();
    }
    // Files state a dimension of 1, which is taken as none.
    const Stated stated = statedAt(node);
    const std::int64_t count = parseInteger(attributeOf(node, "count").value_or("")).value_or(0);
    const bool isInThrees = numbers.size() % 3 == 0 &&
                            (count == std::ssize(numbers) / 3 || (stated.isHomogeneous && numbers.size() % 2 != 0));
    std::size_t dimension = stated.dimension == 3 || isInThrees ? 3 : stated.dimension == 2 ? 2 : crs.dimension;
    if (name == "coordinates")
        dimension = std::ranges::count(text.substr(0, text.find_first_of(" \t\n")), ',') == 2 ? 3 : 2;
    else if (name != "posList" && (numbers.size() == 2 || numbers.size() == 3))
        dimension = numbers.size();
    if (numbers.size() % dimension != 0) {
        fault = std::to_string(numbers.size()) + " numbers do not make whole positions of " + std::to_string(dimension);
        return {};
    }
    std::vector<Coordinate> tuples;
    tuples.reserve(numbers.size() / dimension);
    for (std::size_t at = 0; at < numbers.size(); at += dimension)
        tuples.push_back(
            {{numbers[at], numbers[at + 1]}, dimension == 3 ? std::optional(numbers[at + 2]) : std::nullopt});
    // Part 10b-10.1.2: the positions of a rational spline are multiplied by their weights, which follow them.
    for (auto& [position, weight] : tuples) {
        if (stated.isHomogeneous && weight > 0)
            position = {position.x / *weight, position.y / *weight};
    }
    return tuples;
}

std::string PositionReader::chooseAxisOrder(std::optional<AxisOrder> chosen, const Box& listed, DatasetInfo& info) {
    const auto wordsFor = [](AxisOrder order) {
        return std::string(order == AxisOrder::LatLon ? "latitude first" : "longitude first");
    };
    info.axisOrder = order_ = chosen;
    if (chosen)
        return wordsFor(*chosen) + ", as chosen";
    LatitudeEvidence first;
    LatitudeEvidence second;
    Box asWritten;
    Node firstPosition;
    bool hasLongitudeFirstSystem = false;
    for (const Document& document : sources_.documents()) {
        forEachElement(document.xml->root(), [&](Node node) {
            // Envelopes are no evidence: real ones have the other order, or lie in another ocean.
            if (!isPositionName(node.name()) || std::string_view(node.parent().name()) == "Envelope")
                return;
            const Crs& crs = *statedAt(node).crs;
            hasLongitudeFirstSystem = hasLongitudeFirstSystem || crs.isLongitudeFirst;
            if (!crs.fault.empty() || crs.isProjected || crs.isLongitudeFirst)
                return;
            std::string fault;
            for (const auto& [position, z] : tuplesOf(node, crs, fault)) {
                if (!isOnEarth(position) && !isOnEarth(swappedAxes(position)))
                    continue;
                firstPosition = firstPosition ? firstPosition : node;
                first.add(position.x, node);
                second.add(position.y, node);
                asWritten.add(position);
            }
        });
    }
    info.axisOrder = AxisOrder::LatLon;
    if (asWritten.isEmpty()) {
        info.axisOrder = hasLongitudeFirstSystem ? AxisOrder::LonLat : AxisOrder::LatLon;
        return "that of the reference system";
    }
    const auto turn = [&](Node node, const std::string& reason) {
        info.axisOrder = order_ = AxisOrder::LonLat;
        sources_.remark(Severity::Warning, node, "positions are read longitude first, against the standard: " + reason);
        return "longitude first, against the standard: " + reason;
    };
    if (first.weight() > second.weight())
        return turn(first.first, formatReal(first.largestBeyond) + " cannot be a latitude");
    if (second.weight() > 0)
        return "latitude first, as the standard has it";
    const Box latitudeFirst{swappedAxes(asWritten.min), swappedAxes(asWritten.max)};
    if (!listed.isEmpty() && !liesOn(latitudeFirst, listed) && liesOn(asWritten, listed))
        return turn(firstPosition, "only so do they lie in the box that the exchange catalogue gives");
    info.isAxisOrderAssumed = true;
    return "latitude first, as the standard has it; the numbers would allow either order";
}

Coordinate PositionReader::inWgs84(const Crs& crs, Coordinate coordinate) {
    return crs.system ? crs.system->toWgs84(coordinate) : coordinate;
}

Positions PositionReader::read(Node node, std::optional<ObjectId> record) {
    const Crs& crs = *statedAt(node).crs;
    std::string fault = crs.fault;
    Positions positions{&crs, fault.empty() ? tuplesOf(node, crs, fault) : std::vector<Coordinate>()};
    if (positions.coordinates.empty()) {
        sources_.flaw(Flaw::Kind::Coordinates, node, record,
                      fault.empty() ? "this " + std::string(node.name()) + " is empty"
                                    : "this " + std::string(node.name()) + " is left out: " + fault);
        return positions;
    }
    if (swapsAxesOf(crs)) {
        for (Coordinate& coordinate : positions.coordinates)
            coordinate.position = swappedAxes(coordinate.position);
    }
    const std::size_t all = positions.coordinates.size();
    const std::size_t off = std::erase_if(
        positions.coordinates, [&](const Coordinate& each) { return !isOnEarth(inWgs84(crs, each).position); });
    if (off > 0) {
        sources_.flaw(Flaw::Kind::Coordinates, node, record,
                      std::to_string(off) + " of " + std::to_string(all) +
                          " positions lie off the earth, and are left out");
    }
    if (off < all && used_.insert(crs.name).second && crs.system &&
        crs.system->isShiftUnknownAt(inWgs84(crs, positions.coordinates.front()).position))
        sources_.remark(Severity::Warning, node, unknownShiftMessage(crs.name));
    return positions;
}

} // namespace leadline::gml
