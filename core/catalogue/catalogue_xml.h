#pragma once

#include "core/base/xml.h"
#include "core/catalogue/portrayal_catalogue.h"

/// What the portrayal catalogue and its alert catalogue write alike.
namespace leadline {

/// The child in English, else the first.
pugi::xml_node englishChild(pugi::xml_node parent, const char* name);
std::string localisedText(pugi::xml_node node);
CatalogueItem readCatalogueItem(pugi::xml_node node);

} // namespace leadline
