#pragma once

#include "render/layout/frame.h"

#include <QImage>

/// Reports as one file, with no scripts and nothing to fetch. Titles, captions and table cells are plain text.
namespace leadline {

std::string pngBytes(const QImage& image);
std::string htmlPage(const std::string& title, const std::string& body);
/// An element around plain text.
std::string htmlText(const std::string& tag, std::string_view text);
std::string htmlFigure(const QImage& image, const std::string& caption);
/// The first row holds the headings.
std::string htmlTable(const std::vector<std::vector<std::string>>& rows);

/// A small view around a shape in degrees, no finer than `finestScale`.
View viewAround(const Shape& shape, double finestScale);
/// The chart in a view, with the shape marked on it.
QImage pictureOfPlace(const std::shared_ptr<const ChartSnapshot>& chart, const View& view, const Shape& marked,
                      DisplaySettings settings = {}, std::string_view palette = {}, const Job& job = {});

} // namespace leadline
