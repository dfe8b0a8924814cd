#pragma once

#include <QStringList>
#include <filesystem>
#include <vector>

/// What the window remembers between runs. An older file is migrated, and no stored path is touched at the start.
namespace leadline {

class WindowFrame;

/// What the command line set for one run, so that the stored values stand.
struct SettingsToKeep {
    bool palette = false;
    bool display = false;
    bool parameters = false;
};

/// window.ini, unless a newer Leadline has written that: it is then left alone, and this version keeps a file beside
/// it.
QString settingsFileName();
/// Layout, palette, display settings and parameters.
void restoreSettings(WindowFrame& window);
void saveSettings(WindowFrame& window, const SettingsToKeep& keep);

/// The latest first. These are safe on any thread.
QStringList recentPaths();
void rememberRecentPaths(const std::vector<std::filesystem::path>& paths);
void forgetRecentPaths();

} // namespace leadline
