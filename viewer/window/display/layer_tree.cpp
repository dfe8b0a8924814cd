#include "viewer/window/display/layer_tree.h"

#include "core/catalogue/portrayal_catalogue.h"
#include "viewer/window/text/plain_text.h"

namespace leadline {
namespace {

constexpr int groupIdRole = Qt::UserRole;
constexpr int catalogueRole = Qt::UserRole + 1;

QTreeWidgetItem* switchItemFor(const CatalogueItem& entry, const QString& label) {
    auto* item = new QTreeWidgetItem({label});
    item->setData(0, groupIdRole, toQt(entry.id));
    item->setToolTip(0, plainToolTip(toQt(entry.name + " (" + entry.id + ")\n" + entry.description).trimmed()));
    item->setCheckState(0, Qt::Checked);
    return item;
}

} // namespace

void setSwitch(Session& session, const GroupSwitch& choice) {
    session.changeDisplay([&](DisplaySettings& display) {
        std::erase_if(display.switches,
                      [&](const GroupSwitch& other) { return other.kind == choice.kind && other.id == choice.id; });
        display.switches.push_back(choice);
    });
}

LayerTree::LayerTree(Session& session) : session_(session) {
    setObjectName("layers");
    setAccessibleName("Layers and viewing groups");
    setHeaderHidden(true);
    setUniformRowHeights(true);
    connect(this, &QTreeWidget::itemChanged, this, [this](const QTreeWidgetItem* item) {
        if (!isRefreshing_)
            switchItem(*item);
    });
}

void LayerTree::addLayers(const PortrayalCatalogue& catalogue, int catalogueIndex) {
    std::map<std::string_view, const CatalogueItem*> groups;
    for (const CatalogueItem& group : catalogue.viewingGroups)
        groups[group.id] = &group;
    auto ungrouped = groups;
    const auto addGroup = [](QTreeWidgetItem& layer, const CatalogueItem& group) {
        layer.addChild(switchItemFor(group, toQt(group.name == group.id ? group.id : group.id + "  " + group.name)));
    };
    QList<QTreeWidgetItem*> layers;
    const QString owner = catalogues_.size() > 1 ? toQt(" (" + catalogue.product + ' ' + catalogue.version + ')') : "";
    for (const ViewingGroupLayer& layer : catalogue.layers) {
        layers << switchItemFor(layer, toQt(layer.name) + owner);
        for (const std::string& id : layer.viewingGroups) {
            addGroup(*layers.back(), groups.contains(id) ? *groups[id] : CatalogueItem{id, id});
            ungrouped.erase(id);
        }
    }
    if (!ungrouped.empty())
        layers << new QTreeWidgetItem({"Viewing groups in no layer" + owner});
    for (const auto& [id, group] : ungrouped)
        addGroup(*layers.back(), *group);
    for (QTreeWidgetItem* layer : layers)
        layer->setData(0, catalogueRole, catalogueIndex);
    addTopLevelItems(layers);
}

void LayerTree::refresh() {
    isRefreshing_ = true;
    if (auto catalogues = session_.snapshot()->portrayalCatalogues(); catalogues != catalogues_) {
        catalogues_ = std::move(catalogues);
        clear();
        for (std::size_t index = 0; index < catalogues_.size(); ++index)
            addLayers(*catalogues_[index], static_cast<int>(index));
        setFilter(filter_);
    }
    std::vector<ViewingGroups> groups;
    groups.reserve(catalogues_.size());
    for (const auto& catalogue : catalogues_)
        groups.emplace_back(*catalogue, session_.display());
    for (int row = 0; row < topLevelItemCount(); ++row) {
        QTreeWidgetItem& layer = *topLevelItem(row);
        const ViewingGroups& states = groups[layer.data(0, catalogueRole).toUInt()];
        int on = 0;
        for (int index = 0; index < layer.childCount(); ++index) {
            const bool isOn = states.isOn(layer.child(index)->data(0, groupIdRole).toString().toStdString());
            layer.child(index)->setCheckState(0, isOn ? Qt::Checked : Qt::Unchecked);
            on += isOn ? 1 : 0;
        }
        if (layer.data(0, groupIdRole).isValid())
            layer.setCheckState(0, on == layer.childCount() ? Qt::Checked
                                                            : (on == 0 ? Qt::Unchecked : Qt::PartiallyChecked));
    }
    isRefreshing_ = false;
}

void LayerTree::setFilter(const QString& text) {
    filter_ = text;
    scheduleDelayedItemsLayout(); // one layout for all the changes
    const auto matches = [&](const QTreeWidgetItem* item) { return item->text(0).contains(text, Qt::CaseInsensitive); };
    for (int row = 0; row < topLevelItemCount(); ++row) {
        QTreeWidgetItem* layer = topLevelItem(row);
        bool holdsMatch = false;
        for (int index = 0; index < layer->childCount(); ++index) {
            QTreeWidgetItem* group = layer->child(index);
            group->setHidden(!matches(layer) && !matches(group));
            holdsMatch = holdsMatch || matches(group);
        }
        layer->setHidden(!matches(layer) && !holdsMatch);
        layer->setExpanded(holdsMatch && !text.isEmpty());
    }
}

void LayerTree::switchItem(const QTreeWidgetItem& item) {
    setSwitch(session_, {item.parent() ? GroupSwitch::Kind::ViewingGroup : GroupSwitch::Kind::Layer,
                         item.data(0, groupIdRole).toString().toStdString(), item.checkState(0) == Qt::Checked});
}

} // namespace leadline
