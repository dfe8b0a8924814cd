if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

if(NOT MSVC)
    # -O3 takes longer to compile and is no faster on this code.
    string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
    # Designated initialisers leave members at their defaults on purpose.
    add_compile_options(-Wall -Wextra -Wno-missing-field-initializers $<$<BOOL:${LEADLINE_WERROR}>:-Werror>)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # GCC 12 reports these inside its own std::string and std::optional.
    add_compile_options(-Wno-restrict -Wno-maybe-uninitialized)
endif()
if(LEADLINE_SANITIZE)
    add_compile_options(-fsanitize=${LEADLINE_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    add_link_options(-fsanitize=${LEADLINE_SANITIZE})
endif()
if(LEADLINE_FUZZERS)
    add_compile_definitions(_GLIBCXX_ASSERTIONS)
endif()
add_compile_definitions(QT_NO_KEYWORDS)

# A unity build compiles many files as one, so names that are private to a file must be unique in its target.
set(CMAKE_UNITY_BUILD_BATCH_SIZE 28 CACHE STRING "Files in each unit of a unity build; 0 for a whole target")

if(CMAKE_UNITY_BUILD AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # Meant for headers, which is what GCC takes the files of a unit for.
    add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-Wno-subobject-linkage>)
endif()

function(leadline_add_folders target)
    foreach(folder IN LISTS ARGN)
        file(GLOB_RECURSE files CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.h)
        target_sources(${target} PRIVATE ${files})
    endforeach()
endfunction()

# Parses the standard library once for a target. Only third-party headers go here, so ours must still be included.
function(leadline_precompile target)
    if(LEADLINE_PRECOMPILE)
        target_precompile_headers(${target} PRIVATE <algorithm> <chrono> <filesystem> <functional> <future> <map>
            <set> <unordered_map> <variant> <nlohmann/json.hpp> ${ARGN})
    endif()
endfunction()

# For code whose own speed does not matter: halves its compile time.
function(leadline_compile_quickly target level)
    if(NOT MSVC)
        target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O${level}>)
    endif()
endfunction()
