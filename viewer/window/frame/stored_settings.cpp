#include "viewer/window/frame/stored_settings.h"

#include "viewer/window/frame/dock_stacking.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/controls.h"

#include <QSettings>

namespace leadline {
namespace {

constexpr int settingsVersion = 1;
constexpr int mostRecentPaths = 10;
constexpr std::array storedSwitches{"graticule", "topology"};

/// Entry n brings a file from version n to the next. A file with no version has the keys of version 1.
constexpr std::array<void (*)(QSettings&), settingsVersion> migrations{[](QSettings&) {}};
/// Of the stored arrangement of the docks, which Qt discards if it differs. New docks need no new one.
constexpr int layoutVersion = 1;

QString settingsFileNamed(const QString& name) {
    return toQt(nameForQt(userFolder(UserFolder::Settings))) + '/' + name;
}

class SettingsFile : public QSettings {
public:
    SettingsFile() : QSettings(settingsFileName(), IniFormat) {
        for (int version = std::max(value("version").toInt(), 0); version < settingsVersion; ++version) {
            migrations.at(static_cast<std::size_t>(version))(*this);
            setValue("version", version + 1);
        }
    }
};

} // namespace

QString settingsFileName() {
    const QString usual = settingsFileNamed("window.ini");
    const bool isNewer = QSettings(usual, QSettings::IniFormat).value("version").toInt() > settingsVersion;
    return isNewer ? settingsFileNamed(QString("window-%1.ini").arg(settingsVersion)) : usual;
}

void restoreSettings(WindowFrame& window) {
    SettingsFile file;
    window.restoreGeometry(file.value("geometry").toByteArray());
    window.restoreState(file.value("layout").toByteArray(), layoutVersion);
    setStackedPanels(window, file.value("stackedPanels").toStringList());
    folderForSaving() = file.value("saveFolder").toString();
    folderForOpening() = file.value("openFolder").toString();
    for (const char* id : storedSwitches) {
        if (QAction* action = window.command(id))
            action->setChecked(file.value(id).toBool());
    }
    Session& session = window.session();
    session.setPalette(file.value("palette").toString().toStdString());
    session.changeDisplay([&](DisplaySettings& display) {
        display.displayMode = file.value("displayMode").toString().toStdString();
        display.showOverlappingText = file.value("showOverlappingText").toBool();
        display.declutters = file.value("declutters", true).toBool();
        display.showFurniture = file.value("showFurniture", true).toBool();
        for (const QString& entry : file.value("switches").toStringList()) {
            const unsigned kind = entry.section(':', 0, 0).toUInt();
            if (kind <= static_cast<unsigned>(GroupSwitch::Kind::AllText))
                display.switches.push_back({static_cast<GroupSwitch::Kind>(kind), entry.section(':', 2).toStdString(),
                                            entry.section(':', 1, 1) == "on"});
        }
    });
    session.changeChart([&](ChartSettings& settings) {
        for (const QString& entry : file.value("parameters").toStringList())
            settings.parameters[entry.section('=', 0, 0).toStdString()] = entry.section('=', 1).toStdString();
    });
}

void saveSettings(WindowFrame& window, const SettingsToKeep& keep) {
    SettingsFile file;
    file.setValue("geometry", window.saveGeometry());
    file.setValue("layout", window.saveState(layoutVersion));
    file.setValue("stackedPanels", stackedPanels(window));
    file.setValue("saveFolder", folderForSaving());
    file.setValue("openFolder", folderForOpening());
    for (const char* id : storedSwitches) {
        if (const QAction* action = window.command(id))
            file.setValue(id, action->isChecked());
    }
    const Session& session = window.session();
    if (!keep.palette)
        file.setValue("palette", toQt(session.palette()));
    if (!keep.display) {
        const DisplaySettings& display = session.display();
        file.setValue("displayMode", toQt(display.displayMode));
        file.setValue("showOverlappingText", display.showOverlappingText);
        file.setValue("declutters", display.declutters);
        file.setValue("showFurniture", display.showFurniture);
        QStringList switches;
        for (const GroupSwitch& each : display.switches)
            switches << QString::number(static_cast<int>(each.kind)) + (each.isOn ? ":on:" : ":off:") + toQt(each.id);
        file.setValue("switches", switches);
    }
    if (!keep.parameters) {
        QStringList parameters;
        for (const auto& [id, value] : session.chartSettings().parameters)
            parameters << toQt(id) + '=' + toQt(value);
        file.setValue("parameters", parameters);
    }
}

QStringList recentPaths() {
    return SettingsFile().value("recent").toStringList();
}

void rememberRecentPaths(const std::vector<std::filesystem::path>& paths) {
    SettingsFile file;
    QStringList recent = file.value("recent").toStringList();
    std::error_code ignored;
    for (const auto& path : paths)
        recent.prepend(toQt(toUtf8(absolute(path, ignored).lexically_normal())));
    recent.removeDuplicates();
    file.setValue("recent", recent.mid(0, mostRecentPaths));
}

void forgetRecentPaths() {
    SettingsFile().remove("recent");
}

} // namespace leadline
