"""The example programs, run as a user runs them, on glTF files that are written here."""

import base64
import json
import struct

from common import main, run, setting
from models import SQUARE, Demo, add, binary, changed, square


class Programs(Demo):
    def test_the_ray_caster_draws_a_picture_and_prints_both_times(self):
        self.assertRegex(run(setting("RAYCAST"), "--output", self.folder / "rays.png").stdout, r"plain loop: [\d.]+ ms\nforEach on \w+: [\d.]+ ms")
        self.assertGreater((self.folder / "rays.png").stat().st_size, 50000)

    def test_the_cloth_moves_on_lanes_as_in_plain_loops(self):
        self.assertRegex(run(setting("CLOTH"), "--steps", "3", "--output", self.folder / "cloth.png").stdout, r"plain loop: [\d.]+ ms\n.*\n0 of 2501 points differ")
        self.assertGreater((self.folder / "cloth.png").stat().st_size, 20000)

    def test_every_way_to_store_a_square_draws_the_same_picture(self):
        expected = self.picture(square())
        self.assertEqual(expected[0], (32, 24))
        self.assertNotEqual(self.picture(square(indices=(0, 1, 2, 2, 1, 3), points=[*SQUARE[:3], (0.6, 0.6, 0)])), expected)
        sparse = square(points=[*SQUARE[:3], (9, 9, 9)])
        sparse["accessors"][0]["sparse"] = {"count": 1, "indices": {"bufferView": add(sparse, b"\3", 1, "SCALAR", 5121), "componentType": 5121},
                                            "values": {"bufferView": add(sparse, struct.pack("<3f", 1, 1, 0), 1, "VEC3")}}
        forms = {"8 bits": square(width=5121), "32 bits": square(width=5125), "strided": square(gap=8), "sparse": sparse,
                 "no indices": square(None, [SQUARE[i] for i in (0, 1, 2, 2, 1, 3)]), "strip": square(None, mode=5),
                 "fan": square((1, 3, 2, 0), mode=6), "binary": binary(square()), "no scene": changed(["scenes"], []),
                 "floats": binary(json.loads(json.dumps(square()), parse_int=float)), "unlit": changed(["extensionsRequired"], ["KHR_materials_unlit"]),
                 "byte order mark": "\ufeff" + json.dumps(square())}
        for name, model in forms.items():
            with self.subTest(name):
                self.assertEqual(self.picture(model), expected)

    def test_matrices_and_trs_compose_down_the_hierarchy(self):
        nodes = [{"children": [1], "matrix": [2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 10, 20, 30, 1]},
                 {"mesh": 0, "translation": [1, 0, 0], "rotation": [0, 0, 0.5**0.5, 0.5**0.5], "scale": [3, 4, 1]}]
        self.assertIn("(4.0000, 20.0000, 30.0000) to (12.0000, 26.0000, 30.0000)", self.start(changed(["nodes"], nodes)).stdout)

    def test_tiny_huge_and_distant_scenes_are_framed(self):
        for node in ({"scale": [1e-20] * 3}, {"scale": [1e20] * 3}, {"translation": [1e4, 0, 0]}, {"scale": [1, 1, 0]}):
            model = changed(["nodes", 0], {"name": "square", "mesh": 0, **node})
            self.assertIn("pick (16, 12): square", self.start(model, "--pick", "16,12").stdout, node)

    def test_map_coordinates_and_a_hidden_mesh_far_away_change_nothing_in_the_picture(self):
        turned = {"mesh": 0, "rotation": [0.6, 0, 0, 0.8]}
        _, expected = self.picture(changed(["nodes"], [turned]))
        baked = square(points=[(x + 4.5e5, y + 100, z + 5.4e6) for x, y, z in SQUARE])
        baked["nodes"] = [turned]
        hidden = changed(["nodes"], [{"children": [1, 2]}, turned, {"mesh": 0, "translation": [1e7, 0, 0], "scale": [0, 0, 0]}])
        for model in (changed(["nodes"], [{**turned, "translation": [4.5e5, 100, 5.4e6 + 0.1]}]), baked, hidden):
            self.assertLessEqual(sum(a != b for a, b in zip(self.picture(model)[1], expected)), 12)

    def test_a_buffer_may_have_a_plus_or_a_space_in_its_name(self):
        for name, uri in (("a+b.bin", "a+b.bin"), ("c d+.bin", "c%20d%2B.bin")):
            model = square()
            self.write(name, base64.b64decode(model["buffers"][1]["uri"].split(",")[1]))
            model["buffers"][1]["uri"] = uri
            for form in (json.dumps(model).replace("a+b", "a\\u002Bb"), json.dumps(model), binary(model)):
                self.assertEqual(self.picture(form), self.picture(square()))

    def test_the_files_cameras_look_down_their_nodes(self):
        model = changed(["nodes"], [{"name": "square", "mesh": 0}, {"camera": 0, "translation": [0, 0, 2], "scale": [3, 3, 3]},
                                    {"camera": 1, "translation": [0, 0, -2], "rotation": [0, 1, 0, 0]}])
        model["scenes"][0]["nodes"] = [0, 1, 2]
        model["cameras"] = [{"type": "perspective", "perspective": {"yfov": 1.5707963, "znear": 0.1}},
                            {"type": "orthographic", "orthographic": {"xmag": 4, "ymag": 3, "znear": 0, "zfar": 9}},
                            {"type": "perspective", "perspective": {"yfov": 45, "znear": 0.1}}]
        # The square is 6 pixels wide to the right of the centre, and from behind 4 to the left.
        for camera, pixel, seen in ((0, "21,6", "square"), (0, "22,6", "nothing"), (0, "21,5", "nothing"), (1, "12,8", "square"), (1, "11,8", "nothing")):
            for options in ([], ["--api", "vulkan", "--left-handed"]):
                self.assertIn("): " + seen, self.start(model, "--camera", camera, "--pick", pixel, *options).stdout)
        # Twice as wide a view halves those widths.
        model["cameras"][0]["perspective"]["aspectRatio"], model["cameras"][1]["orthographic"]["xmag"] = 8 / 3, 8
        for camera, pixel, seen in ((0, "18,6", "square"), (0, "19,6", "nothing"), (1, "14,8", "square"), (1, "13,8", "nothing")):
            self.assertIn("): " + seen, self.start(model, "--camera", camera, "--pick", pixel).stdout)
        run(setting("DEMO"), self.folder / "model.gltf", "--camera", 1, "--output", self.folder / "out.png")
        self.assertEqual(struct.unpack(">II", (self.folder / "out.png").read_bytes()[16:24]), (960, 360))
        self.assertIn("camera 2 has no valid yfov", self.start(model, "--camera", 2, status=1).stderr)
        self.assertIn("camera 3 does not exist", self.start(model, "--camera", 3, status=1).stderr)

    def test_a_bad_file_gets_one_line_that_says_why(self):
        cases = {"empty": "", "not valid glTF": "solid cube", "nested too deeply": '{"extras":' + "[" * 100000,
                 "not valid glTF 2": binary(square())[:-9], "index is out of range": square((0, 1, 4)),
                 "no multiple of 3": square((0, 1)), "no triangles": square(mode=1), "NaN": square(points=[(float("nan"), 0, 0)] * 4),
                 "cycle": changed(["nodes"], [{"children": [1]}, {"children": [0]}]), "node 7 does not exist": changed(["nodes", 0, "children"], [7]),
                 "mesh 2 does not exist": changed(["nodes", 0, "mesh"], 2), "perspective": changed(["nodes", 0, "matrix"], [1] * 16),
                 "past the end of buffer view 0": changed(["accessors", 0, "count"], 2**62), "end of its buffer": changed(["bufferViews", 0, "byteOffset"], 4),
                 "should have 3 components": changed(["accessors", 0, "type"], "VEC2"), "not found": changed(["buffers", 0, "uri"], "absent.bin"),
                 "URI '.' names a folder": changed(["buffers", 0, "uri"], "."), "glTF 2.1": changed(["asset", "minVersion"], "2.1"),
                 r"nodes\[0\].translation must be a list of numbers": changed(["nodes", 0, "translation"], [1, None, 0]),
                 r"nodes\[0\].scale must be a list of numbers": changed(["nodes", 0, "scale"], 2),
                 r"accessors\[0\].byteOffset must be a whole number": changed(["accessors", 0, "byteOffset"], 0.5),
                 r"nodes\[0\].mesh must be a whole number": changed(["nodes", 0, "mesh"], "0"),
                 "extension ACME_texture_displacement is not": changed(["extensionsRequired"], ["ACME_texture_displacement"]),
                 "extension KHR_materials_unlit2 is not": changed(["extensionsRequired"], ["KHR_materials_unlit2"]),
                 "compressed meshes": changed(["extensionsRequired"], ["KHR_draco_mesh_compression"])}
        for reason, model in cases.items():
            with self.subTest(reason):
                self.assertRegex(self.start(model, status=1).stderr, rf"\Ademo: .*model.gltf: .*{reason}.*\n\Z")
        self.assertIn("no such file", self.start(None, self.folder / "absent.glb", status=1).stderr)
        self.assertIn("cannot write", self.start(square(), "--output", self.folder, status=1).stderr)

    def test_what_is_not_drawn_is_named_in_one_line(self):
        model = changed(["extensionsUsed"], ["EXT_mesh_gpu_instancing", "KHR_materials_unlit", "KHR_draco_mesh_compression"])
        model["nodes"][0]["extensions"] = {"EXT_mesh_gpu_instancing": {"attributes": {"TRANSLATION": 0}}}
        model["meshes"][0]["primitives"][0]["attributes"]["COLOR_0"] = 0
        model["meshes"][0]["primitives"].append({"attributes": {"POSITION": 0}, "mode": 1})
        self.assertIn("\nnot drawn: EXT_mesh_gpu_instancing, points and lines, vertex colours (COLOR_0)\n", self.start(model).stdout)
        self.assertNotIn("not drawn", self.start(square()).stdout)

    def test_an_extension_that_holds_the_only_data_is_named(self):
        for lists in (["extensionsUsed"], ["extensionsUsed", "extensionsRequired"]):
            for indices in ((0, 1, 2), None):
                draco = square(indices, SQUARE[:3]) | {key: ["KHR_draco_mesh_compression"] for key in lists}
                draco["meshes"][0]["primitives"][0]["extensions"] = {"KHR_draco_mesh_compression": {"bufferView": 0, "attributes": {"POSITION": 0}}}
                for accessor in draco["accessors"]:
                    del accessor["bufferView"]
                self.assertIn("KHR_draco_mesh_compression", self.start(draco, status=1).stderr)
            pointer = square() | {key: ["KHR_animation_pointer"] for key in lists}
            target = {"path": "pointer", "extensions": {"KHR_animation_pointer": {"pointer": "/nodes/0/translation"}}}
            pointer["animations"] = [{"channels": [{"sampler": 0, "target": target}], "samplers": [{"input": 1, "output": 0}]}]
            self.assertIn("KHR_animation_pointer", self.start(pointer, program="ANIMATE", status=1).stderr)

    def test_a_bad_option_is_named(self):
        for options in (["--api", "glide"], ["--eye", "1,2"], ["--size", "0,5"], ["--pick", "32,0"], ["--wat"], ["--skinning", "soft"], ["--camera", "0"], ["--output"]):
            self.assertIn(options[0], self.start(None, *options, status=2).stderr)
        self.assertIn("--reversed-z", self.start(None, "--help").stdout)

    def test_the_built_in_scene_reports_each_space_and_follows_its_options(self):
        report = self.start(None, "--api=vulkan", "--reversed-z", "--left-handed", "--pick", "15,12").stdout
        self.assertRegex(report, r"(?s)left-handed, depth 1 to 0, y down.*culled [1-9]\d* of.*model .*world .*eye .*clip .*NDC .*window .*: egg")
        self.assertEqual(len({self.picture(None, *options) for options in ([], ["--ortho"], ["--eye", "0,9,0"])}), 3)

    def test_an_animation_plays_to_a_strip(self):
        self.assertEqual(self.picture(None, "--frames", "3", program="ANIMATE")[0], (96, 24))
        self.assertIn("animation 0 does not exist", self.start(square(), program="ANIMATE", status=1).stderr)
        strips = set()
        for end in ((0, 0, 0, 1), (0, 0, 0, -1), (0, 0, 1, 0)):
            model = square()
            sampler = {"input": add(model, struct.pack("<2f", 0, 1), 2, "SCALAR"), "output": add(model, struct.pack("<8f", 0, 0, 0, 1, *end), 2, "VEC4")}
            model["animations"] = [{"samplers": [sampler], "channels": [{"sampler": 0, "target": {"node": 0, "path": "rotation"}}]}]
            strips.add(self.picture(model, program="ANIMATE"))
        self.assertEqual(len(strips), 2, "q and -q are one pose, and the half turn another")

    def test_the_small_examples_print_their_results(self):
        # In eye space the vertex is at (1.5, 4.5 / sqrt 29, -18.5 / sqrt 29).
        self.assertEqual(run(setting("FIRST")).stdout, "pixel (912.3, 208.3), depth 0.0281\n")
        self.assertIn("reach (1998, 2997, -5)", run(setting("JOBS")).stdout)


main()
