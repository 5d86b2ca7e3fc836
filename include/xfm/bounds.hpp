// Oriented boxes, places in a triangle, and how large things are on the screen.
#ifndef XFM_BOUNDS_HPP
#define XFM_BOUNDS_HPP

#include "bounds/oriented.hpp"
#include "bounds/screen.hpp"
#include "bounds/triangle.hpp"

#endif
