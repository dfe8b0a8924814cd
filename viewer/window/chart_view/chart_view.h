#pragma once

#include "viewer/window/chart_view/chart_overlay.h"
#include "viewer/window/session/session.h"

#include <QWidget>

namespace leadline {

/// Shows the session's picture, moved and scaled to the wanted view until the next one is ready.
class ChartView : public QWidget {
    Q_OBJECT
public:
    explicit ChartView(Session& session);

    /// Call update() when an overlay looks different.
    void addOverlay(std::shared_ptr<ChartOverlay> overlay);
    void removeOverlay(const std::shared_ptr<ChartOverlay>& overlay);
    /// Null ends the tool in use.
    void setTool(std::shared_ptr<ChartTool> tool);
    const std::shared_ptr<ChartTool>& tool() const { return tool_; }
    void zoomBy(double factor);

Q_SIGNALS:
    void picked(leadline::Point screen);
    void pointerMoved(leadline::Point screen);
    void pointerLeft();
    void menuRequested(leadline::Point screen);
    void toolChanged();

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void followScreen();
    void restoreCursor();
    ChartPointer pointerOf(const QMouseEvent& event) const;
    /// The tool first, then the overlays from the top.
    std::vector<std::shared_ptr<ChartOverlay>> receivers() const;

    Session& session_;
    std::vector<std::shared_ptr<ChartOverlay>> overlays_;
    std::shared_ptr<ChartTool> tool_;
    std::shared_ptr<ChartOverlay> dragged_;
    std::optional<Point> pressedAt_;
    bool isPanning_ = false;
    QSize windowSize_;
    QPointF centreInWindow_;
};

/// Paints a picture of the view `from` where it belongs in the view `to`.
void paintMovedImage(QPainter& painter, const QImage& image, const View& from, const View& to);

} // namespace leadline
