#include "core/base/text.h"
#include "core/drawing/lookup_table.h"
#include "core/formats/hdf5/coverage_instance.h"

namespace leadline {
namespace {

/// What the three products say of one of their attributes.
struct ProductChannel {
    GridKind kind;
    const char* code;
    const char* olderCode;
    const char* unit;
    float fillValue;
};

/// The first of each kind makes a grid one of that kind.
constexpr ProductChannel productChannels[] = {
    {GridKind::Depths, channel_codes::depth, "elevation", "metres", 1e6},
    {GridKind::Depths, channel_codes::uncertainty, "", "metres", 1e6},
    {GridKind::WaterLevels, channel_codes::level, "height", "metres", -9999},
    {GridKind::WaterLevels, channel_codes::uncertainty, "", "metres", -1},
    {GridKind::Currents, channel_codes::speed, "speed", "knots", -9999},
    {GridKind::Currents, channel_codes::direction, "direction", "degrees", -9999},
};

GridKind gridKindOf(const CoverageInstance& instance) {
    const std::string& feature = instance.container.node().name;
    if (feature == "QualityOfBathymetryCoverage" || feature == "QualityOfSurvey")
        return GridKind::SurveySources;
    return feature == "BathymetryCoverage" ? GridKind::Depths
           : feature == "WaterLevel"       ? GridKind::WaterLevels
           : feature == "SurfaceCurrent"   ? GridKind::Currents
                                           : GridKind::Other;
}

GridChannel definedChannel(const CoverageInstance& instance, const std::string& member) {
    for (const auto& definition : instance.definitions) {
        const std::string code = textOfField(definition, "code");
        if (!member.empty() && !equalsIgnoringCase(code, member))
            continue;
        const std::string name = textOfField(definition, "name");
        const auto fill = numberOfField(definition, "fillValue");
        if (const std::string text = textOfField(definition, "fillValue");
            !fill && !text.empty() && !equalsIgnoringCase(text, "nan"))
            instance.report("the fillValue of " + code + ", \"" + text + "\", is not a number, and is not applied");
        return {code, name.empty() ? code : name, textOfField(definition, "uom.name"),
                fill ? std::optional(static_cast<float>(*fill)) : std::nullopt};
    }
    const std::string code = member.empty() ? "value" : repairedUtf8(member);
    return {code, code};
}

/// Whether depths or levels are stored against the direction that their product has today.
bool isTurnedOver(const CoverageInstance& instance, GridKind kind, bool hasOlderCode) {
    constexpr int depthAxis = 6498;
    constexpr int heightAxis = 6499;
    const double axis = instance.number("verticalCS").value_or(0);
    if (axis == depthAxis || axis == heightAxis)
        return (axis == heightAxis) == (kind == GridKind::Depths);
    if (axis != 0)
        instance.report("the verticalCS " + formatReal(axis) +
                        " is neither 6498 (down) nor 6499 (up), and is not applied");
    const std::string& edition = instance.dataset.info.productEdition;
    if (kind == GridKind::Depths && edition.empty() && !hasOlderCode)
        instance.report(
            "it states neither its edition nor its verticalCS; its values are taken to be depths, positive down");
    return kind == GridKind::Depths &&
           (hasOlderCode || edition == "2" || edition.starts_with("2.0") || edition.starts_with('1'));
}

/// Rules and arithmetic take the product's own name, unit and direction for granted, so other ones are converted.
void conformToProduct(const CoverageInstance& instance, const ProductChannel& product, GridChannel& channel) {
    const bool hasOlderCode = !equalsIgnoringCase(channel.code, product.code);
    if (hasOlderCode)
        channel.name = channel.code = product.code;
    channel.fillValue = channel.fillValue.value_or(product.fillValue);
    const auto factor = unitFactor(channel.unit, product.unit);
    if (!factor) {
        instance.report("the unit of " + channel.code + ", " + channel.unit + ", is unknown; it is taken for " +
                        product.unit);
    } else if (*factor != 1) {
        instance.report(channel.code + " is stored in " + channel.unit + ", and shown in " + product.unit,
                        Severity::Note);
        channel.factor = *factor;
        channel.unit = product.unit;
    }
    const std::string_view code = product.code;
    if ((code == channel_codes::depth || code == channel_codes::level) &&
        isTurnedOver(instance, product.kind, hasOlderCode)) {
        channel.factor = -channel.factor;
        instance.report(product.kind == GridKind::Depths
                            ? "its values are heights, positive up, and are shown as depths"
                            : "its values are positive down, and are shown as heights",
                        Severity::Note);
    }
}

std::string verticalDatumOf(const CoverageInstance& instance) {
    if (const double base = instance.number("verticalCoordinateBase").value_or(2); base == 1 || base == 3) {
        std::string surface = base == 1 ? "sea surface" : "sea floor";
        instance.report("its values are measured from the " + surface + ", not from a vertical datum");
        return surface;
    }
    const auto* datum = findField(instance.attributes, "verticalDatum");
    if (!datum || datum->text.empty() || datum->number.value_or(1) <= 0)
        return {};
    const std::string code = datum->number ? formatReal(*datum->number) : datum->text;
    std::string name = instance.number("verticalDatumReference") == 2 ? "EPSG:" + code : verticalDatumName(code);
    if (name == "sea surface" || name == "sea floor")
        instance.report("its values are measured from the " + name + ", not from a vertical datum");
    return name;
}

/// S-98 D-1.5: what stands in for uncertainties at the nodes.
std::optional<float> commonUncertaintyOf(const CoverageInstance& instance, const Grid::Description& description) {
    std::optional<double> stated;
    if (description.kind == GridKind::Depths) {
        stated = numberOfField(instance.group.child(instance.valueGroups().front().second).value().attributes(),
                               "maximumUncertainty");
    } else {
        for (const Hdf5Row& row : instance.optionalTable("uncertainty")) {
            if (row.size() == 2 && equalsIgnoringCase(row[row[0].number ? 1 : 0].text, channel_codes::level))
                stated = row[row[0].number ? 0 : 1].number;
        }
    }
    const GridChannel& measured = *std::ranges::find_if(description.channels, [](const GridChannel& channel) {
        return equalsIgnoringCase(channel.code, channel_codes::depth) ||
               equalsIgnoringCase(channel.code, channel_codes::level);
    });
    if (!(stated > 0 && stated < 1e6) || static_cast<float>(*stated) == measured.fillValue)
        return {};
    return static_cast<float>(*stated * std::abs(measured.factor));
}

} // namespace

std::vector<std::string> readChannels(const CoverageInstance& instance, const Hdf5Object& values,
                                      Grid::Description& description) {
    std::vector<std::string> members = values.numericMembers();
    if (members.empty())
        values.fail("the values hold no numbers");
    const GridKind kind = gridKindOf(instance);
    const auto* const measured = std::ranges::find(productChannels, kind, &ProductChannel::kind);
    description.kind = kind == GridKind::SurveySources ? kind : GridKind::Other;
    for (const auto& member : members) {
        GridChannel channel = definedChannel(instance, member);
        if (instance.number("dataCodingFormat") == 9 && !channel.fillValue)
            channel.fillValue = 0;
        for (const ProductChannel& product : productChannels) {
            if (product.kind != kind || !(equalsIgnoringCase(channel.code, product.code) ||
                                          equalsIgnoringCase(channel.code, product.olderCode)))
                continue;
            conformToProduct(instance, product, channel);
            description.kind = &product == measured ? kind : description.kind;
        }
        description.channels.push_back(std::move(channel));
    }
    if (kind != description.kind)
        instance.report(std::string("its values have no member ") + measured->code +
                        ", so their meaning, unit and sign are not known");
    for (const auto& attribute : values.node().attributes) {
        if (attribute.name == "scale_factor" || attribute.name == "add_offset" || attribute.name == "_FillValue")
            instance.report("the attribute " + attribute.name + " of its values belongs to netCDF, and is not applied");
    }
    if (description.kind == GridKind::Depths || description.kind == GridKind::WaterLevels) {
        description.verticalDatum = verticalDatumOf(instance);
        description.uncertainty = commonUncertaintyOf(instance, description);
    }
    return members;
}

} // namespace leadline
