#include "core/chart/cell_loader.h"
#include "core/dataset/topology.h"
#include "core/inspect/change_report.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/review/review_panels.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/cell_scope.h"
#include "viewer/window/widgets/controls.h"
#include "viewer/window/widgets/folding_row.h"
#include "viewer/window/widgets/panel.h"
#include "viewer/window/widgets/report_view.h"

#include <QBoxLayout>
#include <QLabel>
#include <QToolButton>

namespace leadline {
namespace {

constexpr const char* changeMarks = "changes";

enum class Baseline : std::uint8_t { PreviousUpdate, Base, OtherEdition };

struct Comparison {
    std::shared_ptr<const Dataset> before, after;
    Report report;
    std::vector<Mark> marks;
};

std::shared_ptr<const Dataset> readOtherEdition(const std::filesystem::path& path, const std::string& name,
                                                const CellRequest& request, const Job& job) {
    const Inputs inputs = findInputs(path, job);
    const auto found = std::ranges::find_if(inputs.datasets, [&](const DatasetFiles& files) {
        return inputs.datasets.size() == 1 || fileNameOf(files.base.path).starts_with(name);
    });
    if (found == inputs.datasets.end())
        throw InputError(toUtf8(path), {}, "it holds no cell named " + name);
    return CellLoader(*found).read(request, job);
}

Comparison compare(const Cell& cell, Baseline baseline, const std::filesystem::path& other, CellRequest request,
                   const Job& job) {
    const DatasetInfo& info = cell.dataset->info;
    Comparison result{.after = cell.dataset};
    if (baseline == Baseline::OtherEdition) {
        result.before = readOtherEdition(other, info.name, request, job);
        if (std::pair(result.before->info.edition, result.before->info.update) > std::pair(info.edition, info.update))
            std::swap(result.before, result.after);
    } else if (info.update > info.baseUpdate) {
        request.lastUpdate = baseline == Baseline::Base ? info.baseUpdate : info.update - 1;
        result.before = CellLoader(cell.files).read(request, job);
    } else {
        return result;
    }
    const auto changes = compareDatasets(*result.before, *result.after);
    result.report = changeReport(*result.before, *result.after, changes, Vocabulary(cell.catalogues.features.get()));
    for (const FeatureChange& change : changes) {
        if (change.before && (!change.after || change.geometryChanged))
            result.marks.push_back({change.after ? Tone::Quiet : Tone::Danger, result.before, *change.before});
        if (change.after)
            result.marks.push_back({change.before ? Tone::Caution : Tone::Good, result.after, *change.after});
    }
    return result;
}

QString whyNoChanges(const Comparison& comparison) {
    if (comparison.before)
        return "No feature differs.";
    const DatasetInfo& info = comparison.after->info;
    return info.lastAvailableUpdate > info.update
               ? "This is the base. Step forward to see what each update changes."
               : "This cell has no updates. You can compare it with another edition.";
}

QString versionOf(const DatasetInfo& info) {
    return QString("edition %1, update %2").arg(info.edition).arg(info.update);
}

class UpdatesPanel : public Panel {
public:
    explicit UpdatesPanel(Session& session) : Panel(session), task_(session.workers()) {
        view_->setObjectName("changes");
        view_->setAccessibleName("Changes");
        view_->setColumnShares({0.44, 0.28});
        view_->onChosen = [this](const ReportLine& line) { jumpTo(line); };
        step_->setObjectName("updateStep");
        step_->setWordWrap(false);
        summary_->setObjectName("updateSummary");
        cells_->setAccessibleName("Cell");
        baseline_->setAccessibleName("Compare with");
        setChoices(*baseline_,
                   {{"Since the previous update", {}}, {"Since the base", {}}, {"Against another edition…", {}}});
        connect(baseline_, &QComboBox::activated, this,
                [this](int index) { chooseBaseline(static_cast<Baseline>(index)); });
        connect(cells_, &QComboBox::activated, this, [this] { chooseBaseline(Baseline::PreviousUpdate); });
        task_.onFailure = [this](const Diagnostic& failure) { show({}, toQt(toString(failure))); };

        auto* row = new FoldingRow;
        for (QWidget* part : std::initializer_list<QWidget*>{cells_, previous_, step_, next_, baseline_})
            row->first->addWidget(part);
        row->first->addStretch();
        row->second->addWidget(summary_, 1);
        row->second->addWidget(toolButton("copyChanges", Icon::Copy, {}, "Copy the list",
                                          [this] { copyToClipboard(toText(view_->report())); }));
        QVBoxLayout* column = panelLayout(this);
        column->addWidget(row);
        column->addWidget(view_);
        setFocusProxy(view_);
        refreshOn(&Session::snapshotChanged);
    }

private:
    std::shared_ptr<const Cell> chosenCell() const {
        for (const auto& cell : session().snapshot()->cells) {
            if (toQt(cell->key) == cells_->currentData())
                return cell;
        }
        return nullptr;
    }

    void sightChanged(bool isInSight) override {
        session().setMarks(changeMarks, isInSight ? shown_.marks : std::vector<Mark>());
    }

    void chooseBaseline(Baseline baseline) {
        const auto use = [this, baseline] {
            chosenBaseline_ = baseline;
            compared_.reset();
            invalidate();
        };
        if (baseline != Baseline::OtherEdition)
            return use();
        invalidate(); // back to the last choice, should the dialog be cancelled
        askForFiles(this, "Compare with another edition",
                    {"Cells and exchange sets (*.[0-9][0-9][0-9] CATALOG.XML *.zip)", "All files (*)"},
                    [this, use](const auto& paths) {
                        otherEdition_ = paths.front();
                        use();
                    });
    }

    void stepBy(int change) {
        const auto cell = chosenCell();
        if (!cell || !cell->dataset)
            return;
        const DatasetInfo& info = cell->dataset->info;
        session().changeChart([&](ChartSettings& settings) {
            // From the update last asked for, so that quick clicks all count.
            int& update = settings.lastUpdateOfCell.try_emplace(cell->key, info.update).first->second;
            update = std::clamp(update + change, info.baseUpdate, std::max(info.baseUpdate, info.lastAvailableUpdate));
        });
    }

    void listCells() {
        std::vector<std::pair<QString, QString>> choices;
        for (const bool hasUpdates : {true, false}) {
            for (const auto& cell : session().snapshot()->cells) {
                if (cell->files.updates.empty() != hasUpdates && cell->outline->info.hasEditions)
                    choices.emplace_back(cellLabel(*cell), toQt(cell->key));
            }
        }
        const QVariant before = cells_->currentData();
        setChoices(*cells_, choices);
        cells_->setVisible(choices.size() > 1);
        if (cells_->currentData() != before)
            chosenBaseline_ = Baseline::PreviousUpdate;
        baseline_->setCurrentIndex(static_cast<int>(chosenBaseline_));
    }

    void refresh() override {
        listCells();
        const auto cell = chosenCell();
        const DatasetInfo info = cell && cell->dataset ? cell->dataset->info : DatasetInfo();
        const int last = std::max(info.update, info.lastAvailableUpdate);
        step_->setText(info.update == info.baseUpdate && last == info.update ? "No updates"
                       : info.update == info.baseUpdate
                           ? "Base, before " + counted(static_cast<std::size_t>(last - info.update), "update")
                           : QString("Update %1 of %2").arg(info.update).arg(last));
        previous_->setEnabled(info.update > info.baseUpdate);
        next_->setEnabled(info.update < last && !info.isOutOfDate);
        if (!cell || cell->failure) {
            compared_.reset();
            task_.cancel();
            return show({}, cell ? toQt(toString(*cell->failure)) : "No cell is open.");
        }
        if (!cell->scene)
            session().withChart(this, [key = cell->key](Chart& chart, const Job& job) { chart.load(key, job); });
        if (!cell->dataset)
            return;
        if (std::exchange(compared_, cell->dataset) == cell->dataset)
            return;
        task_.start(
            [cell, baseline = chosenBaseline_, other = otherEdition_, resolver = session().snapshot()->resolver](
                const Job& job) { return compare(*cell, baseline, other, {resolver}, job); },
            [this](Comparison comparison) {
                const QString none = whyNoChanges(comparison);
                show(std::move(comparison), none);
            });
    }

    void show(Comparison comparison, const QString& placeholder) {
        shown_ = std::move(comparison);
        view_->setPlaceholder(placeholder);
        view_->setReport(std::exchange(shown_.report, {}));
        QStringList parts;
        if (shown_.before && chosenBaseline_ == Baseline::OtherEdition)
            parts << "From " + versionOf(shown_.before->info) + " to " + versionOf(shown_.after->info);
        else if (shown_.after)
            parts << QString("Edition %1, ").arg(shown_.after->info.edition) +
                         toQt(readableDate(shown_.after->info.date));
        if (compared_ && compared_->info.isCancelled)
            parts << "the cell is cancelled";
        if (compared_ && compared_->info.isOutOfDate)
            parts << "the next update was refused: see Diagnostics";
        summary_->setText(parts.join("; "));
        sightChanged(isInSight());
    }

    void jumpTo(const ReportLine& line) {
        const auto cell = chosenCell();
        if (!line.target.object || !cell)
            return;
        const auto& dataset = line.style == ReportLine::Style::Deleted ? shown_.before : shown_.after;
        if (dataset == cell->dataset)
            return session().showFeature(cell->key, line.target.object->number);
        session().select({});
        session().zoomTo(shapeOf(*dataset, *line.target.object).bounds());
    }

    Task task_;
    Baseline chosenBaseline_ = Baseline::PreviousUpdate;
    std::filesystem::path otherEdition_;
    std::shared_ptr<const Dataset> compared_;
    Comparison shown_;
    QComboBox* cells_ = narrowChoice("updatedCell", 13);
    QToolButton* previous_ =
        toolButton("previousUpdate", Icon::Previous, {}, "Previous update", [this] { stepBy(-1); });
    QLabel* step_ = plainLabel();
    QToolButton* next_ = toolButton("nextUpdate", Icon::Next, {}, "Next update", [this] { stepBy(1); });
    QComboBox* baseline_ = narrowChoice("baseline", 19);
    QLabel* summary_ = quietLabel();
    ReportView* view_ = new ReportView(session().workers(), {"Feature", "Before", "After"});
};

/// Also when the panel is closed, the user must know that the chart is not the latest.
void showHeldBackBanner(WindowFrame& window) {
    QStringList held;
    for (const auto& cell : window.session().snapshot()->cells) {
        const DatasetInfo* info = cell->dataset ? &cell->dataset->info : nullptr;
        if (info && info->update < info->lastAvailableUpdate && !info->isOutOfDate && !info->isCancelled)
            held << cellLabel(*cell);
    }
    window.command("applyAllUpdates")->setEnabled(!held.isEmpty());
    window.setBanner("updates", {Tone::Caution,
                                 held.isEmpty() ? "" : "Later updates are held back for " + held.join(", ") + '.',
                                 {"applyAllUpdates"}});
}

} // namespace

void addUpdatesPanel(WindowFrame& window) {
    Session& session = window.session();
    window.addPanel({"updates", "&Updates", Menu::Chart, Icon::History, {"F8"}}, Qt::BottomDockWidgetArea,
                    [&session] { return new UpdatesPanel(session); });
    window.addCommand({"applyAllUpdates", "&Apply All Updates", Menu::Chart}, [&session] {
        session.changeChart([](ChartSettings& settings) {
            settings.lastUpdate.reset();
            settings.lastUpdateOfCell.clear();
        });
    });
    QObject::connect(&session, &Session::snapshotChanged, &window, [&window] { showHeldBackBanner(window); });
}

} // namespace leadline
