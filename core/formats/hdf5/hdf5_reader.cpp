#include "core/formats/hdf5/hdf5_reader.h"

#include "core/base/text.h"
#include "core/formats/hdf5/coverage_reader.h"

namespace leadline {
namespace {

class Hdf5Reader final : public DatasetReader {
public:
    DatasetFormat format() const override { return DatasetFormat::Hdf5; }

    /// The signature may follow a user block, whose size is a power of two.
    bool recognises(std::string_view head) const override {
        for (std::size_t offset = 0; offset < head.size(); offset = std::max<std::size_t>(512, offset * 2)) {
            if (head.substr(offset).starts_with("\x89HDF\r\n\x1a\n"))
                return true;
        }
        return false;
    }

    bool claimsName(std::string_view path) const override { return endsWithIgnoringCase(path, ".h5"); }
    DatasetHeader headerOf(const FileRef&, const std::string&) const override { return {}; }

    Dataset read(const DatasetFiles& files, std::optional<int>, const ReadContext&, const Job& job) const override {
        Dataset dataset = *readCoverageDataset(files.base, job);
        dataset.info.hasEditions = false;
        return dataset;
    }
};

} // namespace

const DatasetReader& hdf5Reader() {
    static const Hdf5Reader reader;
    return reader;
}

} // namespace leadline
