// GLM's hash, with its values, so that an unordered container keeps its order.
#ifndef XFM_GLM_DROPIN_GTX_HASH_HPP
#define XFM_GLM_DROPIN_GTX_HASH_HPP

#include "gtx_dual_quaternion.hpp"

namespace glm::inline XFM_GLM_SPACE::detail {

// Programs hash their own structs with it.
XFM_DEVICE constexpr void hash_combine(std::size_t& seed, std::size_t hash) noexcept {
    seed ^= hash + 0x9E3779B9 + (seed << 6U) + (seed >> 2U);
}

template <class X>
struct hash_of_parts {
    std::size_t operator()(const X& x) const noexcept {
        const auto of = []<class Part>(const Part& part) { return std::hash<Part>()(part); };
        if constexpr (X::length() == 1) return of(x.x);
        std::size_t seed = 0;
        if constexpr (requires { x.w; })
            for (const auto part : {x.x, x.y, x.z, x.w}) hash_combine(seed, of(part)); // however they are stored
        else
            for (length_t i = 0; i < X::length(); ++i) hash_combine(seed, of(x[i]));
        return seed;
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
