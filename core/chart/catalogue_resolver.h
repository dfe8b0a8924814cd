#pragma once

#include "core/base/files.h"
#include "core/portrayal/portrayer.h"

namespace leadline {

struct CatalogueChoice {
    std::optional<std::filesystem::path> portrayal; ///< a folder, its XML or a zip
    std::optional<std::filesystem::path> features;

    bool operator==(const CatalogueChoice&) const = default;
};

struct ResolvedCatalogues {
    Catalogues catalogues;
    Diagnostics notes; ///< such as: the nearest edition was taken, or the built-in catalogue
};

/// Gives each product and edition its catalogues: the chosen ones if they are for that product, else the
/// best match in the offered trees and the user's library, else the built-in one. Each is loaded once; make
/// a new resolver to read them again. Safe to use from several threads.
class CatalogueResolver {
public:
    /// Starts loading the chosen catalogues in the background.
    explicit CatalogueResolver(const CatalogueChoice& choice = {});
    ~CatalogueResolver();

    /// Catalogues that came with the data, such as those of an exchange set.
    void offer(const std::shared_ptr<const FileSource>& tree);
    /// Throws InputError if a chosen catalogue is unusable. A bad library entry is only a note.
    ResolvedCatalogues resolve(std::string_view product, std::string_view edition);
    /// Waits for the chosen catalogues, and throws InputError if one is unusable.
    void requireChosen() const;
    /// The chosen portrayal catalogue whatever its product, else the built-in one. Throws InputError.
    Catalogues chosen();

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace leadline
