#include "core/validation/files/exchange/exchange_set_checks.h"

#include "core/base/dates.h"
#include "core/base/text.h"
#include "core/exchange/exchange_catalogue.h"
#include "core/formats/gml/sources.h"
#include "core/formats/iso8211/file_header.h"
#include "core/validation/files/exchange/exchange_pass.h"

namespace leadline::filecheck {
namespace {

using ResourceKind = ListedResource::Kind;

struct ResourceSort {
    ResourceKind kind;
    std::string_view element, folder;
};
constexpr ResourceSort resourceSorts[] = {
    {ResourceKind::Dataset, "S100_DatasetDiscoveryMetadata", "DATASET_FILES"},
    {ResourceKind::SupportFile, "S100_SupportFileDiscoveryMetadata", "SUPPORT_FILES"},
    {ResourceKind::Catalogue, "S100_CatalogueDiscoveryMetadata", "CATALOGUES"},
};

/// False if there is no catalogue to go on with.
bool checkRootFolder(FileLog& log, const FileRef& file) {
    const auto& paths = file.source->paths();
    const std::string root(folderOf(file.path));
    const auto native = file.source->nativePath(file.path);
    const auto whole = native ? absolute(*native).lexically_normal() : pathFromUtf8(file.displayPath());
    if (const std::string folder = toUtf8(whole.parent_path().filename()); folder != "S100_ROOT")
        log.add("100_0269", {}, {"the catalogue lies in ", inQuotes(folder), ", and not in S100_ROOT"});
    for (const std::string& path : paths) {
        const std::string_view name = fileNameOf(path);
        const std::string_view first = std::string_view(path).substr(0, path.find('/'));
        if (root == "S100_ROOT/" && (hasPattern(first, "S-999") || first == "CATALOG.SIGN"))
            log.add("100_0269", {}, {first, " lies beside S100_ROOT, and not in it"});
        if (equalsIgnoringCase(name, "PERMIT.XML") && !file.source->find(phrase({folderOf(path), "PERMIT.SIGN"})))
            log.add("100_0263", {}, {path, " has no PERMIT.SIGN beside it"});
    }
    if (!file.source->find(root + "CATALOG.SIGN"))
        log.add("100_0268", {}, {"there is no CATALOG.SIGN"});
    if (!std::ranges::binary_search(paths, file.path)) {
        log.add("100_0268", {}, {"there is no CATALOG.XML"});
        log.skip({"nothing else of the exchange set could be checked"});
        return false;
    }
    if (fileNameOf(file.path) != "CATALOG.XML")
        log.add("100_0274", {}, {"the catalogue is named ", inQuotes(fileNameOf(file.path)), ", and not CATALOG.XML"});
    return true;
}

std::vector<ListedResource> listedResourcesOf(const ExchangePass& pass) {
    std::map<std::string, std::string> found;
    for (const ExchangeEntry& entry : readExchangeCatalogue(pass.file).entries) {
        if (entry.path)
            found.emplace(entry.name, *entry.path);
    }
    std::vector<ListedResource> resources;
    for (const ResourceSort& sort : resourceSorts) {
        for (const pugi::xml_node node : pass.elements(sort.element)) {
            ListedResource resource{sort.kind, node};
            const std::string name = resource.text("fileName");
            if (name.empty())
                continue;
            resource.path = normalisedPath(name).value_or(name);
            resource.product = productIn(resource.text("productSpecification/productIdentifier")).product;
            if (resource.product.empty() && hasPattern(resource.name().substr(0, 3), "999"))
                resource.product = phrase({"S-", resource.name().substr(0, 3)});
            if (resource.product.empty())
                resource.product = productIn(resource.path).product;
            const auto listed = pass.file.source->find(phrase({folderOf(pass.file.path), resource.path}));
            resource.isInPlace = listed.has_value();
            if (listed || found.contains(name))
                resource.file = FileRef{pass.file.source, listed ? *listed : found.at(name)};
            resources.push_back(std::move(resource));
        }
    }
    return resources;
}

void checkResourcePlace(ExchangePass& pass, const ListedResource& resource) {
    if (resource.isWithdrawal() && !resource.file)
        return;
    const bool isSupport = resource.kind == ResourceKind::SupportFile;
    if (!resource.file)
        pass.add(isSupport ? "100_0281 100_0301 100_0280" : "100_0275", resource,
                 {"it is listed, but is not in the set"});
    else if (!resource.isInPlace)
        pass.add(isSupport ? "100_0301" : "100_0271", resource,
                 {"it is listed as ", resource.path, ", but lies at ", resource.file->path});
    std::string_view path = resource.file ? resource.file->path : resource.path;
    for (const std::string_view root : {folderOf(pass.file.path), std::string_view("S100_ROOT/")})
        path.remove_prefix(path.starts_with(root) ? root.size() : 0);
    const auto folders = split(path, '/');
    const std::string_view due = std::ranges::find(resourceSorts, resource.kind, &ResourceSort::kind)->folder;
    const bool isIsoMetadata = resource.text("resourcePurpose") == "ISOMetadata";
    if (folders.size() < 2 ||
        (resource.product.empty() ? !hasPattern(folders[0], "S-999") : folders[0] != resource.product))
        pass.add(isSupport ? "100_0280 100_0270" : "100_0270", resource,
                 {"it does not lie in the folder of its product, ", resource.product});
    if (folders.size() < 3 || folders[1] != due)
        pass.add(phrase({isIsoMetadata ? "100_0272 " : "", isSupport ? "100_0280 " : "", "100_0271"}), resource,
                 {"it does not lie in the folder ", due, " of its product"});
}

/// `users` are the datasets that name it.
void checkSupportFile(ExchangePass& pass, const ListedResource& resource,
                      const std::set<const ListedResource*>& users) {
    const std::string purpose = resource.text("resourcePurpose");
    const std::string format = resource.text("dataType");
    const auto datasetWith = [&](std::string_view stem) {
        const auto found = std::ranges::find_if(pass.resources, [&](const ListedResource& other) {
            return other.kind == ResourceKind::Dataset && other.stem() == stem;
        });
        return found == pass.resources.end() ? nullptr : &*found;
    };
    pass.log.setProduct(resource.product);
    if (purpose != "ISOMetadata")
        checkSupportFileName(pass.log, {pass.document.placeOf(resource.node)}, resource.name());
    else if (!resource.name().starts_with("MD_") || !resource.name().ends_with(".XML") ||
             !datasetWith(resource.stem().substr(3)))
        pass.add("100_0273", resource, {"it is not named MD_, the name of a dataset, and .XML"});
    if (resource.file && !resource.isSet("compressionFlag") && !isInFormat(resource.file->read(), format))
        pass.add("100_0278", resource, {"its content is not ", format});
    if (!users.empty() && !isAmong(format, "TXT_UTF-8 JPEG2000 TIFF"))
        pass.add("98_5002", resource,
                 {"a dataset names it, but it is ", format, ", and not plain text, JPEG 2000 or TIFF"});

    std::set<std::string> products;
    for (const ListedResource* user : users)
        products.insert(user->product);
    bool servesAbsentDataset = false;
    for (const pugi::xml_node node : resource.node.children("supportedResource")) {
        const FileReference supported{{}, valueOfElement(node)};
        const ListedResource* dataset = datasetWith(withoutExtension(supported.name()));
        servesAbsentDataset |= !dataset;
        if (dataset || hasPattern(supported.name().substr(0, 3), "999"))
            products.insert(dataset ? dataset->product : phrase({"S-", supported.name().substr(0, 3)}));
    }
    const std::string folder = productIn(folderOf(resource.path)).product;
    products.erase(folder.empty() ? resource.product : folder);
    if (!products.empty())
        pass.add("100_0286 98_5001", resource,
                 {"it serves a dataset of ", *products.begin(), ", but belongs to another product"});
    if (!users.empty() || servesAbsentDataset || resource.isWithdrawal() ||
        (purpose != "supportFile" && !purpose.empty()))
        return;
    if (pass.knowsAllReferences)
        pass.add("100_0279", resource, {"no dataset of the set names it"});
    else
        pass.log.skip({"100_0279 did not run: not every dataset could be read with its base"});
}

void checkSupportFiles(ExchangePass& pass) {
    std::set<std::string> present;
    for (const std::string& path : pass.file.source->paths())
        present.insert(lowerCase(fileNameOf(path)));
    std::map<std::string, std::set<const ListedResource*>> users;
    for (const ListedResource& resource : pass.resources) {
        for (const FileReference& reference : resource.references) {
            const std::string name = lowerCase(reference.name());
            const std::string& value = reference.value;
            if (value.starts_with("urn:mrn:")) {
                pass.knowsAllReferences = false;
                continue;
            }
            if (value.find_first_of("\\ ") != std::string::npos ||
                (value.find_first_of(":/") != std::string::npos && !value.starts_with("file:")))
                pass.add("100_0282", resource,
                         {toString(reference.record), " names ", inQuotes(value),
                          ", which is no file name or URI of S-100"});
            if (users[name].insert(&resource).second && !present.contains(name))
                pass.add("100_0302", resource,
                         {toString(reference.record), " names ", inQuotes(value), ", which is not in the set"});
        }
    }
    for (const ListedResource& resource : pass.resources) {
        if (resource.kind == ResourceKind::SupportFile)
            pass.log.attempt(resource.name(),
                             [&] { checkSupportFile(pass, resource, users[lowerCase(resource.name())]); });
    }
}

/// `next` follows `last` among the files of one dataset.
void checkListedSuccession(ExchangePass& pass, const ListedResource& last, const ListedResource& next) {
    const std::string edition = next.text("editionNumber");
    if (next.text("purpose") == "reissue" && (next.update() != last.update() || edition != last.text("editionNumber")))
        pass.add("100_0288", next, {"a re-issue keeps the edition and the update number of ", last.name()});
    if (!next.isUpdate() && !last.isUpdate())
        pass.add(equalsIgnoringCase(next.name(), last.name()) ? "100_0283 100_0285" : "100_0285", next,
                 {"another dataset is named ", last.name()});
    else if (next.isUpdate() && next.update() != last.update() + 1)
        pass.add(last.isUpdate() ? "100_0287 100_0293" : "100_0293 100_0287", next,
                 {"it is update ", next.update(), ", where update ", last.update() + 1, " is due"});
    const auto date = [](const ListedResource& resource) {
        return parseDate(resource.text("issueDate").substr(0, 10));
    };
    if (date(next) && date(next) < date(last))
        pass.add("100_0289", next, {"it was issued before ", last.name(), ", which it follows"});
}

void checkListedSequences(ExchangePass& pass) {
    std::map<std::string, std::vector<const ListedResource*>> byName;
    for (const ListedResource& resource : pass.resources) {
        if (resource.kind == ResourceKind::Dataset && (resource.file || !resource.isWithdrawal()))
            byName[lowerCase(resource.stem())].push_back(&resource);
    }
    for (auto& [name, files] : byName) {
        // A re-issue comes after the update whose number it has.
        std::ranges::stable_sort(files, {}, [](const ListedResource* file) {
            return std::pair(file->update(), file->text("purpose") == "reissue");
        });
        pass.knowsAllReferences &= !files.front()->isUpdate();
        for (std::size_t index = 1; index < files.size(); ++index)
            checkListedSuccession(pass, *files[index - 1], *files[index]);
    }
}

void excludeForOlderCatalogue(ExchangePass& pass) {
    const auto declares = [&](std::string_view edition) {
        return !pass.document.root()
                    .find_attribute([edition](pugi::xml_attribute attribute) {
                        return std::string_view(attribute.value()).ends_with(edition);
                    })
                    .empty();
    };
    if (declares("/s100/xc/5.0"))
        pass.log.exclude("100_0261 98_6001 98_6002", "the catalogue is of S-100 5.0, which had other signatures");
    else if (declares("/s100/xc"))
        pass.log.exclude(
            "100_0261 100_0266 100_0269 100_0270 100_0271 100_0276 100_0280 100_0300 100_0318 100_0319 100_0322",
            "the catalogue is from before S-100 5.0");
}

} // namespace

std::string valueOfElement(pugi::xml_node node) {
    const auto code = attributeOf(gml::firstElementOf(node), "codeListValue");
    return code ? *code : gml::contentOf(node);
}

std::string ListedResource::text(const char* child) const {
    return valueOfElement(node.first_element_by_path(child));
}

bool ListedResource::isSet(const char* flag) const {
    return parseBoolean(text(flag)).value_or(false);
}

std::int64_t ListedResource::update() const {
    return std::clamp<std::int64_t>(parseInteger(text("updateNumber")).value_or(numericExtensionOf(name()).value_or(0)),
                                    0, INT32_MAX);
}

bool ListedResource::isUpdate() const {
    const std::string purpose = text("purpose");
    return kind == Kind::Dataset && purpose != "reissue" && (purpose == "update" || update() > 0);
}

std::vector<pugi::xml_node> ExchangePass::elements(std::string_view name) const {
    std::vector<pugi::xml_node> found;
    gml::forEachElement(document.root(), [&](pugi::xml_node node) {
        if (node.name() == name)
            found.push_back(node);
    });
    return found;
}

void checkExchangeSetFiles(FileLog& log, const FileRef& catalogue) {
    if (!checkRootFolder(log, catalogue))
        return;
    std::optional<XmlDocument> document;
    try {
        document.emplace(catalogue.read(), catalogue.displayPath());
    } catch (const InputError& error) {
        log.add("100_0300", {error.diagnostic().place}, {error.diagnostic().message});
        return log.skip({"nothing else of the exchange set could be checked"});
    }
    ExchangePass pass{log, catalogue, *document};
    excludeForOlderCatalogue(pass);
    log.attempt("the schema", [&] { checkCatalogueSchema(pass); });
    log.attempt("the contacts and locales", [&] { checkCatalogueContent(pass); });
    pass.resources = listedResourcesOf(pass);
    for (ListedResource& resource : pass.resources) {
        log.attempt(resource.name(), [&] { checkResourcePlace(pass, resource); });
        log.attempt(resource.name(), [&] { checkProductRestrictions(pass, resource); });
        if (resource.kind != ResourceKind::Dataset)
            continue;
        log.attempt(resource.name(), [&] { checkBoundingPolygons(pass, resource); });
        log.attempt(resource.name(), [&] { compareWithDataset(pass, resource); });
    }
    log.attempt("the sequences of updates", [&] { checkListedSequences(pass); });
    log.attempt("the support files", [&] { checkSupportFiles(pass); });
    log.attempt("the overlaps", [&] { checkCoverageOverlaps(pass); });
    log.attempt("the signatures", [&] { checkProtection(pass); });
}

} // namespace leadline::filecheck
