#include "core/validation/files/file_checks.h"

#include "core/validation/files/exchange/exchange_set_checks.h"
#include "core/validation/files/gml/gml_file_checks.h"
#include "core/validation/files/hdf5/coverage_file_checks.h"
#include "core/validation/files/iso8211/cell_file_checks.h"

namespace leadline {

void checkDatasetFiles(FindingSink& sink, const DatasetFiles& files, const Dataset* dataset,
                       const FeatureCatalogue* catalogue) {
    switch (files.format) {
    case DatasetFormat::Iso8211:
        return filecheck::checkCellFiles(sink, files, dataset, catalogue);
    case DatasetFormat::Gml:
        return filecheck::checkGmlFiles(sink, files, dataset, catalogue);
    case DatasetFormat::Hdf5:
        return filecheck::FileLog::run(sink, {},
                                       [&](filecheck::FileLog& log) { checkCoverageFile(log, files.base, catalogue); });
    }
}

void checkExchangeSet(FindingSink& sink, const FileRef& catalogue) {
    filecheck::FileLog::run(sink, {}, [&](filecheck::FileLog& log) { checkExchangeSetFiles(log, catalogue); });
}

} // namespace leadline
