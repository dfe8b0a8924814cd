#include "core/chart/make_portrayer.h"

#include "core/catalogue/portrayal_catalogue.h"
#include "core/portrayal/lua/lua_portrayer.h"
#include "core/portrayal/xslt/xslt_portrayer.h"

namespace leadline {

std::unique_ptr<Portrayer> makePortrayer(std::shared_ptr<const Dataset> dataset, Catalogues catalogues,
                                         const RuleOptions& options) {
    if (const RuleFile& topLevel = topLevelRuleOf(*catalogues.portrayal, options);
        topLevel.language == RuleFile::Language::Xslt)
        return makeXsltPortrayer(std::move(dataset), catalogues.portrayal, topLevel.path.value_or(""), options);
    return makeLuaPortrayer(std::move(dataset), std::move(catalogues), options);
}

} // namespace leadline
