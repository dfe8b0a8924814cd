#pragma once

#include "core/catalogue/feature_catalogue.h"
#include "core/dataset/records.h"

#include <QWidget>

class QVBoxLayout;

namespace leadline {

/// Edits the attributes of a feature, or of one complex attribute, as the feature catalogue binds them.
/// Each editor's object name is its attribute's code.
class AttributeForm : public QWidget {
public:
    /// Attributes among `values` that are not bound get plain fields, so it also works with an empty catalogue.
    AttributeForm(std::shared_ptr<const FeatureCatalogue> catalogue, std::vector<fc::AttributeBinding> bindings,
                  const Attributes& values, std::function<void()> changed, int depth = 0);

    Attributes values() const;

private:
    struct Row {
        fc::AttributeBinding binding;
        bool isComplex = false;
        QVBoxLayout* column = nullptr;
        QWidget* addButton = nullptr;
        std::vector<QWidget*> editors;
    };

    void addRow(std::size_t index, const Attributes& values);
    void addValue(std::size_t index, const Attribute* value);
    QWidget* simpleEditor(const Row& row, const Attribute* value);
    static void offerMore(const Row& row);

    std::shared_ptr<const FeatureCatalogue> catalogue_;
    std::function<void()> changed_;
    int depth_;
    std::vector<Row> rows_;
};

} // namespace leadline
