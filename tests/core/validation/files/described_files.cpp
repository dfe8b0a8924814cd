#include "tests/core/validation/files/described_files.h"

#include "core/base/text.h"
#include "core/formats/iso8211/part10a_fields.h"
#include "core/formats/iso8211/record_writer.h"
#include "tests/support/test_environment.h"

#include <QByteArray>
#include <cstring>
#include <deque>
#include <hdf5.h>
#include <openssl/ec.h>
#include <openssl/x509.h>

namespace leadline::test {
namespace {

std::vector<std::string> piecesOf(std::string_view text, std::string_view separator) {
    std::vector<std::string> pieces;
    for (std::size_t end = 0; (end = text.find(separator)) != std::string_view::npos;
         text.remove_prefix(end + separator.size()))
        pieces.emplace_back(text.substr(0, end));
    pieces.emplace_back(text);
    return pieces;
}

void replaceFirst(std::string& text, const std::string& old, const std::string& with) {
    if (text.find(old) == std::string::npos)
        throw std::logic_error("there is no \"" + old + "\" to replace");
    text.replace(text.find(old), old.size(), with);
}

class DescribedHdf5Writer {
public:
    explicit DescribedHdf5Writer(const std::filesystem::path& file)
        : root_(keep(H5Fcreate(toUtf8(file).c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, H5P_DEFAULT))),
          links_(keep(H5Pcreate(H5P_LINK_CREATE))) {
        H5Pset_create_intermediate_group(links_, 1);
    }
    ~DescribedHdf5Writer() {
        for (auto id = ids_.rbegin(); id != ids_.rend(); ++id)
            H5Idec_ref(*id);
    }
    DescribedHdf5Writer(const DescribedHdf5Writer&) = delete;
    DescribedHdf5Writer& operator=(const DescribedHdf5Writer&) = delete;

    void write(const std::string& key, const std::string& content) {
        const auto path = piecesOf(key, "@");
        if (content.empty()) {
            open(key);
            return;
        }
        const std::string head = content.substr(0, content.find(' '));
        const auto values = piecesOf(content.substr(std::min(head.size() + 1, content.size())), "|");
        const auto parts = piecesOf(head.substr(0, head.find(']')), "[");
        std::vector<hsize_t> shape;
        for (const std::string& size : parts.size() > 1 ? piecesOf(parts[1], ",") : std::vector<std::string>())
            shape.push_back(std::stoul(size));
        const hid_t space = keep(H5Screate_simple(static_cast<int>(shape.size()), shape.data(), nullptr));
        const auto members = piecesOf(parts[0], ",");
        std::string bytes;
        for (std::size_t index = 0; index < members.size() * H5Sget_simple_extent_npoints(space); ++index)
            bytes += bytesOf(piecesOf(members[index % members.size()], ":").back(), values[index % values.size()]);
        const hid_t type = typeOf(members);
        if (path.size() > 1)
            H5Awrite(keep(H5Acreate2(open(path[0]), path[1].c_str(), type, space, H5P_DEFAULT, H5P_DEFAULT)), type,
                     bytes.data());
        else
            H5Dwrite(objects_[key] =
                         keep(H5Dcreate2(root_, key.c_str(), type, space, links_, H5P_DEFAULT, H5P_DEFAULT)),
                     type, H5S_ALL, H5S_ALL, H5P_DEFAULT, bytes.data());
    }

private:
    hid_t keep(hid_t id) { return ids_.emplace_back(id); }

    hid_t open(const std::string& path) {
        if (path.size() <= 1)
            return root_;
        if (!objects_.contains(path)) {
            const hid_t parent = open(path.substr(0, path.rfind('/')));
            const char* name = &path[path.rfind('/') + 1];
            objects_[path] = keep(H5Lexists(parent, name, H5P_DEFAULT) > 0
                                      ? H5Oopen(parent, name, H5P_DEFAULT)
                                      : H5Gcreate2(parent, name, links_, H5P_DEFAULT, H5P_DEFAULT));
        }
        return objects_[path];
    }

    hid_t simpleType(const std::string& name) {
        const std::map<std::string, hid_t> plain{{"u8", H5T_NATIVE_UINT8},   {"u16", H5T_NATIVE_UINT16},
                                                 {"u32", H5T_NATIVE_UINT32}, {"i32", H5T_NATIVE_INT32},
                                                 {"i64", H5T_NATIVE_INT64},  {"f32", H5T_NATIVE_FLOAT},
                                                 {"f64", H5T_NATIVE_DOUBLE}, {"bits", H5T_NATIVE_B8}};
        if (plain.contains(name))
            return plain.at(name);
        const hid_t type = keep(name == "s" ? H5Tcopy(H5T_C_S1) : H5Tenum_create(H5T_NATIVE_UINT8));
        if (name == "s")
            H5Tset_size(type, H5T_VARIABLE);
        for (std::uint8_t value = 0; name == "e" && value < 12; ++value)
            H5Tenum_insert(type, ("label" + std::to_string(value)).c_str(), &value);
        return type;
    }

    hid_t typeOf(const std::vector<std::string>& members) {
        if (members[0].find(':') == std::string::npos)
            return simpleType(members[0]);
        std::size_t size = 0;
        const hid_t type = keep(H5Tcreate(H5T_COMPOUND, 1000));
        for (const std::string& member : members) {
            const hid_t own = simpleType(piecesOf(member, ":")[1]);
            H5Tinsert(type, piecesOf(member, ":")[0].c_str(), size, own);
            size += H5Tget_size(own);
        }
        H5Tset_size(type, size);
        return type;
    }

    std::string bytesOf(const std::string& type, const std::string& text) {
        const auto raw = [](auto value) {
            std::string bytes(sizeof value, '\0');
            std::memcpy(bytes.data(), static_cast<const void*>(&value), bytes.size());
            return bytes;
        };
        if (type == "s")
            return raw(texts_.emplace_back(text == "LONG" ? std::string(301, 'x') : text).c_str());
        const double number = parseReal(text).value_or(std::numeric_limits<double>::quiet_NaN());
        if (type[0] == 'f')
            return type == "f32" ? raw(static_cast<float>(number)) : raw(number);
        std::string bytes = raw(std::isfinite(number) ? static_cast<std::int64_t>(number) : 0);
        H5Tconvert(H5T_NATIVE_INT64, simpleType(isdigit(type.back()) != 0 ? type : "u8"), 1, bytes.data(), nullptr,
                   H5P_DEFAULT);
        return bytes.substr(0, static_cast<std::size_t>(parseInteger(type.substr(1)).value_or(8) / 8));
    }

    std::vector<hid_t> ids_;
    hid_t root_;
    hid_t links_;
    std::map<std::string, hid_t> objects_;
    std::deque<std::string> texts_;
};

/// One key serves every signer.
EVP_PKEY* describedFilesKey() {
    static const std::unique_ptr<EVP_PKEY, decltype(&EVP_PKEY_free)> key(EVP_EC_gen("P-384"), EVP_PKEY_free);
    return key.get();
}

std::string inBase64(const unsigned char* bytes, std::size_t size) {
    return QByteArray(reinterpret_cast<const char*>(bytes), static_cast<qsizetype>(size)).toBase64().toStdString();
}

std::string describedCertificate(const std::vector<std::string>& arguments) {
    const std::unique_ptr<X509, decltype(&X509_free)> certificate(X509_new(), X509_free);
    for (const int index : {0, 1}) {
        X509_NAME* name =
            index == 0 ? X509_get_subject_name(certificate.get()) : X509_get_issuer_name(certificate.get());
        for (const std::string& part : piecesOf(arguments[index], ","))
            X509_NAME_add_entry_by_txt(name, piecesOf(part, "=")[0].c_str(), MBSTRING_ASC,
                                       reinterpret_cast<const unsigned char*>(piecesOf(part, "=")[1].c_str()), -1, -1,
                                       0);
    }
    constexpr long day = 86'400;
    X509_gmtime_adj(X509_getm_notBefore(certificate.get()), -100 * day);
    X509_gmtime_adj(X509_getm_notAfter(certificate.get()), std::stol(arguments[2]) * day);
    X509_set_pubkey(certificate.get(), describedFilesKey());
    X509_sign(certificate.get(), describedFilesKey(), EVP_sha384());
    std::array<unsigned char, 2000> der{};
    unsigned char* end = der.data();
    return inBase64(der.data(), static_cast<std::size_t>(i2d_X509(certificate.get(), &end)));
}

std::string describedSignature(const std::string& content) {
    const std::unique_ptr<EVP_MD_CTX, decltype(&EVP_MD_CTX_free)> context(EVP_MD_CTX_new(), EVP_MD_CTX_free);
    std::array<unsigned char, 200> der{};
    std::size_t size = der.size();
    EVP_DigestSignInit(context.get(), nullptr, EVP_sha384(), nullptr, describedFilesKey());
    EVP_DigestSign(context.get(), der.data(), &size, reinterpret_cast<const unsigned char*>(content.data()),
                   content.size());
    return inBase64(der.data(), size);
}

} // namespace

std::string edited(std::string text, std::string_view edits) {
    for (const std::string& edit : edits.empty() ? std::vector<std::string>() : piecesOf(edits, " && ")) {
        const auto sides = piecesOf(edit, " =>");
        if (sides.size() == 2)
            replaceFirst(text, sides[0], sides[1].substr(sides[1].empty() ? 0 : 1));
        else
            text += edit + '\n';
    }
    return text;
}

std::string cellFromText(std::string_view text) {
    RecordWriter writer;
    const auto lines = piecesOf(text, "\n");
    const auto counted = piecesOf("IRID PRID MRID CRID CCID SRID FRID", " ");
    std::vector<std::string> patch;
    for (const std::string& line : lines) {
        if (line.starts_with("define ")) {
            const auto parts = piecesOf(line.substr(7), ";");
            writer.define(parts[0], "Field", parts[1], parts[2]);
        }
    }
    for (const std::string& line : lines) {
        if (line.starts_with("bytes "))
            patch = piecesOf(line.substr(6), ">");
        if (line.empty() || islower(line[0]) != 0)
            continue;
        RecordValues record;
        for (const std::string& field : piecesOf(line, " | ")) {
            FieldValues& values = record.emplace_back(FieldValues{field.substr(0, 4)});
            for (const std::string& value : piecesOf(field.substr(5), ",")) {
                const auto isCounted = [&](const std::string& other) {
                    return other.starts_with(counted.at(values.values.size() - 6));
                };
                const double number = value == "#" ? static_cast<double>(std::ranges::count_if(lines, isCounted))
                                                   : parseReal(value).value_or(0);
                values.values.emplace_back(value).number = number;
            }
        }
        writer.add(record);
    }
    std::string bytes = writer.bytes();
    if (!patch.empty())
        replaceFirst(bytes, patch[0], patch[1]);
    return bytes;
}

std::string hdf5FromText(std::string_view text) {
    std::map<char, std::string> abbreviations;
    std::map<std::string, std::string> contents;
    const auto expanded = [&](const std::string& path) {
        return path[0] == '/' ? path : abbreviations.at(path[0]) + path.substr(1);
    };
    for (const std::string& line : piecesOf(text, "\n")) {
        const std::string key = line.substr(0, line.find(' '));
        if (key == "let")
            abbreviations[line[4]] = expanded(line.substr(6));
        else if (key == "groups")
            for (int number = 3; number <= std::stoi(line.substr(7)); ++number)
                contents[expanded("I/Group_" + std::to_string(number))];
        else if (key.starts_with('-'))
            std::erase_if(contents,
                          [&](const auto& entry) { return entry.first.starts_with(expanded(key.substr(1))); });
        else if (!key.empty() && key != "pad")
            contents[expanded(key)] = line.substr(std::min(key.size() + 1, line.size()));
    }
    const TemporaryFolder folder;
    {
        DescribedHdf5Writer writer(folder.path() / "file");
        for (const auto& [key, content] : contents)
            writer.write(key, content);
    }
    return readFile(folder.path() / "file");
}

std::shared_ptr<const FileSource> filesFromText(std::string_view text) {
    std::vector<std::pair<std::string, std::string>> files;
    for (const std::string& section : piecesOf(text.substr(text.find("=== ") + 4), "=== ")) {
        const std::string path = section.substr(0, section.find('\n'));
        std::string bytes = section.substr(path.size() + 1);
        const bool isPadded = bytes.find("\npad\n") != std::string::npos;
        if (isdigit(path.back()) != 0 && !bytes.starts_with("raw"))
            bytes = path.ends_with("5") ? hdf5FromText(bytes) : cellFromText(bytes);
        const auto fill = [&](const std::string& call, const std::function<std::string(const std::string&)>& make) {
            for (std::size_t at = 0; (at = bytes.find(call)) != std::string::npos;) {
                const std::string argument = bytes.substr(at + call.size(), bytes.find(')', at) - at - call.size());
                bytes.replace(at, call.size() + argument.size() + 1, make(argument));
            }
        };
        fill("CERT(", [](const std::string& argument) { return describedCertificate(piecesOf(argument, ";")); });
        fill("SIG(", [&](const std::string& name) {
            const auto file =
                std::ranges::find_if(files, [&](const auto& other) { return other.first.ends_with(name); });
            return describedSignature(file == files.end() ? "" : file->second);
        });
        bytes.resize(bytes.size() + (isPadded ? 10 << 20 : 0));
        files.emplace_back(path, std::move(bytes));
    }
    return openMemory("test", std::move(files));
}

} // namespace leadline::test
