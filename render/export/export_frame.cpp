#include "render/export/export_frame.h"

#include "core/base/text.h"
#include "render/export/png_writer.h"
#include "render/export/svg_writer.h"
#include "render/paint/paint_frame.h"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>

namespace leadline {

std::string encodePdf(const View& view, const std::function<void(QPainter&)>& paint) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setCreator("Leadline");
    writer.setTitle(QString::fromStdString("Chart at 1:" + formatReal(view.scale, 0) + ". Not for navigation."));
    writer.setPageSize(
        QPageSize(QSizeF(view.width, view.height) / view.dpi, QPageSize::Inch, "", QPageSize::ExactMatch));
    writer.setPageMargins({0, 0, 0, 0});
    {
        QPainter painter(&writer);
        painter.scale(writer.resolution() / view.dpi, writer.resolution() / view.dpi);
        paint(painter);
    }
    return buffer.data().toStdString();
}

void checkExportFormat(const std::filesystem::path& file) {
    const std::string ending = lowerCase(toUtf8(file.extension()));
    if (ending != ".png" && ending != ".svg" && ending != ".pdf")
        throw InputError(toUtf8(file), "", "the name must end in .png, .svg or .pdf");
}

void exportFrame(const Frame& frame, std::string_view palette, const std::filesystem::path& file,
                 const FrameOverlay& overlay) {
    checkExportFormat(file);
    const std::string name = toUtf8(file);
    if (endsWithIgnoringCase(name, ".png")) {
        QImage image = renderImage(frame, palette);
        if (image.isNull())
            throw InputError(name, "", "there is not enough memory for a picture of this size");
        if (overlay) {
            QPainter painter(&image);
            painter.setRenderHint(QPainter::Antialiasing);
            overlay(painter, frame);
        }
        writeFileAtomically(file, encodePng(image));
        return;
    }
    View view = frame.view;
    view.devicePixelRatio = std::max(view.devicePixelRatio, 4.0); // keeps the detail that a printer can show
    const auto fine = layOutFrame(frame.chart, view, frame.settings);
    const auto paint = [&](QPainter& painter) {
        paintFrame(painter, *fine, palette);
        if (overlay)
            overlay(painter, *fine);
    };
    writeFileAtomically(file, endsWithIgnoringCase(name, ".svg") ? encodeSvg(view, paint) : encodePdf(view, paint));
}

} // namespace leadline
