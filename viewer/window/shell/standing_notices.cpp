#include "core/base/text.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "viewer/window/cells/signatures_panel.h"
#include "viewer/window/chart_view/chart_view.h"
#include "viewer/window/chart_view/chip.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/shell/shell_parts.h"
#include "viewer/window/text/plain_text.h"

#include "core/depth/depth_model.h"
#include <QPainter>
#include <set>
#include <utility>

namespace leadline {
namespace {

Tone noticeTone(Notice::Kind kind) {
    switch (kind) {
    case Notice::Kind::OutOfDate:
    case Notice::Kind::Cancelled:
        return Tone::Danger;
    case Notice::Kind::FinerData:
    case Notice::Kind::NoData:
        return Tone::Quiet;
    default:
        return Tone::Caution;
    }
}

/// A conflict names two datasets and two datums, and Miami has three at once. Its kind and its outcome fit a line.
std::vector<Notice> withConflictsFolded(const std::vector<Notice>& notices) {
    std::vector<Notice> brief;
    for (Notice notice : notices) {
        if (const std::size_t outcome = notice.text.rfind(';');
            isConflictCaution(notice.text) && outcome != std::string::npos)
            notice.text = notice.text.substr(0, notice.text.find(':')) + " …" + notice.text.substr(outcome + 1);
        if (std::ranges::count(brief, notice.text, &Notice::text) == 0)
            brief.push_back(std::move(notice));
    }
    return brief;
}

/// The frame's notices come and go in panning, so they lie on the chart and take no room from it.
class NoticeOverlay : public ChartOverlay {
public:
    explicit NoticeOverlay(WindowFrame& window) : window_(window) {}

    void paint(QPainter& painter, const ViewTransform& transform) override {
        const Session& session = window_.session();
        const QRectF room(0, 0, transform.view().width, transform.view().height);
        if (const auto& tool = window_.chartView().tool())
            paintChip(painter, {room.center().x(), room.bottom() - 10}, Qt::AlignHCenter | Qt::AlignBottom,
                      tool->hint(), Tone::Accent);
        if (!session.frame())
            return;
        if (session.frame()->chart->cells.empty()) {
            if (session.isIdle() || session.chartSettings().paths.empty())
                paintChip(painter, room.center(), Qt::AlignCenter,
                          QString(session.chartSettings().paths.empty() || session.frame()->chart->refusal
                                      ? "No chart is open."
                                      : "What was opened holds no cell or coverage to show.") +
                              "\nDrop a cell, a folder or a zip here, or choose File › Open.",
                          Tone::Accent);
            return;
        }
        std::vector<Notice> notices = session.frame()->notices;
        std::erase_if(notices, [](const Notice& notice) { return notice.kind == Notice::Kind::Thinned; });
        if (const QString bad = badSignatureNotice(window_); !bad.isEmpty())
            notices.insert(notices.begin(), {Notice::Kind::OutOfDate, fromQt(bad)});
        if (!isPointedAt_)
            notices = withConflictsFolded(notices);
        const std::size_t mostShown = isPointedAt_ ? 20 : 5;
        QPointF corner(room.right() - 8, 8);
        area_ = {};
        for (std::size_t index = 0; index < std::min(notices.size(), mostShown + 1); ++index) {
            const QString text =
                index < mostShown ? toQt(notices[index].text) : counted(notices.size() - mostShown, "more notice");
            area_ |= paintChip(painter, corner, Qt::AlignRight | Qt::AlignTop, text, noticeTone(notices[index].kind));
            corner.setY(area_.bottom() + 4);
        }
    }

    void move(const ChartPointer& pointer) override {
        pointAt(!window_.chartView().tool() && area_.contains(pointer.screen.x, pointer.screen.y));
    }

    /// Under the pointer, the notices show in full.
    void pointAt(bool isPointedAt) {
        if (isPointedAt != std::exchange(isPointedAt_, isPointedAt))
            window_.chartView().update();
    }

private:
    WindowFrame& window_;
    QRectF area_;
    bool isPointedAt_ = false;
};

void showCatalogueBanner(WindowFrame& window) {
    const auto& cells = window.session().snapshot()->cells;
    std::set<std::string> products;
    for (const auto& cell : cells) {
        if (cell->catalogues.portrayal && cell->catalogues.portrayal->isBuiltIn)
            products.insert(cell->outline->info.product);
    }
    const bool isBuiltIn = !products.empty();
    // While nothing is loaded there is no telling, and the banner must not flicker.
    if (!isBuiltIn && !cells.empty() &&
        std::ranges::none_of(cells, [](const auto& cell) { return cell->dataset != nullptr; }))
        return;
    window.setBanner("catalogue", {Tone::Accent,
                                   isBuiltIn ? "The built-in catalogue is in use for " +
                                                   toQt(join({products.begin(), products.end()}, ", ")) +
                                                   ". For the official symbols, get the "
                                                   "IHO’s catalogues or drop them on this window."
                                             : QString(),
                                   {"getCatalogues"}});
}

void showFailureBanner(WindowFrame& window) {
    const ChartSnapshot& chart = *window.session().snapshot();
    Diagnostics failures = window.session().ownDiagnostics();
    append(failures, chart.inputDiagnostics);
    for (const auto& cell : chart.cells) {
        if (cell->failure)
            failures.push_back(*cell->failure);
    }
    std::erase_if(failures, [](const Diagnostic& each) { return each.severity != Severity::Error; });
    QString text;
    if (!failures.empty()) {
        const Diagnostic& first = failures.front();
        QStringList parts{toQt(fileNameOf(first.file)), toQt(first.place), toQt(first.message)};
        parts.removeAll(QString());
        text =
            parts.join(": ") + (failures.size() > 1 ? " (and " + counted(failures.size() - 1, "more error") + ')' : "");
    }
    window.setBanner("failure",
                     {Tone::Danger, text,
                      text.contains("feature catalogue") ? std::vector<QString>{"getCatalogues", "diagnostics"}
                                                         : std::vector<QString>{"diagnostics"}});
}

} // namespace

void addStandingNotices(WindowFrame& window) {
    Session& session = window.session();
    const auto overlay = std::make_shared<NoticeOverlay>(window);
    window.chartView().addOverlay(overlay);
    QObject::connect(&window.chartView(), &ChartView::pointerLeft, &window.chartView(),
                     [overlay] { overlay->pointAt(false); });
    QObject::connect(&session, &Session::snapshotChanged, &window, [&window] {
        showCatalogueBanner(window);
        showFailureBanner(window);
    });
    QObject::connect(&session, &Session::diagnosticsChanged, &window, [&window] { showFailureBanner(window); });
    QObject::connect(&session, &Session::pictureChanged, &window, [&window, &session] {
        QStringList texts;
        for (const Notice& notice : session.frame()->notices)
            texts << toQt(notice.text);
        window.chartView().setAccessibleDescription(texts.join('\n'));
    });
}

} // namespace leadline
