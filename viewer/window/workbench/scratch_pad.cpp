#include "core/authoring/asset.h"
#include "core/drawing/def_interpreter.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/controls.h"
#include "viewer/window/widgets/panel.h"
#include "viewer/window/widgets/report_view.h"
#include "viewer/window/workbench/catalogue_scope.h"
#include "viewer/window/workbench/sample_stage.h"
#include "viewer/window/workbench/workbench.h"

#include <QBoxLayout>
#include <QFontDatabase>
#include <QPlainTextEdit>
#include <QSplitter>

namespace leadline {
namespace {

std::string starterDef(const PortrayalCatalogue& catalogue) {
    std::string def = "ColorFill:#4080C0,0.7\nDash:0,2\nLineStyle:dashed,3,0.32,#4080C0\nLineInstruction:dashed\n";
    if (!catalogue.symbolFiles.empty())
        def += "PointInstruction:" + catalogue.symbolFiles.begin()->first + '\n';
    return def + "LocalOffset:0,-6\nTextAlignHorizontal:Center\nTextInstruction:Label";
}

std::pair<QImage, Report> drawScratch(const std::shared_ptr<const PortrayalCatalogue>& catalogue, std::string def,
                                      QSize size, const SampleLook& look, const DisplaySettings& display,
                                      const Job& job) {
    std::ranges::replace(def, '\n', ';');
    auto [instructions, problems] = interpretDef(def);
    for (const auto& asset : assetsOf(instructions)) {
        if (!isDefined(*catalogue, asset))
            problems.push_back(toString(asset) + " is not defined");
    }
    Report report;
    for (const auto& problem : problems)
        report.push_back({{problem}, ReportLine::Style::Warning});

    Sample sample;
    const auto portrayed =
        std::make_shared<FeaturePortrayal>(FeaturePortrayal{.emitted = def, .instructions = std::move(instructions)});
    const Point half = look.extentOf(size).max;
    for (const auto& [primitive, left, right] :
         {std::tuple{"point", -0.95, -0.55}, {"curve", -0.48, 0.15}, {"surface", 0.28, 0.9}}) {
        addSampleFeature(sample.cell, "Sample", primitive,
                         {{left * half.x, -0.55 * half.y}, {right * half.x, 0.55 * half.y}});
        sample.portrayal.features.push_back(portrayed);
    }
    return {paintSample(catalogue, std::move(sample), size, look, display, job), inRanges(std::move(report))};
}

/// Draws typed DEF on a point, a line and an area.
class ScratchPad : public Panel {
public:
    explicit ScratchPad(Session& session)
        : Panel(session), scope_(new CatalogueScope(session, this, [this] { invalidate(); })),
          stage_(new SampleStage(session, "scratch", 1, [this] { invalidate(); })),
          problems_(new ReportView(session.workers())), drawing_(session.workers()) {
        editor_->setObjectName("scratchText");
        editor_->setAccessibleName("Drawing instructions");
        editor_->setPlaceholderText("Drawing instructions, on separate lines or between semicolons");
        editor_->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
        editor_->setPlainText(toQt(starterDef(*scope_->catalogues().portrayal)));
        connect(editor_, &QPlainTextEdit::textChanged, this, [this] { invalidate(); });
        problems_->setObjectName("scratchProblems");
        problems_->setPlaceholder("Every command is understood.");
        auto* parts = new QSplitter(Qt::Vertical);
        parts->addWidget(stage_);
        parts->addWidget(editor_);
        parts->addWidget(problems_);
        parts->setSizes({4000, 4500, 1500});
        QVBoxLayout* column = panelLayout(this);
        column->addWidget(scope_);
        column->addWidget(parts, 1);
        setFocusProxy(editor_);
        refreshOn(&Session::displayChanged);
    }

private:
    void refresh() override {
        const auto catalogue = scope_->catalogues().portrayal;
        stage_->offerColoursOf(*catalogue);
        auto display = showingEverything(*catalogue);
        display.period = session().display().period;
        drawing_.start(
            [catalogue, display, def = editor_->toPlainText().toStdString(), size = stage_->pictureSize(),
             look = stage_->look()](const Job& job) { return drawScratch(catalogue, def, size, look, display, job); },
            [this](std::pair<QImage, Report> result) {
                stage_->setPicture(result.first);
                problems_->setReport(std::move(result.second));
            });
    }

    CatalogueScope* scope_;
    SampleStage* stage_;
    ReportView* problems_;
    QPlainTextEdit* editor_ = new QPlainTextEdit;
    Task drawing_;
};

} // namespace

void addScratchPad(WindowFrame& window) {
    window.addPanel({"scratchPad", "&Scratch Pad", Menu::Catalogue, Icon::Code}, Qt::RightDockWidgetArea,
                    [&window] { return new ScratchPad(window.session()); });
}

} // namespace leadline
