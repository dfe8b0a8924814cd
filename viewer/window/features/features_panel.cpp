#include "viewer/window/features/features_panel.h"
#include "core/base/text.h"
#include "core/inspect/feature_table.h"
#include "core/inspect/position_text.h"
#include "viewer/window/features/search.h"
#include "viewer/window/frame/saving.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/cell_scope.h"
#include "viewer/window/widgets/controls.h"
#include "viewer/window/widgets/panel.h"
#include "viewer/window/widgets/report_view.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QShortcut>
#include <QTableView>
#include <QToolButton>

namespace leadline {
namespace {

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

std::string tabSeparated(const FeatureTable& table, const std::vector<std::pair<int, int>>& ranges) {
    std::string text = join(table.headings(), "\t") + '\n';
    for (const auto& [first, last] : ranges) {
        for (int row = first; row <= last; ++row) {
            for (std::size_t column = 0; column < table.headings().size(); ++column)
                text +=
                    toQt(table.text(table.rows()[static_cast<std::size_t>(row)], column)).simplified().toStdString() +
                    (column + 1 < table.headings().size() ? '\t' : '\n');
        }
    }
    return text;
}

std::vector<ExportedCell> exportedRows(const FeatureTable& table) {
    std::vector<std::vector<std::uint32_t>> features(table.cells().size());
    for (const FeatureTable::Row row : table.rows())
        features[row.cell].push_back(row.feature);
    std::vector<ExportedCell> cells;
    cells.reserve(features.size());
    for (std::size_t index = 0; index < features.size(); ++index)
        cells.push_back({table.cells()[index].dataset, std::move(features[index])});
    return cells;
}

class FeaturesPanel : public Panel {
public:
    explicit FeaturesPanel(WindowFrame& window)
        : Panel(window.session()), window_(window), task_(session().workers()), copyTask_(session().workers()) {
        scope_->setObjectName("featureScope");
        types_->setAccessibleName("Feature type");
        count_->setObjectName("featureCount");
        count_->setWordWrap(false);
        text_->setToolTip("Every word must occur. Quotes keep words together; colour=red asks for one attribute.");
        auto* row = new QHBoxLayout;
        row->addWidget(text_, 2);
        row->addWidget(types_, 1);
        row->addWidget(scope_);
        row->addWidget(count_);
        row->addWidget(toolButton("exportRows", Icon::Export, {}, "Export these features as CSV or GeoJSON", [this] {
            saveFeatures(window_, "features", [table = model_->table()](const Job&) { return exportedRows(*table); });
        }));
        QVBoxLayout* column = panelLayout(this);
        column->addLayout(row);
        column->addWidget(view_);
        setUpView();
        setFocusProxy(text_);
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

private:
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
        session().showFeature(table.cells()[row.cell].key, table.feature(row).number);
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
                header->sortIndicatorOrder() == Qt::DescendingOrder};
    }

    void refresh() override {
        scope_->load([this](const LoadedCells& loaded) {
            std::vector<SearchedCell> cells;
            for (const auto& cell : loaded)
                cells.push_back({cell->key, cell->dataset, cell->catalogues.features});
            // A new portrayal of the same data must not cost the user the place in the table.
            if (!task_.isRunning() && !showsSingleMatch_ && query() == shownQuery_ && cells == model_->table()->cells())
                return;
            task_.start([cells, wanted = query()](
                            const Job& job) { return std::make_shared<const FeatureTable>(cells, wanted, job); },
                        [this, wanted = query()](SharedTable table) {
                            shownQuery_ = wanted;
                            show(std::move(table));
                        });
        });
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
        count_->setText(counted(table.rows().size(), "feature"));

        constexpr std::array linesWide{11, 11, 6, 4, 10, 9};
        const int line = fontMetrics().height();
        for (int column = 0; hasNewColumns && column < model_->columnCount({}); ++column)
            view_->setColumnWidth(column, column < FeatureTable::FirstAttribute
                                              ? linesWide.at(static_cast<std::size_t>(column)) * line
                                              : std::max(6 * line, view_->horizontalHeader()->sectionSizeHint(column)));
        view_->setColumnHidden(FeatureTable::CellName, table.cells().size() < 2);
        view_->setColumnHidden(FeatureTable::Type, !shownQuery_.typeCode.empty());
        if (std::exchange(showsSingleMatch_, false) && table.rows().size() == 1)
            view_->selectRow(0);
    }

    WindowFrame& window_;
    Task task_, copyTask_;
    FeatureQuery shownQuery_;
    bool showsSingleMatch_ = false;
    QLineEdit* text_ = searchField("featureFilter", "Name, type, value or identifier");
    QComboBox* types_ = narrowChoice("featureType", 16);
    CellScope* scope_ = new CellScope(session(), [this] { invalidate(); });
    QLabel* count_ = quietLabel();
    QTableView* view_ = new QTableView;
    FeatureTableModel* model_ = new FeatureTableModel(this);
};

constexpr const char* typedPositionMarks = "typed position";

} // namespace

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

void addFeaturesPanel(WindowFrame& window) {
    window.addPanel({"features", "&Features", Menu::Chart, Icon::Table, {"F6"}}, Qt::BottomDockWidgetArea,
                    [&window] { return new FeaturesPanel(window); });
    Session& session = window.session();
    QObject::connect(&session, &Session::selectionChanged, &window,
                     [&session] { session.setMarks(typedPositionMarks, {}); });
}

} // namespace leadline
