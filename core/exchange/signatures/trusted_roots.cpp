#include "core/exchange/signatures/trusted_roots.h"

#include "core/base/text.h"

#include <algorithm>

namespace leadline {

std::vector<Certificate> readCertificates(const std::filesystem::path& file) {
    auto certificates = Certificate::parseAll(readFile(file));
    if (certificates.empty())
        throw InputError(toUtf8(file), {}, "this is not an X.509 certificate in PEM or DER of at most 1 MiB");
    return certificates;
}

std::string TrustedRoots::idOf(const Certificate& root) {
    return root.fingerprint().substr(0, 16);
}

std::vector<std::filesystem::path> TrustedRoots::files() const {
    std::vector<std::filesystem::path> found;
    std::error_code error;
    for (std::filesystem::directory_iterator file(folder_, error), end; !error && file != end; file.increment(error)) {
        if (file->path().extension() == ".pem")
            found.push_back(file->path());
    }
    std::ranges::sort(found);
    return found;
}

std::vector<Certificate> TrustedRoots::list(Diagnostics& diagnostics) const {
    std::vector<Certificate> roots;
    for (const auto& file : files()) {
        try {
            std::ranges::move(readCertificates(file), std::back_inserter(roots));
        } catch (const InputError& error) {
            diagnostics.push_back(
                {Severity::Warning, toUtf8(file), {}, "the root is passed over: " + error.diagnostic().message});
        }
    }
    return roots;
}

std::vector<Certificate> TrustedRoots::add(const std::filesystem::path& file) const {
    std::vector<Certificate> roots = readCertificates(file);
    std::error_code ignored; // writing says what is wrong
    create_directories(folder_, ignored);
    for (const Certificate& root : roots)
        writeFileAtomically(folder_ / (idOf(root) + ".pem"), root.pem());
    return roots;
}

void TrustedRoots::remove(std::string_view id) const {
    std::vector<std::string> ids;
    for (const auto& file : files()) {
        ids.push_back(toUtf8(file.stem()));
        if (!equalsIgnoringCase(ids.back(), id))
            continue;
        std::error_code error;
        if (!std::filesystem::remove(file, error))
            throw InputError(toUtf8(file), {}, "cannot be removed: " + error.message());
        return;
    }
    throw InputError({}, {},
                     "there is no root " + std::string(id) +
                         (ids.empty() ? "; none has been added" : "; there are " + join(ids, ", ")));
}

} // namespace leadline
