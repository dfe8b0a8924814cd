#include "core/base/text.h"
#include "core/geo/clipping.h"
#include "core/inspect/position_text.h"
#include "render/layout/draw_list.h"
#include "viewer/window/chart_view/chart_view.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/overlays/overlays.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/controls.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QToolButton>

namespace leadline {
namespace {

/// The scale that the finest drawn cell at the centre was made for; else that of any drawn cell.
std::optional<double> ownScaleOf(const Frame& frame) {
    std::optional<std::pair<bool, double>> best;
    for (const DrawLayer& layer : frame.drawList->layers) {
        for (const ScaledArea& area : layer.cell ? layer.cell->outline->coverages : std::vector<ScaledArea>()) {
            const std::pair merit(!isInside(area.polygons, frame.view.centre), area.optimumScale.value_or(0));
            if (area.optimumScale && (!best || merit < *best))
                best = merit;
        }
    }
    return best ? std::optional(best->second) : std::nullopt;
}

/// Says, in the chart's corner, what the picture leaves out at this scale, and offers the ways to see it.
class ScaleHints : public QWidget {
public:
    explicit ScaleHints(WindowFrame& window) : QWidget(&window.chartView()), window_(window) {
        setObjectName("scaleHints");
        setAutoFillBackground(true);
        setBackgroundRole(QPalette::Base);
        setCursor(Qt::ArrowCursor);
        text_->setWordWrap(false);
        auto* row = new QHBoxLayout(this);
        row->setContentsMargins(8, 3, 3, 3);
        row->addWidget(text_);
        Session& session = window.session();
        ownScale_ = addButton("goToOwnScale", "Zoom to the scale that the cell was made for", [&session] {
            View view = session.view();
            view.scale =
                std::clamp(ownScaleOf(*session.frame()).value_or(view.scale), View::finestScale, View::coarsestScale);
            session.setView(view);
        });
        unthin_ =
            addButton("showUnthinned", "Draw exactly what the rules say; View › Declutter thins again", [&session] {
                session.changeDisplay([](DisplaySettings& display) { display.declutters = false; });
            });
        unthin_->setText("Do not thin");
        unfilter_ = addButton("showAllFeatures", {}, [&session] {
            session.changeDisplay([](DisplaySettings& display) { display.shownFeatures.reset(); });
        });
        unfilter_->setText("Show all features");
        connect(&session, &Session::pictureChanged, this, [this] { follow(); });
        connect(&window.chartView(), &ChartView::toolChanged, this, [this] { follow(); });
        hide();
    }

private:
    QToolButton* addButton(const char* name, const QString& tip, std::function<void()> clicked) {
        QToolButton* button = toolButton(name, Icon::None, " ", tip, std::move(clicked));
        layout()->addWidget(button);
        return button;
    }

    void follow() {
        if (!window_.session().frame())
            return;
        const Frame& frame = *window_.session().frame();
        const auto lines = omissionsOf(frame);
        const auto own = ownScaleOf(frame);
        text_->setText(toQt(join(lines, "\n")));
        ownScale_->setText("Go to " + toQt(formatScale(own.value_or(1))));
        ownScale_->setVisible(own && frame.view.scale > *own + 0.5 &&
                              frame.thinnedSymbols + frame.hiddenByScaleMinimum > 0);
        unthin_->setVisible(frame.thinnedSymbols > 0);
        unfilter_->setVisible(frame.settings.shownFeatures != nullptr);
        adjustSize();
        move(parentWidget()->width() - width() - 8, parentWidget()->height() - height() - 8);
        setVisible(!lines.empty() && !window_.chartView().tool());
    }

    WindowFrame& window_;
    QLabel* text_ = plainLabel();
    QToolButton *ownScale_ = nullptr, *unthin_ = nullptr, *unfilter_ = nullptr;
};

} // namespace

void addScaleHints(WindowFrame& window) {
    new ScaleHints(window);
}

} // namespace leadline
