xfm_program(demo_tests renderer.cpp)
target_link_libraries(xfm_demo_tests PRIVATE xfm_renderer)
xfm_test(demo.renderer xfm_demo_tests --filenames-as-tags "[#renderer]")

find_file(XFM_ENGINE_MODEL 2CylinderEngine.glb PATH_SUFFIXES share/assimp/models/glTF2/2CylinderEngine-glTF-Binary)
xfm_needs(demo.engine_model XFM_ENGINE_MODEL)
if(ready)
    target_sources(xfm_demo_tests PRIVATE engine_model.cpp)
    target_compile_definitions(xfm_demo_tests PRIVATE XFM_ENGINE_MODEL="${XFM_ENGINE_MODEL}")
    xfm_test(demo.engine_model xfm_demo_tests --filenames-as-tags "[#engine_model]")
endif()

xfm_script(demo.programs programs.py
    WITH DEMO=$<TARGET_FILE:xfm_demo> ANIMATE=$<TARGET_FILE:xfm_animate> FIRST=$<TARGET_FILE:xfm_first> RAYCAST=$<TARGET_FILE:xfm_raycast> CLOTH=$<TARGET_FILE:xfm_cloth> JOBS=$<TARGET_FILE:xfm_jobs>)

xfm_script(demo.characters characters.py NEEDS XFM_ENGINE_MODEL WITH DEMO=$<TARGET_FILE:xfm_demo> ANIMATE=$<TARGET_FILE:xfm_animate>)

if(XFM_TEST_INTEGRATION)
    xfm_script(demo.newest newest.py NEEDS XFM_ENGINE_MODEL XFM_NEWEST_GCC XFM_NEWEST_CLANG WITH DEMO=$<TARGET_FILE:xfm_demo>)
endif()
