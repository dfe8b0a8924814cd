#include "core/catalogue/catalogue_xml.h"

#include "core/drawing/xml_styles.h"

namespace leadline {

pugi::xml_node englishChild(pugi::xml_node parent, const char* name) {
    for (const auto child : parent.children(name)) {
        const auto language = XmlStyles::property(child, "language");
        if (language.empty() || language == "eng" || language == "en")
            return child;
    }
    return parent.child(name);
}

std::string localisedText(pugi::xml_node node) {
    return textOf(node.child("text") ? englishChild(node, "text") : node);
}

CatalogueItem readCatalogueItem(pugi::xml_node node) {
    const auto description = englishChild(node, "description");
    CatalogueItem item{XmlStyles::property(node, "id"), childText(description, "name"),
                       childText(description, "description")};
    if (item.name.empty())
        item.name = item.id;
    return item;
}

} // namespace leadline
