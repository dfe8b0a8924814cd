#include "viewer/window/library/library_dialog.h"

#include "core/base/text.h"
#include "viewer/common/download.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/controls.h"

#include <QBoxLayout>
#include <QDropEvent>
#include <QHeaderView>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>
#include <QTreeWidget>

namespace leadline {
namespace {

constexpr int progressSteps = 1000;

std::string summaryOfAdded(const LibraryListing& added) {
    constexpr std::size_t mostProblems = 3;
    std::vector<std::string> lines;
    lines.reserve(added.entries.size() + mostProblems);
    for (const auto& entry : added.entries)
        lines.push_back("Added the " + entry.title() + '.');
    for (std::size_t i = 0; i < std::min(mostProblems, added.diagnostics.size()); ++i)
        lines.push_back(toString(added.diagnostics[i]));
    return join(lines, "\n");
}

QString failureText(const Diagnostic& failure) {
    return toQt(failure.file.empty() ? failure.message : toString(failure));
}

} // namespace

LibraryDialog::LibraryDialog(Session& session, QWidget* parent)
    : QDialog(parent), session_(session), listing_(session.workers()), changing_(session.workers()),
      entries_(new QTreeWidget), message_(plainLabel()), progress_(new QProgressBar),
      remove_(button("libraryRemove", "&Remove", [this] { removeSelected(); })),
      download_(button("libraryDownload", "&Download",
                       [this] {
                           enqueue([addresses = offeredAddresses_](const CatalogueLibrary& library, const Job& job) {
                               return summaryOfAdded(downloadCatalogues(addresses, library, job));
                           });
                       })),
      cancel_(button("libraryCancel", "Cancel", [this] {
          changing_.cancel();
          waiting_.clear();
          finishChange("Cancelled.");
      })) {
    setObjectName("libraryDialog");
    setWindowTitle("Catalogue Library");
    setAcceptDrops(true);
    entries_->setObjectName("libraryEntries");
    entries_->setHeaderLabels({"Catalogue", "Added from"});
    entries_->setRootIsDecorated(false);
    entries_->setSelectionMode(QAbstractItemView::ExtendedSelection);
    entries_->setTextElideMode(Qt::ElideMiddle);
    entries_->header()->setSectionResizeMode(0, QHeaderView::ResizeToContents);
    connect(entries_, &QTreeWidget::itemSelectionChanged, this, [this] { updateControls(); });
    message_->setObjectName("libraryMessage");
    message_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    message_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    progress_->setTextVisible(false);
    download_->setIcon(iconOf(Icon::Download));

    auto* work = new QHBoxLayout;
    work->addWidget(progress_, 1);
    work->addWidget(download_, 0, Qt::AlignLeft);
    work->addWidget(cancel_);
    auto* buttons = new QHBoxLayout;
    buttons->addWidget(button("libraryOfficial", "Get the &Official Catalogues…", [this] { offerDownload(); }));
    buttons->addWidget(button("libraryAddFile", "Add &File…", [this] {
        askForFiles(this, "Add Catalogues", {"Catalogues (*.zip *.ZIP *.xml *.XML)", "All files (*)"},
                    [this](const auto& paths) { add(paths); });
    }));
    buttons->addWidget(button("libraryAddFolder", "Add Fo&lder…", [this] {
        askForFolder(this, "Add a Catalogue Folder", [this](const auto& path) { add({path}); });
    }));
    buttons->addWidget(remove_);
    buttons->addStretch();
    buttons->addWidget(button("libraryClose", "Close", [this] { close(); }));
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(plainLabel("Each cell is drawn with the portrayal and feature catalogue of its own product and "
                                 "edition, or else the nearest. Drop a folder, zip or XML file here to add a copy."));
    layout->addWidget(entries_, 1);
    layout->addWidget(message_);
    layout->addLayout(work);
    layout->addLayout(buttons);
    resize(fontMetrics().averageCharWidth() * 115, fontMetrics().height() * 27);

    changing_.onFailure = [this](const Diagnostic& failure) { finishChange(failureText(failure)); };
    changing_.onProgress = [this](const QString& activity, double fraction) {
        message_->setText(activity);
        progress_->setRange(0, fraction > 0 ? progressSteps : 0);
        progress_->setValue(static_cast<int>(fraction * progressSteps));
    };
    updateControls();
}

QPushButton* LibraryDialog::button(const QString& name, const QString& text, std::function<void()> clicked) {
    auto* made = new QPushButton(text);
    made->setObjectName(name);
    made->setAutoDefault(false);
    connect(made, &QPushButton::clicked, this, std::move(clicked));
    return made;
}

void LibraryDialog::present() {
    readEntries();
    show();
    raise();
    activateWindow();
}

void LibraryDialog::add(const std::vector<std::filesystem::path>& paths) {
    offeredAddresses_.clear();
    for (const auto& path : paths) {
        enqueue([path](const CatalogueLibrary& library, const Job& job) {
            Diagnostics passedOver;
            LibraryListing added = library.addAll(findCatalogues(path, passedOver), job);
            append(added.diagnostics, passedOver);
            return summaryOfAdded(added);
        });
    }
}

void LibraryDialog::offerDownload() {
    if (changing_.isRunning())
        return;
    try {
        const OfficialCatalogues set = officialCatalogues().front();
        offeredAddresses_ = set.addresses;
        message_->setText(
            toQt(set.title + ". They are the IHO’s work, and will be fetched from:\n" + join(set.addresses, "\n")));
    } catch (const InputError& error) {
        message_->setText(failureText(error.diagnostic()));
    }
    updateControls();
}

void LibraryDialog::removeSelected() {
    offeredAddresses_.clear();
    for (const QTreeWidgetItem* item : entries_->selectedItems()) {
        enqueue(
            [id = item->data(0, Qt::UserRole).toString().toStdString()](const CatalogueLibrary& library, const Job&) {
                library.remove(id);
                return "Removed " + id + '.';
            });
    }
}

void LibraryDialog::enqueue(Change change) {
    waiting_.push_back(std::move(change));
    if (changing_.isRunning())
        return;
    outcomes_.clear();
    startNext();
}

void LibraryDialog::startNext() {
    changing_.start([change = waiting_.front()](const Job& job) { return change(CatalogueLibrary(), job); },
                    [this](const std::string& outcome) {
                        offeredAddresses_.clear();
                        finishChange(toQt(outcome));
                    });
    waiting_.erase(waiting_.begin());
    progress_->setRange(0, 0);
    updateControls();
}

void LibraryDialog::finishChange(const QString& outcome) {
    outcomes_ << outcome;
    if (!waiting_.empty()) {
        startNext();
        return;
    }
    message_->setText(outcomes_.join('\n'));
    updateControls();
    readEntries();
    session_.reloadCatalogues(true, false);
}

void LibraryDialog::readEntries() {
    listing_.start([](const Job&) { return CatalogueLibrary().list(); },
                   [this](const LibraryListing& listing) {
                       entries_->clear();
                       const auto addRow = [this](const std::string& id, const std::string& title,
                                                  const std::string& detail) {
                           auto* item = new QTreeWidgetItem(entries_, {toQt(title), toQt(detail)});
                           item->setData(0, Qt::UserRole, toQt(id));
                           item->setToolTip(1, plainToolTip(toQt(detail)));
                           return item;
                       };
                       for (const auto& entry : listing.entries)
                           addRow(entry.id(), entry.title(), entry.origin);
                       // Listed so that they can be removed.
                       for (const auto& problem : listing.diagnostics) {
                           const std::string id = toUtf8(pathFromUtf8(problem.file).stem());
                           addRow(id, id, problem.message)->setIcon(0, iconOf(Severity::Warning));
                       }
                       if (entries_->topLevelItemCount() == 0)
                           addRow({}, "None yet", "Cells are drawn with the built-in catalogue.")->setFlags({});
                   });
}

void LibraryDialog::updateControls() {
    const bool isBusy = changing_.isRunning();
    progress_->setVisible(isBusy);
    cancel_->setVisible(isBusy);
    download_->setVisible(!isBusy && !offeredAddresses_.empty());
    remove_->setEnabled(!isBusy && !entries_->selectedItems().empty());
}

void LibraryDialog::dragEnterEvent(QDragEnterEvent* event) {
    if (localPaths(*event->mimeData()).empty())
        return;
    event->setDropAction(Qt::CopyAction);
    event->accept();
}

void LibraryDialog::dropEvent(QDropEvent* event) {
    event->setDropAction(Qt::CopyAction);
    event->accept();
    add(localPaths(*event->mimeData()));
}

} // namespace leadline
