#include "viewer/window/validation/findings_view.h"

#include "core/base/text.h"
#include "core/inspect/position_text.h"
#include "core/validation/reports.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/folding_row.h"
#include "viewer/window/widgets/report_view.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QScrollArea>
#include <set>

namespace leadline {
namespace {

constexpr const char* allFindingsLayer = "findings";
constexpr const char* chosenFindingsLayer = "findings chosen";
constexpr const char* chosenFindingMarks = "~selection finding";

/// A small diamond at each position. Of those that would lie on top of each other, the gravest is drawn.
ChartLayer findingDots(std::span<const FindingRef> findings, std::optional<Tone> tone = {}) {
    std::vector<std::pair<LonLat, Tone>> dots;
    for (const FindingRef& ref : findings) {
        if (ref.finding->position)
            dots.emplace_back(*ref.finding->position,
                              tone.value_or(ref.group->severity == Severity::Error ? Tone::Danger : Tone::Caution));
    }
    if (dots.empty())
        return {};
    std::ranges::stable_sort(dots, {}, [](const auto& dot) { return dot.second != Tone::Danger; });
    return [dots, millimetres = tone ? 1.9 : 1.3](QPainter& painter, const Frame& frame, const Theme& theme,
                                                  const Job& job) {
        const ViewTransform transform(frame.view);
        const double size = millimetres * transform.pixelsPerMillimetre();
        std::set<std::pair<long, long>> taken;
        painter.setPen(QPen(theme.base, size / 4));
        for (const auto& [position, colour] : dots) {
            job.throwIfCancelled();
            const Point at = transform.lonLatToScreen(position);
            if (!transform.screenBox().grown(size).contains(at) ||
                !taken.emplace(std::lround(at.x / size / 2), std::lround(at.y / size / 2)).second)
                continue;
            painter.setBrush(theme.colour(colour));
            painter.drawPolygon(
                QPolygonF({{at.x - size, at.y}, {at.x, at.y - size}, {at.x + size, at.y}, {at.x, at.y + size}}));
        }
    };
}

} // namespace

FindingsView::FindingsView(Session& session)
    : session_(session), list_(new ReportView(session.workers(), {"Finding", "Feature", "Position"})),
      title_(plainLabel()), details_(plainLabel()) {
    list_->setObjectName("findings");
    list_->setAccessibleName("Findings");
    list_->setColumnShares({0.5, 0.24});
    list_->onChosen = [this](const ReportLine& line) { choose(ranges_[&line], isFindingLine(line)); };
    QFont bold = title_->font();
    bold.setBold(true);
    title_->setFont(bold);
    details_->setObjectName("findingDetails");
    details_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    auto* page = new QWidget;
    auto* column = new QVBoxLayout(page);
    column->setContentsMargins(6, 2, 6, 2);
    column->setSpacing(2);
    column->addWidget(title_);
    column->addWidget(details_);
    column->addStretch();
    auto* scroller = new QScrollArea;
    scroller->setWidget(page);
    scroller->setWidgetResizable(true);
    scroller->setFrameShape(NoFrame);
    addWidget(list_);
    addWidget(scroller);
    setChildrenCollapsible(false);
    setSizes({6800, 3200});
    // Beside a label that wraps, a preferred height would count as the least, and make the whole panel scroll.
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Ignored);
    setMinimumHeight(7 * fontMetrics().height());
    setFocusProxy(list_);
    describe();
}

void FindingsView::resizeEvent(QResizeEvent* event) {
    if (const auto wanted = isWidePanel(*this) ? Qt::Horizontal : Qt::Vertical; wanted != orientation()) {
        setOrientation(wanted);
        setSizes({6800, 3200});
    }
    QSplitter::resizeEvent(event);
}

void FindingsView::showOutline(FindingsOutline outline, std::optional<std::size_t> current) {
    findings_ = std::move(outline.findings);
    ranges_.clear();
    paths_.clear();
    chosen_ = {};
    isFindingChosen_ = false;
    list_->setReport(std::move(outline.report));
    std::vector<int> path;
    indexLines(list_->report(), path);
    session_.setLayer(allFindingsLayer, isMarked_ ? findingDots(findings_) : ChartLayer());
    if (current && !findings_.empty())
        goTo(std::min(*current, findings_.size() - 1));
    else
        choose({}, false);
}

void FindingsView::indexLines(const Report& lines, std::vector<int>& path) {
    path.push_back(0);
    for (const ReportLine& line : lines) {
        const std::size_t first = paths_.size();
        if (isFindingLine(line))
            paths_.push_back(path);
        indexLines(line.children, path);
        ranges_[&line] = {first, paths_.size() - first};
        ++path.back();
    }
    path.pop_back();
}

void FindingsView::setMarked(bool isMarked) {
    isMarked_ = isMarked;
    session_.setLayer(allFindingsLayer, isMarked_ ? findingDots(findings_) : ChartLayer());
    mark();
}

void FindingsView::step(int direction) {
    if (findings_.empty())
        return;
    // From a heading, the next finding is the first one under it.
    const std::size_t ahead = direction < 0 ? findings_.size() - 1 : isFindingChosen_ ? 1 : 0;
    goTo((chosen_.first + ahead) % findings_.size());
}

void FindingsView::goTo(std::size_t finding) {
    QModelIndex index;
    for (const int row : paths_[finding]) {
        list_->expand(index);
        index = list_->model()->index(row, 0, index);
    }
    const auto handler = std::exchange(list_->onChosen, {});
    list_->selectionModel()->setCurrentIndex(index, QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
    list_->scrollTo(index);
    list_->onChosen = handler;
    choose({finding, 1}, true);
}

std::span<const FindingRef> FindingsView::chosen() const {
    return std::span(findings_).subspan(chosen_.first, chosen_.count);
}

/// A heading marks all its findings and leaves the view alone.
void FindingsView::choose(Range range, bool isFinding) {
    chosen_ = range;
    isFindingChosen_ = isFinding;
    if (isFinding) {
        const CheckedFile* file = chosen().front().file;
        const Finding* finding = chosen().front().finding;
        const auto reveal = [this, position = finding->position] {
            if (position)
                session_.zoomTo({*position, *position});
        };
        const Cell* cell = file->source ? session_.snapshot()->find(file->source->cell.key) : nullptr;
        if (finding->feature && cell)
            session_.showFeature(cell->key, finding->feature->number);
        else
            session_.select({});
        // A cell that is not loaded yet shows its feature later, and the place must come after that.
        if (finding->feature && cell && !cell->dataset)
            session_.withChart(
                this, [](Chart&, const Job&) {}, reveal);
        else
            reveal();
    }
    describe();
    mark();
    if (onChosen)
        onChosen();
}

void FindingsView::describe() {
    const auto findings = chosen();
    if (findings.empty() || findings.front().group != findings.back().group) {
        title_->hide();
        details_->setText(findings_.empty() ? toQt(noCertification)
                                            : "Choose a finding to see it on the chart. Ctrl+Down and Ctrl+Up go "
                                              "from one to the next, and Ctrl+K accepts it.\n\n" +
                                                  toQt(noCertification));
        return;
    }
    const auto [file, group, finding] = findings.front();
    std::vector<std::string> lines;
    if (isFindingChosen_)
        lines.push_back("Found: " + finding->message);
    if (!group->remedy.empty())
        lines.push_back("To do: " + group->remedy);
    if (isFindingChosen_ && finding->acceptedBecause)
        lines.push_back("Accepted: " + *finding->acceptedBecause);
    std::vector<std::string> facts{
        std::string(toString(group->rank)),
        isFindingChosen_ && !finding->s158.empty() ? join(finding->s158, ", ") : identifiersOf(*group), file->name};
    if (isFindingChosen_ && finding->foid)
        facts.push_back("object " + toString(*finding->foid));
    if (isFindingChosen_)
        facts.push_back(std::to_string(chosen_.first + 1) + " of " + std::to_string(findings_.size()));
    lines.push_back(join(facts, " · "));
    title_->setText(toQt(group->title));
    title_->show();
    details_->setText(toQt(join(lines, "\n")));
}

void FindingsView::mark() {
    std::vector<Mark> marks;
    if (isMarked_ && isFindingChosen_) {
        const Finding& finding = *chosen().front().finding;
        marks.push_back({.tone = Tone::Danger, .shape = {.lines = finding.part.lines}});
        if (finding.position)
            marks.push_back({.tone = Tone::Danger, .shape = {.points{*finding.position}}});
    }
    session_.setLayer(chosenFindingsLayer,
                      isMarked_ && !isFindingChosen_ ? findingDots(chosen(), Tone::Accent) : ChartLayer());
    session_.setMarks(chosenFindingMarks, std::move(marks));
}

} // namespace leadline
