#include "core/formats/iso8211/raw_text.h"

#include "core/formats/iso8211/file_header.h"
#include "core/formats/iso8211/rows.h"

namespace leadline {
namespace {

std::string textOfRecords(const SourceFile& file, const std::function<bool(const iso8211::Record&)>& isWanted) {
    std::string text;
    iso8211::RecordReader reader(file.bytes, file.name);
    for (iso8211::Record record; reader.next(record);) {
        if (!isWanted(record))
            continue;
        text += file.name + ", byte " + std::to_string(record.offset) + '\n';
        for (const auto& field : record.fields)
            text += toText(field);
        text += '\n';
    }
    return text;
}

} // namespace

std::string rawRecordText(const Dataset& dataset, ObjectId id) {
    std::string text;
    if (dataset.provenance && !dataset.provenance->isText) {
        for (const SourceFile& file : dataset.provenance->files)
            text += textOfRecords(file, [id](const auto& record) { return objectIdOf(record) == id; });
    }
    return text;
}

std::string rawHeaderText(const Dataset& dataset) {
    if (!dataset.provenance || dataset.provenance->isText)
        return {};
    return textOfRecords(dataset.provenance->files.front(), [](const auto& record) {
        return record.fields.front().tag == "DSID"_tag || record.fields.front().tag == "CSID"_tag;
    });
}

} // namespace leadline
