#pragma once

#include "core/inspect/feature_table.h"
#include "viewer/window/text/plain_text.h"

#include <QAbstractTableModel>

namespace leadline {

using SharedTable = std::shared_ptr<const FeatureTable>;

class FeatureTableModel : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    const SharedTable& table() const { return table_; }
    SharedTable replace(SharedTable table) {
        beginResetModel();
        table_.swap(table);
        endResetModel();
        return table;
    }

    int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(table_->rows().size());
    }
    int columnCount(const QModelIndex& /*parent*/) const override {
        return static_cast<int>(table_->headings().size());
    }
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (orientation != Qt::Horizontal || role != Qt::DisplayRole || section >= columnCount({}))
            return {};
        return toQt(table_->headings()[static_cast<std::size_t>(section)]);
    }
    QVariant data(const QModelIndex& index, int role) const override {
        if (role != Qt::DisplayRole && role != Qt::ToolTipRole)
            return {};
        const QString text = toQt(table_->text(table_->rows()[static_cast<std::size_t>(index.row())],
                                               static_cast<std::size_t>(index.column())));
        return role == Qt::DisplayRole ? text.left(250).simplified() : plainToolTip(text);
    }

private:
    SharedTable table_ = std::make_shared<FeatureTable>();
};

} // namespace leadline
