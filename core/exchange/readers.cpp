#include "core/exchange/readers.h"

#include "core/base/invariant.h"
#include "core/formats/gml/gml_reader.h"
#include "core/formats/hdf5/hdf5_reader.h"
#include "core/formats/iso8211/iso8211_reader.h"

namespace leadline {

const std::vector<const DatasetReader*>& datasetReaders() {
    static const std::vector readers{&iso8211Reader(), &hdf5Reader(), &gmlReader()};
    return readers;
}

const DatasetReader& readerFor(DatasetFormat format) {
    const auto found = std::ranges::find(datasetReaders(), format, &DatasetReader::format);
    LEADLINE_ASSERT(found != datasetReaders().end());
    return **found;
}

} // namespace leadline
