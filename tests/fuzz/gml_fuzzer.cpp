#include "core/compare/dataset_comparison.h"
#include "core/dataset/topology.h"
#include "core/formats/gml/gml_reader.h"
#include "core/inspect/pick_report.h"
#include "tests/fuzz/cell_input.h"
#include "tests/support/sample_gml.h"

#include <pugixml.hpp>
#include <random>
#include <sstream>

extern "C" std::size_t LLVMFuzzerMutate(char* data, std::size_t size, std::size_t maximum);

namespace leadline::test {
namespace {

/// Random bytes seldom leave XML well-formed, so most changes are made to its tree.
std::string withGmlTreeMutated(std::string_view text, std::minstd_rand& random) {
    pugi::xml_document document;
    if (!document.load_buffer(text.data(), text.size()))
        return {};
    const pugi::xpath_node_set elements = document.select_nodes("/*//*");
    if (elements.empty())
        return {};
    pugi::xml_node node = elements[random() % elements.size()].node();
    const pugi::xml_node other = elements[random() % elements.size()].node();
    const auto mutated = [](std::string value) {
        const std::size_t size = value.size();
        value.resize(size + 16);
        value.resize(LLVMFuzzerMutate(value.data(), size, size + 16));
        return value;
    };
    switch (random() % 8) {
    case 0:
        node.parent().remove_child(node);
        break;
    case 1:
        node.append_copy(other);
        break;
    case 2:
        node.set_name(std::string(other.name()).c_str());
        break;
    case 3:
        node.prepend_attribute("href").set_value(other.first_attribute().value());
        break;
    case 4:
        node.prepend_copy(other.last_attribute());
        break;
    case 5:
        node.last_attribute().set_value(mutated(node.last_attribute().value()).c_str());
        break;
    default:
        node.text().set(mutated(node.text().get()).c_str());
    }
    std::ostringstream result;
    document.save(result, "", pugi::format_raw);
    return std::move(result).str();
}

void readAndUseGml(std::string_view input) {
    const std::size_t mark = input.find(nextFileMark);
    std::vector files{std::string(input.substr(0, mark))};
    if (mark != std::string_view::npos)
        files.emplace_back(input.substr(mark + nextFileMark.size()));
    gmlReader().recognises(files.front());
    ReadContext context;
    if (input.size() % 3 == 0)
        context.featureCatalogueFor = [](const auto&, const auto&) { return nullptr; };
    const Dataset dataset = readGml(files, context);
    const Vocabulary vocabulary(sampleGmlCatalogue().get());
    for (const Feature& feature : dataset.features) {
        shapeOf(dataset, feature.id());
        attributeReport(dataset, feature, vocabulary);
        rawReport(dataset, feature);
    }
    unlinkedInformationReport(dataset, vocabulary);
    if (input.size() % 4 == 0)
        compareDatasets(readGml(files, context, 0), dataset);
}

} // namespace
} // namespace leadline::test

extern "C" std::size_t LLVMFuzzerCustomMutator(char* data, std::size_t size, std::size_t maximum, unsigned seed) {
    std::minstd_rand random(seed);
    const std::string_view input(data, size);
    const std::size_t mark = std::min(input.find(leadline::test::nextFileMark), size);
    const std::string base = random() % 4 == 0 ? "" : leadline::test::withGmlTreeMutated(input.substr(0, mark), random);
    return base.empty() ? LLVMFuzzerMutate(data, size, maximum)
                        : (base + std::string(input.substr(mark))).copy(data, maximum);
}

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    try {
        leadline::test::readAndUseGml({data, size});
    } catch (const leadline::InputError&) {
        return 0; // a refusal is a right answer; any other exception is not
    }
    return 0;
}
