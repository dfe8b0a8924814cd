#include "core/authoring/git_revision.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "render/paint/paint_frame.h"
#include "viewer/window/chart_view/chart_view.h"
#include "viewer/window/chart_view/chip.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/controls.h"
#include "viewer/window/workbench/workbench.h"

#include <QAction>
#include <QInputDialog>
#include <QPainter>
#include <mutex>

namespace leadline {
namespace {

QString swipeLabel(const PortrayalCatalogue& catalogue) {
    if (catalogue.isBuiltIn)
        return "Built-in";
    const QString place = toQt(catalogue.files->displayPath("")).section('/', -1, -1, QString::SectionSkipEmpty);
    return place + " (" + toQt(catalogue.version) + ')';
}

Diagnostics ruleFailuresOf(const Portrayal& portrayal) {
    Diagnostics failures = portrayal.endedEarly ? portrayal.diagnostics : Diagnostics();
    for (const auto& feature : portrayal.features) {
        if (feature && !feature->ruleError.empty()) {
            std::ranges::copy_if(feature->diagnostics, std::back_inserter(failures), [&](const Diagnostic& each) {
                return each.message.find(feature->ruleError) != std::string::npos;
            });
        }
    }
    return failures;
}

struct SwipePicture {
    QImage image;
    View view;
    QString label;
    Diagnostics failures; ///< of its rules, on the loaded cells
};

/// The same cells with another portrayal catalogue. A cancelled task may still be at work on it, hence the lock.
class SecondChart {
public:
    /// With a revision, the path is a folder of the repository that has it.
    SecondChart(std::filesystem::path catalogue, std::string revision)
        : catalogue_(std::move(catalogue)), revisionName_(std::move(revision)) {}

    SwipePicture paint(ChartSettings settings, const Frame& like, const std::string& palette, const Job& job) {
        const std::scoped_lock lock(mutex_);
        job.throwIfCancelled();
        if (!revisionName_.empty() && !revision_)
            catalogue_ = revision_.emplace(catalogue_, revisionName_).path();
        if (!loaded_)
            loaded_ = loadPortrayalCatalogue(openTree(catalogue_));
        settings.catalogues.portrayal = catalogue_;
        settings.rules.topLevelRule.clear();
        chart_.configure(settings, job);
        const auto snapshot = chart_.prepare(like.view, job);
        // Otherwise both sides would quietly show the same catalogue.
        const auto isChosen = [&](const auto& used) {
            return used->files->displayPath("") == loaded_->files->displayPath("");
        };
        if (std::ranges::none_of(snapshot->portrayalCatalogues(), isChosen))
            throw InputError(toUtf8(catalogue_), {}, "it is for " + loaded_->product + ", and no cell in view is");
        Diagnostics failures;
        for (const auto& cell : snapshot->cells) {
            if (cell->portrayal && isChosen(cell->catalogues.portrayal))
                append(failures, ruleFailuresOf(*cell->portrayal));
            if (const Cell* own = like.chart->find(cell->key); cell->failure && own && own->portrayal)
                throw InputError(*cell->failure);
        }
        return {renderImage(*layOutFrame(snapshot, like.view, like.settings, job), palette, job), like.view,
                revision_ ? toQt(revisionName_) : swipeLabel(*loaded_), std::move(failures)};
    }

private:
    std::mutex mutex_;
    std::filesystem::path catalogue_;
    std::string revisionName_;
    std::optional<GitRevision> revision_;
    std::shared_ptr<const PortrayalCatalogue> loaded_;
    Chart chart_;
};

/// Shows the other catalogue's picture to the left of a divider that the user drags.
class SwipeOverlay : public ChartOverlay {
public:
    SwipeOverlay(ChartView& view, const Session& session) : view_(view), session_(session) {}

    SwipePicture picture;

    void paint(QPainter& painter, const ViewTransform& transform) override {
        const double x = std::round(divider());
        const double height = view_.height();
        painter.save();
        painter.setClipRect(QRectF(0, 0, x, height));
        if (picture.view != transform.view())
            painter.fillRect(view_.rect(), session_.theme().window);
        if (!picture.image.isNull())
            paintMovedImage(painter, picture.image, picture.view, transform.view());
        painter.restore();
        painter.setPen(QPen(session_.theme().accent, 2));
        painter.drawLine(QLineF(x, 0, x, height));
        paintChip(painter, {x, height / 2}, Qt::AlignCenter, "‹ ›", Tone::Accent);
        paintChip(painter, {x - 8, 8}, Qt::AlignRight | Qt::AlignTop,
                  picture.image.isNull() ? "Loading…" : picture.label, Tone::Quiet);
        paintChip(painter, {x + 8, 8}, Qt::AlignLeft | Qt::AlignTop,
                  swipeLabel(*session_.snapshot()->catalogues.portrayal), Tone::Quiet);
    }

    bool press(const ChartPointer& pointer) override {
        constexpr double grabPixels = 14;
        return isDragged_ = pointer.button == Qt::LeftButton && std::abs(pointer.screen.x - divider()) <= grabPixels;
    }
    void move(const ChartPointer& pointer) override {
        if (!isDragged_)
            return;
        share_ = std::clamp(pointer.screen.x / view_.width(), 0.0, 1.0);
        view_.update();
    }
    void release(const ChartPointer& pointer) override {
        move(pointer);
        isDragged_ = false;
    }

private:
    double divider() const { return share_ * view_.width(); }

    ChartView& view_;
    const Session& session_;
    double share_ = 0.5;
    bool isDragged_ = false;
};

class CatalogueSwipe : public QObject {
public:
    explicit CatalogueSwipe(WindowFrame& window)
        : QObject(&window), window_(window), painting_(window.session().workers()) {
        window.addCommand({"swipe", "Swipe Against &Another Catalogue…", Menu::Catalogue}, [this] {
            askForFiles(&window_, "Choose the catalogue to compare with",
                        {"Portrayal catalogue (portrayal_catalogue.xml *.zip)"},
                        [this](const auto& files) { begin(files.front()); });
        });
        window.addCommand({"swipeRevision", "Swipe Against a G&it Revision…", Menu::Catalogue},
                          [this] { askForRevision(); });
        ending_ = window.addCommand({"endSwipe", "&End Swipe", Menu::Catalogue}, [this] { end(); });
        ending_->setEnabled(false);
        painting_.onFailure = [this](const Diagnostic& failure) {
            end();
            window_.setBanner("swipe", {Tone::Danger, "No swipe. " + toQt(toString(failure)), {"endSwipe"}});
            ending_->setEnabled(true);
        };
        connect(&window.session(), &Session::pictureChanged, this, &CatalogueSwipe::follow);
    }

private:
    void askForRevision() {
        const auto& catalogue = *window_.session().snapshot()->catalogues.portrayal;
        const auto folder = catalogue.isBuiltIn ? std::nullopt : catalogue.files->nativePath("");
        if (!folder)
            return painting_.onFailure(
                {Severity::Error, {}, {}, "the catalogue in use is not a folder in a git repository"});
        auto* dialog = new QInputDialog(&window_);
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        dialog->setWindowTitle("Swipe Against a Git Revision");
        dialog->setLabelText("A commit, branch or tag of this catalogue's repository:");
        dialog->setTextValue("HEAD");
        connect(dialog, &QInputDialog::textValueSelected, this, [this, path = *folder](const QString& text) {
            if (!text.trimmed().isEmpty())
                begin(path, fromQt(text.trimmed()));
        });
        dialog->open();
    }

    void report(Diagnostics failures) {
        if (failures.empty()) {
            window_.setBanner(
                "swipe", {Tone::Accent, "Drag the divider. Picks and panels belong to the right side.", {"endSwipe"}});
        } else {
            window_.setBanner("swipe",
                              {Tone::Caution,
                               "On the left side, " + counted(failures.size(), "rule failure") + ". " +
                                   toQt(failures.front().place + ": " + failures.front().message).section('\n', 0, 0),
                               {"diagnostics", "endSwipe"}});
        }
        for (Diagnostic& failure : failures)
            failure.message.insert(0, "left of the swipe, ");
        window_.session().setDiagnostics("swipe", std::move(failures));
    }

    void begin(const std::filesystem::path& catalogue, const std::string& revision = {}) {
        end();
        second_ = std::make_shared<SecondChart>(catalogue, revision);
        overlay_ = std::make_shared<SwipeOverlay>(window_.chartView(), window_.session());
        window_.chartView().addOverlay(overlay_);
        ending_->setEnabled(true);
        report({});
        follow();
    }

    void end() {
        painting_.cancel();
        if (overlay_)
            window_.chartView().removeOverlay(std::exchange(overlay_, nullptr));
        window_.session().workers().discard(std::exchange(second_, nullptr));
        followed_ = {};
        ending_->setEnabled(false);
        window_.setBanner("swipe", {});
        window_.session().setDiagnostics("swipe", {});
    }

    /// Lets a picture finish before it starts the next, so that a long drag cannot starve this side.
    void follow() {
        const Picture& shown = window_.session().picture();
        if (!second_ || !shown.frame || painting_.isRunning() || followed_ == std::pair(shown.frame, shown.palette))
            return;
        followed_ = {shown.frame, shown.palette};
        painting_.start([second = second_, settings = window_.session().chartSettings(), like = followed_](
                            const Job& job) { return second->paint(settings, *like.first, like.second, job); },
                        [this](SwipePicture picture) {
                            if (picture.failures != overlay_->picture.failures)
                                report(picture.failures);
                            overlay_->picture = std::move(picture);
                            window_.chartView().update();
                            follow();
                        });
    }

    WindowFrame& window_;
    QAction* ending_ = nullptr;
    Task painting_;
    std::shared_ptr<SecondChart> second_;
    std::shared_ptr<SwipeOverlay> overlay_;
    std::pair<std::shared_ptr<const Frame>, std::string> followed_;
};

} // namespace

void addCatalogueSwipe(WindowFrame& window) {
    new CatalogueSwipe(window);
}

} // namespace leadline
