#include "tests/support/signed_set.h"

#include <QByteArray>
#include <array>
#include <openssl/x509v3.h>

namespace leadline::test {
namespace {

std::string base64OfBytes(const unsigned char* bytes, std::size_t size) {
    return QByteArray(reinterpret_cast<const char*>(bytes), static_cast<qsizetype>(size)).toBase64().toStdString();
}

} // namespace

TestSigner::TestSigner(std::string name, const TestSigner* issuer, int days, bool isAuthority)
    : name_(std::move(name)), key_(EVP_PKEY_Q_keygen(nullptr, nullptr, "EC", "P-384"), EVP_PKEY_free) {
    constexpr long secondsPerDay = 86400;
    issuer = issuer ? issuer : this;
    const std::shared_ptr<X509> made(X509_new(), X509_free);
    X509_set_version(made.get(), X509_VERSION_3);
    for (const auto& [field, text] :
         {std::pair(X509_get_subject_name(made.get()), name_), {X509_get_issuer_name(made.get()), issuer->name_}})
        X509_NAME_add_entry_by_txt(field, "CN", MBSTRING_UTF8, reinterpret_cast<const unsigned char*>(text.c_str()), -1,
                                   -1, 0);
    X509_gmtime_adj(X509_getm_notBefore(made.get()), -100 * secondsPerDay);
    X509_gmtime_adj(X509_getm_notAfter(made.get()), days * secondsPerDay);
    X509_set_pubkey(made.get(), key_.get());
    BASIC_CONSTRAINTS constraints{isAuthority ? 0xff : 0, nullptr};
    X509_add1_ext_i2d(made.get(), NID_basic_constraints, &constraints, 1, X509V3_ADD_DEFAULT);
    X509_sign(made.get(), issuer->key_.get(), EVP_sha384());
    unsigned char* der = nullptr;
    const int size = i2d_X509(made.get(), &der);
    certificate_ = base64OfBytes(der, static_cast<std::size_t>(size));
    OPENSSL_free(der);
}

std::string TestSigner::certificateElement() const {
    return "<certificate id='" + name_ + "'>" + certificate_ + "</certificate>";
}

std::string TestSigner::sign(std::string_view content) const {
    const std::shared_ptr<EVP_MD_CTX> context(EVP_MD_CTX_new(), EVP_MD_CTX_free);
    std::array<unsigned char, 128> signature{};
    std::size_t size = signature.size();
    EVP_DigestSignInit(context.get(), nullptr, EVP_sha384(), nullptr, key_.get());
    EVP_DigestSign(context.get(), signature.data(), &size, reinterpret_cast<const unsigned char*>(content.data()),
                   content.size());
    return base64OfBytes(signature.data(), size);
}

std::string TestSigner::signatureElement(std::string_view content, const std::string& attributes) const {
    return "<digitalSignatureValue><S100_SE_DigitalSignature certificateRef='" + name_ + "' " + attributes + '>' +
           sign(content) + "</S100_SE_DigitalSignature></digitalSignatureValue>";
}

std::string exchangeEntryXml(const std::string& file, const std::string& content) {
    return "<S100_DatasetDiscoveryMetadata><fileName>file:/" + file + "</fileName>" + content +
           "</S100_DatasetDiscoveryMetadata>\n";
}

NamedFiles signedCatalogueFiles(const TestSigner& signer, const std::string& content) {
    const std::string catalogue = "<S100_ExchangeCatalogue>\n" + content + "</S100_ExchangeCatalogue>";
    return {{"CATALOG.XML", catalogue},
            {"CATALOG.SIGN", "<StandaloneDigitalSignature>" + signer.certificateElement() +
                                 signer.signatureElement(catalogue) + "</StandaloneDigitalSignature>"}};
}

NamedFiles signedExchangeSet(const TestSigner& signer, const NamedFiles& files) {
    std::string entries;
    for (const auto& [name, bytes] : files)
        entries += exchangeEntryXml(name, signer.signatureElement(bytes));
    NamedFiles set = signedCatalogueFiles(signer, entries);
    set.insert(set.end(), files.begin(), files.end());
    return set;
}

} // namespace leadline::test
