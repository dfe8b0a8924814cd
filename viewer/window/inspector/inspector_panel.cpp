#include "viewer/window/inspector/inspector_panel.h"

#include "core/base/text.h"
#include "core/dataset/topology.h"
#include "core/depth/chart_depths.h"
#include "core/inspect/grid_report.h"
#include "core/inspect/pick_report.h"
#include "viewer/window/inspector/support_file_dialog.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/cell_scope.h"
#include "viewer/window/widgets/controls.h"
#include "viewer/window/widgets/report_view.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QFontDatabase>
#include <QHeaderView>
#include <QLabel>
#include <QPlainTextEdit>
#include <QScrollArea>
#include <QTabWidget>
#include <QToolButton>
#include <QTreeWidget>

namespace leadline {
namespace {

constexpr const char* partMarks = "~selection part";
constexpr int mostHitRows = 5;

Vocabulary vocabularyOf(const Cell& cell) {
    return Vocabulary(cell.catalogues.features.get());
}

Report attributesOf(const Selection& selection, const DisplaySettings& display, const DepthModel* depths,
                    bool isComplete) {
    const Cell& cell = *selection.cell;
    const Feature& feature = selection.record();
    Report report;
    if (depths && selection.position &&
        (givesWayToSurveys(feature) || (feature.grid && depths->surveyOf(*feature.grid) &&
                                        (depths->settings().usesUncertainty || !depths->windows().empty()))))
        report = surveyedDepthReport(*depths, *selection.position);
    else if (cell.depths)
        report = depthChangeReport(*cell.depths, selection.feature,
                                   selection.coordinate ? std::optional(selection.coordinate->position) : std::nullopt);
    std::ranges::move(
        attributeReport(*cell.dataset, feature, vocabularyOf(cell),
                        {&cell.files, selection.coordinate, selection.position, display.coverageTime, isComplete}),
        std::back_inserter(report));
    return report;
}

Report geometryOf(const Selection& selection) {
    return geometryReport(*selection.cell->dataset, selection.record(), vocabularyOf(*selection.cell));
}

Report drawingOf(const Selection& selection) {
    const Cell& cell = *selection.cell;
    return drawingReport(cell.portrayal ? cell.portrayal->features[selection.feature].get() : nullptr,
                         cell.catalogues.portrayal.get());
}

struct OmissionText {
    std::string text;
    bool hasFault = false; ///< as against what the settings and the scale leave out of any sound chart
};

OmissionText omissionText(const Frame& frame, const Selection& selection) {
    const Cell* cell = frame.chart->find(selection.cell->key);
    OmissionText all;
    if (!cell || cell->dataset != selection.cell->dataset)
        return all;
    for (const auto& [cause, explanation] : omissionsOf(frame, *cell, selection.feature)) {
        all.text += (all.text.empty() ? "" : "\n") + explanation;
        all.hasFault |= cause == Omission::Cause::RuleError || cause == Omission::Cause::MissingAsset;
    }
    return all;
}

QString shortened(const QString& text, int characters) {
    return text.size() > characters ? text.left(characters) + "…" : text;
}

} // namespace

InspectorPanel::InspectorPanel(Session& session, std::function<void()> showTrace)
    : Panel(session), reportTask_(session.workers()), omissionTask_(session.workers()), copyTask_(session.workers()),
      hint_(quietLabel("Click the chart to see what is there.")), content_(new QWidget), hitList_(new QTreeWidget),
      title_(plainLabel()), omissions_(plainLabel()), tabs_(new QTabWidget), raw_(new QPlainTextEdit),
      definition_(quietLabel()), complete_(new QCheckBox("Absent and private attributes")) {
    hint_->setAlignment(Qt::AlignCenter);
    hitList_->setObjectName("hits");
    hitList_->setAccessibleName("Features under the click");
    hitList_->setColumnCount(2);
    hitList_->setHeaderHidden(true);
    hitList_->setRootIsDecorated(false);
    hitList_->setUniformRowHeights(true);
    hitList_->header()->setStretchLastSection(false);
    hitList_->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    hitList_->header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
    hitList_->hide();
    connect(hitList_, &QTreeWidget::itemSelectionChanged, this,
            [this] { selectHit(hitList_->indexOfTopLevelItem(hitList_->selectedItems().value(0))); });

    QFont bold = font();
    bold.setBold(true);
    bold.setPointSizeF(bold.pointSizeF() * 1.1);
    title_->setFont(bold);
    title_->setObjectName("featureTitle");
    omissions_->setObjectName("omissions");
    omissions_->hide();
    definition_->setObjectName("definition");
    definition_->setAlignment(Qt::AlignTop);
    // Of a fixed height, so that the lines above do not move as they are chosen.
    auto* definitionBox = new QScrollArea;
    definitionBox->setWidget(definition_);
    definitionBox->setWidgetResizable(true);
    definitionBox->setFrameShape(QFrame::NoFrame);
    definitionBox->setFixedHeight(fontMetrics().boundingRect({}, 0, "1\n2\n3").height());
    for (QLabel* label : {title_, omissions_, definition_}) {
        label->setTextInteractionFlags(Qt::TextSelectableByMouse);
        label->setMinimumWidth(100);
    }

    tabs_->setObjectName("inspectorTabs");
    tabs_->setDocumentMode(true);
    tabs_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Ignored); // its pages scroll, so the panel need not
    tabs_->setMinimumHeight(6 * fontMetrics().height());
    attributes_ = addReportTab("attributes", "Attributes");
    geometry_ = addReportTab("geometry", "Geometry");
    raw_->setObjectName("raw");
    raw_->setReadOnly(true);
    raw_->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    raw_->setPlaceholderText("It was not read from ISO 8211 or GML.");
    tabs_->addTab(raw_, "Source");
    drawing_ = addReportTab("drawing", "Drawing");
    connect(tabs_, &QTabWidget::currentChanged, this, [this] { invalidate(); });
    complete_->setObjectName("complete");
    connect(complete_, &QCheckBox::toggled, this, [this] { invalidate(); });

    auto* titleRow = new QHBoxLayout;
    titleRow->setSpacing(0);
    titleRow->addWidget(title_, 1);
    titleRow->addWidget(
        toolButton("traceFeature", Icon::Code, {}, "Why this picture: follow its rule", std::move(showTrace)));
    titleRow->addWidget(toolButton("zoomToFeature", Icon::Target, {}, "Zoom to this feature", [&session] {
        if (const auto& selection = session.selection())
            session.zoomTo(extentOf(*selection->cell->dataset, selection->record()));
    }));
    titleRow->addWidget(
        toolButton("copyFeature", Icon::Copy, {}, "Copy the whole report", [this] { copyEverything(); }));
    auto* column = new QVBoxLayout(content_);
    column->setContentsMargins({});
    column->addWidget(hitList_);
    column->addLayout(titleRow);
    column->addWidget(omissions_);
    column->addWidget(tabs_, 1);
    column->addWidget(definitionBox);
    column->addWidget(complete_);
    QVBoxLayout* outer = panelLayout(this);
    outer->addWidget(hint_);
    outer->addWidget(content_);
    content_->hide();

    connect(&session, &Session::selectionChanged, this, [this] { followSelection(); });
    connect(&session, &Session::pictureChanged, this, [this] { showOmissions(); });
    connect(&session, &Session::chartRebuilt, this, [this, &session] {
        if (session.selection() && session.snapshot()->depths)
            invalidate();
    });
    connect(&session, &Session::displayChanged, this, [this, &session] {
        if (session.selection() && session.selection()->record().grid)
            invalidate();
    });
}

ReportView* InspectorPanel::addReportTab(const QString& name, const QString& title) {
    auto* view = new ReportView(session().workers());
    view->setObjectName(name);
    view->setAccessibleName(title);
    view->onChosen = [this](const ReportLine& line) { choose(line); };
    view->onLink = [this](const ReportLine& line) { follow(line); };
    tabs_->addTab(view, title);
    return view;
}

void InspectorPanel::showHits(std::vector<PickHit> hits, LonLat position) {
    constexpr std::size_t mostHits = 200;
    hits.resize(std::min(hits.size(), mostHits));
    hits_ = std::move(hits);
    pickedPosition_ = position;
    const bool namesCells = std::ranges::any_of(hits_, [&](const PickHit& hit) { return hit.cell != hits_[0].cell; });
    const QSignalBlocker blocker(hitList_);
    hitList_->clear();
    for (const PickHit& hit : hits_) {
        const Feature& feature = hit.cell->dataset->features[hit.feature];
        QString title = toQt(titleOf(feature, vocabularyOf(*hit.cell)));
        if (hit.coordinate && hit.coordinate->z)
            title += ", " + toQt(formatReal(*hit.coordinate->z)) + " m";
        const QString cell =
            fontMetrics().elidedText(cellLabel(*hit.cell), Qt::ElideMiddle, 15 * fontMetrics().averageCharWidth());
        auto* item =
            new QTreeWidgetItem(hitList_, {title, toQt(toString(feature.id())) + (namesCells ? ' ' + cell : "")});
        QFont font = hitList_->font();
        font.setItalic(!hit.isDrawnHere);
        item->setFont(0, font);
        item->setToolTip(0, plainToolTip(title + (hit.isDrawnHere ? "" : "\nIt lies here, but draws nothing here.")));
    }
    fitToHeight();
    hitList_->show();
    selectHit(0);
}

/// In a low panel, the attributes come before a long list and the definition.
void InspectorPanel::fitToHeight() {
    const bool isLow = parentWidget() && parentWidget()->height() < 24 * fontMetrics().height();
    const int rows = std::min(static_cast<int>(hits_.size()), isLow ? 2 : mostHitRows);
    const int rowHeight = std::max(hitList_->sizeHintForRow(0), 0);
    // Half a row more shows that the list goes on.
    hitList_->setFixedHeight(rows * rowHeight + 4 + (std::ssize(hits_) > rows ? rowHeight / 2 : 0));
    content_->findChild<QScrollArea*>()->setVisible(!isLow && tabs_->currentWidget() != raw_);
}

void InspectorPanel::resizeEvent(QResizeEvent* /*event*/) {
    fitToHeight();
}

void InspectorPanel::selectHit(int row) {
    if (row < 0)
        return;
    const PickHit hit = hits_[static_cast<std::size_t>(row)];
    session().select(Selection{hit.cell, hit.feature, hit.coordinate, pickedPosition_});
}

void InspectorPanel::followSelection() {
    const auto& selection = session().selection();
    const auto hit = std::ranges::find_if(hits_, [&](const PickHit& each) {
        return selection && each.cell->key == selection->cell->key &&
               each.cell->dataset->features[each.feature].number == selection->record().number;
    });
    const QSignalBlocker blocker(hitList_);
    hitList_->setCurrentItem(hitList_->topLevelItem(static_cast<int>(hit - hits_.begin())));
    // After a link, the list is the way back.
    if (hit == hits_.end() && !isFollowingLink_) {
        hitList_->hide();
        hitList_->clear();
        hits_.clear();
    }
    session().setMarks(partMarks, {});
    invalidate();
}

void InspectorPanel::sightChanged(bool isInSight) {
    if (isInSight)
        invalidate();
    else
        session().setMarks(partMarks, {});
}

void InspectorPanel::refresh() {
    const auto& selection = session().selection();
    hint_->setVisible(!selection);
    content_->setVisible(selection.has_value());
    if (!selection)
        return reportTask_.cancel();
    const Vocabulary vocabulary = vocabularyOf(*selection->cell);
    title_->setText(shortened(toQt(titleOf(selection->record(), vocabulary)), 160));
    const fc::InformationType* type = vocabulary.type(selection->record().code);
    choose({.definition = type ? type->definition : std::string()});
    complete_->setVisible(type && tabs_->currentWidget() == attributes_);
    fitToHeight();
    showTab();
    showOmissions();
}

void InspectorPanel::showTab() {
    const Selection selection = *session().selection();
    const auto show = [this](ReportView* view, std::function<Report(const Job&)> make) {
        reportTask_.start(std::move(make), [view](Report report) { view->setReport(std::move(report)); });
    };
    switch (static_cast<Tab>(tabs_->currentIndex())) {
    case Tab::Attributes:
        return show(attributes_, [selection, display = session().display(), depths = session().snapshot()->depths,
                                  isComplete = complete_->isChecked()](const Job&) {
            return attributesOf(selection, display, depths.get(), isComplete);
        });
    case Tab::Geometry:
        return show(geometry_, [selection](const Job&) { return geometryOf(selection); });
    case Tab::Drawing:
        return show(drawing_, [selection](const Job&) { return drawingOf(selection); });
    case Tab::Raw:
        reportTask_.start(
            [selection](const Job&) {
                constexpr int longestShown = 40'000;
                const QString text = toQt(rawReport(*selection.cell->dataset, selection.record()));
                return text.size() > longestShown ? text.left(longestShown) + "\n… Copy the report to get it all."
                                                  : text;
            },
            [this](const QString& text) { raw_->setPlainText(text); });
    }
}

void InspectorPanel::showOmissions() {
    if (!isInSight() || !session().selection() || !session().frame())
        return;
    omissionTask_.start([frame = session().frame(),
                         selection = *session().selection()](const Job&) { return omissionText(*frame, selection); },
                        [this](const OmissionText& omitted) {
                            QPalette palette;
                            palette.setColor(QPalette::WindowText,
                                             omitted.hasFault ? session().theme().caution : session().theme().quiet);
                            omissions_->setPalette(palette);
                            omissions_->setText((omitted.hasFault ? "Left out: " : "Not shown here: ") +
                                                shortened(toQt(omitted.text), 400));
                            omissions_->setVisible(!omitted.text.empty());
                        });
}

void InspectorPanel::choose(const ReportLine& line) {
    const auto& selection = session().selection();
    const bool lacksLabels = selection && !selection->cell->catalogues.features && !selection->record().grid &&
                             tabs_->currentWidget() == attributes_;
    definition_->setText(lacksLabels ? "Values are shown as stored. Labels, units and definitions come with a feature "
                                       "catalogue: see the Catalogue menu."
                                     : shortened(toQt(line.definition), 1000));
    std::vector<Mark> marks;
    if (line.target.position)
        marks.push_back({.tone = Tone::Caution, .shape = {.points = {*line.target.position}}});
    else if (line.target.object && selection)
        marks.push_back({Tone::Caution, selection->cell->dataset, *line.target.object});
    session().setMarks(partMarks, std::move(marks));
}

void InspectorPanel::follow(const ReportLine& line) {
    if (!session().selection())
        return;
    const auto cell = session().selection()->cell;
    if (!line.target.supportFile.empty())
        return showSupportFile(this, session(), cell->files, line.target.supportFile);
    if (const auto index =
            line.target.object ? cell->dataset->features.indexOf(line.target.object->number) : std::nullopt) {
        isFollowingLink_ = true;
        session().select(Selection{.cell = cell, .feature = *index});
        isFollowingLink_ = false;
    }
}

void InspectorPanel::copyEverything() {
    if (!session().selection())
        return;
    copyTask_.start(
        [selection = *session().selection(), frame = session().frame(), display = session().display(),
         depths = session().snapshot()->depths, isComplete = complete_->isChecked()](const Job&) {
            const std::string omitted = frame ? omissionText(*frame, selection).text : "";
            return titleOf(selection.record(), vocabularyOf(*selection.cell)) + '\n' +
                   (omitted.empty() ? "" : omitted + '\n') +
                   toText({heading("Attributes", attributesOf(selection, display, depths.get(), isComplete)),
                           heading("Geometry", geometryOf(selection)), heading("Drawing", drawingOf(selection))}) +
                   "Source\n" + rawReport(*selection.cell->dataset, selection.record());
        },
        copyToClipboard);
}

} // namespace leadline
