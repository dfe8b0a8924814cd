#include "core/base/text.h"
#include "core/geo/proj_context.h"
#include "core/validation/files/hdf5/carrier_tables.h"

namespace leadline::filecheck {
namespace {

/// An object of PROJ's copy of the EPSG register, or none.
class EpsgEntry {
public:
    EpsgEntry(double code, PJ_CATEGORY category)
        : object_(proj_create_from_database(context_.get(), "EPSG", formatReal(code).c_str(), category, 0, nullptr),
                  proj_destroy) {}

    explicit operator bool() const { return object_ != nullptr; }
    PJ_TYPE type() const { return object_ ? proj_get_type(object_.get()) : PJ_TYPE_UNKNOWN; }
    std::string name() const { return object_ ? proj_get_name(object_.get()) : ""; }
    /// The EPSG code of a projected system's method.
    std::string method() const {
        const Handle conversion(proj_crs_get_coordoperation(context_.get(), object_.get()), proj_destroy);
        const char* code = nullptr;
        if (conversion)
            proj_coordoperation_get_method_info(context_.get(), conversion.get(), nullptr, nullptr, &code);
        return code ? code : "";
    }
    /// In radians or metres.
    double unit() const {
        const Handle system(proj_crs_get_coordinate_system(context_.get(), object_.get()), proj_destroy);
        double factor = 0;
        if (system)
            proj_cs_get_axis_info(context_.get(), system.get(), 0, nullptr, nullptr, nullptr, &factor, nullptr, nullptr,
                                  nullptr);
        return factor;
    }

private:
    using Handle = std::unique_ptr<PJ, PJ* (*)(PJ*)>;
    ProjContext context_ = makeProjContext();
    Handle object_;
};

/// A projected system of S-102, as the root attributes would describe it.
struct S102Projection {
    std::string name;
    std::vector<std::pair<std::string_view, double>> parameters;
};

std::optional<S102Projection> s102ProjectionOf(double code) {
    static const NumberSet codes("5041 5042 32601..32660 32701..32760");
    if (!codes.contains(code))
        return {};
    const int zone = static_cast<int>(code) % 100;
    const bool isPolar = code < 6000;
    const bool isSouth = isPolar ? zone == 42 : code > 32700;
    const double pole = isSouth ? -90 : 90;
    const double equator = isSouth ? 1e7 : 0;
    return S102Projection{isPolar ? phrase({"WGS 84 / UPS ", isSouth ? "South" : "North", " (E,N)"})
                                  : phrase({"WGS 84 / UTM zone ", zone, isSouth ? "S" : "N"}),
                          {{"projectionMethod", isPolar ? 9810 : 9807},
                           {"projectionParameter1", isPolar ? pole : 0},
                           {"projectionParameter2", isPolar ? 0 : zone * 6 - 183},
                           {"projectionParameter3", isPolar ? 0.994 : 0.9996},
                           {"falseEasting", isPolar ? 2e6 : 5e5},
                           {"falseNorthing", isPolar ? 2e6 : equator}}};
}

std::vector<std::string> ownCrsAttributesOf(const CoverageGroup& root) {
    std::vector<std::string> names;
    for (const std::string_view name :
         wordsOf("nameOfHorizontalCRS typeOfHorizontalCRS horizontalCS horizontalDatum nameOfHorizontalDatum "
                 "primeMeridian spheroid projectionMethod projectionParameter1 projectionParameter2 "
                 "projectionParameter3 projectionParameter4 projectionParameter5 falseNorthing falseEasting")) {
        if (root.has(name))
            names.emplace_back(name);
    }
    return names;
}

/// Before edition 3, S-102 spelt out a projected system beside its code. A later file that does so is held to that.
void checkS102Projection(CoveragePass& pass, const S102Projection& projection) {
    const CoverageGroup& root = pass.root;
    if (ownCrsAttributesOf(root).empty() && majorEditionOf(root.text("productSpecification")).value_or(3) >= 3)
        return pass.log.exclude("102_Dev1010 102_Dev1012 102_Dev1014 102_Dev1018",
                                "since edition 3, S-102 gives a projection by its code alone");
    const std::string name = root.text("nameOfHorizontalCRS");
    if (name.empty())
        pass.add("102_Dev1010", root, {"nameOfHorizontalCRS is missing or empty"});
    else if (!equalsIgnoringCase(name, projection.name))
        pass.add("102_Dev1011", root,
                 {"nameOfHorizontalCRS is ", inQuotes(name), ", but EPSG has ", inQuotes(projection.name)});
    if (!root.has("typeOfHorizontalCRS"))
        return pass.add("102_Dev1012", root, {"typeOfHorizontalCRS is missing"});
    if (root.number("typeOfHorizontalCRS") != 2)
        return pass.add("102_Dev1013", root, {"typeOfHorizontalCRS is not 2, though the system is projected"});
    for (const std::string_view needed : wordsOf("horizontalCS horizontalDatum projectionMethod")) {
        if (!root.has(needed))
            pass.add("102_Dev1014", root, {needed, " is missing"});
    }
    if (pass.log.count("102_Dev1014") > 0)
        return;
    for (const auto& [parameter, wanted] : projection.parameters) {
        if (!root.has(parameter))
            pass.add("102_Dev1018", root, {parameter, " is missing"});
        else if (!(std::abs(root.number(parameter).value_or(1e30) - wanted) < 1e-6))
            pass.add("102_Dev1019", root, {parameter, " is ", root.text(parameter), ", but the system has ", wanted});
    }
}

void checkS102Datum(CoveragePass& pass) {
    const CoverageGroup& root = pass.root;
    if (root.number("horizontalDatum") == -1)
        pass.add("102_Dev1015", root, {"horizontalDatum is -1, but S-102 has no datums of the producer's own"});
    if (root.has("primeMeridian") && root.number("primeMeridian") != 8901)
        pass.add("102_Dev1016", root, {"primeMeridian is ", root.text("primeMeridian"), ", and not 8901 (Greenwich)"});
    if (root.has("spheroid") && root.number("spheroid") != 7030)
        pass.add("102_Dev1017", root, {"spheroid is ", root.text("spheroid"), ", and not 7030 (WGS 84)"});
    // The realisations of WGS 84, by name or by reference year.
    static const NumberSet years("1984 1994 1997 2001 2005 2010 2016 2020 2024");
    const std::string epoch = root.text("epoch");
    if (!epoch.empty() && !isAmong(epoch, "Transit TRANSIT G730 G873 G1150 G1674 G1762 G2139 G2296") &&
        !years.contains(parseReal(epoch).value_or(0)))
        pass.add("102_Dev1007", root, {"the epoch ", inQuotes(epoch), " is that of no realisation of WGS 84"});
}

void checkEpsgSystem(CoveragePass& pass, double code) {
    const EpsgEntry crs(code, PJ_CATEGORY_CRS);
    const auto odd = [&](std::string_view ids, Words what) {
        pass.add(ids, pass.root, {"EPSG:", code, " ", phrase(what)});
    };
    const bool isProjected = crs.type() == PJ_TYPE_PROJECTED_CRS;
    if (!isProjected && crs.type() != PJ_TYPE_GEOGRAPHIC_2D_CRS)
        odd("104_1004 111_1004 100_0199 100_0252", {"is no two-dimensional reference system"});
    else if (std::abs(crs.unit() - (isProjected ? 1 : radiansPerDegree)) > 1e-9)
        odd("100_0203", {"measures in neither metres nor degrees"});
    else if (isProjected && !isAmong(crs.method(), projectionMethods))
        odd("100_0203", {"uses the projection method ", crs.method(), ", which S-100 does not have"});
}

} // namespace

bool isOnWgs84(int epsg) {
    return epsg == 4326 || s102ProjectionOf(epsg) || EpsgEntry(epsg, PJ_CATEGORY_CRS).name().starts_with("WGS 84");
}

std::optional<bool> isInDegrees(const CoverageGroup& root) {
    const auto code = root.number("horizontalCRS");
    if (!code)
        return {};
    if (*code == -1)
        return root.has("typeOfHorizontalCRS") ? std::optional(root.number("typeOfHorizontalCRS") == 1) : std::nullopt;
    if (*code == 4326 || s102ProjectionOf(*code))
        return *code == 4326;
    const EpsgEntry crs(*code, PJ_CATEGORY_CRS);
    return crs ? std::optional(crs.type() != PJ_TYPE_PROJECTED_CRS) : std::nullopt;
}

void checkReferenceSystem(CoveragePass& pass) {
    const CoverageGroup& root = pass.root;
    const double code = root.number("horizontalCRS").value_or(0);
    const auto projection = s102ProjectionOf(code);
    if (code > 0 && code != 4326 && !projection)
        checkEpsgSystem(pass, code);
    if (const auto own = ownCrsAttributesOf(root); code > 0 && !own.empty())
        pass.add("100_0203", root, {"the EPSG code defines the system, so these are needless: ", join(own, ", ")});
    const auto system = root.number("horizontalCS");
    if (system && root.has("typeOfHorizontalCRS") && (system == 6422) != (root.number("typeOfHorizontalCRS") == 1))
        pass.add("104_1004 111_1004 100_0200 100_0199", root,
                 {"horizontalCS ", *system, " does not suit typeOfHorizontalCRS"});
    for (const auto& [name, category] :
         {std::pair("horizontalDatum", PJ_CATEGORY_DATUM), std::pair("primeMeridian", PJ_CATEGORY_PRIME_MERIDIAN),
          std::pair("spheroid", PJ_CATEGORY_ELLIPSOID)}) {
        const auto value = root.number(name);
        if (!value || (category == PJ_CATEGORY_DATUM && value == -1))
            continue;
        const EpsgEntry entry(*value, category);
        if (!entry || entry.type() == PJ_TYPE_VERTICAL_REFERENCE_FRAME)
            pass.add("104_1004 111_1004 100_0201", root, {name, " is ", *value, ", which is no such code of EPSG"});
    }
    if (pass.log.product() != "102")
        return;
    checkS102Datum(pass);
    if (projection)
        checkS102Projection(pass, *projection);
}

} // namespace leadline::filecheck
