// `lanes<T>`, four numbers that are worked on at once, from the back end that config.hpp chose.
//
// A lane type has + - * / with itself and with a number, L{a, b, c, d} and v[i]. Every back end supplies:
//
//   load<L, First>(x), store<First>(x, v)   the scalars of the object x from number First on
//   shuffle<A, B, C, D>(a, b)               (a[A], a[B], b[C], b[D]); permute<A, B, C, D>(a) is the same of one
//   zipLow(a, b), zipHigh(a, b)             (a[0], b[0], a[1], b[1]), and the same of lanes 2 and 3
//   root(a), magnitude(a)
//   lesser(a, b), greater(a, b)             b if either is NaN
//   timesSign(a, b)                         a, negated where b has its sign bit set
//   whereLess(a, b, then, otherwise)        and whereEqual
//   lessBits(a, b)                          bit i is a[i] < b[i]
//   loadAt<L>(p), storeAt(p, v)             at any address
//   loadPairs<L>(p, q), storePairs(p, q, v) two floats at p and two at q
//
// `floats` may also hold several groups of four, for arrays. The rearranging operations then act on each group
// alike, and the back end adds:
//
//   join(groups...), groupOf<G>(v), repeat(group)
//   quotient(a, b)                          a / b, and never an estimate
//   blend<Bits>(a, b)                       b where the bit is set
//   rotated<By>(v)                          lane i is v[i + By], around the end
//   spreadPair<K>(v)                        of two groups: lane K across the first, and lane K ^ 1 across the second
//
// Every operation rounds as it does on one number, which is why all back ends give the same bits.
#ifndef XFM_DETAIL_LANES_LANES_HPP
#define XFM_DETAIL_LANES_LANES_HPP

#include "plain.hpp"
#include "scalar.hpp"
#include "system.hpp"

namespace xfm::detail::inline XFM_ISA {

#define XFM_GROUPS 1
#include "registers.inl"
#undef XFM_GROUPS

using four_floats = floats;

// Where the flags give 256-bit registers, a matrix of floats goes two columns at a time.
#if XFM_WIDEST > 4 && defined(__AVX__)
namespace paired {
#define XFM_GROUPS 2
#include "registers.inl" // NOLINT(readability-duplicate-include)
#undef XFM_GROUPS
} // namespace paired
using paired::load, paired::store, paired::rotated, paired::spreadPair;
XFM_FORCED void storeTwo(void* p, const floats& a, const floats& b) noexcept { paired::storeAt(p, paired::join(a, b)); }
template <class L>
using two_columns = either<same<L, floats>, paired::floats, void>;
#else
template <class L>
using two_columns = either<same<L, L>, void, void>;
#endif

// With 512 bits, a product goes all four at a time. GCC loses more in gathering them than it gains.
#if XFM_WIDEST > 8 && defined(__AVX512F__) && defined(__clang__)
namespace whole {
#define XFM_GROUPS 4
#include "registers.inl" // NOLINT(readability-duplicate-include)
#undef XFM_GROUPS
} // namespace whole
using whole::permute, whole::store;
XFM_FORCED whole::floats fourOf(floats a) noexcept { return whole::repeat(a); }
XFM_FORCED whole::floats fourOf(floats a, floats b, floats c, floats d) noexcept { return whole::join(a, b, c, d); }
template <class L>
using four_columns = either<same<L, floats>, whole::floats, void>;
#else
template <class L>
using four_columns = either<same<L, L>, void, void>;
#endif

} // namespace xfm::detail::inline XFM_ISA

#if XFM_LANES != 0 && !(XFM_LANES == 1 && XFM_WIDEST > 4 && defined(__AVX__))
#include "halves.hpp"
#endif

namespace xfm::detail::inline XFM_ISA {

template <class T>
using lanes = either<same<T, float>, floats, doubles>;

// Whether the factors of a product are better loaded at once and shuffled, than each spread from memory.
template <class L>
inline constexpr bool spreadsWhole =
#if XFM_LANES == 1 && XFM_X64 && defined(__OPTIMIZE__) && !defined(__clang__) && !defined(__AVX__)
    same<L, floats>;

// GCC would go back to the scalars, which is right only where it has just made them, as in vec4(p, 1).
template <class L, class V>
XFM_FORCED L loadWhole(const V& v) noexcept {
    L whole = load<L>(v);
    if (!__builtin_constant_p(v.w)) __asm__("" : "+x"(whole));
    return whole;
}
#elif XFM_LANES == 1 && defined(__wasm__) && __clang_major__ < 19
    !is_plain<L>;

// LLVM 14 can spread the wrong scalar from memory.
template <class L, class V>
XFM_FORCED L loadWhole(const V& v) noexcept {
    return load<L>(v);
}
#else
    false;

template <class L, class V>
L loadWhole(const V& v) noexcept;
#endif

// Whether the columns of a matrix are better read where they lie, which spares a debug build their copies.
template <class L>
inline constexpr bool readsInPlace =
#if XFM_LANES == 1 && !defined(__OPTIMIZE__)
    is_register<L>;

template <class L>
struct __attribute__((packed, may_alias)) columns_in_place {
    L x, y, z, w;
};
#else
    false;

template <class L>
struct columns_in_place;
#endif

// Whether arithmetic on a vec4 needs telling to use one register. Clang would use two halves, as it passes them.
// For WebAssembly it does not, and there LLVM 14 would miscompile the sums of a mat2x4 product.
template <class T, int N>
inline constexpr bool fillsRegister =
#if defined(__clang__) && defined(__OPTIMIZE__) && XFM_LANES == 1 && !defined(__wasm__)
    same<T, float> && N == 4;
#else
    false;
#endif

// The vector of four components, which leads Clang to work them out in one register too.
template <class V, class T>
XFM_LEAF V inOneRegister(T x, T y, T z, T w) noexcept {
#if defined(__clang__) && XFM_LANES == 1
    if constexpr (fillsRegister<float, 4> && sizeof(T) == 4) {
        using whole = T __attribute__((ext_vector_type(4)));
        if (!XFM_CONSTANT()) return __builtin_bit_cast(V, whole{x, y, z, w});
    }
#endif
    return V{x, y, z, w};
}

inline constexpr bool isDebugBuild =
#if (defined(__GNUC__) || defined(__clang__)) && !defined(__OPTIMIZE__)
    true;
#else
    false;
#endif

// For a formula that fills three lanes of L. Three doubles are quicker left to scalar code.
template <class L>
using three_of = either<same<L, doubles>, plain<double>, L>;

} // namespace xfm::detail::inline XFM_ISA

// formula<L>(...), on registers at run time and on plain lanes in a constant expression. The first is for a formula
// that returns a bool or nothing. For a struct, Clang's debug builds would keep both arms of its choice.
#define XFM_ON_LANES(T, formula, ...) \
    (XFM_CONSTANT() ? ::xfm::detail::formula<::xfm::detail::plain<T>>(__VA_ARGS__) \
                    : ::xfm::detail::formula<::xfm::detail::lanes<T>>(__VA_ARGS__))
#define XFM_RETURN_ON_LANES(T, formula, ...) \
    do { \
        if (XFM_CONSTANT()) return ::xfm::detail::formula<::xfm::detail::plain<T>>(__VA_ARGS__); \
        else return ::xfm::detail::formula<::xfm::detail::lanes<T>>(__VA_ARGS__); \
    } while (false)

#endif
