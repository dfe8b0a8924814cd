#include "core/drawing/def.h"
#include "core/drawing/def_interpreter.h"

#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    using namespace leadline;
    const std::string_view text(data, size);
    interpretDef(text);
    if (decodedDef(encodedDef(text)) != text)
        std::abort();
    return 0;
}
