# Only the code under test is compiled, with coverage for libFuzzer.
set(core ${PROJECT_SOURCE_DIR}/core)
add_compile_options(-fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all -O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS)
add_compile_definitions(FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION)
add_link_options(-fsanitize=address,undefined)
include_directories(${PROJECT_SOURCE_DIR})

add_library(fuzzed_base STATIC ${core}/base/diagnostic.cpp ${core}/base/text.cpp)
target_link_libraries(fuzzed_base PUBLIC Qt6::Core)

add_library(fuzzed_cells STATIC ../support/sample_cell.cpp)
leadline_add_folders(fuzzed_cells ${core}/iso8211 ${core}/dataset ${core}/writer ${core}/geo ${core}/compare ${core}/export
    ${core}/validation)
target_link_libraries(fuzzed_cells PUBLIC fuzzed_base PkgConfig::LeadlineCoreLibraries)

function(leadline_add_fuzzer name library)
    add_executable(${name}_fuzzer ${name}_fuzzer.cpp ${ARGN})
    target_link_libraries(${name}_fuzzer PRIVATE ${library})
    target_link_options(${name}_fuzzer PRIVATE -fsanitize=fuzzer)
endfunction()

leadline_add_fuzzer(cell fuzzed_cells)
leadline_add_fuzzer(def fuzzed_base ${core}/drawing/def.cpp ${core}/drawing/def_interpreter.cpp
    ${core}/drawing/def_parameters.cpp ${core}/drawing/time_validity.cpp ${core}/dataset/object_id.cpp)
leadline_add_fuzzer(style_sheet fuzzed_base ${core}/catalogue/style_sheet.cpp)

add_executable(fuzz_seeds fuzz_seeds.cpp)
target_link_libraries(fuzz_seeds PRIVATE fuzzed_cells)
