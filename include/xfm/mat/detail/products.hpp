// The second forms of products and transposes, with a column, or several, to a register.
#ifndef XFM_MAT_DETAIL_PRODUCTS_HPP
#define XFM_MAT_DETAIL_PRODUCTS_HPP

#include "columns.hpp"

namespace xfm::detail::inline XFM_ISA {

// The matrix c times (x, y, z, w), each of which is one number or a register.
template <class L, class W>
XFM_INLINE L timesVector(const four_columns<L>& c, const W& x, const W& y, const W& z, const W& w) noexcept {
    return (c.x * x + c.y * y) + (c.z * z + c.w * w);
}

// The left factor of a product: each of its columns as often as fits an L.
template <class L>
XFM_INLINE four_columns<L> leftFactor(const void* matrix) noexcept {
    using column = resized<L, 4>;
    const auto* const p = static_cast<const char*>(matrix);
    return {repeated<L>(loadAt<column>(p)), repeated<L>(loadAt<column>(p + sizeof(column))),
            repeated<L>(loadAt<column>(p + 2 * sizeof(column))), repeated<L>(loadAt<column>(p + 3 * sizeof(column)))};
}

// From memory to memory, and `out` may be `right`.
template <int At = 0, class L>
XFM_INLINE void multiplyInto(const four_columns<L>& left, const void* right, void* out) noexcept {
    using T = scalar_of<L>;
    const char* const p = static_cast<const char*>(right) + At * sizeof(T);
    char* const to = static_cast<char*>(out) + At * sizeof(T);
    if constexpr (of_floats<T>) {
        const auto v = loadAt<L>(p);
        storeAt(to, timesVector(left, spread<0>(v), spread<1>(v), spread<2>(v), spread<3>(v)));
    } else {
        // A double is quicker spread straight from memory.
        storeAt(to, timesVector(left, loadAt<T>(p), loadAt<T>(p + 8), loadAt<T>(p + 16), loadAt<T>(p + 24)));
    }
    if constexpr (At + widthOf<L> < 16) multiplyInto<At + widthOf<L>>(left, right, out);
}

template <class T>
struct product_form {
    XFM_INLINE static mat<T, 4, 4> inRegisters(const mat<T, 4, 4>& a, const mat<T, 4, 4>& b) noexcept {
        using L = wide<T, of_floats<T> && bytesByFlags >= 32 ? 8 : 4>;
        mat<T, 4, 4> result;
        multiplyInto(leftFactor<L>(&a), &b, &result);
        return result;
    }
};

template <class T>
struct transpose_form {
    XFM_INLINE static mat<T, 4, 4> inRegisters(const mat<T, 4, 4>& m) noexcept {
        four_columns<four<T>> c = columnsOf(m);
        transposeFours(c.x, c.y, c.z, c.w);
        return toMatrix<mat<T, 4, 4>>(c.x, c.y, c.z, c.w);
    }
};

template <class T>
struct affine_product_form {
    XFM_INLINE static basic_affine<T> inRegisters(const basic_affine<T>& a, const basic_affine<T>& b) noexcept {
        const four_columns<four<T>> c = columnsOf(a);
        const auto& [x, y, z, origin] = b.columns;
        return toMatrix<basic_affine<T>>(c.x * x.x + c.y * x.y + c.z * x.z, c.x * y.x + c.y * y.y + c.z * y.z,
                                         c.x * z.x + c.y * z.y + c.z * z.z,
                                         c.x * origin.x + c.y * origin.y + c.z * origin.z + c.w);
    }
};

} // namespace xfm::detail::inline XFM_ISA

#endif
