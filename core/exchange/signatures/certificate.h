#pragma once

#include <chrono>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

struct x509_st;

/// All use of OpenSSL.
namespace leadline {

/// Blanks are passed over. Nothing if the text is not Base64.
std::optional<std::string> decodeBase64(std::string_view text);

/// An X.509 certificate.
class Certificate {
public:
    /// Every certificate in PEM, DER or the Base64 of either; none if the bytes are something else.
    static std::vector<Certificate> parseAll(std::string_view bytes);

    std::string subject() const;
    std::string issuer() const;
    std::chrono::sys_seconds validFrom() const;
    std::chrono::sys_seconds validUntil() const;
    /// SHA-256, in lower-case hexadecimal.
    std::string fingerprint() const;
    std::string pem() const;
    /// Of its key: "ECDSA", "DSA", "RSA", or OpenSSL's name for another.
    std::string algorithm() const;
    int keyBits() const;

    /// `signature` is DER. The key decides the algorithm and the length of the hash; `usesSha3` picks its family.
    bool verifies(std::string_view signature, std::string_view content, bool usesSha3 = false) const;
    /// From this certificate to one of the roots, whatever their dates; empty if there is no such chain.
    std::vector<Certificate> chainTo(const std::vector<Certificate>& roots,
                                     const std::vector<Certificate>& intermediates) const;

private:
    /// Takes over one reference.
    explicit Certificate(x509_st* certificate);

    std::shared_ptr<x509_st> certificate_;
};

} // namespace leadline
