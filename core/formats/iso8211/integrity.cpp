#include "core/formats/iso8211/integrity.h"

#include "core/base/limits.h"
#include "core/dataset/topology.h"

namespace leadline {
namespace {

class ReferenceChecker {
public:
    ReferenceChecker(Dataset& dataset, FlawLog& log) : dataset_(dataset), log_(log) {}

    void run() {
        using enum RecordKind;
        each(dataset_.information, Information, [](auto&) {});
        each(dataset_.points, Point, [](auto&) {});
        each(dataset_.multiPoints, MultiPoint, [](auto&) {});
        each(dataset_.curves, Curve, [this](CurveRecord& curve) {
            const bool isClosed = curve.start == curve.end;
            if (curve.start && isUnfit(*curve.start, "PTAS"_tag, {Point}))
                curve.start.reset();
            if (isClosed)
                curve.end = curve.start;
            else if (curve.end && isUnfit(*curve.end, "PTAS"_tag, {Point}))
                curve.end.reset();
        });
        each(dataset_.compositeCurves, CompositeCurve, [this](CompositeCurveRecord& curve) {
            sift(curve.components, "CUCO"_tag, {Curve, CompositeCurve});
        });
        each(dataset_.surfaces, Surface, [this](SurfaceRecord& surface) {
            std::erase_if(surface.rings, [this](const Ring& ring) {
                return isUnfit(ring.curve.target, "RIAS"_tag, {Curve, CompositeCurve});
            });
        });
        each(dataset_.features, Feature, [this](leadline::Feature& feature) {
            sift(feature.spatials, "SPAS"_tag, {Point, MultiPoint, Curve, CompositeCurve, Surface});
            sift(feature.masks, "MASK"_tag, {Point, MultiPoint, Curve, CompositeCurve, Surface});
            sift(feature.featureAssociations, "FASC"_tag, {Feature});
            std::erase_if(feature.themes, [this](ObjectId theme) { return isUnfit(theme, "THAS"_tag, {Feature}); });
        });
    }

private:
    template <typename T, typename Check>
    void each(RecordTable<T>& table, RecordKind kind, Check check) {
        for (T& record : table.editAll()) {
            holder_ = {kind, record.number};
            sift(record.informationAssociations, "INAS"_tag, {RecordKind::Information});
            check(record);
        }
    }

    template <typename T>
    void sift(std::vector<T>& references, Tag field, std::initializer_list<RecordKind> kinds) {
        std::erase_if(references, [&](const T& reference) { return isUnfit(reference.target, field, kinds); });
    }

    bool isUnfit(ObjectId target, Tag field, std::initializer_list<RecordKind> kinds) {
        if (std::ranges::find(kinds, target.kind) == kinds.end()) {
            log_.add(Flaw::Kind::Reference, holder_, field,
                     "the reference to " + toString(target) + " (record name " +
                         std::to_string(static_cast<int>(target.kind)) +
                         ") is to the wrong kind of record, and is left out");
            return true;
        }
        if (!findRecord(dataset_, target))
            log_.add(Flaw::Kind::Reference, holder_, field,
                     "it references " + toString(target) + ", which is not there");
        return false;
    }

    Dataset& dataset_;
    FlawLog& log_;
    ObjectId holder_;
};

/// Measures what following each reference costs, and cuts the components that would make it endless.
class ExpansionMeter {
public:
    ExpansionMeter(Dataset& dataset, FlawLog& log)
        : dataset_(dataset), log_(log), sizes_(dataset.compositeCurves.size()) {
        for (const auto& curve : dataset.compositeCurves)
            mostComponents_ += 2 * curve.components.size();
    }

    void run() {
        for (const auto& curve : dataset_.compositeCurves)
            sizeOf({RecordKind::CompositeCurve, curve.number}, 0);
        std::vector<std::size_t> surfaceVertices;
        for (const auto& surface : dataset_.surfaces) {
            std::size_t vertices = 0;
            for (const Ring& ring : surface.rings)
                vertices += sizeOf(ring.curve.target, 0).vertices;
            surfaceVertices.push_back(vertices);
            count(vertices);
        }
        for (const auto& feature : dataset_.features) {
            for (const auto& spatial : feature.spatials) {
                const bool isSurface = spatial.target.kind == RecordKind::Surface;
                const auto surface = isSurface ? dataset_.surfaces.indexOf(spatial.target.number) : std::nullopt;
                count(surface ? surfaceVertices[*surface] : sizeOf(spatial.target, 0).vertices);
            }
            for (const Mask& mask : feature.masks)
                count(sizeOf(mask.target, 0).components);
        }
    }

private:
    struct Size {
        enum class State : std::uint8_t { New, Open, Known };
        State state = State::New;
        std::size_t components = 0;
        std::size_t vertices = 0;
        std::size_t depth = 0;
    };

    Size sizeOf(ObjectId id, std::size_t depth) {
        const auto index =
            id.kind == RecordKind::CompositeCurve ? dataset_.compositeCurves.indexOf(id.number) : std::nullopt;
        if (!index) {
            const auto* curve = id.kind == RecordKind::Curve ? dataset_.curves.find(id.number) : nullptr;
            const auto* points = id.kind == RecordKind::MultiPoint ? dataset_.multiPoints.find(id.number) : nullptr;
            return {Size::State::Known, 0, 1 + (curve ? curve->line.size() : points ? points->coordinates.size() : 0)};
        }
        Size& size = sizes_[*index];
        if (size.state != Size::State::New || depth >= limits::compositeCurveDepth)
            return size;
        size.state = Size::State::Open;
        std::erase_if(dataset_.compositeCurves.editAll()[*index].components, [&](const OrientedRef& component) {
            const Size part = sizeOf(component.target, depth + 1);
            const char* fault = nullptr;
            if (part.state == Size::State::Open)
                fault = " makes the composite curve contain itself";
            else if (part.state == Size::State::New || part.depth >= limits::compositeCurveDepth)
                fault = " nests composite curves too deeply";
            else if (size.components + part.components >= mostComponents_)
                fault = " repeats the same curves without end";
            if (fault) {
                log_.add(Flaw::Kind::Reference, id, "CUCO"_tag,
                         "the component " + toString(component.target) + fault + ", and is left out");
                return true;
            }
            size.components += part.components + 1;
            size.vertices += part.vertices + 1;
            size.depth = std::max(size.depth, part.depth + 1);
            return false;
        });
        size.state = Size::State::Known;
        return size;
    }

    void count(std::size_t vertices) {
        total_ += vertices;
        if (total_ > limits::referencedVertices) {
            throw InputError(log_.file(), "",
                             "the features reference more than " + std::to_string(limits::referencedVertices) +
                                 " vertices in all, which is beyond the limit");
        }
    }

    Dataset& dataset_;
    FlawLog& log_;
    std::vector<Size> sizes_;
    std::size_t mostComponents_ = 16;
    std::size_t total_ = 0;
};

void checkRings(const Dataset& dataset, FlawLog& log) {
    for (const auto& surface : dataset.surfaces) {
        for (const Ring& ring : surface.rings) {
            if (const auto gap = firstGap(dataset, edgesOf(dataset, ring.curve), true)) {
                log.add(Flaw::Kind::OpenRing, ObjectId{RecordKind::Surface, surface.number}, "RIAS"_tag,
                        "the ring " + toString(ring.curve.target) + " is open at " + positionText(*gap), gap);
            }
        }
    }
}

} // namespace

void checkIntegrity(Dataset& dataset, FlawLog& log) {
    ReferenceChecker(dataset, log).run();
    ExpansionMeter(dataset, log).run();
    checkRings(dataset, log);
}

} // namespace leadline
