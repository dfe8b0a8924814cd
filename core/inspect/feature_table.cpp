#include "core/inspect/feature_table.h"

#include "core/base/text.h"
#include "core/inspect/vocabulary.h"

#include <QString>

namespace leadline {
namespace {

/// Lower case and without accents, so that "ile" finds "Île".
std::string folded(std::string_view text) {
    if (std::ranges::all_of(text, [](char c) { return static_cast<unsigned char>(c) < 128; }))
        return lowerCase(text);
    QString result;
    for (const QChar c : QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()))
                             .normalized(QString::NormalizationForm_KD)) {
        if (!c.isMark())
            result += c;
    }
    return result.toCaseFolded().toStdString();
}

class SearchTerm {
public:
    explicit SearchTerm(const std::string& word) : text_(folded(word)) {
        if (const std::size_t equals = text_.find('='); equals != std::string::npos && equals > 0) {
            attribute_ = text_.substr(0, equals);
            text_.erase(0, equals + 1);
        }
    }

    bool matches(const Dataset& dataset, const Feature& feature, const Vocabulary& vocabulary) const {
        if (attribute_.empty() && (equalsIgnoringCase(toString(feature.id()), text_) || isFoid(feature) ||
                                   occursIn(feature.code) || occursIn(vocabulary.typeName(feature.code))))
            return true;
        return matches(feature.attributes, vocabulary) ||
               std::ranges::any_of(feature.informationAssociations, [&](const Association& association) {
                   const InformationRecord* record = dataset.information.find(association.target.number);
                   return record && matches(record->attributes, vocabulary);
               });
    }

private:
    bool occursIn(std::string_view text) const { return folded(text).find(text_) != std::string::npos; }

    bool isFoid(const Feature& feature) const {
        return feature.foid && (text_ == toString(*feature.foid) || text_ == std::to_string(feature.foid->number));
    }

    bool hasValue(const Attribute& attribute, const Vocabulary& vocabulary) const {
        const auto number = parseReal(text_);
        return text_.empty() || folded(attribute.value) == text_ || folded(vocabulary.value(attribute)) == text_ ||
               (number && number == parseReal(attribute.value));
    }

    bool matches(const Attributes& attributes, const Vocabulary& vocabulary) const {
        return std::ranges::any_of(attributes, [&](const Attribute& attribute) {
            if (matches(attribute.children, vocabulary))
                return true;
            if (attribute_.empty())
                return attribute.children.empty() && occursIn(vocabulary.value(attribute));
            return (equalsIgnoringCase(attribute.code, attribute_) ||
                    folded(vocabulary.attributeName(attribute.code)) == attribute_) &&
                   hasValue(attribute, vocabulary);
        });
    }

    std::string text_;
    std::string attribute_;
};

std::vector<SearchTerm> termsOf(const std::string& text) {
    std::vector<SearchTerm> terms;
    std::string word;
    bool isQuoted = false;
    for (const char c : text) {
        if (c == '"')
            isQuoted = !isQuoted;
        else if (c != ' ' || isQuoted)
            word += c;
        else if (!word.empty())
            terms.emplace_back(std::exchange(word, {}));
    }
    if (!word.empty())
        terms.emplace_back(word);
    return terms;
}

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
    const std::vector<SearchTerm> terms = termsOf(query.text);
    std::map<std::string, TypeCount> counts;
    for (std::uint32_t cell = 0; cell < cells_.size(); ++cell) {
        const Vocabulary vocabulary(cells_[cell].catalogue.get());
        for (std::uint32_t index = 0; index < cells_[cell].dataset->features.size(); ++index) {
            job.throwIfCancelled();
            const Feature& candidate = feature({cell, index});
            if (!std::ranges::all_of(terms, [&](const auto& term) {
                    return term.matches(*cells_[cell].dataset, candidate, vocabulary);
                }))
                continue;
            TypeCount& type = counts[candidate.code];
            if (type.count++ == 0)
                type = {candidate.code, vocabulary.typeName(candidate.code), 1};
            if (query.typeCode.empty() || candidate.code == query.typeCode)
                rows_.push_back({cell, index});
        }
    }
    for (auto& [code, type] : counts)
        types_.push_back(std::move(type));
    std::ranges::stable_sort(types_, {}, [](const TypeCount& type) { return folded(type.name); });
    chooseColumns(!query.typeCode.empty());
    if (query.sortColumn && *query.sortColumn < headings_.size())
        sort(*query.sortColumn, query.isDescending, job);
}

void FeatureTable::chooseColumns(bool isOneType) {
    headings_ = {"Type", "Name", "Geometry", "Record", "Object identifier", "Cell"};
    if (!isOneType) {
        headings_.emplace_back("Attributes");
        return;
    }
    std::map<std::string, std::string> names;
    for (const Row row : rows_) {
        for (const Attribute& attribute : feature(row).attributes) {
            if (!names.contains(attribute.code))
                names[attribute.code] = Vocabulary(cells_[row.cell].catalogue.get()).attributeName(attribute.code);
        }
    }
    for (const auto& [code, name] : names) {
        attributeCodes_.push_back(code);
        headings_.push_back(name);
    }
}

void FeatureTable::sort(std::size_t column, bool isDescending, const Job& job) {
    std::vector<std::pair<SortKey, Row>> keyed;
    keyed.reserve(rows_.size());
    for (const Row row : rows_) {
        job.throwIfCancelled();
        keyed.emplace_back(SortKey(text(row, column)), row);
    }
    std::ranges::stable_sort(keyed, [&](const auto& a, const auto& b) {
        return isDescending && a.first.rank == b.first.rank ? b.first < a.first : a.first < b.first;
    });
    std::ranges::transform(keyed, rows_.begin(), [](const auto& entry) { return entry.second; });
}

std::string FeatureTable::text(Row row, std::size_t column) const {
    const Feature& record = feature(row);
    const Vocabulary vocabulary(cells_[row.cell].catalogue.get());
    switch (column) {
    case Type:
        return vocabulary.typeName(record.code);
    case Name:
        return nameOf(record);
    case Geometry:
        return primitiveOf(record);
    case RecordId:
        return toString(record.id());
    case ObjectIdentifier:
        return record.foid ? toString(*record.foid) : std::string();
    case CellName:
        return cells_[row.cell].dataset->info.name;
    default:
        break;
    }
    if (attributeCodes_.empty())
        return vocabulary.summary(record.attributes);
    std::vector<std::string> values;
    for (const Attribute& attribute : record.attributes) {
        if (attribute.code == attributeCodes_[column - FirstAttribute])
            values.push_back(vocabulary.value(attribute));
    }
    return join(values, ", ");
}

} // namespace leadline
