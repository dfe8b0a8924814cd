#pragma once

#include "core/dataset/dataset.h"

#include <map>

/// Where a dataset came from: its files as they were read, their faults, and what each update changed.
namespace leadline {

/// The values of RUIN, ATIN and the other update instructions.
enum class UpdateInstruction : std::uint8_t { Insert = 1, Delete, Modify };

struct RecordChange {
    ObjectId record;
    UpdateInstruction instruction = UpdateInstruction::Insert;
};

struct SourceFile {
    std::string name; ///< for messages
    int update = 0;
    std::string date;                  ///< YYYYMMDD
    std::vector<RecordChange> changes; ///< in file order; none for the base
    std::string bytes;
};

/// Damage that the reader worked around.
struct Flaw {
    enum class Kind : std::uint8_t { Encoding, Reference, OpenRing, Coordinates, Update };

    Kind kind = Kind::Encoding;
    Diagnostic diagnostic;
    std::optional<LonLat> position;
};

/// A component of the reference system record, or a vertical system that coordinates use but it lacks.
struct CrsSummary {
    int index = 0;
    bool isVertical = false;
    bool isDeclared = true;
    std::string epsgCode;
    std::string datum;    ///< of a vertical system
    int verticalUnit = 4; ///< AXUM; 4 is the metre
};

/// Where a record starts, in a format that is text.
struct SourcePlace {
    std::size_t file = 0;   ///< index into Provenance::files
    std::size_t offset = 0; ///< into SourceFile::bytes
    std::string line;       ///< "line 12"
};

struct Provenance {
    std::vector<SourceFile> files; ///< the base, then the updates that were applied
    /// Labels and values for display: encoding, language, abstract, reference systems, factors, origin.
    std::vector<std::pair<std::string, std::string>> metadata;
    std::vector<CrsSummary> referenceSystems;
    std::map<RecordKind, std::size_t> declaredCounts; ///< by the base file's DSSI
    std::map<RecordKind, std::size_t> actualCounts;   ///< in the base file
    std::vector<Flaw> flaws;                          ///< each is also in Dataset::diagnostics
    bool isText = false;                              ///< the files are XML in UTF-8, not ISO 8211
    std::unordered_map<ObjectId, SourcePlace> places; ///< of the records that such files spell out
};

} // namespace leadline
