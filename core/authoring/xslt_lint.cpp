#include "core/authoring/lint_checks.h"
#include "core/authoring/spelling.h"
#include "core/base/text.h"
#include "core/base/xml.h"
#include "core/catalogue/feature_catalogue.h"

#include <algorithm>

namespace leadline {
namespace {

/// The elements of a display list, by Part 9-11 and 9-12, whose names are long enough for a slip to be told.
constexpr std::string_view displayListElements =
    "alertReference annulus arc3Points arcByRadius areaCRS areaFillReference areaInstruction areaPlacement "
    "attributeCode augmentedArea augmentedPath augmentedPoint augmentedRay background bodySize center champion color "
    "colorFill compositeLineStyle coverageFill coverageInstruction direction displayList displayPlane distance "
    "drawingPriority element endColor endOffset endPoint featureReference fontReference foreground hatch hatchFill "
    "horizontalAlignment intervalLength label length lineInstruction linePlacement lineStyle lineStyleReference lookup "
    "medianPoint nullInstruction offset override overrideAll pixmap pixmapFill point pointInstruction polyline "
    "position proportion rotation rotationCRS scaleFactor scaleMaximum scaleMinimum sector serifs simpleLineStyle "
    "slant spatialReference start startColor startOffset startPoint suppression symbol symbolFill symbolReference "
    "textInstruction textLine textPoint timeValid token transparency verticalAlignment verticalOffset viewingGroup "
    "weight width";
/// Of the input document, and the operators of XPath.
constexpr std::string_view inputDocumentNames =
    "Boundary Complex CompositeCurve CompositeCurves ControlPoint Coordinate2D Coordinate3D Coverage Curve Curves "
    "Dataset Features InformationTypes InnerRing MultiPoint MultiPoints OuterRing Point PointSet Points Segment "
    "Surface "
    "Surfaces and div mod or";

/// The names of the elements that an XPath expression or a pattern steps to.
std::vector<std::string_view> elementsInXPath(std::string_view path) {
    const auto isNameCharacter = [](char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_' || c == '-';
    };
    std::vector<std::string_view> names;
    for (std::size_t start = 0, end = 0; start < path.size(); start = std::max(end, start + 1)) {
        if (path[start] == '\'' || path[start] == '"') {
            end = std::min(path.find(path[start], start + 1), path.size()) + 1;
            continue;
        }
        for (end = start; end < path.size() && isNameCharacter(path[end]);)
            ++end;
        const std::string_view rest = trimmed(path.substr(end));
        const bool isMarked = start > 0 && (path[start - 1] == '$' || path[start - 1] == '@');
        if (end > start && !isMarked && !rest.starts_with('(') && !rest.starts_with(':'))
            names.push_back(path.substr(start, end - start));
    }
    return names;
}

/// A style sheet selects nothing for a misspelt name, and a host passes over a misspelt element, both without a word.
/// Either may also be a name of another edition or of the author's own, so only what is nearly right is reported.
class XsltSpellingLinter {
public:
    XsltSpellingLinter(const Catalogues& catalogues, LintFindings& findings) : findings_(findings) {
        const FeatureCatalogue* types = catalogues.features.get();
        if (!types)
            return;
        const auto add = [&](const auto&... lists) {
            (std::ranges::for_each(lists, [&](const auto& entry) { inputs_.emplace_back(entry.first); }), ...);
        };
        add(types->featureTypes, types->informationTypes, types->simpleAttributes, types->complexAttributes,
            types->featureAssociations, types->informationAssociations, types->roles);
        std::ranges::copy(split(inputDocumentNames, ' '), std::back_inserter(inputs_));
        for (const ContextParameter& parameter : catalogues.portrayal->parameters)
            inputs_.emplace_back(parameter.id);
    }

    void run(const XmlDocument& sheet) {
        const std::string_view root = sheet.root().name();
        const std::string_view prefix = root.substr(0, root.find(':') + 1);
        for (const auto& match : sheet.root().select_nodes("descendant::*")) {
            const auto node = match.node();
            const std::string_view name = node.name();
            if (!name.starts_with(prefix) || name.substr(prefix.size()) == "element") {
                const std::string_view written = name.starts_with(prefix) ? node.attribute("name").value() : name;
                check(sheet, node, written.substr(written.find(':') + 1), outputs_, "xml-vocabulary",
                      "a display list has no element ");
                continue;
            }
            for (const char* key : {"match", "select", "test"}) {
                for (const std::string_view step : elementsInXPath(node.attribute(key).value()))
                    check(sheet, node, step, inputs_, "unknown-attribute", "the feature catalogue has no ");
            }
        }
    }

private:
    void check(const XmlDocument& sheet, pugi::xml_node node, std::string_view name,
               const std::vector<std::string_view>& known, const char* kind, const char* lead) {
        constexpr std::size_t shortestJudged = 5;
        constexpr std::size_t shortestWithTwoSlips = 14;
        if (name.size() < shortestJudged || std::ranges::count(known, name) > 0)
            return;
        const std::string nearest = nearestName(name, known, name.size() < shortestWithTwoSlips ? 1 : 2);
        const std::string message = lead + std::string(name) + "; is it " + nearest + '?';
        if (!nearest.empty() && equalsIgnoringCase(nearest.substr(0, 1), name.substr(0, 1)) &&
            said_.insert(sheet.file() + message).second)
            findings_.push_back({kind, {Severity::Warning, sheet.file(), sheet.placeOf(node), message}});
    }

    LintFindings& findings_;
    std::vector<std::string_view> inputs_;
    std::vector<std::string_view> outputs_ = split(displayListElements, ' ');
    std::set<std::string> said_;
};

} // namespace

void lintXsltSpelling(const Catalogues& catalogues, LintFindings& findings) {
    const FileSource& files = *catalogues.portrayal->files;
    XsltSpellingLinter linter(catalogues, findings);
    for (const std::string& path : ruleFilePaths(*catalogues.portrayal)) {
        try {
            if (!endsWithIgnoringCase(path, ".lua"))
                linter.run(XmlDocument(files.read(path), files.displayPath(path), XmlDocument::Prefixes::Keep));
        } catch (const InputError&) {
            continue; // the check of its syntax reports it
        }
    }
}

} // namespace leadline
