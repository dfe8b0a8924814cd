#include "core/base/text.h"
#include "core/validation/reports.h"
#include "render/validation/findings_page.h"

namespace leadline {
namespace {

std::string findingsEndingOf(const std::filesystem::path& file) {
    return lowerCase(toUtf8(file.extension()));
}

} // namespace

bool isFindingsPage(const std::filesystem::path& file) {
    return findingsEndingOf(file) == ".html" || findingsEndingOf(file) == ".htm";
}

void checkFindingsFormat(const std::filesystem::path& file) {
    constexpr std::array others{".csv", ".geojson", ".json", ".txt"};
    if (!isFindingsPage(file) && std::ranges::count(others, findingsEndingOf(file)) == 0)
        throw InputError(toUtf8(file), "", "the name of a report must end in .html, .csv, .geojson, .json or .txt");
}

void writeFindings(const std::filesystem::path& file, const CheckedFiles& files, const FindingsPageOptions& options,
                   const Job& job) {
    checkFindingsFormat(file);
    const std::string ending = findingsEndingOf(file);
    writeFileAtomically(file, isFindingsPage(file)   ? findingsPage(files, options, job)
                              : ending == ".csv"     ? findingsAsCsv(files)
                              : ending == ".geojson" ? findingsAsGeoJson(files)
                              : ending == ".json"    ? jsonText(jsonOf(files), JsonLayout::ItemPerLine) + '\n'
                                                     : toText(files));
}

} // namespace leadline
