#include "core/validation/files/common/check_table.h"

#include "core/validation/files/common/check_rows.h"

namespace leadline {
namespace {

// clang-format off
constexpr CheckNotRun fileChecksLeftOut[] = {
    {"100_0164", "It needs the product's application schema, which comes with neither the dataset nor Leadline."},
    {"100_0186 100_0187",
     "The HDF5 library shows a file only through its links, so an object with none, or two objects under one, cannot "
     "be seen."},
    {"100_0193",
     "The cell codes of irregular grids are bit fields, which Leadline does not read. No published product has such "
     "grids."},
    {"100_0264 100_0265", "Leadline holds no keys or permits, and the register of manufacturers is not public."},
    {"100_0291 100_0292", "It needs the metadata of a dataset that an earlier exchange set delivered."},
    {"100_0299", "The register of producer codes is online only."},
    {"102_Dev3018", "The draft leaves the range open."},
    {"100_5001 100_5002 100_5003 100_5004 100_5009 100_5012 100_5015 100_5027",
     "It concerns the model in a product specification, and not a file of data."},
    {"100_5005 100_5006 100_5007 100_5008", "It needs the IHO's registry, which is online only."},
    {"100_5010 100_5011", "It concerns a feature catalogue, and not a file of data."},
    {"100_5013 100_5014 100_5017 100_5018 100_5020 100_5021 100_5022 100_5023 100_5024 100_5025 100_5026 100_5028 "
     "100_5029 100_5030 100_5031 100_5032 100_5033 100_5036 100_5038 100_5039 100_5044 100_5045",
     "It states a concept of Part 8, and names nothing in a file that could be tested. The checks of Part 10c test "
     "its encoding."},
    {"100_5046 100_5047 100_5048 100_5049 100_5050 100_5051 100_5052 100_5053 100_5055 100_5056 100_5057 100_5058 "
     "100_5061 100_5062 100_5064 100_5065 100_5066 100_5067 100_5070 100_5071 100_5072 100_5073 100_5074 100_5075 "
     "100_5076 100_5077 100_5078 100_5079 100_5080 100_5084 100_5086",
     "It concerns a product's GML application schema, which Leadline does not read."},
    {"100_5059 100_5060", "Edition 5.2 of Part 10b has no associationEncoding in the header of a dataset."},
    {"100_5082 100_5085", "For a dataset, 100_0176 asks the same; the rest concerns the application schema."},
    {"100_5083", "It permits something, and so cannot fail."},
    {"100_5087", "The HDF5 library does not tell which of its versions a file needs."},
};
// clang-format on

} // namespace

std::span<const Check> fileChecks() {
    static const auto checks = [] {
        std::vector<Check> all;
        for (const auto rows :
             {filecheck::cellCheckRows(), filecheck::coverageCheckRows(), filecheck::exchangeCheckRows()}) {
            for (const auto& [name, ids, title, remedy] : rows)
                all.push_back({.id = name, .title = title, .s158 = ids, .remedy = remedy});
        }
        return all;
    }();
    return checks;
}

std::span<const CheckNotRun> fileChecksNotRun() {
    return fileChecksLeftOut;
}

} // namespace leadline
