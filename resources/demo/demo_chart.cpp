#include "resources/demo/demo_chart.h"

#include "core/base/text.h"
#include "core/base/xml.h"
#include "core/dataset/dataset_builder.h"
#include "core/formats/iso8211/cell_writer.h"
#include "core/geo/geodesy.h"
#include "core/geo/geometry.h"
#include "resources/demo/skin.h"

namespace leadline::demo {
namespace {

constexpr const char* sourceName = "demo_chart.xml";

std::vector<std::string_view> sourceWordsOf(std::string_view text) {
    auto words = split(text, ' ');
    std::erase(words, "");
    return words;
}

/// Words of up to four numbers: "x,y,value,radius".
std::vector<Sketch::Spot> spotsOf(pugi::xml_attribute attribute) {
    std::vector<Sketch::Spot> spots;
    for (const auto word : sourceWordsOf(attribute.value())) {
        const auto parts = split(word, ',');
        const auto number = [&](std::size_t index) {
            const auto value = index < parts.size() ? parseReal(parts[index]) : 0.0;
            if (!value)
                throw InputError(sourceName, attribute.name(), "\"" + std::string(word) + "\" is not a position");
            return *value;
        };
        spots.push_back({{number(0), number(1)}, number(2), number(3)});
    }
    return spots;
}

Polyline sourceLineOf(pugi::xml_attribute attribute) {
    Polyline line;
    for (const auto& spot : spotsOf(attribute))
        line.push_back(spot.position);
    return line;
}

Polyline sourceRingOf(pugi::xml_attribute attribute) {
    Polyline ring = sourceLineOf(attribute);
    ring.push_back(ring.at(0));
    return ring;
}

std::vector<double> numbersOf(pugi::xml_attribute attribute) {
    std::vector<double> numbers;
    for (const Point point : sourceLineOf(attribute))
        numbers.push_back(point.x);
    return numbers;
}

bool isFeature(pugi::xml_node element) {
    return *element.name() >= 'A' && *element.name() <= 'Z';
}

Attributes attributesOf(pugi::xml_node element) {
    Attributes attributes;
    for (const auto attribute : element.attributes()) {
        const std::string code = attribute.name();
        if (code == "name") {
            attributes.push_back(
                {"featureName", "", {{"language", "eng"}, {code, attribute.value()}, {"nameUsage", "1"}}});
        } else if (code != "at" && code != "line" && code != "area" && code != "natural" && code != "ashore" &&
                   code != "aggregates") {
            for (const auto value : sourceWordsOf(attribute.value()))
                attributes.push_back({code, value == "?" ? "" : std::string(value)});
        }
    }
    for (const auto child : element.children()) {
        if (!isFeature(child))
            attributes.push_back({child.name(), "", attributesOf(child)});
    }
    return attributes;
}

Sketch sketchOf(pugi::xml_node chart) {
    const auto terrain = chart.child("terrain");
    Sketch sketch{.frame = {{}, sourceLineOf(chart.attribute("size")).at(0)},
                  .depths = spotsOf(terrain.attribute("depths")),
                  .shoals = spotsOf(terrain.attribute("shoals")),
                  .hills = spotsOf(terrain.attribute("hills"))};
    for (const auto land : terrain.children("land"))
        sketch.shores.push_back(sourceRingOf(land.attribute("area")));
    return sketch;
}

class Producer {
public:
    Producer(pugi::xml_node chart, const Sketch& sketch)
        : builder_(chart.attribute("cell").value()), terrain_(sketch),
          corner_(sourceLineOf(chart.attribute("corner")).at(0)) {
        builder_.info().title = chart.attribute("title").value();
        builder_.info().date = chart.attribute("date").value();
        degreesPerMetre_ = {geodesicDestination(corner_, 90, 1).x - corner_.x,
                            geodesicDestination(corner_, 0, 1).y - corner_.y};

        const auto terrain = chart.child("terrain");
        ground_ = {sketch.frame, numbersOf(terrain.attribute("contours"))};
        for (const auto quay : terrain.children("quay"))
            ground_.works.push_back({sourceRingOf(quay.attribute("area"))});
        for (const auto dredged : terrain.children("dredged"))
            ground_.works.push_back(
                {sourceRingOf(dredged.attribute("area")), parseReal(dredged.attribute("depth").value())});
        const Skin skin = addSkin(builder_, terrain_, ground_, [this](Point at) { return toLonLat(at); });
        extent_ = skin.extent;
        land_ = Geometry(skin.land);

        for (const double height : numbersOf(terrain.attribute("heights"))) {
            const Geometry rings(Shape{.lines = terrain_.height.ringsAbove(height)});
            for (const auto spatial : spatialsOf(rings.intersection(Geometry::ofBox(sketch.frame)).shape()))
                builder_.addFeature("LandElevation", {{spatial}}, {{"elevation", formatReal(height)}});
        }
        for (const auto element : chart.child("features").children())
            addFeatures(element);
        for (const auto soundings : terrain.children("soundings"))
            addSoundings(soundings);
    }

    const Dataset& dataset() const { return builder_.dataset(); }

private:
    LonLat toLonLat(Point at) const { return corner_ + Point{at.x * degreesPerMetre_.x, at.y * degreesPerMetre_.y}; }

    Polyline toLonLat(Polyline line) const {
        for (Point& point : line)
            point = toLonLat(point);
        return line;
    }

    std::vector<ObjectId> spatialsOf(Shape shape) {
        std::vector<ObjectId> spatials;
        for (const Point point : shape.points)
            spatials.push_back(builder_.addPoint(toLonLat(point)));
        for (const auto& line : shape.lines)
            spatials.push_back(builder_.addCurve(toLonLat(line)));
        for (auto& polygon : shape.polygons) {
            for (auto& ring : polygon)
                ring = toLonLat(ring);
            spatials.push_back(builder_.addSurface(polygon));
        }
        return spatials;
    }

    Shape shapeOf(pugi::xml_node element) const {
        const auto drawn = [&](const Polyline& line) { return element.attribute("natural") ? weathered(line) : line; };
        Shape shape{.points = sourceLineOf(element.attribute("at"))};
        if (const auto line = element.attribute("line"))
            shape.lines = {drawn(sourceLineOf(line))};
        if (const auto area = element.attribute("area"))
            shape.polygons = {{drawn(sourceRingOf(area))}};
        return element.attribute("ashore") ? Geometry(shape).intersection(land_).shape() : shape;
    }

    /// Keeps soundings away from symbols, labels and small features.
    void keepClear(pugi::xml_node element, const Shape& shape) {
        Box room{{-130, -110}, {130, 170}};
        if (element.child("LightAllAround"))
            room = {{-180, -170}, {480, 230}};
        else if (element.attribute("name"))
            room = {{-380, -20}, {380, 190}};
        for (const Point point : shape.points)
            taken_.push_back(room.moved(point));
        if (!shape.polygons.empty())
            taken_.push_back(room.moved(shape.bounds().centre()));
        if (const Box bounds = shape.bounds(); shape.points.empty() && bounds.width() + bounds.height() < 700)
            taken_.push_back(bounds.grown(50));
    }

    void addFeatures(pugi::xml_node element) {
        const Shape shape = shapeOf(element);
        keepClear(element, shape);
        for (const auto spatial : shape.isEmpty() ? std::vector{extent_} : spatialsOf(shape)) {
            const auto structure = builder_.addFeature(element.name(), {{spatial}}, attributesOf(element));
            for (const Feature& part : builder_.dataset().features) {
                if (part.code == element.attribute("aggregates").value())
                    builder_.associate(structure,
                                       {part.id(), element.name() + std::string("Aggregation"), "theComponent"});
            }
            for (const auto child : element.children()) {
                if (!isFeature(child))
                    continue;
                const auto equipment = builder_.addFeature(child.name(), {{spatial}}, attributesOf(child));
                builder_.associate(structure, {equipment, "StructureEquipment", "theEquipment"});
            }
        }
    }

    bool hasRoomForSounding(Point at, double depth) const {
        const Polyline corners = outlineOf(Box{at, at}.grown(45));
        const auto isOnContour = [&](double contour) {
            const auto liesBeyond = [&](Point corner) {
                return (terrain_.depth.at(corner) > contour) != (depth > contour);
            };
            return std::ranges::any_of(corners, liesBeyond);
        };
        const auto isInWorks = [&](const Works& works) {
            return std::ranges::any_of(corners, [&](Point corner) { return encloses({works.outline}, corner); }) ||
                   encloses({works.outline}, at);
        };
        return ground_.frame.grown(-70).contains(at) && terrain_.inland.at(at) < -90 &&
               std::ranges::none_of(ground_.contours, isOnContour) && std::ranges::none_of(ground_.works, isInWorks) &&
               std::ranges::none_of(taken_, [&](const Box& box) { return box.contains(at); });
    }

    /// Scattered evenly, and closer together in shallow water.
    void addSoundings(pugi::xml_node element) {
        const double spacing = numbersOf(element.attribute("spacing")).at(0);
        std::vector<Coordinate> soundings;
        constexpr int attempts = 5000;
        for (int attempt = 0; attempt < attempts; ++attempt) {
            const double seed = attempt;
            const Point at{(noise({seed, spacing}) + 1) / 2 * ground_.frame.width(),
                           (noise({spacing, seed}) + 1) / 2 * ground_.frame.height()};
            const double depth = terrain_.depth.at(at);
            const double room = spacing * (1 + depth / 45);
            const auto isNear = [&](Point other) { return (other - at).dot(other - at) < room * room; };
            if (std::ranges::any_of(sounded_, isNear) || !hasRoomForSounding(at, depth))
                continue;
            sounded_.push_back(at);
            const double charted = depth < 21 ? std::floor(depth * 10) / 10 : std::floor(depth);
            // A sounding with the value of a contour would belong on its shoal side.
            soundings.push_back(
                {toLonLat(at), charted + (std::ranges::count(ground_.contours, charted) > 0 ? 0.1 : 0)});
        }
        builder_.addSoundingFeature("Sounding", std::move(soundings), attributesOf(element.child("attributes")));
    }

    DatasetBuilder builder_;
    Terrain terrain_;
    LonLat corner_;
    Point degreesPerMetre_;
    Ground ground_;
    ObjectId extent_;
    Geometry land_;
    std::vector<Box> taken_;
    std::vector<Point> sounded_;
};

} // namespace
} // namespace leadline::demo

namespace leadline {

DatasetFiles demoChart() {
    const XmlDocument source(openBuiltIn("data")->read(demo::sourceName), demo::sourceName);
    const auto chart = source.root();
    const demo::Producer producer(chart, demo::sketchOf(chart));
    const std::string name = producer.dataset().info.name + ".000";
    return {.base = {openMemory("demo", {{name, writeCell(producer.dataset(), {.depthFactor = 10})}}), name}};
}

} // namespace leadline
