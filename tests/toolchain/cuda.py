"""xfm and the drop-in as CUDA device code. Where there is a GPU they run too, and must give what the host does.

nvcc compiles a call of a host function in device code to nothing, and says so only in a warning. So any warning fails.
"""

import re
import shutil

from common import ROOT, Case, main, run, setting

# Each source defines `calls`, which appends its results to a list of doubles.
START = """
struct listing {
    double at[20000];
    int count;

    template <class T, class X> __host__ __device__ void addScalars(const X& x) {
        for (unsigned i = 0; i < sizeof x / sizeof(T); ++i) at[count++] = double(reinterpret_cast<const T*>(&x)[i]);
    }
    template <class X> __host__ __device__ void add(const X& x) {
        if constexpr (requires { typename X::value_type; }) addScalars<typename X::value_type>(x);
        else addScalars<X>(x);
    }
    template <class... X> __host__ __device__ void show(const char*, const X&... x) { (add(x), ...); }
};
"""
END = """
__global__ void kernel(float one, listing* out) { calls(one, *out); }

int main() {
    static listing host, device;
    listing* shared;
    calls(1, host);
    cudaMalloc(&shared, sizeof device);
    cudaMemset(shared, 0, sizeof device);
    kernel<<<1, 1>>>(1, shared);
    if (cudaMemcpy(&device, shared, sizeof device, cudaMemcpyDeviceToHost) != cudaSuccess) return 2;
    int wrong = device.count != host.count;
    for (int i = 0; i < host.count; ++i) {
        const double a = host.at[i], b = device.at[i];
        if (a == b || (a != a && b != b) || ::fabs(a - b) <= 1e-5 * (1 + ::fabs(a))) continue;
        printf("number %d is %.17g on the host and %.17g on the device\\n", i, a, b);
        ++wrong;
    }
    printf("%d numbers, %d wrong\\n", host.count, wrong);
    return wrong != 0 || host.count < 100;
}
"""
OWN = f"""#include "{ROOT}/tests/unit/everywhere.hpp"
#include <xfm/animation/poses.hpp>
#include <xfm/bounds.hpp>
#include <xfm/glsl.hpp>
#include <xfm/packing.hpp>
#include <xfm/smoothing.hpp>
#include <xfm/spaces.hpp>
{START}
template <class T> __host__ __device__ void everything(T s, listing& out) {{
    const test::results<T> all = test::callEverything(s);
    for (int i = 0; i < all.ends[all.count - 1]; ++i) out.add(all.scalars[i]);
}}
__host__ __device__ void calls(float s, listing& out) {{
    using namespace xfm;
    everything(s, out);
    everything<double>(s, out);
    const vec3 v = vec3(1, 2, 3) * s;
    const trs pose{{v, angleAxis(s, v), v}};
    const oriented_box box = orientedBox(pose, aabb{{-v, v}});
    vec3 velocity{{}};
    static_assert(length(vec3(0, 1e30F, 0)) == 1e30F);
    out.show("", addPose(pose, poseDelta(pose, {{}}), -0.5F), toTrsNear(toMat4(pose), pose), boundsOf(box), contains(box, v), intersects(box, box),
             raycast({{v * 9, -v}}, box).value, barycentric(v, -v, v * v, vec3(s)), sin(v), exp(v), pow(v, v), packHalf2x16(v.xy()),
             unpackOctahedral(packOctahedral(v)), unpackRotation(packRotation(pose.rotation)), moveTowards(v, -v, s),
             smoothDamp(v, -v, velocity, s, s), toEulerNear(pose.rotation, euler_order::xyz, v),
             (mapping<space::object, space::world>(toMat4(pose)) * point_in<space::object>(v)).value);
}}"""


def glms_calls():
    """The calls that the drop-in is compared with GLM on, as members of one struct, less those of text, hashes and chance."""
    parts, names = [], []
    for file in ("calls", "extensions", "cameras"):
        text = (ROOT / "tests" / "glm" / f"{file}.cpp").read_text()
        text = text[text.index("namespace {") + 11 : text.index("} // namespace")] if file != "cameras" else text[text.index("void CAMERAS") :]
        text = re.sub(r"(?ms)^void (streams|randoms)\(.*?^}|^using namespace glm;|    SHOW\((to_string|std::unordered_set).*?;|, to_string\(d\)", "", text)
        text = re.sub(r"(?m)^const ([\w:]+) (\w+)\((.*)\);", r"const \1 \2 = \1(\3);", text).replace("axes[]", "axes[6]")
        text = re.sub(r"std::numeric_limits<float>::(\w+)\(\)", lambda limit: {"quiet_NaN": "NAN", "infinity": "INFINITY"}[limit[1]], text)
        text = re.sub(r"(?m)^(void|    operator) ", r"__host__ __device__ \g<0>", text).replace("show(", "out.show(")
        # These are the standard library's own overloads, which are for the host, and names that CUDA has too.
        text = re.sub(r"glm::(pow\(2(\.F)?, 3|sin\(2)\), |lerp\(1.F, 2.F, 0.3F\), |length\(vec<2, long double>\(3, 4\)\) == 5, ", "", text)
        text = re.sub(r"(?<![\w:])(any|all|int2)\(", r"glm::\1(", text)
        functions = re.findall(r"__device__ void (\w+)\(\)", text)
        using = "using namespace glm;" if file == "extensions" else ""
        parts.append(f"namespace {file}_file {{ {using} struct all {{ listing& out; {text} }}; }}")
        names += [f"{file}_file::all{{out}}.{name}();" for name in functions]
    return f"""#include <glm/ext.hpp>
        #include <glm/gtx/matrix_decompose.hpp>
        #include <glm/gtx/matrix_transform_2d.hpp>
        #define SHOW(...) out.show("", __VA_ARGS__)
        {START}
        {"".join(parts)}
        GLM_FUNC_QUALIFIER glm::vec4 usersOwn(const glm::mat4& m, float s) {{ return inverse(m) * (m * glm::vec4(s)); }}
        __host__ __device__ void calls(float s, listing& out) {{ {"".join(names)} out.add(usersOwn(glm::mat4(s), s)); }}"""


class Cuda(Case):
    def compile(self, source, *flags):
        run(setting("CMAKE"), f"-DOUTPUT={self.folder / 'dropin'}", "-P", ROOT / "cmake" / "GlmHeaders.cmake")
        result = run(setting("NVCC"), "-std=c++20", f"-I{ROOT / 'include'}", f"-I{self.folder / 'dropin'}", "-DGLM_ENABLE_EXPERIMENTAL",
                     *flags, self.write("source.cu", source), "-o", self.folder / "out")
        self.assertFalse(result.stdout + result.stderr)
        return self.folder / "out"

    def check(self, source):
        # xfm hides these warnings from programs, because lanes would raise them. Here there are none.
        shown = ["-DXFM_DETAIL_BASE_CUDA_BEGIN_HPP", "-DXFM_DETAIL_BASE_CUDA_END_HPP"]
        if shutil.which("nvidia-smi") and "GPU 0" in run("nvidia-smi", "-L", status=None).stdout:
            print(run(self.compile(source + END, *shown, "-arch=native", "-fmad=false")).stdout)
        else:
            self.assertRegex(self.compile(source + END, *shown, "-ptx", "-G").read_text(), r"\bst\.")

    def test_each_of_xfms_functions(self):
        self.check(OWN)

    def test_each_of_the_drop_ins_functions(self):
        self.check(glms_calls())

    def test_a_kernel_stores_its_result_beside_host_code_on_lanes(self):
        calls = ["m * v", "inverse(m)[1]", "(m * m)[2]", "transpose(m) * normalize(v)"]
        kernels = "".join(f'extern "C" __global__ void {space}{i}({space}::mat4 m, {space}::vec4 v, {space}::vec4* out) {{ *out = {call}; }}\n'
                          for space in ("xfm", "glm") for i, call in enumerate(calls))
        ptx = self.compile("""#include <xfm/batch.hpp>
            #include <glm/glm.hpp>
            std::size_t host(std::span<xfm::vec3> v) { return xfm::batch::transformPoints(xfm::mat4(1), v, v); }
            """ + kernels, "-ptx", "-DGLM_FORCE_CTOR_INIT", "-DGLM_FORCE_SWIZZLE").read_text()
        bodies = re.findall(r"(?ms)\.entry .*?^}", ptx)
        self.assertEqual([body.count("st.global") > 0 for body in bodies], [True] * 2 * len(calls))


main()
