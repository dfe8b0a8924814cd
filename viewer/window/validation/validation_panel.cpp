#include "viewer/window/validation/validation_panel.h"

#include "core/validation/reports.h"
#include "core/validation/scripts/check_scripts.h"
#include "render/validation/findings_page.h"
#include "viewer/window/frame/saving.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/validation/findings_view.h"
#include "viewer/window/validation/review_store.h"
#include "viewer/window/widgets/cell_scope.h"
#include "viewer/window/widgets/controls.h"
#include "viewer/window/widgets/folding_row.h"
#include "viewer/window/widgets/panel.h"
#include "viewer/window/widgets/report_view.h"

#include <QBoxLayout>
#include <QInputDialog>
#include <QLabel>
#include <QMenu>
#include <QProgressBar>
#include <QToolButton>

namespace leadline {
namespace {

class ValidationPanel : public Panel {
public:
    ValidationPanel(WindowFrame& window, std::shared_ptr<ReviewStore> store)
        : Panel(window.session()), window_(window), store_(std::move(store)), task_(session().workers()) {
        store_->onAdopted = [this] { validateAgain(); };
        connect(&session(), &Session::chartRebuilt, this, [this] { mayBeStale_ = true; });
        task_.onProgress = [this](const QString& activity, double fraction) {
            summary_->setText(activity + "…");
            progress_->setValue(qRound(100 * fraction));
        };
        task_.onFailure = [this](const Diagnostic& failure) { stop(toQt(toString(failure))); };
        view_->onChosen = [this] { offerAcceptance(); };
        QVBoxLayout* column = panelLayout(this);
        column->addWidget(makeControls());
        column->addWidget(view_, 1);
        setFocusProxy(view_);
        setRunning(false);
    }
    ~ValidationPanel() override { store_->onAdopted = nullptr; }

    void step(int direction) { view_->step(direction); }

    /// Asks for a reason, or takes back an acceptance.
    void acceptChosen() {
        const auto chosen = view_->chosen();
        if (chosen.empty())
            return;
        if (filter().wantsAccepted)
            return decide({});
        auto* dialog = new QInputDialog(this);
        dialog->setObjectName("acceptanceReason");
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        dialog->setWindowTitle("Accept " + counted(chosen.size(), "finding"));
        dialog->setLabelText("Why is the data right as it is? The reason goes into every report.");
        dialog->setTextValue(lastReason_);
        dialog->setOkButtonText("Accept");
        connect(dialog, &QInputDialog::textValueSelected, this, [this, shown = timesShown_](const QString& text) {
            lastReason_ = text.trimmed();
            if (lastReason_.isEmpty() || shown != timesShown_)
                window_.showMessage(lastReason_.isEmpty() ? "Nothing was accepted: it needs a reason."
                                                          : "Nothing was accepted: the findings have changed.");
            else
                decide(fromQt(lastReason_));
        });
        dialog->open();
    }

private:
    QWidget* makeControls() {
        setChoices(*ranks_, {{"All classes", ""},
                             {"Critical", "critical"},
                             {"Errors", "error"},
                             {"Warnings", "warning"},
                             {"Accepted", "accepted"}});
        offerChecks();
        ranks_->setAccessibleName("Class");
        checks_->setAccessibleName("Check");
        for (QComboBox* box : {ranks_, checks_})
            connect(box, &QComboBox::activated, this, [this] { fill(); });
        summary_->setObjectName("validationSummary");
        progress_->setObjectName("validationProgress");
        progress_->setMaximumWidth(140);
        progress_->setMinimumWidth(30);
        progress_->setTextVisible(false);
        auto* options = toolButton("validationOptions", Icon::Sliders, {}, "Checks and accepted findings", [] {});
        options->setPopupMode(QToolButton::InstantPopup);
        options->setMenu(new QMenu(options));
        connect(options->menu(), &QMenu::aboutToShow, this, [this, options] { fillOptions(*options->menu()); });
        auto* rows = new FoldingRow;
        for (QWidget* list : std::initializer_list<QWidget*>{scope_, ranks_, checks_}) {
            list->setMinimumWidth(12 * fontMetrics().averageCharWidth());
            rows->first->addWidget(list);
        }
        QHBoxLayout* row = rows->second;
        row->setSpacing(2);
        for (QWidget* widget : std::initializer_list<QWidget*>{summary_, progress_, cancel_})
            row->addWidget(widget, widget == summary_ ? 1 : 0);
        actions_ = {
            again_,
            toolButton("previousFindingButton", Icon::Previous, {}, "Previous finding (Ctrl+Up)", [this] { step(-1); }),
            toolButton("nextFindingButton", Icon::Next, {}, "Next finding (Ctrl+Down)", [this] { step(1); }),
            accept_,
            options,
            toolButton("copyFindings", Icon::Copy, {}, "Copy the report",
                       [this] { copyToClipboard(toText(filteredFindings(files_, filter()))); }),
            save_};
        for (QToolButton* button : actions_)
            row->addWidget(button);
        return rows;
    }

    void fillOptions(QMenu& menu) {
        menu.clear();
        const auto chosen = view_->chosen();
        if (!chosen.empty() && chosen.front().group == chosen.back().group) {
            const std::string check = chosen.front().group->check;
            menu.addAction("Switch &Off " + plainMenuText(toQt(check)), this, [this, check] {
                if (changeReview([&](Review& review) { review.off.push_back(check); }))
                    validateAgain();
            });
        }
        for (const std::string& check : store_->current().off) {
            menu.addAction("Switch On " + plainMenuText(toQt(check)), this, [this, check] {
                if (changeReview([&](Review& review) { std::erase(review.off, check); }))
                    validateAgain();
            });
        }
        menu.addSeparator();
        menu.addAction("Add a &Folder of Checks…", this, [this] {
            askForFolder(this, "Add a folder of checks", [this](const auto& folder) {
                const auto add = [&](Review& review) {
                    CheckScripts::inFolder(folder); // refuses one without checks
                    std::erase(review.folders, toUtf8(folder));
                    review.folders.push_back(toUtf8(folder));
                };
                if (changeReview(add))
                    validateAgain();
            });
        });
        for (const std::string& folder : store_->current().folders) {
            menu.addAction("Remove " + plainMenuText(toQt(folder)), this, [this, folder] {
                if (changeReview([&](Review& review) { std::erase(review.folders, folder); }))
                    validateAgain();
            });
        }
        menu.addAction(QString("Survey &Tolerance: %1 m…").arg(shoalTolerance_), this, [this] { askForTolerance(); });
        menu.addSection("Accepted findings: " + plainMenuText(toQt(toUtf8(store_->file()))));
        const QStringList filters{"Accepted findings (*.json)"};
        menu.addAction("&Use Another File of Accepted Findings…", this, [this, filters] {
            askForFiles(this, "Use a file of accepted findings", filters, [this](const auto& files) {
                if (reporting([&] { store_->useFile(files.front()); }))
                    validateAgain();
            });
        });
        menu.addAction("&Keep Accepted Findings in a New File…", this, [this, filters] {
            askWhereToSave(this, "Keep accepted findings in", "accepted-findings", filters, [this](const auto& file) {
                reporting([&] {
                    writeReview(file, store_->current());
                    store_->useFile(file);
                });
            });
        });
    }

    void askForTolerance() {
        auto* dialog = new QInputDialog(this);
        dialog->setObjectName("shoalTolerance");
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        dialog->setWindowTitle("Survey tolerance");
        dialog->setLabelText("By how many metres may an S-102 survey be shoaler than the chart?");
        dialog->setDoubleRange(0, 1000);
        dialog->setDoubleStep(0.1);
        dialog->setDoubleValue(shoalTolerance_);
        connect(dialog, &QInputDialog::doubleValueSelected, this, [this](double metres) {
            shoalTolerance_ = metres;
            validateAgain();
        });
        dialog->open();
    }

    void resizeEvent(QResizeEvent* /*event*/) override {
        accept_->setToolButtonStyle(isWidePanel(*this) ? Qt::ToolButtonTextBesideIcon : Qt::ToolButtonIconOnly);
    }

    /// Empty for all that is open. With one cell the list offers no choice, but its exchange set counts too.
    std::string chosenCell() const { return scope_->count() > 1 ? fromQt(scope_->currentData().toString()) : ""; }

    void sightChanged(bool isInSight) override { view_->setMarked(isInSight); }

    void refresh() override {
        const std::vector<CellSource> sources = scope_->sources();
        const bool takesAll = chosenCell().empty();
        if (!sources.empty() && isValidated(sources, takesAll))
            return task_.isRunning() ? void() : fill();
        reporting([this] { store_->reload(); });
        validated_.clear();
        for (const CellSource& source : sources)
            validated_[source.cell.key] = source.cell;
        hasValidatedAll_ = takesAll;
        mayBeStale_ = false;
        ValidationRequest request{.cells = sources,
                                  .paths = takesAll ? session().chartSettings().paths : Paths(),
                                  .shoalTolerance = shoalTolerance_,
                                  .hasOtherDatasets = !takesAll};
        show({});
        setRunning(true);
        task_.start(
            [request, review = store_->current(), file = store_->file()](const Job& job) mutable {
                request.options = review.options(file);
                return validateCollection(request, job);
            },
            [this](CheckedFiles files) {
                setRunning(false);
                show(std::move(files));
            });
    }

    /// A change of the picture alone, such as a parameter of the built-in catalogue, changes no finding.
    bool isValidated(const std::vector<CellSource>& sources, bool takesAll) const {
        const auto isSame = [this](const CellSource& source) {
            const auto found = validated_.find(source.cell.key);
            if (found == validated_.end() || !mayBeStale_)
                return found != validated_.end();
            const PortrayedCell& now = source.cell;
            return now.dataset && now.dataset == found->second.dataset &&
                   now.catalogues.features == found->second.catalogues.features &&
                   (now.portrayal == found->second.portrayal ||
                    (!isEvidence(*now.catalogues.portrayal) &&
                     now.catalogues.portrayal == found->second.catalogues.portrayal));
        };
        return (!takesAll || (hasValidatedAll_ && sources.size() == validated_.size())) &&
               std::ranges::all_of(sources, isSame);
    }

    void validateAgain() {
        validated_.clear();
        invalidate();
    }

    void stop(const QString& why) {
        task_.cancel();
        validated_.clear();
        setRunning(false);
        summary_->setText(why);
    }

    void setRunning(bool isRunning) {
        progress_->setValue(0);
        progress_->setVisible(isRunning);
        cancel_->setVisible(isRunning);
        for (QToolButton* button : actions_)
            button->setVisible(!isRunning);
        if (isRunning)
            summary_->setText("Validating…");
    }

    FindingFilter filter() const {
        const std::string rank = fromQt(ranks_->currentData().toString());
        return {chosenCell(), fromQt(checks_->currentData().toString()), parseCheckClass(rank), rank == "accepted"};
    }

    void show(CheckedFiles files, std::optional<std::size_t> current = {}) {
        view_->showOutline({}); // it points into the old files
        files_ = std::move(files);
        const Review review = store_->current();
        for (CheckedFile& file : files_)
            review.applyTo(file.report, file.name);
        save_->setEnabled(!files_.empty());
        fill(current);
    }

    void fill(std::optional<std::size_t> current = {}) {
        ++timesShown_;
        if (!files_.empty())
            offerChecks();
        FindingFilter cellOnly{filter().file};
        const auto isShown = [&](const CheckedFile& file) { return cellOnly.passes(file); };
        const auto first = std::ranges::find_if(files_, isShown);
        summary_->setText(first == files_.end()
                              ? "No cell is open."
                              : toQt(summaryOf(std::span{first, cellOnly.file.empty() ? files_.end() : first + 1})));
        view_->showOutline({files_, filter()}, current);
    }

    /// Those that have findings under the other filters.
    void offerChecks() {
        FindingFilter others = filter();
        others.check.clear();
        std::map<std::string, std::pair<const FindingGroup*, std::size_t>> counts;
        for (const CheckedFile& file : files_) {
            for (const FindingGroup& group : file.report.groups) {
                const auto count = std::ranges::count_if(group.findings, [&](auto& one) { return others.passes(one); });
                if (count > 0 && others.passes(file) && others.passes(group))
                    counts.try_emplace(group.check, &group, 0).first->second.second += count;
            }
        }
        std::vector<std::pair<QString, QString>> choices{{"All checks", ""}};
        for (const auto& [check, entry] : counts)
            choices.emplace_back(toQt(check + ": " + entry.first->title + " (" + std::to_string(entry.second) + ')'),
                                 toQt(check));
        setChoices(*checks_, choices);
    }

    void offerAcceptance() {
        accept_->setEnabled(!view_->chosen().empty());
        accept_->setText(filter().wantsAccepted ? "Reopen" : "Accept…");
    }

    /// Without a reason, the chosen findings are open again. The next one then takes their place.
    void decide(const std::string& reason) {
        const auto edit = [&](Review& review) {
            for (const FindingRef& ref : view_->chosen()) {
                if (reason.empty())
                    review.reopen(ref.file->name, *ref.group, *ref.finding);
                else
                    review.accept(ref.file->name, *ref.group, *ref.finding, reason);
            }
        };
        if (!changeReview(edit))
            return;
        window_.showMessage("Kept in " + toQt(toUtf8(store_->file())));
        show(std::move(files_), view_->firstChosen());
    }

    bool changeReview(const std::function<void(Review&)>& edit) {
        return reporting([&] { store_->change(edit); });
    }

    /// Returns whether the file of accepted findings could be used.
    bool reporting(const std::function<void()>& work) {
        try {
            work();
            window_.setBanner("accepted findings", {});
            return true;
        } catch (const InputError& error) {
            window_.setBanner("accepted findings", {Tone::Danger, toQt(toString(error.diagnostic()))});
            return false;
        }
    }

    void save() {
        const FindingsPageOptions page{.palette = session().palette()};
        saveAs(window_, "Save the validation report", "validation",
               {"Web page with pictures (*.html)", "Table (*.csv)", "GeoJSON (*.geojson)", "JSON (*.json)",
                "Text (*.txt)"},
               [files = filteredFindings(files_, filter()), page](const std::filesystem::path& file, const Job& job) {
                   writeFindings(file, files, page, job);
               });
    }

    using Paths = std::vector<std::filesystem::path>;

    WindowFrame& window_;
    std::shared_ptr<ReviewStore> store_;
    Task task_;
    double shoalTolerance_ = defaultShoalToleranceMetres;
    std::map<std::string, PortrayedCell> validated_;
    bool hasValidatedAll_ = false;
    bool mayBeStale_ = false;
    CheckedFiles files_;
    int timesShown_ = 0;
    QString lastReason_;
    CellScope* scope_ = new CellScope(session(), [this] { invalidate(); });
    QComboBox* ranks_ = narrowChoice("findingClass", 9);
    QComboBox* checks_ = narrowChoice("findingCheck", 16);
    QLabel* summary_ = plainLabel("Loading…");
    QProgressBar* progress_ = new QProgressBar;
    QToolButton* cancel_ = toolButton("cancelValidation", Icon::Close, "Cancel", "Stop validating",
                                      [this] { stop("Cancelled: nothing has been validated."); });
    QToolButton* again_ = toolButton("validateAgain", Icon::Reload, {}, "Validate again", [this] { validateAgain(); });
    QToolButton* accept_ =
        toolButton("acceptFindingButton", Icon::Check, "Accept…",
                   "Accept the chosen findings with a reason, or reopen them (Ctrl+K)", [this] { acceptChosen(); });
    QToolButton* save_ = toolButton("saveFindings", Icon::Export, {}, "Save the report", [this] { save(); });
    std::vector<QToolButton*> actions_; // they give their room to the progress bar
    FindingsView* view_ = new FindingsView(session());
};

} // namespace

void addValidationPanel(WindowFrame& window) {
    const auto store = std::make_shared<ReviewStore>();
    window.addPanel({"validation", "&Validation", Menu::Chart, Icon::Check, {"F7"}}, Qt::BottomDockWidgetArea,
                    [&window, store] { return new ValidationPanel(window, store); });
    const auto panel = [&window] { return static_cast<ValidationPanel*>(window.showPanel("validation")); };
    window.addCommand({"nextFinding", "Next Finding", Menu::Chart, Icon::None, {"Ctrl+Down"}},
                      [panel] { panel()->step(1); });
    window.addCommand({"previousFinding", "Previous Finding", Menu::Chart, Icon::None, {"Ctrl+Up"}},
                      [panel] { panel()->step(-1); });
    window.addCommand({"acceptFinding", "Accept Finding…", Menu::Chart, Icon::None, {"Ctrl+K"}},
                      [panel] { panel()->acceptChosen(); });
    window.addWorkspacePart("accepted", {[store] { return store->forWorkspace(); },
                                         [store](const Json& json) { store->adoptFromWorkspace(json); }});
}

} // namespace leadline
