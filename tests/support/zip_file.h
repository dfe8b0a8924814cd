#pragma once

#include "core/base/files.h"
#include "tests/support/lua_catalogue.h"

#include <zip.h>

namespace leadline::test {

inline std::filesystem::path writeZipOf(const std::filesystem::path& path, const NamedFiles& files) {
    zip_t* zip = zip_open(toUtf8(path).c_str(), ZIP_CREATE, nullptr);
    for (const auto& [name, bytes] : files)
        zip_file_add(zip, name.c_str(), zip_source_buffer(zip, bytes.data(), bytes.size(), 0), ZIP_FL_ENC_UTF_8);
    zip_close(zip);
    return path;
}

} // namespace leadline::test
