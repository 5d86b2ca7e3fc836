# Writes a folder of one-line headers with each name of GLM 1.0, which lead to xfm.
# For use with a plain -I: cmake -DOUTPUT=folder -P cmake/GlmHeaders.cmake
cmake_policy(VERSION 3.21)

set(xfm_everyday
    glm fwd common exponential geometric integer matrix packing trigonometric vector_relational
    vec2 vec3 vec4 mat2x2 mat2x3 mat2x4 mat3x2 mat3x3 mat3x4 mat4x2 mat4x3 mat4x4
    gtc/constants gtc/epsilon gtc/matrix_access gtc/matrix_inverse gtc/matrix_transform gtc/quaternion gtc/type_precision gtc/type_ptr
    gtx/euler_angles gtx/matrix_decompose gtx/norm gtx/quaternion gtx/rotate_vector gtx/transform
    ext/matrix_clip_space ext/matrix_projection ext/matrix_transform ext/scalar_constants ext/scalar_relational ext/vector_relational
    ext/quaternion_common ext/quaternion_double ext/quaternion_float ext/quaternion_geometric ext/quaternion_transform
    ext/quaternion_trigonometric ext/matrix_float3x3 ext/matrix_float4x4 ext/matrix_double3x3 ext/matrix_double4x4
    ext/vector_float2 ext/vector_float3 ext/vector_float4 ext/vector_double2 ext/vector_double3 ext/vector_double4
    ext/vector_int2 ext/vector_int3 ext/vector_int4 ext/vector_uint2 ext/vector_uint3 ext/vector_uint4)

set(xfm_every
    ext/matrix_common ext/matrix_integer ext/matrix_relational ext/quaternion_double_precision ext/quaternion_exponential
    ext/quaternion_float_precision ext/quaternion_relational ext/scalar_int_sized ext/scalar_uint_sized)
foreach(name common integer packing reciprocal ulp)
    list(APPEND xfm_every ext/scalar_${name} ext/vector_${name})
endforeach()
foreach(kind "bool;precision" "float;precision" "double;precision" "int;sized" "uint;sized")
    list(POP_FRONT kind scalar suffix)
    foreach(size 1 2 3 4 2x2 2x3 2x4 3x2 3x3 3x4 4x2 4x3 4x4)
        if(NOT size MATCHES x)
            list(APPEND xfm_every ext/vector_${scalar}${size} ext/vector_${scalar}${size}_${suffix})
        elseif(NOT scalar STREQUAL bool)
            list(APPEND xfm_every ext/matrix_${scalar}${size} ext/matrix_${scalar}${size}_${suffix})
        endif()
    endforeach()
endforeach()
foreach(name bitfield color_space integer matrix_integer noise packing random reciprocal round type_aligned ulp vec1)
    list(APPEND xfm_every gtc/${name})
endforeach()
foreach(name associated_min_max bit closest_point color_encoding color_space color_space_YCoCg common compatibility component_wise
    dual_quaternion easing extend extended_min_max exterior_product fast_exponential fast_square_root fast_trigonometry functions
    gradient_paint handed_coordinate_space integer intersect io iteration log_base matrix_cross_product matrix_factorisation
    matrix_interpolation matrix_major_storage matrix_operation matrix_query matrix_transform_2d mixed_product normal normalize_dot
    number_precision optimum_pow orthonormalize pca perpendicular polar_coordinates projection range raw_data rotate_normalized_axis
    scalar_multiplication scalar_relational spline std_based_type structured_bindings texture transform2 type_aligned type_trait
    vec_swizzle vector_angle vector_query wrap)
    list(APPEND xfm_every gtx/${name})
endforeach()
foreach(name qualifier setup type_float type_half type_quat type_vec1 type_vec2 type_vec3 type_vec4
    type_mat2x2 type_mat2x3 type_mat2x4 type_mat3x2 type_mat3x3 type_mat3x4 type_mat4x2 type_mat4x3 type_mat4x4)
    list(APPEND xfm_every detail/${name})
endforeach()
list(APPEND xfm_every ${xfm_everyday} ext gtx/string_cast gtx/hash)
list(REMOVE_DUPLICATES xfm_every)

# xfm_glm_header(FOLDER TARGET NAME [PARTS...]): with no parts it is an error of one line. Left to an installed GLM, it would be thousands.
function(xfm_glm_header folder target name)
    set(lines ${ARGN})
    list(TRANSFORM lines REPLACE ".+" "#include <xfm/\\0.hpp>\n")
    list(JOIN lines "" text)
    if(NOT ARGN)
        set(text "#error \"xfm::${target} has no <glm/${name}.hpp>\"\n")
    endif()
    file(CONFIGURE OUTPUT ${folder}/glm/${name}.hpp CONTENT "${text}")
endfunction()

function(xfm_write_glm_headers folder)
    foreach(name IN LISTS xfm_every)
        set(part "")
        if(name STREQUAL ext)
            set(part glm/ext)
        elseif(name MATCHES "^gtx/(string_cast|hash)$")
            set(part glm)
        elseif(name IN_LIST xfm_everyday)
            set(part glm/everyday)
        endif()
        xfm_glm_header(${folder} glm ${name} ${part})
    endforeach()
endfunction()

function(xfm_write_dropin_headers folder)
    foreach(name IN LISTS xfm_every)
        set(parts usual)
        if(name STREQUAL ext)
            set(parts gtc_packing gtc_random gtx_geometry gtx_compatibility gtx_string_cast)
        elseif(name MATCHES "^(gtc/(packing|random)|gtx/(compatibility|dual_quaternion|hash|io|string_cast))$")
            string(REPLACE / _ parts ${name})
        elseif(name MATCHES "^gtx/(component_wise|normal|polar_coordinates|vector_angle|matrix_transform_2d)$")
            set(parts gtx_geometry)
        elseif(name MATCHES "^gtc/(bitfield|color_space|noise)$" OR (name MATCHES "^gtx/" AND NOT name IN_LIST xfm_everyday))
            set(parts "")
        endif()
        list(TRANSFORM parts PREPEND dropin/)
        xfm_glm_header(${folder} dropin ${name} ${parts})
    endforeach()
endfunction()

if(CMAKE_SCRIPT_MODE_FILE STREQUAL CMAKE_CURRENT_LIST_FILE)
    cmake_path(ABSOLUTE_PATH OUTPUT)
    xfm_write_dropin_headers(${OUTPUT})
endif()
