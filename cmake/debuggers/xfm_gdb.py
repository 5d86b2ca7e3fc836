"""GDB printers for xfm. Load them with `source xfm_gdb.py`, or from a .gdbinit."""

import re
import struct

import gdb
import gdb.printing


def elements(array):
    return [array[i] for i in range(array.type.strip_typedefs().range()[1] + 1)]


def bracketed(texts):
    return "<" + ", ".join(texts) + ">"


def number(value):
    """The fewest digits that identify the value, or that of each lane."""
    if value.type.strip_typedefs().code == gdb.TYPE_CODE_STRUCT:
        return bracketed(map(number, elements(value["lanes"])))
    if value.type.strip_typedefs().code != gdb.TYPE_CODE_FLT:
        return str(int(value))
    code = "f" if value.type.sizeof == 4 else "d"
    exact = struct.pack(code, float(value))
    for digits in range(6, 18):
        text = "%.*g" % (digits, float(value))
        if abs(float(text)) < 3.4e38 and struct.pack(code, float(text)) == exact:
            break
    return text


def components(value):
    """A vector's size is in its type, because a shader twin's bytes include padding. A quaternion has four."""
    kind = value.type.strip_typedefs()
    size = 4 if re.match(r"xfm::basic_quat|glm::qua", kind.tag) else int(kind.template_argument(0 if kind.tag.startswith("glm") else 1))
    return [value[name] for name in "xyzw"[:size]]


def listed(values):
    return "(" + ", ".join(map(number, values)) + ")"


def by_rows(columns):
    return "rows [" + ", ".join(map(listed, zip(*map(components, elements(columns))))) + "]"


def conditions(mask):
    return bracketed("true" if bits else "false" for bits in elements(mask["bits"]["lanes"]))


def optional(result):
    if result["present"].type.strip_typedefs().code == gdb.TYPE_CODE_STRUCT:
        return "%s where %s" % (result["value"], result["present"])
    return result["value"] if result["present"] else "empty"


def in_space(value):
    """A space may be an incomplete type, so its name comes from the text of the type."""
    kind, space = re.match(r"xfm::(\w+)_in<(?:xfm::space::)?(.*?), (?:float|double|xfm::detail)", value.type.strip_typedefs().tag).groups()
    return "%s in %s %s" % (kind, space, value["value"])


class Printer:
    def __init__(self, show, value):
        self.show, self.value = show, value

    def to_string(self):
        return self.show(self.value)


printers = gdb.printing.RegexpCollectionPrettyPrinter("xfm")
for kind, show in {
    "xfm::vec|xfm::detail::storage::padded_vec|glm::vec": lambda v: listed(components(v)),
    "xfm::basic_quat|glm::qua": lambda q: "xyzw" + listed(components(q)),
    "xfm::mat|xfm::basic_affine": lambda m: by_rows(m["columns"]),
    "glm::mat": lambda m: by_rows(m["value"]),
    "xfm::maybe": optional,
    "xfm::detail::lanes::wide": number,
    "xfm::detail::lanes::mask": conditions,
    "xfm::point_in|xfm::vector_in|xfm::normal_in": in_space,
}.items():
    printers.add_printer(kind, "^(%s)<.*>$" % kind, lambda value, show=show: Printer(show, value))
gdb.printing.register_pretty_printer(gdb.current_objfile(), printers, replace=True)
