# The shared conformance cases; see `shared/check`. They are skipped where that folder or Python is absent.
foreach(mode decode portray cache)
    add_test(NAME conformance.${mode}
        COMMAND ${CMAKE_COMMAND} -DMODE=${mode} -DCLI=$<TARGET_FILE:leadline-cli> -DHOME=${CMAKE_CURRENT_BINARY_DIR}/home
                -P ${CMAKE_CURRENT_SOURCE_DIR}/run_check.cmake
        WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties(conformance.${mode} PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED:" TIMEOUT 1200)
endforeach()
