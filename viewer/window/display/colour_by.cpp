#include "viewer/window/display/colour_by.h"

#include "core/dataset/topology.h"
#include "core/inspect/search_vocabulary.h"
#include "render/layout/draw_list.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/controls.h"

#include <QMenu>
#include <QPainter>
#include <QPainterPath>

namespace leadline {
namespace {

std::vector<SearchedCell> loadedCellsOf(const ChartSnapshot& chart) {
    std::vector<SearchedCell> cells;
    for (const auto& cell : chart.cells) {
        if (cell->scene && !cell->isHidden)
            cells.push_back({cell->key, cell->dataset, cell->catalogues.features});
    }
    return cells;
}

/// Ordered classes run from dark blue through green to yellow, which reads without colour vision too.
QColor colourOfClass(const Colouring& colouring, std::size_t index, const Theme& theme) {
    const auto count = std::ranges::count(colouring.classes, false, &Colouring::Class::isRest);
    const double share = static_cast<double>(index) / static_cast<double>(std::max<std::ptrdiff_t>(count - 1, 1));
    const double goldenTurns = std::fmod(0.58 + 0.382 * static_cast<double>(index), 1.0);
    const QColor full = colouring.classes[index].isRest
                            ? QColor::fromHsvF(0, 0, index + 1 == colouring.classes.size() ? 0.35 : 0.6)
                        : colouring.isOrdered ? QColor::fromHsvF(0.76 - 0.62 * share, 0.85, 0.5 + 0.48 * share)
                                              : QColor::fromHsvF(goldenTurns, 0.85, index % 2 == 0 ? 0.9 : 0.7);
    return blended(Qt::black, full, static_cast<float>(std::max(theme.brightness, 0.3)));
}

void paintColouredShape(QPainter& painter, const Shape& shape, QColor colour, const ViewTransform& transform,
                        const Theme& theme) {
    const double millimetre = transform.pixelsPerMillimetre();
    painter.setPen(QPen(colour, 0.8 * millimetre));
    for (const Polyline& line : shape.lines)
        painter.drawPolyline(screenLineOf(line, transform));
    painter.setPen(QPen(theme.base, 0.25 * millimetre));
    painter.setBrush(colour);
    for (const LonLat position : shape.points) {
        if (const Point at = transform.lonLatToScreen(position); transform.screenBox().grown(8).contains(at))
            painter.drawEllipse(QPointF(at.x, at.y), 1.2 * millimetre, 1.2 * millimetre);
    }
    painter.setPen(QPen(colour, 0));
    colour.setAlphaF(0.5F);
    painter.setBrush(colour);
    for (const Polygon& polygon : shape.polygons) {
        QPainterPath area;
        for (const Polyline& ring : polygon)
            area.addPolygon(screenLineOf(ring, transform));
        painter.drawPath(area);
    }
}

void paintColourLegend(QPainter& painter, const Colouring& colouring, const View& view, const Theme& theme) {
    QFont font;
    font.setPixelSize(qRound(view.dpi / 96 * 12));
    painter.setFont(font);
    const QFontMetricsF metrics(font);
    const double line = metrics.height() * 1.15;
    QStringList rows{toQt(colouring.choice.title)};
    for (const Colouring::Class& each : colouring.classes)
        rows << metrics.elidedText(toQt(each.label), Qt::ElideRight, 16 * line) +
                    (colouring.choice.isByCell() ? "" : " (" + groupedNumber(static_cast<double>(each.count)) + ')');
    rows << (colouring.classes.empty() ? "No loaded feature has it" : "In the cells that are loaded");
    double width = 0;
    for (const QString& row : rows)
        width = std::max(width, metrics.horizontalAdvance(row));
    const QRectF plate(view.dpi * 0.6, view.height - (static_cast<double>(rows.size()) + 1.1) * line,
                       width + 2.2 * line, (static_cast<double>(rows.size()) + 0.6) * line);
    painter.setPen(theme.line);
    painter.setBrush(theme.base);
    painter.drawRect(plate);
    for (qsizetype row = 0; row < rows.size(); ++row) {
        const QRectF room(plate.left() + line / 2, plate.top() + (static_cast<double>(row) + 0.3) * line, plate.width(),
                          line);
        const bool isClass = row > 0 && row + 1 < rows.size();
        if (isClass)
            painter.fillRect(QRectF(room.left(), room.top() + 0.15 * line, 0.9 * line, 0.7 * line),
                             colourOfClass(colouring, static_cast<std::size_t>(row - 1), theme));
        painter.setPen(row + 1 < rows.size() ? theme.text : theme.quiet);
        painter.drawText(room.translated(isClass ? 1.2 * line : 0, 0), Qt::AlignVCenter, rows[row]);
    }
}

void paintColouring(QPainter& painter, const Frame& frame, const Colouring& colouring,
                    const std::vector<SearchedCell>& cells, const Theme& theme, const Job& job) {
    const ViewTransform transform(frame.view);
    const DrawList& list = *frame.drawList;
    for (const DrawLayer& layer : list.layers) {
        const auto members = layer.cell ? colouring.members.find(layer.cell->key) : colouring.members.end();
        if (members == colouring.members.end() ||
            std::ranges::count(cells, layer.cell->dataset, &SearchedCell::dataset) == 0)
            continue;
        QPainterPath unmasked;
        unmasked.addRect(toRect(transform.screenBox().grown(8)));
        for (std::uint32_t ring = layer.mask.first; ring < layer.mask.last; ++ring) {
            QPolygonF corners;
            for (const Point corner : list.path(ring))
                corners << QPointF(corner.x, corner.y);
            unmasked.addPolygon(corners);
        }
        painter.save();
        if (!layer.mask.empty())
            painter.setClipPath(unmasked, Qt::IntersectClip);
        std::vector<std::pair<Shape, std::size_t>> shapes;
        const Box inView = transform.screenToMap(transform.screenBox().grown(8));
        for (const auto& [index, group] : members->second) {
            job.throwIfCancelled();
            if (colouring.choice.isByCell()) {
                Shape& whole = shapes.emplace_back(Shape(), group).first;
                for (const ScaledArea& area : layer.cell->outline->coverages)
                    whole.polygons.insert(whole.polygons.end(), area.polygons.begin(), area.polygons.end());
                if (whole.isEmpty())
                    whole.polygons = {{outlineOf(layer.cell->outline->bounds)}};
            } else if (std::ranges::any_of(layer.cell->scene->features()[index]->ownParts, [&](const ScenePart& part) {
                           return part.bounds.moved(layer.worldShift).intersects(inView);
                       })) {
                shapes.emplace_back(footprintOf(*layer.cell->dataset, layer.cell->dataset->features[index]), group);
            }
        }
        std::ranges::stable_sort(shapes, {}, [](const auto& each) {
            return std::pair(each.first.polygons.empty(), each.first.lines.empty());
        });
        for (const auto& [shape, group] : shapes) {
            job.throwIfCancelled();
            paintColouredShape(painter, shape, colourOfClass(colouring, group, theme), transform, theme);
        }
        painter.restore();
    }
}

} // namespace

ColourBy::ColourBy(WindowFrame& window)
    : QObject(&window), session_(window.session()), colouring_(session_.workers()), listing_(session_.workers()) {
    connect(&session_, &Session::snapshotChanged, this, [this] {
        if (loadedCellsOf(*session_.snapshot()) != coloured_)
            recolour();
    });
    addMenu(window);
    window.addWorkspacePart("colourBy", {[this] {
                                             return choice_.attribute.empty() ? Json()
                                                                              : Json{{"title", choice_.title},
                                                                                     {"attribute", choice_.attribute}};
                                         },
                                         [this](const Json& kept) {
                                             choose({textMemberOf(kept, "title"), textMemberOf(kept, "attribute")});
                                         }});
}

void ColourBy::addMenu(WindowFrame& window) {
    QMenu* menu = window.menu(Menu::View)->addMenu("&Colour By");
    std::vector<ColouringChoice> choices = readyMadeColourings();
    choices.insert(choices.begin(), {"Nothing", ""});
    for (const ColouringChoice& choice : choices) {
        QAction* action = menu->addAction(plainMenuText(toQt(choice.title)), this, [this, choice] { choose(choice); });
        action->setObjectName("colourBy " + toQt(choice.attribute));
        action->setCheckable(true);
        connect(menu, &QMenu::aboutToShow, action,
                [this, action, choice] { action->setChecked(choice_.attribute == choice.attribute); });
    }
    menu->addSeparator();
    menu->addAction("Any &Attribute…", this,
                    [this, &window] {
                        window.showPanel("display");
                        chooser_->setFocus();
                    })
        ->setObjectName("colourByAttribute");
}

QComboBox* ColourBy::newChooser() {
    chooser_ = narrowChoice("colourBy");
    chooser_->setMaxVisibleItems(25);
    connect(chooser_, &QComboBox::activated, this, [this] {
        choose({fromQt(chooser_->currentText()), fromQt(chooser_->currentData().toString())});
    });
    recolour();
    return chooser_;
}

void ColourBy::choose(ColouringChoice choice) {
    choice_ = std::move(choice);
    recolour();
}

void ColourBy::fill(QComboBox& chooser) {
    listing_.start(
        [cells = coloured_](const Job&) {
            SearchVocabulary vocabulary;
            for (const SearchedCell& cell : cells)
                vocabulary.add(*cell.dataset, cell.catalogue);
            std::vector<ColouringChoice> choices = readyMadeColourings();
            for (const auto& [name, code] : vocabulary.attributesInUse()) {
                if (std::ranges::count(choices, code, &ColouringChoice::attribute) == 0)
                    choices.push_back({name, code});
            }
            return choices;
        },
        [this, &chooser](std::vector<ColouringChoice> choices) {
            choices.insert(choices.begin(), {"Nothing", ""});
            if (std::ranges::count(choices, choice_.attribute, &ColouringChoice::attribute) == 0)
                choices.push_back(choice_);
            std::vector<std::pair<QString, QString>> entries;
            entries.reserve(choices.size());
            for (const auto& [title, attribute] : choices)
                entries.emplace_back(toQt(title), toQt(attribute));
            setChoices(chooser, entries);
            chooser.setCurrentIndex(std::max(0, chooser.findData(toQt(choice_.attribute))));
        });
}

void ColourBy::recolour() {
    session_.workers().discard(
        std::make_shared<std::vector<SearchedCell>>(std::exchange(coloured_, loadedCellsOf(*session_.snapshot()))));
    if (chooser_)
        fill(*chooser_);
    if (choice_.attribute.empty()) {
        colouring_.cancel();
        session_.setLayer("~colouring key", nullptr);
        return session_.setLayer("colouring", nullptr);
    }
    colouring_.start([choice = choice_, cells = coloured_](
                         const Job& job) { return std::make_shared<const Colouring>(choice, cells, job); },
                     [this, cells = coloured_](const std::shared_ptr<const Colouring>& colouring) {
                         session_.setLayer("colouring", [colouring, cells](QPainter& painter, const Frame& frame,
                                                                           const Theme& theme, const Job& job) {
                             paintColouring(painter, frame, *colouring, cells, theme, job);
                         });
                         // This name sorts after those of the marks, so that none lies on the key.
                         session_.setLayer("~colouring key", [colouring](QPainter& painter, const Frame& frame,
                                                                         const Theme& theme, const Job&) {
                             paintColourLegend(painter, *colouring, frame.view, theme);
                         });
                     });
}

} // namespace leadline
