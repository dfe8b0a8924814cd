#pragma once

#include "core/catalogue/feature_catalogue.h"
#include "core/formats/dataset_reader.h"

/// GML for tests, in an invented product S-999.
namespace leadline::test {

/// The members start on line 3. An update has a number above 0.
std::string gmlDataset(const std::string& members, int update = 0, const std::string& product = "S-999");
/// A feature, on one line.
std::string gmlFeature(const std::string& id, const std::string& properties, const std::string& type = "Zone");
/// Geometry properties from the numbers as written.
std::string gmlPoint(const std::string& numbers);
std::string gmlArea(const std::string& numbers);
/// A navigational warning with a long text, and its preamble.
std::string gmlWarning(const std::string& geometry);

/// Zone is a feature, and Rule and Vessel are information. Zone has the attributes of each type, and associations.
std::string sampleGmlCatalogueXml();
std::shared_ptr<const FeatureCatalogue> sampleGmlCatalogue();
/// Datasets that between them use every part of the profile.
std::vector<std::string> sampleGmlDatasets();

/// The base and its updates, by the sample catalogue unless `context` has another source.
Dataset readGml(const std::vector<std::string>& files, ReadContext context = {}, std::optional<int> lastUpdate = {});

} // namespace leadline::test
