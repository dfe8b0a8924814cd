#pragma once

#include <QImage>
#include <string>

/// Reports as one file, with no scripts and nothing to fetch. Titles and captions are plain text.
namespace leadline {

std::string pngBytes(const QImage& image);
std::string htmlPage(const std::string& title, const std::string& body);
/// An element around plain text.
std::string htmlText(const std::string& tag, std::string_view text);
std::string htmlFigure(const QImage& image, const std::string& caption);

} // namespace leadline
