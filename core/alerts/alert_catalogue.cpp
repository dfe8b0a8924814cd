#include "core/alerts/alert_catalogue.h"

#include "core/base/text.h"
#include "core/catalogue/catalogue_xml.h"
#include "core/drawing/xml_styles.h"

#include <array>

namespace leadline {
namespace {

constexpr std::array<std::string_view, 4> priorityNames{"Alarm", "Warning", "Caution", "Indication"};

class AlertCatalogueReader {
public:
    AlertCatalogueReader(const XmlDocument& document, AlertCatalogue& catalogue)
        : document_(document), catalogue_(catalogue) {}

    void read() {
        if (!lowerCase(document_.root().name()).starts_with("alertcatalog"))
            XmlStyles(document_).reject(document_.root(), "this is not an alert catalogue");
        for (const auto node : document_.root().child("alerts").children("alert")) {
            Alert alert{readCatalogueItem(node)};
            alert.monitoring = behaviourOf(node.child("routeMonitor"), alert);
            alert.planning = behaviourOf(node.child("routePlan"), alert);
            if (!catalogue_.alerts.emplace(alert.id, alert).second)
                report(node, "the alert " + alert.id + " is defined twice; the first stands");
        }
    }

private:
    void report(pugi::xml_node node, const std::string& message) {
        catalogue_.diagnostics.push_back({Severity::Warning, document_.file(), document_.placeOf(node), message});
    }

    /// The item of `kind` that a property of `user` names.
    pugi::xml_node referenced(pugi::xml_node user, const char* property, const std::string& kind) {
        const std::string id = XmlStyles::property(user, property);
        const auto item = document_.root().child((kind + 's').c_str()).find_child([&](pugi::xml_node candidate) {
            return attributeOf(candidate, "id") == id;
        });
        if (!item && !id.empty())
            report(user, "there is no " + kind + ' ' + id);
        return item;
    }

    std::optional<AlertPriority> priorityOf(pugi::xml_node mode) {
        auto chosen = mode.child("priorities") ? mode.child("priorities").child("priority") : mode.child("priority");
        for (const auto choice : mode.child("priorities").children("priority")) {
            if (parseBoolean(XmlStyles::property(choice, "default")).value_or(false))
                chosen = choice;
        }
        for (std::size_t index = 0; index < priorityNames.size(); ++index) {
            if (equalsIgnoringCase(priorityNames[index], textOf(chosen)))
                return static_cast<AlertPriority>(index);
        }
        if (chosen)
            report(chosen, "a priority must be Alarm, Warning, Caution or Indication, not '" + textOf(chosen) + "'");
        return {};
    }

    std::optional<AlertBehaviour> behaviourOf(pugi::xml_node mode, const Alert& alert) {
        if (!mode)
            return {};
        const auto message = referenced(mode, "msg", "message");
        const auto highlight = referenced(mode, "highlight", "highlight");
        AlertBehaviour behaviour{message ? localisedText(message) : alert.name,
                                 priorityOf(mode).value_or(AlertPriority::Indication)};
        // Editions without a style leave it to how urgent the alert is under way.
        const std::string style = XmlStyles::property(highlight, "style");
        behaviour.isDanger = style.empty() ? alert.monitoring.value_or(behaviour).priority == AlertPriority::Alarm
                                           : lowerCase(style).starts_with("alarm");
        for (const auto group : highlight.children("viewingGroup"))
            behaviour.highlightGroups.push_back(attributeOf(group, "ref").value_or(textOf(group)));
        behaviour.offMessage = localisedText(referenced(highlight, "msg", "message"));
        return behaviour;
    }

    const XmlDocument& document_;
    AlertCatalogue& catalogue_;
};

} // namespace

std::string_view toString(RouteMode mode) {
    return mode == RouteMode::Planning ? "planning" : "monitoring";
}

std::string_view toString(AlertPriority priority) {
    return priorityNames.at(static_cast<std::size_t>(priority));
}

AlertCatalogue loadAlertCatalogue(const PortrayalCatalogue& catalogue) {
    AlertCatalogue result;
    const auto& listed = catalogue.alertCatalogueFile;
    if (!listed)
        return result;
    try {
        if (!listed->path)
            throw InputError(catalogue.files->displayPath(listed->fileName), {}, "the alert catalogue is missing");
        const XmlDocument document(catalogue.files->read(*listed->path), catalogue.files->displayPath(*listed->path));
        AlertCatalogueReader(document, result).read();
    } catch (const InputError& error) {
        result.diagnostics.push_back(error.diagnostic());
    }
    return result;
}

} // namespace leadline
