// The types and the packed formats that release 1.1 (commit 022d27d) added, against the bytes that it stored for them
// in bytes-2.txt. Without an argument it prints such a file. NEITHER FILE EVER CHANGES.

#include <xfm/glsl.hpp>

#include <cstdio>
#include <fstream>
#include <string>

using namespace xfm;

namespace {

std::string lines;

// A line has the name, the alignment and the bytes.
template <class X>
void record(const std::string& name, const X& x) {
    lines += name + ' ' + std::to_string(alignof(X)) + ' ';
    const auto* const bytes = reinterpret_cast<const unsigned char*>(&x);
    for (std::size_t i = 0; i < sizeof x; ++i)
        lines += {"0123456789abcdef"[bytes[i] / 16], "0123456789abcdef"[bytes[i] % 16]};
    lines += '\n';
}

template <class T>
void reals(const std::string& d) {
    const auto first = basic_quat<T>::xyzw(1, 2, 3, 4);
    const auto second = basic_quat<T>::xyzw(5, 6, 7, 8);
    record(d + "dual_quat", basic_dual_quat<T>{.real = first, .dual = second});
    record(d + "swing_twist", basic_swing_twist<T>{.swing = first, .twist = second});
    record(d + "decomposition2d",
           basic_decomposition2d<T>{.translation = {1, 2}, .angle = 3, .scale = {4, 5}, .shear = 6});
    record("maybe<" + d + "affine>", maybe<basic_affine<T>>(basic_affine<T>::identity()));
}

} // namespace

int main(int argc, char** argv) {
    reals<float>("");
    reals<double>("d");
    record("u8vec4", u8vec4(1, 2, 3, 4));
    record("u16vec4", u16vec4(1, 2, 3, 4));
    record("bvec2", bvec2(true, false));
    record("bvec3", bvec3(true, false, false));
    record("bvec4", bvec4(true, false, true, true));
    for (const axis_system axes :
         {axis_system::gltf(), axis_system::blender(), axis_system::unity(), axis_system::unreal(),
          axis_system::opengl(), axis_system::opencv(), axis_system::ros()})
        record("axis_system", axes);
    for (const vec4 v : {vec4(0.1, -0.2, 0.5, 1), vec4(-1, 0.999, 2, 0), vec4(1e-6, 70000, -0.5, 0.25)}) {
        record("packed", uvec4(packUnorm4x8(v), packSnorm4x8(v), packUnorm2x16(v.xy()), packSnorm2x16(v.xy())));
        record("halves", packHalf2x16(v.xy()));
    }
    if (argc == 1) return std::fputs(lines.c_str(), stdout) < 0 ? 1 : 0;

    std::string stored;
    std::getline(std::ifstream(argv[1]), stored, '\0');
    std::printf("%s", stored == lines ? "1 passed, 0 failed\n" : lines.c_str());
    return stored == lines ? 0 : 1;
}
