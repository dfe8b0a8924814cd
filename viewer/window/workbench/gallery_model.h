#pragma once

#include "render/authoring/specimen.h"
#include "viewer/window/session/task.h"

#include <QAbstractListModel>
#include <QPixmap>
#include <QTimer>

namespace leadline {

/// A list of assets whose thumbnails are made on another thread, as they come into view.
class GalleryModel : public QAbstractListModel {
public:
    GalleryModel(Workers& workers, QSize thumbnailSize, QObject* parent);

    /// The old thumbnails stay until their successors are ready, so a reload does not flicker.
    void show(std::shared_ptr<const PortrayalCatalogue> catalogue, std::vector<Asset> assets, const SampleLook& look);
    const std::vector<Asset>& assets() const { return assets_; }

    int rowCount(const QModelIndex& parent) const override;
    QVariant data(const QModelIndex& index, int role) const override;

private:
    void makeThumbnails();
    void announceThumbnails();

    QSize size_;
    QPixmap blank_;
    std::shared_ptr<const PortrayalCatalogue> catalogue_;
    std::vector<Asset> assets_;
    SampleLook look_;
    std::map<Asset, QPixmap> thumbnails_;
    Task painting_;
    // A view asks through const functions.
    mutable Assets requested_;
    mutable std::vector<Asset> wanted_;
    mutable QTimer pause_;
};

} // namespace leadline
