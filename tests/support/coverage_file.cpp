#include "tests/support/coverage_file.h"

#include "core/formats/hdf5/coverage_reader.h"

#include <array>
#include <hdf5.h>

namespace leadline::test {
namespace {

/// Closes everything that it was given.
class Hdf5Writer {
public:
    Hdf5Writer() { H5Tset_size(text, H5T_VARIABLE); }
    ~Hdf5Writer() {
        for (auto id = ids_.rbegin(); id != ids_.rend(); ++id)
            H5Idec_ref(*id);
    }

    hid_t keep(hid_t id) { return ids_.emplace_back(id); }
    hid_t group(hid_t parent, const std::string& name) {
        return keep(H5Gcreate2(parent, name.c_str(), H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT));
    }
    void set(hid_t object, const char* name, double value) { attribute(object, name, H5T_NATIVE_DOUBLE, &value); }
    void set(hid_t object, const char* name, const std::string& value) {
        const char* pointer = value.c_str();
        attribute(object, name, text, static_cast<const void*>(&pointer));
    }
    void dataset(hid_t parent, const std::string& name, hid_t type, const std::vector<hsize_t>& shape, const void* data,
                 bool isCompressed = false) {
        const hid_t creation = keep(H5Pcreate(H5P_DATASET_CREATE));
        if (isCompressed) {
            std::vector<hsize_t> chunk = shape;
            chunk.front() = 1;
            H5Pset_chunk(creation, static_cast<int>(chunk.size()), chunk.data());
            H5Pset_deflate(creation, 6);
        }
        const hid_t space = keep(H5Screate_simple(static_cast<int>(shape.size()), shape.data(), nullptr));
        const hid_t created = keep(H5Dcreate2(parent, name.c_str(), type, space, H5P_DEFAULT, creation, H5P_DEFAULT));
        H5Dwrite(created, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, data);
    }
    hid_t compound(const std::vector<std::string>& names, hid_t member) {
        const hid_t type = keep(H5Tcreate(H5T_COMPOUND, names.size() * H5Tget_size(member)));
        for (std::size_t index = 0; index < names.size(); ++index)
            H5Tinsert(type, names[index].c_str(), index * H5Tget_size(member), member);
        return type;
    }

private:
    void attribute(hid_t object, const char* name, hid_t type, const void* value) {
        if (H5Aexists(object, name) > 0)
            H5Adelete(object, name);
        const hid_t created = H5Acreate2(object, name, type, keep(H5Screate(H5S_SCALAR)), H5P_DEFAULT, H5P_DEFAULT);
        H5Awrite(created, type, value);
        H5Aclose(created);
    }

    std::vector<hid_t> ids_;

public:
    const hid_t text = keep(H5Tcopy(H5T_C_S1));
};

} // namespace

void CoverageFile::write(const std::filesystem::path& file) const {
    Hdf5Writer out;
    const hid_t root = out.keep(H5Fcreate(file.c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, H5P_DEFAULT));
    out.set(root, "productSpecification", "INT.IHO." + product + ".3.0.0");
    out.set(root, "issueDate", "2030-01-01");
    out.set(root, "horizontalCRS", layout.epsg);

    std::vector<const char*> definitions;
    std::vector<std::string> codes;
    for (const auto& channel : channels) {
        definitions.insert(definitions.end(),
                           {channel.code.c_str(), channel.name.c_str(), channel.unit.c_str(), "-9999.0"});
        codes.push_back(channel.code);
    }
    out.dataset(out.group(root, "Group_F"), code, out.compound({"code", "name", "uom.name", "fillValue"}, out.text),
                {channels.size()}, static_cast<const void*>(definitions.data()));

    const hid_t container = out.group(root, code);
    out.set(container, "dataCodingFormat", format);
    out.set(container, "interpolationType", interpolation);
    out.set(container, "sequencingRule.scanDirection", scanDirection);
    const hid_t instance = out.group(container, code + ".01");
    out.set(instance, "gridOriginLongitude", layout.origin.x);
    out.set(instance, "gridOriginLatitude", layout.origin.y);
    out.set(instance, "gridSpacingLongitudinal", layout.spacing.x);
    out.set(instance, "gridSpacingLatitudinal", layout.spacing.y);
    out.set(instance, "numPointsLongitudinal", layout.columns);
    out.set(instance, "numPointsLatitudinal", layout.rows);
    for (std::size_t step = 0; step < steps.size(); ++step) {
        const hid_t group = out.group(instance, "Group_00" + std::to_string(step + 1));
        out.set(group, "timePoint", "20300101T0" + std::to_string(step) + "0000Z");
        const auto columns = static_cast<hsize_t>(layout.columns);
        const hsize_t nodes = steps[step].size() / channels.size();
        out.dataset(group, "values", out.compound(codes, H5T_NATIVE_FLOAT),
                    stations.empty() ? std::vector{nodes / columns, columns} : std::vector{nodes}, steps[step].data(),
                    isCompressed);
    }
    if (!stations.empty()) {
        std::vector<double> positions;
        for (const LonLat station : stations)
            positions.insert(positions.end(), {station.y, station.x});
        out.dataset(out.group(instance, "Positioning"), "geometryValues",
                    out.compound({"latitude", "longitude"}, H5T_NATIVE_DOUBLE), {stations.size()}, positions.data());
    }
    for (const auto& [path, value] : attributes) {
        const std::string owner(folderOf(path));
        const hid_t object = owner == "../"  ? container
                             : owner.empty() ? instance
                                             : out.keep(H5Oopen(instance, owner.c_str(), H5P_DEFAULT));
        const std::string name(fileNameOf(path));
        std::visit([&](const auto& stated) { out.set(object, name.c_str(), stated); }, value);
    }
}

CoverageFile waterLevelFile() {
    return {.product = "S-104", .code = "WaterLevel", .channels = {{"waterLevelHeight", "Water level", "metres"}}};
}

std::shared_ptr<const Grid> CoverageFile::grid(const TemporaryFolder& folder) const {
    const auto files = std::distance(std::filesystem::directory_iterator(folder.path()), {});
    const auto file = folder.path() / (std::to_string(files) + ".h5");
    write(file);
    return readCoverageDataset(openFile(file))->features[0].grid;
}

} // namespace leadline::test
