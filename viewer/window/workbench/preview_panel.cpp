#include "core/authoring/case_runner.h"
#include "core/authoring/catalogue_diff.h"
#include "core/chart/make_portrayer.h"
#include "viewer/window/frame/saving.h"
#include "viewer/window/frame/source_panel.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/controls.h"
#include "viewer/window/widgets/panel.h"
#include "viewer/window/workbench/attribute_form.h"
#include "viewer/window/workbench/catalogue_scope.h"
#include "viewer/window/workbench/sample_stage.h"
#include "viewer/window/workbench/workbench.h"

#include <QBoxLayout>
#include <QCompleter>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QScrollArea>
#include <QSplitter>
#include <QTextBlock>
#include <QToolButton>

namespace leadline {
namespace {

struct PreviewRequest {
    Catalogues catalogues;
    RuleCase ruleCase;
    RuleOptions rules;
    DisplaySettings display;
    SampleLook look;
    QSize size;

    /// The picture, and the instructions as text.
    std::pair<QImage, std::string> operator()(const Job& job) const {
        Sample sample;
        sample.cell.info().product = ruleCase.product.empty() ? catalogues.portrayal->product : ruleCase.product;
        const Box extent = look.extentOf(size);
        const std::uint32_t own = addCase(sample.cell, ruleCase.feature, {extent.min * 0.75, extent.max * 0.75});
        sample.portrayal = *makePortrayer(sample.cell.build(), catalogues, rules)->portray(ruleCase.parameters, job);
        const auto feature = sample.portrayal.features.at(own);
        std::string text = feature ? instructionLines(feature.get()) : "The rules emitted nothing.";
        for (const auto& diagnostic : feature ? feature->diagnostics : sample.portrayal.diagnostics)
            text += '\n' + std::string(toString(diagnostic.severity)) + ": " + diagnostic.message;
        if (feature && !feature->observed.empty())
            text += "\n\nParameters read: " + feature->observed;
        for (std::size_t index = 0; index < sample.portrayal.features.size(); ++index) {
            if (index != own)
                text += "\n\n" + sample.cell.dataset().features[index].code + ":\n" +
                        instructionLines(sample.portrayal.features[index].get());
        }
        return {paintSample(catalogues.portrayal, std::move(sample), size, look, display, job), text};
    }
};

QString cataloguePrimitiveOf(const Feature& feature) {
    if (feature.spatials.empty())
        return "noGeometry";
    const auto kind = feature.spatials.front().target.kind;
    return kind == RecordKind::Point        ? "point"
           : kind == RecordKind::MultiPoint ? "pointSet"
           : kind == RecordKind::Surface    ? "surface"
                                            : "curve";
}

/// One made-up feature, run through the rules.
class PreviewPanel : public Panel {
public:
    explicit PreviewPanel(WindowFrame& window)
        : Panel(window.session()), window_(window),
          scope_(new CatalogueScope(session(), this, [this] { invalidate(); })),
          stage_(new SampleStage(session(), "preview", 2, [this] { invalidate(); })), portraying_(session().workers()),
          opening_(session().workers()), locating_(session().workers()) {
        type_->setEditable(true);
        type_->setInsertPolicy(QComboBox::NoInsert);
        type_->setAccessibleName("Feature type");
        type_->lineEdit()->setPlaceholderText("Feature type");
        type_->completer()->setCompletionMode(QCompleter::PopupCompletion);
        type_->completer()->setFilterMode(Qt::MatchContains);
        connect(type_, &QComboBox::currentIndexChanged, this, [this] { invalidate(); });
        connect(type_->lineEdit(), &QLineEdit::editingFinished, this, [this] { invalidate(); });
        primitive_->setAccessibleName("Primitive");
        connect(primitive_, &QComboBox::currentIndexChanged, this, [this] { invalidate(); });
        copy_ = toolButton("previewSelected", Icon::Target, {}, "Start from the selected feature",
                           [this] { copySelection(); });
        scroller_->setWidgetResizable(true);
        scroller_->setFrameShape(QFrame::NoFrame);
        scroller_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        instructions_->setObjectName("previewInstructions");
        instructions_->setReadOnly(true);
        instructions_->setToolTip("Double-click a command or an error to see the line that it comes from");
        connect(instructions_, &QPlainTextEdit::copyAvailable, this, [this](bool hasSelection) {
            // A double click selects a word, and a drag, which is for copying, starts with one character.
            QTextCursor word = instructions_->textCursor();
            word.select(QTextCursor::WordUnderCursor);
            if (hasSelection && word.selectedText().size() > 1 &&
                word.selectedText() == instructions_->textCursor().selectedText())
                showSourceOf(fromQt(word.block().text()));
        });
        stage_->addControl(toolButton("previewOpen", Icon::Open, {}, "Open a saved case", [this] { openCase(); }));
        stage_->addControl(toolButton("previewSave", Icon::Export, {},
                                      "Save as a case, with its instructions as those expected",
                                      [this] { saveCase(); }));
        extras_->setObjectName("previewExtras");
        opening_.onFailure = portraying_.onFailure = [this](const Diagnostic& failure) {
            stage_->setPicture({});
            instructions_->setPlainText(toQt(toString(failure)));
        };

        auto* top = new QHBoxLayout;
        top->addWidget(type_, 1);
        top->addWidget(primitive_);
        top->addWidget(copy_);
        auto* parts = new QSplitter(Qt::Vertical);
        parts->addWidget(stage_);
        parts->addWidget(scroller_);
        parts->addWidget(instructions_);
        parts->setSizes({3500, 4200, 2300});
        QVBoxLayout* column = panelLayout(this);
        column->addWidget(scope_);
        column->addLayout(top);
        column->addWidget(hint_);
        column->addWidget(extras_);
        column->addWidget(parts, 1);
        refreshOn(&Session::chartSettingsChanged, &Session::displayChanged, &Session::selectionChanged,
                  &Session::chartRebuilt);
    }

    void showCase(const RuleCase& ruleCase) {
        refresh();
        showFeature(ruleCase.feature.type, toQt(ruleCase.feature.primitive), ruleCase.feature.attributes);
        case_ = ruleCase;
    }

private:
    /// What the form holds, with all that it cannot show of a case that was opened.
    RuleCase presentCase() const {
        RuleCase present = case_.value_or(RuleCase());
        present.feature.type = formType_;
        present.feature.primitive = fromQt(primitive_->currentData().toString());
        present.feature.attributes = form_ ? form_->values() : Attributes();
        // Drying, shoal, middling and deep: each is drawn in a way of its own.
        if (present.feature.primitive == "pointSet" && present.feature.depths.empty())
            present.feature.depths = {-1.2, 4.6, 27.3, 148};
        if (case_)
            return present;
        const auto& parameters = scope_->catalogues().portrayal->parameters;
        const ParameterValues values = effectiveValues(parameters, session().chartSettings().parameters);
        for (const ContextParameter& parameter : parameters) {
            if (values.at(parameter.id) != parameter.defaultValue)
                present.parameters[parameter.id] = values.at(parameter.id);
        }
        return present;
    }

    void openCase() {
        askForFiles(this, "Open a case", {"Case (*.json)"}, [this](const auto& files) {
            opening_.start(
                [file = files.front()](const Job&) { return readCase(readFile(file), toUtf8(file)).ruleCase; },
                [this](const RuleCase& ruleCase) { showCase(ruleCase); });
        });
    }

    void saveCase() {
        if (formType_.empty())
            return;
        saveAs(window_, "Save the case", toQt(formType_) + ".json", {"Case (*.json)"},
               [ruleCase = presentCase(), catalogues = scope_->catalogues(),
                rules = session().chartSettings().rules](const std::filesystem::path& file, const Job& job) {
                   const SavedCase saved{ruleCase, CaseRunner(catalogues, rules).run(ruleCase, job).instructions()};
                   writeFileAtomically(file, jsonText(jsonOf(saved), JsonLayout::Indented) + '\n');
               });
    }

    void showSourceOf(const std::string& line) {
        locating_.start(
            [line, ruleCase = presentCase(), catalogues = scope_->catalogues(),
             rules = session().chartSettings().rules](const Job& job) {
                if (std::string place = sourcePlaceOf({.message = line}); !place.empty())
                    return place;
                const CaseRunner runner(catalogues, rules);
                const auto writer = runner.writerOf(line, runner.run(ruleCase, job));
                return writer ? writer->path + ':' + std::to_string(writer->line) : std::string();
            },
            [this](const std::string& place) {
                if (place.empty())
                    window_.showMessage("No line of the rules spells this out.");
                showSource(window_, place, scope_->catalogues().portrayal.get());
            });
    }

    void showFeature(const std::string& code, const QString& primitive, const Attributes& attributes) {
        type_->setCurrentIndex(type_->findText(toQt(code)));
        type_->setEditText(toQt(code));
        buildForm(attributes);
        primitive_->setCurrentIndex(std::max(0, primitive_->findData(primitive)));
        case_.reset();
        invalidate();
    }

    void copySelection() {
        const auto& selection = session().selection();
        if (!selection)
            return;
        const Feature& feature = selection->record();
        showFeature(feature.code, cataloguePrimitiveOf(feature), feature.attributes);
    }

    void offerTypes() {
        std::set<std::string> codes;
        for (const auto& [code, type] : types_->featureTypes) {
            if (!type.isAbstract)
                codes.insert(code);
        }
        for (const auto& cell : session().snapshot()->cells) {
            if (!types_->featureTypes.empty() || !cell->dataset)
                continue;
            for (const auto& feature : cell->dataset->features)
                codes.insert(feature.code);
        }
        std::vector<std::pair<QString, QString>> choices;
        choices.reserve(codes.size());
        for (const auto& code : codes)
            choices.emplace_back(toQt(code), toQt(code));
        const QString typed = type_->currentText();
        setChoices(*type_, choices);
        if (!typed.isEmpty() && typed != type_->currentText())
            type_->setEditText(typed);
    }

    void buildForm(const Attributes& values) {
        formType_ = type_->currentText().trimmed().toStdString();
        const auto* type = fc::find(types_->featureTypes, formType_);
        std::vector<std::pair<QString, QString>> primitives;
        for (const auto& name :
             type ? type->permittedPrimitives
                  : std::vector<std::string>{"point", "pointSet", "curve", "surface", "coverage", "noGeometry"})
            primitives.emplace_back(toQt(name), toQt(name));
        setChoices(*primitive_, primitives);
        form_ = new AttributeForm(types_, type ? type->attributeBindings : std::vector<fc::AttributeBinding>(), values,
                                  [this] { invalidate(); });
        scroller_->setWidget(form_);
    }

    void refresh() override {
        const Catalogues& catalogues = scope_->catalogues();
        const bool hasOtherTypes =
            !types_ || (catalogues.features ? catalogues.features != types_ : !types_->featureTypes.empty());
        if (hasOtherTypes)
            types_ = catalogues.features ? catalogues.features : std::make_shared<FeatureCatalogue>();
        offerTypes();
        if (type_->currentText().trimmed().toStdString() != formType_ || !form_) {
            case_.reset();
            buildForm({});
        } else if (hasOtherTypes) {
            buildForm(form_->values());
        }
        extras_->setText(case_
                             ? "The case: " + toQt(toString(presentCase())) + ". Other parameters have their defaults."
                             : QString());
        extras_->setVisible(case_.has_value());
        hint_->setVisible(!catalogues.features);
        copy_->setEnabled(session().selection().has_value());
        stage_->offerColoursOf(*catalogues.portrayal);
        if (formType_.empty())
            return;
        const ChartSettings& settings = session().chartSettings();
        portraying_.start(PreviewRequest{catalogues, presentCase(), settings.rules, session().display(), stage_->look(),
                                         stage_->pictureSize()},
                          [this](const auto& result) {
                              stage_->setPicture(result.first);
                              if (const QString text = toQt(result.second); text != instructions_->toPlainText())
                                  instructions_->setPlainText(text);
                          });
    }

    WindowFrame& window_;
    CatalogueScope* scope_;
    SampleStage* stage_;
    QComboBox* type_ = narrowChoice("previewType");
    QComboBox* primitive_ = narrowChoice("previewPrimitive", 6);
    QToolButton* copy_ = nullptr;
    QLabel* hint_ =
        quietLabel("With a feature catalogue, every attribute is offered. Without one, start from a selected feature.");
    QScrollArea* scroller_ = new QScrollArea;
    AttributeForm* form_ = nullptr;
    QPlainTextEdit* instructions_ = new QPlainTextEdit;
    std::shared_ptr<const FeatureCatalogue> types_;
    std::string formType_;
    QLabel* extras_ = quietLabel();
    std::optional<RuleCase> case_;
    Task portraying_, opening_, locating_;
};

} // namespace

void addPreviewPanel(WindowFrame& window) {
    window.addPanel({"preview", "&Preview", Menu::Catalogue, Icon::Inspect}, Qt::RightDockWidgetArea,
                    [&window] { return new PreviewPanel(window); });
}

void previewCase(WindowFrame& window, const RuleCase& ruleCase) {
    if (auto* panel = dynamic_cast<PreviewPanel*>(window.showPanel("preview")))
        panel->showCase(ruleCase);
}

} // namespace leadline
