#include "core/formats/gml/sources.h"

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/formats/gml/markup.h"

namespace leadline::gml {

std::string_view localName(std::string_view qualified) {
    return qualified.substr(qualified.find(':') + 1);
}

bool isClassName(std::string_view name) {
    return !name.empty() && name.front() >= 'A' && name.front() <= 'Z';
}

bool isMemberName(std::string_view name) {
    return name == "member" || name == "members" || name == "imember" || name == "imembers" ||
           endsWithIgnoringCase(name, "featureMember") || name == "featureMembers";
}

std::vector<Node> elementsOf(Node parent) {
    std::vector<Node> elements;
    for (const Node child : parent.children()) {
        if (child.type() == pugi::node_element)
            elements.push_back(child);
    }
    return elements;
}

Node firstElementOf(Node parent) {
    return parent.find_child([](Node child) { return child.type() == pugi::node_element; });
}

std::string contentOf(Node node) {
    std::string text;
    node.find_node([&](Node part) {
        if (part.type() != pugi::node_element)
            text += part.value();
        else if (!text.empty() && text.back() != ' ')
            text += ' ';
        return false;
    });
    // A character reference may name what is no character.
    return repairedUtf8(trimmed(text));
}

std::string inQuotes(std::string_view text) {
    constexpr std::size_t longest = 80;
    return '"' + repairedUtf8(text.substr(0, longest)) + (text.size() > longest ? "…\"" : "\"");
}

Document::Document(const FileRef& file) : text(decodeXml(file.read(limits::xmlBytes + 1), file.displayPath())) {
    try {
        xml.emplace(text, file.displayPath());
    } catch (const InputError& error) {
        if (!error.diagnostic().message.starts_with("malformed"))
            throw;
        Salvage sound = salvage(text, file.displayPath());
        if (sound.records == 0)
            throw;
        text = std::move(sound.text);
        losses = std::move(sound.losses);
        losses.insert(losses.begin(), error.diagnostic());
        losses.front().message += "; the records that are well-formed by themselves are read";
        xml.emplace(text, file.displayPath());
    }
}

void Sources::add(Document document) {
    constexpr std::size_t mostWithOneId = 8;
    const Node root = document.xml->root();
    files_.emplace(root.root(), documents_.size());
    for (Diagnostic& loss : document.losses)
        flaws_.push_back({Flaw::Kind::Encoding, std::move(loss)});
    documents_.push_back(std::move(document));
    auto& ids = ids_.emplace_back();
    forEachElement(root, [&](Node node) {
        const auto id = attributeOf(node, "id");
        if (!id || id->empty())
            return;
        std::vector<Node>& namesakes = ids[*id];
        if (!namesakes.empty())
            flaw(Flaw::Kind::Reference, node, {},
                 "the gml:id " + inQuotes(*id) + " is used before, at " +
                     documents_.back().xml->placeOf(namesakes.front()));
        if (namesakes.size() < mostWithOneId)
            namesakes.push_back(node);
    });
}

std::optional<std::string> Sources::targetOf(Node link, std::optional<ObjectId> record) {
    const std::string reference = attributeOf(link, "href").value_or("");
    const std::size_t mark = reference.find('#');
    if (mark == std::string::npos) // many producers leave it out
        return reference;
    const std::string_view file = std::string_view(reference).substr(0, mark);
    const auto isNamed = [&](const Document& each) { return equalsIgnoringCase(fileNameOf(each.xml->file()), file); };
    if (file.empty() || isNamed(documents_.front()) || isNamed(documents_[fileOf(link)]))
        return reference.substr(mark + 1);
    flaw(Flaw::Kind::Reference, link, record,
         std::string(link.name()) + " links to " + inQuotes(reference) + " in another file, which is not followed");
    return std::nullopt;
}

std::vector<Node> Sources::elementsWithId(const std::string& id, Node from) const {
    if (const auto& own = ids_[fileOf(from)]; own.contains(id))
        return own.at(id);
    for (auto ids = ids_.rbegin(); ids != ids_.rend(); ++ids) {
        if (const auto found = ids->find(id); found != ids->end())
            return found->second;
    }
    return {};
}

void Sources::name(ObjectId record, Node node, Dataset& dataset) {
    if (const auto id = attributeOf(node, "id"); id && !id->empty())
        dataset.sourceIds.emplace(record, repairedUtf8(*id));
    const std::size_t file = fileOf(node);
    if (const std::ptrdiff_t nameOffset = node.offset_debug(); nameOffset > 0)
        places_[record] = {file, static_cast<std::size_t>(nameOffset - 1), documents_[file].xml->placeOf(node)};
}

Diagnostic Sources::diagnosticAt(Severity severity, Node node, std::string message) const {
    const XmlDocument& xml = *documents_[fileOf(node)].xml;
    return {severity, xml.file(), xml.placeOf(node), std::move(message)};
}

void Sources::flaw(Flaw::Kind kind, Node node, std::optional<ObjectId> record, std::string message,
                   std::optional<LonLat> position) {
    if (flaws_.size() >= limits::flawsPerCell) {
        ++omitted_;
        return;
    }
    flaws_.push_back({kind, diagnosticAt(Severity::Warning, node, std::move(message)), position});
    flaws_.back().diagnostic.object = record ? toString(*record) : "";
}

void Sources::remark(Severity severity, Node node, const std::string& message) {
    if (said_.contains(message))
        return;
    if (said_.size() >= limits::flawsPerCell) {
        ++omitted_;
        return;
    }
    said_.insert(message);
    remarks_.push_back(diagnosticAt(severity, node, message));
}

void Sources::finish(Provenance& provenance, Diagnostics& diagnostics) {
    if (omitted_ > 0) {
        flaws_.push_back({.diagnostic{.file = documents_.front().xml->file(),
                                      .message = std::to_string(omitted_) + " more faults are not listed"}});
    }
    append(diagnostics, remarks_);
    for (const Flaw& each : flaws_)
        diagnostics.push_back(each.diagnostic);
    provenance.flaws = std::move(flaws_);
    provenance.places = std::move(places_);
}

} // namespace leadline::gml
