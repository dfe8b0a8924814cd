#pragma once

#include "core/base/files.h"
#include "core/catalogue/product_name.h"
#include "core/validation/files/common/file_log.h"

/// What values and names may look like, in any format.
namespace leadline::filecheck {

/// The shortest way half round the WGS 84 ellipsoid.
inline constexpr double metresToAntipode = 20'003'931;

/// Numbers and closed ranges with blanks between: "1..30 44", "0..", "-1 >0". An empty list allows every number.
class NumberSet {
public:
    NumberSet(const char* list = "");

    bool allowsAll() const { return ranges_.empty(); }
    bool contains(double number) const;
    /// "1 to 30 or 44".
    const std::string& text() const { return text_; }

private:
    std::vector<std::pair<double, double>> ranges_;
    std::string text_;
};

/// In `pattern`, 9 stands for any digit.
bool hasPattern(std::string_view text, std::string_view pattern);
/// 20260131, 235900Z and 20260131T235900Z, the basic forms of ISO 8601. The zone may be absent, or an offset.
bool isBasicDate(std::string_view text);
bool isBasicTime(std::string_view text);
bool isBasicDateTime(std::string_view text);
/// 2026-01-31, 23:59:00Z and 2026-01-31T23:59:00Z, as XML Schema has them.
bool isSchemaDate(std::string_view text);
bool isSchemaTime(std::string_view text);
bool isSchemaDateTime(std::string_view text);

struct DurationFault {
    std::string_view ids;
    std::string_view cause;
};
/// Nothing for a positive duration such as P1DT6H.
std::optional<DurationFault> faultOfDuration(std::string_view text);

/// The first number of "2.0.0", or the one after the product in "INT.IHO.S-102.3.0.0".
std::optional<int> majorEditionOf(std::string_view text);

/// The name and the size of a dataset's file, for the log's product.
void checkDatasetFile(FileLog& log, const FileRef& file, std::size_t bytes);
void checkSupportFileName(FileLog& log, const Where& where, std::string_view name);

} // namespace leadline::filecheck
