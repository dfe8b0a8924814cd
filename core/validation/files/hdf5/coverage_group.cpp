#include "core/validation/files/hdf5/coverage_group.h"

#include "core/base/text.h"
#include "core/validation/files/common/value_rules.h"

namespace leadline::filecheck {
namespace {

bool isUsableNode(const Hdf5Node& node, Hdf5Node::Kind kind) {
    return node.kind == kind && node.problem.empty();
}

bool hasUsableChild(const Hdf5Node& node, const std::string& name, Hdf5Node::Kind kind) {
    const auto found = std::ranges::lower_bound(node.children, name, {}, &Hdf5Node::name);
    return found != node.children.end() && found->name == name && isUsableNode(*found, kind);
}

} // namespace

const Hdf5Attribute* CoverageGroup::attribute(std::string_view name) const {
    const auto found = std::ranges::find(node().attributes, name, &Hdf5Attribute::name);
    return found == node().attributes.end() ? nullptr : &*found;
}

std::string CoverageGroup::text(std::string_view name) const {
    const Hdf5Attribute* found = attribute(name);
    return found && found->values.size() == 1 ? found->values.front().text : "";
}

std::optional<double> CoverageGroup::number(std::string_view name) const {
    const Hdf5Attribute* found = attribute(name);
    const auto value = found && found->values.size() == 1 ? found->values.front().number : std::nullopt;
    return value && std::isfinite(*value) ? value : std::nullopt;
}

std::optional<double> CoverageGroup::inherited(std::string_view name) const {
    return has(name) || !parent ? number(name) : parent->inherited(name);
}

std::optional<Point> CoverageGroup::point(std::string_view x, std::string_view y) const {
    const auto first = number(x);
    const auto second = number(y);
    return first && second ? std::optional(Point{*first, *second}) : std::nullopt;
}

std::optional<Box> CoverageGroup::bounds() const {
    const auto least = point("westBoundLongitude", "southBoundLatitude");
    const auto greatest = point("eastBoundLongitude", "northBoundLatitude");
    return least && greatest ? std::optional(Box{*least, *greatest}) : std::nullopt;
}

std::optional<Hdf5Object> CoverageGroup::dataset(const std::string& name) const {
    return hasUsableChild(node(), name, Hdf5Node::Kind::Dataset) ? object.child(name) : std::nullopt;
}

std::optional<CoverageGroup> CoverageGroup::group(const std::string& name) const {
    const auto child = hasUsableChild(node(), name, Hdf5Node::Kind::Group) ? object.child(name) : std::nullopt;
    return child ? std::optional(CoverageGroup{*child, this}) : std::nullopt;
}

std::vector<CoverageGroup> CoverageGroup::groups() const {
    std::vector<CoverageGroup> all;
    for (const Hdf5Node& child : node().children) {
        if (auto found = group(child.name))
            all.push_back(std::move(*found));
    }
    return all;
}

const Hdf5Type* memberOf(const Hdf5Type& compound, std::string_view name) {
    const auto found = std::ranges::find(compound.members, name, &Hdf5Type::name);
    return found == compound.members.end() ? nullptr : &*found;
}

std::optional<std::vector<std::string>> textsOf(const Hdf5Object& dataset) {
    if (dataset.node().type.kind != Hdf5Type::Class::String || dataset.node().shape.size() != 1)
        return {};
    std::vector<std::string> texts;
    for (const Hdf5Row& row : dataset.table())
        texts.push_back(row.empty() ? "" : row.front().text);
    return texts;
}

std::string describeType(const Hdf5Type& type) {
    switch (type.kind) {
    case Hdf5Type::Class::Integer:
        return phrase({type.isSigned ? "signed " : "unsigned ", type.size * 8, "-bit integer"});
    case Hdf5Type::Class::Float:
        return phrase({type.size * 8, "-bit float"});
    case Hdf5Type::Class::String:
        return "text";
    case Hdf5Type::Class::Enumeration:
        return "enumeration";
    case Hdf5Type::Class::Compound:
        return "compound";
    default:
        return "another class of type";
    }
}

std::string describeShape(const Hdf5Extent& shape) {
    std::vector<std::string> sizes;
    for (const std::uint64_t size : shape)
        sizes.push_back(std::to_string(size));
    return sizes.empty() ? "a single value" : join(sizes, " x ");
}

std::optional<std::int64_t> serialOf(std::string_view name, std::string_view prefix) {
    if (!name.starts_with(prefix) || name.find_first_not_of("0123456789", prefix.size()) != std::string_view::npos)
        return {};
    return parseInteger(name.substr(prefix.size()));
}

std::string productOfCoverage(const CoverageGroup& root, std::string_view path) {
    std::string named = productIn(root.text("productSpecification")).product;
    const std::string_view number = fileNameOf(path).substr(0, 3);
    // A file that is named for a known product is held to it, unless it names another of those.
    if (isAmong(named, "S-102 S-104 S-111") || !isAmong(number, "102 104 111"))
        return named;
    return phrase({"S-", number});
}

bool isEastAxis(std::string_view name) {
    return isAmong(lowerCase(name), "longitude lon easting x");
}

std::optional<Polyline> ringOf(const Hdf5Object& polygon) {
    const auto& members = polygon.node().type.members;
    if (polygon.node().shape.size() != 1 || members.size() != 2 ||
        std::ranges::count(members, Hdf5Type::Class::Float, &Hdf5Type::kind) != 2)
        return {};
    const std::size_t east = isEastAxis(members[1].name) ? 1 : 0;
    Polyline ring;
    for (const Hdf5Row& row : polygon.table())
        ring.push_back({row.at(east).number.value_or(0), row.at(1 - east).number.value_or(0)});
    return ring.size() >= 4 && ring.front() == ring.back() ? std::optional(ring) : std::nullopt;
}

} // namespace leadline::filecheck
