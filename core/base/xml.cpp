#include "core/base/xml.h"

#include "core/base/diagnostic.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/wording.h"

#include <QStringDecoder>
#include <algorithm>
#include <cstring>

namespace leadline {
namespace {

/// In lower case; empty if the file starts with no declaration that names one.
std::string declaredEncodingOf(std::string_view bytes) {
    const std::string_view declaration = bytes.starts_with("<?xml") ? bytes.substr(0, bytes.find('>')) : "";
    const auto opening = declaration.find_first_of("\"'", declaration.find("encoding"));
    if (opening == std::string_view::npos)
        return {};
    const std::string_view rest = declaration.substr(opening + 1);
    return lowerCase(trimmed(rest.substr(0, rest.find(declaration[opening]))));
}

/// Those that decodeText reads. Files that declare Latin-1 are mostly in its superset.
bool isUnicodeOrWestern(std::string_view encoding) {
    return encoding.empty() || encoding.starts_with("utf") || encoding.ends_with("ascii") || encoding == "iso-8859-1" ||
           encoding == "latin1" || encoding == "latin-1" || encoding.ends_with("1252");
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

std::string decodeXml(std::string_view bytes, const std::string& file) {
    if (bytes.size() > limits::xmlBytes)
        throw InputError(file, "", "XML larger than the limit of " + inMebibytes(limits::xmlBytes));
    const std::string encoding = declaredEncodingOf(bytes);
    if (isUnicodeOrWestern(encoding) || isValidUtf8(bytes))
        return decodeText(bytes);
    const auto refusal = [&](const char* cause) {
        return InputError(file, "line 1",
                          "declares the encoding " + repairedUtf8(encoding.substr(0, 40)) + cause +
                              ": save it as UTF-8");
    };
    QStringDecoder decoder(encoding.c_str()); // which code pages it knows depends on how Qt was built
    if (!decoder.isValid())
        throw refusal(", which is not known here");
    const QString text = decoder.decode(QByteArrayView(bytes.data(), static_cast<qsizetype>(bytes.size())));
    if (decoder.hasError() || !text.startsWith(u"<?xml"))
        throw refusal(", but is not written in it");
    return decodeText(text.toStdString());
}

XmlDocument::XmlDocument(std::string_view bytes, std::string file, Prefixes prefixes)
    : file_(std::move(file)), document_(std::make_unique<pugi::xml_document>()) {
    const std::string text = decodeXml(bytes, file_);
    for (auto end = text.find('\n'); end != std::string::npos; end = text.find('\n', end + 1))
        lineEnds_.push_back(end);
    if (trimmed(text).empty())
        throw InputError(file_, "", "the file is empty");
    const auto result = document_->load_buffer(text.data(), text.size(),
                                               pugi::parse_default | pugi::parse_doctype | pugi::parse_ws_pcdata_single,
                                               pugi::encoding_utf8);
    if (!result)
        throw InputError(file_, lineAt(result.offset), "malformed XML: " + lowerCase(result.description()));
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

std::string XmlDocument::lineAt(std::ptrdiff_t offset) const {
    const auto end = std::ranges::lower_bound(lineEnds_, static_cast<std::size_t>(std::max<std::ptrdiff_t>(offset, 0)));
    return "line " + std::to_string(1 + (end - lineEnds_.begin()));
}

std::string XmlDocument::placeOf(pugi::xml_node node) const {
    while (node && node.offset_debug() < 0)
        node = node.parent();
    return lineAt(node.offset_debug());
}

std::string rootElementOf(std::string_view head) {
    const std::string text = decodeText(head);
    std::string_view rest = trimmed(text);
    while (rest.starts_with("<?") || rest.starts_with("<!")) {
        const std::size_t end = rest.starts_with("<!--") ? rest.find("-->") : 1;
        rest.remove_prefix(std::min(rest.find('<', end), rest.size()));
    }
    if (!rest.starts_with('<'))
        return {};
    const std::string_view name = rest.substr(1, rest.find_first_of(" \t\n/>") - 1);
    return lowerCase(name.substr(name.rfind(':') + 1));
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
