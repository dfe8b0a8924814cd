#pragma once

#include "viewer/window/session/session.h"
#include "viewer/window/validation/findings_outline.h"

#include <QSplitter>

class QLabel;

namespace leadline {

class ReportView;

/// The list of findings beside the details of the chosen one, or above them in a narrow panel. It marks both on the
/// chart.
class FindingsView : public QSplitter {
public:
    explicit FindingsView(Session& session);

    /// The files behind the outline must outlive it. `current` chooses a finding by its place in the outline.
    void showOutline(FindingsOutline outline, std::optional<std::size_t> current = {});
    void setMarked(bool isMarked);
    /// Goes to the next finding (1) or the previous one (-1), round the ends.
    void step(int direction);
    /// One finding, or all under the chosen line.
    std::span<const FindingRef> chosen() const;
    std::size_t firstChosen() const { return chosen_.first; }

    std::function<void()> onChosen;

private:
    struct Range {
        std::size_t first = 0;
        std::size_t count = 0;
    };

    void resizeEvent(QResizeEvent* event) override;
    void indexLines(const Report& lines, std::vector<int>& path);
    void goTo(std::size_t finding);
    void choose(Range range, bool isFinding);
    void describe();
    void mark();

    Session& session_;
    ReportView* list_;
    QLabel *title_, *details_;
    std::vector<FindingRef> findings_;
    std::vector<std::vector<int>> paths_; ///< the rows that lead to each finding
    std::unordered_map<const ReportLine*, Range> ranges_;
    Range chosen_;
    bool isFindingChosen_ = false;
    bool isMarked_ = false;
};

} // namespace leadline
