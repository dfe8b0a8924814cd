#include "viewer/window/cells/signatures_panel.h"

#include "core/base/dates.h"
#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/exchange/signatures/trusted_roots.h"
#include "viewer/window/cells/open_signatures.h"
#include "viewer/window/chart_view/chart_view.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/controls.h"
#include "viewer/window/widgets/panel.h"
#include "viewer/window/widgets/report_view.h"

#include <QBoxLayout>
#include <QLabel>
#include <QListWidget>
#include <QToolButton>

namespace leadline {
namespace {

class SignaturesPanel : public Panel {
public:
    explicit SignaturesPanel(WindowFrame& window) : Panel(window.session()), signatures_(OpenSignatures::of(window)) {
        verdicts_->setObjectName("signatureVerdicts");
        verdicts_->setAccessibleName("Signatures");
        verdicts_->setPlaceholder(
            "Nothing that is open lies in an exchange set, so there are no signatures to verify.");
        roots_->setObjectName("rootCertificates");
        roots_->setAccessibleName("Root certificates");
        roots_->setMaximumHeight(fontMetrics().height() * 5);
        roots_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        connect(roots_, &QListWidget::itemSelectionChanged, this,
                [this] { remove_->setEnabled(!roots_->selectedItems().empty()); });
        message_->setObjectName("rootMessage");
        message_->hide();
        changing_.onFailure = [this](const Diagnostic& failure) {
            message_->setText(toQt(toString(failure)));
            message_->show();
        };
        auto* row = new QHBoxLayout;
        row->addWidget(plainLabel("Root certificates that you trust"), 1);
        row->addWidget(toolButton("addRoot", Icon::Open, "Add…", "Trust a root certificate", [this] {
            askForFiles(this, "Add Root Certificates",
                        {"Certificates (*.crt *.cer *.pem *.der *.CRT *.CER *.PEM)", "All files (*)"},
                        [this](const auto& files) {
                            changeRoots([files] {
                                for (const auto& file : files)
                                    TrustedRoots().add(file);
                            });
                        });
        }));
        row->addWidget(remove_);
        QVBoxLayout* column = panelLayout(this);
        column->addWidget(verdicts_, 1);
        column->addLayout(row);
        column->addWidget(roots_);
        column->addWidget(message_);
        setFocusProxy(verdicts_);
        connect(&signatures_, &OpenSignatures::changed, this, [this] { invalidate(); });
        changeRoots({});
    }

private:
    /// Without a change it only lists them.
    void changeRoots(const std::function<void()>& change) {
        message_->hide();
        changing_.start(
            [change](const Job&) {
                if (change)
                    change();
                Diagnostics reported; // by the verification
                return TrustedRoots().list(reported);
            },
            [this, hasChanged = change != nullptr](const std::vector<Certificate>& roots) {
                roots_->clear();
                for (const Certificate& root : roots) {
                    auto* item = new QListWidgetItem(toQt(root.subject()), roots_);
                    item->setData(Qt::UserRole, toQt(TrustedRoots::idOf(root)));
                    item->setToolTip(
                        plainToolTip(toQt(root.subject() + "\nValid until " + formatDate(root.validUntil()) +
                                          "\nSHA-256 " + root.fingerprint())));
                }
                if (roots.empty())
                    (new QListWidgetItem("None. Leadline comes with none.", roots_))->setFlags({});
                remove_->setEnabled(false);
                if (hasChanged)
                    signatures_.verifyAgain();
            });
    }

    void refresh() override {
        Report report;
        for (const auto& [catalogue, verdict] : signatures_.sets()) {
            Report lines = signatureLines(verdict.files);
            for (const Diagnostic& problem : verdict.diagnostics)
                lines.push_back({{toString(problem)}, styleOf(problem.severity)});
            report.push_back(heading(std::string(folderOf(catalogue)), std::move(lines)));
        }
        if (toText(report) != toText(verdicts_->report()))
            verdicts_->setReport(std::move(report));
    }

    OpenSignatures& signatures_;
    Task changing_{session().workers()};
    ReportView* verdicts_ = new ReportView(session().workers());
    QListWidget* roots_ = new QListWidget;
    QLabel* message_ = plainLabel();
    QToolButton* remove_ = toolButton("removeRoot", Icon::Close, "Remove", "Stop trusting the chosen root", [this] {
        changeRoots([id = fromQt(roots_->currentItem()->data(Qt::UserRole).toString())] { TrustedRoots().remove(id); });
    });
};

} // namespace

Report signatureLines(const std::vector<FileVerdict>& verdicts) {
    using enum ReportLine::Style;
    Report lines;
    for (const FileVerdict& verdict : verdicts) {
        const auto style = verdict.isFailure()                             ? Error
                           : verdict.signature == Integrity::NoCertificate ? Warning
                                                                           : Plain;
        lines.push_back({.columns = {std::string(fileNameOf(verdict.file)) + ": " + verdict.summary()},
                         .style = style,
                         .isOpen = false,
                         .definition = verdict.displayPath});
        if (const auto& signer = verdict.signer) {
            lines.back().children = {
                {{"Certificate of", signer->subject()}},
                {{"Issued by", signer->issuer()}},
                {{"Valid", formatDate(signer->validFrom()) + " to " + formatDate(signer->validUntil())}},
                {{"Key", signer->algorithm() + ", " + countOf(static_cast<std::size_t>(signer->keyBits()), "bit")}}};
        }
    }
    return inRanges(std::move(lines));
}

QIcon signatureMark(const std::vector<FileVerdict>& verdicts) {
    const auto all = [&](auto holds) { return std::ranges::all_of(verdicts, holds); };
    if (verdicts.empty())
        return {};
    // Shields: crossed, empty, ticked.
    if (!all([](const FileVerdict& each) { return !each.isFailure(); }))
        return drawnIcon("M12 3l8 3v6c0 5-4 8-8 9-4-1-8-4-8-9V6zM9 9l6 6M15 9l-6 6", Tone::Danger);
    if (!all([](const FileVerdict& each) { return each.signature == Integrity::Good; }))
        return drawnIcon("M12 3l8 3v6c0 5-4 8-8 9-4-1-8-4-8-9V6z", Tone::Quiet);
    const bool isTrusted = all([](const FileVerdict& each) { return each.trust == Trust::Trusted; });
    return drawnIcon("M12 3l8 3v6c0 5-4 8-8 9-4-1-8-4-8-9V6zM8.5 12l2.5 2.5 4.5-5",
                     isTrusted ? Tone::Good : Tone::Caution);
}

QString badSignatureNotice(const WindowFrame& window) {
    constexpr std::size_t mostNames = 3;
    const std::vector<std::string> names = OpenSignatures::of(window).badFiles();
    return names.empty() ? ""
                         : toQt("Bad signature: " +
                                (names.size() > mostNames ? countOf(names.size(), "file") : join(names, ", ")));
}

void addSignatures(WindowFrame& window) {
    auto* signatures = new OpenSignatures(window.session(), &window);
    window.addPanel({"signatures", "Si&gnatures", Menu::Chart, Icon::Check}, Qt::LeftDockWidgetArea,
                    [&window] { return new SignaturesPanel(window); });
    QObject::connect(signatures, &OpenSignatures::changed, &window, [&window] {
        window.chartView().update();
        const QString notice = badSignatureNotice(window);
        window.setBanner(
            "signatures",
            {Tone::Danger,
             notice.isEmpty() ? notice : notice + ". The data may have been altered, and is shown for inspection only.",
             {"signatures"}});
    });
}

} // namespace leadline
