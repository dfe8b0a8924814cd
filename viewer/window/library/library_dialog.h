#pragma once

#include "core/catalogue/catalogue_library.h"
#include "viewer/common/download.h"
#include "viewer/window/session/session.h"

#include <QDialog>

class QLabel;
class QProgressBar;
class QPushButton;
class QTreeWidget;

namespace leadline {

/// The user's catalogues: what is there, and every way to add to it. All work on disk and network runs off
/// the GUI thread, one piece at a time, and goes on when the dialog is closed.
class LibraryDialog : public QDialog {
public:
    LibraryDialog(Session& session, QWidget* parent);

    /// Shows it, with the entries as they now are on disk.
    void present();
    void add(const std::vector<std::filesystem::path>& paths);
    /// Ticks what the open data needs, says where it would come from, and waits for consent.
    void offerDownload();

protected:
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    /// Changes the library, and returns what to tell the user.
    using Change = std::function<std::string(const CatalogueLibrary&, const Job&)>;

    QPushButton* button(const QString& name, const QString& text, std::function<void()> clicked);
    void enqueue(Change change);
    void startNext();
    void finishChange(const QString& outcome);
    std::vector<OfficialCatalogues> tickedOffers() const;
    void describeOffer();
    void withdrawOffer();
    void removeSelected();
    void readEntries();
    void updateControls();

    Session& session_;
    Task listing_, changing_;
    std::vector<Change> waiting_;
    std::vector<OfficialCatalogues> offered_; ///< the rows of `offers_`
    std::string unavailable_;                 ///< the open products for which nothing is on offer
    QStringList outcomes_;
    QTreeWidget *entries_, *offers_;
    QLabel* message_;
    QProgressBar* progress_;
    QPushButton *remove_, *download_, *cancel_;
};

} // namespace leadline
