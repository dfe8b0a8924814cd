#include "core/catalogue/catalogue_library.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "core/geo/clipping.h"
#include "core/inspect/position_text.h"
#include "render/layout/draw_list.h"
#include "viewer/window/chart_view/chart_view.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/shell/shell_parts.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/cell_scope.h"

#include <QLabel>
#include <QLineEdit>
#include <QProgressBar>
#include <QStatusBar>

namespace leadline {
namespace {

QLabel* statusLabel(const QString& name, const QString& text = {}) {
    QLabel* label = plainLabel(text);
    label->setObjectName(name);
    label->setWordWrap(false);
    label->setContentsMargins(6, 0, 6, 0);
    return label;
}

void addProgress(WindowFrame& window) {
    auto* bar = new QProgressBar;
    bar->setObjectName("progress");
    bar->setTextVisible(false);
    bar->setFixedSize(120, 10);
    QLabel* activity = statusLabel("activity");
    activity->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    window.statusBar()->addWidget(activity, 1);
    window.statusBar()->insertPermanentWidget(1, bar);
    bar->hide();
    QObject::connect(&window.session(), &Session::progressChanged, bar, [=](const QString& text, double fraction) {
        activity->setText(text);
        bar->setVisible(!text.isEmpty());
        bar->setValue(qRound(fraction * 100));
    });
}

QLabel* catalogueLabel(Session& session) {
    QLabel* label = statusLabel("catalogueInUse");
    label->setForegroundRole(QPalette::PlaceholderText);
    QObject::connect(&session, &Session::snapshotChanged, label, [&session, label] {
        QStringList names, places;
        for (const auto& catalogue : session.snapshot()->portrayalCatalogues()) {
            names << (catalogue->isBuiltIn ? "built-in" : toQt(catalogue->product + ' ' + catalogue->version));
            places << toQt(catalogue->files->displayPath({}));
            // An author's working copy has the same product and version as the published one.
            const auto folder = catalogue->files->nativePath({});
            if (folder && !toUtf8(*folder).starts_with(toUtf8(CatalogueLibrary().folder())))
                names.back() += " from " + toQt(toUtf8((*folder / "").parent_path().filename()));
        }
        label->setText(label->fontMetrics().elidedText("Catalogue: " + names.join(", "), Qt::ElideRight, 300));
        label->setToolTip(plainToolTip(places.join('\n')));
    });
    return label;
}

/// Calls `show` with the position under the pointer when that moves, and on `change`, which moves the chart under it.
void followPointer(WindowFrame& window, QLabel& label, void (Session::*change)(),
                   const std::function<void(std::optional<LonLat>)>& show) {
    const auto pointer = std::make_shared<std::optional<Point>>();
    const auto point = [&session = window.session(), pointer, show](std::optional<Point> screen) {
        *pointer = screen;
        show(screen ? std::optional(ViewTransform(session.view()).screenToLonLat(*screen)) : std::nullopt);
    };
    QObject::connect(&window.chartView(), &ChartView::pointerMoved, &label, point);
    QObject::connect(&window.chartView(), &ChartView::pointerLeft, &label, [point] { point({}); });
    QObject::connect(&window.session(), change, &label, [point, pointer] { point(*pointer); });
}

QLabel* positionLabel(WindowFrame& window) {
    QLabel* label = statusLabel("position");
    label->setToolTip("The position of the pointer, or else of the centre (WGS 84)");
    label->setFixedWidth(label->fontMetrics().horizontalAdvance("00°00.000′N 000°00.000′W") + 20);
    followPointer(window, *label, &Session::viewChanged,
                  [&session = window.session(), label](std::optional<LonLat> position) {
                      label->setText(toQt(formatPosition(position.value_or(session.view().centre))));
                  });
    return label;
}

/// The chart that is drawn at a position; a grid or an overlay only where there is none.
const Cell* cellDrawnAt(const Frame& frame, LonLat position) {
    const Point screen = ViewTransform(frame.view).lonLatToScreen(position);
    const Cell* other = nullptr;
    for (const DrawLayer& layer : frame.drawList->layers) {
        for (const double turn : {0.0, 360.0}) {
            const LonLat at = position + Point{turn, 0};
            if (!layer.cell || !layer.cell->outline->bounds.contains(at) ||
                frame.drawList->encloses(layer.mask, screen))
                continue;
            const auto& coverages = layer.cell->outline->coverages;
            if (std::ranges::any_of(coverages, [&](const ScaledArea& area) {
                    return isInside(area.polygons, at) || isInside(area.polygons, position);
                }))
                return layer.cell.get();
            other = coverages.empty() ? layer.cell.get() : other;
        }
    }
    return other;
}

QLabel* cellUnderPointerLabel(WindowFrame& window) {
    QLabel* label = statusLabel("cellUnderPointer");
    label->setToolTip("The cell under the pointer");
    label->setFixedWidth(label->fontMetrics().horizontalAdvance("101AA00000000000") + 14);
    label->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    followPointer(
        window, *label, &Session::pictureChanged, [&session = window.session(), label](std::optional<LonLat> position) {
            const Cell* cell = position && session.frame() ? cellDrawnAt(*session.frame(), *position) : nullptr;
            label->setText(
                cell ? label->fontMetrics().elidedText(cellLabel(*cell), Qt::ElideMiddle, label->width() - 12) : "");
        });
    return label;
}

QLineEdit* scaleField(WindowFrame& window) {
    auto* field = new QLineEdit;
    field->setObjectName("scale");
    field->setAccessibleName("Scale");
    field->setToolTip("The scale at the centre; type another (Ctrl+L)");
    field->setFixedWidth(field->fontMetrics().horizontalAdvance("1:200,000,000") + 14);
    field->setAlignment(Qt::AlignCenter);
    Session& session = window.session();
    const auto show = [&session, field] { field->setText(toQt(formatScale(session.view().scale))); };
    QObject::connect(&session, &Session::viewChanged, field, show);
    QObject::connect(field, &QLineEdit::returnPressed, field, [&window, &session, field] {
        const auto scale = parseScale(field->text().toStdString());
        if (!scale)
            return window.showMessage("Type a scale such as 1:22,000");
        View view = session.view();
        view.scale = std::clamp(*scale, View::finestScale, View::coarsestScale);
        session.setView(view);
        window.chartView().setFocus();
    });
    QObject::connect(field, &QLineEdit::editingFinished, field, show);
    window.addCommand({"typeScale", "Type a &Scale…", Menu::Tools, Icon::None, {"Ctrl+L"}}, [field] {
        field->setFocus();
        field->selectAll();
    });
    return field;
}

} // namespace

void addStatusBar(WindowFrame& window) {
    QStatusBar* bar = window.statusBar();
    bar->setSizeGripEnabled(false);
    addProgress(window);
    bar->addPermanentWidget(catalogueLabel(window.session()));
    bar->addPermanentWidget(cellUnderPointerLabel(window));
    bar->addPermanentWidget(positionLabel(window));
    bar->addPermanentWidget(scaleField(window));
    QLabel* warning = statusLabel("warning", "Not for navigation");
    QFont font = warning->font();
    font.setBold(true);
    warning->setFont(font);
    bar->addPermanentWidget(warning);
}

} // namespace leadline
