#include "core/authoring/rule_case.h"

#include "core/authoring/sample_cell.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/dataset/attribute_paths.h"
#include "core/dataset/grid.h"
#include "core/export/feature_json.h"

namespace leadline {
namespace {

/// Rules see that a feature is a coverage, and never its values.
class GridWithoutValues : public Grid {
public:
    explicit GridWithoutValues(LonLat centre) : Grid({GridGeometry({4326, centre, {0.005, 0.005}, 1, 1})}) {}
    std::shared_ptr<const GridValues> values(std::size_t, std::size_t) const override {
        return std::make_shared<GridValues>();
    }
    std::vector<GridFact> factsAt(GridNode, std::size_t) const override { return {}; }
    std::size_t memoryBytes() const override { return 0; }
};

class CaseLayout {
public:
    explicit CaseLayout(DatasetBuilder& cell) : cell_(cell) {}

    /// `shared` is the point or the edge of the object that holds it.
    ObjectId add(const CaseObject& object, const Box& box, std::optional<ObjectId> shared) {
        const auto [whole, first] = geometryOf(object, box, object.isOnGeometry ? shared : std::nullopt);
        std::vector<ObjectId> ids(object.related.size());
        const auto addRelated = [&, first = first](bool comingFirst) {
            for (std::size_t i = 0; i < ids.size(); ++i) {
                // Each gets a box of its own, so that no point is shared by chance.
                const Point shift = Point{box.width(), -box.height()} * (0.13 + 0.04 * static_cast<double>(i));
                if (object.related[i].comesFirst == comingFirst)
                    ids[i] = add(object.related[i], {box.min + shift * 1.1, box.max + shift * 0.9}, first);
            }
        };
        addRelated(true);
        const ObjectId id = object.primitive.empty() ? cell_.addInformation(object.type, object.attributes)
                            : whole                  ? cell_.addFeature(object.type, {{*whole}}, object.attributes)
                                                     : cell_.addFeature(object.type, {}, object.attributes);
        if (object.primitive == "coverage")
            cell_.feature(id).grid = std::make_shared<GridWithoutValues>(samplePosition(box.centre()));
        addRelated(false);
        for (std::size_t i = 0; i < ids.size(); ++i) {
            const CaseObject& other = object.related[i];
            const bool describesGeometry = other.primitive.empty() && other.isOnGeometry && first;
            if (!other.association.empty())
                cell_.associate(describesGeometry ? *first : id, {ids[i], other.association, other.role});
        }
        return id;
    }

private:
    using Spatials = std::pair<std::optional<ObjectId>, std::optional<ObjectId>>;

    /// The whole geometry, and the part of it that others may share.
    Spatials geometryOf(const CaseObject& object, const Box& box, std::optional<ObjectId> shared) {
        const auto at = [&](double across, double up) {
            return samplePosition(box.min + Point{across * box.width(), up * box.height()});
        };
        const auto isShared = [&](RecordKind kind) { return shared && shared->kind == kind; };
        if (object.primitive == "point") {
            const ObjectId point = isShared(RecordKind::Point) ? *shared : cell_.addPoint(at(0.5, 0.5));
            return {point, point};
        }
        if (object.primitive == "pointSet") {
            std::vector<Coordinate> soundings;
            for (const double depth : object.depths) {
                const auto place = static_cast<double>(soundings.size());
                soundings.push_back({at((place + 0.5) / static_cast<double>(object.depths.size()), 0.5), depth});
            }
            const ObjectId points = cell_.addMultiPoint(std::move(soundings));
            return {points, points};
        }
        const bool isSurface = object.primitive == "surface";
        if (!isSurface && object.primitive != "curve")
            return {};
        Polyline line{at(0, 0), at(0, 0.8), at(0.6, 1), at(1, 0.7)};
        if (isSurface && !object.isComposite)
            line.insert(line.end(), {at(0.9, 0), at(0, 0)});
        const ObjectId edge = isShared(RecordKind::Curve) ? *shared : cell_.addCurve(line);
        line = cell_.dataset().curves.find(edge.number)->line;
        std::vector<OrientedRef> parts{{edge}};
        if (line.front() != line.back() && (isSurface || object.isComposite))
            parts.push_back({cell_.addCurve(isSurface ? Polyline{line.back(), at(0.9, 0), line.front()}
                                                      : Polyline{line.back(), at(0.9, 0)})});
        const ObjectId curve = parts.size() > 1 ? cell_.addCompositeCurve(parts) : edge;
        if (!isSurface)
            return {curve, edge};
        std::vector<OrientedRef> rings{{curve}};
        if (object.hasHole) {
            const ObjectId hole = cell_.addCurve({at(0.1, 0.3), at(0.25, 0.3), at(0.2, 0.5), at(0.1, 0.3)});
            rings.push_back({object.isComposite ? cell_.addCompositeCurve({{hole}}) : hole});
        }
        return {cell_.addSurfaceOfRings(rings), edge};
    }

    DatasetBuilder& cell_;
};

std::size_t countOfValues(const Attributes& attributes) {
    std::size_t count = attributes.size();
    for (const Attribute& attribute : attributes)
        count += countOfValues(attribute.children);
    return count;
}

std::size_t sizeOfObject(const CaseObject& object) {
    std::size_t size = 3 + countOfValues(object.attributes) + object.depths.size() + (object.isComposite ? 1 : 0) +
                       (object.hasHole ? 1 : 0);
    for (const CaseObject& other : object.related)
        size += sizeOfObject(other);
    return size;
}

std::string describedObject(const CaseObject& object) {
    std::vector<std::string> values;
    for (const auto& [path, code, value] : valuesByPath(object.attributes))
        values.push_back(path + '=' + (value.empty() ? "?" : value));
    for (const double depth : object.depths)
        values.push_back("depth " + formatReal(depth));
    for (const CaseObject& other : object.related) {
        values.push_back((other.association.empty() ? "" : other.association + ": ") + describedObject(other) +
                         (other.isOnGeometry ? " on its geometry" : ""));
    }
    return object.type + (object.isComposite ? " composite" : "") + (object.primitive.empty() ? "" : " ") +
           object.primitive + (object.hasHole ? " with a hole" : "") +
           (values.empty() ? "" : " {" + join(values, ", ") + '}');
}

constexpr std::array<std::pair<const char*, std::string CaseObject::*>, 4> caseTextKeys{
    {{"association", &CaseObject::association},
     {"role", &CaseObject::role},
     {"type", &CaseObject::type},
     {"primitive", &CaseObject::primitive}}};
constexpr std::array<std::pair<const char*, bool CaseObject::*>, 4> caseFlagKeys{
    {{"composite", &CaseObject::isComposite},
     {"hole", &CaseObject::hasHole},
     {"onGeometry", &CaseObject::isOnGeometry},
     {"comesFirst", &CaseObject::comesFirst}}};

Json jsonOfCaseObject(const CaseObject& object) {
    Json json = Json::object();
    for (const auto& [key, member] : caseTextKeys) {
        if (!(object.*member).empty())
            json[key] = object.*member;
    }
    for (const auto& [key, member] : caseFlagKeys) {
        if (object.*member)
            json[key] = true;
    }
    json["attributes"] = jsonOf(object.attributes);
    for (const double depth : object.depths)
        json["depths"].push_back(jsonNumber(depth));
    for (const CaseObject& other : object.related)
        json["related"].push_back(jsonOfCaseObject(other));
    return json;
}

class CaseFileReader {
public:
    explicit CaseFileReader(const std::string& file) : file_(file) {}

    SavedCase read(const Json& json) {
        if (memberOf(json, "version") != 1)
            refuse("version", "it must be 1; a case with a higher one needs a later Leadline");
        SavedCase saved;
        for (const auto& [key, value] : json.items()) {
            if (key == "parameters") {
                for (const auto& [name, text] : ofKind(value, Json::value_t::object, key).items())
                    saved.ruleCase.parameters[name] = textOf(text, "parameters." + name);
            } else if (key == "product") {
                saved.ruleCase.product = textOf(value, key);
            } else if (key == "expected") {
                saved.expected.emplace();
                for (const Json& line : ofKind(value, Json::value_t::array, key))
                    saved.expected->push_back(textOf(line, key));
            } else if (key != "version" && key != "feature" && key != "note") {
                refuse(key, "a case has no such key");
            }
        }
        saved.ruleCase.feature = objectOf(memberOf(json, "feature"), "feature");
        if (saved.ruleCase.feature.primitive.empty())
            refuse("feature", "it needs a primitive");
        return saved;
    }

private:
    [[noreturn]] void refuse(const std::string& place, const std::string& message) const {
        throw InputError(file_, place, message);
    }

    const Json& ofKind(const Json& value, Json::value_t kind, const std::string& place) const {
        if (value.type() != kind)
            refuse(place, std::string("it must be of the JSON type ") + Json(kind).type_name());
        return value;
    }

    std::string textOf(const Json& value, const std::string& place) const {
        if (value.is_structured() || value.is_null())
            refuse(place, "it must be a text, a number or a boolean");
        return value.is_string() ? value.get<std::string>() : jsonText(value);
    }

    Attributes attributesOf(const Json& json, const std::string& place, std::size_t depth) const {
        if (depth > limits::attributeDepth)
            refuse(place, "attributes are nested deeper than the limit of " + std::to_string(limits::attributeDepth));
        Attributes attributes;
        for (const auto& [code, values] : ofKind(json, Json::value_t::object, place).items()) {
            const std::string inner = std::string(place).append(".").append(code);
            for (const Json& value : values.is_array() ? values : Json::array({values})) {
                if (value.is_object())
                    attributes.push_back({code, {}, attributesOf(value, inner, depth + 1)});
                else
                    attributes.push_back({code, value.is_null() ? "" : textOf(value, inner)});
            }
        }
        return attributes;
    }

    CaseObject objectOf(const Json& json, const std::string& place) {
        constexpr std::size_t mostObjects = 100;
        if (++objects_ > mostObjects)
            refuse(place, "a case may hold " + std::to_string(mostObjects) + " objects at most");
        CaseObject object;
        for (const auto& [key, value] : ofKind(json, Json::value_t::object, place).items())
            readMember(object, key, value, std::string(place).append(".").append(key));
        constexpr std::array primitives{"", "point", "pointSet", "curve", "surface", "coverage", "noGeometry"};
        if (object.type.empty())
            refuse(place, "it needs a type");
        if (std::ranges::find(primitives, object.primitive) == primitives.end())
            refuse(place, "its primitive must be point, pointSet, curve, surface, coverage or noGeometry");
        for (const CaseObject& other : object.related) {
            if (object.primitive.empty() && !other.primitive.empty())
                refuse(place, "an information record cannot have a feature related to it");
        }
        return object;
    }

    void readMember(CaseObject& object, const std::string& key, const Json& value, const std::string& place) {
        const auto isKey = [&](const auto& entry) { return key == entry.first; };
        if (const auto* text = std::ranges::find_if(caseTextKeys, isKey); text != caseTextKeys.end()) {
            object.*text->second = textOf(value, place);
        } else if (const auto* flag = std::ranges::find_if(caseFlagKeys, isKey); flag != caseFlagKeys.end()) {
            object.*flag->second = ofKind(value, Json::value_t::boolean, place).get<bool>();
        } else if (key == "attributes") {
            object.attributes = attributesOf(value, place, 0);
        } else if (key == "depths") {
            for (const Json& depth : ofKind(value, Json::value_t::array, place)) {
                if (!depth.is_number())
                    refuse(place, "each must be a number");
                object.depths.push_back(depth.get<double>());
            }
        } else if (key == "related") {
            for (const Json& other : ofKind(value, Json::value_t::array, place))
                object.related.push_back(objectOf(other, place));
        } else {
            refuse(place, "an object of a case has no such key");
        }
    }

    const std::string& file_;
    std::size_t objects_ = 0;
};

} // namespace

std::uint32_t addCase(DatasetBuilder& cell, const CaseObject& feature, const Box& millimetres) {
    return CaseLayout(cell).add(feature, millimetres, std::nullopt).number - 1;
}

DatasetBuilder cellOfCase(const RuleCase& ruleCase, const std::string& product, const Box& millimetres) {
    DatasetBuilder cell("Generated");
    cell.info().product = ruleCase.product.empty() ? product : ruleCase.product;
    addCase(cell, ruleCase.feature, millimetres);
    return cell;
}

std::size_t sizeOf(const RuleCase& ruleCase) {
    return sizeOfObject(ruleCase.feature) + ruleCase.parameters.size() + (ruleCase.product.empty() ? 0 : 1);
}

std::string toString(const ParameterValues& values) {
    std::vector<std::string> parts;
    for (const auto& [name, value] : values)
        parts.push_back(std::string(name).append("=").append(value));
    return join(parts, ", ");
}

std::string toString(const RuleCase& ruleCase) {
    return describedObject(ruleCase.feature) + (ruleCase.product.empty() ? "" : ", of " + ruleCase.product) +
           (ruleCase.parameters.empty() ? "" : ", with " + toString(ruleCase.parameters));
}

Json jsonOf(const SavedCase& saved) {
    Json json{{"version", 1}};
    if (!saved.ruleCase.product.empty())
        json["product"] = saved.ruleCase.product;
    json["parameters"] = saved.ruleCase.parameters;
    json["feature"] = jsonOfCaseObject(saved.ruleCase.feature);
    if (saved.expected)
        json["expected"] = *saved.expected;
    return json;
}

SavedCase readCase(std::string_view bytes, const std::string& file) {
    return CaseFileReader(file).read(parseJson(bytes, file));
}

} // namespace leadline
