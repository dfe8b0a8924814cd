#include "core/exchange/file_identity.h"

#include "core/base/text.h"
#include "core/dataset/file_header.h"

#include <bitset>

namespace leadline {
namespace {

/// Holds the descriptive and the general record of nearly every cell.
constexpr std::size_t headBytes = 24 * 1024;

bool hasHdf5Signature(std::string_view head) {
    for (std::size_t offset = 0; offset < head.size(); offset = std::max<std::size_t>(512, offset * 2)) {
        if (head.substr(offset).starts_with("\x89HDF\r\n\x1a\n"))
            return true;
    }
    return false;
}

/// Its local name in lower case; empty if the text is not XML.
std::string rootElementOf(std::string_view head) {
    const std::string text = decodeText(head);
    std::string_view rest = trimmed(text);
    while (rest.starts_with("<?") || rest.starts_with("<!")) {
        const std::size_t end = rest.starts_with("<!--") ? rest.find("-->") : 1;
        rest.remove_prefix(std::min(rest.find('<', end), rest.size()));
    }
    if (!rest.starts_with('<'))
        return {};
    const std::string_view name = rest.substr(1, rest.find_first_of(" \t\n/>") - 1);
    return lowerCase(name.substr(name.rfind(':') + 1));
}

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
        return "this is an XML file (" + rootElement.substr(0, 60) +
               "), not a cell, a coverage or a catalogue; GML datasets are not read";
    for (const auto& [signature, name] : std::initializer_list<std::pair<std::string_view, const char*>>{
             {"II*", "a TIFF picture"},
             {{"MM\0*", 4}, "a TIFF picture"},
             {"\x89PNG", "a PNG picture"},
             {"\xff\xd8\xff", "a JPEG picture"},
             {"%PDF", "a PDF document"},
             {"\x1f\x8b\x08", "a gzip archive, which must be unpacked first"},
             {"version https://git-lfs", "a Git LFS pointer, which stands in for a file that was not downloaded"}}) {
        if (head.starts_with(signature))
            return std::string("this is ") + name + ", not chart data";
    }
    if (isMeantAsCell && looksEncrypted(head))
        return "this looks like an encrypted cell (S-100 Part 15 or S-63); only unprotected data can be read";
    return "this is not an S-100 cell, coverage, exchange set or catalogue: it is neither ISO 8211, HDF5, zip nor XML";
}

FileHeader headerOf(const FileRef& file, const std::string& head) {
    const auto parse = [&](const std::string& bytes) {
        iso8211::RecordReader reader(bytes, file.displayPath());
        return readFileHeader(reader);
    };
    try {
        return parse(head);
    } catch (const InputError&) {
        if (head.size() < headBytes)
            throw;
        return parse(file.read());
    }
}

void identifyByHead(const std::string& head, FileIdentity& identity) {
    using enum FileIdentity::Kind;
    if (iso8211::hasDescriptiveLeader(head)) {
        identity.isMeantAsCell = true;
        FileHeader header = headerOf(identity.file, head);
        identity.kind = header.isUpdate ? Update : Base;
        identity.info = std::move(header.info);
    } else if (looksLikeZip(head)) {
        identity.kind = Zip;
    } else if (hasHdf5Signature(head)) {
        identity.kind = Coverage;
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
    const auto number = numericExtensionOf(file.path);
    FileIdentity identity{.file = file, .isMeantAsCell = number || endsWithIgnoringCase(file.path, ".h5")};
    identity.info.update = number.value_or(0);
    try {
        identifyByHead(file.read(headBytes), identity);
    } catch (const InputError& error) {
        identity.refusal = error.diagnostic();
    }
    return identity;
}

} // namespace leadline
