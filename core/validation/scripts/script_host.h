#pragma once

#include "core/validation/scripts/check_scripts.h"
#include "core/validation/spatial/relations.h"

struct lua_State;

namespace leadline {

class Sandbox;

/// The table `Host`, on which resources/checks/library builds the vocabulary of the checks. In Lua, features and
/// then information objects are numbered from 1, and the parts of the arrangement from -1 downwards.
class ScriptHost {
public:
    /// Without an input, checks can only be defined.
    ScriptHost(Sandbox& sandbox, const ScriptInput* input) : sandbox_(sandbox), input_(input) {}

    void install(lua_State* lua);
    const std::vector<ScriptCheck>& defined() const { return defined_; }

    std::function<void(ScriptFinding)> onFinding;

private:
    int define(lua_State* lua);
    int progress(lua_State* lua);
    int report(lua_State* lua);
    int dataset(lua_State* lua);
    int bindings(lua_State* lua);
    int valueType(lua_State* lua);
    int curves(lua_State* lua);
    int lines(lua_State* lua);
    int closestVertices(lua_State* lua);
    int makeSet(lua_State* lua);
    int related(lua_State* lua);
    int uncovered(lua_State* lua);
    int sides(lua_State* lua);
    int spots(lua_State* lua);
    int pieces(lua_State* lua);
    int gaps(lua_State* lua);
    int commonGround(lua_State* lua);

    const ScriptInput& input() const;
    const Relations& relations() const { return input().relations(); }
    std::uint32_t featureAt(lua_State* lua, int argument) const;
    std::uint32_t curveAt(lua_State* lua, int argument) const;
    Subject subjectAt(lua_State* lua, int argument) const;
    const FeatureSet& setAt(lua_State* lua, int argument) const;
    void pushParts(lua_State* lua, const std::vector<std::uint32_t>& parts, Arrangement::Kind kind) const;
    int pushPatches(lua_State* lua) const;

    Sandbox& sandbox_;
    const ScriptInput* input_;
    std::vector<ScriptCheck> defined_;
    std::vector<FeatureSet> sets_;
    // Results wait here while they are pushed, since a Lua error would pass over the destructor of a local.
    std::vector<Relations::Match> matches_;
    std::vector<GroundPatch> patches_;
    std::vector<Edge> edges_;
    std::unordered_map<std::uint32_t, Mask::Reason> masks_;
    Shape shape_;
};

} // namespace leadline
