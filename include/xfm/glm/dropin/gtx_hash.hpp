// GLM's hash. The values are not GLM's, so an unordered container has another order.
#ifndef XFM_GLM_DROPIN_GTX_HASH_HPP
#define XFM_GLM_DROPIN_GTX_HASH_HPP

#include "gtx_dual_quaternion.hpp"

#include <functional>

namespace glm::inline XFM_GLM_SPACE::detail {

template <class X>
struct hash_of_parts {
    std::size_t operator()(const X& x) const noexcept {
        uint64 mixed = 0;
        for (length_t i = 0; i < X::length(); ++i) {
            mixed = (mixed + std::hash<std::remove_cvref_t<decltype(x[i])>>()(x[i]) + 1) * 0x9E3779B97F4A7C15U;
            mixed ^= mixed >> 32;
        }
        return static_cast<std::size_t>(mixed);
    }
};

} // namespace glm::inline XFM_GLM_SPACE::detail

template <glm::length_t L, class T, glm::qualifier Q>
struct std::hash<glm::vec<L, T, Q>> : glm::detail::hash_of_parts<glm::vec<L, T, Q>> {};
template <glm::length_t C, glm::length_t R, class T, glm::qualifier Q>
struct std::hash<glm::mat<C, R, T, Q>> : glm::detail::hash_of_parts<glm::mat<C, R, T, Q>> {};
template <class T, glm::qualifier Q>
struct std::hash<glm::qua<T, Q>> : glm::detail::hash_of_parts<glm::qua<T, Q>> {};
template <class T, glm::qualifier Q>
struct std::hash<glm::tdualquat<T, Q>> : glm::detail::hash_of_parts<glm::tdualquat<T, Q>> {};

#endif
