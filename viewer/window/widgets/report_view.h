#pragma once

#include "core/inspect/report.h"
#include "viewer/window/session/task.h"

#include <QTreeView>

namespace leadline {

/// Shows a Report of any size, with long text wrapped and every line ready to be copied.
class ReportView : public QTreeView {
public:
    /// Without headings it has two columns and no header.
    explicit ReportView(Workers& workers, const QStringList& headings = {});

    void setReport(Report report);
    const Report& report() const;
    /// Shown while the report is empty.
    void setPlaceholder(const QString& text);
    /// The share of the width for each column but the last.
    void setColumnShares(std::vector<double> shares);

    /// The user moved to a line, or clicked it again.
    std::function<void(const ReportLine&)> onChosen;
    /// A click or Return on a link.
    std::function<void(const ReportLine&)> onLink;

protected:
    void currentChanged(const QModelIndex& current, const QModelIndex& previous) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    class Model;

    void prepareRows(const QModelIndex& parent);
    void follow(const QModelIndex& index);
    void copySelection() const;

    Workers& workers_;
    Model* model_;
    QString placeholder_;
    std::vector<double> shares_{0.45};
    int rowsLeftToOpen_ = 0;
};

void copyToClipboard(const std::string& text);

} // namespace leadline
