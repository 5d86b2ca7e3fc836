// Products with a column, or several, to a register. See registers.hpp.
#ifndef XFM_DETAIL_FAST_PRODUCTS_HPP
#define XFM_DETAIL_FAST_PRODUCTS_HPP

#include "registers.hpp"

namespace xfm::detail::inline XFM_ISA::fast {

// The row "matrix * vector" without an optimiser, where each vector on the way would be copied through memory.
template <class T>
XFM_LEAF vec<T, 4> spelledOut(const mat<T, 4, 4>& m, const vec<T, 4>& v) noexcept {
    const auto& [a, b, c, d] = m.columns;
    return {(a.x * v.x + b.x * v.y) + (c.x * v.z + d.x * v.w), (a.y * v.x + b.y * v.y) + (c.y * v.z + d.y * v.w),
            (a.z * v.x + b.z * v.y) + (c.z * v.z + d.z * v.w), (a.w * v.x + b.w * v.y) + (c.w * v.z + d.w * v.w)};
}

template <class T>
XFM_LEAF vec<T, 3> spelledOut(const mat<T, 3, 3>& m, const vec<T, 3>& v) noexcept {
    const auto& [a, b, c] = m.columns;
    return {a.x * v.x + b.x * v.y + c.x * v.z, a.y * v.x + b.y * v.y + c.y * v.z, a.z * v.x + b.z * v.y + c.z * v.z};
}

// The columns c, weighted by the four numbers in each group of v.
template <class L>
XFM_INLINE L weighted(const columns<L>& c, const L& v) noexcept {
    return (c.x * spread<0>(v) + c.y * spread<1>(v)) + (c.z * spread<2>(v) + c.w * spread<3>(v));
}

// The left factor of a product: each of its columns as often as fits an L.
template <class L>
XFM_INLINE columns<L> leftFactor(const void* matrix) noexcept {
    using column = resized<L, 4>;
    const auto* const p = static_cast<const char*>(matrix);
    return {repeated<L>(loadAt<column>(p)), repeated<L>(loadAt<column>(p + sizeof(column))),
            repeated<L>(loadAt<column>(p + 2 * sizeof(column))), repeated<L>(loadAt<column>(p + 3 * sizeof(column)))};
}

// The rows "multiply" and "array: a * bs". From memory to memory, and `out` may be `right`.
template <int At = 0, class L>
XFM_INLINE void multiplyInto(const columns<L>& left, const void* right, void* out) noexcept {
    using T = scalar_of<L>;
    const char* const p = static_cast<const char*>(right) + At * sizeof(T);
    if constexpr (of_floats<T>) {
        storeAt(static_cast<char*>(out) + At * sizeof(T), weighted(left, loadAt<L>(p)));
    } else {
        // A double is quicker spread straight from memory.
        storeAt(static_cast<char*>(out) + At * sizeof(T),
                (left.x * loadAt<T>(p) + left.y * loadAt<T>(p + 8)) +
                    (left.z * loadAt<T>(p + 16) + left.w * loadAt<T>(p + 24)));
    }
    if constexpr (At + widthOf<L> < 16) multiplyInto<At + widthOf<L>>(left, right, out);
}

template <class T>
XFM_WHOLE mat<T, 4, 4> product(const mat<T, 4, 4>& a, const mat<T, 4, 4>& b) noexcept {
    using L = wide<T, of_floats<T> && bytesByFlags >= 32 ? 8 : 4>;
    mat<T, 4, 4> result;
    multiplyInto(leftFactor<L>(&a), &b, &result);
    return result;
}

// The row "transpose".
template <class T>
XFM_WHOLE mat<T, 4, 4> transposed(const mat<T, 4, 4>& m) noexcept {
    columns<four<T>> c = columnsOf(m);
    transposeFours(c.x, c.y, c.z, c.w);
    return toMatrix<mat<T, 4, 4>>(c.x, c.y, c.z, c.w);
}

// The rows "affine * affine" and "array: as * bs, affine".
template <class T>
XFM_WHOLE basic_affine<T> product(const basic_affine<T>& a, const basic_affine<T>& b) noexcept {
    const columns<four<T>> c = columnsOf(a);
    const auto& [x, y, z, origin] = b.columns;
    return toMatrix<basic_affine<T>>(c.x * x.x + c.y * x.y + c.z * x.z, c.x * y.x + c.y * y.y + c.z * y.z,
                                     c.x * z.x + c.y * z.y + c.z * z.z,
                                     c.x * origin.x + c.y * origin.y + c.z * origin.z + c.w);
}

// The row "quat * quat". As i = j k, the product is (w b + z k b) + j (y b + x k b).
template <class T>
XFM_WHOLE basic_quat<T> product(const basic_quat<T>& a, const basic_quat<T>& right) noexcept {
    const four<T> b = toLanes(right);
    const four<T> kb = timesSign(permute<1, 0, 3, 2>(b), four<T>(-1, 1, 1, -1));
    return asQuat(toVector(permute<2, 3, 0, 1>(b * a.y + kb * a.x) * four<T>(1, 1, -1, -1) + (b * a.w + kb * a.z)));
}

} // namespace xfm::detail::inline XFM_ISA::fast

#endif
