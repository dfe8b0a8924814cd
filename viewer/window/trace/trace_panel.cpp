#include "viewer/window/trace/trace_panel.h"
#include "core/base/text.h"
#include "core/portrayal/edition_mismatch.h"
#include "viewer/window/frame/source_panel.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/trace/source_view.h"
#include "viewer/window/trace/trace_reports.h"
#include "viewer/window/widgets/controls.h"
#include "viewer/window/widgets/folding_row.h"
#include "viewer/window/widgets/panel.h"
#include "viewer/window/widgets/report_view.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QLabel>
#include <QSlider>
#include <QSplitter>
#include <QTabWidget>
#include <QToolButton>

namespace leadline {
namespace {

/// Replays the rules for the selected feature.
class TracePanel : public Panel {
public:
    explicit TracePanel(WindowFrame& window) : Panel(window.session()), window_(window), tracing_(session().workers()) {
        // The locals are one of the tabs, so that the source has most of the width.
        columns_->addWidget(tabs_ = makeTabs());
        columns_->addWidget(source_);
        QVBoxLayout* layout = panelLayout(this);
        layout->addWidget(makeControls());
        layout->addWidget(columns_, 1);

        source_->onLineChosen = [this](int line) {
            const std::uint32_t file = trace().steps[step()].file;
            goToNext([=](const RuleTrace::Step& other) { return other.file == file && other.line == line; });
        };
        summary_->onChosen = [this](const ReportLine& line) {
            if (const std::string& command = line.target.supportFile; !command.empty()) {
                goTo(trace().stepThatWrote(command).value_or(step()));
                if (tabs_->indexOf(source_) >= 0)
                    tabs_->setCurrentWidget(source_);
                return;
            }
            goToNext([&](const RuleTrace::Step& other) {
                const std::string& path = trace().files[other.file].path;
                return line.columns.front() == path || line.columns.back() == path + ':' + std::to_string(other.line);
            });
        };
        hostCalls_->onChosen = output_->onChosen = [this](const ReportLine& line) {
            if (const auto number = parseInteger(line.columns.front()))
                goTo(static_cast<std::size_t>(*number - 1));
        };
        tracing_.onFailure = [this](const Diagnostic& failure) { showRecording({}, toQt(failure.message)); };
        refreshOn(&Session::selectionChanged, &Session::chartSettingsChanged);
        connect(&session(), &Session::paletteChanged, this, [this] {
            source_->forget();
            showStep();
        });
    }

    QSize sizeHint() const override { return {900, fontMetrics().height() * 28}; }

private:
    struct Recording {
        RuleTrace trace;
        TraceReports reports;
    };
    /// All that a recording depends on.
    struct Subject {
        std::shared_ptr<const Dataset> dataset;
        Catalogues catalogues;
        RuleOptions rules;
        ParameterValues parameters;
        std::uint32_t feature = 0;

        bool operator==(const Subject&) const = default;
    };

    /// The source has most of a wide panel. In a narrow one it is a tab, and so has all of it.
    void resizeEvent(QResizeEvent* event) override {
        Panel::resizeEvent(event);
        const bool isWide = isWidePanel(*this);
        if (std::exchange(isWide_, isWide) == isWide)
            return;
        if (isWide) {
            if (tabs_->currentWidget() == source_)
                tabs_->setCurrentWidget(summary_);
            columns_->addWidget(source_);
            source_->show();
            columns_->setSizes({3600, 6400});
        } else {
            tabs_->setCurrentIndex(tabs_->addTab(source_, "Source"));
        }
    }

    const RuleTrace& trace() const { return recording_->trace; }
    std::size_t step() const { return static_cast<std::size_t>(slider_->value()); }

    ReportView* makeView(const QString& name, const QStringList& headings, std::vector<double> shares,
                         const QString& placeholder) {
        auto* view = new ReportView(session().workers(), headings);
        view->setObjectName(name);
        view->setColumnShares(std::move(shares));
        view->setPlaceholder(placeholder);
        return view;
    }

    QTabWidget* makeTabs() {
        auto* tabs = new QTabWidget;
        tabs->setObjectName("traceTabs");
        tabs->setDocumentMode(true);
        tabs->setUsesScrollButtons(true);
        tabs->addTab(summary_ = makeView("traceSummary", {}, {0.62}, {}), "Summary");
        tabs->addTab(locals_ = makeView("traceLocals", {"Local", "Value"}, {0.4}, "No local values at this line."),
                     "Locals");
        tabs->addTab(hostCalls_ =
                         makeView("traceHostCalls", {"Step", "Call and result"}, {0.2}, "No calls to the host."),
                     "Host Calls");
        tabs->addTab(
            output_ = makeView("traceOutput", {"Step", "Kind", "Text"}, {0.14, 0.28}, "No traces, breaks or errors."),
            "Output");
        tabs->addTab(counters_ = makeView("traceCounters", {"Counter, over the whole cell", "Starts", "ms"},
                                          {0.66, 0.17}, "These rules use no performance counters."),
                     "Counters");
        return tabs;
    }

    QWidget* makeControls() {
        auto* rows = new FoldingRow;
        QHBoxLayout* row = rows->first;
        const auto addButton = [&](const QString& name, const char* path, const QString& tip, QKeyCombination key,
                                   std::function<void()> move) {
            QToolButton* button =
                toolButton(name, Icon::None, {}, tip + " (" + QKeySequence(key).toString() + ')', std::move(move));
            button->setIcon(drawnIcon(path));
            button->setShortcut(key);
            button->setAutoRepeat(true);
            row->addWidget(button);
            steppers_.push_back(button);
        };
        addButton("traceBackOver", "M19 17a7.5 7.5 0 0 0-14-3M4 8v6h6", "Back, over calls", Qt::ALT | Qt::Key_Up,
                  [this] { goTo(trace().stepOver(step(), false)); });
        addButton("traceBack", "M15 6l-6 6 6 6", "Back one line", Qt::ALT | Qt::Key_Left, [this] { goTo(step() - 1); });
        addButton("traceForward", "M9 6l6 6-6 6", "Forward one line", Qt::ALT | Qt::Key_Right,
                  [this] { goTo(step() + 1); });
        addButton("traceForwardOver", "M5 17a7.5 7.5 0 0 1 14-3M20 8v6h-6", "Forward, over calls",
                  Qt::ALT | Qt::Key_Down, [this] { goTo(trace().stepOver(step(), true)); });
        addButton("traceOut", "M12 15V4M7 9l5-5 5 5M12 20v.1", "Out of this function", Qt::ALT | Qt::Key_PageUp,
                  [this] { goTo(trace().stepOut(step())); });
        addButton("traceContinue", "M6 6l9 6-9 6zM19 6v12", "On to the next break or error", Qt::ALT | Qt::Key_End,
                  [this] { goToNextStop(); });
        slider_->setObjectName("traceStep");
        slider_->setAccessibleName("Step");
        connect(slider_, &QSlider::valueChanged, this, [this] { showStep(); });
        steppers_.push_back(slider_);
        row->addWidget(slider_, 1);
        position_->setObjectName("tracePosition");
        position_->setWordWrap(false);
        position_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        row = rows->second;
        row->addWidget(position_, 1);
        steppers_.push_back(
            toolButton("traceEdit", Icon::Code, {}, "Open this line in the Source panel, or in your editor", [this] {
                const RuleTrace::Step& present = trace().steps[step()];
                showSource(window_, trace().files[present.file].path + ':' + std::to_string(present.line),
                           subject_.catalogues.portrayal.get());
            }));
        row->addWidget(steppers_.back());
        typeChecks_->setObjectName("traceTypeChecks");
        typeChecks_->setToolTip("Have the rules check the type of every argument (TypeSystemChecks), on the chart too");
        connect(typeChecks_, &QCheckBox::clicked, this, [this](bool isOn) {
            session().changeChart([isOn](ChartSettings& settings) { settings.rules.typeSystemChecks = isOn; });
        });
        rows->first->addWidget(typeChecks_);
        return rows;
    }

    void refresh() override {
        const ChartSettings& settings = session().chartSettings();
        typeChecks_->setChecked(settings.rules.typeSystemChecks);
        const auto& selection = session().selection();
        if (!selection) {
            subject_ = {};
            tracing_.cancel();
            showRecording({}, "Click a feature on the chart to follow its rule.");
            return;
        }
        const Subject subject{selection->cell->dataset, selection->cell->catalogues, settings.rules,
                              settings.parameters, selection->feature};
        if (std::exchange(subject_, subject) == subject)
            return;
        const QString title = toQt(selection->record().code + ' ' + toString(selection->record().id()));
        showRecording({}, "Following the rule for " + title + "…");
        tracing_.start(
            [subject, portrayal = selection->cell->portrayal](const Job& job) {
                auto recording = std::make_shared<Recording>();
                recording->trace = traceFeature(subject.dataset, subject.catalogues, subject.rules, subject.parameters,
                                                subject.feature, job);
                recording->reports = reportsOf(recording->trace, editionMismatchOf(subject.catalogues),
                                               portrayal ? portrayal->wholeRunCause : "");
                return recording;
            },
            [this, title](std::shared_ptr<Recording> recording) { showRecording(std::move(recording), title); });
    }

    void showRecording(std::shared_ptr<Recording> recording, const QString& title) {
        session().workers().discard(
            std::exchange(recording_, recording ? std::move(recording) : std::make_shared<Recording>()));
        title_ = title;
        TraceReports& reports = recording_->reports;
        summary_->setPlaceholder(title);
        summary_->setReport(std::move(reports.summary));
        hostCalls_->setReport(std::move(reports.hostCalls));
        output_->setReport(std::move(reports.output));
        counters_->setReport(std::move(reports.counters));
        if (!trace().failure.empty() && tabs_->currentWidget() == source_)
            tabs_->setCurrentWidget(summary_);
        source_->forget();
        for (QWidget* stepper : steppers_)
            stepper->setEnabled(!trace().steps.empty());
        {
            const QSignalBlocker quiet(slider_);
            slider_->setRange(0, std::max(0, static_cast<int>(trace().steps.size()) - 1));
            slider_->setValue(static_cast<int>(trace().stepOfInterest()));
        }
        showStep();
    }

    void goTo(std::size_t target) {
        if (target < trace().steps.size())
            slider_->setValue(static_cast<int>(target));
    }

    /// Round from the end to the start.
    void goToNext(const std::function<bool(const RuleTrace::Step&)>& isWanted) {
        const auto& steps = trace().steps;
        for (std::size_t offset = 1; offset < steps.size(); ++offset) {
            if (const std::size_t target = (step() + offset) % steps.size(); isWanted(steps[target])) {
                goTo(target);
                return;
            }
        }
        showStep();
    }

    void goToNextStop() {
        using Kind = RuleTrace::Event::Kind;
        const auto next = std::ranges::find_if(trace().events, [this](const RuleTrace::Event& event) {
            return event.step > step() && event.kind != Kind::HostCall && event.kind != Kind::Output;
        });
        goTo(next == trace().events.end() ? trace().steps.size() - 1 : next->step);
    }

    void showStep() {
        if (trace().steps.empty()) {
            position_->setText(title_);
            locals_->setReport({});
            return;
        }
        const RuleTrace::Step& present = trace().steps[step()];
        position_->setText(toQt(trace().files[present.file].path + ':' + std::to_string(present.line) + "  ·  step " +
                                std::to_string(step() + 1) + " of " + std::to_string(trace().steps.size()) + "  ·  ") +
                           title_);
        source_->showStep(trace(), step(), session().theme());
        locals_->setReport(localsAt(trace(), step()));
    }

    WindowFrame& window_;
    Task tracing_;
    Subject subject_;
    std::shared_ptr<Recording> recording_ = std::make_shared<Recording>();
    QString title_;
    std::vector<QWidget*> steppers_;
    QSlider* slider_ = new QSlider(Qt::Horizontal);
    QLabel* position_ = plainLabel();
    QCheckBox* typeChecks_ = new QCheckBox("Type checks");
    QSplitter* columns_ = new QSplitter;
    QTabWidget* tabs_ = nullptr;
    std::optional<bool> isWide_;
    SourceView* source_ = new SourceView;
    ReportView *summary_ = nullptr, *hostCalls_ = nullptr, *output_ = nullptr, *counters_ = nullptr, *locals_ = nullptr;
};

} // namespace

void addTracePanel(WindowFrame& window) {
    window.addPanel({"trace", "&Why This Picture", Menu::Catalogue, Icon::Code, Qt::CTRL | Qt::Key_Y},
                    Qt::BottomDockWidgetArea, [&window] { return new TracePanel(window); });
}

} // namespace leadline
