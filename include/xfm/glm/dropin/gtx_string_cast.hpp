// GLM's string_cast.
#ifndef XFM_GLM_DROPIN_GTX_STRING_CAST_HPP
#define XFM_GLM_DROPIN_GTX_STRING_CAST_HPP

#include "gtx_dual_quaternion.hpp"

#include "../strings.hpp"

namespace glm::inline XFM_GLM_SPACE {

template <class T, qualifier Q>
[[nodiscard]] std::string to_string(const tdualquat<T, Q>& d) {
    const auto part = [](const qua<T, Q>& q) { return glm::to_string(q).substr(detail::typePrefix<T>().size() + 4); };
    return detail::typePrefix<T>()
        .append("dualquat(")
        .append(part(d.real))
        .append(", ")
        .append(part(d.dual))
        .append(")");
}

} // namespace glm::inline XFM_GLM_SPACE

#endif
