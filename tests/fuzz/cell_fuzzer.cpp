#include "core/compare/dataset_comparison.h"
#include "core/dataset/provenance.h"
#include "core/export/feature_export.h"
#include "core/formats/iso8211/cell_reader.h"
#include "core/formats/iso8211/raw_text.h"
#include "core/formats/iso8211/record_reader.h"
#include "core/formats/iso8211/record_writer.h"
#include "core/validation/validation.h"
#include "tests/fuzz/cell_input.h"

#include <random>

extern "C" std::size_t LLVMFuzzerMutate(char* data, std::size_t size, std::size_t maximum);

namespace leadline::test {
namespace {

std::vector<CellFile> filesIn(std::string_view input) {
    std::vector<CellFile> files;
    for (std::size_t end = 0; end != std::string_view::npos && files.size() < 4;) {
        end = input.find(nextFileMark);
        files.push_back({"CELL.00" + std::to_string(files.size()), std::string(input.substr(0, end))});
        input.remove_prefix(std::min(input.size(), files.back().bytes.size() + nextFileMark.size()));
    }
    return files;
}

/// Changes, copies or removes a field or a record, and frames the file anew: most byte edits only break a length.
std::string withStructureMutated(const std::string& file, std::minstd_rand& random) {
    iso8211::RecordReader reader(file, "");
    std::string result = file.substr(0, reader.offset());
    std::vector<std::vector<std::pair<std::string, std::string>>> records;
    for (iso8211::Record record; reader.next(record);) {
        auto& fields = records.emplace_back();
        for (const auto& field : record.fields)
            fields.emplace_back((iso8211::nameOf(field.tag) + "    ").substr(0, 4),
                                field.bytes.substr(0, field.bytes.size() - 1));
    }
    if (records.empty())
        return file;
    const auto any = [&random](auto& items) {
        return items.begin() + static_cast<std::ptrdiff_t>(random() % items.size());
    };
    const auto record = any(records);
    const auto field = any(*record);
    switch (random() % 8) {
    case 0:
        records.erase(record);
        break;
    case 1:
        records.insert(any(records), std::vector(*record));
        break;
    case 2:
        record->erase(field);
        break;
    case 3:
        record->insert(field + 1, std::pair(*any(*any(records))));
        break;
    default:
        const std::size_t size = field->second.size();
        field->second.resize(size + 32);
        field->second.resize(LLVMFuzzerMutate(field->second.data(), size, size + 32));
    }
    for (const auto& fields : records)
        result += framedRecord(false, fields);
    return result;
}

void readAndUse(std::vector<CellFile> files) {
    const Dataset skimmed = skimCell(files.front(), "DataCoverage");
    const auto dataset = std::make_shared<Dataset>(readCell(files.front(), {files.begin() + 1, files.end()}));
    // What follows costs ten times as much as reading.
    if (files.back().bytes.size() % 4 != 0)
        return;
    compareDatasets(skimmed, *dataset);
    rawHeaderText(*dataset);
    rawRecordText(*dataset, {RecordKind::Feature, 3});
    toCsv({{dataset}});
    toGeoJson({{dataset}});
    toJson(validate(*dataset, nullptr, nullptr));
}

} // namespace
} // namespace leadline::test

extern "C" std::size_t LLVMFuzzerCustomMutator(char* data, std::size_t size, std::size_t maximum, unsigned seed) {
    using namespace leadline::test;
    std::minstd_rand random(seed);
    if (random() % 5 == 0)
        return LLVMFuzzerMutate(data, size, maximum);
    auto files = filesIn({data, size});
    try {
        std::string& bytes = files[random() % files.size()].bytes;
        bytes = withStructureMutated(bytes, random);
    } catch (const leadline::InputError&) {
        return LLVMFuzzerMutate(data, size, maximum);
    }
    std::string input;
    for (const auto& file : files)
        input += (input.empty() ? "" : std::string(nextFileMark)) + file.bytes;
    return input.copy(data, maximum);
}

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    try {
        leadline::test::readAndUse(leadline::test::filesIn({data, size}));
    } catch (const leadline::InputError&) {
        return 0; // a refusal is a right answer; any other exception is not
    }
    return 0;
}
