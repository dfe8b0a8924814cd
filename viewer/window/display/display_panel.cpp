#include "viewer/window/display/colour_by.h"
#include "viewer/window/display/display_panels.h"
#include "viewer/window/display/layer_tree.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/widgets/controls.h"
#include "viewer/window/widgets/panel.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDateEdit>
#include <QFormLayout>
#include <QLineEdit>
#include <QMenu>
#include <QSpinBox>
#include <QToolButton>

namespace leadline {
namespace {

QDate dateOf(std::chrono::sys_seconds time) {
    return QDate(1970, 1, 1).addDays(std::chrono::floor<std::chrono::days>(time).time_since_epoch().count());
}

Period periodOf(QDate first, QDate last) {
    const auto day = [](QDate date) {
        return Period::ofDay(std::chrono::sys_days(std::chrono::days(QDate(1970, 1, 1).daysTo(date))));
    };
    return {day(first).first, day(last).last};
}

class DisplayPanel : public Panel {
public:
    DisplayPanel(WindowFrame& window, ColourBy& colourBy) : Panel(window.session()) {
        QVBoxLayout* column = panelLayout(this);
        auto* switches = new QGridLayout;
        for (const char* id : {"text", "overlappingText", "graticule", "topology", "declutter"}) {
            const int index = switches->count();
            switches->addWidget(checkBoxFor(*window.command(id)), index / 2, index % 2);
        }
        column->addLayout(switches);
        auto* form = new QFormLayout;
        form->addRow("Colour by", colourBy.newChooser());
        addDates(*form);
        addProjection(*form);
        column->addLayout(form);

        QLineEdit* filter = searchField("layerFilter", "Layers and viewing groups");
        connect(filter, &QLineEdit::textChanged, layers_, &LayerTree::setFilter);
        reset_ = toolButton("resetLayers", Icon::None, "Reset", "Show what the display mode shows", [this] {
            session().changeDisplay([](DisplaySettings& display) { display.switches.clear(); });
        });
        auto* row = new QHBoxLayout;
        row->addWidget(filter);
        row->addWidget(reset_);
        column->addLayout(row);
        column->addWidget(layers_, 1);
        refreshOn(&Session::displayChanged, &Session::snapshotChanged);
        connect(&session(), &Session::viewChanged, this, [this] { showView(); });
        showView();
    }

private:
    static QCheckBox* checkBoxFor(QAction& action) {
        auto* box = new QCheckBox(action.iconText().left(1) + action.iconText().mid(1).toLower());
        box->setObjectName(action.objectName() + "Box");
        box->setToolTip(action.toolTip());
        box->setChecked(action.isChecked());
        connect(box, &QCheckBox::clicked, &action, &QAction::trigger);
        connect(&action, &QAction::toggled, box, &QCheckBox::setChecked);
        return box;
    }

    QDateEdit* dateField(const QString& name) {
        auto* field = new QDateEdit;
        field->setObjectName(name);
        field->setLocale(QLocale::c());
        field->setDisplayFormat("yyyy-MM-dd");
        field->setKeyboardTracking(false);
        connect(field, &QDateEdit::dateChanged, this, [this, field](QDate date) {
            const Period before = session().display().period;
            const bool wasOneDay = dateOf(before.first) == dateOf(before.last);
            setPeriod(field == firstDay_ ? periodOf(date, wasOneDay ? date : std::max(date, lastDay_->date()))
                                         : periodOf(std::min(date, firstDay_->date()), date));
        });
        return field;
    }

    void setPeriod(const Period& period) {
        session().changeDisplay([&](DisplaySettings& display) { display.period = period; });
    }

    void addDates(QFormLayout& form) {
        today_ = toolButton("today", Icon::None, "Today", "Show the chart as it is today",
                            [this] { setPeriod(Period::today()); });
        auto* row = new QHBoxLayout;
        row->addWidget(firstDay_ = dateField("firstDay"), 1);
        row->addWidget(today_);
        form.addRow("Date", row);
        form.addRow("Until", lastDay_ = dateField("lastDay"));
    }

    void addProjection(QFormLayout& form) {
        projection_->addItems({"Mercator", "North polar stereographic", "South polar stereographic"});
        connect(projection_, &QComboBox::activated, this, [this](int index) {
            View view = session().view();
            view.projection = static_cast<Projection>(index);
            session().setView(panned(view, {}));
        });
        form.addRow("Projection", projection_);
        rotation_->setObjectName("rotation");
        rotation_->setToolTip("The bearing that points up");
        rotation_->setRange(0, 359);
        rotation_->setSingleStep(5);
        rotation_->setWrapping(true);
        rotation_->setSuffix("°");
        rotation_->setKeyboardTracking(false);
        connect(rotation_, &QSpinBox::valueChanged, this, [this](int degrees) {
            View view = session().view();
            view.rotation = degrees;
            session().setView(view);
        });
        form.addRow("Rotation", rotation_);
    }

    void showView() {
        const QSignalBlocker blocker(rotation_);
        rotation_->setValue((qRound(session().view().rotation) % 360 + 360) % 360);
        projection_->setCurrentIndex(static_cast<int>(session().view().projection));
    }

    void refresh() override {
        const DisplaySettings& display = session().display();
        const QSignalBlocker first(firstDay_);
        const QSignalBlocker last(lastDay_);
        firstDay_->setDate(dateOf(display.period.first));
        lastDay_->setDate(dateOf(display.period.last));
        today_->setEnabled(display.period != Period::today());
        reset_->setEnabled(!display.switches.empty());
        layers_->refresh();
    }

    LayerTree* layers_ = new LayerTree(session());
    QComboBox* projection_ = narrowChoice("projection");
    QSpinBox* rotation_ = new QSpinBox;
    QDateEdit* firstDay_ = nullptr;
    QDateEdit* lastDay_ = nullptr;
    QToolButton* today_ = nullptr;
    QToolButton* reset_ = nullptr;
};

void addDisplaySwitch(WindowFrame& window, const ActionSpec& spec, const std::function<bool()>& isOn,
                      std::function<void(bool)> set) {
    QAction* action = window.addCommand(spec, nullptr);
    action->setCheckable(true);
    action->setChecked(isOn());
    QObject::connect(action, &QAction::triggered, action, std::move(set));
    QObject::connect(&window.session(), &Session::displayChanged, action, [=] { action->setChecked(isOn()); });
}

void addDisplaySwitch(WindowFrame& window, const ActionSpec& spec, bool DisplaySettings::*flag) {
    Session& session = window.session();
    addDisplaySwitch(
        window, spec, [&session, flag] { return session.display().*flag; },
        [&session, flag](bool isOn) {
            session.changeDisplay([&](DisplaySettings& display) { display.*flag = isOn; });
        });
}

} // namespace

void addDisplayPanel(WindowFrame& window) {
    Session& session = window.session();
    addDisplaySwitch(
        window, {"text", "&Text", Menu::View, Icon::None, {"Ctrl+T"}},
        [&session] {
            return std::ranges::none_of(session.display().switches, [](const GroupSwitch& choice) {
                return choice.kind == GroupSwitch::Kind::AllText && !choice.isOn;
            });
        },
        [&session](bool isOn) {
            setSwitch(session, {GroupSwitch::Kind::AllText, {}, isOn});
        });
    addDisplaySwitch(window, {"overlappingText", "O&verlapping Labels", Menu::View, Icon::None, {"Ctrl+Shift+T"}},
                     &DisplaySettings::showOverlappingText);
    addDisplaySwitch(window, {"declutter", "&Declutter", Menu::View, Icon::None, {"Ctrl+Shift+D"}},
                     &DisplaySettings::declutters);
    addDisplaySwitch(window, {"furniture", "Scale &Bar and North Arrow", Menu::View}, &DisplaySettings::showFurniture);
    addDisplaySwitch(window, {"hoverOnly", "&Hover Items Only under the Pointer", Menu::View},
                     &DisplaySettings::hideUnlessHovered);
    window.addPanel({"display", "&Display", Menu::Chart, Icon::Layers, {"F3"}}, Qt::LeftDockWidgetArea,
                    [&window, colourBy = new ColourBy(window)] { return new DisplayPanel(window, *colourBy); });
}

} // namespace leadline
