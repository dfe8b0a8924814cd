#include "core/base/xml.h"

#include "core/base/diagnostic.h"
#include "core/base/limits.h"
#include "core/base/text.h"

#include <algorithm>
#include <cstring>

namespace leadline {
namespace {

std::string lineAt(const std::string& text, std::ptrdiff_t offset) {
    const auto end = text.begin() + std::clamp<std::ptrdiff_t>(offset, 0, std::ssize(text));
    return "line " + std::to_string(1 + std::count(text.begin(), end, '\n'));
}

struct ElementWalker final : pugi::xml_tree_walker {
    bool dropsPrefixes = true;
    pugi::xml_node tooDeep;

    bool for_each(pugi::xml_node& node) override {
        if (static_cast<std::size_t>(depth()) > limits::xmlDepth) {
            tooDeep = node;
            return false;
        }
        // The shorter name is written over the old one, so the node keeps its offset.
        if (const char* colon = dropsPrefixes ? std::strchr(node.name(), ':') : nullptr)
            node.set_name(std::string(colon + 1).c_str());
        return true;
    }
};

} // namespace

XmlDocument::XmlDocument(std::string_view bytes, std::string file, Prefixes prefixes)
    : file_(std::move(file)), document_(std::make_unique<pugi::xml_document>()) {
    if (bytes.size() > limits::xmlBytes)
        throw InputError(
            file_, "", "XML larger than the limit of " + std::to_string(limits::xmlBytes / limits::mebibyte) + " MiB");
    text_ = decodeText(bytes);
    if (trimmed(text_).empty())
        throw InputError(file_, "", "the file is empty");
    const auto result = document_->load_buffer(text_.data(), text_.size(), pugi::parse_default | pugi::parse_doctype,
                                               pugi::encoding_utf8);
    if (!result)
        throw InputError(file_, lineAt(text_, result.offset), "malformed XML: " + lowerCase(result.description()));
    for (const auto node : document_->children()) {
        if (node.type() == pugi::node_doctype && std::strstr(node.value(), "<!ENTITY"))
            throw InputError(file_, placeOf(node),
                             "declares XML entities, which are not expanded: write their text in place");
    }
    ElementWalker walker;
    walker.dropsPrefixes = prefixes == Prefixes::Drop;
    if (!document_->traverse(walker))
        throw InputError(file_, placeOf(walker.tooDeep),
                         "XML nested deeper than the limit of " + std::to_string(limits::xmlDepth));
}

std::string XmlDocument::placeOf(pugi::xml_node node) const {
    while (node && node.offset_debug() < 0)
        node = node.parent();
    return lineAt(text_, node.offset_debug());
}

std::string textOf(pugi::xml_node node) {
    return std::string(trimmed(node.text().get()));
}

std::string childText(pugi::xml_node parent, const char* name) {
    return textOf(parent.child(name));
}

std::optional<std::string> attributeOf(pugi::xml_node node, std::string_view name) {
    for (const auto attribute : node.attributes()) {
        const std::string_view qualified = attribute.name();
        if (qualified.substr(qualified.find(':') + 1) == name && !qualified.starts_with("xmlns:"))
            return std::string(trimmed(attribute.value()));
    }
    return std::nullopt;
}

} // namespace leadline
