#include "viewer/window/frame/window_frame.h"

#include "core/exchange/collection.h"
#include "viewer/window/chart_view/chart_view.h"
#include "viewer/window/frame/dock_stacking.h"
#include "viewer/window/frame/notice_bar.h"
#include "viewer/window/frame/stored_settings.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/controls.h"
#include "viewer/window/widgets/panel.h"

#include <QBoxLayout>
#include <QDockWidget>
#include <QDropEvent>
#include <QMenuBar>
#include <QMimeData>
#include <QScreen>
#include <QScrollArea>
#include <QStatusBar>
#include <QTabBar>

namespace leadline {
namespace {

/// Stands in a dock for a panel that may not have been made yet. It scrolls, so that no panel can crowd out the chart.
class PanelHolder : public QScrollArea {
public:
    PanelHolder(Qt::DockWidgetArea area, std::function<leadline::Panel*()> make) : area_(area), make_(std::move(make)) {
        setFrameShape(QFrame::NoFrame);
        setWidgetResizable(true);
        setFocusPolicy(Qt::NoFocus);
    }

    leadline::Panel* existing() const { return panel_; }
    leadline::Panel* panel() {
        if (!panel_) {
            panel_ = make_();
            setWidget(panel_);
        }
        return panel_;
    }

    QSize sizeHint() const override {
        const int line = fontMetrics().height();
        const QSize room = window()->size();
        const int lines = area_ == Qt::RightDockWidgetArea ? 25 : 20;
        return {std::clamp(room.width() / 5, lines * line, 30 * line), std::max(13 * line, room.height() / 4)};
    }

private:
    Qt::DockWidgetArea area_;
    std::function<leadline::Panel*()> make_;
    leadline::Panel* panel_ = nullptr;
};

struct SortedPaths {
    std::vector<std::filesystem::path> charts;
    std::vector<std::pair<std::size_t, std::filesystem::path>> handled;
    Diagnostics refusals;
};

/// With `mayWaitForBase`, updates are taken although their base is not among the paths.
SortedPaths sortPaths(const std::vector<std::filesystem::path>& paths, const std::vector<FileHandler>& handlers,
                      bool mayWaitForBase, const Job& job) {
    SortedPaths sorted;
    std::vector<std::shared_ptr<const ScannedPath>> scans;
    for (const auto& path : paths) {
        try {
            const auto scan = scanPath(path, job);
            const bool hasBase = std::ranges::any_of(scan->files, [](const FileIdentity& file) {
                return file.kind != FileIdentity::Kind::Other && file.kind != FileIdentity::Kind::Update;
            });
            const bool isAddition = scan->holdsChartData() && !hasBase;
            const auto handler =
                std::ranges::find_if(handlers, [&](const auto& h) { return !isAddition && h.recognises(path); });
            if (handler != handlers.end()) {
                sorted.handled.emplace_back(handler - handlers.begin(), path);
            } else if (const auto refusal = collect({scan}).refusal; refusal && !isAddition) {
                sorted.refusals.push_back(*refusal);
            } else {
                sorted.charts.push_back(path);
                scans.push_back(scan);
            }
        } catch (const InputError& error) {
            sorted.refusals.push_back(error.diagnostic());
        }
    }
    // A wrong file must not cost the user the chart that is open.
    if (const Collection all = collect(scans); !mayWaitForBase && all.refusal && all.inputs.datasets.empty()) {
        sorted.refusals.push_back(*all.refusal);
        sorted.charts.clear();
    }
    rememberRecentPaths(sorted.charts);
    return sorted;
}

} // namespace

WindowFrame::WindowFrame() : opening_(session_.workers()) {
    applyTheme(session_.theme());
    connect(&session_, &Session::paletteChanged, this, [this] { applyTheme(session_.theme()); });
    setAcceptDrops(true);
    setContextMenuPolicy(Qt::NoContextMenu);
    setDockOptions(AllowTabbedDocks | AllowNestedDocks);
    setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
    const QSize room = screen()->availableSize();
    resize(room.width() <= 1440 ? room - QSize(8, 40) : room * 0.8);

    auto* centre = new QWidget;
    auto* column = new QVBoxLayout(centre);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(notices_ = new NoticeBar(*this));
    column->addWidget(chartView_ = new ChartView(session_), 1);
    setCentralWidget(centre);

    for (const char* title : {"&File", "&View", "&Chart", "&Depth", "&Route", "C&atalogue", "&Tools", "&Help"})
        menus_.push_back(menuBar()->addMenu(title));
}

WindowFrame::~WindowFrame() {
    // Panels and tasks use the session, which as a member would otherwise go before them.
    hide();
    session_.blockSignals(true);
    for (QDockWidget* dock : findChildren<QDockWidget*>(Qt::FindDirectChildrenOnly))
        dock->blockSignals(true);
    for (auto child = children().size(); child-- > 0;) {
        if (child < children().size() && children()[child] != layout() && !qobject_cast<QTabBar*>(children()[child]))
            delete children()[child];
    }
}

QMenu* WindowFrame::menu(Menu which) const {
    return menus_[static_cast<std::size_t>(which)];
}

QAction* WindowFrame::addCommand(const ActionSpec& spec, std::function<void()> run) {
    auto* action = new QAction(iconOf(spec.icon), spec.text, this);
    action->setObjectName(spec.id);
    action->setShortcut(spec.shortcut);
    if (!spec.shortcut.isEmpty())
        action->setToolTip(action->toolTip() + " (" + spec.shortcut.toString(QKeySequence::NativeText) + ')');
    menu(spec.menu)->addAction(action);
    if (run)
        connect(action, &QAction::triggered, this, std::move(run));
    return action;
}

QAction* WindowFrame::addSwitch(const ActionSpec& spec, std::function<void(bool)> toggled) {
    QAction* action = addCommand(spec, nullptr);
    action->setCheckable(true);
    connect(action, &QAction::toggled, this, std::move(toggled));
    return action;
}

QAction* WindowFrame::command(const QString& id) const {
    return findChild<QAction*>(id, Qt::FindDirectChildrenOnly);
}

QDockWidget* WindowFrame::addPanel(const ActionSpec& spec, Qt::DockWidgetArea area, std::function<Panel*()> make) {
    const auto others = findChildren<QDockWidget*>(Qt::FindDirectChildrenOnly);
    auto* dock = new QDockWidget(QString(spec.text).remove('&').remove("…"), this);
    dock->setObjectName(spec.id);
    auto* holder = new PanelHolder(area, std::move(make));
    dock->setWidget(holder);
    setHomeArea(*dock, area);
    addDockWidget(area, dock);
    const auto first = std::ranges::find(others, area, [this](QDockWidget* other) { return dockWidgetArea(other); });
    if (first != others.end())
        tabifyDockWidget(*first, dock);
    dock->hide();

    QAction* action = addCommand(spec, nullptr);
    action->setCheckable(true);
    connect(action, &QAction::triggered, dock, [this, dock](bool isWanted) {
        if (isWanted)
            showPanel(dock->objectName())->setFocus();
        else
            dock->close();
    });
    connect(dock, &QDockWidget::visibilityChanged, holder, [holder, action](bool isInSight) {
        action->setChecked(isInSight);
        if (Panel* panel = isInSight ? holder->panel() : holder->existing())
            panel->setInSight(isInSight);
    });
    return dock;
}

Panel* WindowFrame::showPanel(const QString& id) {
    auto* dock = findChild<QDockWidget*>(id, Qt::FindDirectChildrenOnly);
    if (!dock)
        return nullptr;
    auto* holder = static_cast<PanelHolder*>(dock->widget());
    Panel* panel = holder->panel();
    const bool isOpening = dock->isHidden();
    if (isOpening)
        unstackPanels(*this, *dock);
    dock->show();
    dock->raise();
    if (isOpening)
        stackPanelsIfCramped(*this, *chartView_);
    return panel;
}

void WindowFrame::addToChartMenu(QMenu& menu, LonLat position) const {
    for (const auto& add : chartMenuParts_)
        add(menu, position);
}

void WindowFrame::addFileHandler(FileHandler handler) {
    fileHandlers_.push_back(std::move(handler));
}

void WindowFrame::openPaths(const std::vector<std::filesystem::path>& paths, Opening opening) {
    opening_.start(
        [paths, handlers = fileHandlers_, mayWait = opening == Opening::Add || session_.chartSettings().paths.empty()](
            const Job& job) { return sortPaths(paths, handlers, mayWait, job); },
        [this, opening](const SortedPaths& sorted) {
            session_.setDiagnostics("opening", sorted.refusals);
            for (const auto& [handler, path] : sorted.handled)
                fileHandlers_[handler].open(path);
            if (!sorted.charts.empty())
                session_.open(sorted.charts, {}, opening == Opening::Add);
        });
}

void WindowFrame::setBanner(const QString& name, const Banner& banner) {
    notices_->set(name, banner);
}

void WindowFrame::showMessage(const QString& text) {
    statusBar()->showMessage(text, 6000);
}

void WindowFrame::dragEnterEvent(QDragEnterEvent* event) {
    if (localPaths(*event->mimeData()).empty())
        return;
    event->setDropAction(Qt::CopyAction);
    event->accept();
}

void WindowFrame::dropEvent(QDropEvent* event) {
    // Accepting a move would have the file manager delete the user's file.
    event->setDropAction(Qt::CopyAction);
    event->accept();
    const bool adds = event->modifiers() & (Qt::ShiftModifier | Qt::ControlModifier);
    openPaths(localPaths(*event->mimeData()), adds ? Opening::Add : Opening::Replace);
}

} // namespace leadline
