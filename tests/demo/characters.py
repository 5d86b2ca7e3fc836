"""Skins, morph targets and their animation, by the world bounds that the demo prints. Each is worked out on paper."""

import json
import re
import struct
from math import sqrt
from pathlib import Path

from common import main, setting
from models import Demo, add, square

FORMATS = {5121: "B", 5123: "H", 5126: "f"}
QUARTER = [0, 0, sqrt(0.5), sqrt(0.5)]


def numbers(model, values, kind, component=5126, **more):
    width = {"SCALAR": 1, "VEC3": 3, "VEC4": 4, "MAT4": 16}[kind]
    index = add(model, struct.pack(f"<{len(values)}{FORMATS[component]}", *values), len(values) // width, kind, component)
    model["accessors"][index].update(more)
    return index


def skinned(nodes, *sets, component=5126):
    """The square with a joint for each node. Every vertex has the same joints and weights."""
    model = square()
    model["nodes"] = [{"mesh": 0, "skin": 0, "translation": [50, 0, 0], "scale": [0, 3, 3]}, *nodes]
    model["scenes"][0]["nodes"] = list(range(len(nodes) + 1))
    model["skins"] = [{"joints": list(range(1, len(nodes) + 1))}]
    for n, (joints, weights) in enumerate(sets):
        model["meshes"][0]["primitives"][0]["attributes"].update({
            f"JOINTS_{n}": numbers(model, joints * 4, "VEC4", 5121),
            f"WEIGHTS_{n}": numbers(model, weights * 4, "VEC4", component, normalized=component != 5126)})
    return model


def animated(model, node, path, times, values, kind, interpolation="LINEAR"):
    sampler = {"input": numbers(model, times, "SCALAR"), "output": numbers(model, values, kind), "interpolation": interpolation}
    model["animations"] = [{"samplers": [sampler], "channels": [{"sampler": 0, "target": {"node": node, "path": path}}]}]
    return model


def morphed(model):
    """One target moves the square along x, and one along z."""
    model["meshes"][0]["primitives"][0]["targets"] = [{"POSITION": numbers(model, move * 4, "VEC3")} for move in ([1, 0, 0], [0, 0, 1])]
    model["meshes"][0]["weights"] = [2, 0]
    return model


class Characters(Demo):
    def check(self, model, lower, upper, *options):
        line = re.search("world bounds(.*)", self.start(model, *options).stdout)[1]
        for got, expected in zip(map(float, re.findall(r"-?[\d.]+", line)), lower + upper):
            self.assertAlmostEqual(got, expected, delta=2e-4, msg=line)

    def test_joints_and_inverse_binds_place_a_mesh_and_its_own_node_does_not(self):
        model = skinned([{"translation": [5e6, 2, 0], "rotation": QUARTER, "scale": [2, 2, 2]}], ([0, 200, 0, 0], [1, 0, 0, 0]))
        model["skins"][0]["inverseBindMatrices"] = numbers(model, [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -1, 0, 0, 1], "MAT4")
        for method in ("linear", "dual"):
            self.check(model, [5e6 - 2, 0, 0], [5e6, 2, 0], "--skinning", method)

    def test_more_than_four_influences_and_integer_weights(self):
        joints = [{"translation": [0, 0, z]} for z in (1, 2, 4, 8, 16)]
        for component, fifth in ((5126, 0.2), (5121, 51), (5123, 13107)):
            model = skinned(joints, ([0, 1, 2, 3], [fifth] * 4), ([4, 0, 0, 0], [fifth, 0, 0, 0]), component=component)
            for method in ("linear", "dual"):
                self.check(model, [0, 0, 6.2], [1, 1, 6.2], "--skinning", method)

    def test_half_of_a_quarter_turn_shrinks_a_linear_skin_and_not_a_dual_one(self):
        for sets in ([([0, 1, 0, 0], [0.5, 0.5, 0, 0])], [([0] * 4, [0.5, 0, 0, 0]), ([1] * 4, [0.5, 0, 0, 0])]):
            model = skinned([{}, {"rotation": [-x for x in QUARTER]}], *sets)
            self.check(model, [-0.5, 0, 0], [0.5, 1, 0])
            self.check(model, [-sqrt(0.5), 0, 0], [sqrt(0.5), sqrt(2), 0], "--skinning", "dual")

    def test_a_flat_mesh_stays_flat_beside_a_joint_that_is_mirrored_in_its_plane(self):
        for scales in ([[1, 1, 1], [1, 1, -1]], [[1, 1, -1], [1, 1, 1]], [[1, 1, -2], [1, 1, -1]]):
            for method in ("linear", "dual"):
                self.check(skinned([{"scale": k} for k in scales], ([0, 1, 0, 0], [0.5, 0.5, 0, 0])), [0, 0, 0], [1, 1, 0], "--skinning", method)

    def test_any_integer_may_be_written_as_a_float(self):
        model = animated(morphed(skinned([{"children": [2]}, {"rotation": QUARTER}], ([0, 1, 0, 0], [0.5, 0.5, 0, 0]))), 1, "translation", [0, 1], [0, 0, 0, 1, 0, 0], "VEC3")
        model["scenes"][0]["nodes"] = [0, 1]
        floats = json.loads(json.dumps(model), parse_int=float)
        self.assertIn('"skin": 0.0', json.dumps(floats))
        self.assertEqual(self.picture(floats, "--time", 0.5), self.picture(model, "--time", 0.5))

    def test_morph_weights_come_from_the_animation_the_node_or_the_mesh_and_apply_before_the_skin(self):
        model = morphed(square())
        self.check(model, [2, 0, 0], [3, 1, 0])
        model["nodes"][0]["weights"] = [0, -1]
        self.check(model, [0, 0, -1], [1, 1, -1])
        # In-tangents, values and out-tangents of both targets, for each of two keys.
        animated(model, 0, "weights", [0, 2], [9, 9, 0, 0, 4, 0, 0, -8, 2, 0, 9, 9], "SCALAR", "CUBICSPLINE")
        self.check(model, [2, 0, 2], [3, 1, 2], "--time", 1)
        self.check(morphed(skinned([{"rotation": QUARTER}], ([0] * 4, [1, 0, 0, 0]))), [-1, 2, 0], [0, 3, 0])

    def test_an_animation_starts_at_zero_and_holds_its_ends(self):
        for interpolation, time, z in (("LINEAR", 0, 1), ("LINEAR", 2.5, 2), ("STEP", 3.9, 1), ("STEP", 4, 5), ("LINEAR", 9, 5)):
            model = animated(skinned([{}], ([0] * 4, [1, 0, 0, 0])), 1, "translation", [2, 4], [0, 0, 1, 0, 0, 5], "VEC3", interpolation)
            self.check(model, [0, 0, z], [1, 1, z], "--animation", 0, "--time", time)
        self.assertIn("from 0 s to 4 s", self.start(model, program="ANIMATE").stdout)

    def test_a_bad_joint_or_a_short_accessor_gets_one_line(self):
        def short(attribute):
            model = morphed(skinned([{}, {}], ([0] * 4, [1, 0, 0, 0])))
            model["skins"][0]["inverseBindMatrices"] = numbers(model, [0] * 32, "MAT4")
            primitive = model["meshes"][0]["primitives"][0]
            index = {**primitive["attributes"], "target": primitive["targets"][0]["POSITION"], "binds": len(model["accessors"]) - 1}[attribute]
            model["accessors"][index]["count"] = 1
            return model

        cases = {"joint index 7, but its skin has 1 joints": skinned([{}], ([0, 7, 0, 0], [0.5, 0.5, 0, 0])),
                 "WEIGHTS_0 accessor of 1": short("WEIGHTS_0"), "JOINTS_0 accessor of 1": short("JOINTS_0"),
                 "POSITION accessor of 1": short("target"), "only 1 inverse bind": short("binds")}
        for reason, model in cases.items():
            self.assertRegex(self.start(model, status=1).stderr, rf"\Ademo: .*{reason}.*\n\Z")

    def test_a_real_skin_has_the_bounds_that_three_js_gives(self):
        path = Path(setting("ENGINE_MODEL")).parents[1] / "simple_skin" / "simple_skin.gltf"
        self.check(None, [-0.9998, 0, 0], [0.5, 1.5002, 0], path, "--time", 1.2)

    def test_the_rig_has_a_skin(self):
        strips = {self.picture(None, "--size", "64,64", "--frames", 2, "--skinning", method, program="ANIMATE") for method in ("linear", "dual")}
        self.assertEqual(len(strips), 2)


main()
