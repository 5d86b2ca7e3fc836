// Taking a matrix apart and putting it together, with a column to a register where that pays.
#ifndef XFM_MAT_DETAIL_COLUMNS_HPP
#define XFM_MAT_DETAIL_COLUMNS_HPP

#include "../../vec.hpp"

namespace xfm::detail::inline XFM_ISA {

// The matrix whose column c is f(x[c]...).
template <class M, class F, class... X>
XFM_FN XFM_FORCE_INLINE M byColumn(F f, const X&... x) noexcept {
    M m;
    m.columns[0] = f(x.columns[0]...);
    m.columns[1] = f(x.columns[1]...);
    if constexpr (sizeof m.columns > 2 * sizeof m.columns[0]) m.columns[2] = f(x.columns[2]...);
    if constexpr (sizeof m.columns > 3 * sizeof m.columns[0]) m.columns[3] = f(x.columns[3]...);
    return m;
}

// The upper left 3x3 of a mat4, an affine or a mat3.
template <class M, class T = typename M::value_type>
XFM_FN XFM_FORCE_INLINE mat<T, 3, 3> linearPart(const M& m) noexcept {
    return {m.columns[0].xyz(), m.columns[1].xyz(), m.columns[2].xyz()};
}

// A mat4 or an affine, without a look at its last row.
template <class M, class T = typename M::value_type>
XFM_FN XFM_FORCE_INLINE basic_affine<T> topRows(const M& m) noexcept {
    return {m.columns[0].xyz(), m.columns[1].xyz(), m.columns[2].xyz(), m.columns[3].xyz()};
}

// The transform with this linear part that takes `origin` to zero.
template <class T, int N>
XFM_FN XFM_INLINE mat<T, N + 1, N + 1> withOriginAt(const mat<T, N, N>& linear, const vec<T, N>& origin) noexcept {
    mat<T, N + 1, N + 1> result(linear);
    result.columns[N] = {T(0) - linear * origin, 1};
    return result;
}

template <real T, int C, int R>
XFM_FN T largestMagnitude(const mat<T, C, R>& m) noexcept {
    T size = 0;
    for (const vec<T, R>& column : m.columns) size = (max)(size, largestMagnitude(column));
    return size;
}

template <class L>
struct four_columns {
    L x, y, z, w;
};

// Of a mat4, an affine or a mat3. Where a column has three elements, its fourth lane is some other element.
template <class M, class T = typename M::value_type>
XFM_INLINE four_columns<four<T>> columnsOf(const M& m) noexcept {
    using L = four<T>;
    const T* const p = reinterpret_cast<const T*>(&m);
    if constexpr (sizeof m == 16 * sizeof(T))
        return {loadAt<L>(p), loadAt<L>(p + 4), loadAt<L>(p + 8), loadAt<L>(p + 12)};
    else if constexpr (sizeof m == 12 * sizeof(T))
        return {loadAt<L>(p), loadAt<L>(p + 3), loadAt<L>(p + 6), permute<1, 2, 3, 3>(loadAt<L>(p + 8))};
    else return {loadAt<L>(p), loadAt<L>(p + 3), permute<1, 2, 3, 3>(loadAt<L>(p + 5)), 0};
}

// Stores a mat4, an affine or a mat3 in the pieces in which a copy or a product will read it, so that those need not
// wait for the stores.
template <class M, class L>
XFM_INLINE void storeColumns(void* to, const L& x, const L& y, const L& z, const L& w) noexcept {
    char* const p = static_cast<char*>(to);
    if constexpr (sizeof(M) < 4 * sizeof(L)) {
        storeAt(p, shuffle<0, 1, 0, 2>(x, shuffle<2, 2, 0, 0>(x, y)));
        storeAt(p + sizeof(L), shuffle<1, 2, 0, 1>(y, z));
        if constexpr (sizeof(M) < 3 * sizeof(L)) storeAt(p + 2 * sizeof(L), takenApart(z).lanes[2]);
        else storeAt(p + 2 * sizeof(L), shuffle<0, 2, 1, 2>(shuffle<2, 2, 0, 0>(z, w), w));
    } else if constexpr (one_register<resized<L, 8>>) {
        storeAt(p, joined(x, y));
        storeAt(p + 2 * sizeof(L), joined(z, w));
    } else {
        storeAt(p, x);
        storeAt(p + sizeof(L), y);
        storeAt(p + 2 * sizeof(L), z);
        storeAt(p + 3 * sizeof(L), w);
    }
}

template <class M, class T>
XFM_INLINE M toMatrix(const four<T>& x, const four<T>& y, const four<T>& z, const four<T>& w) noexcept {
    M m;
    storeColumns<M>(&m, x, y, z, w);
    return m;
}

// A careful path's result, for a second form. Clang would put the usual result where that one goes, in memory.
template <class M>
XFM_INLINE M reloaded(const M& m) noexcept {
    const auto [x, y, z, w] = columnsOf(m);
    return toMatrix<M>(opaque(x), opaque(y), opaque(z), opaque(w));
}

// A mat4 from its elements by rows, so that the source shows the matrix as a textbook does.
template <class T>
XFM_FN XFM_FORCE_INLINE mat<T, 4, 4> byRows(T a, T b, T c, T d, T e, T f, T g, T h, T i, T j, T k, T l, T m, T n, T o,
                                            T p) noexcept {
    if constexpr (usesRegisters<T>)
        if (!XFM_CONSTANT()) return toMatrix<mat<T, 4, 4>, T>({a, e, i, m}, {b, f, j, n}, {c, g, k, o}, {d, h, l, p});
    return {{a, e, i, m}, {b, f, j, n}, {c, g, k, o}, {d, h, l, p}};
}

// A rotation's matrix from its diagonal, and from the elements after and before each place of it, all in their columns'
// lanes. Its columns are then multiplied by k.
template <int N = 4, class T, class L = four<T>>
XFM_INLINE mat<T, N, N> aroundDiagonal(const L& diagonal, const L& plus, const L& minus, const vec<T, 3>& k,
                                       const L& origin) noexcept {
    return toMatrix<mat<T, N, N>>(withLast(shuffle<0, 1, 2, 3>(zip<0>(diagonal, plus), minus), 0) * k.x,
                                  withLast(shuffle<0, 3, 1, 3>(zip<0>(minus, diagonal), plus), 0) * k.y,
                                  withLast(shuffle<0, 2, 2, 3>(shuffle<2, 2, 1, 1>(plus, minus), diagonal), 0) * k.z,
                                  origin);
}

// The columns of an affine with anything at all in the last row, for a formula that drops that row.
template <class T>
XFM_FN XFM_INLINE mat<T, 4, 4> withAnyLastRow(const basic_affine<T>& a) noexcept {
    if constexpr (usesRegisters<T> && of_floats<T>) {
        if (!XFM_CONSTANT()) {
            const auto [x, y, z, w] = columnsOf(a);
            return {toVector(x), toVector(y), toVector(z), toVector(w)};
        }
    }
    return {{a.columns[0], 0}, {a.columns[1], 0}, {a.columns[2], 0}, {a.columns[3], 0}};
}

} // namespace xfm::detail::inline XFM_ISA

#endif
