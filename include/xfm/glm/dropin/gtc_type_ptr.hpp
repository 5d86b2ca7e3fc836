// GLM's type_ptr.
#ifndef XFM_GLM_DROPIN_GTC_TYPE_PTR_HPP
#define XFM_GLM_DROPIN_GTC_TYPE_PTR_HPP

#include "gtc_quaternion.hpp"

#include "../pointers.hpp"

namespace glm::inline XFM_GLM_SPACE {

/// For a call that names the scalar, as in value_ptr<float>(v).
template <class T, qualifier Q = defaultp, detail::has_scalars X>
    requires detail::same_as<T, typename X::value_type>
XFM_FN XFM_FORCE_INLINE typename X::value_type* value_ptr(X& x) noexcept {
    return glm::value_ptr(x);
}

template <class T, qualifier Q = defaultp, detail::has_scalars X>
    requires detail::same_as<T, typename X::value_type>
XFM_FN XFM_FORCE_INLINE const typename X::value_type* value_ptr(const X& x) noexcept {
    return glm::value_ptr(x);
}

/// The first components of a vector, completed from (0, 0, 0, 1).
#define XFM_RESIZED(N) \
    template <class T, qualifier Q, length_t L> \
    XFM_FN vec<N, T, Q> make_vec##N(const vec<L, T, Q>& v) noexcept { \
        vec<4, T, Q> whole(0, 0, 0, 1); \
        for (length_t i = 0; i < L; ++i) whole[i] = v[i]; \
        return vec<N, T, Q>(whole); \
    }
XFM_RESIZED(1)
XFM_RESIZED(2)
XFM_RESIZED(3)
XFM_RESIZED(4)
#undef XFM_RESIZED

} // namespace glm::inline XFM_GLM_SPACE

#endif
