#include "viewer/window/cells/cells_panel.h"
#include "core/inspect/position_text.h"
#include "viewer/window/cells/axis_swap.h"
#include "viewer/window/cells/cell_report.h"
#include "viewer/window/cells/open_signatures.h"
#include "viewer/window/cells/signatures_panel.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/cell_scope.h"
#include "viewer/window/widgets/controls.h"
#include "viewer/window/widgets/panel.h"
#include "viewer/window/widgets/report_view.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QSplitter>
#include <QToolButton>
#include <QTreeWidget>
#include <utility>

namespace leadline {
namespace {

using Cells = std::vector<std::shared_ptr<const Cell>>;

constexpr const char* cellMarks = "chosen cells";

Mark outlineMark(const CellOutline& outline) {
    Mark mark;
    for (const ScaledArea& area : outline.coverages) {
        for (const Polygon& polygon : area.polygons)
            mark.shape.lines.insert(mark.shape.lines.end(), polygon.begin(), polygon.end());
    }
    if (const Box& box = outline.bounds; mark.shape.isEmpty() && !box.isEmpty())
        mark.shape.lines.push_back({box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}, box.min});
    return mark;
}

void describe(QTreeWidgetItem& item, const Cell& cell, const std::vector<FileVerdict>& verdicts) {
    const DatasetInfo& info = cell.dataset ? cell.dataset->info : cell.outline->info;
    const auto& coverages = cell.outline->coverages;
    const auto scale = coverages.empty() ? std::nullopt : coverages.front().optimumScale;
    item.setText(0, cellLabel(cell));
    item.setToolTip(0, plainToolTip(toQt(cell.key)));
    item.setText(1, info.hasEditions ? QString("%1.%2").arg(info.edition).arg(info.update) : QString());
    item.setText(2, toQt(scale ? formatScale(*scale) : info.product));
    item.setIcon(3, signatureMark(verdicts));
    item.setToolTip(3,
                    plainToolTip(toQt(verdicts.empty()       ? "Not in an exchange set, so not signed"
                                      : verdicts.size() == 1 ? verdicts[0].summary()
                                                             : "Choose the cell to see the signature of each file")));
    item.setCheckState(0, cell.isHidden ? Qt::Unchecked : Qt::Checked);
    if (cell.failure || info.isCancelled || info.isOutOfDate)
        item.setIcon(0, iconOf(cell.failure ? Severity::Error : Severity::Warning));
    else
        item.setIcon(0, {});
}

class CellsPanel : public Panel {
public:
    explicit CellsPanel(WindowFrame& window) : Panel(window.session()), signatures_(OpenSignatures::of(window)) {
        list_->setObjectName("cellList");
        list_->setAccessibleName("Cells");
        list_->setHeaderLabels({"Cell", "Ed.", "Scale", ""});
        list_->headerItem()->setToolTip(3, "Signature");
        list_->header()->setMinimumSectionSize(0);
        list_->setColumnWidth(3, fontMetrics().height() + 8);
        list_->headerItem()->setToolTip(1, "Edition and update");
        list_->setTextElideMode(Qt::ElideMiddle);
        list_->setRootIsDecorated(false);
        list_->setUniformRowHeights(true);
        list_->setSelectionMode(QAbstractItemView::ExtendedSelection);
        list_->header()->setStretchLastSection(false);
        list_->header()->setSectionResizeMode(0, QHeaderView::Stretch);
        list_->headerItem()->setToolTip(2, "Optimum scale, or the product of data that has none");
        list_->setColumnWidth(1, fontMetrics().horizontalAdvance("10.00") + 8);
        list_->setColumnWidth(2, fontMetrics().horizontalAdvance("1:700,000") + 12);
        connect(list_, &QTreeWidget::itemChanged, this, [this](QTreeWidgetItem* item) { showOrHide(*item); });
        connect(list_, &QTreeWidget::itemDoubleClicked, this, [this] { zoomToChosen(); });
        connect(list_, &QTreeWidget::itemSelectionChanged, this, [this] {
            loadChosen();
            sightChanged(isInSight());
            invalidate();
        });
        details_->setObjectName("cellDetails");
        details_->setAccessibleName("About the cell");
        details_->setPlaceholder("Choose a cell to see its edition, catalogues and coverage.");

        auto* row = new QHBoxLayout;
        row->addWidget(toolButton("addCells", Icon::Open, "Add…", "Open more cells beside these",
                                  [&window] { window.command("addFiles")->trigger(); }));
        row->addStretch();
        row->addWidget(zoom_);
        row->addWidget(close_);
        auto* splitter = new QSplitter(Qt::Vertical);
        splitter->addWidget(list_);
        splitter->addWidget(details_);
        splitter->setSizes({1000, 1400});
        QVBoxLayout* column = panelLayout(this);
        column->addLayout(row);
        column->addWidget(splitter);
        column->addWidget(swap_);
        setFocusProxy(list_);
        refreshOn(&Session::snapshotChanged);
        connect(&session(), &Session::chartRebuilt, this, [this] { loadChosen(); });
        connect(&signatures_, &OpenSignatures::changed, this, [this] {
            areMarksStale_ = true;
            invalidate();
        });
    }

private:
    /// A lone cell needs no choosing.
    Cells chosen() const {
        if (listed_.size() == 1)
            return listed_;
        Cells cells;
        for (const QModelIndex& index : list_->selectionModel()->selectedRows())
            cells.push_back(listed_[static_cast<std::size_t>(index.row())]);
        return cells;
    }

    /// Its details need its data, though it may lie outside the view.
    void loadChosen() {
        if (const Cells cells = chosen(); cells.size() == 1 && list_->selectionModel()->hasSelection() && isInSight())
            session().withChart(this, [key = cells[0]->key](Chart& chart, const Job& job) { chart.load(key, job); });
    }

    void sightChanged(bool isInSight) override {
        std::vector<Mark> marks;
        if (isInSight && list_->selectionModel()->hasSelection()) {
            for (const auto& cell : chosen()) {
                if (!cell->isHidden)
                    marks.push_back(outlineMark(*cell->outline));
            }
        }
        session().setMarks(cellMarks, std::move(marks));
    }

    void showOrHide(QTreeWidgetItem& item) {
        const std::string key = listed_[static_cast<std::size_t>(list_->indexOfTopLevelItem(&item))]->key;
        session().setView(session().view());
        session().changeChart([&](ChartSettings& settings) {
            if (item.checkState(0) == Qt::Checked)
                settings.hiddenCells.erase(key);
            else
                settings.hiddenCells.insert(key);
        });
    }

    void zoomToChosen() {
        if (chosen().size() == 1)
            return session().zoomToCell(chosen().front()->key);
        Box bounds;
        for (const auto& cell : chosen())
            bounds.add(cell->outline->bounds);
        session().zoomTo(bounds);
    }

    void closeChosen() {
        session().setMarks(cellMarks, {});
        session().changeChart([&](ChartSettings& settings) {
            for (const auto& cell : chosen())
                settings.closedCells.insert(cell->key);
        });
    }

    void refresh() override {
        const auto& cells = session().snapshot()->cells;
        const QSignalBlocker blocker(list_);
        if (!std::ranges::equal(cells, listed_, [](const auto& a, const auto& b) { return a->key == b->key; })) {
            list_->clear();
            QList<QTreeWidgetItem*> items;
            for (const auto& cell : cells) {
                items << new QTreeWidgetItem;
                describe(*items.back(), *cell, signatures_.verdictsOf(*cell));
            }
            list_->addTopLevelItems(items);
            session().setMarks(cellMarks, {});
        } else {
            for (std::size_t row = 0; row < cells.size(); ++row) {
                if (cells[row] != listed_[row] || areMarksStale_)
                    describe(*list_->topLevelItem(static_cast<int>(row)), *cells[row],
                             signatures_.verdictsOf(*cells[row]));
            }
        }
        session().workers().discard(std::make_shared<Cells>(std::exchange(listed_, cells)));

        const Cells selected = chosen();
        if (std::ranges::any_of(selected, &Cell::isHidden))
            sightChanged(isInSight());
        zoom_->setEnabled(!selected.empty());
        close_->setEnabled(!selected.empty());
        swap_->setVisible(
            std::ranges::any_of(selected, [](const auto& cell) { return cell->outline->info.axisOrder.has_value(); }));
        list_->setColumnHidden(3, signatures_.sets().empty());
        const auto described = selected.size() == 1 ? selected.front() : nullptr;
        if (std::exchange(areMarksStale_, false) || !described || described != described_.lock())
            details_->setReport(described ? cellReport(*described, signatureLines(signatures_.verdictsOf(*described)))
                                          : Report());
        described_ = described;
    }

    OpenSignatures& signatures_;
    bool areMarksStale_ = false;
    Cells listed_;
    std::weak_ptr<const Cell> described_;
    QTreeWidget* list_ = new QTreeWidget;
    ReportView* details_ = new ReportView(session().workers());
    QToolButton* zoom_ = toolButton("zoomToCells", Icon::Target, "Zoom to", {}, [this] { zoomToChosen(); });
    QToolButton* swap_ = toolButton("swapCellAxes", Icon::Reload, "Swap latitude and longitude", {}, [this] {
        std::vector<const Cell*> cells;
        for (const auto& cell : chosen())
            cells.push_back(cell.get());
        swapAxesOf(session(), cells);
    });
    QToolButton* close_ =
        toolButton("closeCells", Icon::Close, "Close", "Close the chosen cells", [this] { closeChosen(); });
};

} // namespace

void addCellsPanel(WindowFrame& window) {
    window.addPanel({"cells", "&Cells", Menu::Chart, Icon::Cells, {"F2"}}, Qt::LeftDockWidgetArea,
                    [&window] { return new CellsPanel(window); });
    addSignatures(window);
    addAxisSwapOffer(window);
}

} // namespace leadline
