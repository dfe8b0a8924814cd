#pragma once

#include "viewer/window/session/session.h"

#include <QComboBox>

namespace leadline {

/// Chooses the catalogue that a panel works on. It shows only while the open cells use several.
class CatalogueScope : public QComboBox {
public:
    /// `changed` is called when the user chooses another, and when it was reloaded.
    CatalogueScope(Session& session, QWidget* parent, std::function<void()> changed);

    const Catalogues& catalogues() const { return chosen_; }

private:
    /// Returns whether the catalogues are other than before.
    bool follow(const ChartSnapshot& snapshot);

    Catalogues chosen_;
};

} // namespace leadline
