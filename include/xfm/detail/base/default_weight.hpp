// Keeps the default weight of a batch::layer out of float registers. Only animation/layers.hpp includes this, and it
// ends the macros.
//
// An aggregate's constructor is implicit, so files with different flags share one copy. At -O0 that stays a call, and
// one from a file that was built for a newer CPU would stop an older one.
#ifndef XFM_DETAIL_BASE_DEFAULT_WEIGHT_HPP
#define XFM_DETAIL_BASE_DEFAULT_WEIGHT_HPP

#include "config.hpp"

// For the last member. Clang's quick code generator gives up on 128 bits, and leaves all that comes before them to the
// full one, which stores a constant float as an integer.
#if defined(__clang__) && defined(__x86_64__)
namespace xfm::detail::inline XFM_ISA {
constexpr __uint128_t zeroOf128Bits() noexcept { return 0; }
} // namespace xfm::detail::inline XFM_ISA
#define XFM_LAST_FALSE (::xfm::detail::zeroOf128Bits() != 0)
#else
#define XFM_LAST_FALSE false
#endif

// GCC 12 lets a friend declaration tag the constructor.
#if defined(__GNUC__) && !defined(__clang__) && !defined(__CUDACC__)
#define XFM_TAG_CONSTRUCTOR(X) \
    struct X##_constructor_tag { \
        friend XFM_TAG constexpr X::X() noexcept; \
    }
#else
#define XFM_TAG_CONSTRUCTOR(X) static_assert(true)
#endif

#endif
