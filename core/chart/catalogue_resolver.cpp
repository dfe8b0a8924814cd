#include "core/chart/catalogue_resolver.h"

#include "core/base/text.h"
#include "core/base/threads.h"
#include "core/catalogue/catalogue_library.h"
#include "core/catalogue/feature_catalogue.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "core/catalogue/rule_needs.h"

#include <mutex>

namespace leadline {
namespace {

template <typename Catalogue>
using Loading = Background<std::shared_ptr<const Catalogue>>;

/// Where no file has that name, "built-in" and the ids of the library name catalogues too.
std::shared_ptr<const PortrayalCatalogue> loadChosenPortrayal(const std::filesystem::path& path) {
    const std::string name = toUtf8(path);
    std::error_code ignored;
    if (!exists(path, ignored)) {
        if (name == "built-in")
            return builtInCatalogue();
        for (const auto& entry : CatalogueLibrary().list().entries) {
            if (entry.kind == CatalogueKind::Portrayal && equalsIgnoringCase(entry.id(), name))
                return loadPortrayalCatalogue(entry.file.source);
        }
    }
    if (is_regular_file(path, ignored) && !equalsIgnoringCase(fileNameOf(name), "portrayal_catalogue.xml") &&
        !looksLikeZip(openFile(path).read(4))) {
        throw InputError(
            name, {},
            std::string("this is not a portrayal catalogue: name its folder, its zip or its portrayal_catalogue.xml") +
                (endsWithIgnoringCase(name, ".xml") ? "; a feature catalogue goes with --feature-catalogue" : ""));
    }
    const auto tree = openTree(path);
    const auto isIndex = [](const std::string& file) {
        return equalsIgnoringCase(fileNameOf(file), "portrayal_catalogue.xml");
    };
    if (std::ranges::any_of(tree->paths(), isIndex))
        return loadPortrayalCatalogue(tree);
    // An exchange set carries its catalogues as zips.
    Diagnostics problems;
    auto zips = withZipsInside(tree, problems);
    std::erase_if(zips, [&](const auto& zip) { return std::ranges::none_of(zip->paths(), isIndex); });
    if (zips.size() > 1)
        throw InputError(name, {},
                         "this holds several portrayal catalogues, such as " + zips[0]->displayPath("") + " and " +
                             zips[1]->displayPath("") + "; name one, or add them to the library");
    if (const auto error = std::ranges::find(problems, Severity::Error, &Diagnostic::severity);
        zips.empty() && error != problems.end())
        throw InputError(*error);
    return loadPortrayalCatalogue(zips.empty() ? tree : zips.front());
}

} // namespace

struct CatalogueResolver::State {
    Loading<PortrayalCatalogue> chosenPortrayal;
    Loading<FeatureCatalogue> chosenFeatures;

    std::mutex mutex;
    std::vector<std::shared_ptr<const FileSource>> offeredTrees;
    std::vector<CatalogueEntry> offered;
    Diagnostics offerProblems;
    std::optional<LibraryListing> library;
    std::map<std::string, Loading<PortrayalCatalogue>> portrayals; ///< by file
    std::map<std::string, Loading<FeatureCatalogue>> features;
    std::map<std::pair<std::string, std::string>, ResolvedCatalogues> resolved;

    std::vector<CatalogueEntry> candidates(CatalogueKind kind, std::string_view product, std::string_view edition) {
        if (!library)
            library = CatalogueLibrary().list();
        auto entries = offered;
        entries.insert(entries.end(), library->entries.begin(), library->entries.end());
        return rankedFor(entries, kind, product, edition);
    }

    Loading<PortrayalCatalogue> startPortrayal(const FileRef& file) {
        auto& loading = portrayals[file.displayPath()];
        if (!loading.valid())
            loading = Background([file] { return loadPortrayalCatalogue(file.source); });
        return loading;
    }

    Loading<FeatureCatalogue> startFeatures(const FileRef& file) {
        auto& loading = features[file.displayPath()];
        if (!loading.valid())
            loading = Background([file] { return loadFeatureCatalogue(file); });
        return loading;
    }

    static void noteUnusable(const CatalogueEntry& entry, const InputError& error, Diagnostics& notes) {
        const Diagnostic& cause = error.diagnostic();
        notes.push_back(
            {Severity::Warning, cause.file, cause.place, "the " + entry.title() + " is passed over: " + cause.message});
    }

    std::shared_ptr<const FeatureCatalogue> featuresFor(std::string_view product, std::string_view edition,
                                                        Diagnostics& notes) {
        if (chosenFeatures.valid() && isSameProduct(chosenFeatures.get()->product, product))
            return chosenFeatures.get();
        for (const auto& entry : candidates(CatalogueKind::Features, product, edition)) {
            try {
                return startFeatures(entry.file).get();
            } catch (const InputError& error) {
                noteUnusable(entry, error, notes);
            }
        }
        return nullptr;
    }

    /// Rules are written for the feature catalogue of their own edition, whatever the cell's.
    std::optional<Catalogues> fromLibrary(std::string_view product, std::string_view edition, Diagnostics& notes) {
        for (const auto& entry : candidates(CatalogueKind::Portrayal, product, edition)) {
            const auto loading = startPortrayal(entry.file);
            const auto types = featuresFor(product, entry.version, notes);
            try {
                if (!types && asksForTypes(*loading.get()))
                    throw InputError({}, {}, "it needs a feature catalogue; add one to the library");
                return Catalogues{loading.get(), types};
            } catch (const InputError& error) {
                noteUnusable(entry, error, notes);
            }
        }
        return std::nullopt;
    }

    ResolvedCatalogues resolve(const std::string& product, const std::string& edition) {
        ResolvedCatalogues result{{}, offerProblems};
        auto& [catalogues, notes] = result;
        const auto note = [&result](std::string message) {
            result.notes.push_back({Severity::Note, {}, {}, std::move(message)});
        };
        const auto chosen = chosenPortrayal.valid() ? chosenPortrayal.get() : nullptr;
        if (chosenFeatures.valid() && !isSameProduct(chosenFeatures.get()->product, product))
            note("the chosen feature catalogue is for " + chosenFeatures.get()->product + ", not for " + product);
        if (chosen && isSameProduct(chosen->product, product)) {
            // An author's own catalogue may number its versions as it likes.
            const auto nearest = candidates(CatalogueKind::Features, product, chosen->version);
            const bool hasTwin = !nearest.empty() && isSameEdition(nearest.front().version, chosen->version);
            catalogues = {chosen, featuresFor(product, hasTwin ? chosen->version : edition, notes)};
            if (!chosen->isBuiltIn && !edition.empty() && !isSameEdition(chosen->version, edition))
                note("the chosen portrayal catalogue " + chosen->version + " is used for " + product + " edition " +
                     edition);
        } else {
            if (chosen)
                note("the chosen portrayal catalogue is for " + chosen->product + ", not for " + product);
            if (auto found = fromLibrary(product, edition, notes)) {
                catalogues = std::move(*found);
                if (!isSameEdition(catalogues.portrayal->version, edition)) {
                    note("there is no portrayal catalogue for " + product + " edition " + edition + "; the nearest, " +
                         catalogues.portrayal->version + ", is used");
                }
            } else {
                catalogues = {builtInCatalogue(), featuresFor(product, edition, notes)};
                note(product + " is drawn with the built-in catalogue, not the official symbols");
            }
        }
        if (catalogues.features && !edition.empty() && !isSameEdition(catalogues.features->version, edition)) {
            note("the feature catalogue " + catalogues.features->version + " is used for " + product + " edition " +
                 edition);
        }
        if (library)
            append(notes, library->diagnostics);
        return result;
    }
};

CatalogueResolver::CatalogueResolver(const CatalogueChoice& choice) : state_(std::make_unique<State>()) {
    if (choice.portrayal) {
        state_->chosenPortrayal = Background([path = *choice.portrayal] { return loadChosenPortrayal(path); });
    }
    if (choice.features) {
        state_->chosenFeatures = Background([path = *choice.features] { return loadFeatureCatalogue(path); });
    }
}

CatalogueResolver::~CatalogueResolver() = default;

void CatalogueResolver::offer(const std::shared_ptr<const FileSource>& tree) {
    const std::scoped_lock lock(state_->mutex);
    if (std::ranges::find(state_->offeredTrees, tree) != state_->offeredTrees.end())
        return;
    state_->offeredTrees.push_back(tree);
    state_->resolved.clear();
    try {
        std::ranges::move(findCatalogues(tree, state_->offerProblems), std::back_inserter(state_->offered));
    } catch (const InputError& error) {
        state_->offerProblems.push_back(error.diagnostic());
    }
}

ResolvedCatalogues CatalogueResolver::resolve(std::string_view product, std::string_view edition) {
    const std::scoped_lock lock(state_->mutex);
    const std::pair<std::string, std::string> key(product, edition);
    auto found = state_->resolved.find(key);
    if (found == state_->resolved.end())
        found = state_->resolved.emplace(key, state_->resolve(key.first, key.second)).first;
    return found->second;
}

void CatalogueResolver::requireChosen() const {
    if (state_->chosenPortrayal.valid())
        state_->chosenPortrayal.get();
    if (state_->chosenFeatures.valid())
        state_->chosenFeatures.get();
}

Catalogues CatalogueResolver::chosen() {
    const std::scoped_lock lock(state_->mutex);
    const auto portrayal = state_->chosenPortrayal.valid() ? state_->chosenPortrayal.get() : builtInCatalogue();
    if (state_->chosenFeatures.valid())
        return {portrayal, state_->chosenFeatures.get()};
    Diagnostics ignored;
    return {portrayal,
            state_->featuresFor(portrayal->product, portrayal->isBuiltIn ? "" : portrayal->version, ignored)};
}

} // namespace leadline
