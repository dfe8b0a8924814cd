#include "core/exchange/file_identity.h"

#include "core/base/text.h"
#include "core/base/xml.h"
#include "core/exchange/readers.h"
#include "core/formats/iso8211/file_header.h"

#include <bitset>

namespace leadline {
namespace {

/// Holds the descriptive and the general record of nearly every cell.
constexpr std::size_t headBytes = 24 * 1024;

/// Cipher text uses nearly as many byte values as chance allows.
bool looksEncrypted(std::string_view head) {
    std::bitset<256> seen;
    for (const unsigned char byte : head)
        seen.set(byte);
    const double byChance = 256 * (1 - std::exp(static_cast<double>(head.size()) / -256));
    return head.size() >= 64 && static_cast<double>(seen.count()) > 0.85 * byChance;
}

std::string describeOther(std::string_view head, const std::string& rootElement, bool isMeantAsCell) {
    if (head.empty())
        return "the file is empty";
    if (!rootElement.empty())
        return "this is an XML file (" + rootElement.substr(0, 60) + "), not a dataset or a catalogue";
    for (const auto& [signature, name] : std::initializer_list<std::pair<std::string_view, const char*>>{
             {"II*", "a TIFF picture"},
             {{"MM\0*", 4}, "a TIFF picture"},
             {"\x89PNG", "a PNG picture"},
             {"\xff\xd8\xff", "a JPEG picture"},
             {"%PDF", "a PDF document"},
             {"\x1f\x8b\x08", "a gzip archive, which must be unpacked first"},
             {"7z\xbc\xaf", "a 7-Zip archive, which must be unpacked first"},
             {"Rar!", "a RAR archive, which must be unpacked first"},
             {"BZh", "a bzip2 archive, which must be unpacked first"},
             {"\xfd"
              "7zXZ",
              "an xz archive, which must be unpacked first"},
             {"version https://git-lfs", "a Git LFS pointer, which stands in for a file that was not downloaded"}}) {
        if (head.starts_with(signature))
            return std::string("this is ") + name + ", not chart data";
    }
    if (isMeantAsCell && looksEncrypted(head))
        return "this looks like an encrypted cell (S-100 Part 15 or S-63); only unprotected data can be read";
    return "this is not an S-100 cell, coverage, exchange set or catalogue: it is neither ISO 8211, HDF5, zip nor XML";
}

void identifyByHead(const std::string& head, FileIdentity& identity) {
    using enum FileIdentity::Kind;
    const auto reader =
        std::ranges::find_if(datasetReaders(), [&](const auto* each) { return each->recognises(head); });
    if (looksLikeZip(head)) {
        identity.kind = Zip;
    } else if (reader != datasetReaders().end()) {
        identity.isMeantAsCell = true;
        DatasetHeader header = (*reader)->headerOf(identity.file, head);
        identity.kind = header.isUpdate ? Update : header.info.name.empty() ? Coverage : Base;
        identity.format = (*reader)->format();
        identity.info = std::move(header.info);
        identity.place = header.place;
    } else if (const std::string root = rootElementOf(head); root.ends_with("exchangecatalogue")) {
        identity.kind = ExchangeCatalogue;
    } else if (root == "portrayalcatalog" || root == "portrayalcatalogue") {
        identity.kind = PortrayalCatalogue;
    } else if (root.ends_with("featurecatalogue")) {
        identity.kind = FeatureCatalogue;
    } else {
        throw InputError(identity.file.displayPath(), "", describeOther(head, root, identity.isMeantAsCell));
    }
}

} // namespace

FileIdentity identify(const FileRef& file) {
    const auto claimsName = [&](const DatasetReader* reader) { return reader->claimsName(file.path); };
    FileIdentity identity{.file = file, .isMeantAsCell = std::ranges::any_of(datasetReaders(), claimsName)};
    identity.info.update = numericExtensionOf(file.path).value_or(0);
    try {
        identifyByHead(file.read(headBytes), identity);
    } catch (const InputError& error) {
        identity.refusal = error.diagnostic();
    }
    return identity;
}

} // namespace leadline
