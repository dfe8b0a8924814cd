#pragma once

#include "core/catalogue/portrayal_catalogue.h"

/// Part 9-13.4.
namespace leadline {

enum class RouteMode : std::uint8_t { Planning, Monitoring };
/// The most urgent first.
enum class AlertPriority : std::uint8_t { Alarm, Warning, Caution, Indication };

std::string_view toString(RouteMode mode);
std::string_view toString(AlertPriority priority);

/// What an alert does in one mode.
struct AlertBehaviour {
    std::string message;
    AlertPriority priority = AlertPriority::Indication; ///< the default, where there is a choice
    bool isDanger = false;                              ///< highlighted as an alarm, not as a caution
    std::vector<std::string> highlightGroups;
    std::string offMessage; ///< to show while any of them is switched off
};

struct Alert : CatalogueItem {
    std::optional<AlertBehaviour> planning;
    std::optional<AlertBehaviour> monitoring;

    const std::optional<AlertBehaviour>& in(RouteMode mode) const {
        return mode == RouteMode::Planning ? planning : monitoring;
    }
};

struct AlertCatalogue {
    ById<Alert> alerts;
    Diagnostics diagnostics;
};

/// Empty if the portrayal catalogue lists none. Whatever is wrong with it becomes a diagnostic.
AlertCatalogue loadAlertCatalogue(const PortrayalCatalogue& catalogue);

} // namespace leadline
