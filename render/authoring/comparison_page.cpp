#include "core/base/text.h"
#include "core/dataset/topology.h"
#include "render/authoring/catalogue_comparison.h"
#include "render/authoring/specimen.h"
#include "render/export/html_report.h"
#include "render/paint/paint_frame.h"

namespace leadline {
namespace {

/// The earlier picture faded, with the pixels that differ in red. Null if none does.
QImage differenceOf(const QImage& before, const QImage& after) {
    QImage result = before.convertToFormat(QImage::Format_RGB32);
    const QImage other = after.convertToFormat(QImage::Format_RGB32);
    if (result == other)
        return {};
    for (int y = 0; y < result.height(); ++y) {
        auto* row = reinterpret_cast<QRgb*>(result.scanLine(y));
        const auto* otherRow = reinterpret_cast<const QRgb*>(other.constScanLine(y));
        for (int x = 0; x < result.width(); ++x) {
            const int faded = 200 + qGray(row[x]) / 5;
            row[x] = row[x] == otherRow[x] ? qRgb(faded, faded, faded) : qRgb(225, 20, 60);
        }
    }
    return result.convertToFormat(QImage::Format_Indexed8);
}

std::string htmlPictures(const QImage& before, const QImage& after) {
    const QImage difference = differenceOf(before, after);
    return "<div class=\"pictures\">" +
           (difference.isNull()
                ? htmlFigure(after, "The same before and after")
                : htmlFigure(before, "Before") + htmlFigure(after, "After") + htmlFigure(difference, "Difference")) +
           "</div>";
}

std::string htmlDiff(const LineDiff& diff) {
    std::string html = "<pre>";
    for (const auto& line : diff) {
        const auto text = toString(LineDiff{line});
        html += htmlText(line.kind == DiffLine::Kind::Added     ? "ins"
                         : line.kind == DiffLine::Kind::Removed ? "del"
                                                                : "span",
                         text);
    }
    return html + "</pre>";
}

std::string htmlFolded(const std::string& summary, const std::string& content) {
    return "<details>" + htmlText("summary", summary) + content + "</details>\n";
}

std::string htmlCounts(const std::vector<CatalogueChange>& changes, const std::vector<ComparedRun>& runs) {
    std::map<std::string, std::map<CatalogueChange::Kind, int>> counts;
    for (const auto& change : changes)
        ++counts[change.category][change.kind];
    std::string rows;
    for (const auto& [category, kinds] : counts) {
        std::vector<std::string> parts;
        for (const auto& [kind, count] : kinds)
            parts.push_back(std::to_string(count) + ' ' + toString(kind));
        rows += "<tr>" + htmlText("th", category) + htmlText("td", join(parts, ", ")) + "</tr>\n";
    }
    for (std::size_t index = 0; index < runs.size() && !runs[index].generated; ++index) {
        rows += "<tr><th><a href=\"#cell" + std::to_string(index) + "\">" +
                escapedMarkup(runs[index].dataset->info.name) + "</a></th>" + htmlText("td", summaryOf(runs[index])) +
                "</tr>\n";
    }
    return (changes.empty() ? htmlText("p", "The catalogues do not differ.") : "") + "<table>" + rows + "</table>\n";
}

class ComparisonPainter {
public:
    using SharedCatalogue = std::shared_ptr<const PortrayalCatalogue>;

    ComparisonPainter(SharedCatalogue before, SharedCatalogue after, std::string palette)
        : before_(std::move(before)), after_(std::move(after)), palette_(std::move(palette)) {
        settings_.showFurniture = false;
    }

    std::string assetCard(const CatalogueChange& change, const Asset& asset,
                          const std::vector<std::string>& users) const {
        const auto& holder = change.kind == CatalogueChange::Kind::Removed ? before_ : after_;
        const bool isInBoth = change.kind == CatalogueChange::Kind::Changed;
        Box extent = specimenExtent(holder, asset, false);
        if (isInBoth)
            extent.add(specimenExtent(before_, asset, false));
        const QSize size(!isInBoth && asset.kind != AssetKind::Symbol ? 380 : 120, 120);
        auto look = fittedLook({.palette = palette_, .background = backgroundOf(*after_, {}).token, .magnification = 6},
                               extent, size);
        const auto picture = [&](const SharedCatalogue& catalogue) {
            return paintSpecimen(catalogue, asset, size, extent.centre(), look);
        };
        // A change may show in one palette only.
        const auto showsChange = [&](const std::string& palette) {
            look.palette = palette;
            return picture(before_) != picture(after_);
        };
        if (isInBoth && !showsChange(palette_) && std::ranges::none_of(after_->palettes, showsChange, &Palette::name))
            look.palette = palette_;
        const auto where = look.palette == palette_ ? "" : ", in " + look.palette;
        return "<article>" + htmlText("h3", toString(asset) + ": " + toString(change.kind) + where) +
               htmlText("p", descriptionOf(*holder, asset)) +
               (isInBoth ? htmlPictures(picture(before_), picture(after_)) + htmlFolded("Text", htmlDiff(change.lines))
                         : htmlFigure(picture(holder), {})) +
               (users.empty() ? "" : htmlText("p", join(users, "; "))) + "</article>\n";
    }

    std::string generatedCard(const ComparedRun& run) {
        const auto picture = [&](const SharedCatalogue& catalogue, const Portrayal& portrayal) {
            const RuleCase ruleCase = run.generated.value_or(RuleCase());
            // A point has only its symbol to show, so it is magnified where a line or an area has to fit.
            const SampleLook look{.palette = palette_,
                                  .background = backgroundOf(*after_, {}).token,
                                  .magnification = ruleCase.feature.primitive == "point" ? 1.6 : 1};
            return paintSample(catalogue, {cellOfCase(ruleCase, catalogue->product), portrayal}, {180, 150}, look,
                               showingEverything(*catalogue));
        };
        std::string html = "<article>" + htmlText("h3", run.dataset->features[run.changes.front().feature].code) +
                           htmlText("p", summaryOf(run));
        html += closeUpsLeft_-- > 0 ? htmlPictures(picture(before_, *run.before), picture(after_, *run.after))
                                    : htmlText("p", "No picture: the page has as many as it can take.");
        for (const RedrawnFeature& change : run.changes)
            html += htmlDiff(detailsOf(run, change));
        return html + "</article>\n";
    }

    std::string cellSection(const ComparedRun& cell) {
        const Box bounds = outlineOf(*cell.dataset).bounds;
        const auto projection = projectionFor(bounds);
        const auto before = snapshotOf(cell.dataset, {before_, nullptr}, cell.before, projection);
        const auto after = snapshotOf(cell.dataset, {after_, nullptr}, cell.after, projection);
        const auto pictures = [&](const View& view) {
            return htmlPictures(renderImage(*layOutFrame(before, view, settings_), palette_),
                                renderImage(*layOutFrame(after, view, settings_), palette_));
        };
        std::string html = htmlText("p", summaryOf(cell)) + pictures(fitted({.width = 860, .height = 640}, bounds));

        // Features of one type that changed in the same way share an entry.
        std::map<std::pair<std::string, LineDiff>, std::vector<std::uint32_t>> groups;
        for (const RedrawnFeature& change : cell.changes)
            groups[{cell.dataset->features[change.feature].code, detailsOf(cell, change)}].push_back(change.feature);
        html += "<div class=\"cards\">\n";
        for (const auto& [key, features] : groups) {
            std::vector<std::string> ids;
            for (const auto index : features)
                ids.push_back(toString(cell.dataset->features[index].id()));
            html += "<article>" + htmlText("h3", key.first) + htmlText("p", join(ids, ", "));
            if (const auto view = closeUp(cell, features.front(), *after->cells.front()->outline, projection))
                html += closeUpsLeft_-- > 0 ? pictures(*view)
                                            : htmlText("p", "No picture: the page has as many as it can take.");
            html += htmlDiff(key.second) + "</article>\n";
        }
        return html + "</div>\n";
    }

private:
    /// At the scale that the cell is meant for, unless the feature needs a coarser one and shows at that.
    static std::optional<View> closeUp(const ComparedRun& cell, std::uint32_t feature, const CellOutline& outline,
                                       Projection projection) {
        const auto soundings = changedSoundings(*cell.dataset, *cell.before, *cell.after, feature);
        const Box bounds = soundings.empty() ? boundsOf(*cell.dataset, cell.dataset->features[feature])
                                             : Box{soundings[0].sounding.position, soundings[0].sounding.position};
        if (bounds.isEmpty())
            return std::nullopt;
        View view{.centre = bounds.centre(), .scale = View::finestScale, .width = 130, .height = 130};
        if (bounds.width() + bounds.height() > 0)
            view = fitted(view, bounds);
        view.projection = projection;
        const auto optimum = outline.coverages.empty() ? std::nullopt : outline.coverages.front().optimumScale;
        view.scale = std::max(view.scale, optimum.value_or(sampleScale));
        for (const auto& portrayed : {cell.before->features[feature], cell.after->features[feature]}) {
            for (const auto& instruction : portrayed ? portrayed->instructions : std::vector<Instruction>()) {
                if (const auto limit = instruction.visibility->scaleMinimum)
                    view.scale = std::min(view.scale, std::max(static_cast<double>(*limit), View::finestScale));
            }
        }
        return view;
    }

    SharedCatalogue before_, after_;
    std::string palette_;
    DisplaySettings settings_;
    int closeUpsLeft_ = 600;
};

} // namespace

std::string CatalogueComparison::page(const std::string& palette) const {
    ComparisonPainter painter(before_, after_, palette);
    const auto all = runs();
    auto usersOf = users();
    std::string drawn;
    std::string written;
    std::vector<std::string> rewritten;
    for (const auto& change : changes_) {
        const auto title = change.category + ' ' + change.id + ": " + toString(change.kind);
        if (change.kind == CatalogueChange::Kind::Rewritten)
            rewritten.push_back(change.category + ' ' + change.id);
        else if (change.drawable)
            drawn += painter.assetCard(change, *change.drawable, usersOf[&change]);
        else
            written += change.lines.empty()
                           ? "<article>" + escapedMarkup(title) + "</article>\n"
                           : htmlFolded(title, htmlDiff(change.lines) + htmlText("p", join(usersOf[&change], "; ")));
    }
    std::string body = htmlCounts(changes_, all);
    for (const std::string& line : conclusion())
        body += htmlText("p", line);
    if (!drawn.empty())
        body += htmlText("h2", "Symbols, styles and colours") + "<div class=\"cards\">\n" + drawn + "</div>\n";
    if (!rewritten.empty())
        body += htmlFolded("Rewritten, but drawn as before: " + std::to_string(rewritten.size()),
                           htmlText("p", join(rewritten, ", ")));
    std::string generated;
    for (std::size_t index = 0; index < all.size(); ++index) {
        if (all[index].generated)
            generated += painter.generatedCard(all[index]);
        else
            body += "<h2 id=\"cell" + std::to_string(index) + "\">" + escapedMarkup(all[index].dataset->info.name) +
                    "</h2>" + painter.cellSection(all[index]);
    }
    if (!generated.empty())
        body += htmlText("h2", "Generated features") + "<div class=\"cards\">\n" + generated + "</div>\n";
    if (!written.empty())
        body += htmlText("h2", "Rules and definitions") + written;
    return htmlPage("Changes from " + before_->product + ' ' + before_->version + " to " + after_->product + ' ' +
                        after_->version,
                    body);
}

} // namespace leadline
