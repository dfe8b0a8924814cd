#pragma once

#include "core/base/job.h"
#include "core/dataset/topology.h"

#include <array>

namespace leadline {

/// Positions nearer than this are the same: one step of a coordinate (1/CMFX degrees) in both axes.
inline constexpr double positionTolerance = 1.5e-7;

/// The plane, cut up by all the geometry of a dataset into parts that each feature covers wholly or not at all.
/// Every spatial relation between features is then a question about sets, however large the features are.
struct Arrangement {
    enum class Kind : std::uint8_t {
        Spot,  ///< a point or a sounding of a feature
        Node,  ///< where curves meet
        Piece, ///< a stretch of a curve between nodes
        Zone,  ///< all that lies in exactly the same areas
    };
    /// How a feature covers a part, the closest way first.
    enum class Role : std::uint8_t {
        Own,    ///< the part is of its own geometry, and of the same dimension
        Rim,    ///< the part is on its boundary
        Upon,   ///< the part is on its line or its point
        Inside, ///< a spot or a piece in its area
    };
    struct Cover {
        std::uint32_t feature = 0; ///< index into Dataset::features
        Role role = Role::Own;

        auto operator<=>(const Cover&) const = default;
    };
    /// A curve that leaves a node.
    struct Ray {
        std::uint32_t curve = 0;
        double angle = 0;
    };
    struct Part {
        Kind kind = Kind::Spot;
        LonLat position;
        std::optional<ObjectId> record;       ///< of a spot or a piece
        std::vector<Cover> covers;            ///< one for each feature, ascending
        std::optional<double> depth;          ///< of a spot
        Polyline line;                        ///< of a piece
        std::array<std::uint32_t, 2> sides{}; ///< of a piece: the zones to its left and right
        std::vector<std::uint32_t> outline;   ///< of a zone: its pieces
        std::vector<Ray> rays;                ///< of a node
    };

    /// The parts that a feature covers.
    struct Extent {
        std::vector<std::uint32_t> own;
        std::vector<std::uint32_t> outline;               ///< its own spots, and the pieces of its line or boundary
        std::array<std::vector<std::uint32_t>, 4> byKind; ///< all of them
    };

    std::vector<Part> parts;
    std::vector<Extent> extents;                         ///< by feature
    std::vector<std::vector<std::uint32_t>> curvePieces; ///< by index into Dataset::curves
};

/// 0, 1 or 2, by the highest of its spatial records; -1 without any.
int dimensionOf(const Feature& feature);

/// Throws Cancelled, and GeometryError if the geometry lies on top of itself beyond the limit.
Arrangement arrange(const Dataset& dataset, const ReverseIndex& index, const Job& job);

} // namespace leadline
