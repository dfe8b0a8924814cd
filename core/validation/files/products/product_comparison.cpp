#include "core/validation/files/products/product_comparison.h"
namespace leadline { class ProductComparison::Datasets{}; ProductComparison::ProductComparison(std::vector<DatasetFiles>){} ProductComparison::~ProductComparison()=default; void ProductComparison::check(FindingSink&,std::size_t){} }
