// GLM's matrix, as a type of its own, and its operators.
#ifndef XFM_GLM_DROPIN_MAT_TYPE_HPP
#define XFM_GLM_DROPIN_MAT_TYPE_HPP

#include "vec_type.hpp"

namespace glm {

template <length_t C, length_t R, class T, qualifier Q>
struct mat {
    using col_type = vec<R, T, Q>;
    using row_type = vec<C, T, Q>;
    using type = mat;
    using transpose_type = mat<R, C, T, Q>;
    using value_type = T;
    using length_type = length_t;

    [[nodiscard]] XFM_MEMBER static length_type length() noexcept { return C; }

    XFM_STARTS_AS(mat, T(1))

    XFM_MEMBER explicit(xfm::detail::dropin::convertsExplicitly) mat(T diagonal) noexcept {
        value[0] = value[1] = col_type(T(0));
        if constexpr (C > 2) value[2] = value[0];
        if constexpr (C > 3) value[3] = value[0];
        value[0].x = value[1].y = diagonal;
        if constexpr (C > 2 && R > 2) value[2].z = diagonal;
        if constexpr (C > 3 && R > 3) value[3].w = diagonal;
    }

    /// From columns, or from every element column by column.
    XFM_MEMBER mat(const col_type& a, const col_type& b) noexcept
        requires(C == 2)
        : value{a, b} {}
    XFM_MEMBER mat(const col_type& a, const col_type& b, const col_type& c) noexcept
        requires(C == 3)
        : value{a, b, c} {}
    XFM_MEMBER mat(const col_type& a, const col_type& b, const col_type& c, const col_type& d) noexcept
        requires(C == 4)
        : value{a, b, c, d} {}

    template <class X, class... U>
        requires(sizeof...(U) == C - 1)
    XFM_MEMBER mat(const vec<R, X, Q>& first, const vec<R, U, Q>&... rest) noexcept
        : value{col_type(first), col_type(rest)...} {}

    template <xfm::detail::dropin::piece_of<T> X, xfm::detail::dropin::piece_of<T>... S>
        requires(sizeof...(S) == C * R - 1)
    XFM_MEMBER mat(X first, S... rest) noexcept {
        const T all[] = {static_cast<T>(first), static_cast<T>(rest)...};
        value[0] = columnAt(all);
        value[1] = columnAt(all + R);
        if constexpr (C > 2) value[2] = columnAt(all + 2 * R);
        if constexpr (C > 3) value[3] = columnAt(all + 3 * R);
    }

    /// The upper left of m, completed from the identity.
    template <length_t K, length_t M, class U, qualifier P>
    XFM_MEMBER explicit(int{K != C || M != R} + int{!xfm::detail::same_as<U, T>} +
                            int{xfm::detail::dropin::convertsExplicitly} >
                        1) mat(const mat<K, M, U, P>& m) noexcept
        : mat(T(1)) {
        overlay(value[0], m[0]);
        overlay(value[1], m[1]);
        if constexpr (C > 2 && K > 2) overlay(value[2], m[2]);
        if constexpr (C > 3 && K > 3) overlay(value[3], m[3]);
    }

    /// From and to xfm's matrix.
    template <int K, int M>
        requires(K == C && M == R)
    XFM_MEMBER mat(const xfm::mat<T, K, M>& m) noexcept {
        if constexpr (R == 4) {
            if (!XFM_CONSTANT()) {
                XFM_BUILTIN(memcpy)(static_cast<void*>(value), &m, sizeof m);
                return;
            }
        }
        value[0] = m.columns[0];
        value[1] = m.columns[1];
        if constexpr (C > 2) value[2] = m.columns[2];
        if constexpr (C > 3) value[3] = m.columns[3];
    }

    template <xfm::detail::same_as<xfm::mat<T, C, R>> Own>
    XFM_MEMBER operator Own() const noexcept {
        // Shorter columns go one by one. Their stores would stall a copy of the whole.
        if constexpr (R == 4)
            if (!XFM_CONSTANT()) return xfm::detail::loadAt<Own>(value);
        using detail::own;
        if constexpr (C == 2) return {own(value[0]), own(value[1])};
        else if constexpr (C == 3) return {own(value[0]), own(value[1]), own(value[2])};
        else return {own(value[0]), own(value[1]), own(value[2]), own(value[3])};
    }

    [[nodiscard]] XFM_MEMBER const col_type& operator[](length_type i) const noexcept {
        XFM_CHECK(xfm::detail::isBelow(i, C),
                  "glm::mat::operator[]: the index is out of range; it must be from 0 to C - 1");
        return value[i];
    }

    [[nodiscard]] XFM_MEMBER col_type& operator[](length_type i) noexcept {
        return const_cast<col_type&>(static_cast<const mat&>(*this)[i]);
    }

    template <class U>
    XFM_MEMBER mat& operator=(const mat<C, R, U, Q>& m) noexcept {
        return *this = mat(m);
    }

#define XFM_OPERATOR(op) \
    template <xfm::detail::dropin::scalar_for<T> S> \
    XFM_MEMBER mat& operator op##=(S s) noexcept { \
        return *this = *this op static_cast<T>(s); \
    } \
    template <class U> \
    XFM_MEMBER mat& operator op##=(const mat<C, R, U, Q>& m) noexcept { \
        return *this = *this op mat(m); \
    }
    XFM_OPERATOR(+)
    XFM_OPERATOR(-)
    XFM_OPERATOR(*)
    XFM_OPERATOR(/)
#undef XFM_OPERATOR

    XFM_MEMBER mat& operator++() noexcept { return *this += 1; }
    XFM_MEMBER mat& operator--() noexcept { return *this -= 1; }
    XFM_MEMBER mat operator++(int) noexcept { return detail::exchanged(*this, *this + T(1)); }
    XFM_MEMBER mat operator--(int) noexcept { return detail::exchanged(*this, *this - T(1)); }

  private:
    col_type value[static_cast<unsigned>(C)];

    [[nodiscard]] XFM_MEMBER static col_type columnAt(const T* e) noexcept {
        return col_type(vec<4, T, Q>(e[0], e[1], e[2 % R], e[3 % R]));
    }

    template <length_t M, class U, qualifier P>
    XFM_MEMBER static void overlay(col_type& to, const vec<M, U, P>& from) noexcept {
        if constexpr (M >= R) to = col_type(from);
        else if constexpr (M + 1 == R) to = col_type(from, xfm::detail::member<R - 1>(to));
        else to = col_type(from, to.z, to.w);
    }
};

inline namespace XFM_GLM_SPACE {

namespace detail {

template <length_t C, length_t R, class T, qualifier Q>
XFM_FN XFM_FORCE_INLINE xfm::mat<T, C, R> own(const mat<C, R, T, Q>& m) noexcept {
    return m;
}

template <length_t C, length_t R, class T, qualifier Q>
XFM_FN XFM_INLINE vec<C, T, Q> rowOf(const mat<C, R, T, Q>& m, type_identity_t<length_t> i) noexcept {
    return vec<C, T, Q>(vec<4, T, Q>(m[0][i], m[1][i], m[2 % C][i], m[3 % C][i]));
}

// The M whose column c is f(c).
template <class M, class F>
XFM_FN XFM_FORCE_INLINE M byColumn(F f) noexcept {
    if constexpr (M::length() == 2) return {f(0), f(1)};
    else if constexpr (M::length() == 3) return {f(0), f(1), f(2)};
    else return {f(0), f(1), f(2), f(3)};
}

} // namespace detail

#define XFM_OPERATOR(op, A, B, column) \
    template <length_t C, length_t R, class T, qualifier Q> \
    XFM_FN XFM_INLINE mat<C, R, T, Q> operator op(A a, B b) noexcept { \
        return detail::byColumn<mat<C, R, T, Q>>([&](length_t c) XFM_INLINE_LAMBDA { return column; }); \
    }
#define XFM_MAT const mat<C, R, T, Q>&
XFM_OPERATOR(+, XFM_MAT, XFM_MAT, a[c] + b[c])
XFM_OPERATOR(-, XFM_MAT, XFM_MAT, a[c] - b[c])
XFM_OPERATOR(+, XFM_MAT, T, a[c] + b)
XFM_OPERATOR(+, T, XFM_MAT, a + b[c])
XFM_OPERATOR(-, XFM_MAT, T, a[c] - b)
XFM_OPERATOR(-, T, XFM_MAT, a - b[c])
XFM_OPERATOR(*, XFM_MAT, T, a[c] * b)
XFM_OPERATOR(*, T, XFM_MAT, a* b[c])
XFM_OPERATOR(/, XFM_MAT, T, a[c] / b)
XFM_OPERATOR(/, T, XFM_MAT, a / b[c])
#undef XFM_MAT
#undef XFM_OPERATOR

template <length_t C, length_t R, class T, qualifier Q>
XFM_FN XFM_INLINE mat<C, R, T, Q> operator+(const mat<C, R, T, Q>& m) noexcept {
    return m;
}

template <length_t C, length_t R, class T, qualifier Q>
XFM_FN XFM_INLINE mat<C, R, T, Q> operator-(const mat<C, R, T, Q>& m) noexcept {
    return m * static_cast<T>(-1);
}

template <length_t C, length_t R, class T, qualifier Q>
XFM_FN XFM_INLINE bool operator==(const mat<C, R, T, Q>& a, const mat<C, R, T, Q>& b) noexcept {
    return a[0] == b[0] && a[1] == b[1] && a[2 % C] == b[2 % C] && a[3 % C] == b[3 % C];
}

/// As in GLM, the vector of a product converts to the size and scalar that the matrix needs.
template <length_t C, length_t R, class T, qualifier Q>
XFM_FN XFM_INLINE vec<R, T, Q> operator*(const mat<C, R, T, Q>& m,
                                         const typename mat<C, R, T, Q>::row_type& v) noexcept {
    if constexpr (detail::real<T>) return detail::own(m) * detail::own(v);
    else if constexpr (C == 2) return m[0] * v.x + m[1] * v.y;
    else if constexpr (C == 3) return m[0] * v.x + m[1] * v.y + m[2] * v.z;
    else return m[0] * v.x + m[1] * v.y + m[2] * v.z + m[3] * v.w;
}

template <length_t C, length_t R, class T, qualifier Q>
XFM_FN XFM_INLINE vec<C, T, Q> operator*(const typename mat<C, R, T, Q>::col_type& v,
                                         const mat<C, R, T, Q>& m) noexcept {
    vec<C, T, Q> product(0);
    for (length_t c = 0; c < C; ++c) product[c] = xfm::dot(detail::own(v), detail::own(m[c]));
    return product;
}

template <length_t C, length_t R, length_t K, class T, qualifier Q>
XFM_FN XFM_INLINE mat<K, R, T, Q> operator*(const mat<C, R, T, Q>& a, const mat<K, C, T, Q>& b) noexcept {
    if constexpr (detail::real<T>) return detail::own(a) * detail::own(b);
    else return detail::byColumn<mat<K, R, T, Q>>([&](length_t c) { return a * b[c]; });
}

template <length_t C, length_t R, detail::real T, qualifier Q>
    requires(C == R)
XFM_FN XFM_INLINE mat<C, R, T, Q> inverse(const mat<C, R, T, Q>& m) noexcept {
    return xfm::inverse(detail::own(m));
}

/// To divide by a matrix is to multiply by its inverse.
template <length_t N, class T, qualifier Q>
XFM_FN mat<N, N, T, Q> operator/(const mat<N, N, T, Q>& a, const mat<N, N, T, Q>& b) noexcept {
    return a * glm::inverse(b);
}

template <length_t N, class T, qualifier Q>
XFM_FN vec<N, T, Q> operator/(const mat<N, N, T, Q>& m, const detail::type_identity_t<vec<N, T, Q>>& v) noexcept {
    return glm::inverse(m) * v;
}

template <length_t N, class T, qualifier Q>
XFM_FN vec<N, T, Q> operator/(const detail::type_identity_t<vec<N, T, Q>>& v, const mat<N, N, T, Q>& m) noexcept {
    return v * glm::inverse(m);
}

} // namespace XFM_GLM_SPACE
} // namespace glm

#endif
