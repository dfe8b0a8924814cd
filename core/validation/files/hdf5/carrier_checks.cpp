#include "core/base/text.h"
#include "core/validation/files/hdf5/carrier_tables.h"

namespace leadline::filecheck {
namespace {

/// The identifiers that every attribute of a level shares.
struct CarrierLevelIds {
    std::string_view missing, missingOnCondition, mistyped, wrong, malformed, tooLong, notOfProduct, notOfS100;
};
constexpr CarrierLevelIds carrierLevelIds[] = {
    {"102_Dev1002 104_1002 111_1002 100_0199", "102_Dev1003 104_1002 111_1002 100_0199",
     "102_Dev1004 104_1002 111_1002 100_0198", "102_Dev1006 104_1004 111_1004 100_0199 100_0189",
     "102_Dev1005 104_1004 111_1004 100_0199 100_0188", "104_1015 111_1015", "102_Dev1028 104_1016 111_1016",
     "100_0197"},
    {"102_Dev2001 100_0211", "102_Dev2001 100_0211", "102_Dev2001 100_0212", "102_Dev2001 100_0214 100_0189",
     "102_Dev2001 100_0214 100_0188", "104_2022 111_2023", "102_Dev2012 104_2023 111_2024", "100_0213"},
    {"102_Dev3001 100_0220", "102_Dev3001 100_0220", "102_Dev3001 100_0221", "100_0222 100_0189", "100_0222 100_0188",
     "104_3026 111_3023", "102_Dev3015 104_3027 111_3024", "100_0223"},
    {"102_Dev5001 100_0242", "102_Dev5001 100_0242", "102_Dev5001 100_0243", "102_Dev5002 100_0244 100_0189",
     "102_Dev5002 100_0244 100_0188", "104_5015 111_5031", "102_Dev5010 104_5016 111_5032", "100_0248"},
};

struct CarrierTextForm {
    std::string_view type, description;
    bool (*fits)(std::string_view text);
};
constexpr CarrierTextForm carrierTextForms[] = {
    {"date", "a date such as 20260131", isBasicDate},
    {"time", "a time such as 235900Z", isBasicTime},
    {"dateTime", "a date and time such as 20260131T235900Z", isBasicDateTime},
    {"duration", "a duration such as PT6H", [](std::string_view text) { return !faultOfDuration(text); }},
    {"urn", "a name that starts with urn:mrn:", [](std::string_view text) { return text.starts_with("urn:mrn:"); }},
    {"url", "a URL", [](std::string_view text) { return text.find("://") != std::string_view::npos; }},
};

std::string describeWantedType(std::string_view type) {
    using enum Hdf5Type::Class;
    if (const auto bits = parseInteger(type.substr(1)))
        return describeType({.kind = type[0] == 'f' ? Float : Integer,
                             .size = static_cast<std::uint64_t>(*bits / 8),
                             .isSigned = type[0] == 'i'});
    return type == "enum" ? "enumeration" : isAmong(type, "int code") ? "integer" : type[0] == 'f' ? "float" : "text";
}

class CarrierAttributeCheck {
public:
    CarrierAttributeCheck(CoveragePass& pass, CarrierLevel level, const CoverageGroup& group,
                          const CoverageFeature* feature)
        : pass_(pass), level_(level), ids_(carrierLevelIds[static_cast<std::size_t>(level)]), group_(group),
          feature_(feature) {
        const std::string& product = pass.log.product();
        if (pass.knowsProduct() && (!feature || feature->isOfProduct))
            specification_ = product == "102" ? inS102 : product == "104" ? inS104 : inS111;
    }

    void run() {
        for (const CarrierAttribute& row : carrierAttributes(level_)) {
            if (!group_.has(row.name) && &row == rowFor(row.name) && isCertain(row) && row.isNeeded(group_))
                add(row.ids.missing, row.isNeeded == isAlwaysNeeded ? ids_.missing : ids_.missingOnCondition,
                    {"the attribute ", row.name, " is missing"});
        }
        for (const Hdf5Attribute& attribute : group_.node().attributes) {
            checkIsAllowed(attribute.name);
            checkLength(attribute);
            const CarrierAttribute* row = rowFor(attribute.name);
            if (row && isCertain(*row) && checkType(*row, attribute))
                checkValues(*row, attribute);
        }
    }

private:
    void add(std::string_view own, std::string_view shared, Words message) {
        pass_.add(phrase({own, " ", shared}), group_, message);
    }
    bool isCertain(const CarrierAttribute& row) const { return row.formats.empty() || feature_->format != 0; }

    const CarrierAttribute* find(CarrierLevel level, std::string_view name, unsigned specification,
                                 bool inAnyFormat = false) const {
        for (const CarrierAttribute& row : carrierAttributes(level)) {
            if ((row.specifications & specification) != 0 && row.name == name &&
                (inAnyFormat || row.formats.empty() || feature_->format == 0 || feature_->hasFormat(row.formats)))
                return &row;
        }
        return nullptr;
    }
    const CarrierAttribute* rowFor(std::string_view name) const {
        const CarrierAttribute* own = find(level_, name, specification_);
        return own ? own : find(level_, name, inS100);
    }

    void checkIsAllowed(const std::string& name) {
        if (find(level_, name, specification_))
            return;
        const bool overrides = level_ == CarrierLevel::Instance && name != "numInstances" &&
                               find(CarrierLevel::Container, name, inS100, true);
        if (!overrides && !find(level_, name, inS100 | specification_, true))
            add(ids_.notOfProduct, ids_.notOfS100,
                {"neither S-100 nor the product has an attribute ", inQuotes(name), " here"});
        else if (specification_ != inS100)
            add(level_ == CarrierLevel::Container && name == "interpolationType" ? "111_2022" : "", ids_.notOfProduct,
                {"the product does not use the attribute ", name, " here"});
    }

    void checkLength(const Hdf5Attribute& attribute) {
        constexpr std::ptrdiff_t longest = 300;
        for (const Hdf5Field& value : attribute.values) {
            const auto length = std::ranges::count_if(value.text, [](char byte) { return (byte & 0xC0) != 0x80; });
            if (length > longest)
                add(ids_.tooLong, "", {attribute.name, " has ", length, " characters, and may have ", longest});
        }
    }

    /// False if there is no value worth checking.
    bool checkType(const CarrierAttribute& row, const Hdf5Attribute& attribute) {
        const auto mistyped = [&](Words fault) {
            add(row.ids.mistyped, ids_.mistyped, {row.name, " ", phrase(fault)});
        };
        const Hdf5Row& values = attribute.values;
        const bool isBlank =
            values.empty() || (attribute.type.kind == Hdf5Type::Class::String && values[0].text.empty());
        if (!hasStoredType(attribute.type, row.type))
            mistyped({"is stored as ", describeType(attribute.type), ", and not as ", describeWantedType(row.type)});
        else if (!attribute.problem.empty())
            mistyped({"cannot be read: ", attribute.problem});
        else if (isBlank && level_ == CarrierLevel::Root && !row.isNeeded(group_))
            add("104_1003 111_1003", row.type == "time" ? "102_Dev1005" : "", {row.name, " is there, but empty"});
        else if (isBlank)
            add(row.ids.wrong, row.type == "date" ? ids_.malformed : ids_.wrong, {row.name, " is empty"});
        else if (values.size() > 1 && row.type != "floats")
            mistyped({"has ", values.size(), " values in place of one"});
        else
            return true;
        return values.size() == 1 && values[0].number && !row.values.allowsAll();
    }

    void checkValues(const CarrierAttribute& row, const Hdf5Attribute& attribute) {
        const auto* form = std::ranges::find(carrierTextForms, row.type, &CarrierTextForm::type);
        const bool isReal = attribute.type.kind == Hdf5Type::Class::Float;
        for (const Hdf5Field& value : attribute.values) {
            const double number = value.number.value_or(std::numeric_limits<double>::quiet_NaN());
            // 99.99 as a float lies a little beside 99.99.
            const double written = isReal && attribute.type.size == 4 ? std::round(number * 1e5) / 1e5 : number;
            if (form != std::end(carrierTextForms) && !form->fits(value.text))
                add(row.ids.wrong, ids_.malformed,
                    {row.name, " is ", inQuotes(value.text), ", and not ", form->description});
            else if (isReal && !std::isfinite(number))
                add(row.ids.wrong, ids_.wrong, {row.name, " is not a finite number"});
            else if (!row.values.contains(number) && !row.values.contains(written))
                add(row.ids.wrong, ids_.wrong, {row.name, " is ", number, "; it must be ", row.values.text()});
        }
    }

    CoveragePass& pass_;
    CarrierLevel level_;
    const CarrierLevelIds& ids_;
    const CoverageGroup& group_;
    const CoverageFeature* feature_;
    unsigned specification_ = inS100;
};

} // namespace

bool hasStoredType(const Hdf5Type& type, std::string_view wanted) {
    using enum Hdf5Type::Class;
    if (const auto bits = parseInteger(wanted.substr(1)))
        return type.size * 8 == static_cast<std::uint64_t>(*bits) &&
               (wanted[0] == 'f' ? type.kind == Float : type.kind == Integer && type.isSigned == (wanted[0] == 'i'));
    if (wanted == "code")
        return type.kind == Integer || type.kind == Enumeration;
    return type.kind == (wanted == "enum"   ? Enumeration
                         : wanted == "int"  ? Integer
                         : wanted[0] == 'f' ? Float
                                            : String);
}

void checkCarrierAttributes(CoveragePass& pass, CarrierLevel level, const CoverageGroup& group,
                            const CoverageFeature* feature) {
    CarrierAttributeCheck(pass, level, group, feature).run();
    const auto datum = group.number("verticalDatum");
    static const NumberSet listedDatums("1..30 44 46..49");
    if (datum && pass.log.product() != "102" && group.inherited("verticalDatumReference") != 2 &&
        !listedDatums.contains(*datum))
        pass.add(level == CarrierLevel::Root ? "104_1004 111_1004 100_0199 100_0253" : "104_3021 100_0222", group,
                 {"verticalDatum is ", *datum, "; it must be ", listedDatums.text()});
}

void checkMembers(CoveragePass& pass, CarrierLevel level, const CoverageGroup& group, std::string_view ofProduct,
                  std::string_view ofS100, const std::function<bool(const Hdf5Node&)>& isExpected) {
    const CarrierLevelIds& ids = carrierLevelIds[static_cast<std::size_t>(level)];
    for (const Hdf5Node& member : group.node().children) {
        if (isAmong(member.name, ofProduct) || (isExpected && isExpected(member)))
            continue;
        const bool isOfS100 = isAmong(member.name, ofS100);
        pass.add(phrase({ids.notOfProduct, isOfS100 || !pass.knowsProduct() ? "" : " 100_0191"}), group,
                 {isOfS100 ? "the product has no " : "neither S-100 nor the product has a ",
                  member.kind == Hdf5Node::Kind::Group ? "group " : "dataset ", inQuotes(member.name), " here"});
    }
}

} // namespace leadline::filecheck
