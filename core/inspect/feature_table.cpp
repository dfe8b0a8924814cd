#include "core/inspect/feature_table.h"

#include "core/base/text.h"
#include "core/inspect/feature_matcher.h"
#include "core/inspect/position_text.h"
#include "core/inspect/vocabulary.h"

namespace leadline {
namespace {

/// Numbers in order of value, then text with F2 before F10, then blanks.
struct SortKey {
    explicit SortKey(const std::string& cell) {
        const auto value = parseReal(cell.substr(0, cell.find_first_not_of("0123456789.-")));
        rank = cell.empty() ? 2 : (value ? 0 : 1);
        number = value.value_or(0);
        const std::string plain = folded(cell);
        for (std::size_t at = 0; at < plain.size();) {
            const std::size_t digits = std::min(plain.find_first_not_of("0123456789", at), plain.size()) - at;
            if (digits > 0)
                text.append(12 - std::min<std::size_t>(digits, 12), '0');
            text.append(plain, at, std::max<std::size_t>(digits, 1));
            at += std::max<std::size_t>(digits, 1);
        }
    }
    auto operator<=>(const SortKey&) const = default;

    int rank = 0;
    double number = 0;
    std::string text;
};

} // namespace

FeatureTable::FeatureTable(std::vector<SearchedCell> cells, const FeatureQuery& query, const Job& job)
    : cells_(std::move(cells)) {
    const SearchExpression search = parseSearch(query.text);
    std::map<std::string, TypeCount> counts;
    for (std::uint32_t cell = 0; cell < cells_.size(); ++cell) {
        const Vocabulary vocabulary(cells_[cell].catalogue.get());
        const FeatureMatcher matcher(search, *cells_[cell].dataset, cells_[cell].catalogue.get());
        for (std::uint32_t index = 0; index < cells_[cell].dataset->features.size(); ++index) {
            job.throwIfCancelled();
            const Feature& candidate = feature({cell, index});
            const auto soundings =
                query.listsSoundings ? soundingsOf(*cells_[cell].dataset, candidate) : std::vector<Coordinate>();
            std::vector<Row> matches;
            if (soundings.empty() && matcher.matches(candidate))
                matches.push_back({cell, index});
            for (const std::uint32_t sounding :
                 soundings.empty() ? std::vector<std::uint32_t>() : matcher.matchingSoundings(candidate, soundings))
                matches.push_back({cell, index, soundings[sounding]});
            if (matches.empty())
                continue;
            TypeCount& type = counts[candidate.code];
            if (type.count == 0)
                type = {candidate.code, vocabulary.typeName(candidate.code)};
            type.count += matches.size();
            if (query.typeCode.empty() || candidate.code == query.typeCode)
                rows_.insert(rows_.end(), matches.begin(), matches.end());
        }
    }
    for (auto& [code, type] : counts)
        types_.push_back(std::move(type));
    std::ranges::stable_sort(types_, {}, [](const TypeCount& type) { return folded(type.name); });
    chooseColumns(search, !query.typeCode.empty());
    if (query.sortColumn && *query.sortColumn < headings_.size())
        sort(*query.sortColumn, query.isDescending, job);
}

void FeatureTable::chooseColumns(const SearchExpression& search, bool isOneType) {
    headings_ = {"Type", "Name", "Geometry", "Record", "Object identifier", "Cell"};
    hasDepthColumn_ = std::ranges::any_of(rows_, [](const Row& row) { return row.sounding.has_value(); });
    if (hasDepthColumn_)
        headings_.emplace_back("Depth");
    search.forEach([&](const SearchExpression& each) {
        if (each.kind != SearchExpression::Kind::Comparison || std::ranges::count(askedPaths_, each.path) > 0)
            return;
        std::string name;
        for (auto row = rows_.begin(); row != rows_.end() && name.empty(); ++row) {
            const Vocabulary vocabulary(cells_[row->cell].catalogue.get());
            forEachAttributeAt(*cells_[row->cell].dataset, feature(*row), each.path, vocabulary,
                               [&](const Attribute& attribute) { name = vocabulary.attributeName(attribute.code); });
        }
        if (!name.empty()) {
            askedPaths_.push_back(each.path);
            headings_.push_back(name);
        }
    });
    if (!isOneType) {
        headings_.emplace_back("Attributes");
        return;
    }
    std::map<std::string, std::string> names;
    for (const Row& row : rows_) {
        for (const Attribute& attribute : feature(row).attributes) {
            if (!names.contains(attribute.code))
                names[attribute.code] = Vocabulary(cells_[row.cell].catalogue.get()).attributeName(attribute.code);
        }
    }
    for (const auto& [code, name] : names) {
        if (std::ranges::count(headings_.begin() + FirstAttribute, headings_.end(), name) > 0)
            continue;
        attributeCodes_.push_back(code);
        headings_.push_back(name);
    }
}

void FeatureTable::sort(std::size_t column, bool isDescending, const Job& job) {
    std::vector<std::pair<SortKey, Row>> keyed;
    keyed.reserve(rows_.size());
    for (const Row& row : rows_) {
        job.throwIfCancelled();
        keyed.emplace_back(SortKey(text(row, column)), row);
    }
    std::ranges::stable_sort(keyed, [&](const auto& a, const auto& b) {
        return isDescending && a.first.rank == b.first.rank ? b.first < a.first : a.first < b.first;
    });
    std::ranges::transform(keyed, rows_.begin(), [](const auto& entry) { return entry.second; });
}

std::string FeatureTable::text(const Row& row, std::size_t column) const {
    const Feature& record = feature(row);
    const Vocabulary vocabulary(cells_[row.cell].catalogue.get());
    switch (column) {
    case Type:
        return vocabulary.typeName(record.code);
    case Name:
        return nameOf(record);
    case Geometry:
        return row.sounding ? formatPosition(row.sounding->position) : primitiveOf(record);
    case RecordId:
        return toString(record.id());
    case ObjectIdentifier:
        return record.foid ? toString(*record.foid) : std::string();
    case CellName:
        return cells_[row.cell].dataset->info.name;
    default:
        break;
    }
    if (hasDepthColumn_ && column-- == FirstAttribute)
        return row.sounding ? formatReal(row.sounding->z.value_or(0)) + " m" : "";
    std::vector<std::string> values;
    if (column - FirstAttribute < askedPaths_.size()) {
        forEachAttributeAt(*cells_[row.cell].dataset, record, askedPaths_[column - FirstAttribute], vocabulary,
                           [&](const Attribute& attribute) { values.push_back(vocabulary.value(attribute)); });
        return join(values, ", ");
    }
    column -= askedPaths_.size();
    if (attributeCodes_.empty())
        return vocabulary.summary(record.attributes);
    for (const Attribute& attribute : record.attributes) {
        if (attribute.code == attributeCodes_[column - FirstAttribute])
            values.push_back(vocabulary.value(attribute));
    }
    return join(values, ", ");
}

} // namespace leadline
