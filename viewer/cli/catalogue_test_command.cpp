#include "core/base/text.h"
#include "render/authoring/coverage_page.h"
#include "viewer/cli/catalogue_commands.h"
#include "viewer/cli/commands.h"
#include "viewer/cli/dataset_input.h"

#include <iostream>

namespace leadline {
namespace {

void writeCaseFile(const std::filesystem::path& file, const SavedCase& saved) {
    writeFileAtomically(file, jsonText(jsonOf(saved), JsonLayout::Indented) + '\n');
}

struct CatalogueTestCommand {
    std::string catalogue;
    std::vector<std::string> cells, cases;
    std::optional<std::string> features, rules, rounds, lcov, page, saveFolder;
    ParameterValues parameters;
    bool asJson = false, noGenerate = false, accept = false, typeChecks = false;

    std::vector<std::filesystem::path> caseFiles() const {
        std::vector<std::filesystem::path> files;
        for (const std::string& name : cases) {
            const auto path = pathFromUtf8(name);
            const std::size_t before = files.size();
            if (!std::filesystem::is_directory(path)) {
                files.push_back(path);
                continue;
            }
            const auto folder = openFolder(path);
            for (const std::string& inner : folder->paths()) {
                if (endsWithIgnoringCase(inner, ".json"))
                    files.push_back(path / pathFromUtf8(inner));
            }
            if (files.size() == before)
                throw InputError(name, {}, "it holds no case; their names end in .json");
        }
        return files;
    }

    ExitStatus runCases(TestBench& bench) const {
        ExitStatus status = ExitStatus::Done;
        for (const auto& file : caseFiles()) {
            try {
                SavedCase saved = readCase(readFile(file), toUtf8(file));
                const bool hadExpected = saved.expected.has_value();
                if (accept)
                    saved.expected.reset();
                const auto emitted = bench.runCase(saved, toUtf8(file)).instructions();
                if (accept) {
                    // The rest of the file stays as its author wrote it.
                    Json json = parseJson(readFile(file), toUtf8(file));
                    json["expected"] = emitted;
                    writeFileAtomically(file, jsonText(json, JsonLayout::Indented) + '\n');
                } else if (!hadExpected && !asJson) {
                    std::cout << toUtf8(file) << ":\n    " << join(emitted, "\n    ") << '\n';
                }
            } catch (const InputError& error) {
                printDiagnostics({error.diagnostic()});
                bench.addNote(toUtf8(file) + " could not be run, and was left out");
                status = ExitStatus::UnusableInput;
            }
        }
        return status;
    }

    /// A file that is there already may hold expected instructions, and so is never replaced.
    void saveExamples(const TestBench& bench, const std::filesystem::path& folder) const {
        std::filesystem::create_directories(folder);
        for (const RuleFinding& finding : bench.findings()) {
            if (!finding.example)
                continue;
            std::string name = finding.type + '-' + finding.check;
            std::erase_if(name, [](char c) { return c == '/' || c == '\\' || c == '.' || c == ':'; });
            const auto holdsExample = [&](const std::filesystem::path& file) {
                const Json held = parseJson(readFile(file), toUtf8(file));
                const Json example = jsonOf(SavedCase{*finding.example});
                return memberOf(held, "feature") == example["feature"] &&
                       memberOf(held, "parameters") == example["parameters"];
            };
            auto file = folder / pathFromUtf8(name + ".json");
            for (int number = 2; std::filesystem::exists(file) && !holdsExample(file); ++number)
                file = folder / pathFromUtf8(name + '-' + std::to_string(number) + ".json");
            if (!std::filesystem::exists(file))
                writeCaseFile(file, {*finding.example});
        }
    }

    ExitStatus run() const {
        if (page && !endsWithIgnoringCase(*page, ".html"))
            throw InputError(*page, {}, "the name must end in .html");
        if (accept && cases.empty())
            throw InputError({}, "--accept", "it needs the cases to write to: give them with --case");
        const auto roundCount =
            rounds ? static_cast<std::size_t>(numberOption("--rounds", *rounds, 0, 10'000)) : CaseSearch::usualRounds;
        const Catalogues catalogues = authoredCatalogues(catalogue, features);
        printDiagnostics(catalogues.portrayal->diagnostics);
        printDiagnostics(checkParameters(parameters, {catalogues.portrayal}));
        TestBench bench(CaseRunner(catalogues, {rules.value_or(""), typeChecks}));
        if (!noGenerate)
            bench.generate(roundCount);
        const DatasetList datasets(cells, {.featureCatalogue = features});
        ExitStatus status =
            datasets.forEach([&](CellLoader& loader) { bench.runCell(loader.cell().dataset, parameters); });
        if (status != ExitStatus::Done)
            bench.addNote("the cells that could not be read, which standard error names, were left out");
        status = std::max(status, runCases(bench));
        if (saveFolder)
            saveExamples(bench, pathFromUtf8(*saveFolder));
        if (lcov)
            writeFileAtomically(pathFromUtf8(*lcov), bench.lcov());
        if (page)
            writeFileAtomically(pathFromUtf8(*page), coveragePage(bench));
        std::cout << (asJson ? jsonText(bench.json(), JsonLayout::Indented) + '\n' : bench.text());
        return std::max(status, bench.hasFailures() ? ExitStatus::ErrorsFound : ExitStatus::Done);
    }
};

} // namespace

void addCatalogueTestCommand(Command& parent) {
    const auto test = std::make_shared<CatalogueTestCommand>();
    Command command = parent.subcommand(
        "test", "Run the rules on generated features, cells and saved cases; report failures and line coverage");
    command.argument("CATALOGUE", test->catalogue, catalogueArgumentHelp);
    command.arguments("CELLS", test->cells, "Cells or folders to run as well", false);
    command.option("--feature-catalogue", "PATH", test->features,
                   "What features are made from; by default from the library");
    command.repeatedOption(
        "--case", "PATH", [test](const std::string& path) { test->cases.push_back(path); },
        "A saved case, or a folder of them, to run and to hold against its expected instructions");
    command.flag("--accept", test->accept, "Write what the rules now emit into those cases, as expected");
    command.option("--save-cases", "FOLDER", test->saveFolder, "Save the smallest feature of each finding as a case");
    command.flag("--no-generate", test->noGenerate, "Run only the cells and the saved cases");
    command.option("--rounds", "N", test->rounds, "How long to search, in rounds of up to 1,600 features (30)");
    command.option("--lcov", "FILE", test->lcov, "Write the line coverage as an lcov tracefile");
    command.option("-o,--output", "FILE", test->page, "Write an .html page with the findings and the annotated source");
    command.option("--rules", "ID", test->rules, "The top-level rule file; by default the first");
    command.flag("--type-checks", test->typeChecks, "Turn on the rules' TypeSystemChecks");
    addAssignmentOption(command, test->parameters);
    command.flag("--json", test->asJson, "Write the results as JSON");
    command.onRun([test] { return test->run(); });
}

} // namespace leadline
