"""Small glTF files, and running the examples on them."""

import base64
import json
import struct
import zlib

from common import Case, run, setting

SQUARE = [(0, 0, 0), (1, 0, 0), (0, 1, 0), (1, 1, 0)]
WIDTHS = {5121: "B", 5123: "H", 5125: "I"}


def add(gltf, data, count, kind, component=5126, **view):
    """Adds a buffer, a view of it and an accessor, and returns the index of all three."""
    index = len(gltf["accessors"])
    gltf["buffers"].append({"byteLength": len(data), "uri": "data:application/octet-stream;base64," + base64.b64encode(data).decode()})
    gltf["bufferViews"].append({"buffer": index, "byteLength": len(data), **view})
    gltf["accessors"].append({"bufferView": index, "count": count, "type": kind, "componentType": component})
    return index


def square(indices=(0, 1, 2, 2, 1, 3), points=SQUARE, width=5123, mode=4, gap=0):
    primitive = {"attributes": {"POSITION": 0}, "mode": mode}
    gltf = {"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"name": "square", "mesh": 0}],
            "meshes": [{"primitives": [primitive]}], "buffers": [], "bufferViews": [], "accessors": []}
    add(gltf, b"".join(b"\xff" * gap + struct.pack("<3f", *p) for p in points), len(points), "VEC3", byteStride=12 + gap)
    gltf["accessors"][0]["byteOffset"] = gap
    if indices:
        primitive["indices"] = add(gltf, struct.pack(f"<{len(indices)}{WIDTHS[width]}", *indices), len(indices), "SCALAR", width)
    return gltf


def changed(path, value):
    gltf = parent = square()
    for key in path[:-1]:
        parent = parent[key]
    parent[path[-1]] = value
    return gltf


def binary(gltf):
    data = base64.b64decode(gltf["buffers"][0].pop("uri").split(",")[1])
    text = json.dumps(gltf).encode()
    text += b" " * (-len(text) % 4)
    chunks = struct.pack("<I4s", len(text), b"JSON") + text + struct.pack("<I4s", len(data), b"BIN") + data
    return struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks


class Demo(Case):
    def start(self, model, *options, program="DEMO", status=0):
        files = [] if model is None else [self.write("model.gltf", json.dumps(model) if isinstance(model, dict) else model)]
        return run(setting(program), "--size", "32,24", "--output", self.folder / "out.png", *files, *options, status=status)

    def picture(self, model, *options, **how):
        self.start(model, *options, **how)
        png = (self.folder / "out.png").read_bytes()
        return struct.unpack(">II", png[16:24]), zlib.decompress(png[41:])
