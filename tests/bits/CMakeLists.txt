# The build that the others are compared with.
add_executable(xfm_hashes hashes.cpp)
target_link_libraries(xfm_hashes PRIVATE xfm::xfm xfm_strict)
target_compile_options(xfm_hashes PRIVATE -O0 -ffp-contract=off $<$<CXX_COMPILER_ID:Clang,AppleClang>:-fconstexpr-steps=100000000>)

find_program(XFM_ARM64 aarch64-linux-gnu-g++)
find_program(XFM_QEMU_ARM64 qemu-aarch64)
find_program(XFM_EMSCRIPTEN em++)
find_program(XFM_NODE node)

set(hashes WITH HASHES=$<TARGET_FILE:xfm_hashes>)
xfm_script(bits.gcc "same.py;Gcc" ${hashes})
xfm_script(bits.clang "same.py;Clang" NEEDS XFM_CLANG ${hashes})
if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
    xfm_script(bits.no_flag "same.py;NoFlag" NEEDS XFM_CLANG)
    xfm_script(bits.fused "same.py;Fused" NEEDS XFM_CLANG)
    foreach(name paths neighbours) # for clang-tidy: the script builds them
        add_executable(xfm_${name} EXCLUDE_FROM_ALL ${name}.cpp)
        target_link_libraries(xfm_${name} PRIVATE xfm::xfm xfm_strict)
    endforeach()
endif()
xfm_script(bits.newest "same.py;Newest" NEEDS XFM_NEWEST_GCC XFM_NEWEST_CLANG ${hashes})
xfm_script(bits.arm64 "same.py;Arm64" NEEDS XFM_ARM64 XFM_QEMU_ARM64 ${hashes})
xfm_script(bits.wasm "same.py;Wasm" NEEDS XFM_EMSCRIPTEN XFM_NODE ${hashes})
