#include "core/portrayal/xslt/xslt_rules.h"
#include "tests/support/test_environment.h"

#include <clocale>
#include <gmock/gmock.h>
#include <libxslt/documents.h>
#include <libxslt/transform.h>
#include <libxslt/xsltutils.h>
#include <thread>

/// A program that uses libxslt itself, beside the rules.
namespace leadline::test {
namespace {

std::string sheetAround(const std::string& body) {
    return "<xsl:transform xmlns:xsl='http://www.w3.org/1999/XSL/Transform' version='1.0'>" + body + "</xsl:transform>";
}

std::string runAsRules(const std::string& body, const XsltLimits& limits = {}, const Job& job = {}) {
    return XsltRules({openMemory("rules", {{"main.xsl", sheetAround(body)}}), "main.xsl"}, limits)
        .transform("<a/>", {}, job)
        .xml;
}

/// Calls itself twice with `next`, 60 levels deep.
std::string branchingTemplate(const std::string& next) {
    const std::string call = "<xsl:call-template name='t'><xsl:with-param name='n' select='$n + 1'/>"
                             "<xsl:with-param name='p' select='" +
                             next + "'/></xsl:call-template>";
    return "<xsl:template match='/' name='t'><xsl:param name='n' select='0'/><xsl:param name='p' select='1'/>"
           "<xsl:if test='60 > $n'>" +
           call + call + "</xsl:if></xsl:template>";
}

class XsltHostProgram : public testing::Test {
protected:
    XsltHostProgram() {
        folder.write("part.xsl",
                     sheetAround("<xsl:template match='/'><xsl:message>said</xsl:message><r>own</r></xsl:template>"));
        folder.write("main.xsl", sheetAround("<xsl:include href='part.xsl'/>"));
        xmlInitParser();
        xmlMemGet(&release, &allocate, &reallocate, &duplicate);
        xmlMemSetup([](void* block) { std::free(block); }, ownAllocate, reallocate, duplicate);
        xsltSetGenericErrorFunc(&messages, ownLog);
        libraryLoader = xsltDocDefaultLoader;
        xsltSetLoaderFunc(ownLoader);
    }
    ~XsltHostProgram() override {
        xsltSetLoaderFunc(nullptr);
        xsltSetGenericErrorFunc(nullptr, nullptr);
        xmlMemSetup(release, allocate, reallocate, duplicate);
    }

    static void* ownAllocate(std::size_t size) { return std::malloc(size); }
    static void ownLog(void* count, const char*, ...) { ++*static_cast<int*>(count); }
    static xmlDoc* ownLoader(const xmlChar* uri, xmlDict* names, int options, void* context, xsltLoadType type) {
        ++loads;
        return libraryLoader(uri, names, options, context, type);
    }

    void expectOwnUseWorks() {
        loads = messages = 0;
        xsltStylesheet* sheet = xsltParseStylesheetFile(BAD_CAST toUtf8(folder.path() / "main.xsl").c_str());
        ASSERT_TRUE(sheet);
        xmlDoc* input = xmlReadDoc(BAD_CAST "<a/>", nullptr, nullptr, 0);
        xmlDoc* output = xsltApplyStylesheet(sheet, input, nullptr);
        EXPECT_STREQ(reinterpret_cast<const char*>(xmlDocGetRootElement(output)->children->content), "own");
        EXPECT_EQ(loads, 2);
        EXPECT_GT(messages, 0);
        xmlFreeDoc(output);
        xmlFreeDoc(input);
        xsltFreeStylesheet(sheet);
    }

    TemporaryFolder folder;
    int messages = 0;
    static inline int loads = 0;
    static inline xsltDocLoaderFunc libraryLoader = nullptr;
    xmlFreeFunc release = nullptr;
    xmlMallocFunc allocate = nullptr;
    xmlReallocFunc reallocate = nullptr;
    xmlStrdupFunc duplicate = nullptr;
};

TEST_F(XsltHostProgram, FindsItsHooksAsItLeftThem) {
    runAsRules("<xsl:template match='/'><xsl:message>ours</xsl:message><r/></xsl:template>");
    EXPECT_EQ(messages, 0);
    EXPECT_EQ(xmlMalloc, &ownAllocate);
    EXPECT_EQ(xsltDocDefaultLoader, &ownLoader);
    EXPECT_EQ(xsltGenericError, &ownLog);
    expectOwnUseWorks();
}

TEST_F(XsltHostProgram, WorksWhileRulesRunOnAnotherThread) {
    const Job job;
    const std::jthread rules([&] { EXPECT_THROW(runAsRules(branchingTemplate("1"), {}, job), Cancelled); });
    for (int round = 0; round < 20; ++round) {
        std::this_thread::sleep_for(std::chrono::milliseconds(2));
        expectOwnUseWorks();
    }
    job.cancel();
}

TEST_F(XsltHostProgram, LeavesTheRulesTheirLimits) {
    EXPECT_THAT([] { runAsRules(branchingTemplate("concat($p, $p)"), {.memoryBytes = 8 << 20}); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr("limit of 8 MiB")));
    EXPECT_THAT([&] { runAsRules("<xsl:include href='file://" + toUtf8(folder.path() / "part.xsl") + "'/>"); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr("outside the catalogue")));
}

TEST_F(XsltHostProgram, MayHaveADecimalComma) {
    const std::string previous = std::setlocale(LC_ALL, nullptr);
    if (!std::setlocale(LC_ALL, "de_DE.UTF-8") && !std::setlocale(LC_ALL, "fr_FR.UTF-8"))
        GTEST_SKIP() << "no locale with a decimal comma is installed";
    const std::string output =
        runAsRules("<xsl:template match='/'><r><xsl:value-of select='3 div 2'/></r></xsl:template>");
    std::setlocale(LC_ALL, previous.c_str());
    EXPECT_THAT(output, testing::HasSubstr("<r>1.5</r>"));
}

} // namespace
} // namespace leadline::test
