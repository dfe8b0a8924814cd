#pragma once

#include "core/base/files.h"
#include "core/base/xml.h"
#include "core/dataset/provenance.h"

#include <set>

namespace leadline::gml {

using Node = pugi::xml_node;

inline constexpr std::string_view headerElement = "DatasetIdentificationInformation";

std::string_view localName(std::string_view qualified);
/// GML names classes with a capital, and their properties without.
bool isClassName(std::string_view name);
/// member, imember, members, featureMember and the like.
bool isMemberName(std::string_view name);
/// The children that are elements.
std::vector<Node> elementsOf(Node parent);
Node firstElementOf(Node parent);
/// All text within the element, however comments, CDATA and markup divide it; trimmed.
std::string contentOf(Node node);
/// In quotes, and cut short if it is long.
std::string inQuotes(std::string_view text);

/// One parsed file.
struct Document {
    /// Keeps the sound records of a file that is not well-formed. Throws InputError if there are none.
    explicit Document(const FileRef& file);

    std::string text; ///< what was parsed
    std::optional<XmlDocument> xml;
    Diagnostics losses;
};

/// The base and the updates that apply, their identifiers, and the faults found in them.
class Sources {
public:
    void add(Document document);
    std::vector<Document>& documents() { return documents_; }
    std::size_t fileOf(Node node) const { return files_.at(node.root()); }

    /// The identifier that a link names. Nothing, with a flaw, if it leads to another file.
    std::optional<std::string> targetOf(Node link, std::optional<ObjectId> record);
    /// The first few elements with that gml:id: those of the file of `from`, then those of the latest file.
    std::vector<Node> elementsWithId(const std::string& id, Node from) const;

    /// Notes where a record was written, and its gml:id.
    void name(ObjectId record, Node node, Dataset& dataset);
    void flaw(Flaw::Kind kind, Node node, std::optional<ObjectId> record, std::string message,
              std::optional<LonLat> position = {});
    std::size_t flawCount() const { return flaws_.size() + omitted_; }
    /// For what is no damage. The same message is given once.
    void remark(Severity severity, Node node, const std::string& message);
    /// Hands over the flaws, the remarks and the places.
    void finish(Provenance& provenance, Diagnostics& diagnostics);

private:
    Diagnostic diagnosticAt(Severity severity, Node node, std::string message) const;

    std::vector<Document> documents_;
    std::map<Node, std::size_t> files_; ///< by the node of the whole document
    std::vector<std::unordered_map<std::string, std::vector<Node>>> ids_;
    std::unordered_map<ObjectId, SourcePlace> places_;
    std::vector<Flaw> flaws_;
    Diagnostics remarks_;
    std::set<std::string> said_;
    std::size_t omitted_ = 0;
};

/// Calls `visit` for every element below `top`, in file order.
template <typename Visit>
void forEachElement(Node top, const Visit& visit) {
    top.find_node([&](Node node) {
        if (node.type() == pugi::node_element)
            visit(node);
        return false;
    });
}

} // namespace leadline::gml
