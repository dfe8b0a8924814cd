#include "core/exchange/exchange_catalogue.h"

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

} // namespace

ExchangeCatalogue readExchangeCatalogue(const FileRef& file) {
    ExchangeCatalogue catalogue;
    try {
        const XmlDocument document(file.read(), file.displayPath());
        const ListedFileFinder finder(file);
        for (const auto& match : document.root().select_nodes(".//fileName")) {
            const pugi::xml_node entry = match.node().parent();
            const std::string name =
                textOf(match.node().child("CharacterString") ? match.node().child("CharacterString") : match.node());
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
