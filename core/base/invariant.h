#pragma once

#include <stdexcept>
#include <string>

namespace leadline {

[[noreturn]] inline void reportBrokenInvariant(const char* condition, const char* function) {
    throw std::logic_error(std::string("internal error in ") + function + ": " + condition + " does not hold");
}

} // namespace leadline

/// States an invariant, and checks it in every build. It throws, so a broken one costs one cell or one task and is
/// reported, where an abort would cost the user all that is open.
#define LEADLINE_ASSERT(condition) ((condition) ? void() : ::leadline::reportBrokenInvariant(#condition, __func__))
