#include "core/authoring/catalogue_diff.h"
#include "core/chart/make_portrayer.h"
#include "viewer/window/frame/window_frame.h"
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
#include <QToolButton>

namespace leadline {
namespace {

struct PreviewRequest {
    Catalogues catalogues;
    std::string type, primitive;
    Attributes attributes;
    RuleOptions rules;
    ParameterValues parameters;
    DisplaySettings display;
    SampleLook look;
    QSize size;

    /// The picture, and the instructions as text.
    std::pair<QImage, std::string> operator()(const Job& job) const {
        Sample sample;
        sample.cell.info().product = catalogues.portrayal->product;
        const Box extent = look.extentOf(size);
        addSampleFeature(sample.cell, type, primitive, {extent.min * 0.75, extent.max * 0.75}, attributes);
        sample.portrayal = *makePortrayer(sample.cell.build(), catalogues, rules)->portray(parameters, job);
        const auto feature = sample.portrayal.features.at(0);
        std::string text = feature ? instructionLines(feature.get()) : "The rules emitted nothing.";
        for (const auto& diagnostic : feature ? feature->diagnostics : sample.portrayal.diagnostics)
            text += '\n' + std::string(toString(diagnostic.severity)) + ": " + diagnostic.message;
        if (feature && !feature->observed.empty())
            text += "\n\nParameters read: " + feature->observed;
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
    explicit PreviewPanel(Session& session)
        : Panel(session), scope_(new CatalogueScope(session, this, [this] { invalidate(); })),
          stage_(new SampleStage(session, "preview", 2, [this] { invalidate(); })), portraying_(session.workers()) {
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
        portraying_.onFailure = [this](const Diagnostic& failure) {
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
        column->addWidget(parts, 1);
        refreshOn(&Session::chartSettingsChanged, &Session::displayChanged, &Session::selectionChanged,
                  &Session::chartRebuilt);
    }

private:
    void copySelection() {
        const auto& selection = session().selection();
        if (!selection)
            return;
        const Feature& feature = selection->record();
        type_->setCurrentIndex(type_->findText(toQt(feature.code)));
        type_->setEditText(toQt(feature.code));
        buildForm(feature.attributes);
        primitive_->setCurrentIndex(std::max(0, primitive_->findData(cataloguePrimitiveOf(feature))));
        invalidate();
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
        for (const auto& name : type ? type->permittedPrimitives
                                     : std::vector<std::string>{"point", "pointSet", "curve", "surface", "noGeometry"})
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
        if (type_->currentText().trimmed().toStdString() != formType_ || !form_)
            buildForm({});
        else if (hasOtherTypes)
            buildForm(form_->values());
        hint_->setVisible(!catalogues.features);
        copy_->setEnabled(session().selection().has_value());
        stage_->offerColoursOf(*catalogues.portrayal);
        if (formType_.empty())
            return;
        const ChartSettings& settings = session().chartSettings();
        portraying_.start(PreviewRequest{catalogues, formType_, primitive_->currentData().toString().toStdString(),
                                         form_->values(), settings.rules, settings.parameters, session().display(),
                                         stage_->look(), stage_->pictureSize()},
                          [this](const auto& result) {
                              stage_->setPicture(result.first);
                              if (const QString text = toQt(result.second); text != instructions_->toPlainText())
                                  instructions_->setPlainText(text);
                          });
    }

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
    Task portraying_;
};

} // namespace

void addPreviewPanel(WindowFrame& window) {
    window.addPanel({"preview", "&Preview", Menu::Catalogue, Icon::Inspect}, Qt::RightDockWidgetArea,
                    [&window] { return new PreviewPanel(window.session()); });
}

} // namespace leadline
