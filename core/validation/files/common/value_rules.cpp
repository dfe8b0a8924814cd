#include "core/validation/files/common/value_rules.h"

#include "core/base/dates.h"
#include "core/base/limits.h"
#include "core/base/text.h"

#include <utility>

namespace leadline::filecheck {
namespace {

constexpr std::string_view decimalDigits = "0123456789";
constexpr std::string_view capitalNameLetters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";
constexpr std::string_view anyNameLetters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-";

bool consistsOf(std::string_view text, std::string_view letters) {
    return text.find_first_not_of(letters) == std::string_view::npos;
}

/// How a product narrows the names of Part 17.
struct FileNaming {
    std::string_view product;
    std::size_t longestStem;
    std::string_view letters;
    std::string_view datasetEnding; ///< a pattern, in lower case
    std::string_view supportEndings;
};
constexpr FileNaming fileNamings[] = {{"101", 17, capitalNameLetters, "999", "txt tif"},
                                      {"102", 19, capitalNameLetters, "h5", ""},
                                      {"104", SIZE_MAX, anyNameLetters, "h5", "xml"},
                                      {"111", SIZE_MAX, anyNameLetters, "h5", "xml"}};

/// Empty if the name is sound.
std::string faultOfFileName(std::string_view name, std::string_view product, std::size_t longestStem,
                            std::string_view letters) {
    const std::string_view stem = name.substr(0, name.rfind('.'));
    if (stem.size() + 1 >= name.size())
        return "it has no extension";
    if (!hasPattern(stem.substr(0, 3), product.size() == 3 ? product : "999") ||
        (product.size() == 3 && !stem.starts_with(product)))
        return "it does not start with the number of its product";
    if (stem.size() < 7 || !consistsOf(stem.substr(3, 4), capitalNameLetters.substr(0, 36)))
        return "the product's number is not followed by a producer code of four capitals or digits";
    if (const std::size_t odd = stem.find_first_not_of(letters); odd != std::string_view::npos)
        return "the character " + inQuotes(stem.substr(odd, 1)) + " is not allowed";
    if (stem.size() > longestStem)
        return phrase({"it has ", stem.size(), " characters before the dot, and may have ", longestStem});
    return {};
}

void checkNameForProduct(FileLog& log, const Where& where, std::string_view name, bool isDataset) {
    const auto* naming = std::ranges::find(fileNamings, log.product(), &FileNaming::product);
    if (naming == std::end(fileNamings))
        return;
    std::string fault = faultOfFileName(name, naming->product, naming->longestStem, naming->letters);
    const std::string ending = lowerCase(name.substr(name.rfind('.') + 1));
    if (fault.empty() &&
        !(isDataset ? hasPattern(ending, naming->datasetEnding) : isAmong(ending, naming->supportEndings)))
        fault = "the product has no such extension";
    if (!fault.empty())
        log.add(isDataset ? "100_0303" : "100_0304", where,
                {inQuotes(name), " is no file name of S-", naming->product, ": ", fault});
}

bool isZoneSuffix(std::string_view text, std::string_view offsetPattern) {
    return text.empty() || text == "Z" ||
           ((text[0] == '+' || text[0] == '-') && hasPattern(text.substr(1), offsetPattern));
}

} // namespace

NumberSet::NumberSet(const char* list) {
    constexpr double endless = std::numeric_limits<double>::max();
    const auto items = wordsOf(list);
    for (const std::string_view& item : items) {
        text_ += text_.empty() ? "" : &item == &items.back() ? " or " : ", ";
        const std::size_t dots = item.find("..");
        if (item.starts_with('>')) {
            ranges_.emplace_back(std::nextafter(parseReal(item.substr(1)).value_or(0), endless), endless);
            text_ += phrase({"above ", item.substr(1)});
        } else if (dots == std::string_view::npos) {
            ranges_.emplace_back(parseReal(item).value_or(0), parseReal(item).value_or(0));
            text_ += item;
        } else {
            const std::string_view last = item.substr(dots + 2);
            ranges_.emplace_back(parseReal(item.substr(0, dots)).value_or(0), parseReal(last).value_or(endless));
            text_ += phrase({item.substr(0, dots), last.empty() ? " or more" : " to ", last});
        }
    }
}

bool NumberSet::contains(double number) const {
    for (const auto& [least, greatest] : ranges_) {
        if (number >= least && number <= greatest)
            return true;
    }
    return ranges_.empty();
}

bool hasPattern(std::string_view text, std::string_view pattern) {
    return std::ranges::equal(text, pattern, [](char found, char wanted) {
        return wanted == '9' ? found >= '0' && found <= '9' : found == wanted;
    });
}

bool isBasicDate(std::string_view text) {
    return hasPattern(text, "99999999") && parseDate(text);
}

bool isBasicTime(std::string_view text) {
    return hasPattern(text.substr(0, 6), "999999") && isZoneSuffix(text.substr(6), "9999") && parseTimeOfDay(text);
}

bool isBasicDateTime(std::string_view text) {
    return text.size() > 9 && text[8] == 'T' && isBasicDate(text.substr(0, 8)) && isBasicTime(text.substr(9));
}

bool isSchemaDate(std::string_view text) {
    return hasPattern(text.substr(0, 10), "9999-99-99") && isZoneSuffix(text.substr(10), "99:99") &&
           parseDate(text.substr(0, 10));
}

bool isSchemaTime(std::string_view text) {
    if (!hasPattern(text.substr(0, 8), "99:99:99") || !parseTimeOfDay(text.substr(0, 8)))
        return false;
    text.remove_prefix(8);
    if (hasPattern(text.substr(0, 2), ".9"))
        text.remove_prefix(std::min(text.find_first_not_of(decimalDigits, 1), text.size()));
    return isZoneSuffix(text, "99:99");
}

bool isSchemaDateTime(std::string_view text) {
    return text.size() > 11 && text[10] == 'T' && isSchemaDate(text.substr(0, 10)) && isSchemaTime(text.substr(11));
}

std::optional<DurationFault> faultOfDuration(std::string_view text) {
    if (text.find('-') != std::string_view::npos)
        return DurationFault{"100_0311", "it is negative"};
    if (!text.starts_with('P'))
        return DurationFault{"100_0310", "it does not start with P"};
    if (text.ends_with('T'))
        return DurationFault{text == "PT" ? "100_0308 100_0309" : "100_0309", "no time follows its T"};
    if (text == "P")
        return DurationFault{"100_0308", "it has no number"};
    std::string_view units = "YMD";
    bool isInTime = false;
    for (std::string_view rest = text.substr(1); !rest.empty();) {
        if (rest[0] == 'T' && !std::exchange(isInTime, true)) {
            units = "HMS";
            rest.remove_prefix(1);
        }
        const std::string_view number = rest.substr(0, rest.find_first_not_of("0123456789."));
        const char unit = number.size() < rest.size() ? rest[number.size()] : '\0';
        if (!isInTime && (unit == 'H' || unit == 'S' || (unit == 'M' && units.find('M') == std::string_view::npos)))
            return DurationFault{"100_0309", "its hours, minutes or seconds have no T before them"};
        if (number.ends_with('.'))
            return DurationFault{"100_0307", "no digit follows its decimal point"};
        if (!parseReal(number) || units.find(unit) == std::string_view::npos ||
            (unit != 'S' && !consistsOf(number, decimalDigits)))
            return DurationFault{"100_0308", "its numbers and units do not pair up in order"};
        units.remove_prefix(units.find(unit) + 1);
        rest.remove_prefix(number.size() + 1);
    }
    if (text.find_first_of(decimalDigits.substr(1)) == std::string_view::npos)
        return DurationFault{"100_0311", "it is zero"};
    return {};
}

std::optional<int> majorEditionOf(std::string_view text) {
    const ProductName name = productIn(text);
    const auto number = parseInteger(split(name.product.empty() ? text : name.edition, '.').front());
    return number && *number >= 0 && *number < 1000 ? std::optional(static_cast<int>(*number)) : std::nullopt;
}

void checkDatasetFile(FileLog& log, const FileRef& file, std::size_t bytes) {
    const std::string_view name = fileNameOf(file.path);
    if (const std::string fault = faultOfFileName(name, log.product(), SIZE_MAX, anyNameLetters); !fault.empty())
        log.add("100_0284", {}, {inQuotes(name), " is no file name of S-100: ", fault});
    checkNameForProduct(log, {}, name, true);
    // Only S-101 makes a rule of the size; the other products give it as advice.
    if (bytes > 10 * limits::mebibyte)
        log.add(log.product() == "101" ? "101_0009 100_0255" : "102_Dev9005 104_9005 111_9005", {},
                {"the file has ", bytes, " bytes, which is over 10 MiB"});
}

void checkSupportFileName(FileLog& log, const Where& where, std::string_view name) {
    checkNameForProduct(log, where, name, false);
}

} // namespace leadline::filecheck
