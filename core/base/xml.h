#pragma once

#include <memory>
#include <optional>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace leadline {

/// An XML file as UTF-8. Editors often save a file in another encoding than it declares, so the declaration counts
/// only where the bytes do not speak for themselves. Throws InputError beyond the size limit, and if it cannot be met.
std::string decodeXml(std::string_view bytes, const std::string& file);

/// An XML file in any encoding. Namespaces change with every edition of S-100, so prefixes are dropped
/// from element names unless asked otherwise. Entities are never expanded.
class XmlDocument {
public:
    enum class Prefixes : bool { Drop, Keep };

    /// Throws InputError, with the line, for malformed XML and for XML beyond the limits.
    XmlDocument(std::string_view bytes, std::string file, Prefixes prefixes = Prefixes::Drop);

    pugi::xml_node root() const { return document_->document_element(); }
    const std::string& file() const { return file_; }
    /// "line 12", for a Diagnostic.
    std::string placeOf(pugi::xml_node node) const;

private:
    std::string lineAt(std::ptrdiff_t offset) const;

    std::string file_;
    std::vector<std::size_t> lineEnds_;
    std::unique_ptr<pugi::xml_document> document_;
};

/// The local name, in lower case, of the first element in the start of a file; empty if that is not XML.
std::string rootElementOf(std::string_view head);
/// Without surrounding blanks; empty if absent.
std::string textOf(pugi::xml_node node);
std::string childText(pugi::xml_node parent, const char* name);
/// By local name, whatever the attribute's prefix.
std::optional<std::string> attributeOf(pugi::xml_node node, std::string_view name);

} // namespace leadline
