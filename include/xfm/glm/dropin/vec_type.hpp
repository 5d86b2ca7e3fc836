// GLM's vector, as a type of its own, and its operators.
#ifndef XFM_GLM_DROPIN_VEC_TYPE_HPP
#define XFM_GLM_DROPIN_VEC_TYPE_HPP

#include "../detail/fields.hpp"

namespace glm {

template <length_t L, class T, qualifier Q>
struct vec : xfm::detail::dropin::vector_base<L, T, Q> {
    using value_type = T;
    using type = vec;
    using bool_type = vec<L, bool, Q>;
    using length_type = length_t;

    [[nodiscard]] XFM_MEMBER static length_type length() noexcept { return L; }

    XFM_STARTS_AS(vec, T())

    XFM_MEMBER explicit vec(T all) noexcept {
        this->x = all;
        if constexpr (L > 1) this->y = all;
        if constexpr (L > 2) this->z = all;
        if constexpr (L > 3) this->w = all;
    }

    template <xfm::detail::number X, xfm::detail::number... S>
        requires(L > 1 && sizeof...(S) == L - 1)
    XFM_MEMBER vec(X first, S... rest) noexcept
        : xfm::detail::dropin::vector_base<L, T, Q>{{{static_cast<T>(first)}, {static_cast<T>(rest)}...}} {}

    /// Vectors of any scalar, and anything that converts to T, with L components in all.
    template <xfm::detail::dropin::piece_of<T> X, xfm::detail::dropin::piece_of<T>... A>
        requires(sizeof...(A) > 0 && (xfm::detail::dropin::countOf<X> + ... + xfm::detail::dropin::countOf<A>) == L &&
                 !(xfm::detail::number<X> && ... && xfm::detail::number<A>))
    XFM_MEMBER vec(X first, A... pieces) noexcept {
        this->x = xfm::detail::dropin::pieceAt<T, 0>(first, pieces...);
        this->y = xfm::detail::dropin::pieceAt<T, 1>(first, pieces...);
        if constexpr (L > 2) this->z = xfm::detail::dropin::pieceAt<T, 2>(first, pieces...);
        if constexpr (L > 3) this->w = xfm::detail::dropin::pieceAt<T, 3>(first, pieces...);
    }

    /// The first L components, converted; or a vec1 in each.
    template <length_t M, class U, qualifier P>
        requires(M >= L || M == 1)
    XFM_MEMBER explicit(M < L || (xfm::detail::dropin::convertsExplicitly && (M != L || !xfm::detail::same_as<U, T>)))
        vec(const vec<M, U, P>& v) noexcept {
        this->x = static_cast<T>(v.x);
        if constexpr (L > 1) this->y = static_cast<T>(xfm::detail::member<1 % M>(v));
        if constexpr (L > 2) this->z = static_cast<T>(xfm::detail::member<2 % M>(v));
        if constexpr (L > 3) this->w = static_cast<T>(xfm::detail::member<3 % M>(v));
    }

    /// From and to xfm's vector.
    template <int N>
        requires(N == L)
    XFM_MEMBER vec(const xfm::vec<T, N>& v) noexcept {
        this->x = v.x;
        this->y = v.y;
        if constexpr (L > 2) this->z = v.z;
        if constexpr (L > 3) this->w = v.w;
    }

    template <xfm::detail::same_as<xfm::vec<T, L>> Own>
    XFM_MEMBER operator Own() const noexcept {
        if constexpr (L == 2) return {this->x, this->y};
        else if constexpr (L == 3) return {this->x, this->y, this->z};
        else return {this->x, this->y, this->z, this->w};
    }

    [[nodiscard]] XFM_MEMBER const T& operator[](length_type i) const noexcept {
        XFM_CHECK(xfm::detail::isBelow(i, L),
                  "glm::vec::operator[]: the index is out of range; it must be from 0 to L - 1");
        return xfm::detail::memberAt<static_cast<int>(L)>(*this, i);
    }

    [[nodiscard]] XFM_MEMBER T& operator[](length_type i) noexcept {
        return const_cast<T&>(static_cast<const vec&>(*this)[i]);
    }

    template <class U>
    XFM_MEMBER vec& operator=(const vec<L, U, Q>& v) noexcept {
        return *this = vec(v);
    }

    // The operand is first converted, so an ivec times 0.5 is zero, as in GLM.
#define XFM_OPERATOR(op) \
    template <xfm::detail::dropin::piece_of<T> A> \
    XFM_MEMBER vec& operator op##=(A operand) noexcept { \
        if constexpr (xfm::detail::dropin::any_vector<A>) return *this = *this op vec(operand); \
        else return *this = *this op static_cast<T>(operand); \
    }
    XFM_OPERATOR(+)
    XFM_OPERATOR(-)
    XFM_OPERATOR(*)
    XFM_OPERATOR(/)
    XFM_OPERATOR(%)
    XFM_OPERATOR(&)
    XFM_OPERATOR(|)
    XFM_OPERATOR(^)
    XFM_OPERATOR(<<)
    XFM_OPERATOR(>>)
#undef XFM_OPERATOR

    XFM_MEMBER vec& operator++() noexcept { return *this += 1; }
    XFM_MEMBER vec& operator--() noexcept { return *this -= 1; }
    XFM_MEMBER vec operator++(int) noexcept { return detail::exchanged(*this, *this + T(1)); }
    XFM_MEMBER vec operator--(int) noexcept { return detail::exchanged(*this, *this - T(1)); }
};

inline namespace XFM_GLM_SPACE {

namespace detail {

// What the shared functions ask of the types: that of a size, and the value as xfm's type.
using extent = length_t;

template <length_t L, class T, qualifier Q>
XFM_FN XFM_FORCE_INLINE xfm::vec<T, L> own(const vec<L, T, Q>& v) noexcept {
    return v;
}

} // namespace detail

// Component by component, with no loop and no call, which is what is fast at -O0.
#define XFM_OPERATOR(op) \
    template <length_t L, class T, qualifier Q> \
    XFM_FN XFM_FORCE_INLINE vec<L, T, Q> operator op(const vec<L, T, Q>& a, const vec<L, T, Q>& b) noexcept { \
        vec<L, T, Q> r; \
        r.x = static_cast<T>(a.x op b.x); \
        if constexpr (L > 1) r.y = static_cast<T>(a.y op b.y); \
        if constexpr (L > 2) r.z = static_cast<T>(a.z op b.z); \
        if constexpr (L > 3) r.w = static_cast<T>(a.w op b.w); \
        return r; \
    } \
    template <length_t L, class T, qualifier Q> \
    XFM_FN XFM_FORCE_INLINE vec<L, T, Q> operator op(const vec<L, T, Q>& a, T b) noexcept { \
        vec<L, T, Q> r; \
        r.x = static_cast<T>(a.x op b); \
        if constexpr (L > 1) r.y = static_cast<T>(a.y op b); \
        if constexpr (L > 2) r.z = static_cast<T>(a.z op b); \
        if constexpr (L > 3) r.w = static_cast<T>(a.w op b); \
        return r; \
    } \
    template <length_t L, class T, qualifier Q> \
    XFM_FN XFM_FORCE_INLINE vec<L, T, Q> operator op(T a, const vec<L, T, Q>& b) noexcept { \
        return vec<L, T, Q>(a) op b; \
    } \
    template <length_t L, length_t M, class T, qualifier Q> \
        requires((L == 1) != (M == 1)) \
    XFM_FN XFM_FORCE_INLINE vec<L * M, T, Q> operator op(const vec<L, T, Q>& a, const vec<M, T, Q>& b) noexcept { \
        return vec<L * M, T, Q>(a) op vec<L * M, T, Q>(b); \
    }
XFM_OPERATOR(+)
XFM_OPERATOR(-)
XFM_OPERATOR(*)
XFM_OPERATOR(/)
XFM_OPERATOR(%)
XFM_OPERATOR(&)
XFM_OPERATOR(|)
XFM_OPERATOR(^)
XFM_OPERATOR(<<)
XFM_OPERATOR(>>)
#undef XFM_OPERATOR

template <length_t L, class T, qualifier Q>
XFM_FN XFM_FORCE_INLINE vec<L, T, Q> operator+(const vec<L, T, Q>& v) noexcept {
    return v;
}

template <length_t L, class T, qualifier Q>
XFM_FN XFM_FORCE_INLINE vec<L, T, Q> operator-(const vec<L, T, Q>& v) noexcept {
    return v * static_cast<T>(-1);
}

template <length_t L, class T, qualifier Q>
XFM_FN XFM_FORCE_INLINE vec<L, T, Q> operator~(const vec<L, T, Q>& v) noexcept {
    return v ^ static_cast<T>(-1);
}

template <length_t L, class T, qualifier Q>
XFM_FN XFM_FORCE_INLINE bool operator==(const vec<L, T, Q>& a, const vec<L, T, Q>& b) noexcept {
    using xfm::detail::member;
    return a.x == b.x && member<1 % L>(a) == member<1 % L>(b) && member<2 % L>(a) == member<2 % L>(b) &&
           member<3 % L>(a) == member<3 % L>(b);
}

template <length_t L, qualifier Q>
XFM_FN XFM_FORCE_INLINE vec<L, bool, Q> operator&&(const vec<L, bool, Q>& a, const vec<L, bool, Q>& b) noexcept {
    return a & b;
}

template <length_t L, qualifier Q>
XFM_FN XFM_FORCE_INLINE vec<L, bool, Q> operator||(const vec<L, bool, Q>& a, const vec<L, bool, Q>& b) noexcept {
    return a | b;
}

} // namespace XFM_GLM_SPACE
} // namespace glm

#endif
