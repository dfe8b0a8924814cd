#include "viewer/window/workbench/catalogue_scope.h"

#include "core/catalogue/portrayal_catalogue.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/controls.h"

namespace leadline {

CatalogueScope::CatalogueScope(Session& session, QWidget* parent, std::function<void()> changed) : QComboBox(parent) {
    setAccessibleName("Catalogue");
    const auto update = [this, &session, changed = std::move(changed)] {
        if (follow(*session.snapshot()))
            changed();
    };
    connect(this, &QComboBox::activated, this, update);
    connect(&session, &Session::snapshotChanged, this, update);
    follow(*session.snapshot());
}

bool CatalogueScope::follow(const ChartSnapshot& snapshot) {
    const auto inUse = snapshot.portrayalCatalogues();
    std::vector<std::pair<QString, QString>> choices;
    choices.reserve(inUse.size());
    for (const auto& catalogue : inUse) {
        choices.emplace_back(toQt(catalogue->isBuiltIn ? "Built-in" : catalogue->product + ' ' + catalogue->version),
                             toQt(catalogue->files->displayPath("")));
    }
    setChoices(*this, choices);
    setVisible(inUse.size() > 1);
    Catalogues now = snapshot.catalogues;
    for (const auto& cell : snapshot.cells) {
        if (currentIndex() > 0 && cell->catalogues.portrayal == inUse[static_cast<std::size_t>(currentIndex())])
            now = cell->catalogues;
    }
    return std::exchange(chosen_, now) != now;
}

} // namespace leadline
