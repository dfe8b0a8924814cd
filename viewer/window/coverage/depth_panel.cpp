#include "core/base/text.h"
#include "core/depth/depth_model.h"
#include "render/layout/survey_layout.h"
#include "viewer/window/coverage/coverage_panels.h"
#include "viewer/window/coverage/depth_control.h"
#include "viewer/window/coverage/time_field.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/controls.h"
#include "viewer/window/widgets/panel.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QHeaderView>
#include <QLabel>
#include <QScopedValueRollback>
#include <QScrollArea>
#include <QSlider>
#include <QTreeWidget>

namespace leadline {
namespace {

class DepthPanel : public Panel {
public:
    DepthPanel(WindowFrame& window, DepthControl& control) : Panel(window.session()), control_(control) {
        auto* content = new QWidget;
        form_ = new QFormLayout(content);
        form_->setContentsMargins({});
        form_->setRowWrapPolicy(QFormLayout::WrapLongRows);
        enhanced_ =
            addCheck("useEnhancedContour", "Enhanced safety contour", "Surveys take the place of the chart's depths",
                     [&window](bool) { window.command("enhancedContour")->trigger(); });
        uncertainty_ =
            addCheck("useUncertainty", "Take off the uncertainty", "Of depths and of water levels", [this](bool isOn) {
                control_.changeSettings([&](DepthSettings& settings) { settings.usesUncertainty = isOn; });
            });
        addLevelRows();
        override_ = addCheck("useDespiteConflicts", "Combine anyway (against S-98)",
                             "Depths on different datums are then added as they stand",
                             [&window](bool) { window.command("ignoreConflicts")->trigger(); });
        addViewRows();
        addGridList();
        cautions_->setObjectName("depthCautions");
        form_->addRow(cautions_);
        auto* scroll = new QScrollArea;
        scroll->setWidget(content);
        scroll->setWidgetResizable(true);
        scroll->setFrameShape(QFrame::NoFrame);
        scroll->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        panelLayout(this)->addWidget(scroll);
        connect(&control, &DepthControl::changed, this, [this] { invalidate(); });
        refreshOn(&Session::displayChanged, &Session::snapshotChanged);
    }

private:
    using Level = DepthControl::Level;

    QCheckBox* addCheck(const QString& name, const QString& text, const QString& toolTip,
                        const std::function<void(bool)>& clicked) {
        auto* box = new QCheckBox(text);
        box->setObjectName(name);
        box->setToolTip(toolTip);
        connect(box, &QCheckBox::clicked, this, clicked);
        form_->addRow(box);
        return box;
    }

    QDoubleSpinBox* addNumber(const QString& name, const QString& label, const QString& unit,
                              std::pair<double, double> range, const std::function<void(double)>& changed) {
        auto* field = new QDoubleSpinBox;
        field->setObjectName(name);
        field->setDecimals(range.first == std::floor(range.first) ? 0 : 1);
        field->setRange(range.first, range.second);
        field->setSuffix(unit);
        field->setKeyboardTracking(false);
        connect(field, &QDoubleSpinBox::valueChanged, this, [this, changed](double value) {
            if (!isRefreshing_)
                changed(value);
        });
        form_->addRow(label, field);
        return field;
    }

    void changeGrids(const std::function<void(GridDisplay&)>& change) {
        session().changeDisplay([&](DisplaySettings& display) { change(display.grids); });
    }

    void addLevelRows() {
        level_->addItems({"None", "At the time shown", "Over a period", "Along the route"});
        connect(level_, &QComboBox::activated, this,
                [this](int index) { control_.setLevel(static_cast<Level>(index)); });
        form_->addRow("Water level", level_);
        from_ = new TimeField("levelFrom", [this](auto time) {
            control_.setPeriod({time, std::max(time, control_.period().last)});
        });
        to_ = new TimeField("levelTo", [this](auto time) {
            control_.setPeriod({std::min(time, control_.period().first), time});
        });
        departure_ = new TimeField("departure", [this](auto time) {
            control_.changePassage([&](Passage& passage) { passage.departure = time; });
        });
        form_->addRow("From", from_);
        form_->addRow("To", to_);
        form_->addRow("Departure", departure_);
        speed_ = addNumber("passageSpeed", "Speed", " kn", {0.1, 100}, [this](double knots) {
            control_.changePassage([&](Passage& passage) { passage.knots = knots; });
        });
        tolerance_ = addNumber("scheduleTolerance", "Kept within", " min", {1, 1440}, [this](double minutes) {
            control_.changePassage(
                [&](Passage& passage) { passage.tolerance = std::chrono::minutes(std::lround(minutes)); });
        });
    }

    void addViewRows() {
        view_->addItems({"Depth shades", "Relief", "Uncertainty", "Survey sources"});
        connect(view_, &QComboBox::activated, this, [this](int index) {
            changeGrids([&](GridDisplay& grids) { grids.surveyView = static_cast<SurveyView>(index); });
        });
        form_->addRow("Surveys show", view_);
        azimuth_ = addNumber("sunAzimuth", "Sun from", "°", {0, 359}, [this](double degrees) {
            changeGrids([&](GridDisplay& grids) { grids.sunAzimuth = degrees; });
        });
        azimuth_->setWrapping(true);
        azimuth_->setSingleStep(15);
        elevation_ = addNumber("sunElevation", "Sun's height", "°", {5, 90}, [this](double degrees) {
            changeGrids([&](GridDisplay& grids) { grids.sunElevation = degrees; });
        });
        elevation_->setSingleStep(5);
    }

    void addGridList() {
        grids_->setObjectName("gridList");
        grids_->setHeaderLabels({"Grid", "Opacity"});
        grids_->setRootIsDecorated(false);
        grids_->setSelectionMode(QAbstractItemView::NoSelection);
        grids_->setTextElideMode(Qt::ElideMiddle);
        grids_->header()->setStretchLastSection(false);
        grids_->header()->setSectionResizeMode(0, QHeaderView::Stretch);
        grids_->header()->resizeSection(1, 6 * fontMetrics().height());
        grids_->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
        grids_->setSizeAdjustPolicy(QAbstractScrollArea::AdjustToContents);
        grids_->setMaximumHeight(14 * fontMetrics().height());
        form_->addRow(grids_);
        connect(grids_, &QTreeWidget::itemChanged, this, [this](QTreeWidgetItem* item) {
            if (!isRefreshing_)
                showGrid(keys_.at(grids_->indexOfTopLevelItem(item)), item->checkState(0) == Qt::Checked);
        });
    }

    bool isWash(const Cell& cell) const {
        const auto& model = session().snapshot()->depths;
        return model && std::ranges::any_of(model->series(), [&](const auto& grid) {
                   return grid->kind() == GridKind::WaterLevels && grid->geometry().isRegular() &&
                          grid->description().name == cell.outline->info.name;
               });
    }

    /// Water levels that are switched off still adjust the depths.
    void showGrid(const std::string& key, bool isOn) {
        const Cell* cell = session().snapshot()->find(key);
        const bool hides = !isOn && cell && !isWash(*cell);
        changeGrids([&](GridDisplay& grids) { grids.showsWaterLevelsOf[key] = isOn; });
        if (hides != session().chartSettings().hiddenCells.contains(key))
            session().changeChart([&](ChartSettings& settings) {
                if (settings.hiddenCells.erase(key) == 0)
                    settings.hiddenCells.insert(key);
            });
    }

    void listGrids() {
        const ChartSnapshot& chart = *session().snapshot();
        std::vector<std::string> keys;
        for (const auto& cell : chart.cells) {
            if (cell->outline->isGrid)
                keys.push_back(cell->key);
        }
        if (keys != std::exchange(keys_, keys))
            grids_->clear();
        const GridDisplay& display = session().display().grids;
        for (int row = 0; row < std::ssize(keys_); ++row) {
            const Cell& cell = *chart.find(keys_[row]);
            if (row == grids_->topLevelItemCount()) {
                auto* item = new QTreeWidgetItem(grids_, {toQt(cell.outline->info.name)});
                item->setToolTip(0, plainToolTip(toQt(cell.key)));
                auto* slider = new QSlider(Qt::Horizontal);
                slider->setRange(0, 100);
                slider->setAccessibleName("Opacity of " + item->text(0));
                connect(slider, &QSlider::valueChanged, this, [this, key = cell.key](int percent) {
                    if (!isRefreshing_)
                        changeGrids([&](GridDisplay& grids) { grids.opacities[key] = percent / 100.0; });
                });
                grids_->setItemWidget(item, 1, slider);
            }
            QTreeWidgetItem* item = grids_->topLevelItem(row);
            const bool isShown = !session().chartSettings().hiddenCells.contains(cell.key) &&
                                 (!isWash(cell) || showsWaterLevels(chart, display, cell.key));
            item->setCheckState(0, isShown ? Qt::Checked : Qt::Unchecked);
            static_cast<QSlider*>(grids_->itemWidget(item, 1))->setValue(qRound(100 * display.opacityOf(cell.key)));
        }
    }

    void refresh() override {
        const QScopedValueRollback refreshing(isRefreshing_, true);
        const DepthSettings& settings = control_.settings();
        enhanced_->setChecked(settings.isEnhanced);
        uncertainty_->setChecked(settings.usesUncertainty);
        uncertainty_->setEnabled(settings.isEnhanced);
        level_->setCurrentIndex(static_cast<int>(control_.level()));
        from_->setTime(control_.period().first);
        to_->setTime(control_.period().last);
        departure_->setTime(control_.passage().departure);
        speed_->setValue(control_.passage().knots);
        tolerance_->setValue(static_cast<double>(control_.passage().tolerance.count()) / 60);
        const GridDisplay& grids = session().display().grids;
        view_->setCurrentIndex(static_cast<int>(grids.surveyView));
        azimuth_->setValue(grids.sunAzimuth);
        elevation_->setValue(grids.sunElevation);
        auto cautions = control_.cautions();
        override_->setChecked(settings.ignoresConflicts);
        const auto show = [this](std::initializer_list<QWidget*> rows, bool isShown) {
            for (QWidget* row : rows)
                form_->setRowVisible(row, isShown);
        };
        show({override_}, settings.ignoresConflicts || std::ranges::any_of(cautions, isConflictCaution));
        constexpr std::size_t mostCautions = 4;
        if (const std::size_t count = cautions.size(); count > mostCautions) {
            cautions.resize(mostCautions);
            cautions.back() =
                "And " + std::to_string(count - mostCautions + 1) + " more, which the chart shows where they apply";
        }
        cautions_->setText(toQt(join(cautions, ".\n\n") + '.'));
        show({cautions_}, !cautions.empty());
        show({from_, to_}, control_.level() == Level::Period);
        show({departure_, speed_, tolerance_}, control_.level() == Level::Passage);
        show({azimuth_, elevation_}, grids.surveyView == SurveyView::Relief);
        listGrids();
    }

    DepthControl& control_;
    QFormLayout* form_;
    QCheckBox *enhanced_, *uncertainty_, *override_;
    QComboBox* level_ = narrowChoice("waterLevel");
    QComboBox* view_ = narrowChoice("surveyView");
    TimeField *from_ = nullptr, *to_ = nullptr, *departure_ = nullptr;
    QDoubleSpinBox *speed_ = nullptr, *tolerance_ = nullptr, *azimuth_ = nullptr, *elevation_ = nullptr;
    QLabel* cautions_ = quietLabel();
    QTreeWidget* grids_ = new QTreeWidget;
    std::vector<std::string> keys_; // of its rows
    bool isRefreshing_ = false;
};

} // namespace

void addDepthPanel(WindowFrame& window) {
    const auto control = std::make_shared<DepthControl*>();
    window.addPanel({"depths", "&Depths", Menu::Depth, Icon::Depth}, Qt::LeftDockWidgetArea,
                    [&window, control] { return new DepthPanel(window, **control); });
    window.command("depths")->setToolTip("Water level, relief, uncertainty, survey sources, and each grid's opacity");
    window.menu(Menu::Depth)->addSeparator();
    *control = new DepthControl(window); // its commands follow that of the panel
}

} // namespace leadline
