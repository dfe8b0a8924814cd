#include "core/portrayal/lua/lua_heap.h"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <utility>
#ifdef __linux__
#include <sys/mman.h>
#endif

namespace leadline {

LuaHeap::~LuaHeap() {
    if (spareChunk_.valid())
        ::operator delete (spareChunk_.get(), std::align_val_t{chunkBytes});
    while (chunks_)
        ::operator delete (std::exchange(chunks_, chunks_->next), std::align_val_t{chunkBytes});
    for (LargeBlock* block = largeBlocks_.next; block != &largeBlocks_;) {
        LargeBlock* next = block->next;
        std::free(block);
        block = next;
    }
}

void* LuaHeap::reallocate(void* block, std::size_t oldSize, std::size_t newSize) noexcept {
    if (!block)
        return newSize == 0 ? nullptr : allocate(newSize);
    void* moved = nullptr;
    if (newSize != 0) {
        // Lua counts on it that making a block smaller never fails.
        const std::size_t limit = std::exchange(limit_, newSize <= oldSize ? SIZE_MAX : limit_);
        moved = allocate(newSize);
        limit_ = limit;
        if (!moved)
            return nullptr;
        std::memcpy(moved, block, std::min(oldSize, newSize));
    }
    release(block, oldSize);
    return moved;
}

bool LuaHeap::charge(std::size_t bytes) noexcept {
    if (held_ > limit_ || bytes > limit_ - held_)
        return false;
    held_ += bytes;
    return true;
}

void* LuaHeap::allocate(std::size_t size) noexcept {
    if (size > largestSmallBlock)
        return allocateLarge(size);
    const std::size_t granules = (size + granule - 1) / granule;
    if (FreeBlock* block = freeLists_[granules]) {
        freeLists_[granules] = block->next;
        return block;
    }
    if (static_cast<std::size_t>(end_ - next_) < granules * granule && !addChunk())
        return nullptr;
    void* block = next_;
    next_ += granules * granule;
    return block;
}

void* LuaHeap::allocateLarge(std::size_t size) noexcept {
    if (!charge(size))
        return nullptr;
    auto* block = static_cast<LargeBlock*>(std::malloc(sizeof(LargeBlock) + size));
    if (!block)
        return nullptr;
    *block = {&largeBlocks_, largeBlocks_.next};
    block->next->previous = block;
    largeBlocks_.next = block;
    return block + 1;
}

void LuaHeap::release(void* block, std::size_t size) noexcept {
    if (size > largestSmallBlock) {
        LargeBlock* header = static_cast<LargeBlock*>(block) - 1;
        header->previous->next = header->next;
        header->next->previous = header->previous;
        std::free(header);
        held_ -= size;
        return;
    }
    FreeBlock*& list = freeLists_[(size + granule - 1) / granule];
    list = new (block) FreeBlock{list};
}

void* LuaHeap::newChunk([[maybe_unused]] bool isHuge) noexcept {
    void* chunk = ::operator new (chunkBytes, std::align_val_t{chunkBytes}, std::nothrow);
#ifdef MADV_HUGEPAGE
    if (chunk && isHuge) { // one page fault instead of 512, and that one now
        madvise(chunk, chunkBytes, MADV_HUGEPAGE);
        *static_cast<volatile char*>(chunk) = 0;
    }
#endif
    return chunk;
}

bool LuaHeap::addChunk() noexcept {
    if (!charge(chunkBytes))
        return false;
    // The first chunk is enough for a small cell, which would not fill it.
    void* chunk = spareChunk_.valid() ? std::exchange(spareChunk_, {}).get() : newChunk(chunks_ != nullptr);
    if (!chunk)
        return false;
    // Clearing fresh memory takes up to a quarter of a run, so another core does it meanwhile.
    if (chunks_ && freeCoreCount() > 1) {
        try {
            spareChunk_ = Background([] { return newChunk(true); });
        } catch (const std::bad_alloc&) {
            spareChunk_ = {};
        }
    }
    chunks_ = new (chunk) FreeBlock{chunks_};
    next_ = static_cast<std::byte*>(chunk) + sizeof(FreeBlock);
    end_ = static_cast<std::byte*>(chunk) + chunkBytes;
    return true;
}

} // namespace leadline
