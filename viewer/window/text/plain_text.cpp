#include "viewer/window/text/plain_text.h"

#include "core/base/files.h"

#include <QLabel>
#include <QLocale>

namespace leadline {

std::filesystem::path toPath(const QString& path) {
    return pathFromUtf8(path.toStdString());
}

QLabel* plainLabel(const QString& text) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    label->setText(text);
    return label;
}

QLabel* quietLabel(const QString& text) {
    QLabel* label = plainLabel(text);
    label->setForegroundRole(QPalette::PlaceholderText);
    return label;
}

QString plainToolTip(const QString& text) {
    return text.isEmpty() ? text : "<qt>" + text.left(2000).toHtmlEscaped().replace('\n', "<br>") + "</qt>";
}

QString plainMenuText(QString text) {
    return text.replace('&', "&&");
}

QString groupedNumber(double value) {
    return QLocale(QLocale::English).toString(std::llround(value));
}

QString counted(std::size_t count, const QString& noun) {
    return groupedNumber(static_cast<double>(count)) + ' ' + noun + (count == 1 ? "" : "s");
}

} // namespace leadline
