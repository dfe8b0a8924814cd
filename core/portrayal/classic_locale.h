#pragma once

#include <clocale>
#include <string>
#ifdef __APPLE__
#include <xlocale.h>
#endif

namespace leadline {

/// Gives this thread the C locale while it exists. The reference Lua and libxml2 read and write numbers by the locale,
/// and a decimal comma would end up in the instructions.
class ClassicThreadLocale {
public:
    ClassicThreadLocale(const ClassicThreadLocale&) = delete;
    ClassicThreadLocale& operator=(const ClassicThreadLocale&) = delete;
#ifdef _WIN32
    ClassicThreadLocale() {
        std::setlocale(LC_ALL, "C");
    }
    ~ClassicThreadLocale() {
        std::setlocale(LC_ALL, previous_.c_str());
        _configthreadlocale(mode_);
    }

private:
    int mode_ = _configthreadlocale(_ENABLE_PER_THREAD_LOCALE);
    std::string previous_ = std::setlocale(LC_ALL, nullptr);
#else
    ClassicThreadLocale() = default;
    ~ClassicThreadLocale() {
        uselocale(previous_);
        freelocale(classic_);
    }

private:
    locale_t classic_ = newlocale(LC_ALL_MASK, "C", nullptr);
    locale_t previous_ = uselocale(classic_);
#endif
};

} // namespace leadline
