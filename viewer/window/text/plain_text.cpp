#include "viewer/window/text/plain_text.h"

#include "core/base/files.h"
#include "core/base/text.h"

#include <QLabel>
#include <QLocale>

namespace leadline {

namespace {

/// Byte b stands as this character plus b.
constexpr char32_t strayByteBase = 0x10FE00;

} // namespace

QString toQt(std::string_view utf8) {
    if (isValidUtf8(utf8))
        return QString::fromUtf8(utf8.data(), static_cast<qsizetype>(utf8.size()));
    QString text;
    while (!utf8.empty()) {
        std::size_t size = 1;
        while (size <= 4 && !isValidUtf8(utf8.substr(0, size)))
            ++size;
        const char32_t stray = strayByteBase + static_cast<unsigned char>(utf8.front());
        text += size <= 4 ? toQt(utf8.substr(0, size)) : QString::fromUcs4(&stray, 1);
        utf8.remove_prefix(size <= 4 ? size : 1);
    }
    return text;
}

std::string fromQt(const QString& text) {
    std::string bytes;
    for (const char32_t character : text.toStdU32String()) {
        const bool isByte = character >= strayByteBase + 0x80 && character <= strayByteBase + 0xff;
        bytes += isByte ? std::string(1, static_cast<char>(character - strayByteBase))
                        : QString::fromUcs4(&character, 1).toStdString();
    }
    return bytes;
}

std::filesystem::path toPath(const QString& path) {
    return pathFromUtf8(fromQt(path));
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
