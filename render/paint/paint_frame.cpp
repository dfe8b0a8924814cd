#include "render/paint/paint_frame.h"

#include "core/base/threads.h"
#include "render/paint/image_pool.h"
#include "render/paint/painter_canvas.h"
#include "render/paint/raster_canvas.h"

#include <atomic>

namespace leadline {

void paintFrame(QPainter& painter, const Frame& frame, std::string_view palette, const Job& job) {
    const Box screen = ViewTransform(frame.view).screenBox();
    PainterCanvas canvas(painter, *frame.drawList, screen);
    paintDrawList(canvas, frame, palette, screen, job);
}

QImage renderImage(const Frame& frame, std::string_view palette, const Job& job) {
    constexpr int bandHeight = 96; // a band stays in the processor's cache
    const View& view = frame.view;
    const double ratio = view.devicePixelRatio;
    QImage image = recycledImage(QSize(view.width, view.height) * ratio);
    if (image.isNull())
        return image;
    auto* pixels = reinterpret_cast<QRgb*>(image.bits());
    std::atomic<int> nextTop = 0;
    parallelFor(std::min(coreCount(), static_cast<std::size_t>(image.height() / bandHeight + 1)), [&](std::size_t) {
        RasterCanvas canvas(*frame.drawList, pixels, image.width(), bandHeight, ratio);
        for (int top = 0; (top = nextTop.fetch_add(bandHeight)) < image.height();) {
            const int height = std::min(bandHeight, image.height() - top);
            canvas.startBand(top, height);
            paintDrawList(canvas, frame, palette, {{0, top / ratio}, {image.width() / ratio, (top + height) / ratio}},
                          job);
        }
    });
    image.setDevicePixelRatio(ratio);
    image.setDotsPerMeterX(qRound(view.dpi * ratio / 0.0254));
    image.setDotsPerMeterY(image.dotsPerMeterX());
    return image;
}

} // namespace leadline
