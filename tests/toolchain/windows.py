"""As near to Microsoft's compiler as Linux gets. Each class is a test of its own in CTest."""

import re

from common import ROOT, USE_CORE, Case, main, run, setting

# Just what xfm takes from Microsoft's libraries.
STUBS = {
    "stdio.h": 'extern "C" { struct FILE; FILE* standardError(); int fprintf(FILE*, const char*, ...); }\n#define stderr standardError()',
    "stdlib.h": 'extern "C" { void* malloc(size_t); void free(void*); [[noreturn]] void abort(); }',
    "malloc.h": 'extern "C" { void* _aligned_malloc(size_t, size_t); void _aligned_free(void*); }',
    "math.h": 'extern "C" { float fabsf(float), sqrtf(float), floorf(float), ceilf(float), truncf(float), copysignf(float, float);'
              "double fabs(double), sqrt(double), floor(double), ceil(double), trunc(double), copysign(double, double), fma(double, double, double); }",
    "string.h": 'extern "C" void* memcpy(void*, const void*, size_t);',
    "cstddef": "namespace std { using ::size_t; enum class byte : unsigned char {}; }",
    "cstdint": "#include <stdint.h>\nnamespace std { using ::uint8_t, ::uint16_t, ::int32_t, ::uint32_t, ::uintptr_t; }",
    "atomic": "namespace std { enum memory_order { memory_order_relaxed }; template <class T> struct atomic_ref { explicit atomic_ref(T&);"
              "T load(memory_order) const; void store(T, memory_order) const; bool compare_exchange_strong(T&, T) const; }; }",
    "type_traits": """namespace std {
        template <bool C, class A, class B> struct conditional { using type = A; };
        template <class A, class B> struct conditional<false, A, B> { using type = B; };
        template <bool C, class A, class B> using conditional_t = typename conditional<C, A, B>::type;
        template <class T> using remove_reference_t = __remove_reference_t(T);
        template <class T> using remove_const_t = __remove_const(T);
        template <class T> T&& declval();
        template <class T> constexpr bool is_trivially_copy_constructible_v = __is_trivially_constructible(T, const T&);
        template <class T> constexpr bool is_const_v = __is_const(T);
        template <class A, class B> constexpr bool is_same_v = __is_same(A, B);
        template <class A, class B> constexpr bool is_base_of_v = __is_base_of(A, B);
        template <class A, class B> constexpr bool is_convertible_v = __is_convertible(A, B); }""",
    "span": """namespace std {
        template <class T> struct span { T* first; size_t count; T* data() const { return first; } size_t size() const { return count; } };
        template <class R> auto data(R& range) { return range.data(); }
        template <class R> auto size(R& range) { return range.size(); } }""",
}
KERNELS = """
#include <xfm/batch.hpp>
using namespace xfm::batch;
size_t arrays(const xfm::mat4& m, strided<xfm::vec3> v, strided<xfm::mat4> ms, strided<xfm::sphere> s, std::span<unsigned> seen) {
    return transformNormals(m, v, v) + toClip(m, v, {}) + multiply(m, ms, ms) + compose({}, ms) + propagate({}, ms, ms) +
           transformSpheres(ms, s, s) + cull({}, s, seen) + cull({}, strided<const xfm::aabb>(), seen) + isEmpty(bounds(v));
}
"""


class ClangCl(Case):
    def compile(self, target, *flags):
        for name, text in STUBS.items():
            self.write("stubs/" + name, f"#pragma once\n{text}\n")
        run(setting("CLANG"), "--driver-mode=cl", f"--target={target}-pc-windows-msvc", "/std:c++20", "/W4", "/WX", "/c", "/clang:-ffreestanding",
            f"/I{ROOT / 'include'}", "/imsvc", self.folder / "stubs", *flags, f"/Fo{self.folder / 'use.obj'}", "--", self.write("use.cpp", USE_CORE + KERNELS))

    def test_each_target(self):
        for target, *flags in (["x86_64"], ["x86_64", "/arch:AVX2", "/fp:fast"], ["i686"], ["aarch64"], ["arm64ec"]):
            with self.subTest(target=target, flags=flags):
                self.compile(target, *flags)

    def test_nothing_that_msvc_is_documented_to_refuse_is_in_the_headers(self):
        refused = {"C2580, a second defaulted assignment": r"&&\s*(noexcept\s*)?= default", "the type of a NEON intrinsic, which is a macro": r"decltype\(v\w+q_",
                   "C4003, an empty macro argument": r"\bXFM_(?!CONSTANT)\w+\((\)|,|[^()\n]*, [,)])"}
        for path in (ROOT / "include").rglob("*.*"):
            seen = re.sub(r"(?s)#if !defined\(_MSC_VER\)\n.*?#else", "", path.read_text())
            self.assertEqual([what for what, pattern in refused.items() if re.search(pattern, seen)], [], path)

    def test_the_lines_that_only_msvc_reads(self):
        # With __clang__ gone once the intrinsics are declared, __forceinline, __cpuid and the C library take over.
        first = self.write("first.h", """#include <immintrin.h>
            extern "C" { void __cpuid(int*, int); void __cpuidex(int*, int, int); unsigned char _BitScanForward(unsigned long*, unsigned long); }
            #define __INTRIN_H
            #pragma clang diagnostic ignored "-Wbuiltin-macro-redefined"
            #undef __clang__\n""")
        for target, *flags in (["x86_64", "/arch:AVX2"], ["i686"]):
            with self.subTest(target=target):
                self.compile(target, f"/FI{first}", "/Zs", *flags)


main()
