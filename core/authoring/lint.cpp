#include "core/authoring/lint.h"

#include "core/alerts/alert_catalogue.h"
#include "core/authoring/asset_usage.h"
#include "core/authoring/lint_checks.h"
#include "core/authoring/lua_syntax.h"
#include "core/authoring/rule_findings.h"
#include "core/authoring/spelling.h"
#include "core/authoring/svg_lint.h"
#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/catalogue/feature_catalogue.h"
#include "core/chart/make_portrayer.h"
#include "core/dataset/dataset.h"
#include "core/portrayal/xslt/xslt_rules.h"

namespace leadline {
namespace {

class CatalogueLinter {
public:
    explicit CatalogueLinter(const Catalogues& catalogues)
        : catalogues_(catalogues), catalogue_(*catalogues.portrayal), files_(*catalogue_.files),
          index_(files_.find(portrayalCatalogueFileName).value_or("")) {}

    LintFindings run(const Job& job) {
        for (const auto& diagnostic : catalogue_.diagnostics)
            findings_.push_back({"catalogue", diagnostic});
        if (catalogue_.alertCatalogueFile && catalogue_.alertCatalogueFile->path) {
            for (const auto& diagnostic : loadAlertCatalogue(catalogue_).diagnostics)
                findings_.push_back({"catalogue", diagnostic});
        }
        checkFileLists();
        checkDisplayStructure();
        lintXmlVocabulary(catalogue_, findings_);
        checkPalettes();
        lintColourMeasures(catalogue_, findings_);
        checkStylesAndFills();
        for (const auto& [id, symbol] : catalogue_.symbolFiles) {
            job.throwIfCancelled();
            if (symbol.path)
                lintSvg(catalogue_, *symbol.path, findings_);
        }
        checkRules(job);
        return std::move(findings_);
    }

private:
    void report(const char* check, Severity severity, const RulePlace& place, std::string message) {
        findings_.push_back(lintFindingAt(files_, check, severity, place, std::move(message)));
    }

    /// Models keep no lines, so this looks for the first that holds one of the texts.
    RulePlace placeOfText(const std::string& path, std::initializer_list<std::string> texts) {
        auto [entry, isNew] = texts_.try_emplace(path);
        if (isNew && !path.empty())
            entry->second = decodeText(files_.read(path));
        const std::string_view content = entry->second;
        auto first = std::string_view::npos;
        for (const auto& text : texts)
            first = std::min(first, content.find(text));
        return {path, first == std::string_view::npos
                          ? 0
                          : 1 + static_cast<int>(std::ranges::count(content.substr(0, first), '\n'))};
    }

    RulePlace placeOfId(const std::string& path, const std::string& id) {
        return placeOfText(path, {'"' + id + '"', '\'' + id + '\'', '>' + id + '<'});
    }

    void reportUndefined(const Asset& asset, const RulePlace& place) {
        const auto check = undefinedAssetCheck(asset.kind);
        // What names an unknown group or plane is still drawn.
        const bool isDrawn = asset.kind == AssetKind::ViewingGroup || asset.kind == AssetKind::DisplayPlane;
        report(check.c_str(), isDrawn ? Severity::Warning : Severity::Error, place,
               toString(asset) + " is not defined");
    }

    void checkFileLists() {
        std::set<std::string> listed;
        const auto note = [&](const CatalogueFile& file) {
            if (!file.path)
                return;
            listed.insert(*file.path);
            if (!file.path->ends_with(normalisedPath(file.fileName).value_or(""))) {
                report("letter-case", Severity::Warning, placeOfId(index_, file.fileName),
                       file.fileName + " is spelt " + *file.path + " on disk, so other systems may not find it");
            }
        };
        for (const auto* list :
             {&catalogue_.symbolFiles, &catalogue_.lineStyleFiles, &catalogue_.areaFillFiles, &catalogue_.pixmapFiles,
              &catalogue_.fontFiles, &catalogue_.styleSheetFiles, &catalogue_.colourProfileFiles}) {
            for (const auto& [id, file] : *list)
                note(file);
        }
        std::ranges::for_each(catalogue_.ruleFiles, note);
        for (const auto& path : files_.paths()) {
            static const std::set<std::string> folders{"symbols/", "linestyles/",    "areafills/", "pixmaps/",
                                                       "fonts/",   "colorprofiles/", "rules/"};
            if (folders.contains(lowerCase(folderOf(path))) && isCatalogueFileName(path) && !listed.contains(path))
                report("unlisted-file", Severity::Warning, {path}, "portrayal_catalogue.xml does not list this file");
        }
    }

    void checkDisplayStructure() {
        std::set<std::string> members(catalogue_.foundationGroups.begin(), catalogue_.foundationGroups.end());
        std::set<std::string> layers;
        for (const auto& layer : catalogue_.layers) {
            layers.insert(layer.id);
            members.insert(layer.viewingGroups.begin(), layer.viewingGroups.end());
        }
        for (const auto& group : members) {
            if (const Asset asset{AssetKind::ViewingGroup, group}; !isDefined(catalogue_, asset))
                reportUndefined(asset, placeOfText(index_, {'>' + group + '<'}));
        }
        // A catalogue without layers leaves all its groups to the host.
        for (const auto& group : catalogue_.layers.empty() ? std::vector<CatalogueItem>() : catalogue_.viewingGroups) {
            if (!members.contains(group.id))
                report("group-without-layer", Severity::Warning, placeOfText(index_, {"Group id=\"" + group.id + '"'}),
                       "viewing group " + group.id + " is in no layer, so no display mode or switch governs it");
        }
        for (const auto& mode : catalogue_.displayModes) {
            for (const auto& layer : mode.layers) {
                if (!layers.contains(layer)) {
                    report("undefined-layer", Severity::Warning, placeOfText(index_, {"Layer>" + layer + '<'}),
                           "layer " + layer + " of display mode " + mode.id + " is not defined");
                }
            }
        }
    }

    void checkPalettes() {
        const auto& profiles = catalogue_.colourProfileFiles;
        const auto profile = profiles.size() == 1 ? profiles.begin()->second.path.value_or(index_) : index_;
        const auto tokens = colourTokens(catalogue_);
        for (const auto& palette : catalogue_.palettes) {
            for (const auto& token : tokens) {
                if (!palette.colours.contains(token))
                    report("palette-token", Severity::Error, placeOfId(profile, palette.name),
                           "palette " + palette.name + " has no colour " + token);
            }
            for (const auto& rule : palette.styleSheet.rules()) {
                for (const auto& declaration : rule.declarations)
                    checkDeclaration(palette, declaration, {palette.styleSheetPath, rule.line});
            }
        }
    }

    void checkDeclaration(const Palette& palette, const StyleSheet::Declaration& declaration, const RulePlace& place) {
        const auto& [property, value, className] = declaration;
        const auto colour = palette.colours.find(colourTokenOfClass(catalogue_, className));
        if (colour == palette.colours.end())
            return;
        if (property != "stroke" && property != "fill") {
            if (const auto hint = suggestionFor(property, {"stroke", "fill"}); !hint.empty())
                report("css-colour", Severity::Error, place, "there is no property " + property + hint);
            return;
        }
        const auto inFull = value.size() == 4
                                ? std::string{value[0], value[1], value[1], value[2], value[2], value[3], value[3]}
                                : value;
        if (!equalsIgnoringCase(inFull, hexColour(colour->second))) {
            report("css-colour", Severity::Error, place,
                   '.' + className + " is " + value + ", but " + colour->first + " is " + hexColour(colour->second) +
                       " in palette " + palette.name);
        }
    }

    void checkStylesAndFills() {
        for (const auto& asset : findDrawableAssets(catalogue_)) {
            const auto* file = fileOf(catalogue_, asset);
            if (!file || !file->path)
                continue;
            for (const auto& part : assetsOf(catalogue_, asset)) {
                if (!isDefined(catalogue_, part))
                    reportUndefined(part, placeOfId(*file->path, part.id));
            }
            if (asset.kind == AssetKind::LineStyle && catalogue_.lineStyles.contains(asset.id))
                checkDashes(asset, *file->path, catalogue_.lineStyles.at(asset.id));
            if (asset.kind == AssetKind::AreaFill && catalogue_.areaFills.contains(asset.id))
                checkFill(asset, *file->path, catalogue_.areaFills.at(asset.id));
        }
    }

    void checkFill(const Asset& asset, const std::string& path, const AreaFill& fill) {
        if (const auto* hatched = std::get_if<HatchFill>(&fill)) {
            for (const auto& hatch : hatched->hatches)
                checkDashes(asset, path, hatch.styles);
        }
        if (const auto* symbols = std::get_if<SymbolFill>(&fill); symbols && symbols->v1.cross(symbols->v2) == 0)
            report("lattice", Severity::Error, placeOfText(path, {"v1>"}),
                   "v1 and v2 of " + asset.id + " lie on one line, so they fill no area");
    }

    void reportBeyondInterval(const Asset& asset, const std::string& path, const std::string& part,
                              const std::string& element, double position, const LineStyle& style) {
        report("beyond-interval", Severity::Warning, placeOfText(path, {element + '>' + formatReal(position)}),
               asset.id + " has a " + part + " at " + formatReal(position) + " mm, beyond its interval of " +
                   formatReal(style.intervalLength) + " mm");
    }

    void checkDashes(const Asset& asset, const std::string& path, const LineStyles& styles) {
        constexpr double unseenOverlap = 0.5; // millimetres by which a dash may run into the next interval
        for (const auto& component : styles) {
            const auto* style = std::get_if<LineStyle>(&component);
            if (!style)
                continue;
            for (const auto& dash : style->dashes) {
                const auto length = formatReal(dash.length);
                if (std::abs(dash.length) > style->intervalLength) {
                    report("dash", Severity::Error, placeOfText(path, {"length>" + length}),
                           asset.id + " has a dash of " + length + " mm, longer than its interval of " +
                               formatReal(style->intervalLength) + " mm");
                } else if (dash.start >= style->intervalLength) {
                    reportBeyondInterval(asset, path, "dash", "start", dash.start, *style);
                } else if (dash.start + dash.length > style->intervalLength + unseenOverlap) {
                    report("beyond-interval", Severity::Warning, placeOfText(path, {"start>" + formatReal(dash.start)}),
                           asset.id + " has a dash that ends at " + formatReal(dash.start + dash.length) +
                               " mm, beyond its interval of " + formatReal(style->intervalLength) + " mm");
                }
            }
            for (const auto& symbol : style->symbols) {
                if ((symbol.position > style->intervalLength || symbol.position < 0) && style->intervalLength > 0)
                    reportBeyondInterval(asset, path, "symbol", "position", symbol.position, *style);
            }
        }
    }

    void checkRules(const Job& job) {
        const auto earlier = findings_.size();
        for (const auto& path : ruleFilePaths(catalogue_)) {
            job.throwIfCancelled();
            const FileRef file{catalogue_.files, path};
            auto error = syntaxErrorOf(file);
            if (!error && !endsWithIgnoringCase(path, ".lua"))
                error = checkXsltSyntax(file);
            // The error of an included style sheet, or its absence, is met again in each one that includes it.
            if (error && error->file == file.displayPath() && !error->message.starts_with("the catalogue has no file"))
                findings_.push_back({"syntax", *error});
        }
        const auto facts = readRuleFacts(catalogue_);
        for (const auto& [path, places] : facts.includes) {
            if (const auto found = files_.find(path); !found)
                report("missing-rule", Severity::Error, *places.begin(), "this loads " + path + ", which is missing");
            else if (fileNameOf(*found) != fileNameOf(path) && !isCaseReportedAt(*places.begin()))
                report("letter-case", Severity::Warning, *places.begin(),
                       "this loads " + path + ", which is spelt " + *found +
                           " on disk, so other systems may not find it");
        }
        if (std::ranges::none_of(std::span(findings_).subspan(earlier), [](const LintFinding& finding) {
                return finding.diagnostic.severity == Severity::Error;
            }))
            checkRulesStart(job);
        for (const auto& [asset, places] : facts.references) {
            if (isDefined(catalogue_, asset))
                continue;
            for (const auto& place : places)
                reportUndefined(asset, place);
        }
        checkFeatureTypes(facts);
        lintLuaSources(catalogues_, findings_);
        lintXsltSpelling(catalogues_, findings_);
    }

    /// Loading a catalogue already warns of the includes of its style sheets.
    bool isCaseReportedAt(const RulePlace& place) const {
        return std::ranges::any_of(catalogue_.diagnostics, [&](const Diagnostic& each) {
            return each.file == files_.displayPath(place.path) && lineNumberOf(each.place) == place.line;
        });
    }

    void checkRulesStart(const Job& job) {
        const auto empty = std::make_shared<const Dataset>();
        if (std::ranges::none_of(catalogue_.ruleFiles, &RuleFile::isTopLevel))
            report("rules-start", Severity::Error, {index_}, "no rule file is a TopLevelTemplate");
        for (const auto& rule : catalogue_.ruleFiles) {
            try {
                if (rule.isTopLevel && rule.path)
                    makePortrayer(empty, catalogues_, {rule.id})->portray({}, job);
            } catch (const InputError& error) {
                findings_.push_back({"rules-start", error.diagnostic()});
            }
        }
    }

    void checkFeatureTypes(const RuleFacts& facts) {
        if (!catalogues_.features)
            return report("no-rule", Severity::Note, {index_},
                          "without a feature catalogue, feature types are not checked for rules");
        const auto hasOwnRule = [&](const std::string& code) {
            return facts.functions.contains(code) || files_.find("Rules/" + code + ".lua");
        };
        const auto& types = catalogues_.features->featureTypes;
        // Where most types have a file or function of their own, a mention elsewhere is no rule.
        const bool needsOwnRule =
            2 * std::ranges::count_if(types, [&](const auto& type) { return hasOwnRule(type.first); }) >
            std::ssize(types);
        for (const auto& [code, type] : types) {
            const bool isMentioned = facts.words.contains(code) || facts.identifiers.contains(code);
            if (!type.isAbstract && !hasOwnRule(code) && (needsOwnRule || !isMentioned))
                report("no-rule", Severity::Warning, {index_}, "feature type " + code + " has no rule");
        }
    }

    const Catalogues& catalogues_;
    const PortrayalCatalogue& catalogue_;
    const FileSource& files_;
    std::string index_;
    std::map<std::string, std::string> texts_;
    LintFindings findings_;
};

} // namespace

LintFinding lintFindingAt(const FileSource& files, std::string check, Severity severity, const RulePlace& place,
                          std::string message) {
    return {std::move(check),
            {severity, files.displayPath(place.path), place.line > 0 ? "line " + std::to_string(place.line) : "",
             std::move(message)}};
}

LintFindings lintWithoutDrawing(const Catalogues& catalogues, const Job& job) {
    return CatalogueLinter(catalogues).run(job);
}

bool isCatalogueFileName(std::string_view path) {
    const auto hasEnding = [&](const char* ending) { return endsWithIgnoringCase(path, ending); };
    return !fileNameOf(path).starts_with('.') &&
           (isRuleFileName(path) || std::ranges::any_of(std::array{".xml", ".svg", ".css", ".ttf", ".otf"}, hasEnding));
}

std::optional<Diagnostic> syntaxErrorOf(const FileRef& file) {
    try {
        if (endsWithIgnoringCase(file.path, ".lua"))
            return luaSyntaxError(file.read(), file.displayPath());
        if (isRuleFileName(file.path) || endsWithIgnoringCase(file.path, ".xml") ||
            endsWithIgnoringCase(file.path, ".svg"))
            const XmlDocument parsed(file.read(), file.displayPath());
    } catch (const InputError& error) {
        return error.diagnostic();
    }
    return std::nullopt;
}

std::string summaryOf(const LintFindings& findings) {
    std::vector<std::string> parts;
    for (const auto severity : {Severity::Error, Severity::Warning, Severity::Note}) {
        const auto count =
            std::ranges::count(findings, severity, [](const auto& finding) { return finding.diagnostic.severity; });
        if (count > 0 || severity != Severity::Note)
            parts.push_back(countOf(static_cast<std::size_t>(count), toString(severity)));
    }
    return join(parts, ", ");
}

} // namespace leadline
