#include "viewer/window/widgets/report_view.h"

#include "core/base/text.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/theme/icons.h"
#include "viewer/window/theme/theme.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QHeaderView>
#include <QKeyEvent>
#include <QMenu>
#include <QPainter>
#include <QStyledItemDelegate>
#include <QTextLayout>

namespace leadline {
namespace {

using LineStyleKind = ReportLine::Style;

/// Rows are measured one by one, so only so many are opened unasked.
constexpr int rowsOpenAtFirst = 150;
constexpr int textMargin = 3;

/// What the labels that show at first need. A long one may wrap, but indentation leaves it some room.
int labelColumnWidth(const QTreeView& view, const Report& lines, int indent, int& linesLeft) {
    const int room = view.viewport()->width();
    int width = room * 3 / 10;
    for (const ReportLine& line : lines) {
        if (linesLeft-- <= 0)
            break;
        if (line.columns.size() > 1) {
            const int label =
                view.fontMetrics().horizontalAdvance(toQt(line.columns[0].substr(0, 60))) + 3 * textMargin;
            width = std::max(width, indent + std::min(label, room * 2 / 5));
        }
        if (line.isOpen)
            width = std::max(width, labelColumnWidth(view, line.children, indent + view.indentation(), linesLeft));
    }
    return std::min(width, room * 2 / 3);
}

void fitLabelColumn(QTreeView& view, const Report& report) {
    int linesLeft = 40;
    view.setColumnWidth(0, labelColumnWidth(view, report, view.indentation(), linesLeft));
}

const ReportLine& lineAt(const QModelIndex& index) {
    return *static_cast<const ReportLine*>(index.constInternalPointer());
}

QIcon iconOfLine(LineStyleKind style) {
    switch (style) {
    case LineStyleKind::Note:
        return iconOf(Severity::Note);
    case LineStyleKind::Warning:
        return iconOf(Severity::Warning);
    case LineStyleKind::Error:
        return iconOf(Severity::Error);
    case LineStyleKind::Added:
        return drawnIcon("M12 5v14M5 12h14", Tone::Good);
    case LineStyleKind::Changed:
        return drawnIcon("M4 20l1-5L16 4l4 4L9 19z", Tone::Caution);
    case LineStyleKind::Deleted:
        return drawnIcon("M5 12h14", Tone::Danger);
    default:
        return {};
    }
}

class WrappingDelegate : public QStyledItemDelegate {
public:
    explicit WrappingDelegate(QTreeView* view) : QStyledItemDelegate(view), view_(*view) {}

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const int oneLine = option.fontMetrics.height();
        const QString text = index.data().toString();
        const int width = roomFor(index);
        if (text.size() * oneLine < width && !text.contains('\n'))
            return {width, oneLine + 2 * textMargin};
        QTextLayout layout;
        return {width, std::max(oneLine, layOut(layout, index, width)) + 2 * textMargin};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        view_.style()->drawPrimitive(QStyle::PE_PanelItemViewItem, &option, painter, &view_);
        QPoint at = option.rect.topLeft() + QPoint(textMargin, textMargin);
        if (const QIcon icon = index.column() == 0 ? iconOfLine(lineAt(index).style) : QIcon(); !icon.isNull()) {
            const int side = option.fontMetrics.height();
            icon.paint(painter, {at, QSize(side, side)});
            at.rx() += side + 2 * textMargin;
        }
        QTextLayout layout;
        layOut(layout, index, roomFor(index));
        painter->save();
        painter->setClipRect(option.rect, Qt::IntersectClip);
        painter->setPen(inkFor(index));
        layout.draw(painter, at);
        painter->restore();
    }

private:
    QColor inkFor(const QModelIndex& index) const {
        const Theme& theme = themeInUse();
        const ReportLine& line = lineAt(index);
        if (line.style == LineStyleKind::Link && index.column() == 1)
            return theme.accent;
        const bool isLabel = view_.isHeaderHidden() && index.column() == 0 && line.columns.size() > 1;
        if (line.style == LineStyleKind::Quiet && !isLabel)
            return theme.quiet;
        return isLabel ? blended(theme.text, theme.quiet, 0.7F) : theme.text;
    }

    int roomFor(const QModelIndex& index) const {
        const ReportLine& line = lineAt(index);
        int width = line.columns.size() == 1 ? view_.header()->length() : view_.columnWidth(index.column());
        if (index.column() == 0) {
            for (QModelIndex above = index; above.isValid(); above = above.parent())
                width -= view_.indentation();
            if (line.style >= LineStyleKind::Note)
                width -= view_.fontMetrics().height() + 2 * textMargin;
        }
        return std::max(width - 2 * textMargin, 30);
    }

    /// Returns its height.
    int layOut(QTextLayout& layout, const QModelIndex& index, int width) const {
        QFont font = view_.font();
        font.setBold(lineAt(index).style == LineStyleKind::Heading && index.column() == 0);
        font.setItalic(lineAt(index).style == LineStyleKind::Quiet && index.column() > 0);
        QTextOption wrapping;
        wrapping.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
        layout.setFont(font);
        layout.setTextOption(wrapping);
        layout.setText(index.data().toString().replace('\n', QChar::LineSeparator));
        double height = 0;
        layout.beginLayout();
        for (QTextLine line = layout.createLine(); line.isValid(); line = layout.createLine()) {
            line.setLineWidth(width);
            line.setPosition({0, height});
            height += line.height();
        }
        layout.endLayout();
        return qCeil(height);
    }

    QTreeView& view_;
};

} // namespace

class ReportView::Model : public QAbstractItemModel {
public:
    Model(QObject* parent, QStringList headings) : QAbstractItemModel(parent), headings_(std::move(headings)) {}

    const Report& report() const { return *report_; }
    std::shared_ptr<const Report> replace(Report report) {
        beginResetModel();
        parents_.clear();
        auto old = std::exchange(report_, std::make_shared<const Report>(std::move(report)));
        endResetModel();
        return old;
    }

    QModelIndex index(int row, int column, const QModelIndex& parent) const override {
        if (!hasIndex(row, column, parent))
            return {};
        const ReportLine* line = &linesUnder(parent)[static_cast<std::size_t>(row)];
        parents_[line] = parent;
        return createIndex(row, column, line);
    }
    QModelIndex parent(const QModelIndex& child) const override {
        return child.isValid() ? parents_[&lineAt(child)] : QModelIndex();
    }
    int rowCount(const QModelIndex& parent) const override {
        return parent.column() > 0 ? 0 : static_cast<int>(linesUnder(parent).size());
    }
    int columnCount(const QModelIndex& /*parent*/) const override {
        return headings_.isEmpty() ? 2 : static_cast<int>(headings_.size());
    }
    QVariant headerData(int section, Qt::Orientation /*orientation*/, int role) const override {
        return role == Qt::DisplayRole ? headings_.value(section) : QVariant();
    }
    QVariant data(const QModelIndex& index, int role) const override {
        constexpr std::size_t longestShown = 1500;
        const ReportLine& line = lineAt(index);
        const auto column = static_cast<std::size_t>(index.column());
        if (role == Qt::ToolTipRole)
            return plainToolTip(toQt(line.definition));
        if (role != Qt::DisplayRole || column >= line.columns.size())
            return {};
        const std::string_view text = line.columns[column];
        return toQt(text.substr(0, longestShown)) + (text.size() > longestShown ? "… (copy to get it all)" : "");
    }

private:
    const Report& linesUnder(const QModelIndex& parent) const {
        return parent.isValid() ? lineAt(parent).children : *report_;
    }

    QStringList headings_;
    std::shared_ptr<const Report> report_ = std::make_shared<const Report>();
    mutable std::unordered_map<const ReportLine*, QModelIndex> parents_;
};

void copyToClipboard(const std::string& text) {
    QGuiApplication::clipboard()->setText(toQt(text));
}

ReportView::ReportView(Workers& workers, const QStringList& headings)
    : workers_(workers), model_(new Model(this, headings)) {
    setModel(model_);
    setItemDelegate(new WrappingDelegate(this));
    setHeaderHidden(headings.isEmpty());
    setSelectionMode(ExtendedSelection);
    setVerticalScrollMode(headings.isEmpty() ? ScrollPerPixel : ScrollPerItem);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    // A scroll bar that came and went would change the wrapping, and so its own need.
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    setAllColumnsShowFocus(true);
    connect(header(), &QHeaderView::sectionResized, this, [this] { scheduleDelayedItemsLayout(); });
    connect(this, &QTreeView::expanded, this, [this](const QModelIndex& index) { prepareRows(index); });
}

void ReportView::setReport(Report report) {
    workers_.discard(model_->replace(std::move(report)));
    if (isHeaderHidden())
        fitLabelColumn(*this, model_->report());
    rowsLeftToOpen_ = rowsOpenAtFirst;
    prepareRows({});
}

const Report& ReportView::report() const {
    return model_->report();
}

void ReportView::setPlaceholder(const QString& text) {
    placeholder_ = text;
    viewport()->update();
}

void ReportView::setColumnShares(std::vector<double> shares) {
    shares_ = std::move(shares);
}

void ReportView::prepareRows(const QModelIndex& parent) {
    for (int row = 0; row < model_->rowCount(parent); ++row) {
        const QModelIndex index = model_->index(row, 0, parent);
        const ReportLine& line = lineAt(index);
        if (line.columns.size() == 1)
            setFirstColumnSpanned(row, parent, true);
        if (line.isOpen && !line.children.empty() && rowsLeftToOpen_ > 0) {
            rowsLeftToOpen_ -= static_cast<int>(line.children.size());
            expand(index);
        }
    }
}

void ReportView::currentChanged(const QModelIndex& current, const QModelIndex& previous) {
    QTreeView::currentChanged(current, previous);
    // Gaining the focus makes the first row current without the user's choosing it; a click acts on release.
    if (onChosen && current.isValid() && previous.isValid() && !QGuiApplication::mouseButtons())
        onChosen(lineAt(current));
}

void ReportView::follow(const QModelIndex& index) {
    if (!index.isValid())
        return;
    if (onLink && lineAt(index).style == LineStyleKind::Link)
        onLink(lineAt(index));
    else if (onChosen)
        onChosen(lineAt(index));
}

void ReportView::mouseReleaseEvent(QMouseEvent* event) {
    QTreeView::mouseReleaseEvent(event);
    const QModelIndex index = indexAt(event->pos());
    if (event->button() == Qt::LeftButton && !event->modifiers() && selectionModel()->isSelected(index))
        follow(index);
}

void ReportView::copySelection() const {
    std::vector<std::string> rows;
    for (const QModelIndex& index : selectionModel()->selectedRows())
        rows.push_back(join(lineAt(index).columns, "\t"));
    copyToClipboard(rows.empty() ? toText(report()) : join(rows, "\n"));
}

void ReportView::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Copy))
        copySelection();
    else if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)
        follow(currentIndex());
    else
        QTreeView::keyPressEvent(event);
}

void ReportView::contextMenuEvent(QContextMenuEvent* event) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    if (const QModelIndex index = indexAt(event->pos()); index.isValid()) {
        const auto& columns = lineAt(index).columns;
        const std::size_t column = isHeaderHidden() ? 1 : static_cast<std::size_t>(index.column());
        menu->addAction("Copy &Value", this,
                        [value = columns[std::min(column, columns.size() - 1)]] { copyToClipboard(value); });
        menu->addAction("&Copy Lines", this, [this] { copySelection(); });
    }
    menu->addAction(iconOf(Icon::Copy), "Copy &All", this, [this] { copyToClipboard(toText(report())); });
    menu->popup(event->globalPos());
}

void ReportView::paintEvent(QPaintEvent* event) {
    QTreeView::paintEvent(event);
    if (!report().empty())
        return;
    QPainter painter(viewport());
    painter.setPen(themeInUse().quiet);
    painter.drawText(viewport()->rect().adjusted(16, 8, -16, -8), Qt::AlignCenter | Qt::TextWordWrap, placeholder_);
}

void ReportView::resizeEvent(QResizeEvent* event) {
    const bool hasNewWidth = event->size().width() != event->oldSize().width();
    for (std::size_t column = 0; hasNewWidth && column < shares_.size(); ++column)
        setColumnWidth(static_cast<int>(column), qRound(viewport()->width() * shares_[column]));
    if (hasNewWidth && isHeaderHidden())
        fitLabelColumn(*this, report());
    QTreeView::resizeEvent(event);
}

} // namespace leadline
