#include "core/exchange/signatures/certificate.h"

#include "core/base/text.h"

#include <QByteArray>
#include <QScopeGuard>
#include <array>
#include <openssl/err.h>
#include <openssl/pem.h>
#include <openssl/x509.h>

namespace leadline {
namespace {

template <typename T, void (*release)(T*)>
struct OpenSslRelease {
    void operator()(T* object) const { release(object); }
};
template <typename T, void (*release)(T*)>
using OpenSslObject = std::unique_ptr<T, OpenSslRelease<T, release>>;
using OpenSslBuffer = OpenSslObject<BIO, BIO_free_all>;

const unsigned char* unsignedBytesOf(std::string_view bytes) {
    return reinterpret_cast<const unsigned char*>(bytes.data());
}

template <typename Write>
std::string writtenByOpenSsl(const Write& write) {
    const OpenSslBuffer buffer(BIO_new(BIO_s_mem()));
    write(buffer.get());
    char* data = nullptr;
    const long size = BIO_get_mem_data(buffer.get(), &data);
    return size > 0 ? std::string(data, static_cast<std::size_t>(size)) : "";
}

/// Control characters come out escaped.
std::string textOfX509Name(const X509_NAME* name) {
    constexpr unsigned long style = XN_FLAG_SEP_CPLUS_SPC | ASN1_STRFLGS_ESC_CTRL | ASN1_STRFLGS_UTF8_CONVERT;
    return repairedUtf8(writtenByOpenSsl([&](BIO* buffer) { X509_NAME_print_ex(buffer, name, 0, style); }));
}

/// A time that cannot be read counts as long past.
std::chrono::sys_seconds momentOfAsn1(const ASN1_TIME* time) {
    using namespace std::chrono;
    std::tm parts{};
    if (ASN1_TIME_to_tm(time, &parts) != 1)
        return {};
    return sys_days(year(parts.tm_year + 1900) / (parts.tm_mon + 1) / parts.tm_mday) + hours(parts.tm_hour) +
           minutes(parts.tm_min) + seconds(parts.tm_sec);
}

} // namespace

std::optional<std::string> decodeBase64(std::string_view text) {
    QByteArray packed(text.data(), static_cast<qsizetype>(text.size()));
    packed.removeIf([](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); });
    const auto decoded = QByteArray::fromBase64Encoding(packed, QByteArray::AbortOnBase64DecodingErrors);
    return decoded ? std::optional(decoded.decoded.toStdString()) : std::nullopt;
}

Certificate::Certificate(x509_st* certificate) : certificate_(certificate, X509_free) {}

std::vector<Certificate> Certificate::parseAll(std::string_view bytes) {
    // Qt's network code shares the thread's queue of errors.
    const auto clearing = qScopeGuard(ERR_clear_error);
    constexpr std::size_t mostBytes = 1 << 20;
    if (bytes.empty() || bytes.size() > mostBytes)
        return {};
    const std::string plain = decodeBase64(bytes).value_or(std::string(bytes));
    const unsigned char* der = unsignedBytesOf(plain);
    if (X509* certificate = d2i_X509(nullptr, &der, static_cast<long>(plain.size())))
        return {Certificate(certificate)};
    // In XML, the lines of PEM are often indented.
    std::string pem;
    for (const std::string_view line : split(plain, '\n'))
        pem.append(trimmed(line)) += '\n';
    const OpenSslBuffer buffer(BIO_new_mem_buf(pem.data(), static_cast<int>(pem.size())));
    pem_password_cb* noPassword = [](char*, int, int, void*) { return -1; };
    std::vector<Certificate> all;
    while (X509* certificate = PEM_read_bio_X509(buffer.get(), nullptr, noPassword, nullptr))
        all.push_back(Certificate(certificate));
    return all;
}

std::string Certificate::subject() const {
    return textOfX509Name(X509_get_subject_name(certificate_.get()));
}

std::string Certificate::issuer() const {
    return textOfX509Name(X509_get_issuer_name(certificate_.get()));
}

std::chrono::sys_seconds Certificate::validFrom() const {
    return momentOfAsn1(X509_get0_notBefore(certificate_.get()));
}

std::chrono::sys_seconds Certificate::validUntil() const {
    return momentOfAsn1(X509_get0_notAfter(certificate_.get()));
}

std::string Certificate::fingerprint() const {
    std::array<unsigned char, EVP_MAX_MD_SIZE> digest{};
    unsigned size = 0;
    X509_digest(certificate_.get(), EVP_sha256(), digest.data(), &size);
    return QByteArray(reinterpret_cast<const char*>(digest.data()), size).toHex().toStdString();
}

std::string Certificate::pem() const {
    return writtenByOpenSsl([&](BIO* buffer) { PEM_write_bio_X509(buffer, certificate_.get()); });
}

std::string Certificate::algorithm() const {
    const auto clearing = qScopeGuard(ERR_clear_error);
    const EVP_PKEY* key = X509_get0_pubkey(certificate_.get());
    const char* name = key ? EVP_PKEY_get0_type_name(key) : nullptr;
    return !name ? "unknown" : EVP_PKEY_is_a(key, "EC") ? "ECDSA" : name;
}

int Certificate::keyBits() const {
    const auto clearing = qScopeGuard(ERR_clear_error);
    const EVP_PKEY* key = X509_get0_pubkey(certificate_.get());
    return key ? EVP_PKEY_get_bits(key) : 0;
}

bool Certificate::verifies(std::string_view signature, std::string_view content, bool usesSha3) const {
    const auto clearing = qScopeGuard(ERR_clear_error);
    EVP_PKEY* key = X509_get0_pubkey(certificate_.get());
    const int bits = algorithm() == "ECDSA" ? std::clamp(keyBits(), 224, 512) : 256;
    const std::string digest = (usesSha3 ? "SHA3-" : "SHA2-") + std::to_string(bits);
    const OpenSslObject<EVP_MD_CTX, EVP_MD_CTX_free> context(EVP_MD_CTX_new());
    return key && context &&
           EVP_DigestVerifyInit_ex(context.get(), nullptr, digest.c_str(), nullptr, nullptr, key, nullptr) == 1 &&
           EVP_DigestVerify(context.get(), unsignedBytesOf(signature), signature.size(), unsignedBytesOf(content),
                            content.size()) == 1;
}

std::vector<Certificate> Certificate::chainTo(const std::vector<Certificate>& roots,
                                              const std::vector<Certificate>& intermediates) const {
    const auto clearing = qScopeGuard(ERR_clear_error);
    // A new store is empty: the roots of the system vouch for web sites, not for charts.
    const OpenSslObject<X509_STORE, X509_STORE_free> store(X509_STORE_new());
    STACK_OF(X509)* untrusted = sk_X509_new_null();
    const auto freeing = qScopeGuard([&] { sk_X509_free(untrusted); });
    const OpenSslObject<X509_STORE_CTX, X509_STORE_CTX_free> context(X509_STORE_CTX_new());
    if (!store || !untrusted || !context)
        throw std::bad_alloc();
    for (const Certificate& root : roots)
        X509_STORE_add_cert(store.get(), root.certificate_.get());
    for (const Certificate& intermediate : intermediates)
        sk_X509_push(untrusted, intermediate.certificate_.get());
    X509_STORE_set_flags(store.get(), X509_V_FLAG_NO_CHECK_TIME | X509_V_FLAG_PARTIAL_CHAIN);
    if (X509_STORE_CTX_init(context.get(), store.get(), certificate_.get(), untrusted) != 1 ||
        X509_verify_cert(context.get()) != 1)
        return {};
    std::vector<Certificate> chain;
    const STACK_OF(X509)* links = X509_STORE_CTX_get0_chain(context.get());
    for (int index = 0; index < sk_X509_num(links); ++index) {
        X509* link = sk_X509_value(links, index);
        X509_up_ref(link);
        chain.push_back(Certificate(link));
    }
    return chain;
}

} // namespace leadline
