#pragma once

#include "core/base/diagnostic.h"
#include "core/base/files.h"
#include "core/exchange/signatures/certificate.h"

namespace leadline {

/// Throws InputError if the file holds none.
std::vector<Certificate> readCertificates(const std::filesystem::path& file);

/// The root certificates that the user has chosen to trust, one PEM file each. None comes with the program.
class TrustedRoots {
public:
    /// In the user's data folder.
    TrustedRoots() : folder_(userFolder(UserFolder::Data) / "roots") {}

    const std::filesystem::path& folder() const { return folder_; }
    /// Never throws: a file that has gone bad is a diagnostic.
    std::vector<Certificate> list(Diagnostics& diagnostics) const;
    /// Returns the certificates of the file. Throws InputError.
    std::vector<Certificate> add(const std::filesystem::path& file) const;
    /// Throws InputError, listing the ids, if there is no such root.
    void remove(std::string_view id) const;

    /// The start of its fingerprint.
    static std::string idOf(const Certificate& root);

private:
    std::vector<std::filesystem::path> files() const;

    std::filesystem::path folder_;
};

} // namespace leadline
