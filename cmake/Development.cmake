# Settings and dependencies of the tests, the benchmark and the examples. None of it reaches a consumer.

option(XFM_WERROR "Treat warnings in xfm's own targets as errors" OFF)
option(XFM_FETCH "Download pinned releases of the dependencies that are not installed" ON)

set(CMAKE_CXX_STANDARD 20 CACHE STRING "The C++ standard of xfm's own targets")
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

add_library(xfm_strict INTERFACE)
if(MSVC)
    # 4127 is a constant condition, 4324 padding that alignas asks for, 4702 code after `if constexpr`.
    target_compile_options(xfm_strict INTERFACE /W4 /wd4127 /wd4324 /wd4702 /bigobj /constexpr:steps100000000 $<$<BOOL:${XFM_WERROR}>:/WX>)
else()
    target_compile_options(xfm_strict INTERFACE -Wall -Wextra -Wpedantic -Wconversion -Wshadow $<$<BOOL:${XFM_WERROR}>:-Werror>)
endif()

include(FetchContent)

# Downloads `ref` of a GitHub repository and sets <name>_SOURCE_DIR. The other arguments go to FetchContent_Declare.
macro(xfm_fetch name repository ref)
    if(NOT XFM_FETCH)
        message(FATAL_ERROR "${name} is not installed, and XFM_FETCH is off")
    endif()
    FetchContent_Declare(${name} URL https://github.com/${repository}/archive/${ref}.tar.gz ${ARGN})
    FetchContent_MakeAvailable(${name})
endmacro()
