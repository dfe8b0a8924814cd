#include "core/portrayal/xslt/xslt_rules.h"

#include "core/portrayal/xslt/xslt_sandbox.h"

#include <libxslt/transform.h>
#include <libxslt/variables.h>

namespace leadline {

XsltRules::XsltRules(FileRef file, const XsltLimits& limits) : file_(std::move(file)), limits_(limits) {
    XsltSandbox sandbox(file_, limits_, {});
    OwnedXmlDoc document = sandbox.readStyleSheet();
    // A style sheet that compiles owns its document.
    xsltStylesheet* compiled = xsltParseStylesheetDoc(document.get());
    if (compiled) {
        compiled_.reset(compiled, xsltFreeStylesheet);
        compiled->doc = document.release();
    }
    if (!compiled || compiled->errors > 0 || sandbox.hasFailed())
        sandbox.throwFailure();
}

XsltRules::Output XsltRules::transform(std::string_view inputXml, const ParameterValues& parameters,
                                       const Job& job) const {
    XsltSandbox sandbox(file_, limits_, job);
    const int size = static_cast<int>(std::min<std::size_t>(inputXml.size(), INT_MAX));
    const OwnedXmlDoc input(xmlReadMemory(inputXml.data(), size, nullptr, "UTF-8", XML_PARSE_NONET | XML_PARSE_HUGE),
                            xmlFreeDoc);
    if (!input)
        sandbox.throwFailure();
    const std::unique_ptr<xsltTransformContext, decltype(&xsltFreeTransformContext)> context(
        xsltNewTransformContext(compiled_.get(), input.get()), xsltFreeTransformContext);
    if (!context)
        sandbox.throwFailure();
    for (const auto& [name, value] : parameters)
        xsltQuoteOneUserParam(context.get(), BAD_CAST name.c_str(), BAD_CAST value.c_str());

    sandbox.watch(context.get());
    const OwnedXmlDoc result(
        xsltApplyStylesheetUser(compiled_.get(), input.get(), nullptr, nullptr, nullptr, context.get()), xmlFreeDoc);
    sandbox.watch(nullptr);
    if (!result || context->state != XSLT_STATE_OK || sandbox.hasFailed())
        sandbox.throwFailure();

    // Not as xsl:output asks: its method and encoding are of no use to us.
    xmlChar* text = nullptr;
    int length = 0;
    xmlDocDumpMemoryEnc(result.get(), &text, &length, "UTF-8");
    const std::unique_ptr<xmlChar, xmlFreeFunc> owner(text, xmlFree);
    if (!text)
        sandbox.throwFailure();
    return {std::string(text, text + length), sandbox.messages()};
}

std::optional<Diagnostic> checkXsltSyntax(const FileRef& file) {
    try {
        const XsltRules rules(file);
        return {};
    } catch (const InputError& error) {
        return error.diagnostic();
    }
}

} // namespace leadline
