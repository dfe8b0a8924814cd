#pragma once

#include "tests/support/lua_catalogue.h"

struct evp_pkey_st;

namespace leadline::test {

/// A new ECDSA P-384 key with its certificate.
class TestSigner {
public:
    /// Without an issuer it signs its own certificate. That is valid from 100 days ago until `days` from now.
    explicit TestSigner(std::string name, const TestSigner* issuer = nullptr, int days = 100, bool isAuthority = true);

    /// Base64 of DER.
    const std::string& certificate() const { return certificate_; }
    std::string certificateElement() const;
    /// Base64.
    std::string sign(std::string_view content) const;
    /// A digitalSignatureValue.
    std::string signatureElement(std::string_view content, const std::string& attributes = {}) const;

private:
    std::string name_;
    std::shared_ptr<evp_pkey_st> key_;
    std::string certificate_;
};

/// One entry of a CATALOG.XML.
std::string exchangeEntryXml(const std::string& file, const std::string& content);
/// CATALOG.XML with this content, and its CATALOG.SIGN, which holds the signer's certificate.
NamedFiles signedCatalogueFiles(const TestSigner& signer, const std::string& content);
/// Those, and the files, each listed with its signature.
NamedFiles signedExchangeSet(const TestSigner& signer, const NamedFiles& files);

} // namespace leadline::test
