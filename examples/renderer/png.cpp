#include "render.hpp"

#include <stb_image_write.h>

#include <fstream>
#include <stdexcept>

namespace example {

void paste(const grid<pixel>& picture, int left, grid<pixel>& strip) {
    for (int y = 0; y < picture.size.y; ++y) std::copy_n(&picture[{0, y}], picture.size.x, &strip[{left, y}]);
}

void writePng(const std::string& path, const grid<pixel>& picture) {
    // Through a stream, because stb's own file output ignores a full disk.
    std::ofstream file(path, std::ios::binary);
    const auto write = [](void* stream, void* bytes, int count) {
        static_cast<std::ofstream*>(stream)->write(static_cast<const char*>(bytes), count);
    };
    const bool encoded =
        stbi_write_png_to_func(write, &file, picture.size.x, picture.size.y, 3, picture.cells.data(), 0) != 0;
    if (!encoded || !file.flush()) throw std::runtime_error("cannot write " + path);
}

} // namespace example
