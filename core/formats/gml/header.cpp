#include "core/formats/gml/header.h"

#include "core/base/dates.h"
#include "core/base/text.h"
#include "core/catalogue/product_name.h"

namespace leadline::gml {
namespace {

constexpr std::string_view decimalDigits = "0123456789";

/// pugixml keeps what it has parsed when it meets the end of the head.
pugi::xml_document parsedHead(std::string_view head) {
    pugi::xml_document document;
    const std::string text = decodeText(head);
    if (trimmed(text).starts_with('<'))
        document.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
    return document;
}

Node childNamed(Node parent, std::string_view name) {
    return parent.find_child([&](Node child) { return equalsIgnoringCase(localName(child.name()), name); });
}

/// That of the stated product if there is one, since files borrow the namespaces of other products.
ProductName productOfNamespace(Node root, const std::string& stated) {
    for (const pugi::xml_attribute attribute : root.attributes()) {
        ProductName name = productIn(attribute.value());
        if (std::string_view(attribute.name()).starts_with("xmlns") && !name.product.empty() &&
            (stated.empty() || name.product == stated))
            return name;
    }
    return {};
}

/// The files of one dataset are NAME.GML or NAME_000.GML, then NAME_001.GML or NAME.001 and so on.
std::string datasetNameOf(std::string_view fileName, int update) {
    const std::string_view stem = fileName.substr(0, fileName.rfind('.'));
    const std::size_t separator = stem.find_last_not_of(decimalDigits);
    const bool isNumbered = separator != std::string_view::npos && separator > 0 &&
                            std::string_view("_-.").find(stem[separator]) != std::string_view::npos &&
                            parseInteger(stem.substr(separator + 1)) == update;
    return repairedUtf8(isNumbered ? stem.substr(0, separator) : stem.empty() ? fileName : stem);
}

} // namespace

bool startsLikeDataset(std::string_view head) {
    const pugi::xml_document document = parsedHead(head);
    const Node root = document.document_element();
    if (!endsWithIgnoringCase(root.name(), "dataset"))
        return false;
    const auto isGmlNamespace = [](pugi::xml_attribute attribute) {
        return std::string_view(attribute.value()).find("opengis.net/gml") != std::string_view::npos;
    };
    return root.find_attribute(isGmlNamespace) || childNamed(root, headerElement) ||
           root.find_child([](Node child) { return isMemberName(localName(child.name())); });
}

Header readHeader(Node root, const FileRef& file, std::string_view listedProduct) {
    const Node identification = childNamed(root, headerElement);
    const auto field = [&](std::string_view name) { return contentOf(childNamed(identification, name)); };
    Header header;
    DatasetInfo& info = header.info;
    const std::string purpose = lowerCase(field("datasetPurpose"));
    header.isUpdate = purpose.empty() ? field("applicationProfile") == "2" : purpose == "update";
    info.file = file.displayPath();
    info.title = field("datasetTitle");
    info.edition = 1;
    info.update =
        static_cast<int>(std::clamp<std::int64_t>(parseInteger(field("updateNumber")).value_or(0), 0, 999'999));
    const std::string_view fileName = fileNameOf(file.path);
    if (header.isUpdate && info.update == 0) { // the first generation of the profile numbers updates in the name alone
        const std::string_view stem =
            endsWithIgnoringCase(fileName, ".gml") ? fileName.substr(0, fileName.size() - 4) : fileName;
        const std::string_view digits = stem.substr(stem.find_last_not_of(decimalDigits) + 1);
        info.update = digits.size() <= 3 ? static_cast<int>(parseInteger(digits).value_or(0)) : 0;
    }
    info.name = datasetNameOf(fileName, info.update);
    info.baseUpdate = header.isUpdate ? 0 : info.update;
    if (const auto day = parseDate(field("datasetReferenceDate").substr(0, 10))) {
        info.date = formatDate(*day);
        std::erase(info.date, '-');
    }

    ProductName stated = productIn(field("productIdentifier"));
    if (stated.product.empty())
        stated = productIn(listedProduct);
    if (const std::string edition = field("productEdition"); !edition.empty())
        stated.edition = edition;
    const ProductName implied = productOfNamespace(root, stated.product);
    for (const std::string& product :
         {stated.product, implied.product, field("productIdentifier"),
          productIn('S' + std::string(fileName.substr(0, 3))).product, std::string("GML")}) {
        if (info.product.empty())
            info.product = product;
    }
    info.productEdition = stated.edition.empty() ? implied.edition : stated.edition;
    if (split(implied.edition, '.').front() != split(info.productEdition, '.').front())
        header.namespaceEdition = implied.edition;

    header.metadata.emplace_back("Encoding", "GML (S-100 Part 10b)");
    for (const auto& [label, name] : {std::pair("File identifier", "datasetFileIdentifier"),
                                      {"Product identifier", "productIdentifier"},
                                      {"Stated product edition", "productEdition"},
                                      {"Language", "datasetLanguage"},
                                      {"Abstract", "datasetAbstract"},
                                      {"Topic", "datasetTopicCategory"}}) {
        if (std::string value = field(name); !value.empty())
            header.metadata.emplace_back(label, std::move(value));
    }
    return header;
}

Header readHeader(std::string_view head, const FileRef& file) {
    return readHeader(parsedHead(head).document_element(), file);
}

} // namespace leadline::gml
