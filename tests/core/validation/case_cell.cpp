#include "tests/core/validation/case_cell.h"

#include "core/base/text.h"
#include "core/geo/clipping.h"
#include "core/validation/findings/check_class.h"
#include "tests/core/formats/iso8211/cell_test_helpers.h"

namespace leadline::test {
namespace {

std::vector<Coordinate> caseCoordinates(std::string_view text) {
    std::vector<Coordinate> coordinates;
    for (const std::string_view position : split(text, '/')) {
        const auto numbers = split(position, ',');
        coordinates.push_back({Point{parseReal(numbers.at(0)).value(), parseReal(numbers.at(1)).value()} * 0.001,
                               numbers.size() > 2 ? parseReal(numbers[2]) : std::nullopt});
    }
    return coordinates;
}

Polyline caseLine(std::string_view text) {
    Polyline line;
    for (const Coordinate& coordinate : caseCoordinates(text))
        line.push_back(coordinate.position);
    return line;
}

void addCaseAttribute(Attributes& attributes, std::string_view path, std::string_view values) {
    const std::size_t dot = path.find('.');
    const bool isNew = path.starts_with('+');
    const std::string code(path.substr(0, dot).substr(isNew ? 1 : 0));
    if (dot == std::string_view::npos) {
        for (const std::string_view value : split(values, ','))
            attributes.push_back({code, std::string(value)});
        return;
    }
    const auto last = std::ranges::find(attributes.rbegin(), attributes.rend(), code, &Attribute::code);
    Attribute& holder = isNew || last == attributes.rend() ? attributes.emplace_back(Attribute{code}) : *last;
    addCaseAttribute(holder.children, path.substr(dot + 1), values);
}

class CaseCellMaker {
public:
    explicit CaseCellMaker(std::shared_ptr<FeatureCatalogue>& catalogue) : catalogue_(catalogue) {}

    Dataset make(std::string_view text) {
        for (const std::string_view statement : split(text, ';')) {
            const auto words = identifiersIn(statement);
            if (words.empty())
                continue;
            if (words[0] == "edition")
                builder_.info().productEdition = words.at(1);
            else if (words[0] == "allow")
                allow(words);
            else
                addObject(words);
        }
        for (const auto& [holder, word] : links_) {
            const auto parts = split(std::string_view(word).substr(1), ':');
            const auto number = static_cast<std::size_t>(parseInteger(parts[0]).value());
            builder_.associate(holder, {number <= objects_.size() ? objects_[number - 1] : ObjectId{.number = 999},
                                        std::string(parts.at(1)), std::string(parts.at(2))});
        }
        Dataset dataset = builder_.dataset();
        for (const auto& [curve, isStart] : strayNodes_)
            (isStart ? dataset.curves.edit(curve)->start : dataset.curves.edit(curve)->end) = strayNode_;
        for (const auto& [surface, isExterior] : ringUsages_) {
            for (Ring& ring : dataset.surfaces.edit(surface)->rings)
                ring.isExterior = isExterior;
        }
        return readFiles(writeCell(dataset));
    }

private:
    void allow(const std::vector<std::string>& words) {
        if (!catalogue_)
            catalogue_ = std::make_shared<FeatureCatalogue>(FeatureCatalogue{.version = "2.0.0"});
        const std::string& code = words.at(1);
        const bool isComplex = std::islower(static_cast<unsigned char>(code[0])) != 0;
        fc::FeatureType type;
        type.code = code;
        for (const std::string& word : std::span(words).subspan(2)) {
            const auto parts = split(word, ':');
            const bool isMandatory = parts[0].ends_with('!');
            const std::string name(parts[0].substr(0, parts[0].size() - (isMandatory ? 1 : 0)));
            if (name == "point" || name == "curve" || name == "surface") {
                type.permittedPrimitives.push_back(name);
            } else if (name.starts_with('>')) {
                const std::string association(parts.at(1));
                catalogue_->featureAssociations[association].code = association;
                type.featureBindings.push_back(
                    {association, std::string(parts.at(2)), "", {isMandatory ? 1 : 0, 1}, {name.substr(1)}});
            } else {
                type.attributeBindings.push_back({name, {isMandatory ? 1 : 0, 1}});
                if (parts.size() > 1)
                    catalogue_->simpleAttributes[name] = {{name}, std::string(parts[1]), {}, {}, {},
                                                          {},     {{{"1"}}, {{"2"}}}};
            }
        }
        if (isComplex)
            catalogue_->complexAttributes[code] = {{code}, type.attributeBindings};
        else
            catalogue_->featureTypes[code] = type;
    }

    void addObject(const std::vector<std::string>& words) {
        Attributes attributes;
        std::vector<SpatialAssociation> spatials;
        bool hasGeometry = words[0].starts_with("info:");
        std::vector<std::string> rest;
        for (const std::string& word : std::span(words).subspan(1)) {
            if (const std::size_t equals = word.find('='); equals != std::string::npos) {
                addCaseAttribute(attributes, word.substr(0, equals), word.substr(equals + 1));
            } else if (std::string_view(">^!#").find(word[0]) != std::string_view::npos) {
                rest.push_back(word);
            } else {
                hasGeometry = true;
                if (word != "-")
                    spatials.push_back({geometryOf(word[0], std::string_view(word).substr(1))});
            }
        }
        if (!hasGeometry)
            spatials.push_back({geometryOf('p', "1,1")});
        if (words[0] == "unused")
            return;
        const ObjectId id = words[0].starts_with("info:") ? builder_.addInformation(words[0].substr(5), attributes)
                                                          : builder_.addFeature(words[0], spatials, attributes);
        objects_.push_back(id);
        for (const std::string& word : rest) {
            if (word[0] == '>' || word[0] == '^')
                links_.emplace_back(word[0] == '>' ? id : spatials.at(0).target, word);
            else if (word[0] == '#')
                builder_.feature(id).foid = {1, static_cast<std::uint32_t>(parseInteger(word.substr(1)).value()), 1};
            else
                damage(id, spatials.at(0).target, word.substr(1));
        }
    }

    void damage(ObjectId feature, ObjectId spatial, const std::string& what) {
        if (what == "start" || what == "end") {
            strayNode_ = builder_.addPoint({0.5, 0.5});
            strayNodes_.emplace_back(spatial.number, what == "start");
        } else if (what == "exteriors" || what == "interiors") {
            ringUsages_.emplace_back(spatial.number, what == "exteriors");
        } else {
            auto edges = edgesOf(builder_.dataset(), {spatial});
            edges.resize(what.ends_with("first") ? 1 : edges.size());
            for (const Edge edge : edges)
                builder_.feature(feature).masks.push_back(
                    {{RecordKind::Curve, builder_.dataset().curves[edge.curve].number},
                     what.starts_with("limit") ? Mask::Reason::DatasetLimit : Mask::Reason::Suppressed});
        }
    }

    /// A curve for each step, shared with every other feature that takes that step.
    ObjectId sharedEdges(const Polyline& line) {
        std::vector<OrientedRef> edges;
        for (std::size_t index = 1; index < line.size(); ++index) {
            const std::pair from(line[index - 1].x, line[index - 1].y);
            const std::pair to(line[index].x, line[index].y);
            if (const auto reverse = edges_.find({to, from}); reverse != edges_.end()) {
                edges.push_back({reverse->second, false});
                continue;
            }
            if (!edges_.contains({from, to}))
                edges_[{from, to}] = builder_.addCurve({line[index - 1], line[index]});
            edges.push_back({edges_[{from, to}]});
        }
        return builder_.addCompositeCurve(edges);
    }

    ObjectId geometryOf(char kind, std::string_view text) {
        if (kind == 'p' || kind == 'P')
            return builder_.addPoint(caseLine(text).at(0), kind == 'P' ? std::optional(0.0) : std::nullopt);
        if (kind == 'm')
            return builder_.addMultiPoint(caseCoordinates(text));
        if (kind == 'l')
            return builder_.addCurve(caseLine(text));
        if (kind == 'e')
            return sharedEdges(caseLine(text));
        std::vector<OrientedRef> parts;
        std::vector<Segment> segments;
        for (const std::string_view part : split(text, '+')) {
            Polyline line = caseLine(part);
            if (kind == 's') {
                line = line.size() == 2 ? outlineOf({line[0], line[1]}) : line;
                if (line.front() != line.back())
                    line.push_back(line.front());
                if ((signedArea(line) > 0) == parts.empty())
                    std::ranges::reverse(line);
            }
            if (kind == 'g')
                segments.push_back(segmentOf(Interpolation::Loxodromic, line));
            else
                parts.push_back({kind == 's' ? sharedEdges(line) : builder_.addCurve(line)});
        }
        if (kind == 'g')
            return builder_.addCurveOfSegments(segments);
        if (kind == 'o')
            return builder_.addSurfaceOfRings({{builder_.addCompositeCurve(parts)}});
        if (kind != 'x' && kind != 's' && kind != 'r')
            throw std::invalid_argument("no such geometry: " + (kind + std::string(text)));
        return kind == 'x' ? builder_.addCompositeCurve(parts) : builder_.addSurfaceOfRings(parts);
    }

    using Vertex = std::pair<double, double>;

    std::shared_ptr<FeatureCatalogue>& catalogue_;
    DatasetBuilder builder_;
    std::vector<ObjectId> objects_;
    std::vector<std::pair<ObjectId, std::string>> links_;
    std::map<std::pair<Vertex, Vertex>, ObjectId> edges_;
    std::vector<std::pair<std::uint32_t, bool>> strayNodes_, ringUsages_;
    ObjectId strayNode_;
};

} // namespace

CaseCell::CaseCell(std::string_view text) {
    dataset = CaseCellMaker(catalogue).make(text);
}

} // namespace leadline::test
