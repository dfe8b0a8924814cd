#pragma once

#include "core/inspect/report.h"
#include "viewer/window/widgets/panel.h"

class QCheckBox;
class QLabel;
class QPlainTextEdit;
class QTabWidget;
class QTreeWidget;

namespace leadline {

class ReportView;

/// What lies under a click, and all that is known of the selected feature.
class InspectorPanel : public Panel {
public:
    InspectorPanel(Session& session, std::function<void()> showTrace);

    /// Lists them, and selects the first.
    void showHits(std::vector<PickHit> hits, LonLat position);

private:
    enum class Tab : std::uint8_t { Attributes, Geometry, Raw, Drawing };

    void refresh() override;
    void sightChanged(bool isInSight) override;
    ReportView* addReportTab(const QString& name, const QString& title);
    void fitToHeight();
    void resizeEvent(QResizeEvent* event) override;
    void selectHit(int row);
    void followSelection();
    void showTab();
    void showOmissions();
    void choose(const ReportLine& line);
    void follow(const ReportLine& line);
    void copyEverything();

    std::vector<PickHit> hits_;
    LonLat pickedPosition_;
    bool isFollowingLink_ = false;
    Task reportTask_, omissionTask_, copyTask_;

    QLabel* hint_;
    QWidget* content_;
    QTreeWidget* hitList_;
    QLabel* title_;
    QLabel* omissions_;
    QTabWidget* tabs_;
    ReportView* attributes_ = nullptr;
    ReportView* geometry_ = nullptr;
    QPlainTextEdit* raw_;
    ReportView* drawing_ = nullptr;
    QLabel* definition_;
    QCheckBox* complete_;
};

} // namespace leadline
