#pragma once

#include "viewer/window/session/session.h"

#include <QComboBox>

namespace leadline {

using LoadedCells = std::vector<std::shared_ptr<const Cell>>;

/// Chooses the cells that a panel works on, and has them loaded. Of very many, it offers those that the
/// chart has loaded in place of all.
class CellScope : public QComboBox {
public:
    /// `changed` is called when `load` may give other cells than before.
    CellScope(Session& session, std::function<void()> changed);

    /// All the chosen cells, loaded or not, for a task to go through.
    std::vector<CellSource> sources();
    /// Leaves out those that cannot be read. A second call drops the first.
    void load(std::function<void(const LoadedCells&)> done);

private:
    bool takesAll() const;

    Session& session_;
    std::unique_ptr<QObject> request_;
};

/// Its dataset name, else its file name.
QString cellLabel(const Cell& cell);

} // namespace leadline
