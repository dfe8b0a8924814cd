#pragma once

#include <QPaintDevice>
#include <QSize>

namespace leadline {

/// The device that a QPainter needs in order to draw on a paint engine of our own.
class EngineDevice final : public QPaintDevice {
public:
    EngineDevice(QPaintEngine& engine, QSize size) : engine_(engine), size_(size) {}

    QPaintEngine* paintEngine() const override { return &engine_; }

protected:
    int metric(PaintDeviceMetric metric) const override {
        switch (metric) {
        case PdmWidth:
            return size_.width();
        case PdmHeight:
            return size_.height();
        case PdmDevicePixelRatio:
            return 1;
        case PdmDevicePixelRatioScaled:
            return static_cast<int>(devicePixelRatioFScale());
        case PdmDepth:
            return 32;
        default:
            return 96;
        }
    }

private:
    QPaintEngine& engine_;
    QSize size_;
};

} // namespace leadline
