#include "core/exchange/exchange_catalogue.h"

#include "core/base/dates.h"
#include "core/base/text.h"
#include "core/base/xml.h"

#include <QUrl>

namespace leadline {
namespace {

/// Finds the files of a set as its catalogue spells them.
class ListedFileFinder {
public:
    explicit ListedFileFinder(const FileRef& catalogue) : root_(folderOf(catalogue.path)) {
        for (const std::string& path : catalogue.source->paths()) {
            if (!path.starts_with(root_))
                continue;
            byPath_.emplace(lowerCase(path), path);
            byName_.emplace(lowerCase(fileNameOf(path)), path);
            // A zip within a zip shows as a folder.
            if (const std::size_t zip = lowerCase(path).find(".zip/", root_.size());
                zip != std::string::npos && !catalogue.source->nativePath(path))
                byPath_.emplace(lowerCase(path.substr(0, zip + 4)), path.substr(0, zip + 4));
        }
    }

    /// Sets are rearranged in transit, so the only file of that name will do.
    std::optional<std::string> find(const std::string& relative) const {
        const std::string unescaped = QUrl::fromPercentEncoding(QByteArray::fromStdString(relative)).toStdString();
        for (const std::string& spelling : {relative, unescaped}) {
            if (const auto found = byPath_.find(lowerCase(root_ + spelling)); found != byPath_.end())
                return found->second;
        }
        const auto [first, last] = byName_.equal_range(lowerCase(fileNameOf(unescaped)));
        return first != last && std::next(first) == last ? std::optional(first->second) : std::nullopt;
    }

private:
    std::string root_;
    std::map<std::string, std::string> byPath_;
    std::multimap<std::string, std::string> byName_;
};

/// Older editions wrap a value in an element of ISO 19139.
std::string valueOfElement(pugi::xml_node node) {
    const pugi::xml_node inner =
        node.find_child([](pugi::xml_node child) { return child.type() == pugi::node_element; });
    return textOf(inner ? inner : node);
}

Box boundsOfEntry(pugi::xml_node entry) {
    const auto side = [&](const char* name) {
        return parseReal(valueOfElement(entry.child("boundingBox").find_node([&](pugi::xml_node node) {
            return std::string_view(node.name()) == name;
        })));
    };
    const auto west = side("westBoundLongitude"), east = side("eastBoundLongitude");
    const auto south = side("southBoundLatitude"), north = side("northBoundLatitude");
    if (!west || !east || !south || !north)
        return {};
    return {{*west, *south}, {*east < *west ? *east + 360 : *east, *north}};
}

ExchangeEntry describedBy(pugi::xml_node entry) {
    const std::string kind = lowerCase(entry.name());
    const std::string purpose = lowerCase(valueOfElement(entry.child("purpose")));
    const std::string status = lowerCase(valueOfElement(entry.child("revisionStatus")));
    ExchangeEntry described{.isDataset = kind.find("support") == std::string::npos &&
                                         kind.find("catalogue") == std::string::npos,
                            .isCancellation = purpose.starts_with("cancel") || purpose == "5" ||
                                              purpose == "deletion" || status == "deletion",
                            .product = childText(entry.child("productSpecification"), "productIdentifier"),
                            .bounds = boundsOfEntry(entry)};
    const std::string edition = valueOfElement(entry.child("editionNumber"));
    if (const auto number = parseInteger(edition.substr(0, edition.find('.')));
        number && *number >= 0 && *number < 1'000'000)
        described.edition = static_cast<int>(*number);
    if (const auto day = parseDate(valueOfElement(entry.child("issueDate")).substr(0, 10))) {
        described.issued = formatDate(*day);
        std::erase(described.issued, '-');
    }
    return described;
}

} // namespace

ExchangeCatalogue readExchangeCatalogue(const FileRef& file) {
    ExchangeCatalogue catalogue;
    try {
        const XmlDocument document(file.read(), file.displayPath());
        const ListedFileFinder finder(file);
        for (const auto& match : document.root().select_nodes(".//fileName")) {
            const pugi::xml_node entry = match.node().parent();
            const std::string name = valueOfElement(match.node());
            if (name.empty())
                continue;
            const auto warn = [&](const std::string& message) {
                catalogue.diagnostics.push_back(
                    {Severity::Warning, document.file(), document.placeOf(match.node()), message});
            };
            // Before S-100 5.0 the folder had an element of its own.
            const auto relative =
                normalisedPath(childText(entry, "filePath") + (entry.child("filePath") ? "/" : "") + name);
            const auto path = relative ? finder.find(*relative) : std::nullopt;
            const std::string identifier = lowerCase(childText(entry, "datasetID"));
            constexpr std::string_view hashMark = "sha256:";
            ExchangeEntry& listed = catalogue.entries.emplace_back(describedBy(entry));
            listed.catalogue = file;
            listed.place = document.placeOf(match.node());
            listed.name = name;
            listed.path = path;
            if (listed.isCancellation && !path) // Part 17 lets an entry alone cancel a file
                continue;
            if (!relative)
                warn("the listed file " + name + " lies outside the exchange set, and is not followed");
            else if (!path)
                warn("the listed file " + name + " is missing");
            else if (const std::size_t mark = identifier.find(hashMark); mark != std::string::npos)
                catalogue.sha256[file.source->displayPath(*path)] = identifier.substr(mark + hashMark.size());
        }
    } catch (const InputError& error) {
        catalogue.diagnostics.push_back(error.diagnostic());
        catalogue.diagnostics.back().severity = Severity::Warning;
    }
    return catalogue;
}

} // namespace leadline
