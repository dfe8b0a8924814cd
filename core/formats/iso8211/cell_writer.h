#pragma once

#include "core/dataset/dataset.h"
#include "core/formats/iso8211/record_writer.h"

namespace leadline {

struct CellEncoding {
    Point origin;
    double originZ = 0;
    std::uint32_t factor = 10'000'000;
    std::uint32_t depthFactor = 100;
    bool floatingPoint = false; ///< the factors are then 1
    /// The fields that follow CSID, in place of WGS 84. The coordinates are written as they are.
    RecordValues referenceSystem;
};

/// A Part 10a base cell. `info.baseUpdate` makes it a re-issue.
std::string writeCell(const Dataset& dataset, const CellEncoding& encoding = {});

/// Writes a base cell or an update record by record, and supplies the general record with its code tables.
class CellWriter {
public:
    enum class Profile : std::uint8_t { Base = 1, Update };

    /// An update takes its number from `info.update`; edition 0 cancels the cell.
    CellWriter(DatasetInfo info, Profile profile, CellEncoding encoding = {});

    void insert(const InformationRecord& record);
    void insert(const PointRecord& record);
    void insert(const MultiPointRecord& record);
    void insert(const CurveRecord& record);
    void insert(const CompositeCurveRecord& record);
    void insert(const SurfaceRecord& record);
    void insert(const Feature& record);
    /// Any record, field by field: a modification, a deletion or a fault.
    void add(const RecordValues& record);

    /// The number of a code in one of the tables ATCS, ITCS, FTCS, IACS, FACS and ARCS.
    int code(const std::string& table, const std::string& code);
    /// The coordinate list field that suits the encoding and the dimension.
    FieldValues coordinateList(const std::vector<Coordinate>& coordinates) const;
    RecordWriter& records() { return records_; }

    std::string bytes() const;

private:
    RecordValues start(const char* tag, RecordKind kind, const Record& record);
    void addAttributes(std::vector<SubfieldValue>& values, const Attributes& attributes, int parent, int& rows);
    void addAttributeField(RecordValues& fields, const Attributes& attributes);
    void addAssociations(RecordValues& fields, const char* tag, const char* table,
                         const std::vector<Association>& associations);
    void addSegment(RecordValues& fields, const Segment& segment) const;

    DatasetInfo info_;
    Profile profile_;
    CellEncoding encoding_;
    RecordWriter records_;
    std::map<std::string, std::map<std::string, int>> codes_;
    std::map<std::string, int> counts_;
};

} // namespace leadline
