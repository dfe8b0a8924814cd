#include "render/layout/frame_legend.h"
#include "viewer/window/coverage/coverage_panels.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/controls.h"
#include "viewer/window/widgets/panel.h"

#include <QDockWidget>
#include <QHeaderView>
#include <QLabel>
#include <QPainter>
#include <QTreeWidget>
#include <QVBoxLayout>

namespace leadline {
namespace {

constexpr QSize swatchSize(34, 18);

bool isShownCoverage(const std::shared_ptr<const Cell>& cell) {
    return cell->outline->isGrid && cell->portrayal && !cell->isHidden;
}

class LegendPanel : public Panel {
public:
    explicit LegendPanel(Session& session) : Panel(session), task_(session.workers()) {
        tree_->setObjectName("legendEntries");
        tree_->setColumnCount(2);
        tree_->setHeaderHidden(true);
        tree_->setRootIsDecorated(false);
        tree_->setIndentation(4);
        tree_->setItemsExpandable(false);
        tree_->setSelectionMode(QAbstractItemView::NoSelection);
        tree_->setIconSize(swatchSize);
        tree_->setTextElideMode(Qt::ElideMiddle);
        tree_->header()->setStretchLastSection(false);
        tree_->header()->setSectionResizeMode(0, QHeaderView::Stretch);
        tree_->header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
        auto* layout = panelLayout(this);
        layout->addWidget(hint_);
        layout->addWidget(tree_);
        refreshOn(&Session::pictureChanged);
    }

private:
    void refresh() override {
        if (!session().frame())
            return;
        task_.start(
            [frame = session().frame(), palette = session().picture().palette,
             pixels = swatchSize * devicePixelRatioF()](const Job&) { return legendOf(*frame, palette, pixels); },
            [this](std::vector<LegendSection> sections) {
                if (sections != shown_ || sections.empty())
                    list(shown_ = std::move(sections));
            });
    }

    /// The frame keeps a colour visible that is close to the panel's own.
    QIcon framed(QImage swatch) const {
        QPainter painter(&swatch);
        painter.setPen(session().theme().line);
        painter.drawRect(swatch.rect().adjusted(0, 0, -1, -1));
        painter.end();
        return QPixmap::fromImage(swatch);
    }

    void list(const std::vector<LegendSection>& sections) {
        hint_->setVisible(sections.empty());
        tree_->clear();
        QFont bold = font();
        bold.setBold(true);
        for (const auto& section : sections) {
            auto* parent = new QTreeWidgetItem(tree_, {toQt(section.title)});
            parent->setFont(0, bold);
            parent->setFirstColumnSpanned(true);
            parent->setToolTip(0, plainToolTip(parent->text(0)));
            for (const auto& [swatch, label, range] : section.rows) {
                auto* row = new QTreeWidgetItem(parent, {toQt(label), toQt(range)});
                row->setFirstColumnSpanned(range.empty());
                if (!swatch.isNull())
                    row->setIcon(0, framed(swatch));
                row->setToolTip(0, plainToolTip(row->text(0)));
                row->setForeground(1, session().theme().quiet);
            }
        }
        tree_->expandAll();
    }

    QLabel* hint_ = quietLabel(
        "This says what the colours and symbols of S-102, S-104 and S-111 files mean, while any are in view.");
    QTreeWidget* tree_ = new QTreeWidget;
    Task task_;
    std::vector<LegendSection> shown_;
};

} // namespace

void addLegendPanel(WindowFrame& window) {
    Session& session = window.session();
    window.addPanel({"legend", "&Legend", Menu::Depth, Icon::Legend}, Qt::LeftDockWidgetArea,
                    [&session] { return new LegendPanel(session); });
    addDepthPanel(window);
    addGraphPanel(window);
    // A coverage means nothing without its legend, so the first one opens it, unless that would cover a panel.
    const auto waiting = std::make_shared<QMetaObject::Connection>();
    *waiting = QObject::connect(&session, &Session::snapshotChanged, &window, [&window, waiting] {
        if (std::ranges::any_of(window.session().snapshot()->cells, isShownCoverage)) {
            const auto isInItsPlace = [&](QDockWidget* dock) {
                return dock->isVisible() && window.dockWidgetArea(dock) == Qt::LeftDockWidgetArea;
            };
            if (std::ranges::none_of(window.findChildren<QDockWidget*>(), isInItsPlace))
                window.showPanel("legend");
            QObject::disconnect(*waiting);
        }
    });
}

} // namespace leadline
