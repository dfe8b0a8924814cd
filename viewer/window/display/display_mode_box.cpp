#include "viewer/window/display/display_mode_box.h"

#include "core/catalogue/portrayal_catalogue.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/controls.h"

#include <QComboBox>

namespace leadline {
namespace {

bool outlastsModeChange(const GroupSwitch& choice, const PortrayalCatalogue& catalogue) {
    return choice.kind != GroupSwitch::Kind::ViewingGroup &&
           std::ranges::none_of(catalogue.displayModes, [&](const DisplayMode& mode) {
               return std::ranges::find(mode.layers, choice.id) != mode.layers.end();
           });
}

} // namespace

QWidget* displayModeBox(Session& session) {
    QComboBox* box = narrowChoice("displayMode", 16);
    box->setToolTip("Display mode");
    box->setAccessibleName("Display mode");
    const auto follow = [&session, box] {
        const PortrayalCatalogue& catalogue = *session.snapshot()->catalogues.portrayal;
        std::vector<std::pair<QString, QString>> modes;
        modes.reserve(catalogue.displayModes.size());
        for (const DisplayMode& mode : catalogue.displayModes)
            modes.emplace_back(toQt(mode.name), toQt(mode.id));
        setChoices(*box, modes);
        box->setEnabled(modes.size() > 1);
        const int chosen = box->findData(toQt(session.display().displayMode));
        box->setCurrentIndex(chosen >= 0 ? chosen : box->findData(toQt(widestDisplayMode(catalogue))));
    };
    QObject::connect(&session, &Session::snapshotChanged, box, follow);
    QObject::connect(&session, &Session::displayChanged, box, follow);
    QObject::connect(box, &QComboBox::activated, box, [&session, box] {
        session.changeDisplay([&](DisplaySettings& display) {
            display.displayMode = box->currentData().toString().toStdString();
            std::erase_if(display.switches, [&](const GroupSwitch& choice) {
                return !outlastsModeChange(choice, *session.snapshot()->catalogues.portrayal);
            });
        });
    });
    follow();
    return box;
}

} // namespace leadline
