#include "viewer/window/session/picture_maker.h"

#include "core/catalogue/portrayal_catalogue.h"
#include "render/paint/paint_frame.h"

#include <QPainter>

namespace leadline {
namespace {

Picture pictureOf(const PictureMaker::Request& request, const Picture& last, const Job& job) {
    Picture picture = last;
    if (!last.frame || last.frame->chart != request.chart || last.frame->view != request.view ||
        last.frame->settings != request.display)
        picture.frame = layOutFrame(request.chart, request.view, request.display, job);
    picture.palette = request.palette;
    if (picture.frame != last.frame || picture.palette != last.palette) {
        picture.chart = renderImage(*picture.frame, request.palette, job);
        if (picture.chart.isNull() && request.view.width > 0 && request.view.height > 0)
            throw std::bad_alloc();
        picture.chart.setDevicePixelRatio(request.view.devicePixelRatio);
    }
    picture.withLayers = picture.chart;
    for (const auto& [name, layer] : *request.layers) {
        QPainter painter(&picture.withLayers);
        painter.setRenderHint(QPainter::Antialiasing);
        layer(painter, *picture.frame, request.theme, job);
    }
    return picture;
}

} // namespace

PictureMaker::PictureMaker(Workers& workers, std::function<void()> finished)
    : workers_(workers), task_(workers), finished_(std::move(finished)), preparing_(workers) {
    pause_.setSingleShot(true);
    pause_.setInterval(250);
    pause_.callOnTimeout([this] { prepareOtherPalettes(); });
    task_.onFailure = [this](const Diagnostic& failure) {
        workers_.report(failure);
        startNext();
    };
}

/// While the user looks at a new chart, its symbols are drawn in the other palettes, for a switch with no wait.
void PictureMaker::prepareOtherPalettes() {
    if (!isIdle() || !picture_.frame || preparedFor_.lock() == picture_.frame->chart)
        return;
    preparing_.start(
        [frame = picture_.frame, shown = picture_.palette](const Job& job) {
            for (const Palette& palette : frame->chart->catalogues.portrayal->palettes) {
                if (palette.name != shown)
                    renderImage(*frame, palette.name, job);
            }
            return std::weak_ptr(frame->chart);
        },
        [this](std::weak_ptr<const ChartSnapshot> chart) { preparedFor_ = std::move(chart); });
}

void PictureMaker::make(Request request) {
    preparing_.cancel();
    // A picture of a slightly older view is still worth showing, and never cancelling twice running keeps
    // pictures coming while a slider is dragged.
    const bool cancels = task_.isRunning() && !hasJustCancelled_ &&
                         (request.palette != runningPalette_ || request.display != runningDisplay_);
    if (cancels) {
        task_.cancel();
        hasJustCancelled_ = true;
    }
    // A request that waits is started when the running one ends, which a cancelled one never reports.
    if (!std::exchange(waiting_, std::move(request)) || cancels)
        workers_.post([this] { startNext(); });
}

void PictureMaker::startNext() {
    if (!waiting_ || task_.isRunning())
        return;
    runningPalette_ = waiting_->palette;
    runningDisplay_ = waiting_->display;
    task_.start([request = *std::exchange(waiting_, {}),
                 last = picture_](const Job& job) { return pictureOf(request, last, job); },
                [this](Picture picture) {
                    hasJustCancelled_ = false;
                    workers_.discard(std::make_shared<Picture>(std::exchange(picture_, std::move(picture))));
                    startNext();
                    pause_.start();
                    finished_();
                });
}

} // namespace leadline
