// Seeded inputs that are the same on every platform and in constant expressions.
#pragma once

#include <xfm/xfm.hpp>

namespace test {

template <class T>
using v3 = xfm::vec<T, 3>;
template <class T>
using v4 = xfm::vec<T, 4>;
template <class T>
using m3 = xfm::mat<T, 3, 3>;
template <class T>
using m4 = xfm::mat<T, 4, 4>;

template <class T>
inline constexpr T eps = static_cast<T>(sizeof(T) == 4 ? 0x1p-23 : 0x1p-52);

inline constexpr xfm::euler_order eulerOrders[] = {xfm::euler_order::xyz, xfm::euler_order::xzy, xfm::euler_order::yxz,
                                                   xfm::euler_order::yzx, xfm::euler_order::zxy, xfm::euler_order::zyx,
                                                   xfm::euler_order::xyx, xfm::euler_order::xzx, xfm::euler_order::yxy,
                                                   xfm::euler_order::yzy, xfm::euler_order::zxz, xfm::euler_order::zyz};

// Each distinct preset, OpenGL with glClipControl too, in both hands and both depth directions.
inline constexpr int conventionCount = 16;

constexpr xfm::clip_space convention(int i) {
    using xfm::clip_space;
    const clip_space presets[] = {clip_space::opengl(), clip_space::opengl().zeroToOne(), clip_space::vulkan(),
                                  clip_space::direct3d()};
    const clip_space handed = (i & 4) != 0 ? presets[i & 3].leftHanded() : presets[i & 3];
    return (i & 8) != 0 ? handed.reversedZ() : handed;
}

using exact = xfm::detail::double_double<double>;

// The nearest quaternion of T to the exact unit one.
template <class T>
constexpr xfm::basic_quat<T> unitQuat(const xfm::dvec4& v) {
    const xfm::dvec4 unit(xfm::detail::unitVector(v4<exact>(v)));
    return xfm::basic_quat<T>::xyzw(unit.x, unit.y, unit.z, unit.w);
}

// Draws are sequenced by braces or by statements, never as the arguments of one call.
template <class T>
struct random {
    unsigned long long state = 1;

    constexpr unsigned long long bits() {
        unsigned long long z = state += 0x9E3779B97F4A7C15U;
        z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9U;
        z = (z ^ z >> 27) * 0x94D049BB133111EBU;
        return z ^ z >> 31;
    }

    constexpr int below(int count) { return static_cast<int>(bits() % static_cast<unsigned>(count)); }

    constexpr T between(double low, double high) {
        return static_cast<T>(low + (high - low) * (static_cast<double>(bits() >> 11) * 0x1p-53));
    }

    // Evenly spread over the exponents from 2^low to 2^high.
    constexpr T power(int low, int high) {
        const auto exponent = static_cast<unsigned>(1023 + low + below(high - low));
        return static_cast<T>(
            __builtin_bit_cast(double, static_cast<unsigned long long>(exponent) << 52 | bits() >> 12));
    }

    constexpr T sign() { return below(2) == 0 ? T(1) : T(-1); }
    constexpr v3<T> vector(double reach = 1) {
        return {between(-reach, reach), between(-reach, reach), between(-reach, reach)};
    }
    constexpr v4<T> vector4(double reach = 1) { return {vector(reach), between(-reach, reach)}; }
    constexpr v3<T> direction() { return normalize(vector()); }
    constexpr v3<T> scales() { return {between(0.5, 2), between(0.5, 2), between(0.5, 2)}; }
    constexpr m4<T> matrix() { return {vector4(), vector4(), vector4(), vector4()}; }

    constexpr xfm::basic_quat<T> rotation() { return unitQuat<T>(vector4()); }

    constexpr xfm::basic_trs<T> pose(double reach = 10) { return {vector(reach), rotation(), scales()}; }
    constexpr m4<T> rigid(double reach = 10) { return toMat4(xfm::basic_trs<T>{vector(reach), rotation(), {1, 1, 1}}); }

    // With mirrors and shear.
    constexpr m4<T> model() {
        const m4<T> outer = toMat4(pose());
        const m4<T> inner = toMat4(pose());
        return scale(outer * inner, {sign(), 1, 1});
    }
};

} // namespace test
