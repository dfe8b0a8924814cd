#pragma once

#include "core/catalogue/feature_catalogue.h"
#include "core/dataset/topology.h"
#include "core/portrayal/lua/lua_support.h"
#include "core/portrayal/lua/sandbox.h"

#include <span>

/// The standard host functions of Part 13.
namespace leadline {

/// What the host functions answer from, during one run.
class Host {
public:
    Host(const Dataset& dataset, const FeatureCatalogue* types, Sandbox& sandbox, RuleObserver& observer)
        : dataset(dataset), types(types), sandbox(sandbox), observer(observer) {}

    /// Defines them all as globals.
    void install(lua_State* lua);

    const ReverseIndex& references();
    /// These raise a Lua error for an argument that names no such record.
    const Feature& featureAt(lua_State* lua, int argument);
    const InformationRecord& informationAt(lua_State* lua, int argument);

    const Dataset& dataset;
    const FeatureCatalogue* types; ///< may be null
    Sandbox& sandbox;
    RuleObserver& observer;

private:
    std::optional<ReverseIndex> references_;
};

/// Each pushes one result.
struct HostFunction {
    const char* name;
    void (*answer)(Host&, lua_State*);
};
std::span<const HostFunction> dataHostFunctions();
std::span<const HostFunction> spatialHostFunctions();
std::span<const HostFunction> typeHostFunctions();

void pushObjectId(lua_State* lua, ObjectId id);
/// Pushes one of the catalogue's functions; raises a Lua error if it lacks it.
void pushCatalogueFunction(lua_State* lua, const char* name);
bool hasCatalogueFunction(lua_State* lua, const char* name);
/// The IDs of the targets whose association and role are the second and third argument.
void pushAssociatedInformation(Host& host, lua_State* lua, const Record* record);

} // namespace leadline
