#pragma once

#include "core/base/job.h"
#include "core/catalogue/feature_catalogue.h"
#include "core/dataset/dataset.h"

namespace leadline {

struct SearchExpression;

struct SearchedCell {
    std::string key;
    std::shared_ptr<const Dataset> dataset;
    std::shared_ptr<const FeatureCatalogue> catalogue; ///< may be null

    bool operator==(const SearchedCell&) const = default;
};

struct FeatureQuery {
    /// In the language of parseSearch.
    std::string text;
    std::string typeCode; ///< empty: every type
    std::optional<std::size_t> sortColumn;
    bool isDescending = false;
    bool listsSoundings = false; ///< a row for each sounding, and a column for its depth

    bool operator==(const FeatureQuery&) const = default;
};

/// The features that match a query. Text is made on demand, so a long table costs little.
class FeatureTable {
public:
    struct Row {
        std::uint32_t cell = 0;
        std::uint32_t feature = 0;
        std::optional<Coordinate> sounding;
    };
    struct TypeCount {
        std::string code, name;
        std::size_t count = 0;
    };
    /// After these comes the depth, if soundings are listed; then those that the query compares; then a column for each
    /// attribute when the query names a type, else one for them all.
    enum Column : std::uint8_t { Type, Name, Geometry, RecordId, ObjectIdentifier, CellName, FirstAttribute };

    FeatureTable() = default;
    /// Throws InputError if the text of the query is not understood.
    FeatureTable(std::vector<SearchedCell> cells, const FeatureQuery& query, const Job& job = {});

    const std::vector<SearchedCell>& cells() const { return cells_; }
    const std::vector<Row>& rows() const { return rows_; }
    const std::vector<std::string>& headings() const { return headings_; }
    /// How many columns from FirstAttribute on hold the depth and what the query compares.
    std::size_t askedColumns() const { return askedPaths_.size() + (hasDepthColumn_ ? 1 : 0); }
    /// Of those that match the text, whatever type is asked for; by name.
    const std::vector<TypeCount>& types() const { return types_; }
    const Feature& feature(const Row& row) const { return cells_[row.cell].dataset->features[row.feature]; }
    std::string text(const Row& row, std::size_t column) const;

private:
    void chooseColumns(const SearchExpression& search, bool isOneType);
    void sort(std::size_t column, bool isDescending, const Job& job);

    std::vector<SearchedCell> cells_;
    std::vector<Row> rows_;
    std::vector<std::string> headings_;
    std::vector<std::vector<std::string>> askedPaths_;
    std::vector<std::string> attributeCodes_;
    std::vector<TypeCount> types_;
    bool hasDepthColumn_ = false;
};

} // namespace leadline
