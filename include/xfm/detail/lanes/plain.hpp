// The back end without SIMD, which also serves constant expressions and CUDA. See lanes.hpp.
#ifndef XFM_DETAIL_LANES_PLAIN_HPP
#define XFM_DETAIL_LANES_PLAIN_HPP

#include "../components.hpp"
#include "scalar.hpp"

namespace xfm::detail::inline XFM_ISA {

template <class T>
struct plain {
    T x, y, z, w;

    XFM_LEAF T operator[](int i) const noexcept { return i == 0 ? x : i == 1 ? y : i == 2 ? z : w; }
};

template <class L>
concept is_plain = same<L, plain<float>> || same<L, plain<double>>;

#define XFM_ARITHMETIC(op) \
    template <class T> \
    XFM_LEAF plain<T> operator op(const plain<T>& a, const plain<T>& b) noexcept { \
        return {a.x op b.x, a.y op b.y, a.z op b.z, a.w op b.w}; \
    } \
    template <class T> \
    XFM_LEAF plain<T> operator op(const plain<T>& a, given<T> b) noexcept { \
        return {a.x op b, a.y op b, a.z op b, a.w op b}; \
    } \
    template <class T> \
    XFM_LEAF plain<T> operator op(given<T> a, const plain<T>& b) noexcept { \
        return {a op b.x, a op b.y, a op b.z, a op b.w}; \
    }
XFM_ARITHMETIC(+)
XFM_ARITHMETIC(-)
XFM_ARITHMETIC(*)
XFM_ARITHMETIC(/)
#undef XFM_ARITHMETIC

#define XFM_BY_LANE(name) \
    template <class T, class... Rest> \
    XFM_LEAF plain<T> name(const plain<T>& a, const Rest&... rest) noexcept { \
        return {name(a.x, rest.x...), name(a.y, rest.y...), name(a.z, rest.z...), name(a.w, rest.w...)}; \
    }
XFM_BY_LANE(root)
XFM_BY_LANE(magnitude)
XFM_BY_LANE(lesser)
XFM_BY_LANE(greater)
XFM_BY_LANE(timesSign)
XFM_BY_LANE(whereLess)
#undef XFM_BY_LANE

template <is_plain L>
XFM_LEAF L whereEqual(const L& a, const L& b, const L& then, const L& otherwise) noexcept {
    return {a.x == b.x ? then.x : otherwise.x, a.y == b.y ? then.y : otherwise.y, a.z == b.z ? then.z : otherwise.z,
            a.w == b.w ? then.w : otherwise.w};
}

template <class T>
XFM_LEAF unsigned lessBits(const plain<T>& a, const plain<T>& b) noexcept {
    return (a.x < b.x ? 1U : 0U) | (a.y < b.y ? 2U : 0U) | (a.z < b.z ? 4U : 0U) | (a.w < b.w ? 8U : 0U);
}

template <int A, int B, int C, int D, class T>
XFM_LEAF plain<T> shuffle(const plain<T>& a, const plain<T>& b) noexcept {
    return {a[A], a[B], b[C], b[D]};
}

template <int A, int B, int C, int D, class T>
XFM_LEAF plain<T> permute(const plain<T>& a) noexcept {
    return {a[A], a[B], a[C], a[D]};
}

template <class T>
XFM_LEAF plain<T> zipLow(const plain<T>& a, const plain<T>& b) noexcept {
    return {a.x, b.x, a.y, b.y};
}

template <class T>
XFM_LEAF plain<T> zipHigh(const plain<T>& a, const plain<T>& b) noexcept {
    return {a.z, b.z, a.w, b.w};
}

// By name, because a constant expression cannot step from one member to the next.
template <int At, class X>
XFM_LEAF auto& scalarAt(X& x) noexcept {
    if constexpr (requires { x.columns; }) {
        constexpr int rows = sizeof(x.columns[0]) / sizeof(x.columns[0].x); // NOLINT(bugprone-sizeof-expression)
        return scalarAt<At % rows>(x.columns[At / rows]);
    } else {
        return member<At>(x);
    }
}

template <is_plain L, int First = 0, class X>
XFM_LEAF L load(const X& x) noexcept {
    return {scalarAt<First>(x), scalarAt<First + 1>(x), scalarAt<First + 2>(x), scalarAt<First + 3>(x)};
}

template <int First = 0, class X, class T>
XFM_FORCED XFM_DEVICE constexpr void store(X& x, const plain<T>& v) noexcept {
    scalarAt<First>(x) = v.x;
    scalarAt<First + 1>(x) = v.y;
    scalarAt<First + 2>(x) = v.z;
    scalarAt<First + 3>(x) = v.w;
}

template <is_plain L>
XFM_FORCED L loadAt(const void* p) noexcept {
    L v;
    XFM_BUILTIN(memcpy)(&v, p, sizeof v);
    return v;
}

template <class T>
XFM_FORCED void storeAt(void* p, const plain<T>& v) noexcept {
    XFM_BUILTIN(memcpy)(p, &v, sizeof v);
}

template <is_plain L>
XFM_FORCED L loadPairs(const void* p, const void* q) noexcept {
    float both[4];
    XFM_BUILTIN(memcpy)(both, p, 8);
    XFM_BUILTIN(memcpy)(both + 2, q, 8);
    return {both[0], both[1], both[2], both[3]};
}

template <class T>
XFM_FORCED void storePairs(void* p, void* q, const plain<T>& v) noexcept {
    const float both[4] = {v.x, v.y, v.z, v.w};
    XFM_BUILTIN(memcpy)(p, both, 8);
    XFM_BUILTIN(memcpy)(q, both + 2, 8);
}

} // namespace xfm::detail::inline XFM_ISA

#endif
