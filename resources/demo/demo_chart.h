#pragma once

#include "core/exchange/inputs.h"

namespace leadline {

/// An invented harbour as an S-101 2.0.0 cell in memory, written from resources/data/demo_chart.xml.
DatasetFiles demoChart();

} // namespace leadline
