#pragma once

#include "render/artwork/figure.h"

#include <array>
#include <mutex>
#include <unordered_map>

namespace leadline {

/// A figure as pixels, for one size, turn and position within a pixel.
struct Sprite {
    struct Quad {
        std::int16_t x, y;          ///< from the pixel that holds the pivot
        std::array<QRgb, 4> pixels; ///< premultiplied
    };
    std::vector<Quad> quads; ///< all that is not transparent, row by row
};

struct SpriteKey {
    static constexpr int phasesInAPixel = 4;

    const Figure* figure = nullptr;
    float pixelsPerMillimetre = 0;
    float rotation = 0;
    QRgb colour = 0;
    std::uint8_t phaseX = 0;
    std::uint8_t phaseY = 0;

    bool operator==(const SpriteKey&) const = default;
    struct Hash {
        std::size_t operator()(const SpriteKey& key) const;
    };
};

using SpriteMap = std::unordered_map<SpriteKey, std::shared_ptr<const Sprite>, SpriteKey::Hash>;

/// Bounded, and safe on any thread.
class SpriteCache {
public:
    std::shared_ptr<const Sprite> get(const SpriteKey& key);

private:
    std::mutex mutex_;
    SpriteMap sprites_;
    std::size_t bytes_ = 0;
};

} // namespace leadline
