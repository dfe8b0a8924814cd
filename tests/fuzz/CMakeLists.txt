# Each NAME_fuzzer.cpp is a libFuzzer target on the whole of core, which LEADLINE_FUZZERS instruments.
add_executable(fuzz_seeds fuzz_seeds.cpp)
target_link_libraries(fuzz_seeds PRIVATE leadline_test_support)
add_custom_target(fuzzers DEPENDS fuzz_seeds)

file(GLOB sources CONFIGURE_DEPENDS *_fuzzer.cpp)
foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE leadline_test_support)
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
    add_dependencies(fuzzers ${name})
endforeach()
