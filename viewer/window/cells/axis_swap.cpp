#include "viewer/window/cells/axis_swap.h"

#include "render/layout/overlay_notices.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/text/plain_text.h"

#include <QAction>

namespace leadline {

void swapAxesOf(Session& session, const std::vector<const Cell*>& cells) {
    session.changeChart([&](ChartSettings& settings) {
        for (const Cell* cell : cells) {
            if (const auto order = cell->outline->info.axisOrder)
                settings.axisOrderOfCell[cell->key] =
                    order == AxisOrder::LatLon ? AxisOrder::LonLat : AxisOrder::LatLon;
        }
    });
}

void addAxisSwapOffer(WindowFrame& window) {
    Session& session = window.session();
    QAction* swap = window.addCommand({"swapAxes", "Read Longitude &First", Menu::Chart}, [&session] {
        const auto chart = session.snapshot();
        std::vector<const Cell*> cells;
        for (const MirroredCell& cell : mirroredCells(chart->cells))
            cells.push_back(cell.dataset);
        swapAxesOf(session, cells);
    });
    swap->setEnabled(false);
    QObject::connect(&session, &Session::chartRebuilt, &window, [&window, &session, swap] {
        const std::vector<MirroredCell> cells = mirroredCells(session.snapshot()->cells);
        swap->setEnabled(!cells.empty());
        QString text;
        if (cells.size() == 1)
            text = toQt(cells[0].dataset->outline->info.name + " lies far from the chart, but would lie on " +
                        cells[0].beneath->info.name + " if its longitudes come first.");
        else if (!cells.empty())
            text = counted(cells.size(), "dataset") +
                   " lie far from the chart, but would lie on it if their longitudes come first.";
        window.setBanner("axisOrder", {Tone::Caution, text, {"swapAxes"}});
    });
}

} // namespace leadline
