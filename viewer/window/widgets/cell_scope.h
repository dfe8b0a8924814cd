#pragma once

#include "viewer/window/session/session.h"

#include <QComboBox>

namespace leadline {

/// Chooses the cells that a panel works on.
class CellScope : public QComboBox {
public:
    /// `changed` is called when `sources` may give other cells than before.
    CellScope(Session& session, std::function<void()> changed);

    /// All the chosen cells, loaded or not, for a task to go through.
    std::vector<CellSource> sources();

private:
    Session& session_;
};

/// Its dataset name, else its file name.
QString cellLabel(const Cell& cell);

} // namespace leadline
