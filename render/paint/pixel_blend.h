#pragma once

#include <QRgb>
#include <cstdint>
#include <cstring>

#if defined(__SSE2__) || defined(_M_X64)
#include <emmintrin.h>
#define LEADLINE_SSE2
#endif

/// Source-over blending of premultiplied pixels onto opaque ones, singly and four at a time.
/// The SSE2 forms give exactly the results of the portable ones.
namespace leadline {

inline constexpr int quadSize = 4;

/// All four channels times `factor` / 255, rounded.
inline QRgb scaledPixel(QRgb pixel, unsigned factor) {
    constexpr std::uint64_t lanes = 0x00FF00FF00FF00FF;
    std::uint64_t wide = ((pixel | std::uint64_t{pixel} << 24) & lanes) * factor + 0x0080008000800080;
    wide = ((wide + ((wide >> 8) & lanes)) >> 8) & lanes;
    return static_cast<QRgb>(wide | wide >> 24);
}

inline QRgb pixelOver(QRgb source, QRgb below) {
    return source + scaledPixel(below, 255 - qAlpha(source));
}

#ifdef LEADLINE_SSE2

/// `factors` holds one value from 0 to 255 in each 32-bit lane.
inline __m128i scaledQuad(__m128i pixels, __m128i factors) {
    const __m128i both = _mm_or_si128(factors, _mm_slli_epi32(factors, 16));
    const auto scaled = [&](__m128i channels) {
        return _mm_mulhi_epu16(_mm_add_epi16(_mm_mullo_epi16(channels, both), _mm_set1_epi16(0x80)),
                               _mm_set1_epi16(0x101));
    };
    return _mm_or_si128(scaled(_mm_and_si128(pixels, _mm_set1_epi16(0xFF))),
                        _mm_slli_epi16(scaled(_mm_srli_epi16(pixels, 8)), 8));
}

inline void blendQuad(__m128i source, QRgb* target) {
    auto* place = reinterpret_cast<__m128i*>(target);
    const __m128i remaining = _mm_xor_si128(_mm_srli_epi32(source, 24), _mm_set1_epi32(0xFF));
    _mm_storeu_si128(place, _mm_add_epi8(source, scaledQuad(_mm_loadu_si128(place), remaining)));
}

inline void blendQuad(const QRgb* source, QRgb* target) {
    blendQuad(_mm_loadu_si128(reinterpret_cast<const __m128i*>(source)), target);
}

/// `coverage` holds a byte for each pixel, in memory order.
inline void blendQuad(QRgb colour, std::uint32_t coverage, QRgb* target) {
    const __m128i zero = _mm_setzero_si128();
    const __m128i factors =
        _mm_unpacklo_epi16(_mm_unpacklo_epi8(_mm_cvtsi32_si128(static_cast<int>(coverage)), zero), zero);
    blendQuad(scaledQuad(_mm_set1_epi32(static_cast<int>(colour)), factors), target);
}

#else

inline void blendQuad(const QRgb* source, QRgb* target) {
    for (int i = 0; i < quadSize; ++i)
        target[i] = pixelOver(source[i], target[i]);
}

inline void blendQuad(QRgb colour, std::uint32_t coverage, QRgb* target) {
    std::uint8_t parts[quadSize];
    std::memcpy(parts, &coverage, quadSize);
    for (int i = 0; i < quadSize; ++i)
        target[i] = pixelOver(scaledPixel(colour, parts[i]), target[i]);
}

#endif

/// Four bytes at any address.
inline std::uint32_t quadAt(const std::uint8_t* bytes) {
    std::uint32_t quad = 0;
    std::memcpy(&quad, bytes, sizeof quad);
    return quad;
}

} // namespace leadline
