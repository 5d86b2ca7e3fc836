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

# GLM's insides, which no program should include.
set(xfm_insides ext/_matrix_vectorize.hpp)
foreach(name _features _fixes _noise _swizzle _swizzle_func _vectorize compute_common compute_vector_decl compute_vector_relational)
    list(APPEND xfm_insides detail/${name}.hpp)
endforeach()
foreach(name common exponential geometric integer matrix neon packing platform trigonometric vector_relational)
    list(APPEND xfm_insides simd/${name}.h)
endforeach()

# xfm_glm_header(FOLDER TARGET NAME [PARTS...]): with no parts it is an error of one line. Left to an installed GLM, it would be thousands.
function(xfm_glm_header folder target name)
    set(lines ${ARGN})
    list(TRANSFORM lines REPLACE ".+" "#include <xfm/\\0.hpp>\n")
    list(JOIN lines "" text)
    if(NOT ARGN)
        set(text "#error \"xfm::${target} has no <glm/${name}>\"\n")
    endif()
    file(CONFIGURE OUTPUT ${folder}/glm/${name} CONTENT "${text}")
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
        xfm_glm_header(${folder} glm ${name}.hpp ${part})
    endforeach()
    foreach(name IN LISTS xfm_insides)
        xfm_glm_header(${folder} glm ${name})
    endforeach()
endfunction()

# Each is a pattern of GLM's names, and the parts of the drop-in that they lead to. The first that matches counts.
set(xfm_dropin_parts
    "ext=every_extension"
    "gtc/bitfield=gtc_bitfield gtc_quaternion"
    "gtc/color_space=gtc_color_space"
    "gtc/noise=gtc_noise"
    "gtc/type_aligned=gtc_type_aligned"
    "gtc/packing|ext/(scalar|vector)_packing=gtc_packing gtc_type_ptr"
    "gtc/random=gtc_random gtc_matrix_transform"
    "gtc/type_ptr=gtc_type_ptr"
    "gtc/(integer|round)|ext/(scalar|vector)_integer=ext_integers ext_numbers"
    "gtc/(reciprocal|ulp)|ext/(scalar|vector)_(common|reciprocal|ulp)|gtx/(extended_min_max|wrap)=ext_numbers"
    "gt[cx]/(matrix_)?transform|ext/matrix_(clip_space|projection|transform)=gtc_matrix_transform"
    "gtc/(constants|epsilon)|ext/(scalar_constants|(scalar|vector)_relational)=glsl_core ../constants"
    "gtc/(quaternion|type_precision)|ext/quaternion_.*|detail/type_quat=gtc_quaternion"
    "gtx/compatibility=gtx_compatibility"
    "gtx/dual_quaternion=gtx_dual_quaternion"
    "gtx/euler_angles=extensions_3d gtx_compatibility"
    "gtx/hash=gtx_hash"
    "gtx/io=gtx_io"
    "gtx/component_wise=gtx_component_wise gtc_quaternion"
    "gtx/string_cast=gtx_string_cast"
    "gtx/(matrix_transform_2d|normal|polar_coordinates|vector_angle)=gtx_geometry"
    "gtx/(matrix_decompose|norm|orthonormalize|quaternion|rotate_vector)|gtc/matrix_(access|integer|inverse)|ext/matrix_(integer|relational)=extensions_3d"
    "gtx/color_space=gtx_color_space ../constants"
    "gtx/integer=gtx_integer"
    "gtx/intersect=gtx_intersect"
    "gtx/(closest_point|perpendicular|projection|vector_query)=gtx_vectors"
    "gtx/matrix_interpolation=gtx_matrix_interpolation"
    "gtx/matrix_(major_storage|operation)=gtx_matrices"
    "gtx/(optimum_pow|spline)=gtx_spline"
    "gtx/scalar_multiplication=gtx_scalar_multiplication"
    "gtx/transform2=gtx_transform2"
    "gtx/type_aligned=gtx_type_aligned"
    "gtx/.*="
    ".*=glsl_core")

function(xfm_write_dropin_headers folder)
    foreach(name IN LISTS xfm_every)
        foreach(rule IN LISTS xfm_dropin_parts)
            string(REGEX MATCH "^(.*)=(.*)$" rule "${rule}")
            string(REPLACE " " ";" parts "${CMAKE_MATCH_2}")
            if(name MATCHES "^(${CMAKE_MATCH_1})$")
                break()
            endif()
        endforeach()
        list(TRANSFORM parts PREPEND glm/dropin/)
        xfm_glm_header(${folder} dropin ${name}.hpp ${parts})
    endforeach()
    foreach(name IN LISTS xfm_insides)
        xfm_glm_header(${folder} dropin ${name})
    endforeach()
endfunction()

if(CMAKE_SCRIPT_MODE_FILE STREQUAL CMAKE_CURRENT_LIST_FILE)
    cmake_path(ABSOLUTE_PATH OUTPUT)
    xfm_write_dropin_headers(${OUTPUT})
endif()
