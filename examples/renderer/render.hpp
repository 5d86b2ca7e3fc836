// A scene as a lit picture.
#pragma once

#include "camera.hpp"
#include "raster.hpp"

namespace example {

using pixel = xfm::vec<std::uint8_t, 3>;

// What a camera sees at one pixel.
struct surface {
    float depth;
    xfm::vec3 position, normal;
    const instance* item; // null for the sky
};

struct visibility {
    grid<surface> surfaces;
    std::size_t culled;
};

struct rendering {
    grid<pixel> picture;
    std::size_t culled;
};

// Both take rigid meshes, as `frozen` gives them. The first draws `rows` rows of the picture, from row `top` down.
visibility drawSurfaces(const scene& s, const camera& c, int top, int rows);
rendering render(const scene& s, const camera& c);

// Copies a picture into a strip, with its left edge at `left`.
void paste(const grid<pixel>& picture, int left, grid<pixel>& strip);

// Throws std::runtime_error if the file cannot be written.
void writePng(const std::string& path, const grid<pixel>& picture);

} // namespace example
