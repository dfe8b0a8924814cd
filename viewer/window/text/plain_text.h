#pragma once

#include <QString>
#include <filesystem>
#include <string_view>

class QLabel;

/// Text from a file stays text.
namespace leadline {

/// A byte that is not UTF-8, as a POSIX path may have, becomes a private character from which fromQt restores it.
QString toQt(std::string_view utf8);
std::string fromQt(const QString& text);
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
