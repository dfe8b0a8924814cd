#pragma once

#include "render/artwork/figure.h"

#include <mutex>
#include <unordered_map>

namespace leadline {

/// A figure as pixels, for one size, turn and position within a pixel.
struct Sprite {
    struct Run {
        std::int16_t x, y, length; ///< from the pixel that holds the pivot
    };
    std::vector<Run> runs;    ///< the stretches that are not transparent, row by row
    std::vector<QRgb> pixels; ///< premultiplied, run after run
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
