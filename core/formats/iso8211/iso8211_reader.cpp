#include "core/formats/iso8211/iso8211_reader.h"

#include "core/base/limits.h"
#include "core/formats/iso8211/cell_reader.h"
#include "core/formats/iso8211/file_header.h"
#include "core/formats/iso8211/rows.h"

namespace leadline {
namespace {

std::optional<LonLat> firstPosition(iso8211::RecordReader& reader, const FileHeader& header) try {
    for (iso8211::Record record; reader.next(record);) {
        for (const iso8211::Field& field : record.fields) {
            if (!field.definition || (field.tag != "C2IT"_tag && field.tag != "C2IL"_tag))
                continue;
            if (iso8211::Rows rows(field); rows.next()) {
                const Point stored{rows.real("XCOO"_tag) / header.factor.x, rows.real("YCOO"_tag) / header.factor.y};
                return std::isfinite(stored.length()) ? std::optional(header.origin + stored) : std::nullopt;
            }
        }
    }
    return std::nullopt;
} catch (const std::runtime_error&) { // the head ends, or holds a fault that reading the cell reports
    return std::nullopt;
}

class Iso8211Reader final : public DatasetReader {
public:
    DatasetFormat format() const override { return DatasetFormat::Iso8211; }
    bool recognises(std::string_view head) const override { return iso8211::hasDescriptiveLeader(head); }
    bool claimsName(std::string_view path) const override { return numericExtensionOf(path).has_value(); }

    DatasetHeader headerOf(const FileRef& file, const std::string& head) const override {
        const auto parse = [&](const std::string& bytes) {
            iso8211::RecordReader reader(bytes, file.displayPath());
            FileHeader header = readFileHeader(reader);
            const auto place = firstPosition(reader, header);
            return DatasetHeader{std::move(header.info), header.isUpdate, place};
        };
        try {
            return parse(head);
        } catch (const InputError&) { // the header may be longer than the head
            return parse(load(file).bytes);
        }
    }

    Dataset read(const DatasetFiles& files, std::optional<int> lastUpdate, const ReadContext&,
                 const Job& job) const override {
        CellFile base = load(files.base);
        Diagnostics unreadable;
        std::vector<CellFile> updates;
        for (const FileRef& update : files.updates) {
            try {
                updates.push_back(load(update));
            } catch (const InputError& error) {
                unreadable.push_back(error.diagnostic());
                updates.push_back({update.displayPath()});
            }
        }
        Dataset dataset = readCell(std::move(base), std::move(updates), lastUpdate, job);
        dataset.diagnostics.insert(dataset.diagnostics.begin(), unreadable.begin(), unreadable.end());
        return dataset;
    }

    std::optional<Dataset> skim(const FileRef& base, std::string_view featureCode) const override {
        return skimCell(load(base), featureCode);
    }

private:
    static CellFile load(const FileRef& file) { return {file.displayPath(), file.read(limits::cellBytes + 1)}; }
};

} // namespace

const DatasetReader& iso8211Reader() {
    static const Iso8211Reader reader;
    return reader;
}

} // namespace leadline
