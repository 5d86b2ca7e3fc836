// The back end on GCC's and Clang's vector extensions, for XFM_GROUPS groups of four floats. See lanes.hpp.

// NOLINTBEGIN(modernize-use-using): an alias loses these attributes.
typedef float floats __attribute__((vector_size(16 * XFM_GROUPS)));
#if XFM_GROUPS == 1
typedef double two_doubles __attribute__((vector_size(16)));
#endif
#if XFM_GROUPS == 2 || (XFM_WIDEST > 4 && defined(__AVX__))
typedef double doubles __attribute__((vector_size(32)));
#endif
// NOLINTEND(modernize-use-using)

// XFM_LANE_LIST(f) is f(0), f(4) and so on, for the first lane of each group.
#if XFM_GROUPS == 1
#define XFM_LANE_LIST(f) f(0)
template <class L>
concept is_register = !__is_class(L) && !number<L> && (sizeof(L) == 16 || sizeof(L{}[0]) == 8);
#else
#if XFM_GROUPS == 2
#define XFM_LANE_LIST(f) f(0), f(4)
#else
#define XFM_LANE_LIST(f) f(0), f(4), f(8), f(12)
#endif
template <class L>
concept is_register = same<L, floats>;
#endif

template <class L>
struct __attribute__((packed, may_alias)) anywhere {
    L value;
};

template <is_register L>
XFM_FORCED L loadAt(const void* p) noexcept {
    return static_cast<const anywhere<L>*>(p)->value;
}

template <is_register L>
XFM_FORCED void storeAt(void* p, L v) noexcept {
    static_cast<anywhere<L>*>(p)->value = v;
}

template <is_register L, int First = 0, class X>
XFM_FORCED L load(const X& x) noexcept {
#if defined(__OPTIMIZE__) && !defined(__clang__)
    // Scalar by scalar. GCC makes that one load where the scalars are in memory, and keeps them in registers
    // where it has just computed them. A whole load would wait for their stores.
    const auto* const p = reinterpret_cast<const typename X::value_type*>(&x) + First;
#define XFM_FROM(i) p[i], p[(i) + 1], p[(i) + 2], p[(i) + 3]
    if constexpr (sizeof(X) == 16 * sizeof *p) {
        // A mat4 that was just built or edited gives itself away by a constant in its last row.
        if (!__builtin_constant_p(p[15 - First]) && !__builtin_constant_p(p[3 - First])) return loadAt<L>(p);
    }
    if constexpr (sizeof(L) == 2 * sizeof *p) return L{p[0], p[1]};
    else return L{XFM_LANE_LIST(XFM_FROM)};
#undef XFM_FROM
#elif defined(__wasm__) && __clang_major__ < 19
    // LLVM 14 can gather the wrong lanes into a partly constant vector, so it loads from memory and hides what it
    // stores.
    return reinterpret_cast<const volatile anywhere<L>*>(reinterpret_cast<const typename X::value_type*>(&x) + First)
        ->value;
#else
    return reinterpret_cast<const anywhere<L>*>(reinterpret_cast<const typename X::value_type*>(&x) + First)->value;
#endif
}

template <int First = 0, class X, is_register L>
XFM_FORCED void store(X& x, L v) noexcept {
#if defined(__wasm__) && __clang_major__ < 19
    __asm__("" : "+r"(v));
#endif
    auto* const p = reinterpret_cast<typename X::value_type*>(&x) + First;
#if defined(__OPTIMIZE__) && !defined(__clang__) && XFM_GROUPS == 1
    // Written whole and read by scalars, a variable of this size would end up in integer registers.
    if constexpr (same<L, floats> && sizeof(X) == 16) {
        p[0] = v[0];
        p[1] = v[1];
        p[2] = v[2];
        p[3] = v[3];
        return;
    }
#endif
    reinterpret_cast<anywhere<L>*>(p)->value = v;
}

#define XFM_OTHER (4 * XFM_GROUPS)
#define XFM_SHUFFLED(i) (i) + A, (i) + B, (i) + C + XFM_OTHER, (i) + D + XFM_OTHER
#define XFM_PERMUTED(i) (i) + A, (i) + B, (i) + C, (i) + D
#define XFM_LOW(i) (i), (i) + XFM_OTHER, (i) + 1, (i) + 1 + XFM_OTHER
#define XFM_HIGH(i) XFM_LOW((i) + 2)

// GCC folds a shuffle of floats into the scalars that `load` named, and then loads those one by one. It leaves a
// shuffle of integers alone, and on SSE2 that also spares a copy.
#define XFM_BITS(v) reinterpret_cast<decltype((v) < L{})>(v)
#if XFM_GROUPS == 1 && defined(__OPTIMIZE__) && !defined(__clang__)
#define XFM_PICK(a, b, list) reinterpret_cast<L>(__builtin_shufflevector(XFM_BITS(a), XFM_BITS(b), XFM_LANE_LIST(list)))
#else
#define XFM_PICK(a, b, list) __builtin_shufflevector(a, b, XFM_LANE_LIST(list))
#endif

template <int A, int B, int C, int D, is_register L>
XFM_FORCED L shuffle(L a, L b) noexcept {
    return XFM_PICK(a, b, XFM_SHUFFLED);
}

template <int A, int B, int C, int D, is_register L>
XFM_FORCED L permute(L a) noexcept {
#if XFM_GROUPS == 1 && XFM_X64 && defined(__OPTIMIZE__) && !defined(__clang__)
    // Of one operand it would fold even that, which is a gain only for a constant or a single lane.
    if constexpr (same<L, floats> && !(A == B && A == C && A == D)) {
        if (!__builtin_constant_p(a[0] + a[1] + a[2]))
            return reinterpret_cast<L>(__builtin_ia32_pshufd(XFM_BITS(a), A | B << 2 | C << 4 | D << 6));
    }
#endif
    return XFM_PICK(a, a, XFM_PERMUTED);
}

template <is_register L>
XFM_FORCED L zipLow(L a, L b) noexcept {
    return XFM_PICK(a, b, XFM_LOW);
}

template <is_register L>
XFM_FORCED L zipHigh(L a, L b) noexcept {
    return XFM_PICK(a, b, XFM_HIGH);
}

// GCC 12 finds the one instruction only for some operands.
#if XFM_X64 && !defined(__clang__) && XFM_GROUPS < 4
#if XFM_GROUPS == 1
#define XFM_OR_BUILTIN(name) \
    if constexpr (same<L, floats>) \
        if (!__builtin_constant_p(a[0] - b[0])) return __builtin_ia32_##name##ps(a, b)
#else
#define XFM_OR_BUILTIN(name) return __builtin_ia32_##name##ps256(a, b)
#endif
#elif XFM_X64 && !defined(__clang__)
#define XFM_OR_BUILTIN(name) return __builtin_ia32_##name##ps512_mask(a, b, a, -1, 4)
#else
#define XFM_OR_BUILTIN(name)
#endif

template <is_register L>
XFM_FORCED L lesser(L a, L b) noexcept {
    XFM_OR_BUILTIN(min);
    return a < b ? a : b;
}

template <is_register L>
XFM_FORCED L greater(L a, L b) noexcept {
    XFM_OR_BUILTIN(max);
    return a > b ? a : b;
}

template <is_register L>
XFM_FORCED L whereLess(L a, L b, L then, L otherwise) noexcept {
    return a < b ? then : otherwise;
}

template <is_register L>
XFM_FORCED L whereEqual(L a, L b, L then, L otherwise) noexcept {
    return a == b ? then : otherwise;
}

// The sign bit is made as an integer, because fast math does not tell -0 from 0.
#define XFM_SIGN (decltype(L{} < L{}){} + 1) << (8 * sizeof(L{}[0]) - 1)

template <is_register L>
XFM_FORCED L magnitude(L a) noexcept {
    return reinterpret_cast<L>(XFM_BITS(a) & ~(XFM_SIGN));
}

template <is_register L>
XFM_FORCED L timesSign(L a, L b) noexcept {
    return reinterpret_cast<L>(XFM_BITS(a) ^ (XFM_BITS(b) & XFM_SIGN));
}

// The extensions have no root and no mask. Clang's portable builtins are preferred, since it retires those of
// an instruction set; GCC keeps its own.
template <is_register L>
XFM_FORCED L root(L a) noexcept {
#if XFM_GROUPS > 1
    __asm__("vsqrtps %0, %0" : "+v"(a)); // as `quotient`
    return a;
#elif defined(__clang__) && __clang_major__ >= 18
    return __builtin_elementwise_sqrt(a);
#elif XFM_X64
    if constexpr (same<L, floats>) return __builtin_ia32_sqrtps(a);
    else if constexpr (same<L, two_doubles>) return __builtin_ia32_sqrtpd(a);
#if defined(__AVX__)
    else return __builtin_ia32_sqrtpd256(a);
#endif
#elif defined(__aarch64__)
    if constexpr (same<L, floats>) __asm__("fsqrt %0.4s, %0.4s" : "+w"(a));
    else __asm__("fsqrt %0.2d, %0.2d" : "+w"(a));
    return a;
#else
    if constexpr (same<L, floats>) return L{root(a[0]), root(a[1]), root(a[2]), root(a[3])};
    else return L{root(a[0]), root(a[1])};
#endif
}

template <is_register L>
XFM_FORCED unsigned lessBits(L a, L b) noexcept {
#if XFM_X64 && defined(__clang__) && __clang_major__ >= 18 && defined(__OPTIMIZE__)
    constexpr unsigned count = sizeof a / sizeof a[0];
    using flags = bool __attribute__((ext_vector_type(count)));
    using bits = either<(count > 8), unsigned short, unsigned char>;
    return __builtin_bit_cast(bits, __builtin_convertvector(a < b, flags)) & ((1U << count) - 1);
#elif XFM_X64 && XFM_GROUPS == 4 && !defined(__clang__)
    return __builtin_ia32_cmpps512_mask(a, b, 1, 0xFFFF, 4);
#elif XFM_X64 && XFM_GROUPS == 2 && !defined(__clang__)
    return static_cast<unsigned>(__builtin_ia32_movmskps256(reinterpret_cast<L>(a < b)));
#else
#if XFM_X64 && XFM_GROUPS == 1 && __has_builtin(__builtin_ia32_movmskps)
    const auto less = reinterpret_cast<L>(a < b);
    if constexpr (same<L, floats>) return static_cast<unsigned>(__builtin_ia32_movmskps(less));
    else if constexpr (same<L, two_doubles>) return static_cast<unsigned>(__builtin_ia32_movmskpd(less));
#if defined(__AVX__)
    else return static_cast<unsigned>(__builtin_ia32_movmskpd256(less));
#endif
#elif XFM_GROUPS == 1
    auto less = a < b;
    if constexpr (same<L, floats>) {
        less &= decltype(less){1, 2, 4, 8};
        less |= __builtin_shufflevector(less, less, 2, 3, 0, 1);
        return static_cast<unsigned>(less[0] | less[1]);
    } else {
        unsigned bits = 0;
        for (unsigned i = 0; i < sizeof a / 8; ++i) bits |= static_cast<unsigned>(less[i] & 1) << i;
        return bits;
    }
#else
    const auto less = a < b;
    unsigned bits = 0;
    for (unsigned i = 0; i < 4 * XFM_GROUPS; ++i) bits |= static_cast<unsigned>(less[i]) & 1U << i;
    return bits;
#endif
#endif
}

#if XFM_GROUPS == 1

template <same<floats> L>
XFM_FORCED L loadPairs(const void* p, const void* q) noexcept {
    return reinterpret_cast<L>(
        two_doubles{static_cast<const anywhere<double>*>(p)->value, static_cast<const anywhere<double>*>(q)->value});
}

XFM_FORCED void storePairs(void* p, void* q, floats v) noexcept {
    static_cast<anywhere<double>*>(p)->value = reinterpret_cast<two_doubles>(v)[0];
    static_cast<anywhere<double>*>(q)->value = reinterpret_cast<two_doubles>(v)[1];
}

template <int A, int B>
XFM_FORCED two_doubles oneOfEach(two_doubles a, two_doubles b) noexcept {
    return __builtin_shufflevector(a, b, A, B + 2);
}

XFM_FORCED two_doubles opaque(two_doubles v) noexcept {
#if XFM_X64
    if (!__builtin_constant_p(v[0])) __asm__("" : "+x"(v));
    return v;
#else
    return two_doubles{opaque(v[0]), opaque(v[1])};
#endif
}

template <same<two_doubles> L>
XFM_FORCED L negatedIfOdd(L x, L lowestBit) noexcept {
    using bits = unsigned long long __attribute__((vector_size(16)));
    return reinterpret_cast<L>(reinterpret_cast<bits>(x) ^ reinterpret_cast<bits>(lowestBit) << 63);
}

#else

#define XFM_FOUR(f, i) f(i), f((i) + 1), f((i) + 2), f((i) + 3)
#define XFM_BLENDED_LANE(i) (i) + (Bits >> (i) & 1) * XFM_OTHER
#define XFM_ROTATED_LANE(i) ((i) + By) % XFM_OTHER
#define XFM_BLENDED(i) XFM_FOUR(XFM_BLENDED_LANE, i)
#define XFM_ROTATED(i) XFM_FOUR(XFM_ROTATED_LANE, i)

// Fast math would divide by an estimate, and that differs between widths.
XFM_FORCED floats quotient(floats a, floats b) noexcept {
    __asm__("vdivps {%2, %1, %0|%0, %1, %2}" : "=v"(a) : "v"(a), "v"(b));
    return a;
}

template <unsigned Bits>
XFM_FORCED floats blend(floats a, floats b) noexcept {
    return __builtin_shufflevector(a, b, XFM_LANE_LIST(XFM_BLENDED));
}

template <int By>
XFM_FORCED floats rotated(floats v) noexcept {
    return __builtin_shufflevector(v, v, XFM_LANE_LIST(XFM_ROTATED));
}

template <int G>
XFM_FORCED four_floats groupOf(floats v) noexcept {
    return __builtin_shufflevector(v, v, 4 * G, 4 * G + 1, 4 * G + 2, 4 * G + 3);
}

// GCC would shuffle where one instruction inserts or repeats straight from memory.
#if XFM_GROUPS == 2
XFM_FORCED floats join(four_floats a, four_floats b) noexcept {
#if defined(__clang__)
    return __builtin_shufflevector(a, b, 0, 1, 2, 3, 4, 5, 6, 7);
#else
    return __builtin_ia32_vinsertf128_ps256(__builtin_ia32_ps256_ps(a), b, 1);
#endif
}

XFM_FORCED floats repeat(four_floats a) noexcept { return join(a, a); }

template <int K, int Other = (K ^ 1) + 4>
XFM_FORCED floats spreadPair(floats v) noexcept {
    return __builtin_shufflevector(v, v, K, K, K, K, Other, Other, Other, Other);
}
#elif defined(__clang__)
XFM_FORCED floats join(four_floats a, four_floats b, four_floats c, four_floats d) noexcept {
    return __builtin_shufflevector(__builtin_shufflevector(a, b, 0, 1, 2, 3, 4, 5, 6, 7),
                                   __builtin_shufflevector(c, d, 0, 1, 2, 3, 4, 5, 6, 7), 0, 1, 2, 3, 4, 5, 6, 7, 8, 9,
                                   10, 11, 12, 13, 14, 15);
}

XFM_FORCED floats repeat(four_floats a) noexcept { return join(a, a, a, a); }
#else
XFM_FORCED floats repeat(four_floats a) noexcept { return __builtin_ia32_broadcastf32x4_512(a, floats{}, 0xFFFF); }

XFM_FORCED floats join(four_floats a, four_floats b, four_floats c, four_floats d) noexcept {
    const floats ab = __builtin_ia32_broadcastf32x4_512(b, repeat(a), 0x00F0);
    return __builtin_ia32_broadcastf32x4_512(d, __builtin_ia32_broadcastf32x4_512(c, ab, 0x0F00), 0xF000);
}
#endif

#undef XFM_FOUR
#undef XFM_BLENDED_LANE
#undef XFM_ROTATED_LANE
#undef XFM_BLENDED
#undef XFM_ROTATED
#endif

#undef XFM_LANE_LIST
#undef XFM_OTHER
#undef XFM_SHUFFLED
#undef XFM_PERMUTED
#undef XFM_LOW
#undef XFM_HIGH
#undef XFM_BITS
#undef XFM_PICK
#undef XFM_OR_BUILTIN
#undef XFM_SIGN
