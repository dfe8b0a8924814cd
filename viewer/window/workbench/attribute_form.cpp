#include "viewer/window/workbench/attribute_form.h"

#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/controls.h"

#include <QComboBox>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QToolButton>
#include <QWheelEvent>

namespace leadline {
namespace {

/// In a field, as the value of an attribute that is present but unknown.
const QString unknownMark = "?";
/// A faulty catalogue can make a complex attribute a mandatory part of itself.
constexpr int deepestMandatoryPart = 4;

/// The wheel scrolls the form, and changes no value on its way.
class FormChoice : public QComboBox {
    void wheelEvent(QWheelEvent* event) override { event->ignore(); }
};

std::vector<std::pair<QString, QString>> listedChoices(const fc::SimpleAttribute& attribute,
                                                       const fc::AttributeBinding& binding) {
    if (attribute.valueType == "boolean")
        return {{"No", "0"}, {"Yes", "1"}};
    std::vector<std::pair<QString, QString>> choices;
    for (const auto& listed : attribute.listedValues) {
        if (binding.permittedValues.empty() || std::ranges::count(binding.permittedValues, listed.code) > 0)
            choices.emplace_back(toQt(listed.code + ": " + listed.name), toQt(listed.code));
    }
    return choices;
}

} // namespace

AttributeForm::AttributeForm(std::shared_ptr<const FeatureCatalogue> catalogue,
                             std::vector<fc::AttributeBinding> bindings, const Attributes& values,
                             std::function<void()> changed, int depth)
    : catalogue_(std::move(catalogue)), changed_(std::move(changed)), depth_(depth) {
    for (const auto& value : values) {
        if (std::ranges::count(bindings, value.code, &fc::AttributeBinding::attribute) == 0)
            bindings.push_back({.attribute = value.code});
    }
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(depth > 0 ? 10 : 0, 0, 0, 0);
    grid->setSpacing(3);
    grid->setColumnStretch(0, 1);
    grid->setColumnStretch(1, 1);
    for (auto& binding : bindings) {
        rows_.push_back({.binding = std::move(binding)});
        addRow(rows_.size() - 1, values);
    }
    grid->setRowStretch(grid->rowCount(), 1);
}

void AttributeForm::addRow(std::size_t index, const Attributes& values) {
    Row& row = rows_[index];
    const auto& code = row.binding.attribute;
    const fc::Item* item = fc::find(catalogue_->complexAttributes, code);
    row.isComplex = item || std::ranges::any_of(values, [&](const auto& value) {
                        return value.code == code && !value.children.empty();
                    });
    if (!item)
        item = fc::find(catalogue_->simpleAttributes, code);
    const bool isMandatory = row.binding.multiplicity.lower > 0;
    QLabel* label = plainLabel(toQt(item ? item->name : code) + (isMandatory ? " *" : ""));
    label->setToolTip(plainToolTip(toQt(code + (item ? '\n' + item->definition : ""))));
    label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* add = toolButton("add_" + toQt(code), Icon::None, {}, "Add a value", [this, index] {
        addValue(index, nullptr);
        changed_();
    });
    add->setIcon(drawnIcon("M12 5v14M5 12h14"));
    row.addButton = add;
    row.column = new QVBoxLayout;
    auto& grid = static_cast<QGridLayout&>(*layout());
    const int at = grid.rowCount();
    grid.addWidget(label, at, 0, 1, row.isComplex ? 2 : 1);
    grid.addWidget(add, at, 2, Qt::AlignBottom);
    if (row.isComplex)
        grid.addLayout(row.column, at + 1, 0, 1, 3);
    else
        grid.addLayout(row.column, at, 1);
    for (const auto& value : values) {
        if (value.code == code)
            addValue(index, &value);
    }
    if (row.editors.empty() && (!row.isComplex || (isMandatory && depth_ < deepestMandatoryPart)))
        addValue(index, nullptr);
}

void AttributeForm::addValue(std::size_t index, const Attribute* value) {
    Row& row = rows_[index];
    if (!row.isComplex) {
        row.editors.push_back(simpleEditor(row, value));
        row.column->addWidget(row.editors.back());
    } else {
        const auto* complex = fc::find(catalogue_->complexAttributes, row.binding.attribute);
        auto* form =
            new AttributeForm(catalogue_, complex ? complex->attributeBindings : std::vector<fc::AttributeBinding>(),
                              value ? value->children : Attributes(), changed_, depth_ + 1);
        auto* frame = new QFrame;
        frame->setFrameShape(QFrame::StyledPanel);
        auto* remove = toolButton("remove_" + toQt(row.binding.attribute), Icon::Close, {}, "Remove this value",
                                  [this, index, form, frame] {
                                      std::erase(rows_[index].editors, form);
                                      frame->deleteLater();
                                      offerMore(rows_[index]);
                                      changed_();
                                  });
        auto* parts = new QHBoxLayout(frame);
        parts->setContentsMargins(0, 3, 0, 3);
        parts->setSpacing(0);
        parts->addWidget(form, 1);
        parts->addWidget(remove, 0, Qt::AlignTop);
        row.editors.push_back(form);
        row.column->addWidget(frame);
    }
    row.editors.back()->setObjectName(toQt(row.binding.attribute));
    offerMore(row);
}

void AttributeForm::offerMore(const Row& row) {
    const auto most = row.binding.multiplicity.upper;
    row.addButton->setVisible(!most || std::ssize(row.editors) < *most);
}

QWidget* AttributeForm::simpleEditor(const Row& row, const Attribute* value) {
    const auto* attribute = fc::find(catalogue_->simpleAttributes, row.binding.attribute);
    const bool isNeeded = std::ssize(row.editors) < row.binding.multiplicity.lower;
    const QString text = !value ? QString() : value->value.empty() ? unknownMark : toQt(value->value);
    auto choices = attribute ? listedChoices(*attribute, row.binding) : std::vector<std::pair<QString, QString>>();
    if (choices.empty()) {
        auto* field = new QLineEdit(!value && isNeeded ? unknownMark : text);
        field->setPlaceholderText(
            attribute ? toQt(attribute->unitName.empty() ? attribute->valueType : attribute->unitName) : QString());
        field->setToolTip("Empty: absent. A question mark: unknown.");
        field->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        connect(field, &QLineEdit::textChanged, this, changed_);
        return field;
    }
    const QString chosen = !value && isNeeded ? choices.front().second : text;
    choices.insert(choices.begin(), {{"", ""}, {"Unknown", unknownMark}});
    if (std::ranges::count(choices, chosen, &std::pair<QString, QString>::second) == 0)
        choices.emplace_back(chosen, chosen);
    auto* box = new FormChoice;
    box->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    setChoices(*box, choices);
    box->setCurrentIndex(box->findData(chosen));
    connect(box, &QComboBox::currentIndexChanged, this, changed_);
    return box;
}

Attributes AttributeForm::values() const {
    Attributes values;
    for (const auto& row : rows_) {
        for (const QWidget* editor : row.editors) {
            if (row.isComplex) {
                values.push_back({row.binding.attribute, {}, static_cast<const AttributeForm*>(editor)->values()});
                continue;
            }
            const auto* field = qobject_cast<const QLineEdit*>(editor);
            const QString text =
                field ? field->text() : static_cast<const QComboBox*>(editor)->currentData().toString();
            if (!text.isEmpty())
                values.push_back({row.binding.attribute, text == unknownMark ? std::string() : text.toStdString(), {}});
        }
    }
    return values;
}

} // namespace leadline
