#include "core/dataset/attribute_paths.h"

#include <iterator>
#include <map>

namespace leadline {

std::vector<PathValue> valuesByPath(const Attributes& attributes, const std::string& prefix) {
    std::vector<PathValue> values;
    std::map<std::string_view, int> counts;
    for (const auto& [code, value, children] : attributes) {
        const int index = ++counts[code];
        const std::string path = prefix + code + (index > 1 ? '[' + std::to_string(index) + ']' : "");
        if (children.empty())
            values.push_back({path, code, value});
        else
            std::ranges::move(valuesByPath(children, path + '.'), std::back_inserter(values));
    }
    return values;
}

} // namespace leadline
