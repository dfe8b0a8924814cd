#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

/// The structure of an HDF5 file, as plain values.
namespace leadline {

/// A type as it is stored.
struct Hdf5Type {
    enum class Class : std::uint8_t { Integer, Float, String, Enumeration, Compound, Other };
    enum class Padding : std::uint8_t { NullTerminated, Nulls, Spaces };
    struct Label {
        std::string name;
        std::int64_t value = 0;
    };

    std::string name; ///< of a compound's member
    Class kind = Class::Other;
    std::uint64_t size = 0;        ///< bytes; of no meaning for a string of variable length
    bool isSigned = false;         ///< integers and enumerations
    bool isBigEndian = false;      ///< numbers
    bool isVariableLength = false; ///< strings
    bool isUtf8 = false;           ///< strings; otherwise ASCII
    Padding padding = Padding::NullTerminated;
    std::vector<Label> labels;     ///< of an enumeration
    std::vector<Hdf5Type> members; ///< of a compound, in stored order

    bool isNumeric() const { return kind == Class::Integer || kind == Class::Float || kind == Class::Enumeration; }
};

/// One value: of an attribute, of an element, or of one member of a compound element.
struct Hdf5Field {
    std::string name;             ///< empty in a dataset that is not compound
    std::string text;             ///< valid UTF-8, trimmed; for an enumeration, its label
    std::optional<double> number; ///< also for text that spells one
};
using Hdf5Row = std::vector<Hdf5Field>;
/// The size along each axis; empty for a scalar.
using Hdf5Extent = std::vector<std::uint64_t>;

struct Hdf5Attribute {
    std::string name;
    Hdf5Type type;
    Hdf5Extent shape;
    Hdf5Row values;      ///< one for each element
    std::string problem; ///< why the values could not be read, if so
};

struct Hdf5Node {
    enum class Kind : std::uint8_t { Group, Dataset, Other };

    std::string name; ///< as stored, so perhaps not UTF-8
    Kind kind = Kind::Other;
    std::string problem; ///< why it cannot be used, if so
    std::vector<Hdf5Attribute> attributes;
    std::vector<Hdf5Node> children; ///< sorted by name
    Hdf5Type type;
    Hdf5Extent shape;
    Hdf5Extent chunkShape;            ///< empty unless the dataset is chunked
    std::vector<std::string> filters; ///< such as "deflate"
};

} // namespace leadline
