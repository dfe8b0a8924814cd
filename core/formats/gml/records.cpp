#include "core/formats/gml/records.h"

#include "core/base/text.h"
#include "core/dataset/topology.h"
#include "core/formats/gml/attributes.h"
#include "core/formats/gml/geometry.h"
#include "core/formats/gml/members.h"

namespace leadline::gml {
namespace {

std::optional<FeatureObjectId> objectIdentifierIn(Node node) {
    const auto part = [&](const char* name, std::int64_t most) {
        const auto value = parseInteger(contentOf(node.child(name)));
        return value >= 0 && value <= most ? value : std::nullopt;
    };
    const auto agency = part("agency", UINT16_MAX);
    const auto number = part("featureIdentificationNumber", UINT32_MAX);
    const auto subdivision = part("featureIdentificationSubdivision", UINT16_MAX);
    if (!agency || !number || !subdivision)
        return std::nullopt;
    return FeatureObjectId{static_cast<std::uint16_t>(*agency), static_cast<std::uint32_t>(*number),
                           static_cast<std::uint16_t>(*subdivision)};
}

class RecordAssembler {
public:
    RecordAssembler(Sources& sources, PositionReader& positions, const FeatureCatalogue* types, Dataset& dataset)
        : sources_(sources), types_(types), dataset_(dataset), members_(findMembers(sources, types)),
          attributes_(sources, types), geometry_(sources, positions, dataset) {}

    void run(std::vector<SourceFile>& files, const Job& job) {
        findEndsOfClasses();
        for (std::size_t index = 0; index < members_.size(); ++index) {
            job.throwIfCancelled();
            if (index % 1024 == 0)
                job.report("Reading " + dataset_.info.name,
                           static_cast<double>(index) / static_cast<double>(members_.size()));
            Member& member = members_[index];
            if (classEnds_.contains(index))
                continue;
            addRecord(member);
            for (const std::size_t file : member.files) {
                if (file > 0)
                    files[file].changes.push_back({*member.id, file == member.files.front()
                                                                   ? UpdateInstruction::Insert
                                                                   : UpdateInstruction::Modify});
            }
        }
        // What information says of a feature is noted on the feature, unless the feature has said it too.
        for (const bool isFeature : {true, false}) {
            for (const Member& member : members_) {
                if ((member.kind == Member::Kind::Feature) == isFeature)
                    addLinksOf(member);
            }
        }
        for (const auto& [index, ends] : classEnds_)
            addAssociationsOfClass(members_[index], ends);
        addLinksOfSpatials();
    }

private:
    struct ClassEnds {
        std::set<std::size_t> sources;
        std::map<std::size_t, std::string> targets; ///< with their roles
    };

    /// The first generation of the profile writes an association that has attributes as a record between its ends.
    /// It stays a record if it joins nothing, or if repeating its attributes for each pair would multiply the file.
    void findEndsOfClasses() {
        const auto isClass = [&](std::size_t index) { return members_[index].kind == Member::Kind::AssociationClass; };
        for (std::size_t index = 0; index < members_.size(); ++index) {
            for (const Link& link : members_[index].links) {
                if (!link.target || isClass(index) == isClass(*link.target))
                    continue;
                if (!isClass(index)) {
                    classEnds_[*link.target].sources.insert(index);
                    continue;
                }
                const bool joinsFeatures =
                    types_->featureAssociations.contains(associationNamed(*types_, members_[index].node.name())->code);
                classEnds_[index].sources.insert(*link.target);
                if (!link.isInverse && (members_[*link.target].kind == Member::Kind::Feature) == joinsFeatures)
                    classEnds_[index].targets.emplace(*link.target, link.role);
            }
        }
        std::erase_if(classEnds_, [&](const auto& entry) {
            constexpr std::size_t mostTargets = 4;
            constexpr std::size_t mostRepeatedBytes = 1024;
            const auto& [sources, targets] = entry.second;
            std::size_t bytes = 0;
            members_[entry.first].node.find_node([&](Node part) {
                bytes += attributeOf(part, "href")
                             ? 0
                             : 32 + std::string_view(part.name()).size() + std::string_view(part.value()).size();
                return false;
            });
            return targets.empty() || sources.size() < 2 || targets.size() > mostTargets ||
                   (sources.size() > 2 && bytes > mostRepeatedBytes);
        });
    }

    void addRecord(Member& member) {
        const bool isFeature = member.kind == Member::Kind::Feature;
        const ObjectId id{
            isFeature ? RecordKind::Feature : RecordKind::Information,
            static_cast<std::uint32_t>(1 + (isFeature ? dataset_.features.size() : dataset_.information.size()))};
        member.id = id;
        sources_.name(id, member.node, dataset_);
        const Record record{id.number, static_cast<std::uint16_t>(member.files.size())};
        const Node identifier = member.node.child("featureObjectIdentifier");
        const auto foid = objectIdentifierIn(identifier);
        if (foid || (types_ && !attributes_.isDefined(identifier.name()))) {
            if (std::erase(member.attributes, identifier) > 0 && !foid)
                sources_.remark(
                    Severity::Note, identifier,
                    "a featureObjectIdentifier that is not three numbers is shown only in the source of its record");
        }
        Attributes attributes = attributes_.read(member.attributes, id);
        if (!isFeature) {
            for (const Node property : member.geometry) {
                if (firstElementOf(property))
                    sources_.flaw(Flaw::Kind::Encoding, property, id,
                                  std::string(member.node.name()) +
                                      " is an information type, so its geometry is left out");
            }
            dataset_.information.add({record, member.node.name(), std::move(attributes)});
            return;
        }
        Feature feature{record, member.node.name(), foid, std::move(attributes)};
        for (const Node property : member.geometry)
            geometry_.read(property, feature);
        dataset_.features.add(std::move(feature));
    }

    void addLinksOf(const Member& member) {
        for (const Link& link : member.links) {
            const bool isHeld = !attributeOf(link.node, "href");
            const auto reference = isHeld ? "" : sources_.targetOf(link.node, member.id);
            if (reference && !link.target)
                reportDangling(link.node, member.id, *reference);
            if (!reference || !link.target || !member.id || !members_[*link.target].id)
                continue;
            // Part 10b-8.4.1: the attributes of an association lie in an element that is named for it.
            const Node inner = isHeld ? Node() : firstElementOf(link.node);
            const bool isWrapped = inner && isClassName(inner.name()) && !attributes_.isDefined(inner.name());
            associate(member, members_[*link.target], link.role, isWrapped ? inner.name() : "",
                      attributes_.read(elementsOf(isWrapped ? inner : inner.parent()), *member.id));
        }
    }

    void reportDangling(Node link, std::optional<ObjectId> record, const std::string& reference) {
        sources_.flaw(Flaw::Kind::Reference, link, record,
                      std::string(link.name()) + " links to " + inQuotes(reference) +
                          ", which is no record of this dataset");
    }

    void addAssociationsOfClass(const Member& association, const ClassEnds& ends) {
        const Attributes attributes = attributes_.read(association.attributes, *members_[*ends.sources.begin()].id);
        for (const auto& [target, role] : ends.targets) {
            for (const std::size_t source : ends.sources) {
                if (source != target)
                    associate(members_[source], members_[target], role, association.node.name(), attributes);
            }
        }
    }

    void addLinksOfSpatials() {
        std::unordered_map<std::string, const Member*> information;
        for (const Member& member : members_) {
            if (member.id && member.id->kind == RecordKind::Information)
                information.emplace(attributeOf(member.node, "id").value_or(""), &member);
        }
        for (const auto& [spatial, link] : geometry_.links()) {
            const auto reference = sources_.targetOf(link, spatial);
            if (!reference)
                continue;
            const auto found = information.find(*reference);
            if (found == information.end() || reference->empty()) {
                reportDangling(link, spatial, *reference);
                continue;
            }
            const std::string role = roleOf(link);
            const_cast<Record*>(findRecord(dataset_, spatial))
                ->informationAssociations.push_back({*found->second->id, codeOf({}, *found->second, role), role});
        }
    }

    void associate(const Member& source, const Member& target, std::string role, std::string_view className,
                   Attributes attributes) {
        const fc::AssociationType* named = types_ ? associationNamed(*types_, className) : nullptr;
        std::string code = named               ? named->code
                           : className.empty() ? codeOf(source.node.name(), target, role)
                                               : std::string(className);
        ObjectId from = *source.id;
        ObjectId to = *target.id;
        if (from.kind == RecordKind::Information && to.kind == RecordKind::Feature) {
            std::swap(from, to);
            if (joined_.contains({from, to}))
                return;
            const fc::AssociationType* type = types_ ? associationNamed(*types_, code) : nullptr;
            if (type && !type->roles.empty())
                role = type->roles.front() == role ? type->roles.back() : type->roles.front();
        }
        joined_.emplace(from, to);
        auto& associations = to.kind == RecordKind::Feature
                                 ? dataset_.features.edit(from.number)->featureAssociations
                                 : const_cast<Record*>(findRecord(dataset_, from))->informationAssociations;
        associations.push_back({to, std::move(code), std::move(role), std::move(attributes)});
    }

    bool isKindOf(std::string_view code, const std::vector<std::string>& candidates) const {
        constexpr int deepestInheritance = 64;
        for (int depth = 0; depth < deepestInheritance && !code.empty(); ++depth) {
            if (std::ranges::find(candidates, code) != candidates.end())
                return true;
            const auto* type = typeNamed(*types_, code);
            code = type ? std::string_view(type->superType) : "";
        }
        return false;
    }

    /// A file names only the role. The association is that of the best binding, else one that has the role.
    std::string codeOf(std::string_view sourceType, const Member& target, const std::string& role) const {
        if (!types_)
            return role;
        const bool isToFeature = target.kind == Member::Kind::Feature;
        const auto* feature = fc::find(types_->featureTypes, sourceType);
        const auto* type = typeNamed(*types_, sourceType);
        const auto* bindings = isToFeature ? (feature ? &feature->featureBindings : nullptr)
                               : type      ? &type->informationBindings
                                           : nullptr;
        const fc::AssociationBinding* best = nullptr;
        int bestMerit = 0;
        for (std::size_t index = 0; bindings && index < bindings->size(); ++index) {
            const fc::AssociationBinding& binding = (*bindings)[index];
            const int merit =
                (binding.role == role ? 2 : 0) + (isKindOf(target.node.name(), binding.targetTypes) ? 1 : 0);
            if (merit > bestMerit)
                std::tie(best, bestMerit) = std::pair(&binding, merit);
        }
        if (bestMerit >= 2)
            return best->association;
        for (const auto& [code, association] :
             isToFeature&& feature ? types_->featureAssociations : types_->informationAssociations) {
            if (std::ranges::find(association.roles, role) != association.roles.end())
                return code;
        }
        return best ? best->association : role;
    }

    Sources& sources_;
    const FeatureCatalogue* types_;
    Dataset& dataset_;
    std::vector<Member> members_;
    AttributeReader attributes_;
    GeometryReader geometry_;
    std::map<std::size_t, ClassEnds> classEnds_; ///< by the index of the association class
    std::set<std::pair<ObjectId, ObjectId>> joined_;
};

} // namespace

void readRecords(Sources& sources, PositionReader& positions, const FeatureCatalogue* types, Dataset& dataset,
                 std::vector<SourceFile>& files, const Job& job) {
    RecordAssembler(sources, positions, types, dataset).run(files, job);
}

} // namespace leadline::gml
