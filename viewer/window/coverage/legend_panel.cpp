#include "core/drawing/lookup_table.h"
#include "core/inspect/vocabulary.h"
#include "render/artwork/artwork.h"
#include "render/coverage/legend.h"
#include "viewer/window/coverage/coverage_panels.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/controls.h"
#include "viewer/window/widgets/panel.h"

#include <QHeaderView>
#include <QLabel>
#include <QPainter>
#include <QTreeWidget>
#include <QVBoxLayout>

namespace leadline {
namespace {

constexpr QSize swatchSize(34, 18);

/// One lookup table, however many grids share it.
struct LegendSection {
    std::string title;
    CoverageFill fill;
    std::vector<QImage> swatches;
};

std::string legendTitle(const Grid& grid, const CoverageFill& fill) {
    const auto index = grid.findChannel(fill.attributeCode);
    const GridChannel channel = index ? grid.channels()[*index] : GridChannel{.name = fill.attributeCode};
    const std::string& unit = fill.unit.empty() ? channel.unit : fill.unit;
    return wordsOf(channel.name) + (unit.empty() ? "" : " (" + unit + ')');
}

void addLegendSections(const Cell& cell, const std::string& palette, QSize pixels,
                       std::vector<LegendSection>& sections) {
    const auto artwork = Artwork::of(cell.catalogues.portrayal, palette);
    for (std::size_t index = 0; index < cell.dataset->features.size(); ++index) {
        const auto& grid = cell.dataset->features[index].grid;
        const auto& portrayal = cell.portrayal->features[index];
        if (!grid || !portrayal)
            continue;
        for (const Instruction& instruction : portrayal->instructions) {
            const auto* fill = std::get_if<CoverageFill>(&instruction.action);
            if (!fill || std::ranges::find(sections, *fill, &LegendSection::fill) != sections.end())
                continue;
            sections.push_back({legendTitle(*grid, *fill), *fill, {}});
            for (const auto& entry : fill->entries)
                sections.back().swatches.push_back(legendSwatch(entry, *artwork, pixels));
        }
    }
}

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
        refreshOn(&Session::snapshotChanged, &Session::paletteChanged);
    }

private:
    void refresh() override {
        task_.start(
            [chart = session().snapshot(), palette = session().palette(),
             pixels = swatchSize * devicePixelRatioF()](const Job&) {
                std::vector<LegendSection> sections;
                for (const auto& cell : chart->cells) {
                    if (isShownCoverage(cell))
                        addLegendSections(*cell, palette, pixels, sections);
                }
                return sections;
            },
            [this](const std::vector<LegendSection>& sections) { list(sections); });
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
            for (std::size_t index = 0; index < section.swatches.size(); ++index) {
                const LookupEntry& entry = section.fill.entries[index];
                auto* row = new QTreeWidgetItem(parent, {toQt(entry.label), toQt(describeRange(entry))});
                row->setIcon(0, framed(section.swatches[index]));
                row->setToolTip(0, plainToolTip(row->text(0)));
                row->setForeground(1, session().theme().quiet);
            }
        }
        tree_->expandAll();
    }

    QLabel* hint_ = quietLabel("Open an S-102, S-104 or S-111 file to see what its colours and symbols mean.");
    QTreeWidget* tree_ = new QTreeWidget;
    Task task_;
};

} // namespace

void addLegendPanel(WindowFrame& window) {
    Session& session = window.session();
    window.addPanel({"legend", "&Legend", Menu::Chart}, Qt::LeftDockWidgetArea,
                    [&session] { return new LegendPanel(session); });
    // A coverage means nothing without its legend, so the first one opens it.
    const auto waiting = std::make_shared<QMetaObject::Connection>();
    *waiting = QObject::connect(&session, &Session::snapshotChanged, &window, [&window, waiting] {
        if (std::ranges::any_of(window.session().snapshot()->cells, isShownCoverage)) {
            window.showPanel("legend");
            QObject::disconnect(*waiting);
        }
    });
}

} // namespace leadline
