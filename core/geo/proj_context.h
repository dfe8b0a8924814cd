#pragma once

#include "core/geo/proj_library.h"

#include <memory>

namespace leadline {

using ProjContext = std::unique_ptr<PJ_CONTEXT, PJ_CONTEXT* (*)(PJ_CONTEXT*)>;

/// A context that prints nothing and fetches nothing.
inline ProjContext makeProjContext() {
    ProjContext context(proj_context_create(), proj_context_destroy);
    // Some of PROJ's errors reach the logger whatever the log level.
    proj_log_func(context.get(), nullptr, [](void*, int, const char*) {});
    proj_context_set_enable_network(context.get(), 0); // PROJ_NETWORK would have it fetch datum grids
    return context;
}

} // namespace leadline
