#include "core/catalogue/style_sheet.h"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    using namespace leadline;
    const std::string_view text(data, size);
    Diagnostics diagnostics;
    const StyleSheet sheet(text, "fuzzed.css", diagnostics);
    sheet.declarationsFor("path", "a", "sl b c");
    sheet.declarationsFor("", "", text.substr(0, 64));
    StyleSheet::parseDeclarations(text);
    return 0;
}
