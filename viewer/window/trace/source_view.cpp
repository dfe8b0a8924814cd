#include "viewer/window/trace/source_view.h"

#include "core/base/text.h"
#include "viewer/window/text/plain_text.h"

#include <QFontDatabase>
#include <QHeaderView>
#include <set>

namespace leadline {

SourceView::SourceView() {
    setObjectName("traceSource");
    setColumnCount(2);
    setHeaderHidden(true);
    setRootIsDecorated(false);
    setUniformRowHeights(true);
    setFocusPolicy(Qt::ClickFocus);
    setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    setColumnWidth(0, fontMetrics().horizontalAdvance("000000"));
    connect(this, &QTreeWidget::itemClicked, this,
            [this](QTreeWidgetItem* item) { onLineChosen(indexOfTopLevelItem(item) + 1); });
}

void SourceView::forget() {
    file_.reset();
    clear();
}

void SourceView::showStep(const RuleTrace& trace, std::size_t step, const Theme& theme) {
    const RuleTrace::Step& present = trace.steps[step];
    if (file_ != present.file) {
        forget();
        file_ = present.file;
        std::set<int> linesRun;
        for (const auto& each : trace.steps) {
            if (each.file == present.file)
                linesRun.insert(each.line);
        }
        constexpr std::size_t longestLine = 400;
        QList<QTreeWidgetItem*> items;
        qsizetype widest = 0;
        for (const std::string_view line : split(trace.files[present.file].text, '\n')) {
            const int number = static_cast<int>(items.size()) + 1;
            const QString text = toQt(line.substr(0, longestLine)).replace('\t', "  ");
            widest = std::max(widest, text.size());
            auto* item = new QTreeWidgetItem({QString::number(number), ' ' + text});
            item->setTextAlignment(0, Qt::AlignRight | Qt::AlignVCenter);
            item->setForeground(0, linesRun.contains(number) ? theme.accent : theme.quiet);
            item->setForeground(1, linesRun.contains(number) ? theme.text : theme.quiet);
            items << item;
        }
        addTopLevelItems(items);
        setColumnWidth(1, static_cast<int>(widest + 2) * fontMetrics().horizontalAdvance('0'));
    }
    if (QTreeWidgetItem* item = topLevelItem(present.line - 1)) {
        const bool isInSight = viewport()->rect().contains(QPoint(1, visualItemRect(item).center().y()));
        setCurrentItem(item, 0);
        scrollToItem(item, isInSight ? EnsureVisible : PositionAtCenter);
    }
}

} // namespace leadline
