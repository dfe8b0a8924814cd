#include "viewer/window/theme/flat_style.h"

#include "viewer/window/theme/icons.h"
#include "viewer/window/theme/theme.h"

#include <QPainter>
#include <QStyleOption>

namespace leadline {
namespace {

void drawPlate(QPainter& painter, const QRectF& rect, const QColor& fill, const QColor& edge, double radius = 4) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(edge);
    painter.setBrush(fill);
    painter.drawRoundedRect(rect.adjusted(0.5, 0.5, -0.5, -0.5), radius, radius);
    painter.restore();
}

void drawChoice(QPainter& painter, const QStyleOption& option, bool isRound) {
    const Theme& theme = themeInUse();
    const bool isSet = option.state & (QStyle::State_On | QStyle::State_NoChange);
    const QColor ink = option.state & QStyle::State_Enabled ? (isSet ? theme.accent : theme.quiet) : theme.line;
    const double side = std::min(option.rect.width(), option.rect.height());
    QRectF box(0, 0, side, side);
    box.moveCenter(QRectF(option.rect).center());
    drawPlate(painter, box, isSet ? ink : theme.base, ink, isRound ? side / 2 : 3);
    if (!isSet)
        return;
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(box.topLeft());
    painter.scale(side / 14, side / 14);
    painter.setPen(QPen(theme.base, isRound ? 5.5 : 1.8, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    if (isRound)
        painter.drawPoint(QPointF(7, 7));
    else if (option.state & QStyle::State_NoChange)
        painter.drawLine(4, 7, 10, 7);
    else
        painter.drawPolyline(QPolygonF({{3.5, 7.2}, {6, 9.7}, {10.5, 4.5}}));
    painter.restore();
}

QColor buttonFill(const QStyleOption& option) {
    const Theme& theme = themeInUse();
    if (option.state & (QStyle::State_On | QStyle::State_Sunken))
        return theme.selected;
    const bool isHovered = option.state.testFlags(QStyle::State_MouseOver | QStyle::State_Enabled);
    return isHovered ? blended(theme.window, theme.line, 0.45F) : theme.button;
}

QColor edgeOf(const QStyleOption& option) {
    return option.state & QStyle::State_HasFocus ? themeInUse().accent : themeInUse().line;
}

void drawTab(QPainter& painter, const QStyleOptionTab& tab) {
    const Theme& theme = themeInUse();
    if (tab.state & QStyle::State_MouseOver)
        painter.fillRect(tab.rect, blended(theme.window, theme.line, 0.3F));
    const int y = tab.shape == QTabBar::RoundedSouth ? tab.rect.top() : tab.rect.bottom() - 1;
    if (tab.state & QStyle::State_Selected)
        painter.fillRect(tab.rect.left() + 2, y, tab.rect.width() - 4, 2, theme.accent);
}

void drawDockTitle(QPainter& painter, const QStyleOptionDockWidget& dock) {
    painter.save();
    QFont font = painter.font();
    font.setBold(true);
    painter.setFont(font);
    painter.setPen(themeInUse().text);
    painter.drawText(dock.rect.adjusted(8, 0, -44, 0), Qt::AlignVCenter, dock.title);
    painter.restore();
}

} // namespace

FlatStyle::FlatStyle() : QProxyStyle("Fusion") {}

void FlatStyle::drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                              const QWidget* widget) const {
    const Theme& theme = themeInUse();
    const QRect& rect = option->rect;
    switch (element) {
    case PE_IndicatorCheckBox:
    case PE_IndicatorItemViewItemCheck:
    case PE_IndicatorRadioButton:
        return drawChoice(*painter, *option, element == PE_IndicatorRadioButton);
    case PE_PanelButtonCommand:
        return drawPlate(*painter, rect, buttonFill(*option), edgeOf(*option));
    case PE_PanelButtonTool:
        return drawPlate(*painter, rect, buttonFill(*option),
                         option->state & State_AutoRaise ? Qt::transparent : theme.line);
    case PE_FrameLineEdit:
        return drawPlate(*painter, rect, Qt::transparent, edgeOf(*option), 3);
    case PE_Frame:
    case PE_FrameMenu:
    case PE_FrameDockWidget:
    case PE_FrameGroupBox:
        return drawPlate(*painter, rect, Qt::transparent, theme.line, 0);
    case PE_PanelMenu:
        return drawPlate(*painter, rect, theme.base, theme.line, 0);
    case PE_IndicatorToolBarSeparator:
        return painter->fillRect(option->state & State_Horizontal
                                     ? QRect(rect.center().x(), rect.top() + 5, 1, rect.height() - 10)
                                     : QRect(rect.left() + 8, rect.center().y(), rect.width() - 16, 1),
                                 theme.line);
    case PE_IndicatorBranch: {
        QStyleOption firstLine = *option; // of a row that wraps
        firstLine.rect.setHeight(std::min(rect.height(), option->fontMetrics.height() + 6));
        return QProxyStyle::drawPrimitive(element, &firstLine, painter, widget);
    }
    case PE_FrameTabWidget:
    case PE_FrameTabBarBase:
    case PE_FrameStatusBarItem:
    case PE_IndicatorDockWidgetResizeHandle:
        return;
    case PE_FrameFocusRect:
        if (option->state & State_KeyboardFocusChange)
            drawPlate(*painter, rect, Qt::transparent, theme.accent, 2);
        return;
    default:
        QProxyStyle::drawPrimitive(element, option, painter, widget);
    }
}

void FlatStyle::drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                            const QWidget* widget) const {
    const Theme& theme = themeInUse();
    const QRect& rect = option->rect;
    switch (element) {
    case CE_ToolBar:
        return painter->fillRect(option->state & State_Horizontal ? QRect(0, rect.bottom(), rect.width(), 1)
                                                                  : QRect(rect.right(), 0, 1, rect.height()),
                                 theme.line);
    case CE_Splitter:
    case CE_SizeGrip:
        return;
    case CE_HeaderSection:
    case CE_HeaderEmptyArea:
        painter->fillRect(rect, theme.line);
        return painter->fillRect(rect.adjusted(0, 0, -1, -1), theme.window);
    case CE_ProgressBarGroove:
        return drawPlate(*painter, rect, theme.base, theme.line, 3);
    case CE_TabBarTabShape:
        if (const auto* tab = qstyleoption_cast<const QStyleOptionTab*>(option))
            drawTab(*painter, *tab);
        return;
    case CE_ToolButtonLabel:
        if (const auto* button = qstyleoption_cast<const QStyleOptionToolButton*>(option)) {
            QStyleOptionToolButton spaced = *button;
            if (spaced.toolButtonStyle == Qt::ToolButtonTextBesideIcon)
                spaced.iconSize.rwidth() += 5;
            QProxyStyle::drawControl(element, &spaced, painter, widget);
        }
        return;
    case CE_DockWidgetTitle:
        if (const auto* dock = qstyleoption_cast<const QStyleOptionDockWidget*>(option))
            drawDockTitle(*painter, *dock);
        return;
    default:
        QProxyStyle::drawControl(element, option, painter, widget);
    }
}

void FlatStyle::drawComplexControl(ComplexControl control, const QStyleOptionComplex* option, QPainter* painter,
                                   const QWidget* widget) const {
    if (control != CC_ScrollBar)
        return QProxyStyle::drawComplexControl(control, option, painter, widget);
    const Theme& theme = themeInUse();
    painter->fillRect(option->rect, blended(theme.base, theme.window, 0.5F));
    if (const auto* bar = qstyleoption_cast<const QStyleOptionSlider*>(option); bar && bar->minimum == bar->maximum)
        return painter->fillRect(option->rect, theme.base);
    const QColor ink = option->state & (State_MouseOver | State_Sunken) ? theme.quiet : theme.line;
    drawPlate(*painter, subControlRect(control, option, SC_ScrollBarSlider, widget).adjusted(2, 2, -2, -2), ink, ink,
              3);
}

int FlatStyle::pixelMetric(PixelMetric metric, const QStyleOption* option, const QWidget* widget) const {
    switch (metric) {
    case PM_ScrollBarExtent:
        return 11;
    case PM_DockWidgetTitleMargin:
    case PM_DockWidgetSeparatorExtent:
    case PM_ToolBarItemMargin:
    case PM_MenuHMargin:
    case PM_MenuVMargin:
        return 4;
    case PM_ToolBarItemSpacing:
        return 3;
    case PM_ToolBarSeparatorExtent:
        return 11;
    case PM_ToolBarIconSize:
        return 20;
    case PM_TreeViewIndentation:
        return 13;
    case PM_TabBarTabHSpace:
        return 18;
    default:
        return QProxyStyle::pixelMetric(metric, option, widget);
    }
}

int FlatStyle::styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                         QStyleHintReturn* result) const {
    switch (hint) {
    case SH_DialogButtonBox_ButtonsHaveIcons:
    case SH_EtchDisabledText:
    case SH_ComboBox_Popup:
    case SH_DockWidget_ButtonsHaveFrame:
        return 0;
    default:
        return QProxyStyle::styleHint(hint, option, widget, result);
    }
}

QSize FlatStyle::sizeFromContents(ContentsType type, const QStyleOption* option, const QSize& size,
                                  const QWidget* widget) const {
    const QSize plain = QProxyStyle::sizeFromContents(type, option, size, widget);
    switch (type) {
    case CT_ItemViewItem:
    case CT_LineEdit:
        return plain + QSize(0, 5);
    case CT_ComboBox:
    case CT_ToolButton:
        return plain + QSize(4, 3);
    default:
        return plain;
    }
}

QIcon FlatStyle::standardIcon(StandardPixmap icon, const QStyleOption* option, const QWidget* widget) const {
    switch (icon) {
    case SP_TitleBarCloseButton:
    case SP_DockWidgetCloseButton:
    case SP_LineEditClearButton:
        return iconOf(Icon::Close);
    case SP_TitleBarNormalButton:
        return drawnIcon("M5 9h10v10H5zM9 5h10v10");
    case SP_DirIcon:
    case SP_DirHomeIcon:
    case SP_DirOpenIcon:
    case SP_DirClosedIcon:
    case SP_FileDialogNewFolder:
        return iconOf(Icon::Folder);
    case SP_ComputerIcon:
        return drawnIcon("M3 5h18v11H3zM12 16v4M8 20h8");
    case SP_FileIcon:
        return drawnIcon("M6 3h8l4 4v14H6zM14 3v4h4");
    case SP_ArrowBack:
        return iconOf(Icon::Previous);
    case SP_ArrowForward:
    case SP_ToolBarHorizontalExtensionButton:
        return iconOf(Icon::Next);
    case SP_FileDialogToParent:
        return drawnIcon("M5 15l7-7 7 7");
    case SP_FileDialogListView:
    case SP_FileDialogDetailedView:
        return iconOf(icon == SP_FileDialogListView ? Icon::Cells : Icon::Table);
    default:
        return QProxyStyle::standardIcon(icon, option, widget);
    }
}

} // namespace leadline
