#include "core/base/json.h"
#include "core/base/threads.h"

#include <atomic>
#include <gtest/gtest.h>

namespace leadline {
namespace {

TEST(JsonText, HasEachLayoutAndKeepsTextAsText) {
    const Json value{{"a", "x,\n\xff"}, {"list", {jsonNumber(61.00000001), jsonNumber(-0.25), Json{{"b", nullptr}}}}};
    EXPECT_EQ(jsonText(value), "{\"a\":\"x,\\n\uFFFD\",\"list\":[61,-0.25,{\"b\":null}]}");
    EXPECT_EQ(jsonText(value, JsonLayout::SpacedLine),
              "{\"a\": \"x,\\n\uFFFD\", \"list\": [61, -0.25, {\"b\": null}]}");
    EXPECT_EQ(jsonText(value, JsonLayout::ItemPerLine),
              "{\"a\":\"x,\\n\uFFFD\",\"list\":[\n61,\n-0.25,\n{\"b\":null}\n]}");
}

TEST(JsonText, ThatCannotBeReadIsRefusedWithItsPlace) {
    const auto refusalFor = [](const std::string& text) -> std::string {
        try {
            return jsonText(parseJson(text, "f"));
        } catch (const InputError& error) {
            return error.what();
        }
    };
    EXPECT_EQ(refusalFor("\xef\xbb\xbf[1]"), "[1]");
    EXPECT_NE(refusalFor("[1,\n2,\n]").find("line 3"), std::string::npos);
    EXPECT_NE(refusalFor(std::string(100'000, '[')).find("nested"), std::string::npos);
    EXPECT_NE(refusalFor(" \n").find("empty"), std::string::npos);
    EXPECT_NE(refusalFor("[1e999]").find("too large"), std::string::npos);
}

TEST(Threads, BackgroundWorkIsWaitedForAndPassesOnItsFailure) {
    std::atomic<int> sum = 0;
    {
        const Background work([&] { parallelFor(100, [&](std::size_t index) { sum += static_cast<int>(index); }); });
    }
    EXPECT_EQ(sum, 4950);
    EXPECT_EQ(Background([] { return 7; }).get(), 7);
    EXPECT_THROW(Background([] { throw InputError("f", "", "no"); }).get(), InputError);
}

} // namespace
} // namespace leadline
