#pragma once

#include "core/dataset/topology.h"

struct lua_State;

/// A dataset as Lua tables.
namespace leadline {

/// Pushes a table with the dataset's identity, its `objects` and its `spatialLinks`.
void pushCheckedDataset(lua_State* lua, const Dataset& dataset, const ReverseIndex& index);

/// These set a field of the table on top of the stack.
void setLuaText(lua_State* lua, const char* key, std::string_view text);
void setLuaNumber(lua_State* lua, const char* key, double number);
void setLuaId(lua_State* lua, const char* key, ObjectId id);

} // namespace leadline
