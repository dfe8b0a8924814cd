#include "core/base/dates.h"
#include "core/base/json.h"
#include "core/exchange/signatures/trusted_roots.h"
#include "core/exchange/signatures/verification.h"
#include "viewer/cli/commands.h"

#include <iostream>

namespace leadline {
namespace {

struct VerifyArguments {
    std::string path;
    std::vector<std::string> roots;
    bool json = false;
};

Json jsonOfVerdict(const FileVerdict& verdict, const FileRef& set) {
    Json entry{{"file", verdict.file}, {"signature", toString(verdict.signature)}};
    if (verdict.trust)
        entry["trust"] = toString(*verdict.trust);
    if (!verdict.detail.empty())
        entry["detail"] = verdict.detail;
    if (verdict.signer) {
        entry["key"] = verdict.signer->algorithm();
        entry["signer"] = verdict.signer->subject();
        entry["issuer"] = verdict.signer->issuer();
        entry["expires"] = formatDate(verdict.signer->validUntil());
    }
    entry["set"] = set.displayPath();
    return entry;
}

ExitStatus runVerify(const VerifyArguments& arguments) {
    Diagnostics diagnostics;
    VerificationOptions options{TrustedRoots().list(diagnostics)};
    for (const std::string& root : arguments.roots)
        std::ranges::move(readCertificates(pathFromUtf8(root)), std::back_inserter(options.roots));
    const std::vector<FileRef> sets = findExchangeCatalogues(pathFromUtf8(arguments.path), diagnostics);
    if (sets.empty()) {
        printDiagnostics(diagnostics);
        throw InputError(arguments.path, {},
                         "there is no CATALOG.XML in or around it, so there are no signatures to verify");
    }
    Json files = Json::array();
    bool hasFailed = false;
    for (const FileRef& set : sets) {
        const SetVerdict verdicts = verifyExchangeSet(set, options);
        append(diagnostics, verdicts.diagnostics);
        if (!arguments.json)
            std::cout << set.displayPath() << '\n';
        for (const FileVerdict& verdict : verdicts.files) {
            hasFailed = hasFailed || verdict.isFailure();
            if (arguments.json)
                files.push_back(jsonOfVerdict(verdict, set));
            else
                std::cout << "  " << verdict.file << ": " << verdict.summary() << '\n'
                          << (verdict.trust ? "    signed by " + verdict.signer->subject() + '\n' : "");
        }
    }
    if (arguments.json)
        std::cout << jsonText({{"version", 1}, {"files", std::move(files)}}, JsonLayout::ItemPerLine) << '\n';
    printDiagnostics(diagnostics);
    if (hasFailed)
        return ExitStatus::ErrorsFound;
    return std::ranges::count(diagnostics, Severity::Error, &Diagnostic::severity) > 0 ? ExitStatus::UnusableInput
                                                                                       : ExitStatus::Done;
}

void printRoots(const std::vector<Certificate>& roots, std::string_view lead) {
    for (const Certificate& root : roots)
        std::cout << lead << TrustedRoots::idOf(root) << '\t' << root.subject() << "\tvalid until "
                  << formatDate(root.validUntil()) << '\n';
}

} // namespace

void addVerifyCommand(Command& parent) {
    const auto arguments = std::make_shared<VerifyArguments>();
    Command command = parent.subcommand(
        "verify", "Verify the signatures of an exchange set; exit 1 if one is bad or a file is missing");
    command.argument("PATH", arguments->path, "A folder, a zip, a CATALOG.XML, or a file of the set");
    command.repeatedOption(
        "--root", "FILE", [arguments](const std::string& file) { arguments->roots.push_back(file); },
        "Trust this root certificate too, for this run; repeatable");
    command.flag("--json", arguments->json, "Print the verdicts as JSON");
    command.onRun([arguments] { return runVerify(*arguments); });
}

void addRootsCommand(Command& parent) {
    const auto words = std::make_shared<std::vector<std::string>>();
    Command roots = parent.subcommand("roots", "Keep the root certificates that you trust; none comes with Leadline");
    Command add = roots.subcommand("add", "Trust root certificates from now on");
    add.arguments("FILE", *words, "An X.509 certificate in PEM or DER", true);
    add.onRun([words] {
        for (const std::string& file : *words)
            printRoots(TrustedRoots().add(pathFromUtf8(file)), "Added ");
        return ExitStatus::Done;
    });
    roots.subcommand("list", "List your root certificates: id, subject and expiry").onRun([] {
        Diagnostics diagnostics;
        const auto all = TrustedRoots().list(diagnostics);
        printDiagnostics(diagnostics);
        printRoots(all, "");
        if (all.empty())
            std::cerr << "You trust no root certificate yet; see `leadline-cli roots add --help`.\n";
        return ExitStatus::Done;
    });
    Command remove = roots.subcommand("remove", "Stop trusting root certificates");
    remove.arguments("ID", *words, "As `roots list` prints it", true);
    remove.onRun([words] {
        for (const std::string& id : *words) {
            TrustedRoots().remove(id);
            std::cout << "Removed " << id << '\n';
        }
        return ExitStatus::Done;
    });
}

} // namespace leadline
