#include "core/drawing/def_interpreter.h"

#include "core/drawing/def_parameters.h"
#include "core/drawing/time_validity.h"

#include <map>
#include <unordered_map>
#include <utility>

namespace leadline {
namespace {

using Parameters = DefParameters;

/// The state of Part 9a-11.2.2. A command reads all its parameters before it changes anything.
class DrawingState {
public:
    struct PendingDash {
        Dash dash;
        double intervalLength = 0; ///< used by the older form of LineStyle only
    };

    InterpretedDef result;

    Transform transform;
    Placement placement;
    std::optional<AreaCrs> areaCrs;
    ColourOverrides overrides;
    TextElement textStyle;
    HorizontalAlignment horizontal = HorizontalAlignment::Start;
    VerticalAlignment vertical = VerticalAlignment::Baseline;
    TimeInterval pendingTime;
    std::vector<PendingDash> dashes;
    std::vector<LineSymbol> lineSymbols;
    std::map<std::string, LineStyle> lineStyles;
    decltype(AugmentedPath::segments) segments;
    LookupEntry pendingEntry;
    std::vector<LookupEntry> lookupEntries;

    Visibility& changeVisibility() {
        sharedVisibility_.reset();
        return visibility_;
    }

    void augment(InstructionGeometry geometry) {
        sharedGeometry_ = std::make_shared<const InstructionGeometry>(std::move(geometry));
        isAugmented_ = true;
    }

    void addSpatial(OrientedRef spatial) {
        spatials_.push_back(spatial);
        if (!isAugmented_)
            sharedGeometry_.reset();
    }

    void clearGeometry() {
        sharedGeometry_.reset();
        isAugmented_ = false;
        spatials_.clear();
        segments.clear();
    }

    void draw(decltype(Instruction::action) action) {
        if (!sharedVisibility_)
            sharedVisibility_ = std::make_shared<const Visibility>(visibility_);
        if (!sharedGeometry_) {
            sharedGeometry_ = spatials_.empty() ? std::make_shared<const InstructionGeometry>()
                                                : std::make_shared<const InstructionGeometry>(spatials_);
        }
        result.instructions.push_back({sharedVisibility_, sharedGeometry_, std::move(action)});
    }

    AreaCrs patternCrs() const { return areaCrs.value_or(AreaCrs::GlobalGeometry); }

    LineStyles namedStyles(Parameters& parameters) const {
        LineStyles styles;
        do {
            auto name = parameters.name();
            if (const auto found = lineStyles.find(name); found != lineStyles.end())
                styles.emplace_back(found->second);
            else
                styles.emplace_back(LineStyleReference{std::move(name)});
        } while (!parameters.peek().empty());
        return styles;
    }

    void moveLookupEntriesTo(CoverageFill& fill) {
        for (auto& entry : std::exchange(lookupEntries, {})) {
            if (entry.digits) {
                entry.digits->font = textStyle.font;
                entry.digits->background = textStyle.background;
            }
            if (entry.symbol) {
                entry.symbol->rotationOffset += transform.rotation;
                if (transform.rotationCrs == Crs::Geographic)
                    entry.symbol->rotationCrs = Crs::Geographic;
                entry.symbol->scaleFactor *= transform.scale;
            }
            fill.entries.push_back(std::move(entry));
        }
    }

private:
    Visibility visibility_;
    std::shared_ptr<const Visibility> sharedVisibility_;
    std::shared_ptr<const InstructionGeometry> sharedGeometry_;
    SpatialReferences spatials_;
    bool isAugmented_ = false;
};

using State = DrawingState;
using CommandTable = std::unordered_map<std::string_view, void (*)(State&, Parameters&)>;

void drawText(State& s, Parameters& p) {
    TextElement element = s.textStyle;
    element.text = p.wholeText();
    if (!element.text.empty()) {
        s.draw(TextInstruction{{std::move(element)},
                               s.horizontal,
                               s.vertical,
                               s.transform,
                               s.placement,
                               s.placement.endOffset.has_value()});
    }
}

void addDrawingCommands(CommandTable& table) {
    table["NullInstruction"] = [](State& s, Parameters&) { s.draw(NullInstruction{}); };
    table["PointInstruction"] = [](State& s, Parameters& p) {
        s.draw(PointInstruction{{p.name(), s.transform, s.overrides}, s.placement});
    };
    table["LineInstruction"] = [](State& s, Parameters& p) { s.draw(LineInstruction{s.namedStyles(p), true}); };
    table["LineInstructionUnsuppressed"] = [](State& s, Parameters& p) {
        s.draw(LineInstruction{s.namedStyles(p), false});
    };
    table["ColorFill"] = [](State& s, Parameters& p) { s.draw(AreaInstruction{ColourFill{p.colour()}}); };
    table["AreaFillReference"] = [](State& s, Parameters& p) {
        s.draw(AreaInstruction{AreaFillReference{p.name(), s.overrides, s.areaCrs}});
    };
    table["PixmapFill"] = [](State& s, Parameters& p) {
        s.draw(AreaInstruction{PixmapFill{p.name(), s.overrides, s.patternCrs()}});
    };
    table["SymbolFill"] = [](State& s, Parameters& p) {
        Symbol symbol{p.name(), s.transform, s.overrides};
        s.draw(AreaInstruction{SymbolFill{std::move(symbol), p.point(), p.point(), p.boolean(true), s.patternCrs()}});
    };
    table["HatchFill"] = [](State& s, Parameters& p) {
        const Hatch hatch{p.point(), p.nonNegative(), s.namedStyles(p)};
        s.draw(AreaInstruction{HatchFill{{hatch}, s.patternCrs()}});
    };
    table["TextInstruction"] = drawText;
}

void addVisibilityCommands(CommandTable& table) {
    table["ViewingGroup"] = [](State& s, Parameters& p) {
        auto& groups = s.changeVisibility().viewingGroups;
        groups.clear();
        while (p.remaining() > 0) {
            if (auto group = p.optionalName(); !group.empty())
                groups.push_back(std::move(group));
        }
    };
    table["DisplayPlane"] = [](State& s, Parameters& p) { s.changeVisibility().displayPlane = p.optionalName(); };
    table["DrawingPriority"] = [](State& s, Parameters& p) {
        s.changeVisibility().priority = static_cast<int>(std::clamp(p.optionalReal().value_or(0), -1e9, 1e9));
    };
    table["ScaleMinimum"] = [](State& s, Parameters& p) { s.changeVisibility().scaleMinimum = p.optionalInteger(); };
    table["ScaleMaximum"] = [](State& s, Parameters& p) { s.changeVisibility().scaleMaximum = p.optionalInteger(); };
    table["Id"] = [](State& s, Parameters& p) { s.changeVisibility().id = p.optionalName(); };
    table["Parent"] = [](State& s, Parameters& p) { s.changeVisibility().parent = p.optionalName(); };
    table["Hover"] = [](State& s, Parameters& p) { s.changeVisibility().hover = p.boolean(false); };
    table["AlertReference"] = [](State& s, Parameters& p) {
        const AlertReference alert{p.optionalName(), p.optionalName(), p.optionalName()};
        s.changeVisibility().alert = alert.alert.empty() ? std::nullopt : std::optional(alert);
    };
}

template <std::string TimeInterval::*Begin, std::string TimeInterval::*End>
void setTimeBounds(State& s, Parameters& p) {
    TimeInterval bounds;
    bounds.*Begin = p.optionalName();
    bounds.*End = p.optionalName();
    if ((bounds.*Begin).empty() && (bounds.*End).empty())
        throw BadCommand("a beginning or an end is needed");
    if (!isReadable(bounds))
        throw BadCommand("a bound is not a date or time of S-100");
    s.pendingTime.*Begin = bounds.*Begin;
    s.pendingTime.*End = bounds.*End;
}

void addTimeCommands(CommandTable& table) {
    table["Date"] = setTimeBounds<&TimeInterval::dateBegin, &TimeInterval::dateEnd>;
    table["Time"] = setTimeBounds<&TimeInterval::timeBegin, &TimeInterval::timeEnd>;
    table["DateTime"] = setTimeBounds<&TimeInterval::dateTimeBegin, &TimeInterval::dateTimeEnd>;
    table["TimeValid"] = [](State& s, Parameters& p) {
        auto interval = std::exchange(s.pendingTime, {});
        interval.closure = p.keyword<Closure>(Closure::Closed);
        s.changeVisibility().validTimes.push_back(std::move(interval));
    };
    table["ClearTime"] = [](State& s, Parameters&) {
        s.pendingTime = {};
        s.changeVisibility().validTimes.clear();
    };
}

void addTransformCommands(CommandTable& table) {
    table["LocalOffset"] = [](State& s, Parameters& p) { s.transform.offset = {p.real(0), p.real(0)}; };
    table["LinePlacement"] = [](State& s, Parameters& p) {
        s.placement = {!p.isSecondOf("Relative", "Absolute"), p.real(0.5), p.realIfGiven(), p.boolean(false),
                       s.placement.inVisibleAreaParts};
    };
    table["AreaPlacement"] = [](State& s, Parameters& p) {
        s.placement.inVisibleAreaParts = !p.isSecondOf("VisibleParts", "Geographic");
    };
    table["AreaCRS"] = [](State& s, Parameters& p) { s.areaCrs = p.keyword<AreaCrs>(AreaCrs::GlobalGeometry); };
    table["Rotation"] = [](State& s, Parameters& p) {
        const Crs crs = p.keyword<Crs>(Crs::Portrayal);
        s.transform.rotation = p.real(0);
        s.transform.rotationCrs = crs;
    };
    table["ScaleFactor"] = [](State& s, Parameters& p) { s.transform.scale = p.within(drawable::scaleFactor, 1); };
    table["OverrideColor"] = [](State& s, Parameters& p) {
        const Colour original = p.colour();
        const Colour replacement = p.colour();
        std::erase_if(s.overrides.replacements, [&](const auto& earlier) { return earlier.original == original; });
        s.overrides.replacements.push_back({original, replacement});
    };
    table["OverrideAll"] = [](State& s, Parameters& p) { s.overrides.all = p.colour(); };
    table["ClearOverride"] = [](State& s, Parameters&) { s.overrides = {}; };
}

void defineLineStyle(State& s, Parameters& p) {
    const auto dashes = std::exchange(s.dashes, {});
    LineStyle style;
    style.symbols = std::exchange(s.lineSymbols, {});
    const auto name = p.name();
    // The older form has no interval, so its colour comes a place earlier; its dashes follow one another.
    const bool isOlderForm = !p.peek().empty() && !p.peek(1).empty() && !parseReal(p.peek(1));
    if (!isOlderForm)
        style.intervalLength = p.nonNegative(0);
    for (auto [dash, intervalLength] : dashes) {
        if (isOlderForm) {
            dash.start += style.intervalLength;
            style.intervalLength += intervalLength;
        }
        style.dashes.push_back(dash);
    }
    style.width = p.within(drawable::penMillimetres);
    style.colour = p.colour();
    style.cap = p.keyword<CapStyle>(CapStyle::Butt);
    // Table 9A-9 gives the older form a bevel; the edition that brought the interval made the default a mitre.
    style.join = p.keyword<JoinStyle>(isOlderForm ? JoinStyle::Bevel : JoinStyle::Miter);
    style.offset = p.real(0);
    s.lineStyles[name] = std::move(style);
}

void addLineStyleCommands(CommandTable& table) {
    table["Dash"] = [](State& s, Parameters& p) {
        const Dash dash{p.real(), p.nonNegative()};
        s.dashes.push_back({dash, p.real(dash.start + dash.length)});
    };
    table["LineSymbol"] = [](State& s, Parameters& p) {
        s.lineSymbols.push_back(
            {p.name(), p.real(), p.real(0), p.keyword<Crs>(Crs::Local), p.within(drawable::scaleFactor, 1)});
    };
    table["LineStyle"] = defineLineStyle;
    // Part 9a lists these two, but no drawing command reads the pen.
    table["PenColor"] = table["PenWidth"] = [](State&, Parameters& p) { p.skipAll(); };
}

void addTextStyleCommands(CommandTable& table) {
    table["FontColor"] = [](State& s, Parameters& p) { s.textStyle.foreground = {p.optionalName(), p.transparency()}; };
    table["FontBackgroundColor"] = [](State& s, Parameters& p) {
        const Colour colour{p.optionalName(), p.transparency()};
        s.textStyle.background =
            colour.token.empty() || colour.transparency == 1 ? std::nullopt : std::optional(colour);
    };
    table["FontSize"] = [](State& s, Parameters& p) {
        s.textStyle.font.sizePoints = p.within(drawable::fontPoints, 10);
    };
    table["FontProportion"] = [](State& s, Parameters& p) {
        s.textStyle.font.isMonospaced = p.isSecondOf("Proportional", "MonoSpaced");
    };
    table["FontWeight"] = [](State& s, Parameters& p) {
        s.textStyle.font.weight = p.keyword<FontWeight>(FontWeight::Medium);
    };
    table["FontSlant"] = [](State& s, Parameters& p) {
        s.textStyle.font.isItalic = p.isSecondOf("Upright", "Italics");
    };
    table["FontSerifs"] = [](State& s, Parameters& p) { s.textStyle.font.hasSerifs = p.boolean(false); };
    table["FontUnderline"] = [](State& s, Parameters& p) { s.textStyle.underline = p.boolean(false); };
    table["FontStrikethrough"] = [](State& s, Parameters& p) { s.textStyle.strikethrough = p.boolean(false); };
    table["FontUpperline"] = [](State& s, Parameters& p) { s.textStyle.upperline = p.boolean(false); };
    table["FontReference"] = [](State& s, Parameters& p) { s.textStyle.font.reference = p.optionalName(); };
    table["TextAlignHorizontal"] = [](State& s, Parameters& p) {
        s.horizontal = p.keyword<HorizontalAlignment>(HorizontalAlignment::Start);
    };
    table["TextAlignVertical"] = [](State& s, Parameters& p) {
        s.vertical = p.keyword<VerticalAlignment>(VerticalAlignment::Baseline);
    };
    table["TextVerticalOffset"] = [](State& s, Parameters& p) { s.textStyle.verticalOffset = p.real(0); };
}

void addGeometryCommands(CommandTable& table) {
    table["SpatialReference"] = [](State& s, Parameters& p) {
        const auto id = parseObjectId(p.name());
        if (!id || id->kind == RecordKind::Feature || id->kind == RecordKind::Information)
            p.reject("the identifier of a spatial object");
        s.addSpatial({*id, p.boolean(true)});
    };
    table["AugmentedPoint"] = [](State& s, Parameters& p) { s.augment(AugmentedPoint{p.keyword<Crs>(), p.point()}); };
    // The older forms of ray and path name one CRS for everything.
    table["AugmentedRay"] = [](State& s, Parameters& p) {
        const Crs crs = p.keyword<Crs>();
        s.augment(AugmentedRay{crs, p.real(), parseReal(p.peek()) ? crs : p.keyword<Crs>(), p.real()});
    };
    table["AugmentedPath"] = [](State& s, Parameters& p) {
        const Crs crs = p.keyword<Crs>();
        s.augment(AugmentedPath{crs, p.keyword<Crs>(crs), p.keyword<Crs>(crs), std::exchange(s.segments, {})});
    };
    table["Polyline"] = [](State& s, Parameters& p) {
        Polyline line;
        while (line.size() < 2 || p.remaining() > 0)
            line.push_back(p.point());
        s.segments.emplace_back(std::move(line));
    };
    table["Arc3Points"] = [](State& s, Parameters& p) {
        s.segments.emplace_back(Arc3Points{p.point(), p.point(), p.point()});
    };
    table["ArcByRadius"] = [](State& s, Parameters& p) {
        s.segments.emplace_back(ArcByRadius{p.point(), p.nonNegative(), p.real(0), p.real(360)});
    };
    table["Annulus"] = [](State& s, Parameters& p) {
        const Point centre = p.point();
        const double outer = p.nonNegative();
        const double inner = p.nonNegative(0);
        s.segments.emplace_back(Annulus{{centre, outer, p.real(0), p.real(360)}, inner});
    };
    table["ClearGeometry"] = table["ClearAugmented"] = [](State& s, Parameters&) { s.clearGeometry(); };
}

void addCoverageCommands(CommandTable& table) {
    table["CoverageColor"] = [](State& s, Parameters& p) {
        CoverageColour colour;
        colour.start = p.colour();
        if (p.remaining() != 1 || !parseReal(p.peek())) {
            if (const Colour end{p.optionalName(), p.transparency()}; !end.token.empty())
                colour.end = end;
        }
        colour.penWidth = p.within(drawable::penMillimetres, 0);
        s.pendingEntry.colour = colour;
    };
    table["NumericAnnotation"] = [](State& s, Parameters& p) {
        NumericAnnotation digits;
        digits.decimals = static_cast<int>(std::min(p.nonNegative(), 15.0));
        digits.largestWins = p.isSecondOf("Smallest", "Largest");
        digits.buffer = p.real(0);
        s.pendingEntry.digits = digits;
    };
    table["SymbolAnnotation"] = [](State& s, Parameters& p) {
        s.pendingEntry.symbol =
            SymbolAnnotation{p.name(),  p.optionalName(), p.optionalName(), p.keyword<Crs>(Crs::Portrayal),
                             p.real(0), p.real(1),        p.real(1)};
    };
    table["LookupEntry"] = [](State& s, Parameters& p) {
        auto entry = std::exchange(s.pendingEntry, {});
        entry.label = p.text();
        entry.lower = p.optionalReal();
        entry.upper = p.optionalReal();
        entry.closure = p.keyword<Closure>(Closure::Closed);
        s.lookupEntries.push_back(std::move(entry));
    };
    table["CoverageFill"] = [](State& s, Parameters& p) {
        CoverageFill fill{p.name(), p.optionalName(), p.optionalName(), {}};
        s.moveLookupEntriesTo(fill);
        s.draw(std::move(fill));
    };
}

CommandTable allCommands() {
    CommandTable table;
    for (const auto add : {addDrawingCommands, addVisibilityCommands, addTimeCommands, addTransformCommands,
                           addLineStyleCommands, addTextStyleCommands, addGeometryCommands, addCoverageCommands})
        add(table);
    return table;
}

/// By the standard, CoverageFill consumes the entries before it. The published S-102 3.0.0 rules emit most
/// of theirs after it, and the published form wins: what is left over extends the feature's last fill.
void extendLastCoverageFill(State& state) {
    if (state.lookupEntries.empty())
        return;
    auto& instructions = state.result.instructions;
    for (auto instruction = instructions.rbegin(); instruction != instructions.rend(); ++instruction) {
        if (auto* fill = std::get_if<CoverageFill>(&instruction->action))
            return state.moveLookupEntriesTo(*fill);
    }
    state.result.problems.emplace_back("LookupEntry: no CoverageFill uses it");
}

} // namespace

InterpretedDef interpretDef(std::string_view def) {
    static const CommandTable commands = allCommands();
    State state;
    for (DefReader reader(def); reader.next();) {
        try {
            const auto command = commands.find(reader.item());
            if (command == commands.end())
                throw BadCommand("there is no such command");
            Parameters parameters(reader);
            command->second(state, parameters);
            if (const auto surplus = parameters.firstUnread())
                throw BadCommand("the command has no parameter " + std::to_string(*surplus) +
                                 "; the rest of it is carried out");
        } catch (const BadCommand& problem) {
            constexpr std::size_t quotedBytes = 120;
            state.result.problems.push_back(repairedUtf8(trimmed(reader.element()).substr(0, quotedBytes)) + ": " +
                                            problem.what());
        }
    }
    extendLastCoverageFill(state);
    return std::move(state.result);
}

} // namespace leadline
