#include "core/base/dates.h"
#include "core/base/text.h"
#include "core/catalogue/product_name.h"
#include "core/dataset/grid.h"
#include "core/exchange/file_identity.h"
#include "core/exchange/inputs.h"
#include "core/formats/iso8211/file_header.h"
#include "core/validation/files/exchange/exchange_pass.h"
#include "core/validation/files/hdf5/coverage_pass.h"

namespace leadline::filecheck {
namespace {

/// Holds a block of metadata against the dataset that it describes.
class DatasetAgreementCheck {
public:
    DatasetAgreementCheck(ExchangePass& pass, ListedResource& resource, const FileRef& file)
        : pass_(pass), resource_(resource), file_(file) {}

    void run() {
        const FileIdentity identity = identify(file_);
        if (identity.kind == FileIdentity::Kind::Other || identity.kind == FileIdentity::Kind::Zip)
            throw InputError({}, {}, "it is encrypted, compressed or in no known format");
        compareText("encodingFormat", identity.format == DatasetFormat::Iso8211 ? "ISO/IEC 8211"
                                      : identity.format == DatasetFormat::Hdf5  ? "HDF5"
                                                                                : "GML");
        if (resource_.name().size() > 7)
            compareText("producerCode", resource_.name().substr(3, 4));
        if (identity.format == DatasetFormat::Hdf5)
            return compareCoverage(CoverageGroup{Hdf5Object(file_, pass_.log.job())});
        compareProduct(identity.info.product, identity.info.productEdition);
        compareIssue(identity.info.date, "");
        if (identity.format == DatasetFormat::Iso8211)
            compareEdition(identity.info);
        if (identity.kind != FileIdentity::Kind::Update)
            compareContent(identity.format);
    }

private:
    void differ(std::string_view ids, std::string_view what, const Word& listed, const Word& own) {
        pass_.add(phrase({ids, " 100_0324"}), resource_,
                  {what, " is ", listed, " in the catalogue, but ", own, " in the dataset"});
    }
    void compareText(const char* path, std::string_view own) {
        if (const std::string listed = resource_.text(path); !listed.empty() && listed != own)
            differ("", path, listed, own);
    }

    void compareProduct(const std::string& product, std::string_view edition) {
        if (!product.empty() && product != resource_.product)
            differ("", "the product", resource_.product, product);
        const std::string listed = resource_.text("productSpecification/version");
        const auto first = split(listed, '.');
        const auto second = split(edition, '.');
        if (first.size() > 1 && second.size() > 1 && (first[0] != second[0] || first[1] != second[1]))
            differ("", "the product's edition", listed, edition);
    }

    void compareIssue(const std::string& date, const std::string& time) {
        const std::string listedDate = resource_.text("issueDate");
        const std::string listedTime = resource_.text("issueTime");
        if (const auto listed = parseDate(listedDate.substr(0, 10)), own = parseDate(date);
            listed && own && listed != own)
            differ("100_0317", "the date of issue", listedDate, date);
        if (const auto listed = parseTimeOfDay(listedTime), own = parseTimeOfDay(time); listed && own && listed != own)
            differ("100_0317", "the time of issue", listedTime, time);
    }

    void compareEdition(const DatasetInfo& info) {
        const bool isReissue = resource_.text("purpose") == "reissue";
        const auto edition = parseInteger(resource_.text("editionNumber"));
        const auto update = parseInteger(resource_.text("updateNumber"));
        if (resource_.isWithdrawal() && (edition.value_or(0) != 0 || !info.isCancelled))
            pass_.add("100_0290", resource_, {"a file that cancels a dataset must have the edition 0"});
        if (edition && *edition != info.edition)
            differ(isReissue ? "100_0288" : "", "the edition", *edition, info.edition);
        if (update && *update != info.update)
            differ(isReissue ? "100_0288" : "", "the update number", *update, info.update);
        if (update && !isReissue && *update != numericExtensionOf(resource_.name()))
            pass_.add("101_0021", resource_, {"updateNumber is ", *update, ", which is not its extension"});
    }

    /// A bound may be rounded to the decimals that it has, if those are two or more.
    void compareBox(std::string_view ids, const Box& own) {
        Box listed;
        bool differs = false;
        for (const auto& [name, side, due] : {std::tuple("boundingBox/westBoundLongitude", &listed.min.x, own.min.x),
                                              std::tuple("boundingBox/southBoundLatitude", &listed.min.y, own.min.y),
                                              std::tuple("boundingBox/eastBoundLongitude", &listed.max.x, own.max.x),
                                              std::tuple("boundingBox/northBoundLatitude", &listed.max.y, own.max.y)}) {
            const std::string text = resource_.text(name);
            const auto value = parseReal(text);
            if (!value)
                return;
            const auto decimals = static_cast<double>(text.size() - std::min(text.find('.'), text.size() - 1) - 1);
            *side = *value;
            differs |= std::abs(*value - due) > std::max(0.99 * std::pow(10, -std::max(decimals, 2.0)), 2e-5);
        }
        if (differs)
            differ(phrase({ids, " 100_0314"}), "the box", describeBox(listed), describeBox(own));
    }

    void compareContent(DatasetFormat format) {
        DatasetFiles files{format, file_};
        for (const ListedResource& other : pass_.resources) {
            if (other.isUpdate() && other.file && other.stem() == resource_.stem())
                files.updates.push_back(*other.file);
        }
        std::ranges::sort(files.updates, {}, [](const FileRef& update) { return fileNameOf(update.path); });
        const auto dataset = readDataset(files, {}, pass_.log.job());
        resource_.references = fileReferencesOf(*dataset);
        const Shape covered = coveredShapeOf(*dataset);
        if (covered.isEmpty())
            return;
        compareBox("101_0008", covered.bounds());
        const Box listed = resource_.coverage.bounds();
        constexpr double lastDigits = 2e-5;
        if (!listed.isEmpty() && !(listed.grown(lastDigits).contains(covered.bounds()) &&
                                   covered.bounds().grown(lastDigits).contains(listed)))
            differ("101_0008", "the extent of the coverage", describeBox(listed), describeBox(covered.bounds()));
        const auto areas = coveredAreasOf(*dataset);
        for (const pugi::xml_node coverage : resource_.node.children("dataCoverage")) {
            for (const auto& [name, scale] : {std::pair("minimumDisplayScale", &CoveredArea::smallestScale),
                                              std::pair("optimumDisplayScale", &CoveredArea::optimumScale),
                                              std::pair("maximumDisplayScale", &CoveredArea::largestScale)}) {
                const auto value = parseReal(valueOfElement(coverage.child(name)));
                if (value && areas.front().*scale > 0 && std::ranges::count(areas, *value, scale) == 0)
                    differ("", name, *value, areas.front().*scale);
            }
        }
    }

    void compareCoverage(const CoverageGroup& root) {
        const std::string specification = root.text("productSpecification");
        const ProductName product = productIn(specification);
        compareProduct(product.product, product.edition);
        compareIssue(root.text("issueDate"), root.text("issueTime"));
        if (const auto box = root.bounds())
            compareBox("102_Dev9002 104_9002 111_9002", *box);
        std::set<std::chrono::sys_seconds> times;
        std::vector<Point> spacings;
        for (const CoverageGroup& container : root.groups()) {
            for (const CoverageGroup& instance : container.groups()) {
                for (const char* name : {"dateTimeOfFirstRecord", "dateTimeOfLastRecord"}) {
                    if (const auto time = parseDateTime(instance.text(name)))
                        times.insert(*time);
                }
                if (const auto geometry = geometryOfInstance(instance))
                    spacings.push_back(geometry->cellMetres());
            }
        }
        for (const bool isEnd : {false, true}) {
            const std::string listed =
                resource_.text(isEnd ? "temporalExtent/timeInstantEnd" : "temporalExtent/timeInstantBegin");
            if (!times.empty() && parseDateTime(listed) &&
                parseDateTime(listed) != (isEnd ? *times.rbegin() : *times.begin()))
                differ("100_0315", isEnd ? "the last time" : "the first time", listed,
                       formatStepTime(isEnd ? *times.rbegin() : *times.begin()));
        }
        if (!spacings.empty())
            compareResolution(spacings);
    }

    void compareResolution(const std::vector<Point>& spacings) {
        for (const auto& match : resource_.node.select_nodes("dataCoverage/approximateGridResolution")) {
            const auto listed = parseReal(valueOfElement(match.node()));
            // One value may stand for both axes.
            const auto fits = [&](Point metres) {
                return *listed > std::min(metres.x, metres.y) / 1.2 && *listed < std::max(metres.x, metres.y) * 1.2;
            };
            if (listed && std::ranges::none_of(spacings, fits))
                differ("102_Dev9003 104_9003 111_9003 100_0323", "the resolution in metres", *listed,
                       phrase({formatReal(spacings.front().x, 1), " by ", formatReal(spacings.front().y, 1)}));
        }
    }

    ExchangePass& pass_;
    ListedResource& resource_;
    const FileRef& file_;
};

} // namespace

void compareWithDataset(ExchangePass& pass, ListedResource& resource) {
    if (!resource.file)
        return;
    try {
        DatasetAgreementCheck(pass, resource, *resource.file).run();
    } catch (const InputError& error) {
        pass.knowsAllReferences = false;
        pass.log.skip({resource.name(), " was not compared with its metadata: ", error.diagnostic().message});
    }
}

} // namespace leadline::filecheck
