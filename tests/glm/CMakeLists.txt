xfm_needs(glm.calls XFM_GLM_INCLUDE)
if(NOT ready)
    return()
endif()

find_path(XFM_EIGEN_INCLUDE Eigen/Geometry PATH_SUFFIXES eigen3)
xfm_needs(glm.foreign XFM_EIGEN_INCLUDE)
if(ready)
    xfm_program(foreign foreign.cpp)
    target_compile_options(xfm_foreign PRIVATE -O0)
    target_include_directories(xfm_foreign SYSTEM PRIVATE ${XFM_GLM_INCLUDE} ${XFM_EIGEN_INCLUDE})
    xfm_test(glm.foreign xfm_foreign)
endif()

# One set of calls against GLM, xfm::glm and xfm::dropin. At -O0 nothing is inlined, so files that share code show it.
foreach(side ours real dropin)
    add_library(xfm_glm_${side} INTERFACE)
    target_compile_definitions(xfm_glm_${side} INTERFACE GLM_ENABLE_EXPERIMENTAL)
    target_compile_options(xfm_glm_${side} INTERFACE -O0 -UNDEBUG)
    add_executable(xfm_glm_calls_${side} calls.cpp)
    target_link_libraries(xfm_glm_calls_${side} PRIVATE xfm_glm_${side})
    foreach(setting plain "zeroToOne;GLM_FORCE_DEPTH_ZERO_TO_ONE" "leftHanded;GLM_FORCE_LEFT_HANDED" "both;GLM_FORCE_DEPTH_ZERO_TO_ONE;GLM_FORCE_LEFT_HANDED")
        list(POP_FRONT setting name)
        add_library(xfm_glm_${name}_${side} OBJECT cameras.cpp)
        # GLM itself needs a namespace for each setting.
        target_compile_definitions(xfm_glm_${name}_${side} PRIVATE CAMERAS=${name} ${setting} $<$<STREQUAL:${side},real>:glm=glm_${name}>)
        target_link_libraries(xfm_glm_${name}_${side} PRIVATE xfm_glm_${side})
        target_link_libraries(xfm_glm_calls_${side} PRIVATE xfm_glm_${name}_${side})
    endforeach()
endforeach()

# What only GLM and the drop-in have. A macro changes their types, so each setting has a namespace of its own.
foreach(side real dropin)
    add_executable(xfm_glm_extensions_${side} extensions.cpp)
    target_link_libraries(xfm_glm_extensions_${side} PRIVATE xfm_glm_${side})
    foreach(setting usualTypes "startedAndSwizzled;CTOR_INIT;SWIZZLE" "wFirstAndExplicit;QUAT_DATA_WXYZ;EXPLICIT_CTOR" "wLastAndBare;QUAT_DATA_XYZW;XYZW_ONLY;SIZE_T_LENGTH")
        list(POP_FRONT setting name)
        list(TRANSFORM setting PREPEND GLM_FORCE_)
        add_library(xfm_glm_${name}_${side} OBJECT types.cpp)
        target_compile_definitions(xfm_glm_${name}_${side} PRIVATE TYPES=${name} glm=glm_${name} ${setting})
        target_link_libraries(xfm_glm_${name}_${side} PRIVATE xfm_glm_${side})
        target_link_libraries(xfm_glm_extensions_${side} PRIVATE xfm_glm_${name}_${side})
    endforeach()
endforeach()
target_link_libraries(xfm_glm_dropin INTERFACE xfm::dropin xfm_strict)
target_include_directories(xfm_glm_real SYSTEM INTERFACE ${XFM_GLM_INCLUDE})
target_link_libraries(xfm_glm_ours INTERFACE xfm::glm xfm_strict)

xfm_script(glm.calls compare.py NEEDS XFM_GLM_INCLUDE WITH GLM_HEADERS=${xfm_glm_headers} REAL=$<TARGET_FILE:xfm_glm_calls_real> OURS=$<TARGET_FILE:xfm_glm_calls_ours>
    DROPIN=$<TARGET_FILE:xfm_glm_calls_dropin> DROPIN_HEADERS=${xfm_dropin_headers}
    REAL_EXTENSIONS=$<TARGET_FILE:xfm_glm_extensions_real> DROPIN_EXTENSIONS=$<TARGET_FILE:xfm_glm_extensions_dropin>)

# The drop-in answers as GLM 1.0.3 does, which ./dev puts here.
find_path(XFM_NEWEST_GLM glm/glm.hpp PATHS ${PROJECT_SOURCE_DIR}/build/glm/include NO_DEFAULT_PATH)
xfm_script(glm.declared declared.py NEEDS XFM_CLANG XFM_NEWEST_GLM WITH DROPIN_HEADERS=${xfm_dropin_headers})
