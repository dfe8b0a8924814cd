#include "viewer/window/features/features_panel.h"
#include "core/base/text.h"
#include "core/inspect/feature_search.h"
#include "core/inspect/feature_table.h"
#include "core/inspect/position_text.h"
#include "viewer/window/features/box_tool.h"
#include "viewer/window/features/feature_table_model.h"
#include "viewer/window/features/matches.h"
#include "viewer/window/features/search.h"
#include "viewer/window/frame/saving.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/cell_scope.h"
#include "viewer/window/widgets/controls.h"
#include "viewer/window/widgets/folding_row.h"
#include "viewer/window/widgets/panel.h"
#include "viewer/window/widgets/report_view.h"

#include "viewer/window/features/search_completer.h"
#include <QBoxLayout>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QRegularExpression>
#include <QShortcut>
#include <QTableView>
#include <QToolButton>

namespace leadline {
namespace {

constexpr const char* matchMarks = "matches";
constexpr const char* searchHelp =
    "Words, and comparisons with = != < <= > >= ~ (contains), joined by and, or, not and brackets:\n"
    "Wreck valueOfSounding<20\ndepth=5..10\ncolour=red and not type=LightAllAround\n"
    "featureName.name~point\nsurveyDateRange.dateEnd<2000\nvalueOfSounding is unknown, status is absent";

class FeaturesPanel : public Panel {
public:
    explicit FeaturesPanel(WindowFrame& window)
        : Panel(window.session()), window_(window), task_(session().workers()), copyTask_(session().workers()),
          marksTask_(session().workers()) {
        scope_->setObjectName("featureScope");
        types_->setAccessibleName("Feature type");
        count_->setObjectName("featureCount");
        count_->setWordWrap(false);
        text_->setToolTip(searchHelp);
        auto* row = new FoldingRow;
        row->first->addWidget(text_, 2);
        row->first->addWidget(types_, 1);
        row->first->addWidget(scope_);
        row->second->addWidget(count_, 1);
        addMatchButtons(*row->second);
        row->second->addWidget(
            toolButton("exportRows", Icon::Export, {}, "Export these features as CSV or GeoJSON", [this] {
                saveFeatures(window_, "features", [result = result_](const Job&, Diagnostics& leftOut) {
                    leftOut = result->leftOut;
                    return exportedRows(result->table);
                });
            }));
        QVBoxLayout* column = panelLayout(this);
        column->addWidget(row);
        column->addWidget(message_);
        column->addWidget(view_);
        message_->setObjectName("searchMessage");
        message_->hide();
        connect(text_, &QLineEdit::textEdited, this,
                [this, completer = new SearchCompleter(*text_)] { completer->offer(result_->vocabulary); });
        setUpView();
        setFocusProxy(text_);
        connect(&session(), &Session::paletteChanged, this, [this] { showSummary(); });
        task_.onProgress = [this](const QString&, double fraction) {
            if (fraction > 0)
                count_->setText(QString("%1%…").arg(qRound(fraction * 100)));
        };
        connect(&session(), &Session::chartRebuilt, this, [this] {
            areCellsCurrent_ = false;
            if (!isInSight() && marksChart()) // what it put on the chart must not outlive its cells
                refresh();
        });
        connect(text_, &QLineEdit::textChanged, this, [this] { invalidate(); });
        connect(types_, &QComboBox::currentIndexChanged, this, [this] { invalidate(); });
    }

    /// A single match is shown on the chart at once.
    void find(const QString& text) {
        types_->setCurrentIndex(0);
        text_->setText(text);
        showsSingleMatch_ = true;
        invalidate();
    }

    /// For the workspace; null unless the chart shows the matches.
    Json kept() const {
        if (!marksChart())
            return {};
        return {{"text", fromQt(text_->text())},
                {"type", query().typeCode},
                {"highlight", highlight_->isChecked()},
                {"only", only_->isChecked()}};
    }

    void restore(const Json& kept) {
        highlight_->setChecked(memberOf(kept, "highlight") == true);
        only_->setChecked(memberOf(kept, "only") == true);
        text_->setText(toQt(textMemberOf(kept, "text")));
        const QString type = toQt(textMemberOf(kept, "type"));
        if (types_->count() == 0)
            types_->addItem("All types", QString());
        if (!type.isEmpty() && types_->findData(type) < 0)
            types_->addItem(type + " (0)", type);
        types_->setCurrentIndex(std::max(0, types_->findData(type)));
        showMatches();
    }

private:
    bool marksChart() const { return highlight_->isChecked() || only_->isChecked(); }

    /// The buttons have their names beside them where there is room.
    void resizeEvent(QResizeEvent* /*event*/) override {
        const bool hasRoom = width() >= 165 * fontMetrics().averageCharWidth();
        for (QToolButton* button : buttons_)
            button->setToolButtonStyle(hasRoom ? Qt::ToolButtonTextBesideIcon : Qt::ToolButtonIconOnly);
    }

    void addMatchButtons(QHBoxLayout& row) {
        const auto add = [&](const char* name, const char* text, const QIcon& icon, const char* tip, bool isSwitch,
                             std::function<void()> clicked) {
            QToolButton* button = toolButton(name, Icon::None, {}, tip, std::move(clicked));
            button->setIcon(icon);
            button->setText(text);
            buttons_.push_back(button);
            button->setCheckable(isSwitch);
            row.addWidget(button);
            return button;
        };
        row.setSpacing(3);
        box_ =
            add("selectByBox", "Box", drawnIcon("M4 8V4h4M16 4h4v4M20 16v4h-4M8 20H4v-4M11 4h2M11 20h2M4 11v2M20 11v2"),
                "Select by dragging a box on the chart", true, [this] { toggleBox(); });
        highlight_ = add("highlightMatches", "Highlight",
                         drawnIcon("M12 4a8 8 0 1 0 0 16a8 8 0 1 0 0-16M12 10.5a1.5 1.5 0 1 0 0 3a1.5 1.5 0 1 0 0-3"),
                         "Highlight the matches on the chart", true, [this] { showMatches(); });
        only_ = add("showOnlyMatches", "Only these", drawnIcon("M4 5h16l-6 8v6l-4-2v-4z"), "Show only the matches",
                    true, [this] { showMatches(); });
        add("zoomToMatches", "Zoom", iconOf(Icon::Fit), "Zoom to the matches", false, [this] {
            copyTask_.start([table = model_->table()](const Job&) { return extentOf(*table); },
                            [this](const Box& box) { session().zoomTo(box); });
        });
        connect(&session(), &Session::displayChanged, this, [this] {
            if (!marksTask_.isRunning() && !task_.isRunning())
                only_->setChecked(session().display().shownFeatures != nullptr);
        });
    }

    /// The box becomes part of the text, so that it can be seen, edited and given to `find`.
    void toggleBox() {
        ChartView& chart = window_.chartView();
        if (!box_->isChecked())
            return chart.setTool(nullptr);
        chart.setTool(std::make_shared<BoxTool>(chart, [this](const Box& box) {
            box_->setChecked(false);
            if (box.isEmpty())
                return;
            QString rest = text_->text().remove(QRegularExpression(R"(within\([^)]*\))")).trimmed();
            if (rest.contains(QRegularExpression(R"(\bor\b)", QRegularExpression::CaseInsensitiveOption)) &&
                !(rest.startsWith('(') && rest.indexOf(')') + 1 == rest.size()))
                rest = '(' + rest + ')';
            const std::string sides = join({formatReal(box.min.x, 5), formatReal(box.min.y, 5),
                                            formatReal(box.max.x, 5), formatReal(box.max.y, 5)},
                                           ",");
            highlight_->setChecked(true);
            text_->setText((rest + " within(" + toQt(sides) + ')').trimmed());
        }));
    }

    void showMatches() {
        marksTask_.start(
            [table = model_->table(), highlights = highlight_->isChecked(), filters = only_->isChecked()](const Job&) {
                return std::pair(highlights ? marksOf(*table) : std::vector<Mark>(),
                                 filters ? std::make_shared<const FeatureFilter>(filterOf(*table)) : nullptr);
            },
            [this](auto shown) {
                session().setMarks(matchMarks, std::move(shown.first));
                session().changeDisplay([&](DisplaySettings& display) { display.shownFeatures = shown.second; });
            });
    }

    void setUpView() {
        view_->setObjectName("featureTable");
        view_->setAccessibleName("Features");
        view_->setModel(model_);
        view_->setSelectionBehavior(QAbstractItemView::SelectRows);
        view_->setShowGrid(false);
        view_->setWordWrap(false);
        view_->setAlternatingRowColors(true);
        view_->setTabKeyNavigation(false);
        view_->setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
        view_->verticalHeader()->hide();
        view_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
        QHeaderView* header = view_->horizontalHeader();
        header->setStretchLastSection(true);
        header->setHighlightSections(false);
        header->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
        header->setSortIndicatorShown(true);
        header->setSortIndicator(FeatureTable::Type, Qt::AscendingOrder);
        // Otherwise a click on a heading also selects its column, row by row.
        disconnect(header, &QHeaderView::sectionPressed, view_, nullptr);
        connect(header, &QHeaderView::sortIndicatorChanged, this, [this] { invalidate(); });
        connect(view_->selectionModel(), &QItemSelectionModel::selectionChanged, this, [this] {
            const QItemSelection selection = view_->selectionModel()->selection();
            if (selection.size() == 1 && selection.front().height() == 1)
                showRow(selection.front().top());
        });
        new QShortcut(
            QKeySequence::Copy, view_, this, [this] { copyRows(); }, Qt::WidgetShortcut);
    }

    void showRow(int index) {
        const FeatureTable& table = *model_->table();
        const FeatureTable::Row row = table.rows()[static_cast<std::size_t>(index)];
        window_.showPanel("inspector");
        session().showFeature(table.cells()[row.cell].key, table.feature(row).number, row.sounding);
    }

    void copyRows() {
        std::vector<std::pair<int, int>> ranges;
        for (const QItemSelectionRange& range : view_->selectionModel()->selection())
            ranges.emplace_back(range.top(), range.bottom());
        copyTask_.start([table = model_->table(), ranges](const Job&) { return tabSeparated(*table, ranges); },
                        copyToClipboard);
    }

    FeatureQuery query() const {
        const QHeaderView* header = view_->horizontalHeader();
        return {text_->text().toStdString(), types_->currentData().toString().toStdString(),
                static_cast<std::size_t>(header->sortIndicatorSection()),
                header->sortIndicatorOrder() == Qt::DescendingOrder, true};
    }

    void refresh() override {
        std::vector<CellSource> sources = scope_->sources();
        std::vector<std::string> keys;
        std::map<std::string, const SearchedCell*> known;
        for (const SearchedCell& cell : model_->table()->cells())
            known[cell.key] = &cell;
        bool isSameData = true;
        for (CellSource& source : sources) {
            const auto before = known.find(keys.emplace_back(source.cell.key));
            if (before != known.end() && areCellsCurrent_ && !source.cell.dataset)
                std::tie(source.cell.dataset, source.cell.catalogues.features) =
                    std::pair(before->second->dataset, before->second->catalogue);
            isSameData =
                isSameData && before != known.end() &&
                *before->second == SearchedCell{source.cell.key, source.cell.dataset, source.cell.catalogues.features};
        }
        // A new portrayal of the same data must not cost the user the place in the table.
        if (!task_.isRunning() && !showsSingleMatch_ && query() == shownQuery_ && keys == searchedKeys_ && isSameData)
            return showSummary();
        if (keys != searchedKeys_) // the count so far is that of other cells
            count_->setText("Searching…");
        task_.start(
            [sources, wanted = query(), room = session().chartSettings().memoryBudget / 3](const Job& job) {
                return std::make_shared<const SearchResult>(searchCells(sources, wanted, room, job));
            },
            [this, keys, wanted = query()](std::shared_ptr<const SearchResult> result) {
                shownQuery_ = wanted;
                searchedKeys_ = keys;
                areCellsCurrent_ = true;
                session().workers().discard(std::exchange(result_, std::move(result)));
                show({result_, &result_->table});
            });
    }

    void showSummary() {
        const auto& rows = result_->table.rows();
        const std::size_t soundings =
            std::ranges::count_if(rows, [](const FeatureTable::Row& row) { return row.sounding.has_value(); });
        QStringList counts{counted(rows.size() - soundings, "feature"), counted(soundings, "sounding")};
        counts = counts.mid(soundings > 0 && soundings == rows.size() ? 1 : 0, soundings > 0 ? 2 : 1);
        count_->setText(result_->refusal || searchedKeys_.empty() ? "" : counts.join(", "));

        QStringList messages;
        if (result_->refusal)
            messages << "Not understood: " + toQt(result_->refusal->message) + '.';
        for (const Diagnostic& warning : result_->warnings)
            messages << "Note: " + toQt(warning.message) + (warning.message.ends_with('?') ? "" : ".");
        Diagnostics leftOut = result_->leftOut;
        if (scope_->currentData().toString().isEmpty())
            append(leftOut, session().snapshot()->unreadInputs);
        if (!leftOut.empty())
            messages << "This leaves out " + counted(leftOut.size(), "file") + ", such as " +
                            toQt(fileNameOf(leftOut[0].file)) + ": " + toQt(leftOut[0].message) + '.';
        QPalette palette;
        palette.setColor(QPalette::WindowText, session().theme().caution);
        message_->setPalette(palette);
        message_->setText(messages.join(' ').left(500));
        message_->setVisible(!messages.isEmpty());
    }

    void show(SharedTable next) {
        const bool hasNewColumns = next->headings() != model_->table()->headings();
        session().workers().discard(model_->replace(std::move(next)));
        const FeatureTable& table = *model_->table();
        std::vector<std::pair<QString, QString>> types{{"All types", {}}};
        for (const auto& [code, name, count] : table.types())
            types.emplace_back(toQt(name) + " (" + groupedNumber(static_cast<double>(count)) + ')', toQt(code));
        if (const std::string& chosen = shownQuery_.typeCode; table.rows().empty() && !chosen.empty())
            types.emplace_back(types_->currentText().section(" (", 0, -2) + " (0)", toQt(chosen));
        setChoices(*types_, types);
        showSummary();
        if (marksChart())
            showMatches();

        constexpr std::array linesWide{9, 9, 6, 4, 10, 9};
        const int line = fontMetrics().height();
        for (int column = 0; hasNewColumns && column < model_->columnCount({}); ++column)
            view_->setColumnWidth(column, column < FeatureTable::FirstAttribute
                                              ? linesWide.at(static_cast<std::size_t>(column)) * line
                                              : std::max(6 * line, view_->horizontalHeader()->sectionSizeHint(column)));
        // What was asked about stands beside the type.
        QHeaderView* header = view_->horizontalHeader();
        for (int column = 0; hasNewColumns && column < header->count(); ++column)
            header->moveSection(header->visualIndex(column), column);
        for (int asked = 0; hasNewColumns && asked < static_cast<int>(table.askedColumns()); ++asked)
            header->moveSection(FeatureTable::FirstAttribute + asked, 1 + asked);
        view_->setColumnHidden(FeatureTable::CellName, searchedKeys_.size() < 2);
        view_->setColumnHidden(FeatureTable::Type, !shownQuery_.typeCode.empty());
        if (std::exchange(showsSingleMatch_, false) && table.rows().size() == 1)
            view_->selectRow(0);
    }

    WindowFrame& window_;
    Task task_, copyTask_, marksTask_;
    std::shared_ptr<const SearchResult> result_ = std::make_shared<SearchResult>();
    std::vector<std::string> searchedKeys_;
    bool areCellsCurrent_ = false; ///< those that the last search read
    QToolButton *box_ = nullptr, *highlight_ = nullptr, *only_ = nullptr;
    std::vector<QToolButton*> buttons_;
    QLabel* message_ = plainLabel();
    FeatureQuery shownQuery_;
    bool showsSingleMatch_ = false;
    QLineEdit* text_ = searchField("featureFilter", "Words, or depth<5");
    QComboBox* types_ = narrowChoice("featureType", 7);
    CellScope* scope_ = new CellScope(session(), [this] { invalidate(); });
    QLabel* count_ = quietLabel();
    QTableView* view_ = new QTableView;
    FeatureTableModel* model_ = new FeatureTableModel(this);
};

constexpr const char* typedPositionMarks = "typed position";

/// Goes to the position, if the text is one; else lists the features that match it.
void search(WindowFrame& window, const QString& text) {
    auto position = parsePosition(text.toStdString());
    if (!position)
        return static_cast<FeaturesPanel*>(window.showPanel("features"))->find(text.trimmed());
    Session& session = window.session();
    // The command line writes the longitude first.
    const Box chart = session.snapshot()->bounds();
    const bool hasLetters = std::ranges::any_of(text, [](QChar c) { return c.isLetter(); });
    if (const LonLat swapped{position->y, position->x};
        !hasLetters && !chart.contains(*position) && chart.contains(swapped))
        position = swapped;
    View view = session.view();
    view.centre = *position;
    view.projection = projectionFor({*position, *position});
    session.setView(view);
    session.setMarks(typedPositionMarks, {{.tone = Tone::Caution, .shape = {.points = {*position}}}});
    window.showMessage("Centred on " + toQt(formatPosition(*position)));
}

/// It completes from the loaded cells, which need no reading.
class SearchFieldHelper : public QObject {
public:
    SearchFieldHelper(WindowFrame& window, QLineEdit& field)
        : QObject(&window), session_(window.session()), field_(field), completer_(new SearchCompleter(field)),
          task_(session_.workers()) {
        connect(&session_, &Session::snapshotChanged, this, [this] { isStale_ = true; });
        connect(&field, &QLineEdit::textEdited, this, [this] { offer(); });
        connect(&field, &QLineEdit::returnPressed, this, [this, &window] {
            if (completer_->isChoosing())
                return;
            completer_->popup()->hide();
            field_.setModified(false);
            search(window, field_.text());
        });
    }

private:
    void offer() {
        if (!std::exchange(isStale_, false))
            return completer_->offer(vocabulary_);
        task_.start(
            [chart = session_.snapshot()](const Job& job) {
                SearchVocabulary vocabulary;
                for (const auto& cell : chart->cells) {
                    job.throwIfCancelled();
                    if (cell->dataset)
                        vocabulary.add(*cell->dataset, cell->catalogues.features);
                }
                return vocabulary;
            },
            [this](SearchVocabulary vocabulary) {
                vocabulary_ = std::move(vocabulary);
                if (field_.hasFocus() && field_.isModified())
                    completer_->offer(vocabulary_);
            });
    }

    Session& session_;
    QLineEdit& field_;
    SearchCompleter* completer_;
    Task task_;
    SearchVocabulary vocabulary_;
    bool isStale_ = true;
};

} // namespace

QLineEdit* newSearchField(WindowFrame& window) {
    QLineEdit* field = searchField("search", "Find a feature, or go to a position");
    field->setToolTip(QString(searchHelp) + "\nOr a position, such as 25°46.2′N 80°09′W (Ctrl+F)");
    new SearchFieldHelper(window, *field);
    return field;
}

void addFeaturesPanel(WindowFrame& window) {
    const auto panel = std::make_shared<FeaturesPanel*>();
    window.addWorkspacePart("search", {[panel] { return *panel ? (*panel)->kept() : Json(); },
                                       [panel, &window](const Json& kept) {
                                           if (!kept.is_null())
                                               window.showPanel("features");
                                           if (*panel)
                                               (*panel)->restore(kept);
                                       }});
    window.addPanel({"features", "&Features", Menu::Chart, Icon::Table, {"F6"}}, Qt::BottomDockWidgetArea,
                    [panel, &window] { return *panel = new FeaturesPanel(window); });
    Session& session = window.session();
    QObject::connect(&session, &Session::selectionChanged, &window,
                     [&session] { session.setMarks(typedPositionMarks, {}); });
}

} // namespace leadline
