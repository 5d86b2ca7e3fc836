# The sweep under the flags that change rounding, whatever flags the rest of the build has.
function(xfm_sweep name)
    xfm_program(sweep_${name} sweep.cpp)
    target_compile_options(xfm_sweep_${name} PRIVATE ${ARGN})
    xfm_test(accuracy.${name} xfm_sweep_${name})
endfunction()

xfm_sweep(constant -O0 -DXFM_SWEEP_CONSTANTS $<$<CXX_COMPILER_ID:GNU>:-fconstexpr-ops-limit=1000000000>)
if(XFM_TEST_THOROUGH)
    xfm_sweep(unfused -O2 -march=native -ffp-contract=off)
endif()
xfm_sweep(fused -O2 -march=native -ffp-contract=fast)
xfm_sweep(fast_math -O2 -march=native -ffast-math)
target_link_options(xfm_sweep_fast_math PRIVATE -ffast-math) # which also flushes subnormals to zero
