#pragma once

#include "core/catalogue/feature_catalogue.h"
#include "core/formats/gml/sources.h"

namespace leadline::gml {

/// A property that names another record, or holds one.
struct Link {
    Node node;
    std::string role;
    bool isInverse = false;            ///< the first generation of the profile writes both ends
    std::optional<std::size_t> target; ///< index of the member, if it is there
};

/// The element of a feature, an information type or an association class, with its properties sorted.
struct Member {
    enum class Kind : std::uint8_t { Undecided, Feature, Information, AssociationClass };

    Node node;
    Kind kind = Kind::Undecided;
    std::vector<std::size_t> files; ///< each that defined it; the last one stands
    std::vector<Node> attributes;
    std::vector<Node> geometry;
    std::vector<Link> links;
    std::optional<ObjectId> id; ///< none for an association class that became attributes of associations
};

/// The members that stand after the updates, in file order, each of a decided kind and with its links followed.
/// `types` may be null.
std::vector<Member> findMembers(Sources& sources, const FeatureCatalogue* types);

/// The role that a link plays: its name, or for a generic link the end of its arcrole.
std::string roleOf(Node link);
/// The association of that code, which may have "Type" appended; null if there is none.
const fc::AssociationType* associationNamed(const FeatureCatalogue& types, std::string_view name);
/// A feature type or an information type; null if there is none.
const fc::InformationType* typeNamed(const FeatureCatalogue& types, std::string_view name);

} // namespace leadline::gml
