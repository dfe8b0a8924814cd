#include "core/base/text.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "core/display/s98.h"
#include "viewer/window/display/display_panels.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/controls.h"
#include "viewer/window/widgets/panel.h"

#include <QCheckBox>
#include <QComboBox>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QScrollArea>
#include <QToolButton>

namespace leadline {
namespace {

/// With its unit, where S-98 or the catalogue's own description gives one.
QString labelOf(const ContextParameter& parameter) {
    const bool isNumber = parameter.type == ParameterType::Real || parameter.type == ParameterType::Integer;
    const std::string description = lowerCase(parameter.description);
    const auto says = [&](const char* words) { return description.find(words) != std::string::npos; };
    const bool isInMetres =
        std::ranges::count(s98::parametersInMetres, parameter.id) > 0 || says("in metres") || says("in meters");
    const char* unit = isInMetres ? " (m)" : says("in knots") ? " (kn)" : says("in degrees") ? " (°)" : "";
    return toQt(parameter.name) + (isNumber && !parameter.name.ends_with(')') ? unit : "");
}

/// The context parameters of the catalogues in use, as a form.
class ParametersPanel : public Panel {
public:
    explicit ParametersPanel(Session& session) : Panel(session) {
        scroller_->setWidgetResizable(true);
        scroller_->setFrameShape(QFrame::NoFrame);
        reset_ = toolButton("resetParameters", Icon::None, "Restore the defaults", {}, [this] {
            this->session().changeChart([](ChartSettings& settings) { settings.parameters.clear(); });
        });
        QVBoxLayout* column = panelLayout(this);
        column->addWidget(scroller_, 1);
        column->addWidget(reset_, 0, Qt::AlignRight);
        refreshOn(&Session::snapshotChanged, &Session::chartSettingsChanged, &Session::paletteChanged);
    }

private:
    struct Row {
        const PortrayalCatalogue* catalogue;
        const ContextParameter* parameter;
        QLabel* label;
        QWidget* editor;
        QLabel* message;
    };

    void set(const ContextParameter& parameter, const std::string& value) {
        if (effectiveValues({parameter}, session().chartSettings().parameters)[parameter.id] == value)
            return invalidate();
        session().changeChart([&](ChartSettings& settings) { settings.parameters[parameter.id] = value; });
    }

    QWidget* editorFor(const ContextParameter& parameter, QLabel* message) {
        if (!parameter.choices.empty()) {
            QComboBox* box = narrowChoice({}, 6);
            std::vector<std::pair<QString, QString>> choices;
            for (const auto& [value, label] : parameter.choices)
                choices.emplace_back(toQt(label), toQt(canonicalValue(parameter, value).value_or(value)));
            setChoices(*box, choices);
            connect(box, &QComboBox::activated, this,
                    [this, box, parameter] { set(parameter, box->currentData().toString().toStdString()); });
            return box;
        }
        if (parameter.type == ParameterType::Boolean) {
            auto* box = new QCheckBox;
            connect(box, &QCheckBox::clicked, this,
                    [this, parameter](bool isOn) { set(parameter, isOn ? "true" : "false"); });
            return box;
        }
        auto* field = new QLineEdit;
        field->setFixedWidth(fontMetrics().height() * 5);
        connect(field, &QLineEdit::editingFinished, this, [this, field, message, parameter] {
            if (!field->isModified())
                return;
            const auto value = canonicalValue(parameter, field->text().toStdString());
            if (!value) {
                message->setText("Not applied: this must be " + toQt(acceptedValues(parameter)) + '.');
                return message->show();
            }
            field->setModified(false);
            set(parameter, *value);
        });
        return field;
    }

    void addRow(QGridLayout& grid, const PortrayalCatalogue& catalogue, const ContextParameter& parameter) {
        QLabel* message = plainLabel();
        const Row row{&catalogue, &parameter, plainLabel(labelOf(parameter)), editorFor(parameter, message), message};
        const QString tip = plainToolTip(
            toQt(parameter.description + '\n' + parameter.id + ", by default " + parameter.defaultValue).trimmed());
        row.label->setToolTip(tip);
        row.editor->setToolTip(tip);
        row.editor->setObjectName(toQt(parameter.id));
        row.editor->setAccessibleName(toQt(parameter.name));
        const int at = grid.rowCount();
        grid.addWidget(row.label, at, 0);
        grid.addWidget(row.editor, at, 1);
        grid.addWidget(row.message, at + 1, 0, 1, 2);
        rows_.push_back(row);
    }

    void addRuleChoice(QGridLayout& grid) {
        std::vector<std::pair<QString, QString>> rules;
        for (const RuleFile& rule : catalogues_.front()->ruleFiles) {
            if (rule.isTopLevel)
                rules.emplace_back(toQt(rule.name), toQt(rule.id));
        }
        if (rules.size() < 2)
            return;
        QComboBox* box = narrowChoice("topLevelRule");
        setChoices(*box, rules);
        box->setCurrentIndex(std::max(0, box->findData(toQt(session().chartSettings().rules.topLevelRule))));
        connect(box, &QComboBox::activated, this, [this, box] {
            session().changeChart([&](ChartSettings& settings) {
                settings.rules.topLevelRule = box->currentData().toString().toStdString();
            });
        });
        grid.addWidget(plainLabel("Top-level rule"), grid.rowCount(), 0, 1, 2);
        grid.addWidget(box, grid.rowCount(), 0, 1, 2);
    }

    void buildForm() {
        rows_.clear();
        auto* form = new QWidget;
        auto* grid = new QGridLayout(form);
        grid->setContentsMargins(2, 2, 4, 2);
        grid->setColumnStretch(0, 1);
        addRuleChoice(*grid);
        for (const auto& catalogue : catalogues_) {
            const bool isFirst = rows_.empty();
            bool hasTitle = false;
            for (const ContextParameter& parameter : catalogue->parameters) {
                // Catalogues share the value of a parameter that has the same id.
                if (std::ranges::any_of(rows_, [&](const Row& row) { return row.parameter->id == parameter.id; }))
                    continue;
                if (!isFirst && !std::exchange(hasTitle, true))
                    grid->addWidget(quietLabel(toQt(catalogue->product + ' ' + catalogue->version)), grid->rowCount(),
                                    0);
                addRow(*grid, *catalogue, parameter);
            }
        }
        if (rows_.empty())
            grid->addWidget(quietLabel("This catalogue has no parameters."), grid->rowCount(), 0);
        grid->setRowStretch(grid->rowCount(), 1);
        scroller_->setWidget(form);
    }

    /// Returns whether the value is not the default.
    bool showValue(const Row& row, const ParameterValues& values) {
        const ContextParameter& parameter = *row.parameter;
        const QString value = toQt(values.at(parameter.id));
        if (auto* choice = qobject_cast<QComboBox*>(row.editor))
            choice->setCurrentIndex(choice->findData(value));
        else if (auto* box = qobject_cast<QCheckBox*>(row.editor))
            box->setChecked(value == "true");
        else if (auto* field = qobject_cast<QLineEdit*>(row.editor); !(field->isModified() && field->hasFocus()))
            field->setText(value);

        const bool isUsable = leadline::isEnabled(parameter, values);
        row.label->setEnabled(isUsable);
        row.editor->setEnabled(isUsable);
        const bool isChanged = value != toQt(effectiveValues({parameter}, {})[parameter.id]);
        QFont font = row.label->font();
        font.setBold(isChanged);
        row.label->setFont(font);

        QStringList messages;
        for (const std::string& message : isUsable ? failedValidations(parameter, values) : std::vector<std::string>())
            messages << toQt(message);
        QPalette palette;
        palette.setColor(QPalette::WindowText, session().theme().danger);
        row.message->setPalette(palette);
        row.message->setText(messages.join('\n'));
        row.message->setVisible(!messages.isEmpty());
        return isChanged;
    }

    void refresh() override {
        if (auto catalogues = session().snapshot()->portrayalCatalogues(); catalogues != catalogues_) {
            catalogues_ = std::move(catalogues);
            buildForm();
        }
        bool isAnyChanged = false;
        for (const auto& catalogue : catalogues_) {
            const ParameterValues values = effectiveValues(catalogue->parameters, session().chartSettings().parameters);
            for (const Row& row : rows_) {
                if (row.catalogue == catalogue.get() && showValue(row, values))
                    isAnyChanged = true;
            }
        }
        reset_->setEnabled(isAnyChanged);
    }

    std::vector<std::shared_ptr<const PortrayalCatalogue>> catalogues_;
    std::vector<Row> rows_;
    QScrollArea* scroller_ = new QScrollArea;
    QToolButton* reset_ = nullptr;
};

} // namespace

void addParametersPanel(WindowFrame& window) {
    window.addPanel({"parameters", "&Parameters", Menu::Chart, Icon::Sliders, {"F4"}}, Qt::LeftDockWidgetArea,
                    [&window] { return new ParametersPanel(window.session()); });
}

} // namespace leadline
