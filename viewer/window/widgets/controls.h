#pragma once

#include "viewer/window/theme/icons.h"

#include <QStringList>
#include <filesystem>
#include <functional>

class QComboBox;
class QLineEdit;
class QMimeData;
class QToolButton;
class QVBoxLayout;
class QWidget;

/// Controls as every panel wants them. `name` is the object name.
namespace leadline {

QVBoxLayout* panelLayout(QWidget* panel);
/// Without text it is a flat icon.
QToolButton* toolButton(const QString& name, Icon icon, const QString& text, const QString& toolTip,
                        std::function<void()> clicked);
QLineEdit* searchField(const QString& name, const QString& placeholder);
/// A list whose entries, however long, do not widen its panel.
QComboBox* narrowChoice(const QString& name, int characters = 12);
/// Pairs of label and value. Keeps the choice if it is still offered, and does nothing if the entries are the same.
void setChoices(QComboBox& box, const std::vector<std::pair<QString, QString>>& choices);

/// The files and folders in a drag or drop.
std::vector<std::filesystem::path> localPaths(const QMimeData& data);
/// Where the dialogs below start; empty until one was used. Saving then starts in the user's documents.
QString& folderForSaving();
QString& folderForOpening();

/// These dialogs return at once, and start in the folder last used. Filters are as "Table (*.csv)".
void askForFiles(QWidget* parent, const QString& title, const QStringList& filters,
                 std::function<void(const std::vector<std::filesystem::path>&)> chosen);
void askForFolder(QWidget* parent, const QString& title, std::function<void(const std::filesystem::path&)> chosen);
/// The name gets the chosen filter's ending unless it has that of another filter.
void askWhereToSave(QWidget* parent, const QString& title, const QString& suggestedName, const QStringList& filters,
                    std::function<void(const std::filesystem::path&)> chosen);

} // namespace leadline
