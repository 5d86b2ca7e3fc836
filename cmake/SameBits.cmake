# With XFM_SAME_BITS, all that links xfm::xfm gets the flags of docs/same-bits.md. An installation includes this too.

if(XFM_SAME_BITS)
    get_target_property(xfm_target xfm::xfm ALIASED_TARGET)
    if(NOT xfm_target)
        set(xfm_target xfm::xfm)
    endif()
    if(NOT MSVC)
        set(xfm_unfused -ffp-contract=off)
    else()
        set(xfm_unfused $<$<CXX_COMPILER_ID:Clang>:/clang:-ffp-contract=off>)
    endif()
    set_property(TARGET ${xfm_target} APPEND PROPERTY INTERFACE_COMPILE_DEFINITIONS XFM_SAME_BITS) # Clang's loops may then use AVX-512
    set(xfm_gcc12 $<AND:$<CXX_COMPILER_ID:GNU>,$<VERSION_LESS:$<CXX_COMPILER_VERSION>,13>>)
    set_property(TARGET ${xfm_target} APPEND PROPERTY INTERFACE_COMPILE_OPTIONS
        $<$<COMPILE_LANGUAGE:CXX>:${xfm_unfused}> $<$<COMPILE_LANGUAGE:CXX>:$<${xfm_gcc12}:-fno-tree-slp-vectorize>>)
endif()
