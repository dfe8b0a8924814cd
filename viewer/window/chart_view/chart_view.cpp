#include "viewer/window/chart_view/chart_view.h"

#include <QApplication>
#include <QMouseEvent>
#include <QPainter>
#include <QScreen>

namespace leadline {
namespace {

constexpr double zoomPerNotch = 1.3;
constexpr double degreesPerNotch = 5;

Point pointOf(QPointF point) {
    return {point.x(), point.y()};
}

/// Projectors and virtual screens report nonsense for their size.
double plausibleDpi(const QScreen& screen) {
    const double dpi = screen.physicalDotsPerInch();
    return dpi >= 70 && dpi <= 260 ? dpi : 96;
}

QTransform screenToScreen(const View& from, const View& to) {
    if (from.projection != to.projection)
        return {};
    const ViewTransform source(from);
    const ViewTransform target(to);
    Point wrap;
    if (from.projection == Projection::Mercator)
        wrap.x = std::round((target.mapCentre() - source.mapCentre()).x / mercatorWorldWidth) * mercatorWorldWidth;
    const auto moved = [&](Point screen) { return target.mapToScreen(source.screenToMap(screen) + wrap); };
    const Point origin = moved({0, 0});
    const Point across = (moved({1000, 0}) - origin) * 0.001;
    if ((across - Point{1, 0}).length() > 1e-5)
        return {across.x, across.y, -across.y, across.x, origin.x, origin.y};
    // A shift by whole device pixels is a plain copy.
    const double ratio = to.devicePixelRatio;
    return QTransform::fromTranslate(std::round(origin.x * ratio) / ratio, std::round(origin.y * ratio) / ratio);
}

} // namespace

void paintMovedImage(QPainter& painter, const QImage& image, const View& from, const View& to) {
    painter.save();
    painter.setTransform(screenToScreen(from, to), true);
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.drawImage(QPointF(), image);
    painter.restore();
}

ChartView::ChartView(Session& session) : session_(session) {
    setObjectName("chart");
    setAccessibleName("Chart");
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(200, 120);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    connect(&session, &Session::viewChanged, this, [this] { update(); });
    connect(&session, &Session::pictureChanged, this, [this] { update(); });
}

void ChartView::addOverlay(std::shared_ptr<ChartOverlay> overlay) {
    overlays_.push_back(std::move(overlay));
    update();
}

void ChartView::removeOverlay(const std::shared_ptr<ChartOverlay>& overlay) {
    std::erase(overlays_, overlay);
    update();
}

void ChartView::setTool(std::shared_ptr<ChartTool> tool) {
    if (tool == tool_)
        return;
    if (const auto ended = std::exchange(tool_, std::move(tool)))
        ended->ended();
    if (tool_)
        setFocus();
    restoreCursor();
    update();
    Q_EMIT toolChanged();
}

void ChartView::zoomBy(double factor) {
    session_.setView(zoomed(session_.view(), factor, {width() / 2.0, height() / 2.0}));
}

void ChartView::restoreCursor() {
    setCursor(tool_ ? Qt::CrossCursor : Qt::ArrowCursor);
}

void ChartView::followScreen() {
    View view = session_.view();
    // When a dock or a banner takes room, the chart stays where it is under the pointer.
    const QPointF centre = mapTo(window(), QPointF(width(), height()) / 2);
    if (windowSize_ == window()->size() && centre != centreInWindow_ && !session_.isFramed())
        view = panned(view, pointOf(centreInWindow_ - centre));
    windowSize_ = window()->size();
    centreInWindow_ = centre;
    view.width = width();
    view.height = height();
    view.dpi = plausibleDpi(*screen());
    view.devicePixelRatio = devicePixelRatio();
    session_.resizeView(view);
}

bool ChartView::event(QEvent* event) {
    switch (event->type()) {
    case QEvent::Resize:
    case QEvent::Show:
    case QEvent::ScreenChangeInternal:
        if (isVisible())
            followScreen();
        break;
    case QEvent::Leave:
        Q_EMIT pointerLeft();
        break;
    case QEvent::NativeGesture:
        if (const auto* gesture = static_cast<QNativeGestureEvent*>(event);
            gesture->gestureType() == Qt::ZoomNativeGesture)
            session_.setView(zoomed(session_.view(), 1 + gesture->value(), pointOf(gesture->position())));
        break;
    default:
        break;
    }
    return QWidget::event(event);
}

void ChartView::paintEvent(QPaintEvent* /*event*/) {
    if (devicePixelRatio() != session_.view().devicePixelRatio)
        followScreen();
    const View& view = session_.view();
    const Picture& picture = session_.picture();
    QPainter painter(this);
    // Filling what the picture then covers would double the work on a large screen.
    QRegion bare(rect());
    if (picture.frame) {
        const View& drawn = picture.frame->view;
        if (const QTransform moved = screenToScreen(drawn, view); drawn == view || !moved.isRotating())
            bare -= moved.mapRect(QRectF(0, 0, drawn.width, drawn.height))
                        .intersected(rect())
                        .toRect()
                        .adjusted(1, 1, -1, -1);
    }
    for (const QRect& part : bare)
        painter.fillRect(part, blended(session_.theme().window, session_.theme().line, 0.6F));
    if (picture.frame)
        paintMovedImage(painter, picture.withLayers, picture.frame->view, view);

    painter.setRenderHint(QPainter::Antialiasing);
    const ViewTransform transform(view);
    const auto topFirst = receivers();
    for (auto overlay = topFirst.rbegin(); overlay != topFirst.rend(); ++overlay) {
        painter.save();
        (*overlay)->paint(painter, transform);
        painter.restore();
    }
}

std::vector<std::shared_ptr<ChartOverlay>> ChartView::receivers() const {
    std::vector<std::shared_ptr<ChartOverlay>> all(overlays_.rbegin(), overlays_.rend());
    if (tool_)
        all.insert(all.begin(), tool_);
    return all;
}

ChartPointer ChartView::pointerOf(const QMouseEvent& event) const {
    const Point screen = pointOf(event.position());
    return {screen, ViewTransform(session_.view()).screenToLonLat(screen), event.button(), event.modifiers()};
}

void ChartView::mousePressEvent(QMouseEvent* event) {
    const ChartPointer pointer = pointerOf(*event);
    for (const auto& overlay : receivers()) {
        if (overlay->press(pointer)) {
            dragged_ = overlay;
            return;
        }
    }
    pressedAt_ = pointer.screen;
}

void ChartView::mouseMoveEvent(QMouseEvent* event) {
    const Point screen = pointOf(event->position());
    if (pressedAt_ && event->buttons() & (Qt::LeftButton | Qt::MiddleButton)) {
        if (!isPanning_ && (screen - *pressedAt_).length() > 4) {
            isPanning_ = true;
            setCursor(Qt::ClosedHandCursor);
        }
        if (isPanning_) {
            session_.setView(panned(session_.view(), screen - *pressedAt_));
            pressedAt_ = screen;
        }
    }
    for (const auto& overlay : receivers())
        overlay->move(pointerOf(*event));
    Q_EMIT pointerMoved(screen);
}

void ChartView::mouseReleaseEvent(QMouseEvent* event) {
    const ChartPointer pointer = pointerOf(*event);
    const bool wasPressed = std::exchange(pressedAt_, {}).has_value();
    if (const auto overlay = std::exchange(dragged_, {}))
        return overlay->release(pointer);
    if (std::exchange(isPanning_, false))
        return restoreCursor();
    if (!wasPressed || std::ranges::any_of(receivers(), [&](const auto& overlay) { return overlay->click(pointer); }))
        return;
    // From here on the view is the user's: a dock that opens must not move what was clicked.
    session_.setView(session_.view());
    if (event->button() == Qt::LeftButton)
        Q_EMIT picked(pointer.screen);
    else if (event->button() == Qt::RightButton)
        Q_EMIT menuRequested(pointer.screen);
}

void ChartView::mouseDoubleClickEvent(QMouseEvent* event) {
    const ChartPointer pointer = pointerOf(*event);
    if (std::ranges::any_of(receivers(), [&](const auto& overlay) { return overlay->doubleClick(pointer); }))
        return;
    if (event->button() == Qt::LeftButton && !tool_)
        session_.setView(zoomed(session_.view(), event->modifiers() & Qt::ShiftModifier ? 0.5 : 2, pointer.screen));
}

void ChartView::wheelEvent(QWheelEvent* event) {
    const QPoint turn = event->angleDelta();
    View view = session_.view();
    if (event->modifiers() & Qt::ShiftModifier) {
        view.rotation = std::fmod(view.rotation + 360 - (turn.x() + turn.y()) / 120.0 * degreesPerNotch, 360);
        session_.setView(view);
    } else {
        session_.setView(zoomed(view, std::pow(zoomPerNotch, turn.y() / 120.0), pointOf(event->position())));
    }
}

void ChartView::keyPressEvent(QKeyEvent* event) {
    if (std::ranges::any_of(receivers(), [&](const auto& overlay) { return overlay->key(event->key()); }))
        return;
    const double step = std::min(width(), height()) / (event->modifiers() & Qt::ShiftModifier ? 2.0 : 8.0);
    switch (event->key()) {
    case Qt::Key_Left:
    case Qt::Key_Right:
        return session_.setView(panned(session_.view(), {event->key() == Qt::Key_Left ? step : -step, 0}));
    case Qt::Key_Up:
    case Qt::Key_Down:
        return session_.setView(panned(session_.view(), {0, event->key() == Qt::Key_Up ? step : -step}));
    case Qt::Key_Plus:
    case Qt::Key_Equal:
        return zoomBy(2);
    case Qt::Key_Minus:
        return zoomBy(0.5);
    case Qt::Key_Home:
        return session_.fitChart();
    case Qt::Key_Return:
    case Qt::Key_Enter:
        session_.setView(session_.view());
        Q_EMIT picked({width() / 2.0, height() / 2.0});
        return;
    case Qt::Key_Escape:
        return tool_ ? setTool(nullptr) : session_.select({});
    default:
        QWidget::keyPressEvent(event);
    }
}

} // namespace leadline
