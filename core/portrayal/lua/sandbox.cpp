#include "core/portrayal/lua/sandbox.h"

#include "core/base/invariant.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/threads.h"
#include "core/portrayal/classic_locale.h"
#include "core/portrayal/lua/lua_support.h"

#include <condition_variable>
#include <utility>
#ifdef _MSC_VER
#include <intrin.h>
#endif

namespace leadline {
namespace {

std::intptr_t stackPosition() {
#ifdef _MSC_VER
    return reinterpret_cast<std::intptr_t>(_AddressOfReturnAddress());
#else
    return reinterpret_cast<std::intptr_t>(__builtin_frame_address(0));
#endif
}

std::string secondsText(std::chrono::milliseconds time) {
    return formatReal(std::chrono::duration<double>(time).count()) + " s";
}

} // namespace

std::string RuleError::located() const {
    if (blamed >= stack.size())
        return message;
    const auto placeOf = [](const RuleFrame& frame) { return frame.file + ':' + std::to_string(frame.line) + ": "; };
    std::string_view text = message;
    for (const auto& frame : stack) {
        if (text.starts_with(placeOf(frame)))
            text.remove_prefix(placeOf(frame).size());
    }
    return placeOf(stack[blamed]).append(text);
}

/// A standing hook would slow every instruction, so this thread sets one only when the rules must stop.
/// Both engines allow lua_sethook at any moment.
class Sandbox::Watchdog {
public:
    explicit Watchdog(Sandbox& sandbox) : sandbox_(sandbox), thread_([this] { watch(); }) {}
    ~Watchdog() {
        {
            const std::scoped_lock lock(mutex_);
            isDone_ = true;
        }
        done_.notify_one();
    }

private:
    void watch() {
        using Clock = std::chrono::steady_clock;
        auto lastProgress = Clock::now();
        std::uint32_t progress = sandbox_.progress_;
        std::unique_lock lock(mutex_);
        while (!done_.wait_for(lock, std::chrono::milliseconds(10), [this] { return isDone_; })) {
            const auto now = Clock::now();
            if (std::exchange(progress, sandbox_.progress_.load()) != progress)
                lastProgress = now;
            const Stop reason = sandbox_.job_.isCancelled()                         ? Stop::Cancelled
                                : now - lastProgress > sandbox_.limits_.featureTime ? Stop::FeatureTime
                                : now - sandbox_.start_ > sandbox_.limits_.cellTime ? Stop::TotalTime
                                                                                    : Stop::None;
            Stop running = Stop::None;
            sandbox_.stop_.compare_exchange_strong(running, reason);
            if (sandbox_.stop_ != Stop::None)
                lua_sethook(sandbox_.main_, onHook, LUA_MASKCOUNT, 1);
        }
    }

    Sandbox& sandbox_;
    std::mutex mutex_;
    std::condition_variable done_;
    bool isDone_ = false;
    Background<void> thread_;
};

Sandbox::Sandbox(RuleSources& sources, std::string topLevelRule, const RuleLimits& limits, Job job,
                 RuleObserver& observer)
    : sources_(sources), topLevelRule_(std::move(topLevelRule)), limits_(limits), job_(std::move(job)),
      observer_(observer), heap_(limits.memoryBytes) {
    main_ = lua_newstate(allocate, this);
    if (!main_)
        throw InputError(sources_.displayPath(topLevelRule_), {}, "there is not enough memory to start Lua");
    const auto error = run([this](lua_State* lua) { openLibraries(lua); });
    LEADLINE_ASSERT(!error);
}

Sandbox& Sandbox::of(lua_State* lua) {
    void* sandbox = nullptr;
    lua_getallocf(lua, &sandbox);
    return *static_cast<Sandbox*>(sandbox);
}

void* Sandbox::allocate(void* sandbox, void* block, std::size_t oldSize, std::size_t newSize) {
    auto& self = *static_cast<Sandbox*>(sandbox);
    void* result = self.heap_.reallocate(block, oldSize, newSize);
    // Lua calls no error handler for want of memory, so this is the last chance to see which rule it was.
    if (!result && newSize != 0 && self.main_)
        self.noteStop(self.main_, Stop::Memory);
    if (self.heap_.heldBytes() > self.collectAbove_) {
        self.collectAbove_ = SIZE_MAX;
        lua_gc(self.main_, LUA_GCRESTART, 0); // only moves a threshold
    }
    return result;
}

void Sandbox::onHook(lua_State* lua, lua_Debug* event) {
    Sandbox& self = of(lua);
    if (self.stop_ != Stop::None) {
        self.raiseStop(lua);
    } else if (event->event == LUA_HOOKLINE) {
        lua::guarded(lua, [&] {
            self.observer_.lineReached(lua);
            return 0;
        });
    }
}

std::optional<RuleError> Sandbox::run(const std::function<void(lua_State*)>& work) {
    job_.throwIfCancelled();
    struct Call {
        Sandbox* sandbox;
        const std::function<void(lua_State*)>* work;
        bool hasFailed = true;

        int enter(lua_State* lua) {
            (*work)(lua);
            return 0;
        }
    } call{this, &work};
    const lua_CFunction protect = [](lua_State* lua) {
        auto* self = static_cast<Call*>(lua_touserdata(lua, 1));
        lua::pushMethod<&Sandbox::recordError>(lua, self->sandbox);
        lua::pushMethod<&Call::enter>(lua, self);
        self->hasFailed = lua_pcall(lua, 0, 0, -2) != 0;
        return 0;
    };
    raised_.reset();
    stackBase_ = stackPosition();
    {
        const ClassicThreadLocale locale;
        const Watchdog watchdog(*this);
        lua_cpcall(main_, protect, &call);
    }
    if (stop_ != Stop::None)
        throwStop();
    if (!call.hasFailed)
        return std::nullopt;
    return raised_.value_or(RuleError{"stack overflow"});
}

RuleError Sandbox::whereabouts(lua_State* lua) const {
    constexpr int deepestFrame = 40;
    RuleError place;
    lua_Debug frame;
    for (int level = 0; level < deepestFrame && lua_getstack(lua, level, &frame); ++level) {
        if (lua_getinfo(lua, "Sln", &frame) && frame.source[0] == '@')
            place.stack.push_back({frame.source + 1, frame.currentline, frame.name ? frame.name : ""});
    }
    auto blamed = std::ranges::find_if(place.stack, [&](const auto& f) { return !frameworkFiles_.contains(f.file); });
    if (blamed == place.stack.end())
        blamed = std::ranges::find_if(place.stack, [](const auto& f) { return f.function != "error"; });
    place.blamed = blamed == place.stack.end() ? 0 : static_cast<std::size_t>(blamed - place.stack.begin());
    return place;
}

int Sandbox::recordError(lua_State* lua) {
    constexpr std::size_t longestMessage = 2000;
    if (stop_ != Stop::None) {
        noteStop(lua, stop_);
        return 1;
    }
    lua_pushvalue(lua, 1);
    const std::string_view text = lua::toText(lua, -1).substr(0, longestMessage);
    raised_ = whereabouts(lua);
    raised_->message = text.empty() ? "an error with no message" : repairedUtf8(text);
    observer_.errorRaised(*raised_);
    lua_settop(lua, 1);
    return 1;
}

void Sandbox::noteStop(lua_State* lua, Stop reason) {
    Stop running = Stop::None;
    stop_.compare_exchange_strong(running, reason);
    if (!stopPlace_)
        stopPlace_ = whereabouts(lua);
}

int Sandbox::raiseStop(lua_State* lua) {
    noteStop(lua, stop_);
    lua_sethook(lua, onHook, LUA_MASKCOUNT, 1);
    lua_pushnil(lua);
    return lua_error(lua);
}

int Sandbox::stop(lua_State* lua, const char* message) {
    noteStop(lua, Stop::Host);
    if (stopPlace_)
        stopPlace_->message = message;
    return raiseStop(lua);
}

int Sandbox::checkNesting(lua_State* lua) {
    constexpr std::intptr_t mostStackBytes = 300'000; // threads have 512 KiB on macOS
    return std::abs(stackPosition() - stackBase_) < mostStackBytes ? 0 : luaL_error(lua, "C stack overflow");
}

void Sandbox::charge(lua_State* lua, std::size_t bytes) {
    if (heap_.charge(bytes))
        return;
    noteStop(lua, Stop::Memory);
    raiseStop(lua);
}

void Sandbox::followLines(lua_State* lua, bool isOn) {
    if (isOn != ((lua_gethookmask(lua) & LUA_MASKLINE) != 0))
        lua_sethook(lua, onHook, LUA_MASKCOUNT | (isOn ? LUA_MASKLINE : 0), 1000);
}

void Sandbox::throwStop() const {
    const RuleError place = stopPlace_.value_or(RuleError{});
    std::string message = place.message;
    switch (stop_) {
    case Stop::Cancelled:
        throw Cancelled();
    case Stop::FeatureTime:
        message = "the rule was stopped: it ran for more than " + secondsText(limits_.featureTime) +
                  " without finishing a feature";
        break;
    case Stop::TotalTime:
        message = "the rules were stopped: they ran for more than " + secondsText(limits_.cellTime) + " on one cell";
        break;
    case Stop::Memory:
        message = "the rule was stopped: it needs more than " + std::to_string(limits_.memoryBytes / limits::mebibyte) +
                  " MiB of memory";
        break;
    default:
        break;
    }
    if (place.stack.empty())
        throw InputError(sources_.displayPath(topLevelRule_), {}, message);
    const RuleFrame& frame = place.stack[place.blamed];
    throw InputError(sources_.displayPath(frame.file), "line " + std::to_string(frame.line), message);
}

} // namespace leadline
