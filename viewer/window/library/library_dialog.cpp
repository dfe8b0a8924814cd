#include "viewer/window/library/library_dialog.h"

#include "core/base/text.h"
#include "core/catalogue/feature_catalogue.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "core/exchange/signatures/signed_catalogues.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/controls.h"

#include <QBoxLayout>
#include <QDropEvent>
#include <QHeaderView>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>
#include <QTreeWidget>
#include <set>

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
      entries_(new QTreeWidget), offers_(new QTreeWidget), message_(plainLabel()), progress_(new QProgressBar),
      remove_(button("libraryRemove", "&Remove", [this] { removeSelected(); })),
      download_(button("libraryDownload", "&Download",
                       [this] {
                           for (const OfficialCatalogues& set : tickedOffers()) {
                               enqueue([set](const CatalogueLibrary& library, const Job& job) {
                                   return summaryOfAdded(downloadCatalogues(set.addresses, library, job));
                               });
                           }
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
    offers_->setObjectName("libraryOffers");
    offers_->setAccessibleName("Official catalogues");
    offers_->setHeaderLabels({"Official catalogue", "Needed by"});
    offers_->setRootIsDecorated(false);
    offers_->header()->setSectionResizeMode(0, QHeaderView::ResizeToContents);
    connect(offers_, &QTreeWidget::itemChanged, this, [this] { describeOffer(); });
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
    layout->addWidget(offers_, 2);
    layout->addWidget(message_);
    layout->addLayout(work);
    layout->addLayout(buttons);
    resize(fontMetrics().averageCharWidth() * 115, fontMetrics().height() * 34);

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
    withdrawOffer();
    for (const auto& path : paths) {
        enqueue([path](const CatalogueLibrary& library, const Job& job) {
            Diagnostics passedOver;
            LibraryListing added = library.addAll(findVerifiedCatalogues(path, passedOver), job);
            append(added.diagnostics, passedOver);
            return summaryOfAdded(added);
        });
    }
}

void LibraryDialog::offerDownload() {
    if (changing_.isRunning())
        return;
    withdrawOffer();
    try {
        offered_ = officialCatalogues();
    } catch (const InputError& error) {
        message_->setText(failureText(error.diagnostic()));
        return updateControls();
    }
    std::map<const OfficialCatalogues*, std::size_t> needs;
    std::set<std::string> unavailable;
    for (const auto& cell : session_.snapshot()->cells) {
        const DatasetInfo& info = cell->outline->info;
        const auto& [portrayal, features] = cell->catalogues;
        const OfficialCatalogues* set = officialCataloguesFor(offered_, info.product, info.productEdition);
        const bool isServed = set && features && isSameEdition(features->version, set->edition) &&
                              (!portrayal->isBuiltIn || set->addresses.size() == 1);
        if (!set)
            unavailable.insert(info.product);
        else if (!isServed)
            ++needs[set];
    }
    unavailable_ = join({unavailable.begin(), unavailable.end()}, ", ");
    const QSignalBlocker blocker(offers_);
    for (const bool isNeeded : {true, false}) {
        for (const OfficialCatalogues& set : offered_) {
            if (needs.contains(&set) != isNeeded)
                continue;
            auto* item = new QTreeWidgetItem(
                offers_, {toQt(set.title), isNeeded ? counted(needs[&set], "open dataset") : QString()});
            const bool isDefault =
                &set == offered_.data() && (session_.snapshot()->cells.empty() || offered_.size() == 1);
            item->setCheckState(0, isNeeded || isDefault ? Qt::Checked : Qt::Unchecked);
            item->setData(0, Qt::UserRole, static_cast<int>(&set - offered_.data()));
            item->setToolTip(0, plainToolTip(toQt(join(set.addresses, "\n"))));
        }
    }
    describeOffer();
}

std::vector<OfficialCatalogues> LibraryDialog::tickedOffers() const {
    std::vector<OfficialCatalogues> ticked;
    for (int row = 0; row < offers_->topLevelItemCount(); ++row) {
        if (const QTreeWidgetItem* item = offers_->topLevelItem(row); item->checkState(0) == Qt::Checked)
            ticked.push_back(offered_[item->data(0, Qt::UserRole).toUInt()]);
    }
    return ticked;
}

void LibraryDialog::describeOffer() {
    constexpr std::size_t mostAddresses = 4;
    std::vector<std::string> addresses;
    for (const OfficialCatalogues& set : tickedOffers())
        addresses.insert(addresses.end(), set.addresses.begin(), set.addresses.end());
    if (const std::size_t count = addresses.size(); count > mostAddresses) {
        addresses.resize(mostAddresses - 1);
        addresses.push_back("and " + std::to_string(count - addresses.size()) +
                            " more addresses; point at a row to see its own.");
    }
    message_->setText(
        toQt((unavailable_.empty() ? "" : "No catalogue of the IHO is on offer for " + unavailable_ + ". ") +
             (addresses.empty()
                  ? "Tick the catalogues that you want."
                  : "The ticked catalogues are the IHO’s work, and will be fetched from:\n" + join(addresses, "\n"))));
    updateControls();
}

void LibraryDialog::withdrawOffer() {
    offers_->clear();
    offered_.clear();
}

void LibraryDialog::removeSelected() {
    withdrawOffer();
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
                        withdrawOffer();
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
    offers_->setVisible(!isBusy && !offered_.empty());
    download_->setVisible(!isBusy && !offered_.empty());
    download_->setEnabled(!tickedOffers().empty());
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
