#include "render/export/png_writer.h"

#include <gtest/gtest.h>
#include <random>

namespace leadline::test {
namespace {

TEST(PngWriter, JoinsItsBandsIntoOnePictureOfAnySizeAndContent) {
    std::mt19937 random(1);
    for (const QSize size : {QSize(1, 1), QSize(3, 64), QSize(700, 65), QSize(9000, 130), QSize(2, 1000)}) {
        for (const unsigned colours : {1U, 3U, 1U << 24}) { // the last does not compress at all
            QImage image(size, QImage::Format_RGB32);
            std::generate_n(reinterpret_cast<QRgb*>(image.bits()), size.width() * size.height(),
                            [&] { return 0xFFFFFFFF - static_cast<QRgb>(random() % colours); });
            const QImage read = QImage::fromData(QByteArray::fromStdString(encodePng(image)), "PNG");
            EXPECT_EQ(read.convertToFormat(QImage::Format_RGB32), image) << size.width() << ' ' << colours;
        }
    }
}

} // namespace
} // namespace leadline::test
