#include "core/exchange/signatures/signed_catalogues.h"

#include "core/exchange/signatures/trusted_roots.h"
#include "core/exchange/signatures/verification.h"

namespace leadline {

void verifyCatalogues(const std::vector<FileRef>& sets, std::vector<CatalogueEntry>& entries,
                      Diagnostics& diagnostics) {
    const VerificationOptions options{sets.empty() ? std::vector<Certificate>() : TrustedRoots().list(diagnostics)};
    std::optional<Diagnostic> refusal;
    for (const FileRef& set : sets) {
        const std::vector<FileVerdict> verdicts = verifyExchangeSet(set, options).files;
        std::erase_if(entries, [&](const CatalogueEntry& entry) {
            const auto own =
                std::ranges::find_if(verdicts, [&](const FileVerdict& each) { return each.covers(entry.origin); });
            if (own == verdicts.end())
                return false;
            if (own->signature != Integrity::Bad) {
                diagnostics.push_back({own->signature == Integrity::NoCertificate ? Severity::Warning : Severity::Note,
                                       own->displayPath,
                                       {},
                                       own->summary()});
                if (const FileVerdict& list = verdicts.front(); list.isFailure())
                    diagnostics.push_back({Severity::Warning, list.displayPath, {}, list.summary()});
                return false;
            }
            if (refusal)
                diagnostics.push_back(*refusal);
            refusal = {Severity::Error,
                       own->displayPath,
                       {},
                       "the " + entry.title() + " is not added: " + own->summary() +
                           ". To add it all the same, copy it out of its exchange set"};
            return true;
        });
    }
    if (refusal && entries.empty())
        throw InputError(*refusal);
    if (refusal)
        diagnostics.push_back(*refusal);
}

std::vector<CatalogueEntry> findVerifiedCatalogues(const std::filesystem::path& path, Diagnostics& diagnostics) {
    std::vector<CatalogueEntry> entries = findCatalogues(path, diagnostics);
    Diagnostics reported; // by findCatalogues
    verifyCatalogues(findExchangeCatalogues(path, reported), entries, diagnostics);
    return entries;
}

} // namespace leadline
