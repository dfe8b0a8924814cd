#include "core/authoring/asset_usage.h"
#include "core/base/text.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/controls.h"
#include "viewer/window/widgets/panel.h"
#include "viewer/window/widgets/report_view.h"
#include "viewer/window/workbench/catalogue_scope.h"
#include "viewer/window/workbench/gallery_model.h"
#include "viewer/window/workbench/sample_stage.h"
#include "viewer/window/workbench/workbench.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QLineEdit>
#include <QListView>
#include <QSplitter>

namespace leadline {
namespace {

ReportLine countedGroup(const std::string& title, Report lines) {
    const auto count = std::to_string(lines.size());
    auto group = heading(title + ": " + count, inRanges(std::move(lines)));
    group.isOpen = group.children.size() <= 5;
    return group;
}

Report usesReport(const Asset& asset, const PortrayalCatalogue& catalogue, const AssetUsage& usage,
                  const ChartSnapshot& chart) {
    const auto description = descriptionOf(catalogue, asset);
    Report report{{.columns = {toString(asset) + (description.empty() ? "" : ": " + description)}}};
    Report rules;
    const auto [places, prefix] = usage.inRules(asset);
    for (const auto& place : places)
        rules.push_back({.columns = {place.path + ", line " + std::to_string(place.line)}});
    report.push_back(countedGroup(prefix.empty() ? "In the rules" : "Perhaps made from '" + prefix + "' in the rules",
                                  std::move(rules)));
    Report assets;
    for (const auto& user : usage.inAssets(asset))
        assets.push_back({.columns = {toString(user)}});
    if (!assets.empty())
        report.push_back(countedGroup("Part of", std::move(assets)));
    Report features;
    for (const auto& cell : chart.cells) {
        if (!cell->portrayal || cell->catalogues.portrayal.get() != &catalogue)
            continue;
        for (const auto index : usage.inFeatures(asset, *cell->portrayal)) {
            const Feature& feature = cell->dataset->features[index];
            features.push_back(
                {.columns = {feature.code + ' ' + toString(feature.id()) + " in " + cell->dataset->info.name},
                 .target = {cell->key, feature.id()}});
        }
    }
    report.push_back(countedGroup("Features of the loaded cells", std::move(features)));
    return report;
}

class GalleryPanel : public Panel {
public:
    explicit GalleryPanel(Session& session)
        : Panel(session), scope_(new CatalogueScope(session, this, [this] { invalidate(); })),
          stage_(new SampleStage(session, "gallery", 8, [this] { invalidate(); })),
          uses_(new ReportView(session.workers())), painting_(session.workers()), finding_(session.workers()) {
        setUpFilter();
        setUpGrid();
        overlays_->setObjectName("galleryOverlays");
        overlays_->setToolTip("The pivot in red, the viewBox in blue, and the box around the ink in green");
        connect(overlays_, &QCheckBox::toggled, this, [this] { invalidate(); });
        stage_->addControl(overlays_);
        uses_->setObjectName("galleryUses");
        uses_->onChosen = [&session](const ReportLine& line) {
            if (line.target.object)
                session.showFeature(line.target.cell, line.target.object->number);
        };
        auto* filter = new QHBoxLayout;
        filter->addWidget(search_, 1);
        filter->addWidget(kind_);
        auto* parts = new QSplitter(Qt::Vertical);
        parts->addWidget(grid_);
        parts->addWidget(stage_);
        parts->addWidget(uses_);
        parts->setSizes({3500, 4000, 2500});
        QVBoxLayout* column = panelLayout(this);
        column->addWidget(scope_);
        column->addLayout(filter);
        column->addWidget(parts, 1);
        setFocusProxy(search_);
        refreshOn(&Session::snapshotChanged);
    }

private:
    void setUpFilter() {
        kind_->addItem("All");
        for (const auto& [label, kind] : {std::pair{"Symbols", AssetKind::Symbol},
                                          {"Line styles", AssetKind::LineStyle},
                                          {"Fills", AssetKind::AreaFill},
                                          {"Pixmaps", AssetKind::Pixmap},
                                          {"Colours", AssetKind::Colour}})
            kind_->addItem(label, static_cast<int>(kind));
        kind_->setAccessibleName("Kind");
        connect(kind_, &QComboBox::currentIndexChanged, this, [this] { invalidate(); });
        connect(search_, &QLineEdit::textChanged, this, [this] { invalidate(); });
    }

    void setUpGrid() {
        const int line = fontMetrics().height();
        const QSize thumbnail(line * 13 / 2, line * 5 / 2);
        model_ = new GalleryModel(session().workers(), thumbnail, this);
        QFont small = font();
        small.setPointSizeF(small.pointSizeF() * 0.8);
        grid_->setObjectName("galleryGrid");
        grid_->setFont(small);
        grid_->setModel(model_);
        grid_->setViewMode(QListView::IconMode);
        grid_->setMovement(QListView::Static);
        grid_->setResizeMode(QListView::Adjust);
        grid_->setTextElideMode(Qt::ElideMiddle);
        grid_->setIconSize(thumbnail);
        grid_->setGridSize(thumbnail + QSize(8, line + 8));
        grid_->setUniformItemSizes(true);
        connect(grid_->selectionModel(), &QItemSelectionModel::currentChanged, this, [this](const QModelIndex& index) {
            if (index.isValid())
                choose(model_->assets().at(static_cast<std::size_t>(index.row())));
        });
    }

    void refresh() override {
        const auto& catalogue = scope_->catalogues().portrayal;
        stage_->offerColoursOf(*catalogue);
        auto assets = findDrawableAssets(*catalogue, search_->text().toStdString());
        std::erase_if(assets, [&](const Asset& asset) {
            return kind_->currentIndex() > 0 && static_cast<int>(asset.kind) != kind_->currentData().toInt();
        });
        const auto kept = std::ranges::find(assets, chosen_);
        const int row = kept == assets.end() ? 0 : static_cast<int>(kept - assets.begin());
        SampleLook trueSize = stage_->look();
        trueSize.magnification = 1;
        model_->show(catalogue, assets, trueSize);
        if (assets.empty()) {
            painting_.cancel();
            finding_.cancel();
            listed_ = {};
            stage_->setPicture({});
            return uses_->setReport({{.columns = {"Nothing matches."}}});
        }
        if (grid_->currentIndex().row() == row)
            choose(assets[static_cast<std::size_t>(row)]);
        else
            grid_->setCurrentIndex(model_->index(row));
    }

    void choose(const Asset& asset) {
        chosen_ = asset;
        const auto catalogue = scope_->catalogues().portrayal;
        SampleLook look = stage_->look();
        look.showOverlays = overlays_->isChecked();
        painting_.start(
            [catalogue, asset, look, size = stage_->pictureSize(), brightness = session().theme().brightness](
                const Job&) { return paintSpecimenCard(catalogue, asset, size, look, brightness); },
            [this](const QImage& card) { stage_->setPicture(card); });

        const auto chart = session().snapshot();
        if (const Listed now{asset, catalogue, chart}; std::exchange(listed_, now) == now)
            return;
        finding_.start(
            [catalogue, asset, chart, usage = indexed_ == catalogue ? usage_ : nullptr](const Job&) {
                const auto index = usage ? usage : std::make_shared<const AssetUsage>(*catalogue);
                return std::pair(index, usesReport(asset, *catalogue, *index, *chart));
            },
            [this, catalogue](auto result) {
                indexed_ = catalogue;
                session().workers().discard(std::exchange(usage_, result.first));
                uses_->setReport(std::move(result.second));
            });
    }

    using Listed = std::tuple<Asset, std::shared_ptr<const PortrayalCatalogue>, std::shared_ptr<const ChartSnapshot>>;

    CatalogueScope* scope_;
    SampleStage* stage_;
    ReportView* uses_;
    QLineEdit* search_ = searchField("gallerySearch", "Id or description");
    QComboBox* kind_ = narrowChoice("galleryKind", 7);
    QListView* grid_ = new QListView;
    QCheckBox* overlays_ = new QCheckBox("Pivot and boxes");
    GalleryModel* model_ = nullptr;
    Task painting_, finding_;
    Asset chosen_;
    Listed listed_;
    std::shared_ptr<const PortrayalCatalogue> indexed_;
    std::shared_ptr<const AssetUsage> usage_;
};

} // namespace

void addGalleryPanel(WindowFrame& window) {
    window.addPanel({"gallery", "Galler&y", Menu::Catalogue, Icon::Library}, Qt::RightDockWidgetArea,
                    [&window] { return new GalleryPanel(window.session()); });
}

} // namespace leadline
