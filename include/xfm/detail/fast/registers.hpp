// One vector or one matrix across registers, for the second forms in this folder.
//
// Each of those gives the bits of the formula in the public header, and names the benchmark row that justifies it.
#ifndef XFM_DETAIL_FAST_REGISTERS_HPP
#define XFM_DETAIL_FAST_REGISTERS_HPP

#include "../../vec/detail/components.hpp"
#include "../handover.hpp"

namespace xfm::detail::inline XFM_ISA::fast {

// GCC optimises xfm's functions in a debug build too. MSVC tells of one only by its debug library or its checks.
#if (defined(__clang__) && !defined(__OPTIMIZE__)) || \
    (defined(_MSC_VER) && !defined(__clang__) && (defined(_DEBUG) || defined(__MSVC_RUNTIME_CHECKS)))
inline constexpr bool isOptimised = false;
#else
inline constexpr bool isOptimised = true;
#endif

// Whether the second forms are used for T. Without an optimiser they would be slower.
template <class T>
inline constexpr bool suits = XFM_LANES != 0 && isOptimised && real<T>;

// For a form that fills only three lanes. Three doubles are mostly quicker left to scalar code.
template <class T>
inline constexpr bool suitsThree = suits<T> && of_floats<T>;

// Whether the arithmetic of a vec<T, N> is one instruction. A compiler finds that by itself only at times.
template <class T, int N>
inline constexpr bool fillsRegister = suits<T> && N == 4;

template <class T>
using four = wide<T, 4>;

// From a vec4 or a quaternion, number by number. A compiler makes that one load where they are in memory, and keeps
// them in registers where it has just computed them. A whole load would wait for their stores.
template <class X>
XFM_INLINE four<typename X::value_type> toLanes(const X& v) noexcept {
    return {v.x, v.y, v.z, v.w};
}

template <class T>
XFM_INLINE vec<T, 4> toVector(const four<T>& v) noexcept {
    const four<T> each = takenApart(v);
    return {each.lanes[0], each.lanes[1], each.lanes[2], each.lanes[3]};
}

template <class L>
struct columns {
    L x, y, z, w;
};

// Of a mat4, an affine or a mat3. Where a column has three elements, its fourth lane is some other element.
template <class M, class T = typename M::value_type>
XFM_INLINE columns<four<T>> columnsOf(const M& m) noexcept {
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

// v with exactly this in its last lane, whatever that held.
template <class T>
XFM_INLINE four<T> withLast(const four<T>& v, type_identity_t<T> last) noexcept {
    using bits = bits_of<four<T>>;
    return bitCast<four<T>>((bitCast<bits>(v) & bits(-1, -1, -1, 0)) | bitCast<bits>(four<T>(0, 0, 0, last)));
}

// The sum of the lanes, in each lane, in the order of `dot`.
template <class L>
XFM_INLINE L sumOf(const L& v) noexcept {
    const L pairs = v + permute<2, 3, 0, 1>(v);
    return pairs + permute<1, 0, 3, 2>(pairs);
}

template <class L>
XFM_INLINE L yzx(const L& v) noexcept {
    return permute<1, 2, 0, 3>(v);
}

template <class L>
XFM_INLINE L zxy(const L& v) noexcept {
    return permute<2, 0, 1, 3>(v);
}

// The row "sqrt". A compiler will not put its own roots into one register.
template <class T, int N>
XFM_INLINE vec<T, N> roots(const vec<T, N>& v) noexcept {
    return vec<T, N>(toVector(detail::sqrt(four<T>(v.x, v.y, member<2 % N>(v), member<3 % N>(v)))));
}

} // namespace xfm::detail::inline XFM_ISA::fast

namespace xfm::detail::inline XFM_ISA {

// The columns of an affine with anything at all in the last row, for a formula that drops that row.
template <class T>
XFM_HOT mat<T, 4, 4> withAnyLastRow(const basic_affine<T>& a) noexcept {
    if constexpr (fast::suitsThree<T>) {
        if (!XFM_CONSTANT()) {
            const auto [x, y, z, w] = fast::columnsOf(a);
            return {fast::toVector(x), fast::toVector(y), fast::toVector(z), fast::toVector(w)};
        }
    }
    return {{a.columns[0], 0}, {a.columns[1], 0}, {a.columns[2], 0}, {a.columns[3], 0}};
}

// A mat4 from its elements by rows, so that the source shows the matrix as a textbook does.
template <class T>
XFM_LEAF mat<T, 4, 4> byRows(T a, T b, T c, T d, T e, T f, T g, T h, T i, T j, T k, T l, T m, T n, T o, T p) noexcept {
    if constexpr (fast::suits<T>)
        if (!XFM_CONSTANT())
            return fast::toMatrix<mat<T, 4, 4>, T>({a, e, i, m}, {b, f, j, n}, {c, g, k, o}, {d, h, l, p});
    return {{a, e, i, m}, {b, f, j, n}, {c, g, k, o}, {d, h, l, p}};
}

} // namespace xfm::detail::inline XFM_ISA

#endif
