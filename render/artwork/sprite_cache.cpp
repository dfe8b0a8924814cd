#include "render/artwork/sprite_cache.h"

#include <QPainter>
#include <bit>

namespace leadline {
namespace {

constexpr std::size_t spriteBudgetBytes = std::size_t{48} << 20;

Sprite drawSprite(const SpriteKey& key) {
    Pose pose{Point{static_cast<double>(key.phaseX), static_cast<double>(key.phaseY)} *
                  (1.0 / SpriteKey::phasesInAPixel),
              key.rotation, key.pixelsPerMillimetre};
    const QRect area = toRect(pose.toScreen(key.figure->bounds)).toAlignedRect();
    Sprite sprite;
    QImage image(area.size(), QImage::Format_ARGB32_Premultiplied);
    if (image.isNull())
        return sprite;
    image.fill(0);
    {
        QPainter painter(&image);
        painter.setRenderHint(QPainter::Antialiasing);
        pose.position = pose.position - Point{static_cast<double>(area.x()), static_cast<double>(area.y())};
        paintFigure(painter, *key.figure, pose, QColor::fromRgba(key.colour));
    }
    for (int y = 0; y < image.height(); ++y) {
        const auto* row = reinterpret_cast<const QRgb*>(image.constScanLine(y));
        for (int x = 0; x < image.width(); ++x) {
            if (row[x] == 0)
                continue;
            auto& quad = sprite.quads.emplace_back(
                Sprite::Quad{static_cast<std::int16_t>(area.x() + x), static_cast<std::int16_t>(area.y() + y), {}});
            std::copy_n(row + x, std::min(image.width() - x, 4), quad.pixels.begin());
            x += 3;
        }
    }
    return sprite;
}

} // namespace

std::size_t SpriteKey::Hash::operator()(const SpriteKey& key) const {
    const std::uint64_t shape = std::uint64_t{std::bit_cast<std::uint32_t>(key.rotation)} << 24 ^
                                std::bit_cast<std::uint32_t>(key.pixelsPerMillimetre);
    return static_cast<std::size_t>((std::hash<const Figure*>()(key.figure) * 31 + shape + key.colour) * 16 +
                                    key.phaseX * 4U + key.phaseY);
}

std::shared_ptr<const Sprite> SpriteCache::get(const SpriteKey& key) {
    {
        const std::lock_guard lock(mutex_);
        if (const auto found = sprites_.find(key); found != sprites_.end())
            return found->second;
    }
    auto sprite = std::make_shared<const Sprite>(drawSprite(key));
    const std::lock_guard lock(mutex_);
    if (bytes_ > spriteBudgetBytes) {
        sprites_.clear();
        bytes_ = 0;
    }
    bytes_ += 200 + sprite->quads.capacity() * sizeof(Sprite::Quad);
    return sprites_.emplace(key, std::move(sprite)).first->second;
}

} // namespace leadline
