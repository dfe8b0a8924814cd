#include "core/base/text.h"
#include "core/exchange/signatures/signed_catalogues.h"
#include "viewer/cli/commands.h"
#include "viewer/common/download.h"

#include <QCoreApplication>
#include <array>
#include <iostream>

namespace leadline {
namespace {

/// What `source` stands for on the web; nothing for a path.
std::vector<std::string> addressesOf(const std::string& source) {
    std::error_code ignored;
    if (isWebAddress(source))
        return {source};
    if (std::filesystem::exists(pathFromUtf8(source), ignored))
        return {};
    std::vector<std::string> names;
    for (const auto& set : officialCatalogues()) {
        if (equalsIgnoringCase(set.name, source))
            return set.addresses;
        names.push_back(set.name);
    }
    throw InputError(source, {},
                     "there is no such file or folder; the names that can be downloaded are " + join(names, ", "));
}

LibraryListing addToLibrary(const std::string& source) {
    const CatalogueLibrary library;
    const auto addresses = addressesOf(source);
    if (addresses.empty()) {
        Diagnostics diagnostics;
        const auto found = findVerifiedCatalogues(pathFromUtf8(source), diagnostics);
        printDiagnostics(diagnostics);
        return library.addAll(found);
    }
    std::string program = "leadline-cli";
    std::array<char*, 2> argv{program.data(), nullptr};
    int argc = 1;
    const QCoreApplication application(argc, argv.data());
    std::chrono::steady_clock::time_point lastLine;
    const Job job([&](std::string_view activity, double) {
        const auto now = std::chrono::steady_clock::now();
        if (now - lastLine > std::chrono::seconds(1)) {
            std::cerr << activity << '\n';
            lastLine = now;
        }
    });
    return downloadCatalogues(addresses, library, job);
}

ExitStatus runCatalogueAdd(const std::vector<std::string>& sources) {
    for (const auto& source : sources) {
        const LibraryListing added = addToLibrary(source);
        printDiagnostics(added.diagnostics);
        for (const auto& entry : added.entries)
            std::cout << "Added the " << entry.title() << " as " << entry.id() << '\n';
    }
    return ExitStatus::Done;
}

ExitStatus runCatalogueList() {
    const CatalogueLibrary library;
    const LibraryListing listing = library.list();
    printDiagnostics(listing.diagnostics);
    for (const auto& entry : listing.entries)
        std::cout << entry.id() << '\t' << entry.title() << '\t' << entry.origin << '\n';
    if (listing.entries.empty())
        std::cerr << "The library in " << toUtf8(library.folder())
                  << " is empty; see `leadline-cli catalogue add --help`.\n";
    return ExitStatus::Done;
}

} // namespace

void addLibraryCommands(Command& catalogue) {
    const auto words = std::make_shared<std::vector<std::string>>();
    Command add = catalogue.subcommand("add", "Copy or download catalogues into your library");
    add.arguments("SOURCE", *words,
                  "A folder, zip, XML file or web address; or a name that `catalogue official` prints, such as "
                  "S-101-2.0.0, to download. Signed catalogues are verified",
                  true);
    add.onRun([words] { return runCatalogueAdd(*words); });

    catalogue.subcommand("list", "List your library: id, title and origin").onRun(runCatalogueList);

    catalogue.subcommand("official", "List the IHO's catalogues that `catalogue add NAME` can download").onRun([] {
        for (const auto& set : officialCatalogues())
            std::cout << set.name << '\t' << set.title << '\n';
        return ExitStatus::Done;
    });

    Command remove = catalogue.subcommand("remove", "Remove catalogues from your library");
    remove.arguments("ID", *words, "As `catalogue list` prints it", true);
    remove.onRun([words] {
        for (const auto& id : *words) {
            CatalogueLibrary().remove(id);
            std::cout << "Removed " << id << '\n';
        }
        return ExitStatus::Done;
    });
}

} // namespace leadline
