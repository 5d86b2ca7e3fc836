// std::hash for the types that have ==, as keys of unordered containers. -0 and 0 hash alike.
#ifndef XFM_HASH_HPP
#define XFM_HASH_HPP

#include "xfm.hpp"

#include <cstddef>
#include <cstdint>
#include <functional>

namespace xfm::detail::inline XFM_ISA {

// For a type that is nothing but scalars.
template <packed X>
struct hash_of_scalars {
    std::size_t operator()(const X& x) const noexcept {
        const auto scalars = __builtin_bit_cast(scalars_of<X>, x);
        std::uint64_t hash = 0;
        for (const auto scalar : scalars.at) {
            // Mixed at every step, because std::hash of an integer is the integer, and grids would collide.
            hash = (hash + std::hash<typename X::value_type>{}(scalar) + 1) * 0x9E3779B97F4A7C15U;
            hash ^= hash >> 32;
        }
        return static_cast<std::size_t>(hash);
    }
};

} // namespace xfm::detail::inline XFM_ISA

/// The hash of the members.
template <class T, int N>
struct std::hash<xfm::vec<T, N>> : xfm::detail::hash_of_scalars<xfm::vec<T, N>> {};

template <class T, int Cols, int Rows>
struct std::hash<xfm::mat<T, Cols, Rows>> : xfm::detail::hash_of_scalars<xfm::mat<T, Cols, Rows>> {};

#define XFM_HASH(name) \
    template <class T> \
    struct std::hash<xfm::basic_##name<T>> : xfm::detail::hash_of_scalars<xfm::basic_##name<T>> {}
XFM_HASH(quat);
XFM_HASH(dual_quat);
XFM_HASH(affine);
XFM_HASH(trs);
XFM_HASH(plane);
XFM_HASH(ray);
XFM_HASH(sphere);
XFM_HASH(aabb);
#undef XFM_HASH

// The types of the opt-in headers.
template <xfm::detail::packed X>
    requires(xfm::detail::labelled<X> || xfm::detail::typed<X>)
struct std::hash<X> : xfm::detail::hash_of_scalars<X> {};

template <>
struct std::hash<xfm::clip_space> {
    XFM_TAG std::size_t operator()(xfm::clip_space clip) const noexcept {
        std::size_t bits = 0;
        for (const bool flag : {clip.isZeroToOne, clip.isReversedZ, clip.isLeftHanded, clip.isYDown, clip.isTopLeft})
            bits = 2 * bits + (flag ? 1 : 0);
        return bits;
    }
};

template <>
struct std::hash<xfm::axis_system> {
    XFM_TAG std::size_t operator()(xfm::axis_system axes) const noexcept {
        std::size_t digits = 0;
        for (const auto direction : {axes.right, axes.up, axes.forward})
            digits = 6 * digits + static_cast<std::size_t>(direction);
        return digits;
    }
};

#endif
