// What each array function asks for, whatever the instruction set. The kernels say how it is done.
#ifndef XFM_DETAIL_BATCH_JOBS_HPP
#define XFM_DETAIL_BATCH_JOBS_HPP

#include "../../xfm.hpp"
#include "views.hpp"

namespace xfm::detail::inline XFM_ISA {

// What happens to (x, y, z) on its way through the matrix.
enum class carry { point, vector, normal, projected };

template <carry Kind>
struct carry_job {
    const mat4& m;
};

struct clip_job {
    const mat4& m;
};

struct double_points_job {
    const dmat4& m;
};

template <class X>
struct rebase_job {
    const dvec3& origin;
};

// M is a mat4 or an affine, and for `propagate` also a dmat4.
template <class M>
struct shared_product_job {
    const M& left;
};

template <class M>
struct product_job {};

template <class M>
struct compose_job {};

template <class M>
struct propagate_job {
    const batch::strided<M>& worlds;
    std::size_t first;
};

struct inverse_job {};
struct normal_matrices_job {};
struct spheres_job {};
struct boxes_job {};

// For the elements that a kernel declines. Never inlined, so that they round alike wherever they lie.
template <class M>
XFM_RARE M singleInverse(M m) noexcept {
    return inverse(m);
}

template <class M>
XFM_RARE auto singleNormalMatrix(M m) noexcept {
    return normalMatrix(m);
}

// Of quaternions or of trs, for t in [0, 1].
template <class X>
struct blend_job {
    float t;
};

template <class X>
XFM_RARE X beyondTheEnds(X a, X b, float t) noexcept {
    if constexpr (same<X, quat>) return slerp(a, b, t);
    else return mix(a, b, t);
}

template <class Joint, class Index>
struct skin_job {
    const batch::strided<const Joint>& palette;
};

// What a joint of weight 0 reads, whatever its index.
inline constexpr float noJoint[16] = {};

template <class Shape>
struct cull_job {
    const view_volume& volume;
    std::span<std::uint32_t> visible;
};

struct bounds_job {
    aabb& box; // left alone if there is a NaN or an infinity
};

// What a kernel has unless it says otherwise. It also has `width`, the elements that it does at once.
struct kernel_defaults {
    static constexpr bool likesDense = false; // it has a quicker way for blocks without gaps
    static constexpr std::size_t reach = 0;   // the elements after such a block that it reads

    // Whether it refused the last block, and how many elements at the start of that block it would take.
    XFM_FORCED static bool stopped() noexcept { return false; }
    XFM_FORCED static std::size_t usable() noexcept { return 0; }

    // What the array function returns.
    XFM_FORCED static std::size_t finish(std::size_t done) noexcept { return done; }
};

} // namespace xfm::detail::inline XFM_ISA

#endif
