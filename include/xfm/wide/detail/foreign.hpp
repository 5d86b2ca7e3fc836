// What the type of another library shows of its layout, for batch::as. What it does not show is taken on trust.
#ifndef XFM_WIDE_DETAIL_FOREIGN_HPP
#define XFM_WIDE_DETAIL_FOREIGN_HPP

#include "../../xfm.hpp"

#include <cstddef>
#include <type_traits>

namespace xfm::detail::inline XFM_ISA {

template <class Member, class T>
concept no_other_number = !number<std::remove_cvref_t<Member>> || same_as<std::remove_cvref_t<Member>, T>;

// For probing an aggregate's members: these convert only to T, and only to another number than T.
template <class T, int>
struct only {
    template <same_as<T> U>
    operator U() const;
};
template <class T>
struct anything_but {
    template <number U>
        requires(!same_as<U, T>)
    operator U() const;
};

template <class F, class T, int... K>
constexpr bool hasOtherAfter(index_sequence<K...>) noexcept {
    return requires { F{only<T, K>{}..., anything_but<T>{}}; };
}

template <class F, class T, int... K>
constexpr bool hasOtherMember(index_sequence<K...>) noexcept {
    if constexpr (std::is_aggregate_v<F> && !std::is_array_v<F>) return (hasOtherAfter<F, T>(indicesBelow<K>) || ...);
    else return false;
}

template <class F, class X, class T = number_in<X>>
concept shows_other_scalar =
    !no_other_number<std::remove_all_extents_t<F>, T> ||
    requires { requires !no_other_number<typename F::value_type, T>; } ||
    requires { requires !no_other_number<typename F::Scalar, T>; } ||
    requires(F f) { requires !no_other_number<decltype(f.x), T>; } ||
    requires(F f) { requires !no_other_number<decltype(f.x()), T>; } ||
    requires(F f) { requires !no_other_number<decltype(f[0]), T>; } || hasOtherMember<F, T>(indicesBelow<partsIn<X>>);

// Whether a data member with the name of a component is somewhere else than in xfm.
#define XFM_MISPLACED(member, place) \
    requires { \
        requires std::is_standard_layout_v<F>; \
        requires offsetof(F, member) != (place) * sizeof(number_in<Own>); \
    }

template <class F, class Own>
concept shows_other_order =
    (requires(F f) { requires number<decltype(f.x)>; } &&
     (XFM_MISPLACED(x, 0) || XFM_MISPLACED(y, 1) || XFM_MISPLACED(z, 2) || XFM_MISPLACED(w, 3))) ||
    (requires(F f) { requires number<decltype(f.X)>; } &&
     (XFM_MISPLACED(X, 0) || XFM_MISPLACED(Y, 1) || XFM_MISPLACED(Z, 2) || XFM_MISPLACED(W, 3))) ||
    requires { requires(F::IsRowMajor != 0) && F::RowsAtCompileTime > 1 && F::ColsAtCompileTime > 1; } ||
    requires { requires F::RowsAtCompileTime * sizeof(number_in<Own>) != sizeof(Own::columns[0]); } ||
    requires { requires sizeof(typename F::col_type) != sizeof(Own::columns[0]); };

#undef XFM_MISPLACED

} // namespace xfm::detail::inline XFM_ISA

#endif
