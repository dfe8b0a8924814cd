#include "core/formats/iso8211/cell_reader.h"

#include "core/base/text.h"
#include "core/dataset/topology.h"
#include "core/formats/iso8211/integrity.h"
#include "core/formats/iso8211/record_decoder.h"
#include "core/formats/iso8211/resolve_geometry.h"

#include <unordered_set>
#include <utility>

namespace leadline {
namespace {

/// A dataset between its base and its last update.
class CellDraft {
public:
    /// Reads the general and the reference system record.
    explicit CellDraft(const CellFile& base) : reader_(base.bytes, base.name), size_(base.bytes.size()) {
        if (size_ > limits::cellBytes)
            throw InputError(base.name, "",
                             "the cell is larger than the limit of " +
                                 std::to_string(limits::cellBytes / limits::mebibyte) + " MiB");
        header_ = readFileHeader(reader_);
        if (header_.isUpdate)
            throw InputError(base.name, "", "this is an update, not a base cell");
        startFile(header_);
        dataset_.info = header_.info;
        dataset_.info.baseUpdate = dataset_.info.lastAvailableUpdate = header_.info.update;

        const std::size_t offset = reader_.offset();
        iso8211::Record record;
        if (reader_.next(record) && record.fields.front().tag == "CSID"_tag) {
            referenceSystem_ = ReferenceSystem(record, log_);
        } else {
            log_.add(Flaw::Kind::Coordinates, {}, 0, "there is no reference system record; WGS 84 is assumed");
            reader_.seek(offset);
        }
        provenance_.metadata = header_.metadata;
        provenance_.metadata.insert(provenance_.metadata.end(), referenceSystem_.metadata().begin(),
                                    referenceSystem_.metadata().end());
        std::erase_if(provenance_.metadata, [](const auto& entry) { return entry.second.empty(); });
        provenance_.declaredCounts = header_.counts;
        provenance_.files.push_back({base.name, header_.info.update, header_.info.date});
    }

    const DatasetInfo& info() const { return dataset_.info; }

    void readAll(const Job& job) {
        RecordDecoder decoder(dataset_, header_, referenceSystem_, log_);
        std::size_t count = 0;
        for (iso8211::Record record; reader_.next(record); ++count) {
            if (count % 4096 == 0) {
                job.throwIfCancelled();
                job.report("Reading " + dataset_.info.name,
                           static_cast<double>(record.offset) / static_cast<double>(size_));
            }
            if (const auto kind = recordKindOf(record.fields.front().tag))
                ++provenance_.actualCounts[*kind];
            decoder.apply(record);
        }
        // The counts are often wrong, but features come last: to find none means that the end is missing.
        if (header_.counts[RecordKind::Feature] > 0 && !provenance_.actualCounts.contains(RecordKind::Feature)) {
            throw InputError(reader_.file(), "byte " + std::to_string(size_),
                             "the file is truncated: it ends before the first of its " +
                                 std::to_string(header_.counts[RecordKind::Feature]) + " features");
        }
    }

    void readFeatures(std::string_view code) {
        std::vector<std::pair<ObjectId, std::size_t>> others;
        std::vector<std::size_t> chosen;
        iso8211::Record record;
        while (reader_.next(record, iso8211::RecordReader::Fields::FirstOnly)) {
            if (const auto id = objectIdOf(record); id && id->kind != RecordKind::Feature)
                others.emplace_back(*id, record.offset);
            else if (id && hasType(record, code))
                chosen.push_back(record.offset);
        }
        std::unordered_set<ObjectId> missing;
        std::unordered_set<ObjectId> seen;
        const auto follow = [&](std::size_t offset) {
            for (const ObjectId target : referencesAt(offset)) {
                if (target.kind != RecordKind::Feature && seen.insert(target).second)
                    missing.insert(target);
            }
        };
        std::ranges::for_each(chosen, follow);
        // A record follows those that it references, so one pass backwards is enough for a sound file.
        for (std::size_t pass = 0, found = 0; found != chosen.size() && pass <= limits::compositeCurveDepth; ++pass) {
            found = chosen.size();
            for (auto other = others.rbegin(); other != others.rend() && !missing.empty(); ++other) {
                if (missing.erase(other->first) > 0)
                    follow(chosen.emplace_back(other->second));
            }
        }
        std::ranges::sort(chosen);
        RecordDecoder decoder(dataset_, header_, referenceSystem_, log_);
        for (const std::size_t offset : chosen)
            decoder.apply(recordAt(offset));
    }

    /// Throws InputError, after which the draft is spoilt.
    void applyUpdate(const CellFile& file, const Job& job) {
        iso8211::RecordReader reader(file.bytes, file.name);
        FileHeader header = readFileHeader(reader);
        startFile(header);
        // An update that states no factors can only mean those of its base.
        if (!std::exchange(header.hasFactors, true))
            std::tie(header.origin, header.factor) = std::pair(header_.origin, header_.factor);
        if (!header.hasFactorZ)
            std::tie(header.originZ, header.factorZ, header.hasFactorZ) =
                std::tuple(header_.originZ, header_.factorZ, header_.hasFactorZ);
        if (!header.info.product.empty() && header.info.product != dataset_.info.product)
            throw InputError(file.name, "field DSID",
                             "it is for the product " + header.info.product + ", not " + dataset_.info.product);
        SourceFile source{file.name, header.info.update, header.info.date};
        RecordDecoder decoder(dataset_, header, referenceSystem_, log_);
        for (iso8211::Record record; reader.next(record);) {
            job.throwIfCancelled();
            if (const auto change = decoder.apply(record))
                source.changes.push_back(*change);
        }
        dataset_.info.update = header.info.update;
        dataset_.info.date = header.info.date;
        dataset_.info.isCancelled = header.info.isCancelled;
        provenance_.files.push_back(std::move(source));
    }

    /// `contents` are the bytes of the files that were read, to keep with the dataset.
    Dataset finish(std::vector<std::string> contents, const Job& job) {
        dataset_.information.compact();
        dataset_.points.compact();
        dataset_.multiPoints.compact();
        dataset_.curves.compact();
        dataset_.compositeCurves.compact();
        dataset_.surfaces.compact();
        dataset_.features.compact();
        log_.setFile(dataset_.info.file);
        resolveGeometry(dataset_, referenceSystem_, log_, job);
        checkIntegrity(dataset_, log_);
        checkUpdatedCurves();
        if (!contents.empty()) {
            for (std::size_t index = 0; index < contents.size(); ++index)
                provenance_.files[index].bytes = std::move(contents[index]);
            provenance_.referenceSystems = referenceSystem_.components();
            provenance_.flaws = log_.take();
            for (const Flaw& flaw : provenance_.flaws)
                dataset_.diagnostics.push_back(flaw.diagnostic);
            dataset_.provenance = std::make_shared<Provenance>(std::move(provenance_));
        }
        return std::move(dataset_);
    }

private:
    void startFile(const FileHeader& header) {
        log_.setFile(header.info.file);
        for (const auto& [field, fault] : header.faults)
            log_.add(Flaw::Kind::Encoding, {}, field, fault);
    }

    iso8211::Record recordAt(std::size_t offset) {
        iso8211::Record record;
        reader_.seek(offset);
        reader_.next(record);
        return record;
    }

    bool hasType(const iso8211::Record& feature, std::string_view code) {
        const auto& codes = header_.codes["FTCS"_tag];
        try {
            const auto found = codes.find(iso8211::Rows(feature.fields.front()).integer("NFTC"_tag));
            return found != codes.end() && found->second == code;
        } catch (const iso8211::FieldError&) {
            return false;
        }
    }

    std::vector<ObjectId> referencesAt(std::size_t offset) {
        std::vector<ObjectId> targets;
        for (const auto& field : recordAt(offset).fields) {
            try {
                iso8211::Rows rows(field);
                if (field.tag == "INAS"_tag)
                    targets.push_back(referenceOf(rows));
                while (field.tag != "INAS"_tag && rows.has("RRID"_tag) && rows.next())
                    targets.push_back(referenceOf(rows));
            } catch (const iso8211::FieldError&) {
                continue; // a full read reports it
            }
        }
        return targets;
    }

    /// An index that is out by one moves the end of a curve off its node.
    void checkUpdatedCurves() {
        std::unordered_set<ObjectId> checked;
        for (auto file = provenance_.files.rbegin(); file != provenance_.files.rend(); ++file) {
            log_.setFile(file->name);
            for (const auto& [id, instruction] : file->changes) {
                const bool isEdited = id.kind == RecordKind::Curve && instruction == UpdateInstruction::Modify;
                const auto* curve = isEdited && checked.insert(id).second ? dataset_.curves.find(id.number) : nullptr;
                if (const auto end = curve ? endOffItsNode(dataset_, *curve) : std::nullopt) {
                    log_.add(Flaw::Kind::Update, id, "COCC"_tag,
                             "applied as encoded, the update leaves the curve's end at " + positionText(*end) +
                                 ", off its node",
                             end);
                }
            }
        }
    }

    iso8211::RecordReader reader_;
    std::size_t size_;
    FileHeader header_;
    ReferenceSystem referenceSystem_;
    FlawLog log_;
    Dataset dataset_;
    Provenance provenance_;
};

/// Which updates follow a base, and why the others do not.
struct UpdatePlan {
    std::vector<CellFile*> files;
    std::vector<int> numbers; ///< of those files
    Diagnostics diagnostics;
    int lastAvailable = 0;
    bool isOutOfDate = false;

    void stop(Diagnostic cause, int standing) {
        cause.severity = Severity::Error;
        cause.message = "update refused: " + cause.message +
                        ". Chart information not up to date: the cell stays at update " + std::to_string(standing);
        diagnostics.push_back(std::move(cause));
        isOutOfDate = true;
    }
};

UpdatePlan planUpdates(const DatasetInfo& base, std::vector<CellFile>& updates, std::optional<int> lastUpdate) {
    UpdatePlan plan{.lastAvailable = base.update};
    int current = base.update;
    bool hasEnded = base.isCancelled;
    for (CellFile& file : updates) {
        DatasetInfo update{.edition = base.edition, .update = numericExtensionOf(file.name).value_or(current + 1)};
        std::optional<Diagnostic> fault;
        try {
            iso8211::RecordReader reader(file.bytes, file.name);
            const FileHeader header = readFileHeader(reader);
            update = header.info;
            if (!header.isUpdate)
                throw InputError(file.name, "field DSID", "this is a base cell");
            if (!equalsIgnoringCase(update.name, base.name))
                throw InputError(file.name, "field DSID", "it is for the cell " + update.name + ", not " + base.name);
        } catch (const InputError& error) {
            fault = error.diagnostic();
        }
        const std::string editions = "it is for edition " + std::to_string(update.edition) +
                                     ", but the cell is edition " + std::to_string(base.edition);
        const bool isSuperseded = update.edition < base.edition && !update.isCancelled;
        if (!isSuperseded)
            plan.lastAvailable = std::max(plan.lastAvailable, update.update);
        if (lastUpdate && update.update > *lastUpdate)
            continue;
        const auto twin = std::ranges::find(plan.numbers, update.update);
        if (twin != plan.numbers.end() && !isSuperseded) {
            const CellFile& applied = *plan.files[static_cast<std::size_t>(twin - plan.numbers.begin())];
            if (applied.bytes != file.bytes)
                plan.diagnostics.push_back({Severity::Warning, file.name, "",
                                            "passed over: another update " + std::to_string(update.update) +
                                                ", which differs, is applied: " + applied.name});
            continue;
        }
        if (hasEnded) {
            plan.diagnostics.push_back(
                {Severity::Note, file.name, "", "passed over: the chain of updates ends before it"});
            continue;
        }
        if (isSuperseded) {
            plan.diagnostics.push_back({Severity::Warning, file.name, "field DSID", "update refused: " + editions});
            continue;
        }
        if (update.edition > base.edition) {
            fault = {.file = file.name, .place = "field DSID", .message = editions};
        } else if (update.update <= current) {
            continue; // a re-issue contains it
        } else if (update.update > current + 1) {
            fault = {.file = file.name,
                     .message = "it is update " + std::to_string(update.update) + ", but update " +
                                std::to_string(current + 1) + " is missing (SSE 123)"};
        }
        hasEnded = fault || update.isCancelled;
        if (fault) {
            plan.stop(*fault, current);
        } else {
            plan.files.push_back(&file);
            plan.numbers.push_back(update.update);
            ++current;
        }
    }
    if (lastUpdate && (*lastUpdate < base.update || *lastUpdate > plan.lastAvailable)) {
        plan.diagnostics.push_back({Severity::Warning, base.file, "",
                                    "update " + std::to_string(*lastUpdate) +
                                        " was asked for, but the files run from update " + std::to_string(base.update) +
                                        " to " + std::to_string(plan.lastAvailable)});
    }
    return plan;
}

} // namespace

Dataset readCell(CellFile base, std::vector<CellFile> updates, std::optional<int> lastUpdate, const Job& job) {
    auto draft = std::make_unique<CellDraft>(base);
    UpdatePlan plan = planUpdates(draft->info(), updates, lastUpdate);
    draft->readAll(job);
    for (std::size_t applied = 0; applied < plan.files.size();) {
        try {
            draft->applyUpdate(*plan.files[applied], job);
            ++applied;
        } catch (const InputError& error) {
            // Starting again undoes the broken update exactly, and costs sound chains nothing.
            std::erase_if(plan.diagnostics, [](const Diagnostic& later) { return later.severity == Severity::Error; });
            plan.stop(error.diagnostic(), draft->info().update);
            for (std::size_t later = applied + 1; later < plan.files.size(); ++later)
                plan.diagnostics.push_back(
                    {Severity::Note, plan.files[later]->name, "", "passed over: the chain of updates ends before it"});
            plan.files.resize(applied);
            applied = 0;
            draft = std::make_unique<CellDraft>(base);
            draft->readAll(job);
        }
    }

    std::vector<std::string> contents;
    contents.push_back(std::move(base.bytes));
    for (CellFile* file : plan.files)
        contents.push_back(std::move(file->bytes));
    Dataset dataset = draft->finish(std::move(contents), job);
    dataset.info.lastAvailableUpdate = plan.lastAvailable;
    dataset.info.isOutOfDate = plan.isOutOfDate;
    if (dataset.info.isCancelled) {
        plan.diagnostics.push_back(
            {Severity::Warning, dataset.provenance->files.back().name, "",
             "the cell " + dataset.info.name + " is cancelled, and is shown for inspection only"});
    }
    dataset.diagnostics.insert(dataset.diagnostics.begin(), plan.diagnostics.begin(), plan.diagnostics.end());
    return dataset;
}

Dataset skimCell(const CellFile& base, std::string_view featureCode) {
    CellDraft draft(base);
    draft.readFeatures(featureCode);
    return draft.finish({}, {});
}

} // namespace leadline
