xfm_script(modes.gcc "modes.py;Gcc")
xfm_script(modes.clang "modes.py;Clang" NEEDS XFM_CLANG)
xfm_script(modes.newest "modes.py;Newest" NEEDS XFM_NEWEST_GCC XFM_NEWEST_CLANG)
