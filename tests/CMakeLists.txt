find_package(GTest REQUIRED)
find_package(Qt6 REQUIRED COMPONENTS Test)

add_library(leadline_test_support STATIC)
leadline_add_folders(leadline_test_support support)
leadline_compile_quickly(leadline_test_support 0)
target_link_libraries(leadline_test_support PUBLIC leadline_demo Qt6::Core GTest::gtest GTest::gmock)
target_compile_definitions(leadline_test_support PRIVATE QT_NO_CAST_TO_ASCII)

include(GoogleTest)

# One program for each folder of tests; the remaining arguments are libraries.
function(leadline_add_tests folder main)
    cmake_path(GET folder FILENAME name)
    set(target ${name}_tests)
    add_executable(${target} ${main})
    leadline_add_folders(${target} ${folder})
    leadline_compile_quickly(${target} 0)
    leadline_precompile(${target} <gmock/gmock.h>)
    target_link_libraries(${target} PRIVATE leadline_test_support ${ARGN})
    gtest_discover_tests(${target} TEST_PREFIX ${name}. DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
        PROPERTIES TIMEOUT 600 WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endfunction()

leadline_add_tests(core core_main.cpp)
leadline_add_tests(resources core_main.cpp)
leadline_add_tests(render render_main.cpp leadline_render)
leadline_add_tests(viewer/cli core_main.cpp Qt6::Gui Qt6::Network)
add_dependencies(cli_tests leadline-cli)
add_subdirectory(conformance)

if(LEADLINE_FUZZERS)
    add_subdirectory(fuzz)
endif()
leadline_add_tests(viewer/window window_main.cpp leadline_window Qt6::Test Qt6::Network)
add_dependencies(window_tests leadline)

find_package(benchmark QUIET)
if(benchmark_FOUND)
    # Without leadline_test_support: the linker would prefer its unoptimised copies of inline functions.
    add_executable(leadline-bench support/test_environment.cpp)
    leadline_add_folders(leadline-bench bench)
    leadline_compile_quickly(leadline-bench 1)
    target_link_libraries(leadline-bench PRIVATE leadline_window benchmark::benchmark)
    add_dependencies(leadline-bench leadline-cli)
endif()
