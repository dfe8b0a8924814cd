#include "viewer/window/annotations/notes_and_bookmarks.h"

#include "core/dataset/topology.h"
#include "core/geo/clipping.h"
#include "core/inspect/pick_report.h"
#include "core/inspect/position_text.h"
#include "render/chart/annotations.h"
#include "viewer/window/text/plain_text.h"

#include <QInputDialog>
#include <QLabel>
#include <QMenu>

namespace leadline {
namespace {

QInputDialog* textDialog(QWidget* parent, const QString& title, const QString& label, const QString& text) {
    auto* dialog = new QInputDialog(parent);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(title);
    dialog->setLabelText(label);
    dialog->findChild<QLabel*>()->setTextFormat(Qt::PlainText);
    dialog->setTextValue(text);
    dialog->resize(28 * parent->fontMetrics().height(), 0);
    return dialog;
}

QString menuEntryFor(const std::string& text) {
    const QString line = toQt(text).simplified();
    return plainMenuText(line.size() > 60 ? line.left(60) + "…" : line);
}

LonLat placeForNote(const Selection& selection) {
    const Shape shape = footprintOf(*selection.cell->dataset, selection.record());
    if (selection.coordinate || !shape.points.empty())
        return selection.coordinate ? selection.coordinate->position : shape.points.front();
    if (selection.position)
        return *selection.position;
    if (!shape.polygons.empty())
        return representativePoint(shape.polygons.front()).value_or(shape.bounds().centre());
    return shape.isEmpty() ? selection.cell->outline->bounds.centre()
                           : shape.lines.front()[shape.lines.front().size() / 2];
}

} // namespace

NotesAndBookmarks::NotesAndBookmarks(WindowFrame& window) : QObject(&window), window_(window) {
    window.addCommand({"addNote", "Add a &Note…", Menu::Tools, Icon::Note, {"Ctrl+N"}},
                      [this] { addNoteOnSelection(); });
    window.addCommand({"addBookmark", "&Bookmark This View…", Menu::Tools, Icon::None, {"Ctrl+B"}},
                      [this] { addBookmark(); });
    QMenu* menu = window.menu(Menu::Tools)->addMenu("&Go to a Bookmark or Note");
    menu->setObjectName("bookmarks");
    connect(menu, &QMenu::aboutToShow, this, [this, menu] { fillMenu(*menu); });
    window.extendChartMenu([this](QMenu& chartMenu, LonLat position) { extendChartMenu(chartMenu, position); });
}

void NotesAndBookmarks::set(std::vector<Note> notes, std::vector<Bookmark> bookmarks) {
    notes_ = std::move(notes);
    bookmarks_ = std::move(bookmarks);
    show();
}

void NotesAndBookmarks::addNoteOnSelection() {
    const auto& selection = window_.session().selection();
    if (!selection || selection->cell->outline->bounds.isEmpty())
        return edit({.position = window_.session().view().centre}, {});
    const Dataset& dataset = *selection->cell->dataset;
    edit({"", placeForNote(*selection), dataset.info.name, lastingIdOf(dataset, selection->record())}, {});
}

void NotesAndBookmarks::edit(Note note, std::optional<std::size_t> index) {
    const auto& selection = window_.session().selection();
    const std::string subject =
        !index && !note.cell.empty() && selection
            ? "On " + titleOf(selection->record(), Vocabulary(selection->cell->catalogues.features.get()))
            : "At " + formatPosition(note.position);
    QInputDialog* dialog = textDialog(&window_, "Note", toQt(subject).left(80), toQt(note.text));
    connect(dialog, &QInputDialog::textValueSelected, this, [this, note, index](const QString& text) mutable {
        note.text = fromQt(text.trimmed());
        if (index && *index < notes_.size())
            notes_[*index] = note;
        else
            notes_.push_back(note);
        std::erase_if(notes_, [](const Note& each) { return each.text.empty(); });
        show();
    });
    dialog->open();
}

void NotesAndBookmarks::addBookmark() {
    const View view = window_.session().view();
    QInputDialog* dialog = textDialog(&window_, "Bookmark", "A name for this view",
                                      toQt(formatPosition(view.centre) + ", " + formatScale(view.scale)));
    connect(dialog, &QInputDialog::textValueSelected, this, [this, view](const QString& name) {
        bookmarks_.push_back({fromQt(name), view});
    });
    dialog->open();
}

void NotesAndBookmarks::fillMenu(QMenu& menu) {
    Session& session = window_.session();
    menu.clear();
    qDeleteAll(menu.findChildren<QMenu*>(Qt::FindDirectChildrenOnly));
    if (bookmarks_.empty() && notes_.empty())
        return menu.addAction("None yet")->setEnabled(false);
    auto* removals = new QMenu("Remove", &menu);
    for (std::size_t index = 0; index < bookmarks_.size(); ++index) {
        const QString entry = menuEntryFor(bookmarks_[index].name);
        menu.addAction(entry, this,
                       [&session, place = bookmarks_[index].view] { session.setView(movedTo(session.view(), place)); });
        removals->addAction(
            entry, this, [this, index] { bookmarks_.erase(bookmarks_.begin() + static_cast<std::ptrdiff_t>(index)); });
    }
    menu.addSeparator();
    for (std::size_t index = 0; index < notes_.size(); ++index) {
        const LonLat at = positionOf(notes_[index], *session.snapshot());
        menu.addAction(iconOf(Icon::Note), menuEntryFor(notes_[index].text), this, [&session, at] {
            session.zoomTo({at, at});
        });
        removals->addAction(iconOf(Icon::Note), menuEntryFor(notes_[index].text), this, [this, index] {
            notes_.erase(notes_.begin() + static_cast<std::ptrdiff_t>(index));
            show();
        });
    }
    menu.addSeparator();
    menu.addMenu(removals);
}

void NotesAndBookmarks::extendChartMenu(QMenu& menu, LonLat position) {
    const ViewTransform transform(window_.session().view());
    menu.addAction(iconOf(Icon::Note), "Add a Note Here…", this,
                   [this, position] { edit({.position = position}, {}); });
    if (window_.session().selection())
        menu.addAction(iconOf(Icon::Note), "Add a Note on the Selected Feature…", this,
                       [this] { addNoteOnSelection(); });
    for (std::size_t index = 0; index < notes_.size(); ++index) {
        const Point offset = transform.lonLatToScreen(positionOf(notes_[index], *window_.session().snapshot())) -
                             transform.lonLatToScreen(position);
        if (offset.length() < 25 * transform.pixelsPerMillimetre())
            menu.addAction("Edit “" + menuEntryFor(notes_[index].text) + "”…", this,
                           [this, index] { edit(notes_[index], index); });
    }
}

void NotesAndBookmarks::show() {
    window_.session().setLayer(
        "notes", notes_.empty()
                     ? ChartLayer()
                     : [notes = notes_](QPainter& painter, const Frame& frame, const Theme& theme, const Job&) {
                           paintNotes(painter, frame, notes, {theme.text, blended(theme.base, theme.caution, 0.15F)});
                       });
}

} // namespace leadline
