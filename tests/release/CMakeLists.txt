xfm_script(release.gcc "levels.py;Gcc")
xfm_script(release.clang "levels.py;Clang" NEEDS XFM_CLANG)
xfm_script(release.by_name "levels.py;ByName" NEEDS XFM_CLANG XFM_CINDEX XFM_NEWEST_GCC XFM_NEWEST_CLANG)
