#pragma once

#include "render/chart/workspace.h"
#include "viewer/window/frame/window_frame.h"

namespace leadline {

/// The user's notes and bookmarks: on the chart, in its context menu, and in a menu of their own.
class NotesAndBookmarks : public QObject {
public:
    explicit NotesAndBookmarks(WindowFrame& window);

    const std::vector<Note>& notes() const { return notes_; }
    const std::vector<Bookmark>& bookmarks() const { return bookmarks_; }
    void set(std::vector<Note> notes, std::vector<Bookmark> bookmarks);

private:
    void addNoteOnSelection();
    /// `index` is that of the note to replace; an empty text deletes it.
    void edit(Note note, std::optional<std::size_t> index);
    void addBookmark();
    void fillMenu(QMenu& menu);
    void extendChartMenu(QMenu& menu, LonLat position);
    void show();

    WindowFrame& window_;
    std::vector<Note> notes_;
    std::vector<Bookmark> bookmarks_;
};

} // namespace leadline
