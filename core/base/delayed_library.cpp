#include "core/base/delayed_library.h"

#include <dlfcn.h>
#include <stdexcept>
#include <string>

namespace leadline {

void* delayedSymbol(const char* library, const char* name) {
    void* handle = dlopen(library, RTLD_LAZY);
    void* symbol = handle ? dlsym(handle, name) : nullptr;
    if (!symbol)
        throw std::runtime_error(std::string("the library ") + library +
                                 " is needed, and cannot be used: " + dlerror());
    return symbol;
}

} // namespace leadline
