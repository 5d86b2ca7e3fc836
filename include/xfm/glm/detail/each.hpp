// The vector forms of the drop-in's functions of scalars.
#ifndef XFM_GLM_DETAIL_EACH_HPP
#define XFM_GLM_DETAIL_EACH_HPP

#include "../dropin/vec_type.hpp"

namespace glm::inline XFM_GLM_SPACE::detail {

// Component K of a vector. A scalar stands for each.
template <int K, class X>
XFM_FN XFM_FORCE_INLINE auto& at(X& x) noexcept {
    if constexpr (requires { x.x; }) return xfm::detail::member<K>(x);
    else return x;
}

template <length_t L, qualifier Q, class F, class... A>
XFM_FN XFM_FORCE_INLINE auto each(F f, A&... a) noexcept {
    using R = vec<L, decltype(f(at<0>(a)...)), Q>;
    if constexpr (L == 1) return R(f(at<0>(a)...));
    else if constexpr (L == 2) return R(f(at<0>(a)...), f(at<1>(a)...));
    else if constexpr (L == 3) return R(f(at<0>(a)...), f(at<1>(a)...), f(at<2>(a)...));
    else return R(f(at<0>(a)...), f(at<1>(a)...), f(at<2>(a)...), f(at<3>(a)...));
}

} // namespace glm::inline XFM_GLM_SPACE::detail

// XFM_EACH(min, (XFM_V a, T b), a, b) is the min of each component of a, and b. XFM_V is the vector of T, and XFM_V_OF
// that of another scalar. The name is in parentheses, against <windows.h>.
#define XFM_V_OF(U) vec<L, U, Q>
#define XFM_V const XFM_V_OF(T)&
#define XFM_EACH(name, ...) \
    template <length_t L, class T, qualifier Q> \
    XFM_EACH_BODY(name, __VA_ARGS__)

// The same after a list of template parameters in another order, since a program may spell out GLM's.
#define XFM_EACH_BODY(name, parameters, ...) \
    XFM_FN XFM_INLINE auto(name) parameters noexcept { \
        return detail::each<L, Q>([](auto&... one) XFM_INLINE_LAMBDA { return (glm::name)(one...); }, __VA_ARGS__); \
    }
#define XFM_EACH_TQ(name, ...) \
    template <class T, qualifier Q, length_t L> \
    XFM_EACH_BODY(name, __VA_ARGS__)
#define XFM_EACH_LQ(name, ...) \
    template <length_t L, qualifier Q, class T> \
    XFM_EACH_BODY(name, __VA_ARGS__)

// For a call that names its vector, as in reflect<vec3>(a, b).
#define XFM_OF_NAMED_VECTOR(name) \
    template <xfm::detail::dropin::any_vector V> \
    XFM_FN V name(const detail::type_identity_t<V>& v, const auto&... rest) noexcept { \
        return glm::name(v, V(rest)...); \
    }

// A function of one scalar x, and its vector form.
#define XFM_UNARY(name, ...) XFM_UNARY_OF(T, name, __VA_ARGS__)
#define XFM_UNARY_OF(Parameter, name, Result, ...) \
    template <detail::number T> \
    XFM_FN XFM_FORCE_INLINE Result name(Parameter x) noexcept { \
        return static_cast<Result>(__VA_ARGS__); \
    } \
    XFM_EACH(name, (XFM_V v), v)

#endif
