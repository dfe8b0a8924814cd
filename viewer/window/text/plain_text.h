#pragma once

#include <QString>
#include <filesystem>
#include <string_view>

class QLabel;

/// Text from a file stays text.
namespace leadline {

inline QString toQt(std::string_view utf8) {
    return QString::fromUtf8(utf8.data(), static_cast<qsizetype>(utf8.size()));
}
std::filesystem::path toPath(const QString& path);
/// Wraps, and never reads its text as markup.
QLabel* plainLabel(const QString& text = {});
/// The same, for hints and captions.
QLabel* quietLabel(const QString& text = {});
QString plainToolTip(const QString& text);
/// For menus, buttons and tabs, where an ampersand would mark a shortcut.
QString plainMenuText(QString text);
/// Rounded: "12,500"
QString groupedNumber(double value);
/// "1 cell", "1,200 cells"
QString counted(std::size_t count, const QString& noun);

} // namespace leadline
