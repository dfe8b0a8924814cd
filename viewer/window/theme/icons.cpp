#include "viewer/window/theme/icons.h"

#include <QIconEngine>
#include <QPainter>
#include <QPixmapCache>
#include <QSvgRenderer>

namespace leadline {
namespace {

class DrawnIconEngine : public QIconEngine {
public:
    DrawnIconEngine(const char* pathData, std::optional<Tone> tone) : pathData_(pathData), tone_(tone) {}

    QIconEngine* clone() const override { return new DrawnIconEngine(*this); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State state) override {
        painter->drawPixmap(rect, pixmap(rect.size() * painter->device()->devicePixelRatio(), mode, state));
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
        const QString svg = QStringLiteral("<svg viewBox='0 0 24 24'><path d='%1' fill='none' stroke='%2' "
                                           "stroke-width='1.7' stroke-linecap='round' stroke-linejoin='round'/></svg>")
                                .arg(pathData_, ink(mode, state).name());
        const QString key = svg + QString::number(size.width()) + 'x' + QString::number(size.height());
        QPixmap result;
        if (size.isEmpty() || QPixmapCache::find(key, &result))
            return result;
        result = QPixmap(size);
        result.fill(Qt::transparent);
        {
            QPainter painter(&result);
            QSvgRenderer renderer(svg.toUtf8());
            renderer.setAspectRatioMode(Qt::KeepAspectRatio);
            renderer.render(&painter);
        }
        QPixmapCache::insert(key, result);
        return result;
    }

private:
    QColor ink(QIcon::Mode mode, QIcon::State state) const {
        const Theme& theme = themeInUse();
        if (mode == QIcon::Disabled)
            return theme.line;
        if (tone_)
            return theme.colour(*tone_);
        return state == QIcon::On ? theme.accent : blended(theme.text, theme.window, 0.15F);
    }

    QString pathData_;
    std::optional<Tone> tone_;
};

const char* pathOf(Icon icon) {
    switch (icon) {
    case Icon::None:
        break;
    case Icon::Open:
        return "M3 19V5h6l2 2.5h8V11M3 19l3.5-8H22l-3.5 8z";
    case Icon::Folder:
        return "M3 19V5h6l2 2.5h10V19z";
    case Icon::Export:
        return "M12 15V4M8 8l4-4 4 4M5 13v7h14v-7";
    case Icon::ZoomIn:
        return "M4 10.5a6.5 6.5 0 1 0 13 0a6.5 6.5 0 1 0-13 0M15.5 15.5L21 21M8 10.5h5M10.5 8v5";
    case Icon::ZoomOut:
        return "M4 10.5a6.5 6.5 0 1 0 13 0a6.5 6.5 0 1 0-13 0M15.5 15.5L21 21M8 10.5h5";
    case Icon::Fit:
        return "M3.5 8.5v-4h4M16.5 4.5h4v4M20.5 15.5v4h-4M7.5 19.5h-4v-4M8 9h8v6H8z";
    case Icon::Day:
        return "M8 12a4 4 0 1 0 8 0a4 4 0 1 0-8 0M12 3v2M12 19v2M3 12h2M19 12h2M5.6 5.6L7 7M17 17l1.4 1.4M5.6 "
               "18.4L7 17M17 7l1.4-1.4";
    case Icon::Dusk:
        return "M7 16a5 5 0 0 1 10 0M3 16h18M7 20h10M12 5.5v2M4.6 8.6L6 10M18 10l1.4-1.4";
    case Icon::Night:
        return "M10 4a8.3 8.3 0 1 0 10 10a7.2 7.2 0 0 1-10-10z";
    case Icon::Search:
        return "M4 10.5a6.5 6.5 0 1 0 13 0a6.5 6.5 0 1 0-13 0M15.5 15.5L21 21";
    case Icon::Inspect:
        return "M6 3.5v15l4-3.5 2.7 5.8 2.6-1.2-2.7-5.7 5.4-.4z";
    case Icon::Cells:
        return "M3 4h12v10H3zM15 9h6v11H9v-6";
    case Icon::Table:
        return "M3.5 5h17v14h-17zM3.5 9.7h17M3.5 14.3h17M9.5 5v14";
    case Icon::Layers:
        return "M12 4l9 4.5-9 4.5-9-4.5zM3 12.5l9 4.5 9-4.5M3 16.5l9 4.5 9-4.5";
    case Icon::Sliders:
        return "M4 6.5h16M4 12h16M4 17.5h16M9 4.5v4M16 10v4M7 15.5v4";
    case Icon::Depth:
        return "M3 6q2.25-2.5 4.5 0t4.5 0 4.5 0 4.5 0M12 9v8M9 14l3 3 3-3M3 20.5h18";
    case Icon::Legend:
        return "M4 5h5v5H4zM4 14h5v5H4zM12.5 7.5H20M12.5 16.5H20";
    case Icon::Graph:
        return "M4 4v16h16M7 14q2.5-9 5.5-3t7-4";
    case Icon::Print:
        return "M7 9V4h10v5M7 17H4V9h16v8h-3M7 14h10v6H7z";
    case Icon::Ruler:
        return "M2.5 16.5l14-14 5 5-14 14zM6 13l2 2M9.5 9.5l2.7 2.7M13 6l2 2";
    case Icon::Check:
        return "M4 4h16v16H4zM8 12l3 3 5-6";
    case Icon::History:
        return "M4.5 9a8 8 0 1 1-.3 5M4 4.5V9h4.5M12 8v4.5l3 2";
    case Icon::Library:
        return "M4 4h4v16H4zM8 7h4v13H8M13.5 7.5l3.7-1 3.5 12.5-3.7 1z";
    case Icon::Download:
        return "M12 4v11M8 11l4 4 4-4M5 16v4h14v-4";
    case Icon::Reload:
        return "M19.5 9a8 8 0 1 0 .3 5M20 4.5V9h-4.5";
    case Icon::Code:
        return "M8 7l-5 5 5 5M16 7l5 5-5 5M13.5 5l-3 14";
    case Icon::Route:
        return "M3 19a2 2 0 1 0 4 0a2 2 0 1 0-4 0M17 5a2 2 0 1 0 4 0a2 2 0 1 0-4 0M6 17l3-8 6 5 3-7";
    case Icon::Copy:
        return "M9 8h11v13H9zM15 4H5v12";
    case Icon::Close:
        return "M6 6l12 12M18 6L6 18";
    case Icon::Previous:
        return "M15 5l-7 7 7 7";
    case Icon::Next:
        return "M9 5l7 7-7 7";
    case Icon::Target:
        return "M5.5 12a6.5 6.5 0 1 0 13 0a6.5 6.5 0 1 0-13 0M12 2.5v6M12 15.5v6M2.5 12h6M15.5 12h6";
    case Icon::Note:
        return "M3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0M12 11v6M12 7.4v.2";
    case Icon::Warning:
        return "M12 3.5L22 20.5H2zM12 10v4.5M12 17.4v.2";
    case Icon::Error:
        return "M3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0M8.8 8.8l6.4 6.4M15.2 8.8l-6.4 6.4";
    }
    return nullptr;
}

} // namespace

QIcon drawnIcon(const char* pathData, std::optional<Tone> tone) {
    return pathData ? QIcon(new DrawnIconEngine(pathData, tone)) : QIcon();
}

QIcon iconOf(Icon icon) {
    return drawnIcon(pathOf(icon));
}

QIcon iconOf(Severity severity) {
    if (severity == Severity::Note)
        return drawnIcon(pathOf(Icon::Note), Tone::Accent);
    return severity == Severity::Error ? drawnIcon(pathOf(Icon::Error), Tone::Danger)
                                       : drawnIcon(pathOf(Icon::Warning), Tone::Caution);
}

} // namespace leadline
