#include "core/validation/files/iso8211/cell_file_checks.h"

#include "core/base/text.h"
#include "core/dataset/topology.h"
#include "core/formats/iso8211/cell_reader.h"
#include "core/validation/files/common/data_coverage.h"
#include "core/validation/files/common/support_files.h"
#include "core/validation/files/iso8211/cell_pass.h"

#include <utility>

namespace leadline::filecheck {
namespace {

/// In the order in which a file inserts them.
struct RecordSort {
    RecordKind kind;
    std::string_view name, countLabel, wrongCount;
};
constexpr RecordSort recordSorts[] = {
    {RecordKind::Information, "information", "NOIR", "100_0085"},
    {RecordKind::Point, "point", "NOPN", "100_0086"},
    {RecordKind::MultiPoint, "multi point", "NOMN", "100_0087"},
    {RecordKind::Curve, "curve", "NOCN", "100_0088"},
    {RecordKind::CompositeCurve, "composite curve", "NOXN", "100_0089"},
    {RecordKind::Surface, "surface", "NOSN", "100_0090"},
    {RecordKind::Feature, "feature", "NOFR", "100_0091"},
};
constexpr std::string_view recordOrderIds = "101_2020 100_0060";

/// Reads one file, and holds what concerns its records as a sequence.
class RecordSequenceCheck {
public:
    /// `coverage` holds the records that make up the cell's limits, and may be null.
    RecordSequenceCheck(CellPass& pass, const FeatureCatalogue* catalogue, const Dataset* coverage)
        : pass_(pass), catalogue_(catalogue), coverage_(coverage) {}

    void run(iso8211::RecordReader& reader) {
        while (reader.next(pass_.record)) {
            if (++total_ % 1024 == 0)
                pass_.log.job().throwIfCancelled();
            fieldTotal_ += pass_.record.fields.size();
            pass_.object.reset();
            pass_.outline = nullptr;
            pass_.instruction = inserting;
            const Tag head = pass_.record.fields.front().tag;
            if (const auto kind = recordKindOf(head))
                checkObjectRecord(*kind);
            else if (head == "DSID"_tag || head == "CSID"_tag)
                checkDescriptiveRecord(head);
            else
                pass_.add("100_0054", head, {"no record may start with this field"});
        }
        checkTotals();
    }

    bool touchesCoverage() const { return touchesCoverage_; }

private:
    /// A field that cannot be read is reported by checkFields, and stops only the step that needs it.
    template <typename Step>
    void step(const Step& work) {
        try {
            work();
        } catch (const iso8211::FieldError&) {
            pass_.log.skip({"fields that cannot be read were not checked further"});
        }
    }

    void checkDescriptiveRecord(Tag head) {
        const bool isGeneral = head == "DSID"_tag;
        checkFields(pass_);
        const bool isFirst = heads_.insert(head).second;
        if (!isFirst)
            pass_.add("100_0054", head, {"a file has only one such record"});
        else if (!isGeneral && pass_.header.isUpdate && pass_.isS101)
            pass_.add("100_0054", head, {"an update of S-101 has no reference system record"});
        else if (!isGeneral && total_ != 2)
            pass_.add(recordOrderIds, head, {"the reference system must be the second record"});
        step([&] {
            const iso8211::Rows rows(pass_.record.fields.front());
            if (!identifiers_.emplace(rows.integer("RCNM"_tag), rows.integer("RCID"_tag)).second)
                pass_.add("100_0065", head, {"an earlier record has the same RCNM and RCID"});
            if (isFirst)
                isGeneral ? checkGeneralRecord(pass_, catalogue_) : checkReferenceSystemRecord(pass_);
        });
    }

    void checkObjectRecord(RecordKind kind) {
        ++counts_[kind];
        step([&] { enter(kind); });
        checkFields(pass_);
        if (!pass_.object)
            return;
        checkOrder(kind);
        const std::size_t further = pass_.record.fields.size() - 1;
        if (pass_.instruction == deleting && further > 0)
            pass_.add("100_0162", 0, {"the record is deleted, yet has more than its identifier field"});
        if (pass_.instruction != deleting && further == 0)
            pass_.add("100_0055", 0, {"the record has nothing but its identifier field"});
        step([&] { checkIdentity(kind); });
        step([&] { checkAttributeFields(pass_); });
        step([&] { checkSpatialFields(pass_); });
        if (pass_.instruction == deleting)
            pass_.ledger.records.erase(*pass_.object);
        if (coverage_ && findRecord(*coverage_, *pass_.object))
            touchesCoverage_ = true;
    }

    void enter(RecordKind kind) {
        const iso8211::Field& field = pass_.record.fields.front();
        const iso8211::Rows rows(field);
        const std::int64_t version = rows.integer("RVER"_tag);
        pass_.instruction = rows.integer("RUIN"_tag);
        pass_.object = ObjectId{kind, static_cast<std::uint32_t>(rows.integer("RCID"_tag))};
        auto& records = pass_.ledger.records;
        if (pass_.instruction == inserting) {
            const auto [entry, isNew] = records.try_emplace(*pass_.object);
            if (!isNew)
                pass_.add("100_0063", field.tag, {"a record with this identifier is there already"});
            if (version != 1 && (pass_.header.isUpdate || pass_.header.info.update == 0))
                pass_.add("100_0061", field.tag, {"the record is new, but has the version ", version});
            entry->second = {.version = version};
            pass_.outline = &entry->second;
        } else if (pass_.instruction == deleting || pass_.instruction == modifying) {
            if (!pass_.header.isUpdate)
                pass_.add("100_0066", field.tag, {"RUIN is ", pass_.instruction, ", but a base file only inserts"});
            if (const auto found = records.find(*pass_.object); found != records.end())
                pass_.outline = &found->second;
            else if (pass_.ledger.hasBase)
                pass_.add("100_0064", field.tag, {"the record to change or delete is not in the cell"});
            if (pass_.outline && version != pass_.outline->version + 1)
                pass_.add("100_0062", field.tag, {"version ", version, " follows version ", pass_.outline->version});
            if (pass_.outline)
                pass_.outline->version = version;
        }
    }

    /// Insertions, then modifications in the same order of kinds, then deletions in the opposite one.
    void checkOrder(RecordKind kind) {
        const auto* sort = std::ranges::find(recordSorts, kind, &RecordSort::kind);
        const std::ptrdiff_t place = sort - recordSorts;
        const std::pair rank = pass_.instruction == deleting ? std::pair(2, -place)
                                                             : std::pair(pass_.instruction == modifying ? 1 : 0, place);
        const auto text = [](int phase, const RecordSort& of) {
            return phrase({phase == 0 ? "a new " : phase == 1 ? "a modified " : "a deleted ", of.name, " record"});
        };
        if (rank < lastRank_)
            pass_.add(
                recordOrderIds, 0,
                {text(rank.first, *sort), " follows ", text(lastRank_.first, recordSorts[std::abs(lastRank_.second)])});
        lastRank_ = rank;
        if (kind != RecordKind::CompositeCurve || pass_.instruction != inserting)
            return;
        if (awaited_.contains(pass_.object->number))
            pass_.add(recordOrderIds, 0, {"the composite curve comes after another that is made of it"});
        step([&] { noteAwaitedComponents(); });
    }

    void noteAwaitedComponents() {
        for (const iso8211::Field& field : pass_.record.fields) {
            if (field.tag != "CUCO"_tag)
                continue;
            for (iso8211::Rows rows(field); rows.next();) {
                if (rows.integer("RRNM"_tag) == static_cast<int>(RecordKind::CompositeCurve))
                    awaited_.insert(rows.integer("RRID"_tag));
            }
        }
    }

    void checkIdentity(RecordKind kind) {
        const bool isFeature = kind == RecordKind::Feature;
        if (!isFeature && kind != RecordKind::Information)
            return;
        const iso8211::Field& head = pass_.record.fields.front();
        const std::int64_t type = iso8211::Rows(head).integer(isFeature ? "NFTC"_tag : "NITC"_tag);
        const std::string* code = pass_.codeOf(isFeature ? "FTCS"_tag : "ITCS"_tag, type);
        if (!code)
            pass_.add(isFeature ? "100_0149" : "100_0117", head.tag,
                      {"the type number ", type, " is not in ", isFeature ? "FTCS" : "ITCS"});
        touchesCoverage_ |= code && *code == dataCoverageCode;
        const auto field = std::ranges::find(pass_.record.fields, "FOID"_tag, &iso8211::Field::tag);
        if (field == pass_.record.fields.end())
            return;
        const iso8211::Rows rows(*field);
        const FeatureObjectId foid{static_cast<std::uint16_t>(rows.integer("AGEN"_tag)),
                                   static_cast<std::uint32_t>(rows.integer("FIDN"_tag)),
                                   static_cast<std::uint16_t>(rows.integer("FIDS"_tag))};
        if (pass_.instruction != inserting)
            pass_.add("101_2018", field->tag, {"only a new feature may have this field"});
        else if (pass_.outline)
            pass_.outline->foid = foid;
        if (pass_.instruction == modifying && pass_.outline && pass_.outline->foid && pass_.outline->foid != foid)
            pass_.add("100_0150", field->tag,
                      {"the update has ", toString(foid), ", and the feature ", toString(*pass_.outline->foid)});
    }

    void checkTotals() {
        const FileHeader& header = pass_.header;
        for (const RecordSort& sort : recordSorts) {
            const auto stated = header.counts.find(sort.kind);
            if (stated != header.counts.end() && stated->second != counts_[sort.kind])
                pass_.log.add(sort.wrongCount, {"field DSSI"},
                              {sort.countLabel, " is ", stated->second, ", but the number of ", sort.name,
                               " records is ", counts_[sort.kind]});
        }
        if (!header.isUpdate && !header.info.isCancelled && !heads_.contains("CSID"_tag))
            pass_.log.add("100_0053", {}, {"the file has no reference system record"});
        if (header.info.isCancelled && fieldTotal_ > 1)
            pass_.log.add("101_2019", {}, {"edition 0 cancels the cell, but the file has more than its DSID field"});
        if (header.isUpdate && !header.info.isCancelled && fieldTotal_ == 1)
            pass_.log.add("101_2019", {},
                          {"the file has only a DSID field, like a cancellation, but its edition is not 0"});
    }

    CellPass& pass_;
    const FeatureCatalogue* catalogue_;
    const Dataset* coverage_;
    std::size_t total_ = 0;
    std::size_t fieldTotal_ = 0;
    std::map<RecordKind, std::size_t> counts_;
    std::set<Tag> heads_;
    std::set<std::pair<std::int64_t, std::int64_t>> identifiers_;
    std::set<std::int64_t> awaited_; ///< composite curves that others are made of
    std::pair<int, std::ptrdiff_t> lastRank_;
    bool touchesCoverage_ = false;
};

/// Takes the files of a cell in turn, and holds what concerns them as a sequence.
class UpdateChainCheck {
public:
    UpdateChainCheck(const FeatureCatalogue* catalogue, bool hasUpdates) : catalogue_(catalogue) {
        ledger_.keepsAttributes = hasUpdates;
    }

    void check(FileLog& log, const FileRef& file) {
        const std::string& bytes = files_.emplace_back(CellFile{file.displayPath(), file.read()}).bytes;
        try {
            checkRecords(log, file, bytes);
        } catch (const InputError& error) {
            log.add("100_0053", {error.diagnostic().place}, {error.diagnostic().message});
            log.skip({"the records from ", error.diagnostic().place.empty() ? "the start" : error.diagnostic().place,
                      " on cannot be read, and were not checked"});
        }
    }

    const CellLedger& ledger() const { return ledger_; }

private:
    void checkRecords(FileLog& log, const FileRef& file, const std::string& bytes) {
        iso8211::RecordReader reader(bytes, file.displayPath());
        const std::size_t start = reader.offset();
        CellPass pass{log, ledger_};
        checkFieldDescriptions(pass, std::string_view(bytes).substr(0, start));
        pass.header = readFileHeader(reader);
        reader.seek(start);
        const DatasetInfo& info = pass.header.info;
        log.setProduct(info.product);
        pass.isS101 = log.product() == "101";
        pass.isCurrentS101 = pass.isS101 && majorEditionOf(info.productEdition) == 2;
        if (!base_)
            begin(pass);
        checkDatasetFile(log, file, bytes.size());
        checkSuccession(log, pass.header, file);

        RecordSequenceCheck records(pass, catalogue_, coverage_ ? &*coverage_ : nullptr);
        records.run(reader);
        if (files_.size() == 1 && ledger_.hasBase && ledger_.keepsAttributes && pass.isS101)
            coverage_ = skimCell(files_.front(), dataCoverageCode);
        else if (coverage_ && records.touchesCoverage())
            compareLimits(log);
    }

    void begin(CellPass& pass) {
        const DatasetInfo& info = pass.header.info;
        base_ = info;
        ledger_.hasBase = !pass.header.isUpdate;
        if (!catalogue_)
            pass.log.exclude("100_0094 100_0097 100_0100 100_0103 100_0106 100_0109",
                             "they need the feature catalogue");
        if (!ledger_.hasBase)
            pass.log.exclude(
                "100_0062 100_0064 100_0072 100_0082 100_0121 100_0124 100_0150 100_0156 101_0006 101_1022",
                "they need the base file");
        if (!pass.isS101)
            pass.log.exclude("100_0252 100_0253 100_0254 100_0255 100_0303", "only the rules of S-101 are known");
        else if (!pass.isCurrentS101)
            pass.log.skip({"100_0066 left out ENED, PRSP, DSAB, DSTC, CMFZ and DTSR, whose values are known only for "
                           "edition 2 of S-101"});
    }

    void checkSuccession(FileLog& log, const FileHeader& header, const FileRef& file) {
        const DatasetInfo& info = header.info;
        const Where where{"field DSID"};
        const auto extension = numericExtensionOf(file.path);
        if (header.isUpdate ? extension != info.update : extension != 0 && extension != info.update)
            log.add("101_0021", where,
                    {"the file is ", header.isUpdate ? phrase({"update ", info.update}) : "a base", ", but is named ",
                     inQuotes(fileNameOf(file.path))});
        const auto previous = std::exchange(previous_, info);
        if (!previous)
            return;
        if (!info.isCancelled && info.edition != base_->edition)
            log.add("100_0287 100_0293", where,
                    {"the update is for edition ", info.edition, ", but the base is edition ", base_->edition});
        else if (info.update != previous->update + 1)
            log.add("100_0287 100_0293", where,
                    {"update ", info.update, " stands where update ", previous->update + 1, " is due"});
        if (!isBasicDate(info.date))
            return;
        if (isBasicDate(base_->date) && info.date < base_->date)
            log.add("101_2005 100_0289", where, {"the date ", info.date, " is before that of the base, ", base_->date});
        else if (isBasicDate(previous->date) && info.date < previous->date)
            log.add("100_0289", where,
                    {"the date ", info.date, " is before that of the last update, ", previous->date});
    }

    void compareLimits(FileLog& log) {
        constexpr double lastDigitMetres = 0.005;
        constexpr double paperMetres = 0.00025;
        const Dataset updated = readCell(files_.front(), {files_.begin() + 1, files_.end()}, {}, log.job());
        if (updated.info.isOutOfDate)
            return log.skip({"101_0006, 101_1022 did not run: the update cannot be applied"});
        const Shape before = coveredShapeOf(*coverage_);
        const Shape after = coveredShapeOf(updated);
        if (updated.info.isCancelled || isSameArea(before, after, lastDigitMetres))
            return;
        double scale = std::numeric_limits<double>::infinity();
        for (const CoveredArea& area : coveredAreasOf(*coverage_))
            scale = std::min(scale, area.optimumScale);
        const bool shows = !isSameArea(before, after, std::max(scale * paperMetres, lastDigitMetres));
        log.add(
            shows ? "101_0006 101_1022" : "101_0006", {},
            {"the update moves the limits of the cell, by ", shows ? "more" : "less", " than 0.25 mm on the chart"});
    }

    const FeatureCatalogue* catalogue_;
    CellLedger ledger_;
    std::vector<CellFile> files_;
    std::optional<DatasetInfo> base_;
    std::optional<DatasetInfo> previous_;
    std::optional<Dataset> coverage_;
};

} // namespace

void CellPass::add(std::string_view ids, Tag field, Words message) {
    log.add(ids, {field == 0 ? "" : "field " + iso8211::nameOf(field), object}, message);
}

std::size_t CellPass::count(Tag tag) const {
    return static_cast<std::size_t>(std::ranges::count(record.fields, tag, &iso8211::Field::tag));
}

const std::string* CellPass::codeOf(Tag table, std::int64_t number) const {
    const auto codes = header.codes.find(table);
    if (codes == header.codes.end())
        return nullptr;
    const auto found = codes->second.find(number);
    return found == codes->second.end() ? nullptr : &found->second;
}

void checkCellFiles(FindingSink& sink, const DatasetFiles& files, const Dataset* dataset,
                    const FeatureCatalogue* catalogue) {
    UpdateChainCheck chain(catalogue, !files.updates.empty());
    for (std::size_t index = 0; index <= files.updates.size(); ++index) {
        const FileRef& file = index == 0 ? files.base : files.updates[index - 1];
        FileLog::run(sink, index == 0 ? "" : std::string(fileNameOf(file.path)),
                     [&](FileLog& log) { chain.check(log, file); });
    }
    if (dataset) {
        FileLog::run(sink, {}, [&](FileLog& log) {
            log.setProduct(dataset->info.product);
            log.attempt("the soundings", [&] { checkSoundingRecords(log, chain.ledger(), *dataset); });
            checkPictureFormats(log, files, *dataset);
        });
    }
}

} // namespace leadline::filecheck
