#pragma once

/// Some libraries bring dozens of others with them, and loading those takes a tenth of a short run. Their names are
/// therefore looked up on first use: `#define name LEADLINE_DELAYED(library, name)` after the library's header.
/// The linker drops a library that no name refers to any more.
namespace leadline {

/// Throws std::runtime_error if the library or the name cannot be found.
void* delayedSymbol(const char* library, const char* name);

} // namespace leadline

#define LEADLINE_DELAYED(library, name)                                                                                \
    (*[] {                                                                                                             \
        static auto* const symbol = reinterpret_cast<decltype(&::name)>(::leadline::delayedSymbol(library, #name));    \
        return symbol;                                                                                                 \
    }())
