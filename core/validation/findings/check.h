#pragma once

#include "core/base/job.h"
#include "core/dataset/dataset.h"

namespace leadline {

/// A check that is written in C++. The class of each official identifier is in resources/checks/s158.txt.
struct Check {
    const char* id;                      ///< a stable name, such as "ring-direction"
    Severity severity = Severity::Error; ///< of a finding that answers to no official identifier
    const char* title = "";
    const char* s158 = ""; ///< the official identifiers that it runs, between spaces: "104_1001 111_1001"
    const char* remedy = "";
};

/// Official checks that no code runs.
struct CheckNotRun {
    const char* s158; ///< between spaces
    const char* reason;
};

struct Fault {
    std::string message; ///< names the file and the place, where they are not those of the dataset as a whole
    std::optional<ObjectId> object;
    std::optional<LonLat> position; ///< without it, one on the object is taken
    /// Those of the check's identifiers that this fault answers to, between spaces. Empty means all of them that
    /// belong to S-100, to S-98 or to the product of the dataset.
    std::string s158;
};

/// Takes the findings about one dataset or exchange set. It drops those of checks that are switched off.
class FindingSink {
public:
    virtual ~FindingSink() = default;

    virtual void add(const Check& check, Fault fault) = 0;
    /// Says in a sentence what could not be checked in this input, and why.
    virtual void skip(std::string reason) = 0;
    virtual const Job& job() const = 0;

    /// Runs a family of checks, such as "record order". If it throws anything but Cancelled, the report says so.
    void isolate(const std::string& family, const std::function<void()>& checks) {
        try {
            checks();
        } catch (const Cancelled&) {
            throw;
        } catch (const std::exception& error) {
            skip("The " + family + " checks stopped early: " + error.what());
        }
    }
};

} // namespace leadline
