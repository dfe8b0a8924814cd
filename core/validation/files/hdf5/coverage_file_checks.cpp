#include "core/validation/files/hdf5/coverage_file_checks.h"

#include "core/base/text.h"
#include "core/validation/files/hdf5/coverage_pass.h"

namespace leadline::filecheck {
namespace {

/// These rest on tables that each edition of a product has changed.
constexpr std::string_view editionBoundIds =
    "100_0189 100_0191 100_0197 100_0198 100_0199 100_0203 100_0211 100_0212 100_0213 100_0214 100_0221 100_0223 "
    "100_0242 100_0248 100_0252 100_0253 100_0254 102_Dev1002 102_Dev1004 102_Dev1006 102_Dev1008 102_Dev1020 "
    "102_Dev1023 102_Dev1027 102_Dev1028 102_Dev2001 102_Dev2012 102_Dev3001 102_Dev3015 102_Dev5001 102_Dev5010 "
    "104_1002 104_1010 104_1016 104_2001 104_2002 104_2007 104_2020 104_2023 104_3009 104_3024 104_3027 104_5016 "
    "111_1002 111_1004 111_1010 111_1016 111_2002 111_2007 111_2020 111_2024 111_3008 111_3021 111_3024 111_5032";

/// A check that only says that an earlier one has found a fault which the later ones stumble over.
struct PhaseSummary {
    std::string_view ids, causes, part;
};
constexpr PhaseSummary phaseSummaries[] = {
    {"102_Dev1029 104_1017 111_1017",
     "102_Dev1001 102_Dev1002 102_Dev1003 102_Dev1004 102_Dev1006 102_Dev1021 102_Dev1022 102_Dev1024 102_Dev1025 "
     "102_Dev1027 104_1001 104_1005 104_1006 104_1007 104_1009 104_1010 111_1001 111_1005 111_1006 111_1007 111_1009 "
     "111_1010",
     "the root group or Group_F"},
    {"102_Dev2013 104_2024 111_2025",
     "102_Dev2001 102_Dev2002 102_Dev2007 102_Dev2008 104_2001 104_2014 104_2015 111_2001 111_2014 111_2015",
     "a feature container"},
    {"102_Dev3019 104_3032 111_3029", "102_Dev3016 104_3028 111_3025", "a feature instance"},
};

void checkStoredClass(FileLog& log, const Where& where, const std::string& name, const Hdf5Type& type) {
    using enum Hdf5Type::Class;
    if (type.kind == Other && name != "gridIndex")
        log.add("100_5088 100_0188", where, {name, " has a class of type that S-100 does not use"});
    else if ((type.kind == Integer && type.size > 4) || (type.kind == Float && type.size != 4 && type.size != 8))
        log.add("100_0188", where, {name, " is stored as ", describeType(type), ", which S-100 does not have"});
    else if (type.kind == Enumeration && (type.size > 2 || type.isSigned))
        log.add("100_0188", where, {name, " is an enumeration, but not on unsigned integers of 8 or 16 bits"});
    if (equalsIgnoringCase(name, "tileIndex") && (name != "tileIndex" || type.kind != Integer))
        log.add("100_0194", where, {name, " must be spelt tileIndex, and be an integer"});
    for (const Hdf5Type& member : type.members)
        checkStoredClass(log, where, member.name, member);
}

/// What holds for every group and dataset, wherever it is.
void checkEveryNode(FileLog& log, const Hdf5Node& node, const std::string& path) {
    const Where where{path.empty() ? "/" : path};
    if (!node.problem.empty())
        log.add("100_0191", where, {"it cannot be used: ", node.problem});
    else if (node.kind == Hdf5Node::Kind::Dataset)
        checkStoredClass(log, where, node.name, node.type);
    for (const Hdf5Attribute& attribute : node.attributes) {
        checkStoredClass(log, where, attribute.name, attribute.type);
        for (const Hdf5Field& value : attribute.values)
            checkExternalReference(log, where, value.text);
    }
    for (const Hdf5Node& child : node.children)
        checkEveryNode(log, child, path + '/' + child.name);
}

void checkRootGroup(CoveragePass& pass, const FileRef& file) {
    constexpr std::string_view valueIds = "102_Dev1006 104_1004 111_1004 100_0199";
    const CoverageGroup& root = pass.root;
    checkCarrierAttributes(pass, CarrierLevel::Root, root, nullptr);
    const std::string specification = root.text("productSpecification");
    const std::string start = "INT.IHO.S-" + pass.log.product() + '.';
    if (pass.knowsProduct() && !specification.empty() &&
        (!specification.starts_with(start) || !hasPattern(specification.substr(start.size(), 3), "9.9")))
        pass.add(valueIds, root,
                 {"productSpecification is ", inQuotes(specification), ", and not ", start, " with the edition"});
    if (const auto box = root.bounds(); box && box->min.y > box->max.y)
        pass.add(valueIds, root, {"the southern bound lies north of the northern"});
    if (!root.text("metadata").empty())
        pass.add("102_Dev1008", root,
                 {"metadata names ", inQuotes(root.text("metadata")), ", but S-102 has no such files"});
    if (root.has("metaFeatures")) {
        const std::string name = root.text("metaFeatures");
        const std::string ending = lowerCase(name.substr(name.rfind('.') + 1));
        const auto isNamed = [&](const std::string& path) { return equalsIgnoringCase(fileNameOf(path), name); };
        if ((ending != "gml" && !hasPattern(ending, "999")) || std::ranges::none_of(file.source->paths(), isNamed))
            pass.add("100_0192", root, {"metaFeatures is ", inQuotes(name), ", which is no GML or ISO 8211 file here"});
    }
}

void checkFeatureContainers(CoveragePass& pass) {
    const auto isListed = [&](const std::string& name) {
        return pass.featureCodes && std::ranges::count(*pass.featureCodes, name) > 0;
    };
    const auto isExpected = [&](const Hdf5Node& node) {
        return node.kind == Hdf5Node::Kind::Group &&
               (isListed(node.name) || std::ranges::any_of(productValues(), [&](const ProductValue& value) {
                    return value.product == pass.log.product() && value.feature == node.name;
                }));
    };
    checkMembers(pass, CarrierLevel::Root, pass.root, "Group_F", "", isExpected);
    bool hasAny = false;
    for (const CoverageGroup& group : pass.root.groups()) {
        if (!isExpected(group.node()) && !group.has("dataCodingFormat"))
            continue;
        hasAny = true;
        if (pass.featureCodes && !isListed(group.node().name))
            pass.add("100_0208", group, {"featureCode does not list this feature"});
        pass.log.attempt(group.path(), [&] { checkFeatureContainer(pass, group); });
    }
    if (!hasAny)
        pass.add("100_0047 100_0191", pass.root, {"the file has no coverage"});
}

void excludeWhatCannotApply(CoveragePass& pass) {
    const int known = pass.log.product() == "102" ? 3 : 2;
    const int edition = majorEditionOf(pass.root.text("productSpecification")).value_or(known);
    if (!pass.knowsProduct())
        pass.log.exclude("100_0189 100_0197 100_0213 100_0223 100_0248 100_0254 100_0255 100_0303",
                         "only the rules of S-102, S-104 and S-111 are known");
    else if (edition < known)
        pass.log.exclude(editionBoundIds, phrase({"they hold for edition ", known, ", and this is edition ", edition}));
}

} // namespace

void checkExternalReference(FileLog& log, const Where& where, std::string_view text) {
    if (!equalsIgnoringCase(text.substr(0, 9), "extObjRef"))
        return;
    const auto parts = split(text, ':');
    if (parts.size() != 3 || parts[0] != "extObjRef" || parts[1].empty() || parts[2].empty())
        log.add("100_0251", where, {inQuotes(text), " is not extObjRef, a file and a record with colons between"});
}

void checkCoverageFile(FileLog& log, const FileRef& file, const FeatureCatalogue* catalogue) {
    std::optional<CoverageGroup> root;
    try {
        root.emplace(CoverageGroup{Hdf5Object(file, log.job())});
    } catch (const InputError& error) {
        log.add("100_0191 100_5016", {}, {"it cannot be read as HDF5: ", error.diagnostic().message});
        return log.skip({"nothing else could be checked"});
    }
    log.setProduct(productOfCoverage(*root, file.path));
    CoveragePass pass{log, catalogue, *root};
    excludeWhatCannotApply(pass);
    log.attempt("the name and the size", [&] { checkDatasetFile(log, file, file.read().size()); });
    log.attempt("the stored types", [&] { checkEveryNode(log, root->node(), ""); });
    log.attempt("the root group", [&] { checkRootGroup(pass, file); });
    log.attempt("the reference system", [&] { checkReferenceSystem(pass); });
    log.attempt("Group_F", [&] { checkFeatureInformation(pass); });
    checkFeatureContainers(pass);
    for (const PhaseSummary& summary : phaseSummaries) {
        if (log.count(summary.causes) > 0)
            log.add(summary.ids, {},
                    {summary.part, " has a fault on which later checks depend; they went on as far as they could"});
    }
}

} // namespace leadline::filecheck
