// The options that both programs with a picture take.
#pragma once

#include "render.hpp"

#include "../arguments.hpp"

namespace example {

struct options {
    std::string model, output;
    lens_settings lens;
    skinning method;
    std::optional<int> animation, camera;
    bool sized = false;

    // Unless the user chose a size, the picture takes the shape of the file's camera, and so is not stretched.
    void fitTo(const scene& s) {
        if (sized || !s.mounted || !s.mounted->aspect) return;
        const xfm::dvec2 room(lens.size);
        const xfm::dvec2 shaped(room.y * *s.mounted->aspect, room.x / *s.mounted->aspect);
        lens.size = xfm::ivec2(clamp(round(shaped), xfm::dvec2(1), room));
    }
};

inline int wholeNumber(float x, const std::string& name, int least, int most) {
    if (x != std::floor(x) || x < static_cast<float>(least) || x > static_cast<float>(most)) {
        throw std::invalid_argument(name + " takes whole numbers from " + std::to_string(least) + " to " +
                                    std::to_string(most));
    }
    return static_cast<int>(x);
}

inline std::optional<int> readIndex(arguments& line, const std::string& name) {
    const std::vector<float> asked = line.numbers(name, 1);
    return asked.empty() ? std::nullopt : std::optional(wholeNumber(asked[0], name, 0, 1 << 20));
}

inline skinning readSkinning(arguments& line) {
    const std::string name = line.text("--skinning", "linear");
    if (name != "linear" && name != "dual")
        throw std::invalid_argument("--skinning must be linear or dual, not '" + name + "'");
    return name == "dual" ? skinning::dual : skinning::linear;
}

// Call it last: it rejects whatever is left on the line.
inline options readOptions(arguments& line, const char* output, xfm::ivec2 size) {
    options result{"",
                   line.text("--output", output),
                   {size, line.convention(), line.flag("--ortho"), {}},
                   readSkinning(line),
                   readIndex(line, "--animation"),
                   readIndex(line, "--camera")};
    if (const auto asked = line.numbers("--size", 2); !asked.empty()) {
        result.sized = true;
        result.lens.size = {wholeNumber(asked[0], "--size", 1, 4096), wholeNumber(asked[1], "--size", 1, 4096)};
    }
    if (const auto eye = line.numbers("--eye", 3); !eye.empty()) result.lens.eye = xfm::load<xfm::vec3>(eye.data());
    if (const auto& files = line.rest(1); !files.empty()) result.model = files[0];
    if (result.camera && (result.lens.eye || result.lens.orthographic))
        throw std::invalid_argument("--camera goes with neither --eye nor --ortho");
    if (result.camera && result.model.empty()) throw std::invalid_argument("--camera needs a glTF file that has one");
    return result;
}

} // namespace example
