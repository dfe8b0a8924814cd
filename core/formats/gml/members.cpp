#include "core/formats/gml/members.h"

#include "core/base/text.h"
#include "core/formats/gml/geometry.h"

namespace leadline::gml {
namespace {

using MemberKind = Member::Kind;

bool isGenericLinkName(std::string_view name) {
    return name == "informationAssociation" || name == "featureAssociation" || name == "invInformationAssociation" ||
           name == "invFeatureAssociation";
}

class MemberFinder {
public:
    MemberFinder(Sources& sources, const FeatureCatalogue* types) : sources_(sources), types_(types) {}

    std::vector<Member> run() {
        for (const Document& document : sources_.documents())
            addFile(document.xml->root());
        for (std::size_t index = 0; index < members_.size(); ++index) {
            for (Link& link : members_[index].links)
                link.target = targetOf(link, index);
        }
        decideKinds();
        return std::move(members_);
    }

private:
    void addFile(Node root) {
        for (const Node child : elementsOf(root)) {
            const std::string_view name = child.name();
            if (isMemberName(name)) {
                const MemberKind hint = name.starts_with("imember") ? MemberKind::Information
                                        : name == "members"         ? MemberKind::Undecided
                                                                    : MemberKind::Feature;
                for (const Node member : elementsOf(child))
                    add(member, hint);
                if (!firstElementOf(child) && attributeOf(child, "href"))
                    sources_.targetOf(child,
                                      {}); // reports one in another file; one in this file is read where it stands
            } else if (isRecord(child)) {
                add(child, MemberKind::Undecided);
            } else if (name != "boundedBy" && !lowerCase(name).starts_with("dataset") &&
                       !GeometryReader::isObject(child)) {
                sources_.remark(Severity::Note, child,
                                "the element " + std::string(name) + " is no record, and is passed over");
            }
        }
    }

    /// For an element that no wrapper marks as one.
    bool isRecord(Node node) const {
        if (types_ && typeNamed(*types_, node.name()))
            return true;
        return isClassName(node.name()) && attributeOf(node, "id") && !GeometryReader::isObject(node) &&
               !isAttribute(node) && !attributeOf(node, "href");
    }

    bool isAttribute(Node node) const {
        const std::string_view name = node.name();
        return types_ && (types_->simpleAttributes.contains(name) || types_->complexAttributes.contains(name));
    }

    /// Part 10b-11.5: a record of an update replaces the one with its identifier, in its place.
    std::size_t placeFor(Node node) {
        const std::size_t file = sources_.fileOf(node);
        const std::string id = attributeOf(node, "id").value_or("");
        auto& namesakes = byId_[id];
        const auto replaced =
            std::ranges::find_if(namesakes, [&](std::size_t index) { return members_[index].files.back() < file; });
        if (replaced != namesakes.end()) {
            Member& member = members_[*replaced];
            member = {.node = node, .files = std::move(member.files)};
            member.files.push_back(file);
            return *replaced;
        }
        constexpr std::size_t mostNamesakes = 8;
        if (!id.empty() && namesakes.size() < mostNamesakes)
            namesakes.push_back(members_.size());
        members_.push_back({.node = node, .files = {file}});
        return members_.size() - 1;
    }

    std::optional<std::size_t> add(Node node, MemberKind hint) {
        if (GeometryReader::isObject(node) && !(types_ && typeNamed(*types_, node.name())))
            return std::nullopt; // read when a feature links to it
        const std::size_t index = placeFor(node);
        Member member = std::move(members_[index]);
        members_[index].files = member.files;
        for (const Node property : elementsOf(node)) {
            const Node inner = firstElementOf(property);
            if (std::string_view(property.name()) == "boundedBy")
                continue;
            if (isAttribute(property) && !equalsIgnoringCase(property.name(), "geometry")) {
                // A catalogue may give a role and an attribute one code.
                const bool isLink =
                    attributeOf(property, "href") && types_->roles.contains(std::string_view(property.name()));
                isLink ? member.links.push_back({property, roleOf(property)}) : member.attributes.push_back(property);
            } else if (GeometryReader::isProperty(property)) {
                member.geometry.push_back(property);
            } else if (attributeOf(property, "href")) {
                member.links.push_back(
                    {property, roleOf(property),
                     std::string_view(property.name()).starts_with("inv") && isGenericLinkName(property.name())});
            } else if (inner && isRecord(inner)) {
                for (const Node part : elementsOf(property)) {
                    if (const auto target = add(part, MemberKind::Undecided))
                        member.links.push_back({property, roleOf(property), false, target});
                }
            } else if (inner || !contentOf(property).empty() || !types_ ||
                       !types_->roles.contains(std::string_view(property.name()))) {
                member.attributes.push_back(property);
            }
        }
        member.kind = kindOf(member, hint);
        members_[index] = std::move(member);
        return index;
    }

    MemberKind kindOf(const Member& member, MemberKind hint) {
        const std::string_view name = member.node.name();
        if (types_ && types_->featureTypes.contains(name))
            return MemberKind::Feature;
        if (types_ && types_->informationTypes.contains(name))
            return MemberKind::Information;
        if (types_ && associationNamed(*types_, name))
            return MemberKind::AssociationClass;
        if (types_)
            sources_.remark(Severity::Warning, member.node,
                            "the feature catalogue has no type " + std::string(name) +
                                ", so its records are shown as written");
        const bool hasPlace = std::ranges::any_of(
            member.geometry, [](Node property) { return firstElementOf(property) || attributeOf(property, "href"); });
        if (hasPlace)
            placedTypes_.insert(name);
        return hasPlace ? MemberKind::Feature : hint;
    }

    /// Identifiers repeat in real files, and a record does not link to itself if another will do.
    std::optional<std::size_t> targetOf(const Link& link, std::size_t source) const {
        const std::string reference = attributeOf(link.node, "href").value_or("");
        const auto found = byId_.find(reference.substr(reference.find('#') + 1));
        if (link.target || found == byId_.end() || found->second.empty())
            return link.target;
        const auto other = std::ranges::find_if(found->second, [&](std::size_t index) { return index != source; });
        return other == found->second.end() ? source : *other;
    }

    /// Where nothing tells, a record without a place is information if a feature leads to it, and else a feature,
    /// so that every record can be found.
    void decideKinds() {
        std::vector<std::size_t> reached;
        for (std::size_t index = 0; index < members_.size(); ++index) {
            Member& member = members_[index];
            if (member.kind == MemberKind::Undecided && placedTypes_.contains(member.node.name()))
                member.kind = MemberKind::Feature;
            if (member.kind != MemberKind::Undecided)
                reached.push_back(index);
        }
        for (std::size_t next = 0; next < reached.size(); ++next) {
            for (const Link& link : members_[reached[next]].links) {
                if (link.target && members_[*link.target].kind == MemberKind::Undecided) {
                    members_[*link.target].kind = MemberKind::Information;
                    reached.push_back(*link.target);
                }
            }
        }
        for (Member& member : members_)
            member.kind = member.kind == MemberKind::Undecided ? MemberKind::Feature : member.kind;
    }

    Sources& sources_;
    const FeatureCatalogue* types_;
    std::vector<Member> members_;
    std::unordered_map<std::string, std::vector<std::size_t>> byId_;
    std::set<std::string_view> placedTypes_;
};

} // namespace

std::vector<Member> findMembers(Sources& sources, const FeatureCatalogue* types) {
    return MemberFinder(sources, types).run();
}

std::string roleOf(Node link) {
    constexpr std::size_t longestRole = 200;
    for (const char* holder : {"arcrole", "role"}) {
        const std::string role =
            isGenericLinkName(localName(link.name())) ? attributeOf(link, holder).value_or("") : "";
        if (!role.empty())
            return repairedUtf8(role.substr(role.find_last_of("/:#") + 1, longestRole));
    }
    return link.name();
}

const fc::AssociationType* associationNamed(const FeatureCatalogue& types, std::string_view name) {
    for (const std::string_view code : {name, name.ends_with("Type") ? name.substr(0, name.size() - 4) : name}) {
        for (const auto* associations : {&types.informationAssociations, &types.featureAssociations}) {
            if (const auto* found = fc::find(*associations, code))
                return found;
        }
    }
    return nullptr;
}

const fc::InformationType* typeNamed(const FeatureCatalogue& types, std::string_view name) {
    const fc::InformationType* feature = fc::find(types.featureTypes, name);
    return feature ? feature : fc::find(types.informationTypes, name);
}

} // namespace leadline::gml
