#include "core/base/dates.h"
#include "core/base/text.h"
#include "core/exchange/signatures/trusted_roots.h"
#include "core/exchange/signatures/verification.h"
#include "core/formats/gml/sources.h"
#include "core/validation/files/exchange/exchange_pass.h"

#include <QCryptographicHash>

namespace leadline::filecheck {
namespace {

bool namesIho(std::string_view name) {
    const std::string lower = lowerCase(name);
    return lower.find("iho") != std::string::npos || lower.find("international hydrographic") != std::string::npos;
}

/// One part of a distinguished name, such as CN.
std::string partOfName(const std::string& name, std::string_view key) {
    for (const std::string_view part : split(name, ',')) {
        const std::size_t equals = part.find('=');
        if (equals != std::string_view::npos && trimmed(part.substr(0, equals)) == key)
            return std::string(trimmed(part.substr(equals + 1)));
    }
    return {};
}

void checkCertificateNames(ExchangePass& pass, pugi::xml_node node, const Certificate& certificate) {
    const std::string common = partOfName(certificate.subject(), "CN");
    const std::string role = partOfName(certificate.subject(), "ST");
    const auto isProducerCode = [](std::string_view part) {
        return part.size() == 4 &&
               part.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789") == std::string_view::npos;
    };
    const auto isRole = [&](std::string_view word) { return lowerCase(role).find(word) != std::string::npos; };
    if (std::ranges::none_of(split(common, ':'), isProducerCode) && !isRole("administrator"))
        pass.add("98_6001", node, {"the certificate's common name, ", inQuotes(common), ", holds no producer code"});
    if (std::ranges::none_of(wordsOf("producer aggregator distributor server coordinator administrator"), isRole))
        pass.add("98_6002", node,
                 {"the certificate's state or province, ", inQuotes(role), ", is no role of a data server"});
}

void checkCertificates(ExchangePass& pass, const VerificationOptions& options) {
    std::vector<Certificate> all;
    std::vector<pugi::xml_node> nodes;
    for (const pugi::xml_node node : pass.elements("certificate")) {
        const auto parsed = Certificate::parseAll(textOf(node));
        if (parsed.empty()) {
            pass.add("100_0259", node, {"this is no X.509 certificate"});
            continue;
        }
        all.push_back(parsed.front());
        nodes.push_back(node);
    }
    const auto checkDates = [&](std::string_view ids, pugi::xml_node node, const Certificate& certificate) {
        if (options.now < certificate.validFrom() || options.now > certificate.validUntil())
            pass.add(ids, node,
                     {"the certificate of ", certificate.subject(), " holds only from ",
                      formatDate(certificate.validFrom()), " to ", formatDate(certificate.validUntil())});
    };
    for (std::size_t index = 0; index < all.size(); ++index) {
        pass.log.job().throwIfCancelled();
        const Certificate& certificate = all[index];
        checkDates("100_0259", nodes[index], certificate);
        checkCertificateNames(pass, nodes[index], certificate);
        const auto chain = certificate.chainTo(options.roots, all);
        if (!chain.empty()) {
            checkDates("100_0257", nodes[index], chain.back());
            if (!namesIho(chain.back().subject()))
                pass.add("100_0256 100_0258", nodes[index],
                         {"its root is not the IHO's, but that of ", chain.back().subject()});
            continue;
        }
        pass.log.skip({"100_0256 to 100_0258 judged some certificates by their issuer's name alone, since none of your "
                       "root certificates vouches for them"});
        const bool hasIntermediate = certificate.issuer() != certificate.subject() &&
                                     std::ranges::count(all, certificate.issuer(), &Certificate::subject) > 0;
        if (!hasIntermediate && !namesIho(certificate.issuer()))
            pass.add("100_0258", nodes[index], {"the certificate was issued by ", certificate.issuer()});
    }
    for (const pugi::xml_node node : pass.elements("schemeAdministrator")) {
        if (const std::string id = attributeOf(node, "id").value_or(""); !namesIho(id))
            pass.add("100_0256", node, {"the scheme's administrator is ", inQuotes(id), ", and not the IHO"});
    }
}

void checkSignatureElements(ExchangePass& pass) {
    std::set<std::string> certificates;
    std::set<std::string> ids;
    for (const char* kind : {"certificate", "schemeAdministrator"}) {
        for (const pugi::xml_node node : pass.elements(kind))
            certificates.insert(attributeOf(node, "id").value_or(""));
    }
    for (const pugi::xml_node node : pass.elements("certificate")) {
        if (const auto issuer = attributeOf(node, "issuer");
            issuer && !certificates.contains(*issuer) && !namesIho(*issuer))
            pass.add("100_0260", node, {"the catalogue has no certificate for the issuer ", inQuotes(*issuer)});
    }
    for (const ListedResource& resource : pass.resources) {
        bool isSigned = false;
        for (const auto& match : resource.node.select_nodes("digitalSignatureValue/*")) {
            const std::string id = attributeOf(match.node(), "id").value_or("");
            const std::string certificate = attributeOf(match.node(), "certificateRef").value_or("");
            isSigned |= !textOf(match.node()).empty();
            if (id.empty() || !ids.insert(id).second)
                pass.add("100_0266", resource,
                         {id.empty() ? "a signature has no id" : "another signature has the id " + inQuotes(id)});
            if (!certificates.contains(certificate))
                pass.add("100_0260", resource, {"the catalogue has no certificate ", inQuotes(certificate)});
        }
        if (!isSigned)
            pass.add("100_0276 100_0275", resource, {"its metadata holds no signature"});
        if (const std::string algorithm = resource.text("digitalSignatureReference"); algorithm != "ECDSA-384-SHA2")
            pass.add("100_0261", resource.node,
                     {"digitalSignatureReference is ", inQuotes(algorithm), ", and not ECDSA-384-SHA2"});
    }
}

void checkPackaging(ExchangePass& pass, const ListedResource& resource) {
    if (resource.isSet("dataProtection") && resource.text("protectionScheme") != "S100p15")
        pass.add("100_0313", resource, {"it is encrypted, but protectionScheme is not S100p15"});
    if (!resource.isSet("compressionFlag") || !resource.file)
        return;
    if (resource.isSet("dataProtection"))
        return pass.log.skip({"100_0262 did not run on encrypted files"});
    // The method of the first member. A folder, which is stored, may come before the files.
    const std::string head = resource.file->read(30);
    const bool isDeflated = head.size() == 30 && (head[8] == 8 || head.substr(22, 4) == std::string(4, '\0'));
    if (!looksLikeZip(head) || !isDeflated)
        pass.add("100_0262", resource, {"compressionFlag is set, but the file is no zip that uses deflate"});
}

/// Names such as urn:mrn:iho:s100:hash:sha256:… stand for a file by its content, or by its signature.
void checkContentNames(ExchangePass& pass) {
    std::map<const ListedResource*, std::string> hashes;
    const auto isNamedBy = [&](const ListedResource& resource, const std::string& name) {
        const std::string last = name.substr(name.rfind(':') + 1);
        if (name.find(":dsig:") != std::string::npos)
            return gml::contentOf(resource.node.child("digitalSignatureValue")).find(last) != std::string::npos;
        if (!resource.file || resource.isSet("dataProtection") || resource.isSet("compressionFlag"))
            return true; // the hash is that of bytes which are not here
        const auto [hash, isNew] = hashes.try_emplace(&resource);
        if (isNew)
            hash->second =
                QCryptographicHash::hash(QByteArray::fromStdString(resource.file->read()), QCryptographicHash::Sha256)
                    .toHex()
                    .toStdString();
        return hash->second == lowerCase(last);
    };
    const auto isContentName = [](const std::string& name) {
        return name.find(":dsig:") != std::string::npos || lowerCase(name).find(":sha256:") != std::string::npos;
    };
    for (const ListedResource& resource : pass.resources) {
        if (const std::string own = resource.text("datasetID"); isContentName(own) && !isNamedBy(resource, own))
            pass.add("100_0267", resource, {"datasetID is the hash or signature of another content"});
        for (const FileReference& reference : resource.references) {
            if (isContentName(reference.value) &&
                std::ranges::none_of(pass.resources,
                                     [&](const ListedResource& other) { return isNamedBy(other, reference.value); }))
                pass.add("100_0267", resource,
                         {toString(reference.record), " names ", inQuotes(reference.value),
                          ", which is no file of the set"});
        }
    }
}

} // namespace

void checkProtection(ExchangePass& pass) {
    Diagnostics unusableRoots;
    const VerificationOptions options{.roots = TrustedRoots().list(unusableRoots)};
    for (const Diagnostic& diagnostic : unusableRoots)
        pass.log.skip({"a root certificate was left out: ", toString(diagnostic)});
    pass.log.attempt("the certificates", [&] { checkCertificates(pass, options); });
    checkSignatureElements(pass);
    for (const ListedResource& resource : pass.resources)
        pass.log.attempt(resource.name(), [&] { checkPackaging(pass, resource); });
    pass.log.attempt("the hashes", [&] { checkContentNames(pass); });
    for (const FileVerdict& verdict : verifyExchangeSet(pass.file, options, pass.log.job()).files) {
        if (verdict.signature == Integrity::Bad || verdict.signature == Integrity::NoCertificate)
            pass.log.add(verdict.signature == Integrity::Bad ? "100_0277 100_0275" : "100_0275", {verdict.place},
                         {fileNameOf(verdict.file), ": ", verdict.summary()});
    }
}

} // namespace leadline::filecheck
