#pragma once

#include <string>
#include <string_view>
#include <vector>

/// The Data Exchange Format of Part 13-6.1.
namespace leadline {

std::string encodedDef(std::string_view text);
/// An ampersand that starts no escape stands for itself.
std::string decodedDef(std::string_view text);

/// Steps through the elements of a DEF string, which must outlive it. Empty elements are passed over.
class DefReader {
public:
    explicit DefReader(std::string_view def) : rest_(def) {}

    bool next();
    /// The whole element, as written.
    std::string_view element() const { return element_; }
    std::string_view item() const { return item_; }
    /// Everything after the colon, still encoded.
    std::string_view parameterList() const { return parameterList_; }
    std::size_t count() const { return parameters_.size(); }
    /// Still encoded; empty past the last parameter.
    std::string_view raw(std::size_t index) const { return index < count() ? parameters_[index] : std::string_view(); }
    std::string text(std::size_t index) const { return decodedDef(raw(index)); }

private:
    std::string_view rest_, element_, item_, parameterList_;
    std::vector<std::string_view> parameters_;
};

} // namespace leadline
