# The target xfm::module, for `import xfm;`. A module is compiled with its user's flags, so an installation has only
# its source, and its package includes this file too. xfm_include_folder is the folder that holds xfm/.

if(CMAKE_VERSION VERSION_LESS 3.28)
    message(FATAL_ERROR "xfm::module needs CMake 3.28 or newer")
endif()

add_library(xfm_module STATIC EXCLUDE_FROM_ALL)
add_library(xfm::module ALIAS xfm_module)
target_sources(xfm_module PUBLIC FILE_SET CXX_MODULES BASE_DIRS ${xfm_include_folder} FILES ${xfm_include_folder}/xfm/xfm.cppm)
target_link_libraries(xfm_module PUBLIC xfm::xfm)
target_compile_features(xfm_module PUBLIC cxx_std_20)
set_target_properties(xfm_module PROPERTIES POSITION_INDEPENDENT_CODE ON)
