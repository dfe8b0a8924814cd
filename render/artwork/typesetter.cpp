#include "render/artwork/typesetter.h"

#include <QGlyphRun>
#include <QRawFont>
#include <QTextLayout>

namespace leadline {
namespace {

constexpr int designPixels = 256;
constexpr double millimetresPerPoint = 25.4 / 72;
constexpr std::size_t mostShapedTexts = 50'000;
constexpr qsizetype longestLabel = 1000;

QFont systemFont(const Font& font) {
    QFont result;
    // Each list has the same metrics on Linux, Windows and macOS.
    result.setFamilies(font.isMonospaced ? QStringList{"Liberation Mono", "Courier New"}
                       : font.hasSerifs  ? QStringList{"Liberation Serif", "Times New Roman"}
                                         : QStringList{"Liberation Sans", "Arial"});
    result.setStyleHint(font.isMonospaced ? QFont::Monospace : font.hasSerifs ? QFont::Serif : QFont::SansSerif);
    result.setPixelSize(designPixels);
    result.setHintingPreference(QFont::PreferNoHinting);
    result.setItalic(font.isItalic);
    result.setWeight(font.weight == FontWeight::Bold    ? QFont::Bold
                     : font.weight == FontWeight::Light ? QFont::Light
                                                        : QFont::Normal);
    return result;
}

} // namespace

void Typesetter::warmUp() {
    const PortrayalCatalogue none;
    Typesetter typesetter(none);
    for (const Font& font : {Font(), Font{.isItalic = true}, Font{.weight = FontWeight::Bold}})
        typesetter.shape("0", font);
}

std::shared_ptr<const ShapedText> Typesetter::shape(const std::string& text, const Font& font) {
    const std::lock_guard lock(mutex_);
    if (texts_.size() > mostShapedTexts)
        texts_.clear();
    auto& known = texts_[{text, font}];
    if (!known) {
        ShapedText shaped{.em = font.sizePoints * millimetresPerPoint};
        QString line = QString::fromStdString(text).left(longestLabel);
        for (QChar& c : line)
            c = c.category() == QChar::Other_Control || c == QChar::LineSeparator ? QChar(' ') : c;
        if (!shapeInCatalogueFont(line, font, shaped))
            shapeInSystemFont(line, font, shaped);
        known = std::make_shared<const ShapedText>(std::move(shaped));
    }
    return known;
}

std::optional<std::string> Typesetter::problemWith(const std::string& reference) {
    const std::lock_guard lock(mutex_);
    if (!catalogue_.fontFiles.contains(reference))
        return "the catalogue has no font " + reference;
    return fontData(reference).isEmpty()
               ? std::optional("the file of font " + reference + " is missing or is not a font")
               : std::nullopt;
}

const QByteArray& Typesetter::fontData(const std::string& reference) {
    const auto [entry, isNew] = fontData_.try_emplace(reference);
    const auto listed = catalogue_.fontFiles.find(reference);
    if (isNew && listed != catalogue_.fontFiles.end() && listed->second.path) {
        try {
            const auto data = QByteArray::fromStdString(catalogue_.files->read(*listed->second.path));
            entry->second = QRawFont(data, designPixels).isValid() ? data : QByteArray();
        } catch (const InputError&) {
            entry->second.clear(); // problemWith reports it
        }
    }
    return entry->second;
}

bool Typesetter::shapeInCatalogueFont(const QString& text, const Font& font, ShapedText& shaped) {
    if (font.reference.empty() || fontData(font.reference).isEmpty())
        return false;
    // Not registered with Qt, where it could be confused with another catalogue's font of the same family.
    const QRawFont face(fontData(font.reference), designPixels, QFont::PreferNoHinting);
    const QList<quint32> indices = face.glyphIndexesForString(text);
    if (indices.contains(0))
        return false;
    const QList<QPointF> advances =
        face.advancesForGlyphIndexes(indices, QRawFont::KernedAdvances | QRawFont::UseDesignMetrics);
    QPointF pen;
    for (qsizetype i = 0; i < indices.size(); pen += advances[i++])
        addGlyph(face, "", indices[i], pen, font, shaped);
    shaped.width = pen.x() * shaped.em / designPixels;
    return true;
}

void Typesetter::shapeInSystemFont(const QString& text, const Font& font, ShapedText& shaped) {
    QTextLayout layout(text, systemFont(font));
    QTextOption option(Qt::AlignLeft | Qt::AlignAbsolute);
    option.setWrapMode(QTextOption::NoWrap);
    option.setUseDesignMetrics(true);
    option.setFlags(QTextOption::IncludeTrailingSpaces);
    layout.setTextOption(option);
    layout.beginLayout();
    const QTextLine line = layout.createLine();
    layout.endLayout();
    if (!line.isValid())
        return;
    for (const QGlyphRun& run : layout.glyphRuns()) {
        const QRawFont face = run.rawFont();
        const std::string faceName = face.familyName().toStdString();
        const QList<quint32> indices = run.glyphIndexes();
        const QList<QPointF> positions = run.positions();
        for (qsizetype i = 0; i < indices.size(); ++i)
            addGlyph(face, faceName, indices[i], positions[i] - QPointF(0, line.ascent()), font, shaped);
    }
    shaped.width = line.horizontalAdvance() * shaped.em / designPixels;
}

void Typesetter::addGlyph(const QRawFont& face, const std::string& faceName, quint32 index, QPointF position,
                          const Font& font, ShapedText& shaped) {
    const double scale = shaped.em / designPixels;
    const auto [entry, isNew] = glyphs_.try_emplace({index, faceName, font});
    if (isNew) {
        QPainterPath outline = QTransform::fromScale(scale, scale).map(face.pathForGlyph(index));
        outline.setFillRule(Qt::WindingFill);
        entry->second.add(outline, Qt::NoBrush);
    }
    if (!entry->second.parts.empty())
        shaped.glyphs.push_back({&entry->second, Point{position.x(), position.y()} * scale});
}

} // namespace leadline
