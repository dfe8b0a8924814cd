#pragma once

#include "core/base/threads.h"

#include <array>
#include <cstddef>
#include <new>

namespace leadline {

/// The memory of one Lua state. Small blocks come from free lists over large chunks, and the destructor
/// releases everything at once, so the state need not be closed object by object.
class LuaHeap {
public:
    explicit LuaHeap(std::size_t limit) : limit_(limit) {}
    ~LuaHeap();
    LuaHeap(const LuaHeap&) = delete;
    LuaHeap& operator=(const LuaHeap&) = delete;

    /// The contract of lua_Alloc. Null once the limit would be passed.
    void* reallocate(void* block, std::size_t oldSize, std::size_t newSize) noexcept;
    /// Counts memory that the host holds for the rules. False if it does not fit.
    bool charge(std::size_t bytes) noexcept;
    std::size_t heldBytes() const { return held_; }

private:
    static constexpr std::size_t chunkBytes = std::size_t{2} << 20;
    static constexpr std::size_t granule = 8;
    static constexpr std::size_t largestSmallBlock = 1024;
    struct FreeBlock {
        FreeBlock* next;
    };
    struct LargeBlock {
        LargeBlock* previous;
        LargeBlock* next;
    };

    void* allocate(std::size_t size) noexcept;
    void* allocateLarge(std::size_t size) noexcept;
    void release(void* block, std::size_t size) noexcept;
    bool addChunk() noexcept;
    static void* newChunk(bool isHuge) noexcept;

    std::array<FreeBlock*, largestSmallBlock / granule + 1> freeLists_{};
    FreeBlock* chunks_ = nullptr;
    Background<void*> spareChunk_;
    std::byte* next_ = nullptr;
    std::byte* end_ = nullptr;
    LargeBlock largeBlocks_{&largeBlocks_, &largeBlocks_};
    std::size_t limit_;
    std::size_t held_ = 0;
};

} // namespace leadline
