#include "core/validation/files/common/support_files.h"

#include "core/base/text.h"
#include "core/exchange/inputs.h"

namespace leadline::filecheck {
namespace {

void gatherFileReferences(ObjectId record, const Attributes& attributes, std::vector<FileReference>& references) {
    for (const Attribute& attribute : attributes) {
        const bool isPicture = attribute.code == "pictorialRepresentation";
        if (!attribute.value.empty() && (isPicture || attribute.code == "fileReference"))
            references.push_back({record, attribute.value, isPicture});
        gatherFileReferences(record, attribute.children, references);
    }
}

} // namespace

std::vector<FileReference> fileReferencesOf(const Dataset& dataset) {
    std::vector<FileReference> references;
    for (const Feature& feature : dataset.features)
        gatherFileReferences(feature.id(), feature.attributes, references);
    for (const InformationRecord& record : dataset.information)
        gatherFileReferences({RecordKind::Information, record.number}, record.attributes, references);
    return references;
}

bool isInFormat(std::string_view bytes, std::string_view format) {
    using namespace std::string_view_literals;
    if (format == "TIFF")
        return bytes.starts_with("II*\0"sv) || bytes.starts_with("MM\0*"sv);
    if (format == "JPEG2000")
        return bytes.starts_with("\0\0\0\x0cjP"sv) || bytes.starts_with("\xff\x4f");
    if (format == "PDF/AorUA")
        return bytes.starts_with("%PDF");
    if (format == "TXT_UTF-8")
        return isValidUtf8(bytes) && bytes.find('\0') == std::string_view::npos;
    return !isAmong(format, "XML XSLT HTML") || trimmed(decodeText(bytes)).starts_with('<');
}

void checkPictureFormats(FileLog& log, const DatasetFiles& files, const Dataset& dataset) {
    std::map<std::string, bool> isTiff;
    for (const FileReference& reference : fileReferencesOf(dataset)) {
        if (!reference.isPicture || reference.value.starts_with("urn:") || log.product() != "101")
            continue;
        const auto [entry, isNew] = isTiff.try_emplace(reference.value, endsWithIgnoringCase(reference.value, ".tif"));
        if (const auto file = isNew && entry->second ? findSupportFile(files, reference.name()) : std::nullopt)
            entry->second = isInFormat(file->read(4), "TIFF");
        if (!entry->second)
            log.add("101_0022", {{}, reference.record},
                    {"the picture ", inQuotes(reference.value), " is no TIFF file"});
    }
}

} // namespace leadline::filecheck
