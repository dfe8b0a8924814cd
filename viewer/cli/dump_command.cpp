#include "core/base/text.h"
#include "core/dataset/provenance.h"
#include "core/dataset/topology.h"
#include "core/export/feature_export.h"
#include "viewer/cli/commands.h"
#include "viewer/cli/dataset_input.h"

#include <iostream>

namespace leadline {
namespace {

std::string dumpLine(const Dataset& dataset, const Feature& feature) {
    std::vector<std::string> spatials;
    for (const auto& spatial : feature.spatials)
        spatials.push_back(jsonString(toString(spatial.target)));
    const Box box = boundsOf(dataset, feature);
    return R"({"id":)" + jsonString(toString(feature.id())) + R"(,"code":)" + jsonString(feature.code) + R"(,"foid":)" +
           (feature.foid ? jsonString(toString(*feature.foid)) : "null") + R"(,"attributes":)" +
           attributesJson(feature.attributes) + R"(,"spatials":[)" + join(spatials, ",") + R"(],"bbox":)" +
           (box.isEmpty() ? "null" : '[' + positionText(box.min) + ',' + positionText(box.max) + ']') + R"(,"cell":)" +
           jsonString(dataset.info.name) + "}\n";
}

std::string rawTextOf(const Dataset& dataset, const std::string& name) {
    if (equalsIgnoringCase(name, "header"))
        return rawHeaderText(dataset);
    const auto id = parseObjectId(name);
    if (!id)
        throw InputError("", "--raw", '"' + name + "\" is neither \"header\" nor a record such as F12 or C1100");
    return rawRecordText(dataset, *id);
}

} // namespace

void addDumpCommand(Command& parent) {
    const auto input = std::make_shared<DatasetInput>();
    const auto raw = std::make_shared<std::optional<std::string>>();
    Command command = parent.subcommand("dump", "Print each feature as a line of JSON");
    input->addTo(command);
    command.option("--raw", "ID", *raw,
                   "Print instead the ISO 8211 fields of one record (F12, C1100) or of the header");
    command.onRun([input, raw] {
        std::string rawText;
        const ExitStatus status = input->forEach(input->find(), [&](const auto&, const auto& dataset) {
            printDiagnostics(dataset->diagnostics);
            if (*raw) {
                rawText += rawTextOf(*dataset, **raw);
                return;
            }
            for (const Feature& feature : dataset->features)
                std::cout << dumpLine(*dataset, feature);
        });
        if (*raw && rawText.empty())
            throw InputError(input->path, "", "there is no record " + **raw);
        std::cout << rawText;
        return status;
    });
}

} // namespace leadline
