#include "core/base/dates.h"
#include "core/base/text.h"
#include "core/exchange/signatures/signed_catalogues.h"
#include "core/exchange/signatures/trusted_roots.h"
#include "core/exchange/signatures/verification.h"
#include "tests/support/signed_set.h"
#include "tests/support/test_environment.h"

#include <gmock/gmock.h>
#include <span>

namespace leadline::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// "file signature trust" for each file.
std::vector<std::string> verdictsOnSet(const NamedFiles& files, const TestSigner* root = nullptr) {
    const VerificationOptions options{root ? Certificate::parseAll(root->certificate()) : std::vector<Certificate>()};
    std::vector<std::string> lines;
    for (const FileVerdict& each : verifyExchangeSet({openMemory("set", files), "CATALOG.XML"}, options).files)
        lines.push_back(each.file + ' ' + std::string(toString(each.signature)) +
                        (each.trust ? ' ' + std::string(toString(*each.trust)) : ""));
    return lines;
}

/// Of the one file "a".
std::string verdictOnEntry(const TestSigner& signer, const std::string& entry, const std::string& bytes,
                           const std::string& certificates = {}, const TestSigner* root = nullptr) {
    NamedFiles files = signedCatalogueFiles(signer, certificates + exchangeEntryXml("a", entry));
    files.emplace_back("a", bytes);
    return verdictsOnSet(files, root).at(1).substr(2);
}

TEST(Signatures, TellEachFateOfAFile) {
    const TestSigner signer("server");
    const TestSigner stranger("stranger");
    NamedFiles files = signedCatalogueFiles(
        signer, exchangeEntryXml("D/good", signer.signatureElement("x")) +
                    exchangeEntryXml("changed", signer.signatureElement("y")) + exchangeEntryXml("plain", "") +
                    exchangeEntryXml("gone", signer.signatureElement("x")) + exchangeEntryXml("../outside", "") +
                    exchangeEntryXml("cancelled", "<purpose>cancellation</purpose>") +
                    exchangeEntryXml("foreign", stranger.signatureElement("x")));
    for (const char* name : {"D/good", "changed", "plain", "foreign", "unlisted"})
        files.emplace_back(name, "x");
    EXPECT_THAT(verdictsOnSet(files), ElementsAre("CATALOG.XML good unknown-issuer", "D/good good unknown-issuer",
                                                  "changed bad", "plain unsigned", "gone missing-file",
                                                  "file:/../outside missing-file", "foreign no-certificate"));
    const Diagnostics notes = verifyExchangeSet({openMemory("set", files), "CATALOG.XML"}).diagnostics;
    ASSERT_EQ(notes.size(), 1);
    EXPECT_THAT(toString(notes[0]), HasSubstr("unlisted: note: CATALOG.XML does not list this file"));
}

TEST(Signatures, CoverTheCatalogueItself) {
    const NamedFiles sound = signedExchangeSet(TestSigner("server"), {{"a", "x"}});
    NamedFiles files = sound;
    files[0].second += ' ';
    EXPECT_THAT(verdictsOnSet(files), ElementsAre("CATALOG.XML bad", "a good unknown-issuer"));
    files[0].second.resize(40);
    EXPECT_THAT(verdictsOnSet(files), ElementsAre("CATALOG.XML bad"));
    files = sound;
    files[1].second.resize(40);
    EXPECT_THAT(verdictsOnSet(files), ElementsAre("CATALOG.XML bad", "a no-certificate"));
    files.erase(files.begin() + 1);
    EXPECT_THAT(verdictsOnSet(files), ElementsAre("CATALOG.XML unsigned", "a no-certificate"));
}

TEST(Signatures, KeepTrustApartFromIntegrity) {
    const TestSigner root("root");
    const auto trustThrough = [&](const TestSigner& issuer, int days) {
        const TestSigner signer("server", &issuer, days, false);
        return verdictOnEntry(signer, signer.signatureElement("x"), "x", issuer.certificateElement(), &root);
    };
    EXPECT_EQ(trustThrough(root, 10), "good trusted");
    EXPECT_EQ(trustThrough(root, -10), "good expired");
    EXPECT_EQ(trustThrough(TestSigner("coordinator", &root), 10), "good trusted");
    EXPECT_EQ(trustThrough(TestSigner("coordinator", &root, -10), 10), "good expired");
    // A root that the set brings, even under the right name, and an issuer that may not issue.
    EXPECT_EQ(trustThrough(TestSigner("root"), 10), "good unknown-issuer");
    EXPECT_EQ(trustThrough(TestSigner("other server", &root, 10, false), 10), "good unknown-issuer");
}

TEST(Signatures, WeighSeveralOnOneFile) {
    const TestSigner signer("server");
    const TestSigner stranger("stranger");
    const std::string good = signer.signatureElement("x", "id='s1'");
    const auto verdict = [&](const std::string& entry) { return verdictOnEntry(signer, entry, "x", "", &signer); };
    EXPECT_EQ(verdict(good + signer.signatureElement("y")), "bad");
    EXPECT_EQ(verdict(stranger.signatureElement("x") + good), "good trusted");
    EXPECT_EQ(verdict(good + signer.signatureElement("cipher", "dataStatus='encrypted'")), "good trusted");
    EXPECT_EQ(verdict(signer.signatureElement("y", "dataStatus='encrypted'")), "bad");
    const std::size_t start = good.find("'s1'>") + 5;
    const std::string der = decodeBase64(good.substr(start, good.find('<', start) - start)).value();
    EXPECT_EQ(verdict(good + signer.signatureElement(der, "signatureRef='s1'")), "good trusted");
    EXPECT_EQ(verdict(good + signer.signatureElement("x", "signatureRef='s1'")), "bad");
    EXPECT_EQ(verdictOnEntry(signer, good, zipOfFiles({{"a", "x"}})), "good unknown-issuer");
}

TEST(Signatures, RefuseACatalogueThatHasChanged) {
    const TemporaryFolder folder;
    const std::string types = featureCatalogueXml("S-999", "1.0.0");
    NamedFiles files =
        signedExchangeSet(TestSigner("server"),
                          {{"C/fc.xml", types}, {"C/pc.zip", zipOfFiles(portrayalCatalogueFiles("S-999", "1.0.0"))}});
    Diagnostics said;
    EXPECT_EQ(findVerifiedCatalogues(folder.write("sound.zip", zipOfFiles(files)), said).size(), 2);
    ASSERT_EQ(said.size(), 2);
    EXPECT_THAT(said[0].message, HasSubstr("good signature"));

    files[3].second = zipOfFiles(portrayalCatalogueFiles("S-999", "1.0.0", "-- changed"));
    said.clear();
    const auto left = findVerifiedCatalogues(folder.write("changed.zip", zipOfFiles(files)), said);
    ASSERT_EQ(left.size(), 1);
    EXPECT_EQ(left[0].kind, CatalogueKind::Features);
    EXPECT_THAT(said.back().message, HasSubstr("portrayal catalogue 1.0.0 is not added: bad signature"));

    for (const auto& [name, bytes] : files)
        folder.write("set/" + name, bytes);
    EXPECT_THROW(findVerifiedCatalogues(folder.write("set/C/fc.xml", types + ' '), said), InputError);
}

TEST(Signatures, AgreeWithTheVerdictsOnThePublishedSets) {
    const auto table = sharedPath("data/signed/expected.tsv");
    SKIP_WITHOUT(table);
    const VerificationOptions options{readCertificates(sharedPath("data/signed/roots/iho_cert.crt")),
                                      *parseDate("2024-12-31")};
    const std::string text = readFile(table);
    const auto rows = split(trimmed(text), '\n');
    ASSERT_GT(rows.size(), 1);
    for (const std::string_view row : std::span(rows).subspan(1)) {
        const auto columns = split(row, '\t');
        const auto files =
            verifyExchangeSet({openFolder(sharedPath("data/signed") / columns[0]), "CATALOG.XML"}, options).files;
        const auto verdict = std::ranges::find(files, columns[1], &FileVerdict::file);
        ASSERT_NE(verdict, files.end()) << row;
        EXPECT_EQ(toString(verdict->signature), columns[2]) << row;
        if (verdict->signature != Integrity::Good)
            continue;
        EXPECT_EQ(verdict->signer->algorithm(), columns[3]) << row;
        EXPECT_EQ(formatDate(verdict->signer->validUntil()), columns[4]) << row;
        EXPECT_EQ(verdict->trust == Trust::Trusted, columns[5] != "none") << row;
    }
}

} // namespace
} // namespace leadline::test
