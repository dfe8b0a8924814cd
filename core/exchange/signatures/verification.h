#pragma once

#include "core/base/diagnostic.h"
#include "core/base/files.h"
#include "core/base/job.h"
#include "core/exchange/signatures/certificate.h"

/// S-100 Part 15 signatures. Whether a file is as it was signed is one question, and who signed it another.
namespace leadline {

enum class Integrity : std::uint8_t { Good, Bad, Unsigned, MissingFile, NoCertificate };
enum class Trust : std::uint8_t { Trusted, Expired, UnknownIssuer };

/// "good", "missing-file", "unknown-issuer" and so on.
std::string_view toString(Integrity integrity);
std::string_view toString(Trust trust);

struct FileVerdict {
    std::string file;        ///< from the folder of CATALOG.XML
    std::string displayPath; ///< as FileRef gives it
    std::string place;       ///< of its entry in CATALOG.XML
    Integrity signature = Integrity::Unsigned;
    std::optional<Trust> trust;        ///< for a good signature; expiry goes before an unknown issuer
    std::optional<Certificate> signer; ///< the certificate that the deciding signature names
    std::string statedAlgorithm;       ///< digitalSignatureReference, as written
    std::string detail;                ///< why it is not good, or not trusted

    bool isFailure() const { return signature == Integrity::Bad || signature == Integrity::MissingFile; }
    /// Whether the file is the one at that display path, or a zip that holds it.
    bool covers(const std::string& path) const;
    /// "good signature, but its certificate expired on 2025-01-25"
    std::string summary() const;
};

struct VerificationOptions {
    std::vector<Certificate> roots;
    std::chrono::sys_seconds now = std::chrono::floor<std::chrono::seconds>(std::chrono::system_clock::now());
    /// If set, the listed files that it refuses are left out. It is given display paths.
    std::function<bool(const std::string&)> isWanted;
};

struct SetVerdict {
    std::vector<FileVerdict> files; ///< CATALOG.XML, then the files that it lists
    Diagnostics diagnostics;        ///< an error if the list cannot be read; a note for each file that it lacks
};

/// A display path in the one spelling that every way of naming the file has.
std::string comparablePath(const std::string& displayPath);

/// Throws only Cancelled.
SetVerdict verifyExchangeSet(const FileRef& catalogue, const VerificationOptions& options = {}, const Job& job = {});

/// Each CATALOG.XML in a tree and in the zips within it.
std::vector<FileRef> findExchangeCatalogues(const std::shared_ptr<const FileSource>& tree, Diagnostics& diagnostics);
/// Those in a folder or a zip; if there are none, that of the exchange set around the path. Throws InputError.
std::vector<FileRef> findExchangeCatalogues(const std::filesystem::path& path, Diagnostics& diagnostics);

} // namespace leadline
