#pragma once

#include "viewer/window/session/session.h"

#include <QTreeWidget>

namespace leadline {

/// The layers of the catalogues in use, and under each its viewing groups, to be switched one by one.
class LayerTree : public QTreeWidget {
public:
    explicit LayerTree(Session& session);

    void refresh();
    void setFilter(const QString& text);

private:
    void addLayers(const PortrayalCatalogue& catalogue, int catalogueIndex);
    void switchItem(const QTreeWidgetItem& item);

    Session& session_;
    std::vector<std::shared_ptr<const PortrayalCatalogue>> catalogues_;
    QString filter_;
    bool isRefreshing_ = false;
};

/// Puts the switch last, in place of any earlier one for the same thing.
void setSwitch(Session& session, const GroupSwitch& choice);

} // namespace leadline
