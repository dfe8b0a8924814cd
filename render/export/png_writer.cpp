#include "render/export/png_writer.h"

#include "core/base/invariant.h"
#include "core/base/threads.h"

#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>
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
    file += bigEndian(crc32_gzip_refl(0, reinterpret_cast<const uchar*>(file.data() + file.size() - checked), checked));
}

/// Some rows, compressed by themselves. Each but the last ends on a byte, so that the bands join into one stream.
struct PngBand {
    std::string packed;
    std::uint32_t adler = 1;
    std::size_t plainBytes = 0;
};

PngBand packedBand(const QImage& image, int top, int height) {
    const auto rowBytes = 1 + 3 * static_cast<std::size_t>(image.width());
    PngBand band{.plainBytes = rowBytes * static_cast<std::size_t>(height)};
    const auto rows = std::make_unique_for_overwrite<uchar[]>(band.plainBytes);
    for (int y = 0; y < height; ++y) {
        uchar* row = rows.get() + rowBytes * static_cast<std::size_t>(y);
        *row = 0; // no filter: flat colours compress best as they are
        const QImage line = QImage(image.constScanLine(top + y), image.width(), 1, QImage::Format_RGB32)
                                .convertToFormat(QImage::Format_RGB888);
        std::copy_n(line.constBits(), rowBytes - 1, row + 1);
    }
    band.adler = isal_adler32(1, rows.get(), band.plainBytes);

    const std::size_t capacity = band.plainBytes + band.plainBytes / 64 + 1024;
    const auto memory = std::make_unique_for_overwrite<uchar[]>(ISAL_DEF_LVL2_SMALL + capacity);
    const auto stream = std::make_unique_for_overwrite<isal_zstream>();
    isal_deflate_stateless_init(stream.get());
    stream->level = 2;
    stream->level_buf = memory.get();
    stream->level_buf_size = ISAL_DEF_LVL2_SMALL;
    stream->next_in = rows.get();
    stream->avail_in = static_cast<std::uint32_t>(band.plainBytes);
    stream->next_out = memory.get() + ISAL_DEF_LVL2_SMALL;
    stream->avail_out = static_cast<std::uint32_t>(capacity);
    stream->end_of_stream = top + height == image.height() ? 1 : 0;
    stream->flush = stream->end_of_stream ? NO_FLUSH : FULL_FLUSH;
    const int status = isal_deflate_stateless(stream.get());
    LEADLINE_ASSERT(status == COMP_OK);
    band.packed.assign(memory.get() + ISAL_DEF_LVL2_SMALL, stream->next_out);
    return band;
}

/// The checksum of a text with the band after it (RFC 1950).
std::uint32_t adlerWith(std::uint32_t before, const PngBand& band) {
    constexpr std::uint64_t modulus = 65521;
    const std::uint64_t carried = ((before & 0xFFFF) + modulus - 1) % modulus;
    const std::uint64_t low = (carried + (band.adler & 0xFFFF)) % modulus;
    const std::uint64_t high = ((before >> 16) + (band.adler >> 16) + carried * band.plainBytes) % modulus;
    return static_cast<std::uint32_t>(high << 16 | low);
}

} // namespace

std::string encodePng(const QImage& image) {
    constexpr int bandHeight = 64;
    const QImage source = image.convertToFormat(QImage::Format_RGB32);
    std::vector<PngBand> bands(static_cast<std::size_t>((source.height() + bandHeight - 1) / bandHeight));
    parallelFor(bands.size(), [&](std::size_t index) {
        const int top = static_cast<int>(index) * bandHeight;
        bands[index] = packedBand(source, top, std::min(bandHeight, source.height() - top));
    });
    std::string packed = "\x78\x01"; // the header of a zlib stream
    std::uint32_t adler = 1;
    for (const PngBand& band : bands) {
        packed += band.packed;
        adler = adlerWith(adler, band);
    }
    packed += bigEndian(adler);

    std::string file = "\x89PNG\r\n\x1A\n";
    appendChunk(file, "IHDR",
                bigEndian(source.width()) + bigEndian(source.height()) + std::string{8, 2, 0, 0, 0}); // 8-bit RGB
    appendChunk(file, "pHYs", bigEndian(source.dotsPerMeterX()) + bigEndian(source.dotsPerMeterY()) + '\1');
    appendChunk(file, "IDAT", packed);
    appendChunk(file, "IEND", "");
    return file;
}

} // namespace leadline
