#include "core/catalogue/catalogue_entry.h"

#include "core/base/text.h"
#include "core/base/xml.h"
#include "core/catalogue/feature_catalogue.h"
#include "core/catalogue/product_name.h"

#include <algorithm>
#include <array>
#include <charconv>

namespace leadline {
namespace {

constexpr std::string_view asciiDigits = "0123456789";

bool isPortrayalCatalogueFile(std::string_view path) {
    return equalsIgnoringCase(fileNameOf(path), "portrayal_catalogue.xml");
}

/// The first three numbers in the text.
std::array<int, 3> numbersIn(std::string_view text) {
    std::array<int, 3> numbers{};
    for (int& number : numbers) {
        text.remove_prefix(std::min(text.size(), text.find_first_of(asciiDigits)));
        std::from_chars(text.data(), text.data() + text.size(), number);
        text.remove_prefix(std::min(text.size(), text.find_first_not_of(asciiDigits)));
    }
    return numbers;
}

CatalogueEntry describeCatalogue(CatalogueKind kind, const FileRef& file) {
    const XmlDocument document(file.read(), file.displayPath());
    const auto root = document.root();
    const auto orElse = [](const std::string& stated, const std::string& implied) {
        return stated.empty() ? implied : stated;
    };
    if (kind == CatalogueKind::Features)
        return {kind,
                orElse(childText(root, "productId"), productIn(childText(root, "name")).product),
                childText(root, "versionNumber"),
                false,
                file,
                document.file()};
    const auto firstRule = root.child("rules").child("ruleFile");
    return {kind,
            orElse(attributeOf(root, "productId").value_or(""), productOfFolder(folderOf(document.file()))),
            attributeOf(root, "version").value_or(""),
            equalsIgnoringCase(childText(firstRule, "fileFormat"), "XSLT"),
            {openSubfolder(file.source, folderOf(file.path)), std::string(fileNameOf(file.path))},
            document.file()};
}

} // namespace

std::string_view toString(CatalogueKind kind) {
    return kind == CatalogueKind::Portrayal ? "portrayal catalogue" : "feature catalogue";
}

std::string CatalogueEntry::id() const {
    constexpr std::size_t longestPart = 40;
    std::string name =
        (product.empty() ? "any" : product.substr(0, longestPart)) + '-' + version.substr(0, longestPart);
    const auto isUnsafe = [](char c) {
        return !((c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '.' || c == '-');
    };
    std::ranges::replace_if(name, isUnsafe, '_');
    if (name[0] == '.' || name[0] == '-')
        name[0] = '_';
    return name + (kind == CatalogueKind::Features ? "-features" : isXslt ? "-portrayal-xslt" : "-portrayal");
}

std::string CatalogueEntry::title() const {
    return std::string(trimmed(product + ' ' + std::string(toString(kind)) + ' ' + version)) +
           (isXslt ? " (XSLT)" : "");
}

std::vector<CatalogueEntry> findCatalogues(const std::shared_ptr<const FileSource>& tree, Diagnostics& diagnostics) {
    std::vector<CatalogueEntry> entries;
    const auto add = [&](CatalogueKind kind, const FileRef& file) {
        try {
            entries.push_back(describeCatalogue(kind, file));
        } catch (const InputError& error) {
            diagnostics.push_back(error.diagnostic());
        }
    };
    for (const auto& path : tree->paths()) {
        if (isPortrayalCatalogueFile(path))
            add(CatalogueKind::Portrayal, {tree, path});
    }
    for (const auto& file : findFeatureCatalogues(tree))
        add(CatalogueKind::Features, file);
    return entries;
}

std::vector<CatalogueEntry> findCatalogues(const std::filesystem::path& path, Diagnostics& diagnostics) {
    std::error_code ignored;
    if (!std::filesystem::is_directory(path, ignored)) {
        const FileRef file = openFile(path);
        if (isFeatureCatalogue(file))
            return {describeCatalogue(CatalogueKind::Features, file)};
        if (isPortrayalCatalogueFile(file.path))
            return {describeCatalogue(CatalogueKind::Portrayal, {openTree(path), file.path})};
        if (!looksLikeZip(file.read(4)) && !equalsIgnoringCase(file.path, "CATALOG.XML"))
            throw InputError(toUtf8(path), {}, "is neither a portrayal catalogue nor a feature catalogue");
    }
    Diagnostics problems;
    std::vector<CatalogueEntry> entries;
    for (const auto& tree : withZipsInside(openTree(path), problems))
        std::ranges::move(findCatalogues(tree, problems), std::back_inserter(entries));
    std::erase_if(problems, [](const Diagnostic& problem) { return problem.severity == Severity::Note; });
    if (entries.empty() && !problems.empty())
        throw InputError(problems[0]);
    if (entries.empty())
        throw InputError(toUtf8(path), {}, "holds no portrayal_catalogue.xml and no feature catalogue");
    append(diagnostics, problems);
    return entries;
}

bool isSameProduct(std::string_view a, std::string_view b) {
    const int number = numbersIn(a)[0];
    return a.empty() || b.empty() || (number != 0 ? number == numbersIn(b)[0] : equalsIgnoringCase(a, b));
}

bool isSameEdition(std::string_view a, std::string_view b) {
    return numbersIn(a)[0] == numbersIn(b)[0] && numbersIn(a)[1] == numbersIn(b)[1];
}

std::vector<CatalogueEntry> rankedFor(const std::vector<CatalogueEntry>& entries, CatalogueKind kind,
                                      std::string_view product, std::string_view edition) {
    std::vector<CatalogueEntry> ranked;
    std::ranges::copy_if(entries, std::back_inserter(ranked), [&](const CatalogueEntry& entry) {
        return entry.kind == kind && isSameProduct(entry.product, product);
    });
    // Without a stated edition, the newest.
    const auto wanted = edition.empty() ? std::array{INT32_MAX, 0, 0} : numbersIn(edition);
    std::ranges::stable_sort(ranked, {}, [&](const CatalogueEntry& entry) {
        const auto own = numbersIn(entry.version);
        const int minorDistance = own[0] == wanted[0]  ? std::abs(own[1] - wanted[1])
                                  : own[0] > wanted[0] ? own[1]
                                                       : -own[1];
        return std::tuple(std::abs(own[0] - wanted[0]), -own[0], minorDistance, -own[1], -own[2], entry.isXslt);
    });
    return ranked;
}

} // namespace leadline
