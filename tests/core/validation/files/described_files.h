#pragma once

#include "core/base/files.h"

/// Test files, written as text. A line "=== path" starts each, and its extension tells how to read what follows.
namespace leadline::test {

/// Applies edits that have " && " between them. "old => new" replaces the first `old`; anything else is a new line.
std::string edited(std::string text, std::string_view edits);

/// A record a line, with " | " between fields and commas between values. In DSSI, # stands for the true count.
/// "define TAG;labels;formats" describes a field anew, and "bytes old>new" changes the finished file.
std::string cellFromText(std::string_view text);

/// A line is "path", "path type[shape] values" or "path@attribute type values", with | between values, which repeat
/// to fill the shape. A later line replaces an earlier one, and "-path" takes away all that starts so. Types are s,
/// e (an enumeration), bits, u8 to i64, f32, f64, and compounds such as "a:f32,b:s". "let C /path" abbreviates.
std::string hdf5FromText(std::string_view text);

/// In files of other kinds, CERT(subject;issuer;days) is a certificate that expires in so many days, and SIG(name) the
/// signature of an earlier file. A line "pad" takes a file over 10 MiB.
std::shared_ptr<const FileSource> filesFromText(std::string_view text);

} // namespace leadline::test
