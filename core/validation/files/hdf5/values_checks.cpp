#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/validation/files/hdf5/coverage_pass.h"

namespace leadline::filecheck {
namespace {

/// Reads the values of many time steps at once: each request to the HDF5 library costs more than a small grid does.
class StepValuesReader {
public:
    explicit StepValuesReader(std::span<const CoverageGroup> groups) : groups_(groups) {}

    /// `group` is one of the groups, and `values` its dataset of `count` elements.
    std::vector<float> read(const CoverageGroup& group, const Hdf5Object& values, const std::string& member,
                            std::size_t count) {
        const std::pair key(&group, member);
        if (!ahead_.contains(key) && !isDamaged_ && count > 0)
            readAhead(static_cast<std::size_t>(&group - groups_.data()), values, member, count);
        if (auto found = ahead_.extract(key))
            return std::move(found.mapped());
        std::vector<float> numbers(count);
        values.readNumbers(member, numbers);
        return numbers;
    }

private:
    void readAhead(std::size_t first, const Hdf5Object& values, const std::string& member, std::size_t count) {
        constexpr std::size_t mostNumbers = 1'000'000;
        std::vector<Hdf5Object> datasets;
        for (const CoverageGroup& group : groups_.subspan(first)) {
            const auto next = group.dataset("values");
            if ((datasets.size() + 1) * count > mostNumbers || !next || next->shape() != values.shape() ||
                next->numericMembers() != values.numericMembers())
                break;
            datasets.push_back(*next);
        }
        if (datasets.size() < 2)
            return;
        std::vector<float> all(datasets.size() * count);
        try {
            values.readNumbersOfEach(datasets, member, all);
        } catch (const InputError&) {
            isDamaged_ = true; // read one by one, each damaged step names itself
            return;
        }
        for (std::size_t step = 0; step < datasets.size(); ++step) {
            const auto numbers = std::span(all).subspan(step * count, count);
            ahead_[{&groups_[first + step], member}].assign(numbers.begin(), numbers.end());
        }
    }

    std::span<const CoverageGroup> groups_;
    std::map<std::pair<const CoverageGroup*, std::string>, std::vector<float>> ahead_;
    bool isDamaged_ = false;
};

/// The dataset `values` of one group.
class ValuesDatasetCheck {
public:
    ValuesDatasetCheck(CoveragePass& pass, CoverageFeature& feature, const CoverageGroup& group, Hdf5Object values,
                       StepValuesReader& reader, const GridGeometry* geometry)
        : pass_(pass), feature_(feature), group_(group), values_(std::move(values)), reader_(reader),
          type_(values_.node().type), where_{group.path() + "/values"}, geometry_(geometry) {}

    void run() {
        for (const Hdf5Attribute& attribute : values_.node().attributes)
            add("102_Dev5010 104_5017 111_5033",
                {"the values have no attributes, but here is ", inQuotes(attribute.name)});
        if (!feature_.hasFormat("29"))
            checkListShape();
        if (!feature_.hasFormat("29") || !checkGridShape())
            geometry_ = nullptr;
        if (feature_.format != 9)
            checkComponents();
        double total = 1;
        for (const std::uint64_t size : values_.node().shape)
            total *= static_cast<double>(size);
        if (total > limits::gridNodes)
            return pass_.log.skip(
                {"the values of ", where_.place, " are over the limit of ", limits::gridNodes, ", and were not read"});
        count_ = static_cast<std::size_t>(total);
        if (feature_.format == 9)
            return checkIds();
        for (const Hdf5Type& member : type_.members)
            checkComponentValues(member);
    }

private:
    void add(std::string_view ids, Words message) { pass_.log.add(ids, where_, message); }

    bool checkGridShape() {
        const Hdf5Extent& shape = values_.node().shape;
        const auto size = group_.parent->point("numPointsLongitudinal", "numPointsLatitudinal");
        const double rank = feature_.isOfProduct ? 2 : std::max(feature_.group.number("dimension").value_or(2), 2.0);
        if (static_cast<double>(shape.size()) != rank) {
            add("102_Dev5004 104_5006 111_5017 100_0243", {"their rank is ", shape.size(), ", and not ", rank});
            return false;
        }
        const Point found{static_cast<double>(shape[1]), static_cast<double>(shape[0])};
        if (size && found != *size)
            add(phrase({"102_Dev5004 104_5007 111_5018 100_0243",
                        found == Point{size->y, size->x} ? " 104_5018 111_5034 100_0048" : ""}),
                {"they are ", describeShape(shape), ", but the grid has ", size->y, " rows and ", size->x, " columns"});
        return found == size;
    }

    void checkListShape() {
        const auto [counter, ids] = feature_.format == 1   ? std::pair("numberOfStations", "111_5016 100_0243")
                                    : feature_.format == 4 ? std::pair("numberOfTimes", "111_5020 100_0243")
                                    : feature_.format == 8 ? std::pair("numberOfTimes", "111_5021 100_0243")
                                                           : std::pair("numberOfNodes", "111_5019 100_0243");
        const Hdf5Extent& shape = values_.node().shape;
        const auto due = group_.inherited(counter);
        if (feature_.format != 0 && (shape.size() != 1 || (due && *due != static_cast<double>(shape[0]))))
            add(ids, {"their size is ", describeShape(shape), ", but they must be a list as long as ", counter, ", ",
                      due.value_or(0)});
    }

    const ValueDefinition* definitionOf(std::string_view code) const {
        if (!feature_.definitions)
            return nullptr;
        const auto found = std::ranges::find(*feature_.definitions, code, &ValueDefinition::code);
        return found == feature_.definitions->end() ? nullptr : &*found;
    }

    void checkComponents() {
        constexpr std::string_view typeIds = "102_Dev5005 104_5008 111_5022 100_0243 100_0050";
        if (type_.kind != Hdf5Type::Class::Compound)
            return add(typeIds, {"they are stored as ", describeType(type_), ", and not as a compound"});
        if (!feature_.definitions)
            return;
        std::size_t expected = 0;
        std::vector<std::string> odd;
        for (const ValueDefinition& definition : *feature_.definitions) {
            const Hdf5Type* member = memberOf(type_, definition.code);
            // S-111 files describe the time always, and store it only where the steps are uneven.
            if (!member && definition.code == "surfaceCurrentTime" && group_.number("timeIntervalIndex") != 0)
                continue;
            ++expected;
            const char* due = definition.type == "H5T_FLOAT"     ? "float"
                              : definition.type == "H5T_INTEGER" ? "int"
                              : definition.type == "H5T_ENUM"    ? "enum"
                                                                 : "text";
            if (!member)
                odd.push_back(definition.code + " is missing");
            else if (!hasStoredType(*member, due))
                add(typeIds,
                    {definition.code, " is stored as ", describeType(*member), ", but Group_F has ", definition.type});
        }
        for (const Hdf5Type& member : type_.members) {
            if (!definitionOf(member.name))
                odd.push_back(inQuotes(member.name) + " is not described");
        }
        if (!odd.empty())
            add(phrase({expected != type_.members.size() ? typeIds : "",
                        " 102_Dev5005 104_5009 111_5023 100_0050 100_0190"}),
                {"their components differ from Group_F: ", join(odd, ", ")});
    }

    /// One finding for all the values that `isFaulty`, placed at the first.
    template <typename Number, typename Test>
    void report(std::string_view ids, const std::vector<Number>& numbers, const std::string& name, Words fault,
                const Test& isFaulty) {
        const auto first = std::find_if(numbers.begin(), numbers.end(), isFaulty);
        if (first == numbers.end())
            return;
        const auto index = static_cast<std::size_t>(first - numbers.begin());
        Where where = where_;
        std::string place = phrase({"number ", index + 1});
        if (geometry_) {
            const auto columns = static_cast<std::size_t>(geometry_->layout().columns);
            const std::size_t row = index / columns;
            place = phrase({"in row ", row, ", column ", index % columns});
            if (feature_.group.text("sequencingRule.scanDirection").find('-') == std::string::npos)
                where.position =
                    geometry_->gridToLonLat({static_cast<double>(index % columns), static_cast<double>(row)});
        }
        pass_.log.add(ids, where,
                      {name, " ", phrase(fault), " in ", std::count_if(first, numbers.end(), isFaulty), " of ",
                       numbers.size(), " values; the first, ", place, ", is ", *first});
    }

    void checkComponentValues(const Hdf5Type& member) {
        const auto all = productValues();
        const auto own = std::ranges::find_if(all, [&](const ProductValue& value) {
            return value.product == pass_.log.product() && feature_.isOfProduct && value.definition.code == member.name;
        });
        const ProductValue* product = own == all.end() ? nullptr : &*own;
        const ValueDefinition* stated = definitionOf(member.name);
        if (!stated && !product)
            return;
        const ValueDefinition& definition = stated ? *stated : product->definition;
        const std::string ids = phrase({product ? product->rangeIds : "", " 102_Dev5006 104_5014 111_5030 100_0189"});
        if (member.kind == Hdf5Type::Class::String)
            return checkTexts(definition, ids);
        if (!member.isNumeric())
            return;
        const std::vector<float> numbers = reader_.read(group_, values_, member.name, count_);
        const float fill = asSingle(parseReal(definition.fill).value_or(std::numeric_limits<double>::quiet_NaN()));
        auto [least, greatest] = member.name == "waterLevelTrend" ? std::pair(1.F, 3.F) : definition.range();
        if (product) {
            least = std::max(least, product->definition.range().first);
            greatest = std::min(greatest, product->definition.range().second);
        }
        report(phrase({"100_0050 ", ids}), numbers, member.name, {"is neither a number nor the fill value"},
               [](float value) { return std::isnan(value); });
        report(ids, numbers, member.name, {"is out of its range"}, [fill, low = least, high = greatest](float value) {
            return (value < low || value > high) && value != fill;
        });
        checkProductLimits(member.name, numbers, fill);
    }

    void checkProductLimits(const std::string& name, const std::vector<float>& numbers, float fill) {
        const char* quantity = name == "waterLevelHeight"      ? "Height"
                               : name == "surfaceCurrentSpeed" ? "CurrentSpeed"
                                                               : "";
        const auto range = feature_.group.point(phrase({"minDataset", quantity}), phrase({"maxDataset", quantity}));
        // A speed of -1 stands for unknown.
        if (range && range->x <= range->y && !(name == "surfaceCurrentSpeed" && range->y == -1))
            report("104_5010 111_5024", numbers, name,
                   {"is outside the feature's own range, ", range->x, " to ", range->y, ","},
                   [fill, low = range->x - 1e-5, high = range->y + 1e-5](float value) {
                       return (value < low || value > high) && value != fill;
                   });
        if (pass_.log.product() == "102")
            report("102_Dev5009", numbers, name, {"is finer than a centimetre"}, [fill](float value) {
                const double centimetres = value * 100.0;
                return value != fill &&
                       std::abs(centimetres - std::rint(centimetres)) > std::abs(centimetres) * 2.4e-7 + 1e-4;
            });
    }

    void checkTexts(const ValueDefinition& definition, std::string_view ids) {
        const bool isTime = definition.code == "surfaceCurrentTime";
        for (const Hdf5Row& row : values_.table()) {
            const Hdf5Field* field = findField(row, definition.code);
            if (!field || field->text == definition.fill)
                continue;
            checkExternalReference(pass_.log, where_, field->text);
            // The feature catalogue's pattern for this time allows colons.
            std::string basic = field->text;
            std::erase(basic, ':');
            if (isTime && (!isBasicDateTime(basic) || basic < definition.lower ||
                           (!definition.upper.empty() && basic > definition.upper)))
                return add(
                    ids, {definition.code, " is ", inQuotes(field->text), ", which is no date and time in its range"});
        }
    }

    void checkIds() {
        // The identifiers come as they are, or as the one component of a compound.
        const Hdf5Type& id = type_.members.size() == 1 ? type_.members.front() : type_;
        if (id.kind != Hdf5Type::Class::Integer || id.isSigned || (feature_.idType && feature_.idType->size != id.size))
            add("102_Dev5007 100_0243",
                {"they are stored as ", describeType(id), ", and not as the unsigned id of featureAttributeTable"});
        if (!id.isNumeric() || !feature_.usedIds)
            return;
        std::vector<double> numbers(count_);
        values_.readDoubles(id.name, numbers);
        feature_.hasReadIds = true;
        // Neighbours mostly have the same id, which spares looking it up.
        double last = 0;
        bool isLastUnknown = false;
        report("102_Dev5008 100_0250", numbers, "the id", {"is not in featureAttributeTable"}, [&](double value) {
            if (value != last) {
                last = value;
                const auto record = std::isnan(value) ? feature_.usedIds->end() : feature_.usedIds->find(value);
                isLastUnknown = value != 0 && record == feature_.usedIds->end();
                if (record != feature_.usedIds->end())
                    record->second = true;
            }
            return isLastUnknown;
        });
    }

    CoveragePass& pass_;
    CoverageFeature& feature_;
    const CoverageGroup& group_;
    Hdf5Object values_;
    StepValuesReader& reader_;
    const Hdf5Type& type_;
    Where where_;
    const GridGeometry* geometry_;
    std::size_t count_ = 0;
};

void checkValuesGroup(CoveragePass& pass, CoverageFeature& feature, const CoverageGroup& group,
                      StepValuesReader& reader, const GridGeometry* geometry) {
    if (!hasPattern(group.node().name, "Group_999"))
        pass.add("100_0195", group, {"a group of values must be named Group_ and three digits"});
    checkCarrierAttributes(pass, CarrierLevel::Values, group, &feature);
    checkMembers(pass, CarrierLevel::Values, group, "values", "gridIndex cellScale tileIndex");
    for (const char* quantity : {"Depth", "Uncertainty"}) {
        const auto range = group.point(phrase({"minimum", quantity}), phrase({"maximum", quantity}));
        if (range && range->x > range->y)
            pass.add("102_Dev5002", group, {"minimum", quantity, ", ", range->x, ", is above the maximum, ", range->y});
    }
    for (const auto& [name, formats] : {std::pair("gridIndex", "56"), std::pair("cellScale", "6")}) {
        if (feature.hasFormat(formats) && std::ranges::count(group.node().children, name, &Hdf5Node::name) == 0)
            pass.add("100_0242", group, {name, " is missing"});
    }
    if (auto values = group.dataset("values"))
        ValuesDatasetCheck(pass, feature, group, std::move(*values), reader, geometry).run();
    else
        pass.add("102_Dev5003 104_5005 111_5015 100_0242", group, {"the dataset values is missing"});
}

} // namespace

void checkValuesGroups(CoveragePass& pass, CoverageFeature& feature, std::span<const CoverageGroup> groups,
                       const GridGeometry* geometry) {
    StepValuesReader reader(groups);
    for (const CoverageGroup& group : groups)
        pass.log.attempt(group.path(), [&] { checkValuesGroup(pass, feature, group, reader, geometry); });
}

} // namespace leadline::filecheck
