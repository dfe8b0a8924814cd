#include "viewer/window/library/library_commands.h"
#include "core/exchange/inputs.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/library/library_dialog.h"

namespace leadline {
namespace {

/// An exchange set that brings its own catalogues is a chart, not a catalogue.
bool holdsOnlyCatalogues(const std::filesystem::path& path) {
    try {
        Diagnostics ignored;
        findCatalogues(path, ignored);
    } catch (const InputError&) {
        return false;
    }
    try {
        return findInputs(path).datasets.empty();
    } catch (const InputError&) {
        return true;
    }
}

} // namespace

void addLibrary(WindowFrame& window) {
    const auto dialog = [&window]() -> LibraryDialog& {
        auto* made = static_cast<LibraryDialog*>(window.findChild<QDialog*>("libraryDialog"));
        if (!made)
            made = new LibraryDialog(window.session(), &window);
        made->present();
        return *made;
    };
    window.addCommand({"library", "Catalogue &Library…", Menu::Catalogue, Icon::Library}, [dialog] { dialog(); });
    window.addCommand({"getCatalogues", "&Get the Official Catalogues…", Menu::Catalogue, Icon::Download},
                      [dialog] { dialog().offerDownload(); });
    window.addFileHandler({holdsOnlyCatalogues, [dialog](const auto& path) { dialog().add({path}); }});
}

} // namespace leadline
