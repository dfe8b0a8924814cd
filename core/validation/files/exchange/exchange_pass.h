#pragma once

#include "core/base/xml.h"
#include "core/validation/files/common/data_coverage.h"
#include "core/validation/files/common/support_files.h"
#include "core/validation/files/common/value_rules.h"

/// What the checks of an exchange set share.
namespace leadline::filecheck {

/// A block of discovery metadata.
struct ListedResource {
    enum class Kind : std::uint8_t { Dataset, SupportFile, Catalogue };

    Kind kind = Kind::Dataset;
    pugi::xml_node node;
    std::string path; ///< as listed, from the folder of the catalogue
    std::string product;
    std::optional<FileRef> file; ///< perhaps found in another place
    bool isInPlace = false;

    Shape coverage;                        ///< of a dataset: its bounding polygons
    std::vector<FileReference> references; ///< of a dataset, if it has been read

    std::string_view name() const { return fileNameOf(path); }
    std::string_view stem() const { return name().substr(0, name().rfind('.')); }
    /// Of a child, or of a longer path with slashes.
    std::string text(const char* child) const;
    bool isSet(const char* flag) const;
    /// A cancellation or a deletion, which needs no file.
    bool isWithdrawal() const { return text("purpose") == "cancellation" || text("revisionStatus") == "deletion"; }
    /// The update that it is, or that a re-issue includes: by its metadata, else by its name.
    std::int64_t update() const;
    bool isUpdate() const;
};

struct ExchangePass {
    FileLog& log;
    const FileRef& file;
    const XmlDocument& document;
    std::vector<ListedResource> resources;
    bool knowsAllReferences = true; ///< every dataset has been read
    std::set<std::string> polygonIds;

    void add(std::string_view ids, pugi::xml_node node, Words message) const {
        log.add(ids, {document.placeOf(node)}, message);
    }
    /// Under the lists of the resource's own product.
    void add(std::string_view ids, const ListedResource& resource, Words message) const {
        log.setProduct(resource.product);
        add(ids, resource.node, {resource.name(), ": ", phrase(message)});
    }
    /// Of that name, anywhere in the tree.
    std::vector<pugi::xml_node> elements(std::string_view name) const;
};

/// The text of an element, be it wrapped in CharacterString or given as codeListValue.
std::string valueOfElement(pugi::xml_node node);

void checkCatalogueSchema(ExchangePass& pass);
/// Parties, locales and maintenance.
void checkCatalogueContent(ExchangePass& pass);
void checkProductRestrictions(ExchangePass& pass, const ListedResource& resource);
/// Sets the resource's coverage.
void checkBoundingPolygons(ExchangePass& pass, ListedResource& resource);
void checkCoverageOverlaps(ExchangePass& pass);
/// Sets the resource's references.
void compareWithDataset(ExchangePass& pass, ListedResource& resource);
void checkProtection(ExchangePass& pass);

} // namespace leadline::filecheck
