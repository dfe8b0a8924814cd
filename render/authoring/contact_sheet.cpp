#include "render/authoring/contact_sheet.h"

#include "core/authoring/asset_usage.h"
#include "core/base/text.h"
#include "render/export/html_report.h"

#include <QPainter>

namespace leadline {
namespace {

QSize cardSizeOf(const ContactSheet& sheet) {
    return QSize(120 * static_cast<int>(sheet.catalogue->palettes.size()), 190) * (sheet.look.dpi / 96);
}

std::string listOfFew(const std::string& label, std::vector<std::string> items) {
    constexpr std::size_t most = 8;
    const auto count = items.size();
    items.resize(std::min(count, most));
    const auto rest = count > most ? " and " + std::to_string(count - most) + " more" : "";
    return count == 0 ? std::string() : htmlText("p", label + ": " + join(items, ", ") + rest);
}

std::string usesOnPage(const ContactSheet& sheet, const AssetUsage& usage, const Asset& asset) {
    std::vector<std::string> rules;
    std::vector<std::string> assets;
    std::vector<std::string> cells;
    const auto [places, prefix] = usage.inRules(asset);
    std::ranges::transform(places, std::back_inserter(rules), [](const auto& place) {
        return std::string(fileNameOf(place.path)) + ':' + std::to_string(place.line);
    });
    std::ranges::transform(usage.inAssets(asset), std::back_inserter(assets),
                           [](const auto& user) { return toString(user); });
    for (const auto& [name, portrayal] : sheet.cells) {
        if (const auto count = usage.inFeatures(asset, *portrayal).size(); count > 0)
            cells.push_back(std::to_string(count) + " in " + name);
    }
    const auto uses = listOfFew(prefix.empty() ? "Rules" : "Rules that hold '" + prefix + "'", rules) +
                      listOfFew("Part of", assets) + listOfFew("Features", cells);
    return uses.empty() ? htmlText("p", "No rule names it.") : uses;
}

} // namespace

QImage ContactSheet::picture() const {
    const QSize card = cardSizeOf(*this);
    const double unit = look.dpi / 96;
    const int margin = qRound(12 * unit);
    const int line = qRound(16 * unit);
    const QSize step = card + QSize(margin, 2 * line + margin);
    const int count = static_cast<int>(assets.size());
    const int columns = std::max({1, std::min(count, 4), static_cast<int>(std::sqrt(count / 3.0))});
    QImage sheet(margin + columns * step.width(), margin + (count + columns - 1) / columns * step.height(),
                 QImage::Format_RGB32);
    constexpr int longestSide = 32'000; // what QPainter can address
    if (sheet.isNull() || std::max(sheet.width(), sheet.height()) > longestSide)
        throw InputError({}, {}, "the sheet is too large for one picture: narrow the search, or write HTML");
    sheet.fill(Qt::white);
    QPainter painter(&sheet);
    const auto write = [&](QPoint corner, const std::string& text, bool isBold) {
        QFont font;
        font.setPixelSize(qRound(12 * unit));
        font.setBold(isBold);
        painter.setFont(font);
        painter.drawText(
            QRect(corner, QSize(card.width(), line)),
            painter.fontMetrics().elidedText(QString::fromStdString(text).simplified(), Qt::ElideRight, card.width()));
    };
    for (int index = 0; index < count; ++index) {
        const Asset& asset = assets[index];
        const QPoint corner(margin + index % columns * step.width(), margin + index / columns * step.height());
        write(corner, asset.id + " (" + toString(asset.kind) + ')', true);
        write(corner + QPoint(0, line), descriptionOf(*catalogue, asset), false);
        painter.drawImage(corner + QPoint(0, 2 * line), paintSpecimenCard(catalogue, asset, card, look));
    }
    painter.end();
    sheet.setDotsPerMeterX(qRound(look.dpi / 0.0254));
    sheet.setDotsPerMeterY(sheet.dotsPerMeterX());
    return sheet;
}

std::string ContactSheet::page() const {
    const AssetUsage usage(*catalogue);
    std::map<AssetKind, std::string> sections;
    for (const auto& asset : assets) {
        sections[asset.kind] += "<article>" + htmlText("h3", asset.id) +
                                htmlText("p", descriptionOf(*catalogue, asset)) +
                                htmlFigure(paintSpecimenCard(catalogue, asset, cardSizeOf(*this), look), {}) +
                                usesOnPage(*this, usage, asset) + "</article>\n";
    }
    std::string body =
        htmlText("p", "Each at true size for " + formatReal(look.dpi) + " dots to the inch, and under that magnified.");
    for (const auto& [kind, cards] : sections)
        body += htmlText("h2", "The " + toString(kind) + 's') + "<div class=\"cards\">\n" + cards + "</div>\n";
    return htmlPage("Portrayal catalogue " + catalogue->product + ' ' + catalogue->version, body);
}

} // namespace leadline
