#pragma once

#include "render/chart/chart.h"
#include "render/layout/pick.h"
#include "viewer/window/session/marks.h"
#include "viewer/window/session/task.h"
#include "viewer/window/theme/theme.h"

#include <QImage>
#include <QObject>

class QPainter;

namespace leadline {

/// Paints over the chart on a working thread, so it owns copies of all it reads. Units are logical pixels.
using ChartLayer = std::function<void(QPainter&, const Frame&, const Theme&, const Job&)>;

/// A finished picture of the chart.
struct Picture {
    std::shared_ptr<const Frame> frame; ///< null before the first
    std::string palette;
    QImage chart;
    QImage withLayers;
};

/// The feature being inspected. It stays selected through reloads and updates, as long as it exists.
struct Selection {
    std::shared_ptr<const Cell> cell;     ///< loaded, and part of the current snapshot
    std::uint32_t feature = 0;            ///< index into Dataset::features
    std::optional<Coordinate> coordinate; ///< the picked point of a multi point
    std::optional<LonLat> position;       ///< where the user clicked

    const Feature& record() const { return cell->dataset->features[feature]; }
};

/// What the user wants to see, and the latest results of working towards it. Setters return at once; the
/// work runs on other threads and restarts as late as it can. For the GUI thread only.
class Session : public QObject {
    Q_OBJECT
public:
    Session();
    ~Session() override;

    const ChartSettings& chartSettings() const;
    void changeChart(const std::function<void(ChartSettings&)>& change);
    /// Shows these in place of what is open, or beside it, and fits the view to the result.
    void open(const std::vector<std::filesystem::path>& paths, const std::vector<DatasetFiles>& datasets, bool adds);
    void readFilesAgain();
    const DisplaySettings& display() const;
    void changeDisplay(const std::function<void(DisplaySettings&)>& change);
    const View& view() const;
    void setView(const View& view);
    /// A view that follows the data and the size of the window, until setView is called.
    void frameChart(std::function<View(const View&, const ChartSnapshot&)> framing);
    bool isFramed() const;
    /// The same view on a screen of another size or resolution.
    void resizeView(const View& view);
    /// Fits the bounds (degrees) with a margin; a point is centred at a scale that shows detail.
    void zoomTo(const Box& lonLatBounds);
    /// Ends at a scale where that cell is drawn.
    void zoomToCell(const std::string& key);
    void fitChart();
    const std::string& palette() const;
    void setPalette(const std::string& name);
    const Theme& theme() const;

    /// Never null.
    const std::shared_ptr<const ChartSnapshot>& snapshot() const;
    const Picture& picture() const;
    /// Null before the first picture.
    const std::shared_ptr<const Frame>& frame() const { return picture().frame; }

    /// Runs `work` with the model on its thread, after the work already asked for, then `done` here, unless
    /// `context` is gone.
    void withChart(QObject* context, std::function<void(Chart&, const Job&)> work, std::function<void()> done = {});
    /// Chart::reloadCatalogues. When `done` runs, snapshot() is the result.
    void reloadCatalogues(bool rulesChanged, bool keepLastGood, QObject* context = nullptr,
                          std::function<void(const Diagnostics& errors)> done = {});

    const std::optional<Selection>& selection() const;
    void select(std::optional<Selection> selection);
    /// Selects a feature by record identifier, loading its cell if need be, and brings it into view.
    void showFeature(const std::string& cellKey, std::uint32_t number, std::optional<Coordinate> sounding = {});

    /// Each name holds one layer or one set of marks; an empty one removes it.
    void setLayer(const std::string& name, ChartLayer layer);
    /// Null if there is none.
    ChartLayer layer(const std::string& name) const;
    void setMarks(const std::string& name, std::vector<Mark> marks);

    /// Adds to the Diagnostics panel, replacing what `source` said before.
    void setDiagnostics(const std::string& source, Diagnostics diagnostics);
    Diagnostics ownDiagnostics() const;

    Workers& workers();
    /// No task is running, and the picture shows the settings.
    bool isIdle() const;

Q_SIGNALS:
    void chartSettingsChanged();
    void displayChanged();
    void viewChanged();
    /// The theme may have changed with it.
    void paletteChanged();
    void snapshotChanged();
    /// After snapshotChanged, when new settings or catalogues have taken effect; not for cells loaded in panning.
    void chartRebuilt();
    void pictureChanged();
    /// Also when the selected feature's cell was portrayed again.
    void selectionChanged();
    void diagnosticsChanged();
    /// An empty activity: finished.
    void progressChanged(const QString& activity, double fraction);

private:
    void adopt(std::shared_ptr<const ChartSnapshot> snapshot);
    void followPalette();
    void redraw();

    struct State;
    std::unique_ptr<State> state_;
};

} // namespace leadline
