// The types and the packed formats that release 1.2 (commit 42c8054) added, against the bytes that it stored for them
// in bytes-3.txt. Without an argument it prints such a file. NEITHER FILE EVER CHANGES.

#include <xfm/bounds.hpp>
#include <xfm/packing.hpp>
#include <xfm/spaces.hpp>
#include <xfm/wide.hpp>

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

// What stored bits unpack to, in steps that are finer than any format's and coarser than rounding.
template <class T, int N>
vec<int, N> inSteps(const vec<T, N>& v) {
    return vec<int, N>(round(v * 100000));
}

template <class T>
void types(const std::string& d) {
    using v3 = vec<T, 3>;
    const mat<T, 4, 4> m(1, 2, 3, 0, 5, 6, 7, 0, 9, 10, 11, 0, 13, 14, 15, 1);
    const basic_trs<T> pose{{1, 2, 3}, basic_quat<T>::xyzw(4, 5, 6, 7), {8, 9, 10}};
    record(d + "oriented_box", basic_oriented_box<T>{.center = {-1, -2, -3}, .halfAxes = mat<T, 3, 3>(m)});
    record(d + "tangent_frame", basic_tangent_frame<T>{.normal = {1, 2, 3}, .tangent = {4, 5, 6, -1}});
    record(d + "point_in", point_in<space::world, T>(1, 2, 3));
    record(d + "point_in<clip>", point_in<space::clip, T>(1, 2, 3, 4));
    record(d + "vector_in", vector_in<space::eye, T>(1, 2, 3));
    record(d + "normal_in", normal_in<space::object, T>(1, 2, 3));
    record(d + "mapping", mapping<space::object, space::world, mat<T, 4, 4>>(m));
    record(d + "mapping<affine>", mapping<space::object, space::world, basic_affine<T>>(basic_affine<T>(m)));
    record(d + "mapping<trs>", mapping<space::object, space::world, basic_trs<T>>(pose));
    record(d + "ray_in", ray_in<space::world, T>{{v3(1, 2, 3), v3(4, 5, 6)}});
    record(d + "wide", wide<T, 4>(1, 2, 3, 4));
    record(d + "packet", vec<wide<T, 2>, 3>(wide<T, 2>(1, 2), wide<T, 2>(3, 4), wide<T, 2>(5, 6)));
    record(d + "wide_mask", wide<T, 4>(1, 2, 3, 4) > 2);
}

template <class T>
void formats(const std::string& d) {
    using v4 = vec<T, 4>;
    for (const v4& v : {v4(0, 0, 1, 1), v4(-1, 0, 0, 0), v4(0.3, -0.5, 0.8, 0.1), v4(-7, 2, -3, -5), v4(1, 9, -2, -4),
                        v4(-0.02, -0.01, -3, 0.7), v4(0)}) {
        const std::uint32_t normal = packOctahedral(v.xyz());
        const std::uint32_t turn = packRotation(basic_quat<T>::xyzw(v.x, v.y, v.z, v.w));
        const packed_tangent_frame frame = packTangentFrame(v.xyz(), v4(v.y, v.w, v.x, v.w < 0 ? -1 : 1));
        record(d + "octahedral", normal);
        record(d + "rotation", turn);
        record(d + "frame", frame);
        const basic_quat<T> q = unpackRotation<T>(turn);
        record(d + "from octahedral", inSteps(unpackOctahedral<T>(normal)));
        record(d + "from rotation", inSteps(v4(q.xyz(), q.w)));
        record(d + "normal from frame", inSteps(unpackTangentFrame<T>(frame).normal));
        record(d + "tangent from frame", inSteps(unpackTangentFrame<T>(frame).tangent));
    }
}

} // namespace

int main(int argc, char** argv) {
    types<float>("");
    types<double>("d");
    formats<float>("");
    formats<double>("d");
    for (const vec4 v : {vec4(0.1, -0.2, 0.6, 1), vec4(-1, 0.999, 2, 0), vec4(1e-6, 70000, -0.4, -0.7)}) {
        record("3x10_1x2", uvec2(packSnorm3x10_1x2(v), packUnorm3x10_1x2(v)));
        record("from snorm", inSteps(unpackSnorm3x10_1x2(packSnorm3x10_1x2(v))));
        record("from unorm", inSteps(unpackUnorm3x10_1x2(packUnorm3x10_1x2(v))));
        record("halves", packHalf4x16(v));
        record("from halves", unpackHalf4x16(packHalf4x16(v)));
    }
    if (argc == 1) return std::fputs(lines.c_str(), stdout) < 0 ? 1 : 0;

    std::string stored;
    std::getline(std::ifstream(argv[1]), stored, '\0');
    std::printf("%s", stored == lines ? "1 passed, 0 failed\n" : lines.c_str());
    return stored == lines ? 0 : 1;
}
