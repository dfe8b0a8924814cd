#pragma once

#include "core/dataset/object_id.h"

#include <vector>

struct lua_State;

namespace leadline {

struct RuleFrame {
    std::string file; ///< within the catalogue
    int line = 0;
    std::string function; ///< empty if Lua knows no name
};

struct RuleError {
    std::string message;
    std::vector<RuleFrame> stack; ///< innermost first
    std::size_t blamed = 0;       ///< the frame where an author should look first

    /// "Rules/Light.lua:12: message"
    std::string located() const;
};

/// Follows one run of the rules. Each call leaves the Lua stack as it was.
class RuleObserver {
public:
    virtual ~RuleObserver() = default;

    /// Before any file of the catalogue has run.
    virtual void opened(lua_State*) {}
    /// Just before and after PortrayalMain.
    virtual void starting(lua_State*) {}
    virtual void finished(lua_State*) {}
    virtual void moduleLoading(lua_State*) {}
    /// The module's value is on top of the stack, unless it failed.
    virtual void moduleLoaded(lua_State*, const std::string& /*path*/, bool /*succeeded*/) {}
    /// The rules named this object to the host, or were told of it.
    virtual void touched(ObjectId) {}
    /// The arguments start the stack, and the result, if any, follows them.
    virtual void hostCalled(lua_State*, const char* /*name*/, int /*arguments*/) {}
    /// Returns whether the run should go on.
    virtual bool emitted(lua_State*, std::uint32_t /*feature*/) { return true; }
    virtual void errorRaised(const RuleError&) {}
    /// Every debugger action, if `wantsDebugger`.
    virtual void debuggerEntered(lua_State*, std::string_view /*action*/, std::string_view /*text*/) {}
    virtual bool wantsDebugger() const { return false; }
    /// Before each line, while `wantsLines`; that is asked at the start and after each emitted feature.
    virtual void lineReached(lua_State*) {}
    virtual bool wantsLines() const { return false; }
};

} // namespace leadline
