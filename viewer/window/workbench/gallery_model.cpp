#include "viewer/window/workbench/gallery_model.h"

#include "viewer/window/text/plain_text.h"

#include <QIcon>

namespace leadline {

GalleryModel::GalleryModel(Workers& workers, QSize thumbnailSize, QObject* parent)
    : QAbstractListModel(parent), size_(thumbnailSize), blank_(thumbnailSize), painting_(workers) {
    blank_.fill(Qt::transparent);
    pause_.setSingleShot(true);
    connect(&pause_, &QTimer::timeout, this, &GalleryModel::makeThumbnails);
}

void GalleryModel::show(std::shared_ptr<const PortrayalCatalogue> catalogue, std::vector<Asset> assets,
                        const SampleLook& look) {
    if (catalogue != catalogue_ || look != look_) {
        catalogue_ = std::move(catalogue);
        look_ = look;
        painting_.cancel();
        requested_.clear();
        wanted_.clear();
        announceThumbnails();
    }
    if (assets != assets_) {
        beginResetModel();
        assets_ = std::move(assets);
        endResetModel();
    }
}

int GalleryModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(assets_.size());
}

QVariant GalleryModel::data(const QModelIndex& index, int role) const {
    const Asset& asset = assets_.at(static_cast<std::size_t>(index.row()));
    if (role == Qt::DisplayRole)
        return toQt(asset.id);
    if (role == Qt::ToolTipRole)
        return plainToolTip(toQt(toString(asset) + '\n' + descriptionOf(*catalogue_, asset)));
    if (role != Qt::DecorationRole)
        return {};
    if (requested_.insert(asset).second) {
        wanted_.push_back(asset);
        pause_.start(0);
    }
    const auto found = thumbnails_.find(asset);
    QIcon icon(found == thumbnails_.end() ? blank_ : found->second);
    icon.addPixmap(found == thumbnails_.end() ? blank_ : found->second, QIcon::Selected); // untinted
    return icon;
}

void GalleryModel::announceThumbnails() {
    if (!assets_.empty())
        Q_EMIT dataChanged(index(0), index(rowCount({}) - 1), {Qt::DecorationRole});
}

void GalleryModel::makeThumbnails() {
    if (painting_.isRunning() || wanted_.empty())
        return;
    // The latest first: they are the ones in view after a scroll.
    const auto first = wanted_.end() - std::min<std::ptrdiff_t>(std::ssize(wanted_), 40);
    const std::vector<Asset> batch(first, wanted_.end());
    wanted_.erase(first, wanted_.end());
    painting_.start(
        [catalogue = catalogue_, batch, look = look_, size = size_](const Job& job) {
            std::map<Asset, QImage> images;
            for (const auto& asset : batch) {
                job.throwIfCancelled();
                const Box extent = specimenExtent(catalogue, asset, false);
                const auto fitted = asset.kind == AssetKind::Symbol ? fittedLook(look, extent, size) : look;
                images[asset] = paintSpecimen(catalogue, asset, size, extent.centre(), fitted);
            }
            return images;
        },
        [this](const std::map<Asset, QImage>& images) {
            for (const auto& [asset, image] : images)
                thumbnails_[asset] = QPixmap::fromImage(image);
            announceThumbnails();
            pause_.start(0);
        });
}

} // namespace leadline
