#include "render/authoring/catalogue_comparison.h"

#include "core/authoring/asset_usage.h"
#include "core/base/text.h"
#include "core/base/wording.h"
#include "render/authoring/specimen.h"

namespace leadline {

CatalogueComparison::CatalogueComparison(std::shared_ptr<const PortrayalCatalogue> before,
                                         std::shared_ptr<const PortrayalCatalogue> after,
                                         std::vector<ComparedCell> cells)
    : before_(std::move(before)),
      after_(std::move(after)), artworks_{Artwork::of(before_, {}), Artwork::of(after_, {})},
      changes_(compareCatalogues(*before_, *after_)), cells_(std::move(cells)) {
    for (auto& change : changes_) {
        if (change.kind != CatalogueChange::Kind::Changed || !change.drawable ||
            change.drawable->kind != AssetKind::Symbol)
            continue;
        const Asset& symbol = *change.drawable;
        Box extent = specimenExtent(before_, symbol, false);
        extent.add(specimenExtent(after_, symbol, false));
        const auto looksTheSame = [&](const Palette& palette) {
            constexpr QSize size(200, 200);
            const auto look =
                fittedLook({.palette = palette.name, .background = "#808080", .magnification = 8}, extent, size);
            return paintSpecimen(before_, symbol, size, extent.centre(), look) ==
                   paintSpecimen(after_, symbol, size, extent.centre(), look);
        };
        if (std::ranges::all_of(after_->palettes, looksTheSame))
            change.kind = CatalogueChange::Kind::Rewritten;
    }
}

std::string summaryOf(const ComparedCell& cell) {
    return std::to_string(changedFeatures(*cell.before, *cell.after).size()) + " of " +
           std::to_string(cell.dataset->features.size()) + " features changed";
}

std::string labelOf(const Feature& feature) {
    return toString(feature.id()) + ' ' + feature.code;
}

CatalogueComparison::CatalogueComparison(const Catalogues& before, const Catalogues& after)
    : CatalogueComparison(before.portrayal, after.portrayal, {}) {
    types_ = {before.features, after.features};
    const auto hasRules = [](const Catalogues& each) {
        return std::ranges::any_of(each.portrayal->ruleFiles,
                                   [](const RuleFile& rule) { return rule.isTopLevel && rule.path; });
    };
    if (hasRules(before) && hasRules(after))
        featureDiff();
}

FeatureDiff& CatalogueComparison::featureDiff() {
    return features_ ? *features_
                     : features_.emplace(Catalogues{before_, types_[0]}, Catalogues{after_, types_[1]}, changes_);
}

void CatalogueComparison::compareCell(const std::shared_ptr<const Dataset>& cell, const ParameterValues& given) {
    featureDiff().compareCell(cell, given);
}

void CatalogueComparison::generate(std::size_t rounds) {
    featureDiff().generate(rounds);
}

std::vector<ComparedRun> CatalogueComparison::runs() const {
    std::vector<ComparedRun> all = features_ ? features_->runs() : std::vector<ComparedRun>();
    for (const ComparedCell& cell : cells_) {
        ComparedRun& run = all.emplace_back(ComparedRun{cell.dataset, {}, cell.before, cell.after});
        for (const std::uint32_t index : changedFeatures(*cell.before, *cell.after))
            run.changes.push_back({index, true});
    }
    return all;
}

bool CatalogueComparison::hasNewFailures() const {
    return std::ranges::any_of(runs(), [](const ComparedRun& run) {
        return (run.after->endedEarly && !run.before->endedEarly) ||
               std::ranges::any_of(run.changes, &RedrawnFeature::newlyFails);
    });
}

std::string summaryOf(const ComparedRun& run) {
    if (run.generated)
        return "Generated: " + toString(*run.generated);
    return run.dataset->info.name + (run.parameters.empty() ? "" : ", with " + toString(run.parameters)) + ": " +
           std::to_string(run.changes.size()) + " of " + std::to_string(run.dataset->features.size()) +
           " features changed";
}

LineDiff detailsOf(const ComparedRun& run, const RedrawnFeature& change) {
    LineDiff lines;
    for (const Asset& asset : change.assets)
        lines.push_back({DiffLine::Kind::Kept, "drawn with the changed " + toString(asset)});
    if (!change.hasOtherInstructions)
        return lines;
    const auto soundings = change.newlyFails ? std::vector<SoundingChange>()
                                             : changedSoundings(*run.dataset, *run.before, *run.after, change.feature);
    for (const SoundingChange& sounding : soundings) {
        lines.push_back({DiffLine::Kind::Kept, labelOf(sounding)});
        lines.insert(lines.end(), sounding.lines.begin(), sounding.lines.end());
    }
    if (soundings.empty())
        std::ranges::move(diffInstructions(*run.before, *run.after, change.feature), std::back_inserter(lines));
    return lines;
}

std::map<const CatalogueChange*, std::vector<std::string>> CatalogueComparison::users() const {
    static constexpr std::size_t mostNamed = 12;
    const auto listed = [](const std::string& lead, std::vector<std::string> names) {
        const std::string more =
            names.size() > mostNamed ? ", and " + std::to_string(names.size() - mostNamed) + " more" : "";
        names.resize(std::min(names.size(), mostNamed));
        return lead + join(names, ", ") + more;
    };
    std::map<Asset, std::set<std::pair<std::string, const Feature*>>> drawnWith;
    for (const ComparedRun& run : runs()) {
        for (const RedrawnFeature& change : run.changes) {
            for (const Feature& feature = run.dataset->features[change.feature]; const Asset& asset : change.assets)
                drawnWith[asset].emplace(feature.code, &feature);
        }
    }
    std::map<const CatalogueChange*, std::vector<std::string>> result;
    std::optional<AssetUsage> usage;
    for (const CatalogueChange& change : changes_) {
        if (change.affects.empty() || change.kind == CatalogueChange::Kind::Rewritten)
            continue;
        std::vector<std::string> places;
        std::vector<std::string> assets;
        std::vector<std::string> types;
        std::set<std::pair<std::string, const Feature*>> features;
        for (const Asset& asset : change.affects)
            features.insert(drawnWith[asset].begin(), drawnWith[asset].end());
        if (!usage)
            usage.emplace(*after_);
        for (const RulePlace& place :
             change.drawable ? usage->inRules(*change.drawable).places : std::vector<RulePlace>())
            places.push_back(place.path + ':' + std::to_string(place.line));
        for (const Asset& asset : change.drawable ? usage->inAssets(*change.drawable) : change.affects) {
            if (asset.id != change.id || change.drawable)
                assets.push_back(toString(asset));
        }
        std::map<std::string, int> counts;
        for (const auto& [type, feature] : features)
            ++counts[type];
        types.reserve(counts.size());
        for (const auto& [type, count] : counts)
            types.push_back(type + ' ' + std::to_string(count));
        if (!places.empty())
            result[&change].push_back(listed("named in ", places));
        if (!assets.empty())
            result[&change].push_back(listed("affects ", assets));
        if (!types.empty())
            result[&change].push_back(listed("used by " + countOf(features.size(), "feature") + ": ", types));
    }
    return result;
}

std::vector<std::string> CatalogueComparison::conclusion() const {
    std::vector<std::string> lines;
    if (features_) {
        for (const auto& [path, numbers] : features_->changedLinesNotRun())
            lines.push_back("Changed, and run by nothing: " + path + ':' + asLineRanges(numbers));
        for (const std::string& note : features_->notes())
            lines.push_back("Note: " + note + '.');
    }
    const Json total = totals();
    const auto counted = [&](const char* key, const char* noun) {
        return countOf(total[key].get<std::size_t>(), noun);
    };
    lines.push_back("Total: " + counted("changes", "change") + " to the catalogue; " + jsonText(total["features"]) +
                    " of " + counted("cellFeatures", "feature") + " of cells changed, and " +
                    counted("generated", "generated feature") + "; " + counted("newFailures", "new rule failure") +
                    '.');
    return lines;
}

Json CatalogueComparison::totals() const {
    std::set<const Dataset*> cells;
    std::set<const Feature*> changed;
    std::set<const Feature*> failing;
    std::size_t cellFeatures = 0;
    std::size_t generated = 0;
    for (const ComparedRun& run : runs()) {
        cellFeatures += !run.generated && cells.insert(run.dataset.get()).second ? run.dataset->features.size() : 0;
        generated += run.generated ? run.changes.size() : 0;
        for (const RedrawnFeature& change : run.changes) {
            if (!run.generated)
                changed.insert(&run.dataset->features[change.feature]);
            if (change.newlyFails)
                failing.insert(&run.dataset->features[change.feature]);
        }
    }
    return {{"changes", changes_.size()},
            {"features", changed.size()},
            {"cellFeatures", cellFeatures},
            {"generated", generated},
            {"newFailures", failing.size()}};
}

std::string CatalogueComparison::text() const {
    std::string text = changes_.empty() ? "The catalogues do not differ.\n" : "";
    std::map<std::string, std::vector<std::string>> rewritten;
    auto usersOf = users();
    for (const auto& change : changes_) {
        if (change.kind == CatalogueChange::Kind::Rewritten)
            rewritten[change.category].push_back(change.id);
        else
            text +=
                toString(change.kind) + ' ' + change.category + ' ' + change.id + '\n' + toString(change.lines, "    ");
        for (const std::string& line : usersOf[&change])
            text += "  " + line + '\n';
    }
    for (const auto& [category, ids] : rewritten)
        text += "rewritten, but drawn as before: " + countOf(ids.size(), category) + "\n    " + join(ids, ", ") + '\n';
    const auto all = runs();
    for (const ComparedRun& run : all) {
        text += '\n' + summaryOf(run) + '\n';
        for (const RedrawnFeature& change : run.changes)
            text +=
                "  " + labelOf(run.dataset->features[change.feature]) + '\n' + toString(detailsOf(run, change), "    ");
    }
    return changes_.empty() && all.empty() && conclusion().size() == 1 ? text
                                                                       : text + '\n' + join(conclusion(), "\n") + '\n';
}

Json CatalogueComparison::json() const {
    const auto linesOf = [](const LineDiff& diff, DiffLine::Kind kind) {
        Json lines = Json::array();
        for (const DiffLine& line : diff) {
            if (line.kind == kind)
                lines.push_back(line.text);
        }
        return lines;
    };
    const auto withLines = [&](Json item, const LineDiff& diff) {
        item.update(
            {{"removed", linesOf(diff, DiffLine::Kind::Removed)}, {"added", linesOf(diff, DiffLine::Kind::Added)}});
        return item;
    };
    const auto jsonOfAsset = [](const Asset& asset) { return Json{{"kind", toString(asset.kind)}, {"id", asset.id}}; };
    Json json{{"version", 1}, {"total", totals()}};
    for (const char* key : {"assets", "changes", "features", "linesNotRun"})
        json[key] = Json::array();
    auto usersOf = users();
    for (const CatalogueChange& change : changes_) {
        const Json item{{"kind", change.category}, {"id", change.id}, {"change", toString(change.kind)}};
        json["changes"].push_back(withLines(item, change.lines));
        const bool isAsset = change.drawable || change.category == "font" || change.category == "style sheet";
        if (isAsset && change.kind != CatalogueChange::Kind::Rewritten)
            json["assets"].emplace_back(item)["users"] = usersOf[&change];
    }
    for (const ComparedRun& run : runs()) {
        for (const RedrawnFeature& change : run.changes) {
            const Feature& feature = run.dataset->features[change.feature];
            Json item{{"type", feature.code},
                      {"id", toString(feature.id())},
                      {"parameters", run.parameters},
                      {"newFailure", change.newlyFails},
                      {"assets", Json::array()}};
            item[run.generated ? "case" : "cell"] =
                run.generated ? jsonOf(SavedCase{*run.generated}) : Json(run.dataset->info.name);
            std::ranges::transform(change.assets, std::back_inserter(item["assets"]), jsonOfAsset);
            for (const auto& [sounding, lines] :
                 changedSoundings(*run.dataset, *run.before, *run.after, change.feature)) {
                item["soundings"].push_back(withLines({{"longitude", jsonNumber(sounding.position.x)},
                                                       {"latitude", jsonNumber(sounding.position.y)},
                                                       {"depth", sounding.z ? jsonNumber(*sounding.z) : Json()}},
                                                      lines));
            }
            json["features"].push_back(withLines(std::move(item), detailsOf(run, change)));
        }
    }
    json["notes"] = features_ ? features_->notes() : std::vector<std::string>();
    if (features_) {
        for (const auto& [path, numbers] : features_->changedLinesNotRun())
            json["linesNotRun"].push_back({{"file", path}, {"lines", numbers}});
    }
    return json;
}

} // namespace leadline
