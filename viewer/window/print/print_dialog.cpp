#include "viewer/window/print/print_dialog.h"

#include "core/catalogue/portrayal_catalogue.h"
#include "core/inspect/position_text.h"
#include "render/export/sheet.h"
#include "viewer/window/frame/saving.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/controls.h"

#include "core/base/text.h"
#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPainter>
#include <QPrintDialog>
#include <QPrinter>
#include <QPushButton>
#include <algorithm>

namespace leadline {
namespace {

/// All that a sheet is painted from, on any thread.
struct LaidOutSheet {
    Sheet sheet;
    std::shared_ptr<const Frame> frame;
    std::string palette;
};

QImage previewOf(const LaidOutSheet& laidOut, QSize room, double brightness, const Job& job) {
    const View page = laidOut.sheet.page();
    QImage image(QSize(page.width, page.height).scaled(room * 2, Qt::KeepAspectRatio), QImage::Format_RGB32);
    image.fill(Qt::white);
    QPainter painter(&image);
    painter.scale(1.0 * image.width() / page.width, 1.0 * image.width() / page.width);
    laidOut.sheet.paint(painter, *laidOut.frame, laidOut.palette, job);
    painter.fillRect(QRectF(0, 0, page.width, page.height + 9),
                     QColor::fromRgbF(0, 0, 0, static_cast<float>(1 - brightness)));
    painter.end();
    return image.scaled(room, Qt::KeepAspectRatio, Qt::SmoothTransformation);
}

class PrintDialog : public QDialog {
public:
    explicit PrintDialog(WindowFrame& window)
        : QDialog(&window), window_(window), previewing_(window.session().workers()),
          printing_(window.session().workers()) {
        setObjectName("printDialog");
        setWindowTitle("Print or save as PDF");
        setAttribute(Qt::WA_DeleteOnClose);
        auto* form = new QFormLayout;
        for (const Paper& paper : papers)
            paper_->addItem(paper.name);
        orientation_->addItems({"Landscape", "Portrait"});
        for (const Palette& palette : window.session().snapshot()->catalogues.portrayal->palettes)
            palette_->addItem(toQt(palette.name));
        scale_->setObjectName("printScale");
        scale_->setText(toQt(formatScale(scaleToHoldTheView())));
        title_->setObjectName("printTitle");
        title_->setPlaceholderText("The cell’s name");
        form->addRow("Paper", paper_);
        form->addRow("", orientation_);
        form->addRow("Scale", scale_);
        form->addRow("Colours", palette_);
        form->addRow("Title", title_);
        addLayerChoices(*form);
        form->addRow(message_);
        message_->setObjectName("printMessage");
        for (QComboBox* box : {paper_, orientation_, palette_})
            connect(box, &QComboBox::currentIndexChanged, this, [this] { layOut(); });
        for (QLineEdit* field : {scale_, title_})
            connect(field, &QLineEdit::textEdited, this, [this] { layOut(); });

        preview_->setObjectName("printPreview");
        preview_->setAlignment(Qt::AlignCenter);
        preview_->setFixedSize(window.size() * 0.62);
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        for (const auto& [name, text, act] : {std::tuple("savePdf", "Save as PDF…", &PrintDialog::savePdf),
                                              std::tuple("sendToPrinter", "Print…", &PrintDialog::print)}) {
            QPushButton* button = actions_.emplace_back(buttons->addButton(text, QDialogButtonBox::ActionRole));
            button->setObjectName(name);
            button->setAutoDefault(false);
            connect(button, &QPushButton::clicked, this, act);
        }
        buttons->button(QDialogButtonBox::Close)->setAutoDefault(false);
        auto* row = new QHBoxLayout;
        row->addLayout(form);
        row->addWidget(preview_);
        auto* column = new QVBoxLayout(this);
        column->addLayout(row);
        column->addWidget(buttons);
        previewing_.onFailure =
            printing_.onFailure = [this](const Diagnostic& failure) { message_->setText(toQt(failure.message)); };
        layOut();
    }

private:
    /// The first round scale at which the sheet holds all of the view.
    double scaleToHoldTheView() const {
        const View& view = window_.session().view();
        const View paper = Sheet().chartView(view);
        const double exact = view.scale * paper.dpi / view.dpi *
                             std::max(1.0 * view.width / paper.width, 1.0 * view.height / paper.height);
        const double step = std::pow(10, std::floor(std::log10(exact))) / 2;
        return std::clamp(std::ceil(exact / step) * step, View::finestScale, View::coarsestScale);
    }

    void addLayerChoices(QFormLayout& form) {
        for (const auto& [name, label] : {std::pair("colouring", "Colouring by attribute"),
                                          {"graticule", "Graticule"},
                                          {"own data", "My own data"},
                                          {"matches", "Highlights"},
                                          {"route", "Route"},
                                          {"notes", "Notes"}}) {
            auto* box = new QCheckBox(label);
            box->setObjectName(QString("print ") + name);
            box->setEnabled(window_.session().layer(name) != nullptr);
            box->setChecked(box->isEnabled());
            connect(box, &QCheckBox::toggled, this, [this] { layOut(); });
            form.addRow(box);
            layers_.emplace_back(name, box);
        }
    }

    bool isWanted(const std::string& layer) const {
        return std::ranges::any_of(layers_,
                                   [&](const auto& each) { return each.first == layer && each.second->isChecked(); });
    }

    /// Whoever is handed the sheet cannot see what was searched for.
    std::string searchRemark() const {
        const Json search = window_.workspaceParts().at("search").save();
        if (!isWanted("matches") && !window_.session().display().shownFeatures)
            return {};
        const std::string type = textMemberOf(search, "type");
        const std::string asked(trimmed((type.empty() ? "" : "type=" + type + ' ') + textMemberOf(search, "text")));
        return asked.empty() ? "" : (isWanted("matches") ? "Highlighted: " : "Shown: ") + asked;
    }

    Sheet chosenSheet() const {
        const Session& session = window_.session();
        const Point size = papers.at(static_cast<std::size_t>(paper_->currentIndex())).millimetres;
        std::vector<ChartLayer> layers;
        for (const auto& [name, box] : layers_) {
            if (isWanted(name) && session.layer(name))
                layers.push_back(session.layer(name));
        }
        if (const ChartLayer key = session.layer("~colouring key"); key && isWanted("colouring"))
            layers.push_back(key);
        const PortrayalCatalogue& catalogue = *session.snapshot()->catalogues.portrayal;
        const Palette* palette = catalogue.findPalette(fromQt(palette_->currentText()));
        return {orientation_->currentIndex() == 0 ? size : Point{size.y, size.x}, fromQt(title_->text()),
                session.chartSettings().parameters,
                [layers, theme = themeFor(palette ? *palette : catalogue.palettes.front())](QPainter& painter,
                                                                                            const Frame& frame) {
                    for (const ChartLayer& layer : layers) {
                        painter.save();
                        layer(painter, frame, theme, {});
                        painter.restore();
                    }
                },
                searchRemark()};
    }

    void layOut() {
        Session& session = window_.session();
        request_ = std::make_unique<QObject>();
        previewing_.cancel();
        for (QPushButton* button : actions_)
            button->setEnabled(false);
        const auto scale = parseScale(fromQt(scale_->text()));
        const bool isUsable = scale && *scale >= View::finestScale && *scale <= View::coarsestScale;
        message_->setText(isUsable ? "Preparing the sheet…" : "Type a scale such as 1:25,000");
        if (!isUsable)
            return;
        const Sheet sheet = chosenSheet();
        View view = sheet.chartView(session.view());
        view.scale = *scale;
        const auto chart = std::make_shared<std::shared_ptr<const ChartSnapshot>>();
        session.withChart(
            request_.get(),
            [chart, view, screen = session.view()](Chart& model, const Job& job) {
                *chart = model.prepare(view, job);
                model.prepare(screen, job);
            },
            [this, chart, view, sheet] { showPreview(*chart, view, sheet); });
    }

    void showPreview(const std::shared_ptr<const ChartSnapshot>& chart, const View& view, const Sheet& sheet) {
        if (!chart)
            return message_->setText("The chart could not be prepared: see Diagnostics.");
        previewing_.start(
            [=, display = window_.session().display(), palette = fromQt(palette_->currentText()),
             room = preview_->size() * devicePixelRatio(),
             brightness = window_.session().theme().brightness](const Job& job) {
                const LaidOutSheet laidOut{sheet, layOutFrame(chart, view, display, job), palette};
                return std::pair(laidOut, previewOf(laidOut, room, brightness, job));
            },
            [this](std::pair<LaidOutSheet, QImage> made) {
                laidOut_ = std::move(made.first);
                made.second.setDevicePixelRatio(devicePixelRatio());
                preview_->setPixmap(QPixmap::fromImage(std::move(made.second)));
                message_->setText("The sheet is centred on the view. Print it at 100% to keep the scale true.");
                for (QPushButton* button : actions_)
                    button->setEnabled(true);
            });
    }

    void savePdf() {
        const QString name = title_->text().isEmpty() ? "sheet" : title_->text().replace('/', '-');
        accept();
        saveAs(window_, "Save the sheet", name, {"PDF (*.pdf)"},
               [laidOut = laidOut_](const std::filesystem::path& file, const Job& job) {
                   writeFileAtomically(file, laidOut.sheet.pdf(*laidOut.frame, laidOut.palette, job));
               });
    }

    void print() {
        const auto printer = std::make_shared<QPrinter>(QPrinter::HighResolution);
        const Point size = papers.at(static_cast<std::size_t>(paper_->currentIndex())).millimetres;
        printer->setPageSize(QPageSize(QSizeF(size.y, size.x), QPageSize::Millimeter));
        printer->setPageOrientation(orientation_->currentIndex() == 0 ? QPageLayout::Landscape : QPageLayout::Portrait);
        auto* dialog = new QPrintDialog(printer.get(), this);
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        connect(dialog, &QDialog::accepted, this, [this, printer] {
            message_->setText("Printing…");
            printing_.start(
                [printer, laidOut = laidOut_](const Job& job) {
                    printer->setFullPage(true);
                    const QSizeF paper = printer->paperRect(QPrinter::Millimeter).size();
                    if (paper.width() + 2 < laidOut.sheet.millimetres.x ||
                        paper.height() + 2 < laidOut.sheet.millimetres.y)
                        throw InputError(
                            "", "",
                            "Not printed: the printer’s paper is smaller than the sheet, or lies the other way.");
                    QPainter painter;
                    if (!painter.begin(printer.get()))
                        throw InputError("", "", "The printer cannot be reached.");
                    const double factor = printer->resolution() / laidOut.sheet.page().dpi;
                    painter.scale(factor, factor);
                    laidOut.sheet.paint(painter, *laidOut.frame, laidOut.palette, job);
                    return true;
                },
                [this](bool) { accept(); });
        });
        dialog->open();
    }

    WindowFrame& window_;
    Task previewing_, printing_;
    std::unique_ptr<QObject> request_;
    LaidOutSheet laidOut_;
    QComboBox* paper_ = narrowChoice("paper");
    QComboBox* orientation_ = narrowChoice("orientation");
    QComboBox* palette_ = narrowChoice("printPalette");
    QLineEdit* scale_ = new QLineEdit;
    QLineEdit* title_ = new QLineEdit;
    QLabel* message_ = quietLabel();
    QLabel* preview_ = new QLabel;
    std::vector<std::pair<std::string, QCheckBox*>> layers_;
    std::vector<QPushButton*> actions_;
};

} // namespace

void showPrintDialog(WindowFrame& window) {
    (new PrintDialog(window))->open();
}

} // namespace leadline
