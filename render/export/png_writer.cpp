#include "render/export/png_writer.h"

#include <libdeflate.h>
#include <memory>

namespace leadline {
namespace {

std::string bigEndian(std::size_t value) {
    return {static_cast<char>(value >> 24), static_cast<char>(value >> 16), static_cast<char>(value >> 8),
            static_cast<char>(value)};
}

void appendChunk(std::string& file, std::string_view type, std::string_view data) {
    file.append(bigEndian(data.size())).append(type).append(data);
    const std::size_t checked = type.size() + data.size();
    file += bigEndian(libdeflate_crc32(0, file.data() + file.size() - checked, checked));
}

} // namespace

std::string encodePng(const QImage& image) {
    const QImage source = image.convertToFormat(QImage::Format_RGB32);
    const std::size_t rowBytes = 1 + 3 * static_cast<std::size_t>(source.width());
    const std::size_t size = rowBytes * static_cast<std::size_t>(source.height());
    const auto rows = std::make_unique_for_overwrite<uchar[]>(size);
    for (int y = 0; y < source.height(); ++y) {
        uchar* row = rows.get() + rowBytes * static_cast<std::size_t>(y);
        *row = 0; // no filter: flat colours compress best as they are
        const QImage line = QImage(source.constScanLine(y), source.width(), 1, QImage::Format_RGB32)
                                .convertToFormat(QImage::Format_RGB888);
        std::copy_n(line.constBits(), rowBytes - 1, row + 1);
    }
    const std::unique_ptr<libdeflate_compressor, decltype(&libdeflate_free_compressor)> compressor(
        libdeflate_alloc_compressor(1), libdeflate_free_compressor);
    if (!compressor)
        throw std::bad_alloc();
    const std::size_t capacity = libdeflate_zlib_compress_bound(compressor.get(), size);
    const auto packed = std::make_unique_for_overwrite<char[]>(capacity);
    const std::size_t packedSize = libdeflate_zlib_compress(compressor.get(), rows.get(), size, packed.get(), capacity);

    std::string file = "\x89PNG\r\n\x1A\n";
    appendChunk(file, "IHDR",
                bigEndian(source.width()) + bigEndian(source.height()) + std::string{8, 2, 0, 0, 0}); // 8-bit RGB
    appendChunk(file, "pHYs", bigEndian(source.dotsPerMeterX()) + bigEndian(source.dotsPerMeterY()) + '\1');
    appendChunk(file, "IDAT", {packed.get(), packedSize});
    appendChunk(file, "IEND", "");
    return file;
}

} // namespace leadline
