// Checks for a caller's mistakes.
#ifndef XFM_DETAIL_BASE_CHECK_HPP
#define XFM_DETAIL_BASE_CHECK_HPP

#include "config.hpp"

// Define XFM_ASSERT(condition, message) before including xfm to use your own handler. It must not throw.
namespace xfm::detail::inline XFM_ISA {

template <class Index, class Count>
XFM_FN XFM_FORCE_INLINE bool isBelow(Index i, Count count) noexcept {
    return static_cast<unsigned long long>(i) < static_cast<unsigned long long>(count);
}

// The index that was just checked. It stays in bounds even if the user's handler returns.
template <class Index, class Count>
XFM_FN XFM_FORCE_INLINE int checked(Index i, [[maybe_unused]] Count count) noexcept {
#if defined(NDEBUG) && !defined(XFM_ASSERT)
    return static_cast<int>(i);
#else
    return isBelow(i, count) ? static_cast<int>(i) : 0;
#endif
}

} // namespace xfm::detail::inline XFM_ISA

#if defined(NDEBUG) && !defined(XFM_ASSERT)
#define XFM_ASSERT(condition, message) static_cast<void>(0)
#elif !defined(XFM_ASSERT)
#define XFM_ASSERT(condition, message) ((condition) ? static_cast<void>(0) : ::xfm::detail::stop(message))

#include <stdio.h> // NOLINT(modernize-deprecated-headers): <cstdio> takes longer to compile
#if !defined(__GNUC__) && !defined(__clang__)
#include <stdlib.h>
#endif

namespace xfm::detail::inline XFM_ISA {

[[noreturn]] XFM_DEVICE inline void stop(const char* message) noexcept {
#if defined(__CUDA_ARCH__)
    printf("xfm: %s\n", message);
    __trap();
#else
    fprintf(stderr, "xfm: %s\n", message);
    XFM_BUILTIN(abort)();
#endif
}

} // namespace xfm::detail::inline XFM_ISA
#endif

namespace xfm::detail::inline XFM_ISA {

// Not constexpr, so reaching it in a constant expression is a compile error. The call on the way shows the message.
XFM_DEVICE inline void callersMistake() noexcept {}

XFM_DEVICE constexpr void checkConstant(bool holds, const char* /*message*/) noexcept {
    if (!holds) callersMistake();
}

} // namespace xfm::detail::inline XFM_ISA

namespace xfm::detail {

// What cannot be done with lanes. A loop's body is compiled for every path, but this is instantiated, and so fails,
// once.
enum class misuse { branch, read_only, plain_variable, plain_function, cast, subscript };

template <misuse M>
struct refusal_of {
    // clang-format off
    static_assert(M != misuse::branch, "lanes cannot branch: write select(condition, a, b), or test any(condition) or all(condition)");
    static_assert(M != misuse::read_only, "these lanes are read-only: pass their range as batch::writable(range), and take it as auto&");
    static_assert(M != misuse::plain_variable, "a plain variable cannot hold lanes: add up over the elements with batch::sum, write to a batch::writable(range), or start from lanes, as in auto total = p * 0");
    static_assert(M != misuse::plain_function, "this function takes no lanes: call it before the loop, or in a plain one");
    static_assert(M != misuse::cast, "lanes do not fit a plain type: convert them with convertTo<float>(x) or convertTo<int>(v), and make a vector with vec(x, y, z)");
    static_assert(M != misuse::subscript, "lanes are not one index: write batch::lookup(table, index)");
    // clang-format on
    static constexpr bool value = false;
};

} // namespace xfm::detail

// Conditions are written so that NaN passes: !(x <= 0) and not x > 0.
#define XFM_CHECK(condition, message) \
    do { \
        if (XFM_CONSTANT()) { \
            ::xfm::detail::checkConstant((condition), message); \
        } else { \
            XFM_ASSERT((condition), message); \
        } \
    } while (false)

#endif
