#include "core/base/diagnostic.h"
#include "core/base/files.h"
#include "core/base/text.h"
#include "core/base/xml.h"
#include "core/geo/clipping.h"
#include "core/geo/geodesy.h"
#include "core/geo/projection.h"
#include "tests/support/lua_catalogue.h"
#include "tests/support/test_environment.h"

#include <gtest/gtest.h>
#include <random>

namespace leadline::test {
namespace {

template <typename Action>
std::string inputErrorOf(Action action) {
    try {
        action();
    } catch (const InputError& error) {
        return error.what();
    }
    return "accepted";
}

} // namespace

TEST(TextFiles, ReadAlikeInEveryEncoding) {
    const std::string expected = "aé€\nb\nc";
    EXPECT_EQ(decodeText("\xEF\xBB\xBF"
                         "aé€\r\nb\rc"),
              expected);
    EXPECT_EQ(decodeText("a\xE9\x80\r\nb\nc"), expected);
    EXPECT_EQ(decodeText(std::string("\xFF\xFE"
                                     "a\0\xE9\0\xAC\x20\n\0b\0\n\0c\0",
                                     16)),
              expected);
    EXPECT_EQ(decodeText(std::string("\0a\0\xE9\x20\xAC\0\n\0b\0\n\0c", 14)), expected);
    EXPECT_EQ(repairedUtf8("a\xC0\x80\xED\xA0\x80"), "a�����");
}

TEST(Numbers, AreWholeFiniteAndPlain) {
    EXPECT_EQ(parseReal(" +1E-5 "), 1e-5);
    for (const char* text : {"", "1,5", "nan", "inf", "1e999", "+-1", "0x10"})
        EXPECT_FALSE(parseReal(text)) << text;
    EXPECT_EQ(formatReal(100) + ' ' + formatReal(-1e-9) + ' ' + formatReal(1.25e-5) + ' ' + formatReal(20, 0),
              "100 0 0.0000125 20");
}

TEST(FileTrees, FindAnyLetterCaseAndNeverLeadOutside) {
    const TemporaryFolder folder;
    folder.write("secret", "no");
    folder.write("tree/Sub/File.txt", "yes");
    std::filesystem::create_symlink("../secret", folder.path() / "tree/out");
    std::filesystem::create_symlink("Sub/File.txt", folder.path() / "tree/in");
    const auto tree = openFolder(folder.path() / "tree");
    EXPECT_EQ(tree->find("file:/sub\\FILE.TXT"), "Sub/File.txt");
    EXPECT_FALSE(tree->find("Sub/../../secret"));
    EXPECT_EQ(tree->read("in"), "yes");
    EXPECT_THROW(tree->read("out"), InputError);
    EXPECT_THROW(tree->read("../secret"), InputError);
    EXPECT_THROW(openSubfolder(tree, "Sub")->read("../in"), InputError);
}

TEST(Zips, NestAndRefuseEscapesAndDamage) {
    const auto open = [](const std::string& bytes) { return openZip({openMemory("", {{"a.zip", bytes}}), "a.zip"}); };
    std::string zip = zipOfFiles({{"dir\\text.txt", "content"}});
    EXPECT_EQ(open(zipOfFiles({{"inner.zip", zip}}))->read("inner.zip/dir/text.txt"), "content");
    EXPECT_NE(inputErrorOf([&] { open(zipOfFiles({{"../up", "x"}})); }).find("leads outside"), std::string::npos);
    EXPECT_NE(inputErrorOf([&] { open(zip.substr(0, zip.size() - 9)); }).find("a.zip: damaged"), std::string::npos);
    for (int depth = 0; depth < 4; ++depth)
        zip = zipOfFiles({{"z.zip", zip}});
    EXPECT_NE(inputErrorOf([&] { open(zip); }).find("nested deeper"), std::string::npos);
}

TEST(XmlFiles, FollowADeclaredCodePageUnlessTheyAreUtf8) {
    const auto read = [](const std::string& encoding, const std::string& text) {
        return textOf(
            XmlDocument("<?xml version='1.0' encoding = \"" + encoding + "\"?><a>" + text + "</a>", "f.xml").root());
    };
    EXPECT_EQ(read("Windows-1251", "\xC1\xF3\xE9"), "Буй");
    EXPECT_EQ(read("Shift_JIS", "\x8A\x43"), "海");
    EXPECT_EQ(read("windows-1251", "Буй"), "Буй");
    EXPECT_EQ(read("ISO-8859-1", "\x80\xB0"), "€°");
    EXPECT_EQ(read("UTF-8", "\xB0"), "°");
    EXPECT_EQ(read("runes", "plain"), "plain");
    EXPECT_EQ(inputErrorOf([&] { return read("runes", "\xB0"); }),
              "f.xml: line 1: declares the encoding runes, which is not known here: save it as UTF-8");
    EXPECT_NE(inputErrorOf([&] { return read("Shift_JIS", "\xFF\xFF"); }).find("is not written in it"),
              std::string::npos);
}

TEST(XmlFiles, NameTheLineAndRefuseEntitiesAndDepth) {
    const XmlDocument document("<p:a xmlns:p='x'>\n<p:b p:c=' 1 '> t </p:b></p:a>", "f.xml");
    EXPECT_EQ(childText(document.root(), "b"), "t");
    EXPECT_EQ(attributeOf(document.root().child("b"), "c"), "1");
    EXPECT_EQ(document.placeOf(document.root().child("b")), "line 2");
    EXPECT_TRUE(inputErrorOf([] {
                    return XmlDocument("<a>\r\n\r\n<b></a>", "f.xml");
                }).starts_with("f.xml: line 3: malformed"));
    EXPECT_NE(
        inputErrorOf([] { return XmlDocument("<!DOCTYPE a [<!ENTITY e 'x'>]><a>&e;</a>", "f.xml"); }).find("entities"),
        std::string::npos);
    std::string deep = "x";
    for (int i = 0; i < 300; ++i)
        deep = "<a>" + deep + "</a>";
    EXPECT_NE(inputErrorOf([&] { return XmlDocument(deep, "f.xml"); }).find("nested deeper"), std::string::npos);
}

TEST(Geodesy, AgreesWithTheEllipsoid) {
    EXPECT_NEAR(geodesicCourse({0, 0}, {0, 90}).metres, 10'001'965.729, 0.001);
    EXPECT_NEAR(rhumbCourse({179.5, 60}, {-179.5, 60}).metres, 55'800.0, 0.1);
    EXPECT_NEAR(rhumbCourse({179.5, 60}, {-179.5, 60}).bearing, 90, 1e-9);
    EXPECT_NEAR(lonLatToMap(Projection::Mercator, LonLat{0, 45}).y, 5'591'295.919, 0.001);
    EXPECT_GT(rhumbCourse({0, 50}, {-70, 40}).metres, geodesicCourse({0, 50}, {-70, 40}).metres);
}

TEST(Clipping, KeepsInsideAndDistanceForRandomRings) {
    std::mt19937 random(7);
    std::uniform_real_distribution<double> anywhere(-20, 30);
    const Box box{{0, 0}, {10, 10}};
    for (int trial = 0; trial < 200; ++trial) {
        Polyline ring(7);
        for (Point& point : ring)
            point = {anywhere(random), anywhere(random)};
        const Point probe{(anywhere(random) + 20) / 5, (anywhere(random) + 20) / 5};
        EXPECT_EQ(isInsideRing(clippedRing(ring, box), probe), isInsideRing(ring, probe));
        for (const LinePiece& piece : clippedLine(ring, box))
            EXPECT_LT((MeasuredLine(ring).at(piece.start).position - piece.points.front()).length(), 1e-9);
        EXPECT_TRUE(isInsideRing(ring, representativePoint({ring}).value_or(Point{99, 99})));
    }
}

} // namespace leadline::test
