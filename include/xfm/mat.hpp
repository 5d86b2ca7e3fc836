// Matrices: the type, products, transposes and inverses. Column vectors, column-major storage.
#ifndef XFM_MAT_HPP
#define XFM_MAT_HPP

#include "detail/careful/inverses.hpp"
#include "detail/formulas/kinds.hpp"
#include "detail/formulas/products.hpp"
#include "detail/refused.hpp"
#include "maybe.hpp"
#include "vec.hpp"

namespace xfm {

/// Indexed as m[column][row]. `mat4 m;` is uninitialised and `mat4 m{};` is zero.
template <class T, int Cols, int Rows>
struct mat {
    static_assert(detail::real<T> && Cols >= 2 && Cols <= 4, "a mat has 2 to 4 columns of float or double");
    using value_type = T;
    using column_type = vec<T, Rows>;

    column_type columns[static_cast<unsigned>(Cols)];

    mat() = default;
    mat(const mat&) = default;
    mat& operator=(const mat&) & = default;
    template <detail::deduced...> // MSVC refuses a second defaulted one
    [[deprecated("this assigns to a temporary copy, such as transpose() gives, and has no effect")]] XFM_MEMBER mat&
    operator=(const mat& m) && noexcept {
        return *this = m;
    }

    /// `diagonal` on the diagonal and zero elsewhere.
    template <detail::number S>
    XFM_MEMBER explicit mat(S diagonal) noexcept : columns{} {
        columns[0].x = columns[1].y = static_cast<T>(diagonal);
        if constexpr (Cols > 2 && Rows > 2) columns[2].z = columns[0].x;
        if constexpr (Cols > 3 && Rows > 3) columns[3].w = columns[0].x;
    }

    /// From columns.
    XFM_MEMBER mat(const column_type& a, const column_type& b) noexcept
        requires(Cols == 2)
        : columns{a, b} {}
    XFM_MEMBER mat(const column_type& a, const column_type& b, const column_type& c) noexcept
        requires(Cols == 3)
        : columns{a, b, c} {}
    XFM_MEMBER mat(const column_type& a, const column_type& b, const column_type& c, const column_type& d) noexcept
        requires(Cols == 4)
        : columns{a, b, c, d} {}

    /// From every element, column by column.
    template <detail::number... S>
        requires(sizeof...(S) == Cols * Rows)
    XFM_MEMBER mat(S... s) noexcept {
        const T e[] = {static_cast<T>(s)...};
        columns[0] = columnAt<0>(e);
        columns[1] = columnAt<Rows>(e);
        if constexpr (Cols > 2) columns[2] = columnAt<2 * Rows>(e);
        if constexpr (Cols > 3) columns[3] = columnAt<3 * Rows>(e);
    }

    /// The upper left of m, completed from the identity. Only float to double of the same shape is implicit.
    template <class U, int K, int M>
    XFM_MEMBER explicit(K != Cols || M != Rows || !detail::lossless<U, T>) mat(const mat<U, K, M>& m) noexcept
        : mat(1) {
        copy(columns[0], m.columns[0]);
        copy(columns[1], m.columns[1]);
        if constexpr (Cols > 2 && K > 2) copy(columns[2], m.columns[2]);
        if constexpr (Cols > 3 && K > 3) copy(columns[3], m.columns[3]);
    }

    /// The matrix of the rotation q, as a mat3 or a mat4.
    template <class U>
        requires(Cols == Rows && Cols > 2)
    XFM_MEMBER explicit mat(const basic_quat<U>& q) noexcept : mat(toMat3(q)) {}

    /// The same of an affine, a trs or a dual quaternion. A mat3 leaves the translation out.
    template <detail::placement X>
        requires(Cols == Rows && Cols > 2)
    XFM_MEMBER explicit mat(const X& x) noexcept : mat(toMat4(x)) {}

    [[nodiscard]] XFM_MEMBER static mat identity() noexcept { return mat(1); }

    /// From rows, as a textbook writes a matrix.
    [[nodiscard]] XFM_MEMBER static mat fromRows(const vec<T, Cols>& a, const vec<T, Cols>& b) noexcept
        requires(Rows == 2)
    {
        return ofRows(a, b);
    }
    [[nodiscard]] XFM_MEMBER static mat fromRows(const vec<T, Cols>& a, const vec<T, Cols>& b,
                                                 const vec<T, Cols>& c) noexcept
        requires(Rows == 3)
    {
        return ofRows(a, b, c);
    }
    [[nodiscard]] XFM_MEMBER static mat fromRows(const vec<T, Cols>& a, const vec<T, Cols>& b, const vec<T, Cols>& c,
                                                 const vec<T, Cols>& d) noexcept
        requires(Rows == 4)
    {
        return ofRows(a, b, c, d);
    }

    template <detail::subscript Index>
    [[nodiscard]] XFM_MEMBER const column_type& operator[](Index column) const noexcept {
        XFM_CHECK_INDEX(at, column, Cols,
                        "mat::operator[]: the column index is out of range; it must be from 0 to Cols - 1");
        return columns[at];
    }

    template <detail::subscript Index>
    [[nodiscard]] XFM_MEMBER column_type& operator[](Index column) noexcept {
        return const_cast<column_type&>(static_cast<const mat&>(*this)[column]);
    }

    /// All elements, column by column.
    [[nodiscard]] XFM_MEMBER const T* data() const noexcept {
        return XFM_CONSTANT() ? &columns[0].x : reinterpret_cast<const T*>(this);
    }
    [[nodiscard]] XFM_MEMBER T* data() noexcept { return XFM_CONSTANT() ? &columns[0].x : reinterpret_cast<T*>(this); }

  private:
    template <int First>
    [[nodiscard]] XFM_MEMBER static column_type columnAt(const T* e) noexcept {
        if constexpr (Rows == 2) return {e[First], e[First + 1]};
        else if constexpr (Rows == 3) return {e[First], e[First + 1], e[First + 2]};
        else return {e[First], e[First + 1], e[First + 2], e[First + 3]};
    }

    template <class U, int R>
    XFM_MEMBER static void copy(column_type& to, const vec<U, R>& from) noexcept {
        to.x = static_cast<T>(from.x);
        to.y = static_cast<T>(from.y);
        if constexpr (Rows > 2 && R > 2) to.z = static_cast<T>(from.z);
        if constexpr (Rows > 3 && R > 3) to.w = static_cast<T>(from.w);
    }

    template <class... Row>
    [[nodiscard]] XFM_MEMBER static mat ofRows(const Row&... rows) noexcept {
        if constexpr (Cols == 2) return {column_type(rows.x...), column_type(rows.y...)};
        else if constexpr (Cols == 3) return {column_type(rows.x...), column_type(rows.y...), column_type(rows.z...)};
        else return {column_type(rows.x...), column_type(rows.y...), column_type(rows.z...), column_type(rows.w...)};
    }
};

} // namespace xfm

namespace xfm::inline XFM_ISA {

/// Row i of m.
template <class T, int C, int R, detail::subscript Index>
XFM_FN vec<T, C> row(const mat<T, C, R>& m, Index i) noexcept {
    XFM_CHECK_INDEX(at, i, R, "row: the index i is out of range; it must be from 0 to Rows - 1");
    if constexpr (C == 2) return {m[0][at], m[1][at]};
    else if constexpr (C == 3) return {m[0][at], m[1][at], m[2][at]};
    else return {m[0][at], m[1][at], m[2][at], m[3][at]};
}

/// Rows become columns.
template <class T, int C, int R>
XFM_HOT mat<T, R, C> transpose(const mat<T, C, R>& m) noexcept {
    const auto& c = m.columns;
    if constexpr (C == 4 && R == 4) XFM_RETURN_ON_LANES(T, transposeMat4, m);
    else if constexpr (C == 2) return mat<T, R, C>::fromRows(c[0], c[1]);
    else if constexpr (C == 3) return mat<T, R, C>::fromRows(c[0], c[1], c[2]);
    else return mat<T, R, C>::fromRows(c[0], c[1], c[2], c[3]);
}

/// m applied to the column vector v.
template <class T, int C, int R>
XFM_HOT vec<T, R> operator*(const mat<T, C, R>& m, const vec<T, C>& v) noexcept {
    const auto& c = m.columns;
    if constexpr (C == 4 && R == 4) XFM_RETURN_ON_LANES(T, timesVec4, m, v);
    else if constexpr (C == 2) return c[0] * v.x + c[1] * v.y;
    else if constexpr (C == 3) return c[0] * v.x + c[1] * v.y + c[2] * v.z;
    else return (c[0] * v.x + c[1] * v.y) + (c[2] * v.z + c[3] * v.w);
}

/// The row vector v times m, which is transpose(m) * v.
template <class T, int C, int R>
XFM_HOT vec<T, C> operator*(const vec<T, R>& v, const mat<T, C, R>& m) noexcept {
    return transpose(m) * v;
}

/// The transform that applies b, then a.
template <class T, int K, int R, int C>
XFM_HOT mat<T, C, R> operator*(const mat<T, K, R>& a, const mat<T, C, K>& b) noexcept {
    const auto& c = b.columns;
    if constexpr (C == 4 && R == 4 && K == 4) XFM_RETURN_ON_LANES(T, timesMat4, a, b);
    else if constexpr (C == 2) return {a * c[0], a * c[1]};
    else if constexpr (C == 3) return {a * c[0], a * c[1], a * c[2]};
    else return {a * c[0], a * c[1], a * c[2], a * c[3]};
}

#define XFM_WITH_SCALAR(op) \
    template <class T, int C, int R, detail::number S> \
    XFM_HOT mat<T, C, R> operator op(const mat<T, C, R>& m, S s) noexcept { \
        return detail::eachColumn<R>([s](const vec<T, R>& column) { return column op s; }, m); \
    } \
    template <class T, int C, int R, detail::number S> \
    XFM_HOT mat<T, C, R> operator op(S s, const mat<T, C, R>& m) noexcept { \
        return detail::eachColumn<R>([s](const vec<T, R>& column) { return s op column; }, m); \
    } \
    template <class T, int C, int R, class B> \
        requires requires(mat<T, C, R> a, B b) { a = a op b; } \
    XFM_INLINE XFM_DEVICE constexpr mat<T, C, R>& operator op##=(mat<T, C, R>& a, const B & b) noexcept { \
        return a = a op b; \
    }
/// Arithmetic by element: + and - between matrices, and + - * / with a scalar. `a *= b` is `a = a * b` for any b.
XFM_WITH_SCALAR(+)
XFM_WITH_SCALAR(-)
XFM_WITH_SCALAR(*)
XFM_WITH_SCALAR(/)
#undef XFM_WITH_SCALAR

template <class T, int C, int R>
XFM_HOT mat<T, C, R> operator+(const mat<T, C, R>& a, const mat<T, C, R>& b) noexcept {
    return detail::eachColumn<R>([](const vec<T, R>& u, const vec<T, R>& v) { return u + v; }, a, b);
}

template <class T, int C, int R>
XFM_HOT mat<T, C, R> operator-(const mat<T, C, R>& m) noexcept {
    return m * -1;
}

template <class T, int C, int R>
XFM_HOT mat<T, C, R> operator-(const mat<T, C, R>& a, const mat<T, C, R>& b) noexcept {
    return detail::eachColumn<R>([](const vec<T, R>& u, const vec<T, R>& v) { return u - v; }, a, b);
}

template <class T, int N>
XFM_INLINE XFM_DEVICE constexpr vec<T, N>& operator*=(vec<T, N>& v, const mat<T, N, N>& m) noexcept {
    return v = v * m;
}

/// Whether each element of a is within `tolerance` of b's. False for NaN.
template <class T, int C, int R, detail::number S>
XFM_FN bool approxEqual(const mat<T, C, R>& a, const mat<T, C, R>& b, S tolerance) noexcept {
    for (int c = 0; c < C; ++c) {
        if (!approxEqual(a[c], b[c], tolerance)) return false;
    }
    return true;
}

/// Whether all elements are equal.
template <class T, int C, int R>
XFM_FN bool operator==(const mat<T, C, R>& a, const mat<T, C, R>& b) noexcept {
    for (int c = 0; c < C; ++c) {
        if (a[c] != b[c]) return false;
    }
    return true;
}

/// The factor by which m scales volumes; negative for a mirror, and exactly 0 for a singular matrix.
template <class T, int N>
XFM_HOT T determinant(const mat<T, N, N>& m) noexcept {
    mat<T, N, N> unused;
    T result;
    if (!XFM_ON_LANES(T, invert, m, unused, result)) result = detail::carefulDeterminant(m);
    return result;
}

/// The matrix that undoes m, at any scale. A last row of (0, ..., 0, 1) stays exactly that.
/// A singular m gives NaN; see tryInverse.
template <class T, int N>
XFM_HOT mat<T, N, N> inverse(const mat<T, N, N>& m) noexcept {
    mat<T, N, N> result;
    T unused;
    if (!XFM_ON_LANES(T, invert, m, result, unused)) result = detail::carefulInverse(m);
    return result;
}

/// The inverse, or nothing if m is singular, within its own rounding of singular, or has no finite inverse.
template <class T, int N>
XFM_HOT maybe<mat<T, N, N>> tryInverse(const mat<T, N, N>& m) noexcept {
    mat<T, N, N> result;
    T unused;
    if (XFM_ON_LANES(T, invert, m, result, unused)) return result;
    return detail::copied(detail::carefulTryInverse(m));
}

/// transpose(inverse(m)).
template <class T, int N>
XFM_HOT mat<T, N, N> inverseTranspose(const mat<T, N, N>& m) noexcept {
    return transpose(inverse(m));
}

/// The inverse of a mat4, or of a 2D mat3, whose last row is (0, ..., 0, 1). A singular m gives NaN.
template <class T, int N>
    requires(N > 2)
XFM_HOT mat<T, N, N> affineInverse(const mat<T, N, N>& m) noexcept {
    XFM_CHECK(detail::isAffine(m),
              "affineInverse: m has perspective; its last row must be (0, 0, 0, 1), or use inverse");
    if constexpr (N == 3) {
        return detail::undoing(inverse(mat<T, 2, 2>(m)), m.columns[2].xy());
    } else {
        mat<T, N, N> result;
        if (!XFM_ON_LANES(T, invertAffine, m, result)) result = detail::carefulAffineInverse(m);
        return result;
    }
}

/// The inverse of a mat4, or of a 2D mat3, that only rotates, mirrors and translates.
template <class T, int N>
    requires(N > 2)
XFM_HOT mat<T, N, N> rigidInverse(const mat<T, N, N>& m) noexcept {
    XFM_CHECK(detail::isAffine(m) && detail::isOrthonormal(mat<T, N - 1, N - 1>(m)),
              "rigidInverse: m has scale, shear or perspective; it must be a rotation and a translation, or use "
              "affineInverse");
    if constexpr (N == 3) return detail::undoing(transpose(mat<T, 2, 2>(m)), m.columns[2].xy());
    else XFM_RETURN_ON_LANES(T, invertRigid, m);
}

} // namespace xfm::inline XFM_ISA

#endif
