#include "render/paint/image_pool.h"

#include <memory>
#include <mutex>

namespace leadline {
namespace {

struct ImagePool {
    static constexpr std::size_t mostSpares = 2;
    static constexpr qsizetype largestSpareBytes = qsizetype{64} << 20;
    std::mutex mutex;
    std::vector<QImage> spares;
};

/// Shares the pool, since an image may outlive this file's statics.
struct ImageLoan {
    std::shared_ptr<ImagePool> pool;
    QImage memory;
};

void endImageLoan(void* pointer) {
    const std::unique_ptr<ImageLoan> loan(static_cast<ImageLoan*>(pointer));
    const std::lock_guard lock(loan->pool->mutex);
    auto& spares = loan->pool->spares;
    if (loan->memory.sizeInBytes() <= ImagePool::largestSpareBytes)
        spares.push_back(std::move(loan->memory));
    if (spares.size() > ImagePool::mostSpares)
        spares.erase(spares.begin());
}

} // namespace

QImage recycledImage(QSize size) {
    static const auto pool = std::make_shared<ImagePool>();
    auto loan = std::make_unique<ImageLoan>(ImageLoan{pool, {}});
    {
        const std::lock_guard lock(pool->mutex);
        if (const auto spare = std::ranges::find(pool->spares, size, &QImage::size); spare != pool->spares.end()) {
            loan->memory = std::move(*spare);
            pool->spares.erase(spare);
        }
    }
    if (loan->memory.isNull())
        loan->memory = QImage(size, QImage::Format_RGB32);
    uchar* pixels = loan->memory.bits();
    return pixels ? QImage(pixels, size.width(), size.height(), QImage::Format_RGB32, endImageLoan, loan.release())
                  : QImage();
}

} // namespace leadline
