#include "core/exchange/signatures/verification.h"

#include "core/base/dates.h"
#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/base/xml.h"
#include "core/exchange/collection.h"

#include <array>
#include <set>

namespace leadline {
namespace {

/// Each signature costs a pass over its file, and each certificate a step in the search for a chain.
constexpr std::size_t mostSignaturesOfFile = 16;
constexpr std::size_t mostCertificatesOfSet = 1000;
constexpr std::size_t mostCertificatesOfId = 4;

struct WrittenSignature {
    std::string id;
    std::string certificate;
    std::string signedSignature; ///< the id of the signature that it signs; empty if it signs the data
    std::string dataStatus;
    std::optional<std::string> der;
};

/// The value stands in a child that names the kind of signature, or before S-100 5.0 in the element itself.
std::vector<WrittenSignature> signaturesIn(pugi::xml_node parent) {
    std::vector<WrittenSignature> signatures;
    const auto add = [&](pugi::xml_node node) {
        const auto attribute = [&](const char* name) { return attributeOf(node, name).value_or(""); };
        if (!textOf(node).empty())
            signatures.push_back({attribute("id"), attribute("certificateRef"),
                                  attribute("signatureRef") + attribute("signatureref"),
                                  lowerCase(attribute("dataStatus")), decodeBase64(textOf(node))});
    };
    for (const pugi::xml_node child : parent.children()) {
        const std::string_view name = child.name();
        if (name != "digitalSignatureValue" && name != "digitalSignature" && name != "signature" &&
            name != "additionalSignature")
            continue;
        add(child);
        for (const pugi::xml_node inner : child.children()) {
            if (inner.type() == pugi::node_element)
                add(inner);
        }
    }
    return signatures;
}

class SetVerifier {
public:
    SetVerifier(const FileRef& catalogue, const VerificationOptions& options, const Job& job)
        : catalogue_(catalogue), root_(folderOf(catalogue.path)), options_(options), job_(job) {}

    SetVerdict run() {
        std::optional<XmlDocument> list;
        try {
            addCertificatesOf(list.emplace(catalogue_.read(), catalogue_.displayPath()));
        } catch (const InputError& error) {
            result_.diagnostics.push_back(error.diagnostic());
            result_.diagnostics.back().message += "; the files that it lists are not verified";
        }
        verifyCatalogue();
        if (list)
            verifyListedFiles(*list);
        return std::move(result_);
    }

private:
    void addCertificatesOf(const XmlDocument& document) {
        for (const auto& match : document.root().select_nodes(".//certificate")) {
            const auto parsed = all_.size() < mostCertificatesOfSet ? Certificate::parseAll(textOf(match.node()))
                                                                    : std::vector<Certificate>();
            auto& namesakes = certificates_[attributeOf(match.node(), "id").value_or("")];
            if (parsed.empty() || namesakes.size() == mostCertificatesOfId) {
                result_.diagnostics.push_back(
                    {Severity::Warning, document.file(), document.placeOf(match.node()),
                     "this certificate is passed over: it is not X.509, or is beyond the limit of " +
                         std::to_string(mostCertificatesOfSet) + " in a set and " +
                         std::to_string(mostCertificatesOfId) + " of one id"});
                continue;
            }
            const auto isSame = [&](const Certificate& other) {
                return other.fingerprint() == parsed.front().fingerprint();
            };
            if (std::ranges::none_of(namesakes, isSame)) {
                namesakes.push_back(parsed.front());
                all_.insert(all_.end(), parsed.begin(), parsed.end());
            }
        }
    }

    void verifyCatalogue() {
        FileVerdict verdict{.file = std::string(fileNameOf(catalogue_.path)), .displayPath = catalogue_.displayPath()};
        covered_.insert(catalogue_.path);
        try {
            if (const auto path = catalogue_.source->find(root_ + "CATALOG.SIGN")) {
                covered_.insert(*path);
                const XmlDocument document(catalogue_.source->read(*path), catalogue_.source->displayPath(*path));
                addCertificatesOf(document);
                const auto signatures = signaturesIn(document.root());
                if (signatures.empty())
                    throw InputError(document.file(), {}, "it holds no signature");
                judge(verdict, catalogue_, signatures, false);
            } else {
                verdict.detail = "there is no CATALOG.SIGN";
            }
        } catch (const InputError& error) {
            verdict.signature = Integrity::Bad;
            verdict.detail = toString(Diagnostic{Severity::Error, std::string(fileNameOf(error.diagnostic().file)),
                                                 error.diagnostic().place, error.diagnostic().message});
        }
        result_.files.push_back(std::move(verdict));
    }

    void verifyListedFiles(const XmlDocument& list) {
        const std::vector<ExchangeEntry> entries = readExchangeCatalogue(catalogue_).entries;
        auto entry = entries.begin();
        // The entries stand in the order of the elements that name a file.
        for (const auto& match : list.root().select_nodes(".//fileName[normalize-space()]")) {
            if (entry == entries.end() || entry->place != list.placeOf(match.node()))
                continue;
            job_.throwIfCancelled();
            job_.report("Verifying signatures",
                        static_cast<double>(entry - entries.begin()) / static_cast<double>(entries.size()));
            verifyListedFile(*entry++, match.node().parent());
        }
        if (!options_.isWanted)
            nameUnlistedFiles();
    }

    void verifyListedFile(const ExchangeEntry& entry, pugi::xml_node node) {
        const std::string listed = childText(node, "filePath") + (node.child("filePath") ? "/" : "") + entry.name;
        FileVerdict verdict{.file =
                                entry.path ? entry.path->substr(root_.size()) : normalisedPath(listed).value_or(listed),
                            .place = entry.place,
                            .statedAlgorithm = childText(node, "digitalSignatureReference")};
        verdict.displayPath = catalogue_.source->displayPath(root_ + verdict.file);
        if ((entry.isCancellation && !entry.path) || (options_.isWanted && !options_.isWanted(verdict.displayPath)))
            return;
        if (!entry.path) {
            verdict.signature = Integrity::MissingFile;
            verdict.detail = "it is listed, but is not in the exchange set";
        } else {
            covered_.insert(*entry.path);
            try {
                judge(verdict, {catalogue_.source, *entry.path}, signaturesIn(node),
                      parseBoolean(childText(node, "dataProtection")).value_or(false));
            } catch (const InputError& error) {
                verdict.signature = Integrity::Bad;
                verdict.detail = "the file cannot be read: " + error.diagnostic().message;
            }
        }
        result_.files.push_back(std::move(verdict));
    }

    void nameUnlistedFiles() {
        constexpr std::size_t mostNamed = 100;
        std::size_t count = 0;
        const auto isCovered = [&](std::string path) {
            for (std::size_t end = path.size(); end != std::string::npos; end = path.rfind('/')) {
                path.resize(end); // a listed zip covers its members
                if (covered_.contains(path))
                    return true;
            }
            return false;
        };
        for (const std::string& path : catalogue_.source->paths()) {
            if (path.starts_with(root_) && !isCovered(path) && ++count <= mostNamed)
                result_.diagnostics.push_back({Severity::Note,
                                               catalogue_.source->displayPath(path),
                                               {},
                                               "CATALOG.XML does not list this file, so no signature covers it"});
        }
        if (count > mostNamed)
            result_.diagnostics.push_back({Severity::Note,
                                           catalogue_.displayPath(),
                                           {},
                                           "no signature covers " + countOf(count - mostNamed, "more file")});
    }

    /// The file as it is, and if it is one file in a zip, that file.
    static std::vector<std::string> formsOf(const FileRef& file) {
        std::vector<std::string> forms{file.read()};
        try {
            if (const auto zip = looksLikeZip(forms.front()) ? openZip(file) : nullptr; zip && zip->paths().size() == 1)
                forms.push_back(zip->read(zip->paths().front()));
        } catch (const InputError&) {
            return forms; // a signature over the zip itself may still be good
        }
        return forms;
    }

    /// One bad signature makes the file bad. Otherwise the best of those over its data decides.
    void judge(FileVerdict& verdict, const FileRef& file, const std::vector<WrittenSignature>& signatures,
               bool isEncrypted) {
        if (signatures.empty())
            return;
        if (signatures.size() > mostSignaturesOfFile)
            throw InputError({}, {}, "it has more than " + std::to_string(mostSignaturesOfFile) + " signatures");
        const std::vector<std::string> forms = formsOf(file);
        const FileVerdict blank = verdict;
        const auto rank = [](const FileVerdict& each) {
            return std::tuple(each.signature != Integrity::Bad, each.signature != Integrity::Good,
                              each.signature != Integrity::NoCertificate, each.trust, each.detail.empty());
        };
        for (const WrittenSignature& signature : signatures) {
            FileVerdict own = blank;
            if (signature.signedSignature.empty()) {
                judgeOne(own, signature, forms);
                // Part 15-8.8: a signature may be over a state of the data that the set does not carry.
                const bool isOverOtherState =
                    !signature.dataStatus.empty() && (signature.dataStatus == "encrypted") != isEncrypted;
                if (own.signature == Integrity::Bad && isOverOtherState && (isEncrypted || signatures.size() > 1)) {
                    own = blank;
                    own.detail = "its signature is over the " + signature.dataStatus + " data, which is not in the set";
                }
            } else {
                const auto other = std::ranges::find(signatures, signature.signedSignature, &WrittenSignature::id);
                judgeOne(own, signature,
                         other != signatures.end() && other->der ? std::vector{*other->der}
                                                                 : std::vector<std::string>());
                if (own.signature != Integrity::Bad)
                    continue;
                own.detail = "the signature " + signature.id + " does not match the signature " +
                             signature.signedSignature + " that it signs";
            }
            if (rank(own) < rank(verdict))
                verdict = std::move(own);
        }
    }

    void judgeOne(FileVerdict& verdict, const WrittenSignature& signature, const std::vector<std::string>& forms) {
        const std::vector<Certificate>& candidates = certificates_[signature.certificate];
        if (candidates.empty()) {
            verdict.signature = Integrity::NoCertificate;
            verdict.detail =
                "neither CATALOG.XML nor CATALOG.SIGN holds the certificate \"" + signature.certificate + '"';
            return;
        }
        const bool statesSha3 = lowerCase(verdict.statedAlgorithm).find("sha3-") != std::string::npos ||
                                endsWithIgnoringCase(verdict.statedAlgorithm, "sha3");
        const auto signer = std::ranges::find_if(candidates, [&](const Certificate& certificate) {
            return signature.der && std::ranges::any_of(forms, [&](const std::string& content) {
                       return certificate.verifies(*signature.der, content) ||
                              (statesSha3 && certificate.verifies(*signature.der, content, true));
                   });
        });
        verdict.signature = signer == candidates.end() ? Integrity::Bad : Integrity::Good;
        verdict.signer = signer == candidates.end() ? candidates.front() : *signer;
        if (verdict.signature == Integrity::Good)
            std::tie(verdict.trust, verdict.detail) = trustIn(*signer);
        else if (!signature.der)
            verdict.detail = "the signature is not Base64";
        else
            verdict.detail = "the file has changed since it was signed, or was not signed with the " +
                             verdict.signer->algorithm() + " key of \"" + signature.certificate + '"';
    }

    const std::pair<Trust, std::string>& trustIn(const Certificate& signer) {
        const auto [entry, isNew] = trust_.try_emplace(signer.fingerprint(), Trust::Trusted, "");
        auto& [trust, detail] = entry->second;
        if (!isNew)
            return entry->second;
        const std::vector<Certificate> chain = signer.chainTo(options_.roots, all_);
        std::vector<std::string> doubts;
        for (const Certificate& link : chain.empty() ? std::vector{signer} : chain) {
            const std::string name =
                link.fingerprint() == entry->first ? "its certificate" : "the certificate of " + link.subject();
            if (options_.now > link.validUntil())
                doubts.push_back(name + " expired on " + formatDate(link.validUntil()));
            else if (options_.now < link.validFrom())
                doubts.push_back(name + " is not valid before " + formatDate(link.validFrom()));
        }
        trust = !doubts.empty() ? Trust::Expired : chain.empty() ? Trust::UnknownIssuer : Trust::Trusted;
        if (chain.empty())
            doubts.emplace_back("none of your root certificates vouches for the signer");
        detail = join(doubts, ", and ");
        return entry->second;
    }

    FileRef catalogue_;
    std::string root_;
    const VerificationOptions& options_;
    const Job& job_;
    std::map<std::string, std::vector<Certificate>> certificates_; ///< by id, which the two files may both use
    std::vector<Certificate> all_;
    std::map<std::string, std::pair<Trust, std::string>> trust_; ///< by fingerprint
    std::set<std::string> covered_;
    SetVerdict result_;
};

} // namespace

std::string_view toString(Integrity integrity) {
    constexpr std::array names{"good", "bad", "unsigned", "missing-file", "no-certificate"};
    return names[static_cast<std::size_t>(integrity)];
}

std::string_view toString(Trust trust) {
    constexpr std::array names{"trusted", "expired", "unknown-issuer"};
    return names[static_cast<std::size_t>(trust)];
}

std::string comparablePath(const std::string& displayPath) {
    std::error_code ignored;
    return toUtf8(absolute(pathFromUtf8(displayPath), ignored).lexically_normal());
}

bool FileVerdict::covers(const std::string& path) const {
    return (comparablePath(path) + '/').starts_with(comparablePath(displayPath) + '/');
}

std::string FileVerdict::summary() const {
    constexpr std::array words{"good signature", "bad signature", "unsigned", "missing", "signature not checked"};
    const std::string word = words[static_cast<std::size_t>(signature)];
    if (trust == Trust::Trusted)
        return word + " from a trusted signer";
    return detail.empty() ? word : word + (signature == Integrity::Good ? ", but " : ": ") + detail;
}

SetVerdict verifyExchangeSet(const FileRef& catalogue, const VerificationOptions& options, const Job& job) {
    return SetVerifier(catalogue, options, job).run();
}

std::vector<FileRef> findExchangeCatalogues(const std::shared_ptr<const FileSource>& tree, Diagnostics& diagnostics) {
    std::vector<FileRef> found;
    for (const auto& each : withZipsInside(tree, diagnostics)) {
        for (const std::string& path : each->paths()) {
            if (equalsIgnoringCase(fileNameOf(path), "CATALOG.XML"))
                found.push_back({each, path});
        }
    }
    return found;
}

std::vector<FileRef> findExchangeCatalogues(const std::filesystem::path& path, Diagnostics& diagnostics) {
    std::error_code ignored;
    const auto kind = is_directory(path, ignored) ? std::nullopt : std::optional(identify(openFile(path)).kind);
    if (kind == FileIdentity::Kind::ExchangeCatalogue)
        return {{openFolder(path.parent_path()), toUtf8(path.filename())}};
    std::vector<FileRef> found;
    if (!kind || kind == FileIdentity::Kind::Zip)
        found = findExchangeCatalogues(openTree(path), diagnostics);
    if (const auto above = found.empty() ? exchangeCatalogueAbove(path) : std::nullopt)
        found.push_back(*above);
    return found;
}

} // namespace leadline
