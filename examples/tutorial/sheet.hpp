// A picture of lines, dots and words, saved as SVG. Points reach it through a matrix.
#pragma once

#include <xfm/xfm.hpp>

#include <filesystem>
#include <fstream>
#include <iomanip>
#include <stdexcept>
#include <string>

namespace example {

class sheet {
  public:
    // From a point to a pixel, counted from the top left.
    xfm::mat4 toPixels{1};

    sheet(const std::filesystem::path& path, xfm::ivec2 size) : file(path) {
        if (!file) throw std::runtime_error("cannot write " + path.string());
        file << std::fixed << std::setprecision(1) << "<svg xmlns='http://www.w3.org/2000/svg' width='" << size.x
             << "' height='" << size.y
             << "' font-family='sans-serif' font-size='13' stroke-linecap='round'>\n<rect width='100%' height='100%' "
                "fill='white'/>\n";
    }
    sheet(const sheet&) = delete;
    sheet& operator=(const sheet&) = delete;
    ~sheet() { file << "</svg>\n"; }

    void line(const xfm::vec3& from, const xfm::vec3& to, const char* colour, float width = 1) {
        const xfm::vec3 a = projectPoint(toPixels, from);
        const xfm::vec3 b = projectPoint(toPixels, to);
        file << "<path d='M" << a.x << ' ' << a.y << 'L' << b.x << ' ' << b.y << "' stroke='" << colour
             << "' stroke-width='" << width << "'/>\n";
    }

    void dot(const xfm::vec3& at, const char* colour) {
        const xfm::vec3 p = projectPoint(toPixels, at);
        file << "<circle cx='" << p.x << "' cy='" << p.y << "' r='4' fill='" << colour << "'/>\n";
    }

    // Centred on the point, and moved by `shift` pixels.
    void label(const xfm::vec3& at, const std::string& words, const char* colour, xfm::vec2 shift = {}) {
        const xfm::vec2 p = projectPoint(toPixels, at).xy() + shift;
        file << "<text x='" << p.x << "' y='" << p.y + 4 << "' text-anchor='middle' fill='" << colour << "'>" << words
             << "</text>\n";
    }

  private:
    std::ofstream file;
};

} // namespace example
