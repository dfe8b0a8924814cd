#include "core/base/text.h"
#include "core/validation/reports.h"
#include "render/validation/findings_page.h"
#include "viewer/cli/checks_command.h"
#include "viewer/cli/commands.h"
#include "viewer/cli/dataset_input.h"

#include <iostream>
#ifdef _WIN32
#include <io.h>
#define isatty _isatty
#else
#include <unistd.h>
#endif

namespace leadline {
namespace {

struct ValidateArguments {
    DatasetInput input;
    CheckArguments checks;
    std::vector<std::string> outputs;
    std::optional<std::string> pictures, palette, shoalTolerance;
    bool json = false;
};

/// One line of standard error that rewrites itself, if that is a terminal.
class ValidationProgressLine {
public:
    Job job() {
        return isatty(2) == 0 ? Job() : Job([this](std::string_view activity, double fraction) {
            show(std::string(activity) + ": " + std::to_string(static_cast<int>(100 * fraction)) + '%');
        });
    }
    void clear() { show(""); }

private:
    void show(std::string text) {
        std::erase_if(text, [](unsigned char character) { return character < ' '; });
        if (text != shown_)
            std::cerr << '\r' << std::string(shown_.size(), ' ') << '\r' << text << std::flush;
        shown_ = std::move(text);
    }

    std::string shown_;
};

/// A grid that is too faulty to draw, but whose faults its product's checks could name, has been validated.
bool wasUnusable(const CheckedFile& file) {
    const auto isOfAGridProduct = [](const FindingGroup& group) {
        return std::ranges::any_of(group.findings.front().s158, [](const std::string& id) {
            return id.starts_with("102_") || id.starts_with("104_") || id.starts_with("111_");
        });
    };
    return file.failure && std::ranges::none_of(file.report.groups, isOfAGridProduct);
}

ExitStatus runValidation(const ValidateArguments& arguments) {
    FindingsPageOptions page{.palette = arguments.palette.value_or("")};
    if (arguments.pictures)
        page.mostPictures = static_cast<std::size_t>(numberOption("--pictures", *arguments.pictures, 0, 10'000));
    for (const std::string& output : arguments.outputs)
        checkFindingsFormat(pathFromUtf8(output));
    const Review review = arguments.checks.review();
    ValidationRequest request{.options = arguments.checks.options(review)};
    if (arguments.shoalTolerance)
        request.shoalTolerance = numberOption("--shoal-tolerance", *arguments.shoalTolerance, 0, 1000);
    std::ranges::transform(arguments.input.paths, std::back_inserter(request.paths), pathFromUtf8);

    ExitStatus status = ExitStatus::Done;
    std::optional<DatasetList> datasets;
    try {
        datasets = arguments.input.open();
    } catch (const InputError& error) {
        // An update without its base, or a set without a sound dataset, still has files to check.
        std::error_code ignored;
        if (request.paths.size() != 1 || !exists(request.paths[0], ignored))
            throw;
        printDiagnostics({error.diagnostic()});
        status = ExitStatus::UnusableInput;
    }
    ValidationProgressLine progress;
    Diagnostics printed;
    if (datasets) {
        datasets->request().resolver->requireChosen();
        for (const DatasetFiles& files : datasets->inputs().datasets)
            request.cells.push_back({{.key = files.base.displayPath(), .files = files}, datasets->request()});
        request.onRead = [&](const PortrayedCell& cell) {
            const DatasetInfo& info = cell.dataset->info;
            Diagnostics notes = datasets->request().resolver->resolve(info.product, info.productEdition).notes;
            if (isEvidence(*cell.catalogues.portrayal))
                append(notes, arguments.input.options.checkAgainst({cell.catalogues.portrayal}));
            progress.clear();
            for (const Diagnostic& note : notes) {
                if (std::ranges::find(printed, note) == printed.end())
                    printDiagnostics({printed.emplace_back(note)});
            }
        };
    }
    CheckedFiles files = validateCollection(request, progress.job());
    progress.clear();
    const auto isOfficial = [](const FindingGroup& group) { return !group.findings.front().s158.empty(); };
    if (!datasets && std::ranges::none_of(
                         files, [&](const auto& file) { return std::ranges::any_of(file.report.groups, isOfficial); }))
        return status;
    for (CheckedFile& file : files) {
        review.applyTo(file.report, file.name);
        if (file.failure)
            printDiagnostics({*file.failure});
        if (wasUnusable(file))
            status = ExitStatus::UnusableInput;
        else if (status == ExitStatus::Done && file.report.count(Severity::Error) > 0)
            status = ExitStatus::ErrorsFound;
    }
    std::cout << (arguments.json ? jsonText(jsonOf(files), JsonLayout::ItemPerLine) + '\n' : toText(files))
              << std::flush;
    if (std::ranges::any_of(arguments.outputs, [](const auto& name) { return isFindingsPage(pathFromUtf8(name)); }))
        startPainting();
    for (const std::string& output : arguments.outputs)
        writeFindings(pathFromUtf8(output), files, page, progress.job());
    progress.clear();
    return status;
}

} // namespace

void addValidateCommand(Command& parent) {
    const auto arguments = std::make_shared<ValidateArguments>();
    Command command = parent.subcommand(
        "validate", "Run the S-158 checks on datasets, updates and exchange sets; exit 1 on errors. No certification");
    arguments->input.addWithPortrayalTo(command);
    arguments->checks.addTo(command);
    command.flag("--json", arguments->json, "Print the findings as JSON");
    command.repeatedOption(
        "-o,--output", "FILE",
        [arguments = arguments.get()](const std::string& file) { arguments->outputs.push_back(file); },
        "Also write the findings as .html, .csv, .geojson, .json or .txt");
    command.option("--pictures", "N", arguments->pictures,
                   "How many findings of an HTML report get a chart picture; by default " +
                       std::to_string(FindingsPageOptions().mostPictures));
    command.option("--palette", "NAME", arguments->palette, "The palette of those pictures");
    command.option("--shoal-tolerance", "METRES", arguments->shoalTolerance,
                   "How much shoaler than a cell an S-102 survey among the paths may be; by default " +
                       formatReal(defaultShoalToleranceMetres));
    command.onRun([arguments] { return runValidation(*arguments); });
    addChecksCommand(parent);
}

} // namespace leadline
