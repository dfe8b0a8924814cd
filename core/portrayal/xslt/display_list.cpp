#include "core/portrayal/xslt/display_list.h"

#include "core/dataset/dataset.h"
#include "core/drawing/xml_styles.h"

#include <sstream>

namespace leadline {
namespace {

using Action = decltype(Instruction::action);

/// The schema writes a reference as content, the standard's example as an attribute.
std::string referenceIn(pugi::xml_node node) {
    return attributeOf(node, "reference").value_or(textOf(node));
}

/// With its blanks, and however comments and CDATA sections divide it.
std::string wholeTextIn(pugi::xml_node node) {
    std::string text;
    for (const auto child : node.children())
        text += child.type() == pugi::node_element ? wholeTextIn(child) : child.value();
    return text;
}

/// Turns one element of a display list into instructions. Throws InputError.
class InstructionReader {
public:
    explicit InstructionReader(const XmlDocument& document) : xml_(document) {}

    std::vector<Instruction> read(pugi::xml_node node) const {
        const std::vector<Action> actions = actionsOf(node);
        const auto visibility = std::make_shared<const Visibility>(visibilityOf(node));
        const auto geometry = std::make_shared<const InstructionGeometry>(geometryOf(node));
        std::vector<Instruction> instructions;
        instructions.reserve(actions.size());
        for (const auto& action : actions) {
            instructions.push_back({visibility, geometry, action});
            const auto* text = std::get_if<TextInstruction>(&action);
            const bool isPlaced = text ? !text->followsLine : std::holds_alternative<PointInstruction>(action);
            if (isPlaced && std::string_view(node.name()) == "augmentedArea") {
                AugmentedPath area = std::get<AugmentedPath>(*geometry);
                area.isArea = true;
                instructions.back().geometry = std::make_shared<const InstructionGeometry>(std::move(area));
            }
        }
        return instructions;
    }

private:
    static std::string property(pugi::xml_node node, const char* name) { return XmlStyles::property(node, name); }

    std::optional<std::int64_t> optionalInteger(pugi::xml_node node, const char* name) const {
        const auto number = xml_.optionalReal(node, name);
        if (number && (*number != std::floor(*number) || std::abs(*number) > 1e15))
            xml_.rejectProperty(node, name, "a whole number");
        return number ? std::optional(static_cast<std::int64_t>(*number)) : std::nullopt;
    }

    bool isSecondOf(pugi::xml_node node, const char* name, const std::string& first, const std::string& second) const {
        const std::string value = property(node, name);
        if (!value.empty() && !equalsIgnoringCase(value, first) && !equalsIgnoringCase(value, second))
            xml_.rejectProperty(node, name, first + " or " + second);
        return equalsIgnoringCase(value, second);
    }

    Visibility visibilityOf(pugi::xml_node node) const {
        Visibility visibility;
        for (const auto group : node.children("viewingGroup"))
            visibility.viewingGroups.push_back(textOf(group));
        std::erase(visibility.viewingGroups, "");
        visibility.displayPlane = property(node, "displayPlane");
        visibility.priority = static_cast<int>(
            std::clamp<std::int64_t>(optionalInteger(node, "drawingPriority").value_or(0), INT_MIN, INT_MAX));
        visibility.scaleMinimum = optionalInteger(node, "scaleMinimum");
        visibility.scaleMaximum = optionalInteger(node, "scaleMaximum");
        visibility.id = property(node, "id");
        visibility.parent = property(node, "parentId");
        visibility.hover = xml_.boolean(node, "hover", false);
        for (const auto valid : node.children("timeValid")) {
            const auto bound = [&](const char* kind, const char* end) { return property(valid.child(kind), end); };
            visibility.validTimes.push_back({bound("date", "begin"), bound("date", "end"), bound("time", "begin"),
                                             bound("time", "end"), bound("dateTime", "begin"), bound("dateTime", "end"),
                                             xml_.keyword(valid, "closure", Closure::Closed)});
        }
        if (const auto alert = node.child("alertReference"); !referenceIn(alert).empty())
            visibility.alert = {referenceIn(alert), property(alert, "plan"), property(alert, "monitor")};
        return visibility;
    }

    Point pointIn(pugi::xml_node parent, const char* name) const {
        return xml_.point(xml_.requiredChild(parent, name));
    }

    AugmentedPath pathOf(pugi::xml_node node, Crs crs) const {
        AugmentedPath path{crs, crs, crs, {}};
        const auto arcOf = [&](pugi::xml_node arc, const char* radius) {
            const auto sector = arc.child("sector");
            path.angleCrs = xml_.keyword(sector, "rotationCRS", path.angleCrs);
            return ArcByRadius{pointIn(arc, "center"), xml_.real(arc, radius), xml_.real(sector, "startAngle", 0),
                               xml_.real(sector, "angularDistance", 360)};
        };
        for (const auto segment : xml_.requiredChild(node, "path").children()) {
            const std::string_view kind = segment.name();
            if (kind == "polyline") {
                Polyline line;
                for (const auto point : segment.children("point"))
                    line.push_back(xml_.point(point));
                if (line.size() < 2)
                    xml_.reject(segment, "a polyline needs two points");
                path.segments.emplace_back(std::move(line));
            } else if (kind == "arc3Points") {
                path.segments.emplace_back(Arc3Points{pointIn(segment, "startPoint"), pointIn(segment, "medianPoint"),
                                                      pointIn(segment, "endPoint")});
            } else if (kind == "arcByRadius") {
                path.segments.emplace_back(arcOf(segment, "radius"));
            } else if (kind == "annulus") {
                path.segments.emplace_back(
                    Annulus{arcOf(segment, "outerRadius"), xml_.real(segment, "innerRadius", 0)});
            } else {
                xml_.reject(segment, "a path cannot hold '" + std::string(kind) + "'");
            }
        }
        return path;
    }

    InstructionGeometry geometryOf(pugi::xml_node node) const {
        const std::string_view kind = node.name();
        if (kind.starts_with("augmented")) {
            xml_.requiredChild(node, "crs");
            const Crs crs = xml_.keyword(node, "crs", Crs::Local);
            if (kind == "augmentedPoint")
                return AugmentedPoint{crs, pointIn(node, "position")};
            if (kind == "augmentedRay") {
                return AugmentedRay{xml_.keyword(node, "rotationCRS", crs), xml_.real(node, "direction"), crs,
                                    xml_.real(node, "length")};
            }
            return pathOf(node, crs);
        }
        SpatialReferences references;
        for (const auto spatial : node.children("spatialReference")) {
            const auto id = parseObjectId(referenceIn(spatial));
            if (!id)
                xml_.reject(spatial, "'" + referenceIn(spatial) + "' is not the id of a spatial object");
            references.push_back({*id, xml_.boolean(spatial, "forward", true)});
        }
        return references.empty() ? InstructionGeometry() : InstructionGeometry(std::move(references));
    }

    Font fontOf(pugi::xml_node owner) const {
        const auto node =
            owner.find_child([](pugi::xml_node child) { return std::string_view(child.name()).starts_with("font"); });
        const double size = xml_.within(owner, "bodySize", drawable::fontPoints, Font().sizePoints);
        if (size <= 0)
            xml_.rejectProperty(owner, "bodySize", "above 0");
        return {.reference = property(node, "reference"),
                .sizePoints = size,
                .weight = xml_.keyword(node, "weight", FontWeight::Medium),
                .isItalic = equalsIgnoringCase(property(node, "slant"), "Italic") ||
                            isSecondOf(node, "slant", "Upright", "Italics"),
                .hasSerifs = xml_.boolean(node, "serifs", false),
                .isMonospaced = isSecondOf(node, "proportion", "Proportional", "MonoSpaced")};
    }

    std::optional<Colour> optionalColour(pugi::xml_node parent, const char* name) const {
        const auto node = parent.child(name);
        const bool isEmpty = textOf(node).empty() && property(node, "token").empty();
        return isEmpty ? std::nullopt : std::optional(xml_.colour(node));
    }

    TextElement textElementOf(pugi::xml_node node) const {
        const auto hasFlag = [&](std::string_view name) {
            return !node.child("flags")
                        .find_child([&](pugi::xml_node flag) { return equalsIgnoringCase(textOf(flag), name); })
                        .empty();
        };
        return {.text = wholeTextIn(xml_.requiredChild(node, "text")),
                .font = fontOf(node),
                .foreground = optionalColour(node, "foreground").value_or(Colour()),
                .background = optionalColour(node, "background"),
                .verticalOffset = xml_.real(node, "verticalOffset", 0),
                .underline = hasFlag("UnderLine"),
                .strikethrough = hasFlag("StrikeThrough"),
                .upperline = hasFlag("UpperLine")};
    }

    TextInstruction textIn(pugi::xml_node owner) const {
        const auto node = owner.child("textLine") ? owner.child("textLine") : xml_.requiredChild(owner, "textPoint");
        TextInstruction text;
        for (auto element = xml_.requiredChild(node, "element"); element; element = element.next_sibling("element"))
            text.elements.push_back(textElementOf(element));
        text.horizontal = xml_.keyword(node, "horizontalAlignment", HorizontalAlignment::Start);
        text.vertical = xml_.keyword(node, "verticalAlignment", VerticalAlignment::Bottom);
        // The standard's example writes an empty element for each property that has its default.
        if (const auto offset = node.child("offset"); offset.child("x") || offset.attribute("x"))
            text.transform.offset = pointIn(node, "offset");
        text.transform.rotation = xml_.real(node, "rotation", 0);
        text.transform.rotationCrs = xml_.keyword(node, "rotationCRS", Crs::Portrayal);
        text.placement = xml_.placement(node);
        text.followsLine = node == owner.child("textLine");
        if (text.followsLine) {
            text.placement.isRelative = !isSecondOf(node, "placementMode", "Relative", "Absolute");
            text.placement.offset = xml_.real(node, "startOffset", 0);
            if (!property(node, "endOffset").empty())
                text.placement.endOffset = xml_.real(node, "endOffset");
        }
        return text;
    }

    SymbolAnnotation annotationOf(pugi::xml_node node) const {
        SymbolAnnotation symbol{referenceIn(node), property(node, "rotationAttribute"),
                                property(node, "scaleAttribute"), xml_.keyword(node, "rotationCRS", Crs::Portrayal)};
        if (symbol.reference.empty())
            xml_.rejectProperty(node, "reference", "an identifier");
        // Each default applies only where its attribute is not given.
        symbol.rotationOffset = symbol.rotationAttribute.empty() ? xml_.real(node, "defaultRotation", 0) : 0;
        symbol.rotationFactor = xml_.real(node, "rotationFactor", 1);
        symbol.scaleFactor = symbol.scaleAttribute.empty()
                                 ? xml_.real(node, "defaultScaleFactor", xml_.real(node, "defaultScale", 1))
                                 : xml_.real(node, "scaleFactor", 1);
        return symbol;
    }

    LookupEntry lookupOf(pugi::xml_node node) const {
        const auto range = node.child("range");
        LookupEntry entry{property(node, "label"), xml_.optionalReal(range, "lower"), xml_.optionalReal(range, "upper"),
                          xml_.keyword(range, "closure", Closure::Closed)};
        if (const auto colour = node.child("color")) {
            entry.colour = {xml_.colour(xml_.requiredChild(colour, "startColor")), optionalColour(colour, "endColor"),
                            xml_.within(colour, "penWidth", drawable::penMillimetres, 0)};
        }
        if (const auto digits = node.child("digits")) {
            entry.digits = {.decimals = static_cast<int>(std::clamp(xml_.real(digits, "decimals", 1), 0.0, 15.0)),
                            .largestWins = isSecondOf(digits, "champion", "Smallest", "Largest"),
                            .buffer = xml_.real(digits, "buffer", 0),
                            .font = fontOf(digits),
                            .colour = optionalColour(digits, "color")};
        }
        if (const auto symbol = node.child("symbol"))
            entry.symbol = annotationOf(symbol);
        return entry;
    }

    CoverageFill coverageIn(pugi::xml_node owner) const {
        const auto node = xml_.requiredChild(owner, "coverageFill");
        const auto unit = node.child("uom");
        CoverageFill fill{textOf(xml_.requiredChild(node, "attributeCode")),
                          textOf(unit).empty() ? property(unit, "name") : textOf(unit),
                          property(node, "placement"),
                          {}};
        for (const auto lookup : node.children("lookup"))
            fill.entries.push_back(lookupOf(lookup));
        return fill;
    }

    PointInstruction symbolIn(pugi::xml_node owner) const {
        const auto node = xml_.requiredChild(owner, "symbol");
        return {xml_.symbol(node), xml_.placement(node)};
    }

    /// One augmented geometry can carry a fill, a line, a symbol and a text.
    std::vector<Action> augmentedActionsOf(pugi::xml_node node) const {
        const auto holds = [&](std::string_view part) {
            return !node.find_child([&](pugi::xml_node child) {
                            return lowerCase(child.name()).find(part) != std::string::npos;
                        })
                        .empty();
        };
        std::vector<Action> actions;
        if (holds("fill"))
            actions.emplace_back(AreaInstruction{xml_.areaFill(node)});
        if (holds("linestyle"))
            actions.emplace_back(LineInstruction{xml_.lineStyles(node)});
        if (node.child("symbol"))
            actions.emplace_back(symbolIn(node));
        if (holds("text"))
            actions.emplace_back(textIn(node));
        if (actions.empty())
            actions.emplace_back(NullInstruction());
        return actions;
    }

    std::vector<Action> actionsOf(pugi::xml_node node) const {
        const std::string_view kind = node.name();
        if (kind == "nullInstruction")
            return {NullInstruction()};
        if (kind == "pointInstruction")
            return {symbolIn(node)};
        if (kind == "lineInstruction")
            return {LineInstruction{xml_.lineStyles(node), xml_.boolean(node, "suppression", true)}};
        if (kind == "areaInstruction")
            return {AreaInstruction{xml_.areaFill(node)}};
        if (kind == "textInstruction")
            return {textIn(node)};
        if (kind == "coverageInstruction")
            return {coverageIn(node)};
        if (kind == "augmentedPoint" || kind == "augmentedRay" || kind == "augmentedPath" || kind == "augmentedArea")
            return augmentedActionsOf(node);
        xml_.reject(node, "there is no such instruction");
    }

    XmlStyles xml_;
};

XmlDocument parseDisplayList(std::string_view xml, const std::string& file) {
    try {
        XmlDocument document(xml, file);
        if (std::string_view(document.root().name()) == "displayList")
            return document;
    } catch (const InputError& error) {
        throw InputError(file, {}, "the output of the rules is no display list: " + error.diagnostic().message);
    }
    throw InputError(file, {}, "the output of the rules is no display list: its root element must be displayList");
}

} // namespace

Portrayal readDisplayList(std::string_view xml, const Dataset& dataset, const std::string& file) {
    const XmlDocument document = parseDisplayList(xml, file);
    const InstructionReader reader(document);
    std::vector<std::shared_ptr<FeaturePortrayal>> features(dataset.features.size());
    Portrayal portrayal{.featuresRun = features.size()};
    constexpr std::size_t mostStraysNamed = 100;
    std::size_t strays = 0;
    for (const auto node : document.root().children()) {
        // XSLT's built-in templates copy the attribute values of features that have no rule.
        if (node.type() != pugi::node_element)
            continue;
        const std::string reference = referenceIn(node.child("featureReference"));
        const auto id = parseObjectId(reference);
        const auto index = id && id->kind == RecordKind::Feature ? dataset.features.indexOf(id->number) : std::nullopt;
        const std::string kind = node.name();
        if (!index) {
            if (++strays <= mostStraysNamed) {
                portrayal.diagnostics.push_back({Severity::Warning,
                                                 file,
                                                 {},
                                                 kind + ": its featureReference '" + reference + "' names no feature"});
            }
            continue;
        }
        auto& feature = features[*index];
        if (!feature)
            feature = std::make_shared<FeaturePortrayal>();
        std::ostringstream emitted;
        node.print(emitted, "", pugi::format_raw);
        feature->emitted += emitted.str();
        try {
            std::ranges::move(reader.read(node), std::back_inserter(feature->instructions));
        } catch (const InputError& error) {
            feature->diagnostics.push_back(
                {Severity::Warning, file, {}, kind + ": " + error.diagnostic().message, reference});
        }
    }
    if (strays > mostStraysNamed) {
        portrayal.diagnostics.push_back(
            {Severity::Warning,
             file,
             {},
             std::to_string(strays - mostStraysNamed) + " more instructions name no feature"});
    }
    portrayal.features.assign(features.begin(), features.end());
    return portrayal;
}

} // namespace leadline
